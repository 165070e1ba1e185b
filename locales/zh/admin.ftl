command-admin = 管理商店
command-stats = 销售与利润
command-credit = 给客户加款或扣款
command-ban = 封禁客户
command-unban = 解除封禁
command-broadcast = 群发消息
command-maintenance = 暂停或恢复营业
command-api_audit = 最近 50 条员工与密钥操作

admin-title = 🛠 <b>{ $shop }</b> · { $role }
admin-work-waits = 有事项等待处理，见最上方的按钮。
admin-no-work = 暂无待办事项。
admin-first-product = <b>先添加商品。</b>可以逐个添加，也可以导入表格。然后在“充值”中选择收款方式。
admin-waiting-manualOrders = 🔔 待发货订单：{ $count }
admin-waiting-heldOrders = 🔔 待核实的供应商订单：{ $count }
admin-waiting-claims = 🔔 售后申请：{ $count }
admin-waiting-reviews = 🔔 待审核付款：{ $count }
admin-waiting-unclaimedTransfers = 🔔 无人认领的付款：{ $count }
admin-waiting-threads = 🔔 待回复客户：{ $count }

admin-catalog = 🗂 商品目录
admin-orders = 📦 订单
admin-customers = 👥 客户
admin-find = 🔎 查找
admin-topups = 💳 充值
admin-pricing = 🏷 优惠
admin-stats = 📊 统计
admin-broadcasts = 📣 群发
admin-keys = 🔑 API 密钥
admin-suppliers = 🚚 供应商
admin-settings = ⚙️ 设置
admin-audit = 📜 操作日志
admin-web = 🖥 网页后台
admin-web-link =
    此链接 10 分钟内有效，只能登录一次，请勿转发。

    { $url }

admin-find-ask = 要查找什么？请发送名称、@用户名、Telegram ID、订单号或交易哈希。
admin-found = 查找结果如下。
admin-no-match = 没有找到，请换个关键词。

admin-fact = { $label }：{ $value }
admin-nothing = 暂无内容。
admin-now = 当前：{ $value }
admin-send-value = 请发送新的内容。
admin-formatting = 加粗写作 { $bold }，斜体写作 { $italic }。
admin-ask-reason = 请填写原因，客户会看到。
admin-add = ➕ 添加
admin-edit = ✏️ 编辑
admin-remove = 🗑 删除
admin-clear = 🧹 留空
admin-save = ✅ 保存
admin-saved = ✅ 已保存。
admin-all = 全部：{ $amount }
admin-enable = ▶️ 启用
admin-disable = ⏸ 停用
admin-field-status = 状态
admin-field-reason = 原因
admin-field-error = 最近的错误
reason-not_whole = 请发送整数，例如 10。
reason-bad_line = 有一行与示例格式不符。
