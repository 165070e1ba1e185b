admin-order = 📦 订单
admin-orders-manual = 待发货订单
admin-orders-held = 待核实的供应商订单
admin-order-awaiting_payment = 待付款
admin-order-pending = 已付款，待发货
admin-order-processing = 处理中
admin-order-completed = 已发货
admin-order-partially_completed = 部分发货
admin-order-failed = 失败
admin-order-cancelled = 已取消
admin-order-expired = 已过期
admin-order-ended = 该订单已处理完毕，本次未做任何更改。
admin-field-customer = 客户
admin-field-total = 金额
admin-field-delivered = 已发货
admin-field-refunded = 已退款
admin-field-deadline = 截止时间
admin-field-sent = 我方发送
admin-field-received = 对方回复
admin-goods = 🔑 已发内容

admin-deliver = ✅ 发货
admin-deliver-part = ➗ 部分发货
admin-deliver-how-many = 可以发多少件？其余部分将退款。
admin-goods-list = 请粘贴发货内容，每行一条，或发送文件。共需 { $count } 条。
admin-goods-one = 请发送要交给买家的内容：卡密、完成说明、截图或文件。
admin-goods-tracking = 请发送快递单号。
admin-goods-confirm =
    确定向买家发送 <b>{ $name }</b>（{ $count } / { $total } 件）吗？

    { $sample }
reason-wrong_count = 条数与订单数量不符。

admin-refund = ↩️ 退款
admin-refund-amount = 要退多少到客户余额？请发送不超过 { $left } 的金额。
admin-refund-reason = 商店退款
admin-refund-confirm = 确定将 { $order } 的 <b>{ $amount }</b> 退给 { $who } 吗？商品不会收回。
admin-cancel-order = 🚫 取消订单
admin-cancel-confirm = 确定取消 { $order } 并将 <b>{ $amount }</b> 退回客户余额吗？
admin-cancel-accepted = ⚠️ <b>供应商已接单。</b>在这里取消并不会取消供应商那边的订单：您可能仍被扣款，客户也可能同时得到商品和退款。请先联系供应商取消。
admin-cancel-unknown = ⚠️ <b>供应商可能已完成此订单。</b>若是如此，您仍需付款，客户也可能同时得到商品和退款。请先向供应商核实。
admin-cancel-anyway = 已核实，继续
admin-retry = 🔁 重新提交
admin-retry-confirm = 确定重新向供应商提交此订单吗？如果上一次已经成功，可能会重复付款。请先向供应商核实。
admin-attempt-queued = 排队中
admin-attempt-sending = 提交中
admin-attempt-accepted = 已接单
admin-attempt-unknown = 暂无明确答复
admin-attempt-held = 结果未知
admin-attempt-refused = 已拒单
admin-attempt-delivered = 已发货
admin-attempt-closed = 已由商店关闭

admin-claims = 售后申请
admin-claim = 🛡 售后申请
admin-field-claimed = 申请件数
admin-claim-open = 等待处理
admin-claim-replaced = 已换货
admin-claim-refunded = 已退款
admin-claim-declined = 已拒绝
admin-replace = 🔁 换货
admin-decline = 🚫 拒绝
admin-claim-replace-confirm = 确定从库存免费补发 { $count } 件 <b>{ $name }</b> 吗？
admin-claim-refund-confirm = 确定将 { $count } 件 <b>{ $name }</b> 的货款退回客户余额吗？
