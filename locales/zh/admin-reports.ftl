admin-period-day = 今天
admin-period-week = 近 7 天
admin-period-month = 近 30 天
admin-field-revenue = 营收
admin-field-profit = 利润
admin-field-orders = 订单数
admin-field-topups = 充值
admin-field-accounts = 客户数
admin-field-wallets = 客户余额合计
admin-field-debts = 客户欠款
admin-best-sellers = 热销商品
admin-chart-legend = 按天：🟦 营收，🟩 利润

admin-notice-order-manual = 🔔 <b>有订单待发货</b>
admin-notice-order-held = ⚠️ <b>供应商没有给出明确结果。</b>请先向其核实，再选择发货、重新提交或退款。
admin-notice-transfer-review = 🔔 <b>有付款待审核</b>
admin-notice-transfer-unclaimed = 🔔 <b>收到一笔无人认领的付款</b>
admin-notice-transfer-contested = ⚠️ <b>两位客户认领了同一笔付款。</b>在您恢复自动入账之前，只有一项凭据的非精确付款都需要人工审核。
admin-notice-rail-down =
    🔴 <b>暂时无法查询 { $method } 的付款。</b>款项不会丢失，连接恢复后会自动入账。

    { $error }
admin-notice-rail-recovered = 🟢 { $method } 的付款查询已恢复。
admin-notice-stock-low = 📉 <b>{ $name }</b> 库存不足，仅剩 { $stock } 件。
admin-notice-sold-out = 📉 <b>{ $name }</b> 已售罄。
admin-notice-supplier-paused =
    🔴 <b>供应商 { $supplier } 连续出错</b>，已暂停，稍后会自动重试。

    { $error }
admin-notice-supplier-low_balance = ⚠️ 您在供应商 <b>{ $supplier }</b> 处的余额仅剩 { $balance }，请及时充值，否则订单会失败。
admin-notice-supplier-missing_cost = ⚠️ <b>{ $supplier }</b> 未提供 { $count } 个商品的成本，其售价保持不变：{ $skus }
admin-notice-supplier-below_cost = ⚠️ <b>{ $supplier }</b> 的 { $sku } 现价 { $cost }，而您的售价是 { $price }。商店不会亏本进货，请检查售价。
admin-notice-ledger-broken =
    🚨 <b>夜间对账发现账目不平。</b>请用 /maintenance 暂停营业，并在服务器上运行 <code>stallkeeper ledger check</code>。

    共 { $count } 处问题，第一处：{ $first }
admin-notice-backup-failed =
    🚨 <b>备份失败。</b>请先检查服务器的磁盘空间。

    { $error }
admin-notice-summary-daily = ☀️ <b>每日汇总</b>
