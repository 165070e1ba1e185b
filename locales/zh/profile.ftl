profile-credit = 信用额度：{ $limit }，可用 { $available }
profile-tier = 等级：{ $tier }
profile-totals = 累计充值：{ $topup } · 累计消费：{ $spent }
profile-transactions = 🧾 账单
profile-language = 🌐 语言
profile-invite = 🤝 邀请好友
profile-portal = 🖥 网页后台

transactions-none = 暂无记录。
entry-topup = 充值
entry-topup_reversal = 充值撤销
entry-purchase = 购买
entry-consume = 按量扣费
entry-refund = 退款
entry-bonus = 充值赠送
entry-cashback = 返现
entry-referral = 邀请奖励
entry-reward_reversal = 奖励撤回
entry-adjustment = 商家调整

invite-about = 好友通过您的链接首次打开机器人后，其每笔消费您都可获得 <b>{ $percent }%</b>：
invite-count = 已邀请：{ $count } 人
sign-in-about = 此链接用于登录网页后台，{ $minutes } 分钟内有效且只能使用一次。请勿转发给他人。
sign-in-open = 登录

developer-title = 🔌 开发者 API
developer-about = 可用同一余额从您自己的程序下单。API 地址：
developer-docs = 📖 文档
developer-off = 商家已暂时关闭 API。
developer-no-keys = 您还没有密钥。
developer-create-key = ➕ 创建密钥

key-ask-sort =
    需要哪种密钥？

    <b>正式</b>：使用您的余额。
    <b>测试</b>：使用模拟币，返回虚构商品。
    <b>只读</b>：不能下单。
    <b>签名</b>：正式密钥，每个请求都需签名。
    <b>加密</b>：在签名之上再加密请求和响应。
key-sort-live = 正式
key-sort-test = 测试
key-sort-read-only = 只读
key-sort-signed = 签名
key-sort-sealed = 加密
key-shown-once = <b>以下内容仅显示一次。</b>请妥善保存，然后删除本消息。
key-key = API 密钥：
key-secret = 签名密钥：
key-encryption-key = 加密密钥：
key-restrict = ⚙️ 命名或限制
key-status-disabled = 已停用
key-status-expired = 已过期
key-status-revoked = 已吊销
key-limits = 每分钟：读取 { $reads } 次，写入 { $writes } 次
key-expires = 到期时间：{ $time }
key-last-used = 最近使用：{ $time }
key-any = 不限
key-rule-name = 名称
key-rule-expiry = 有效期
key-rule-ips = IP 地址
key-rule-domains = 域名
key-rule-read-only = 设为只读
key-ask-name = 请发送密钥名称。
key-ask-ips = 请发送允许使用此密钥的地址或网段，例如 203.0.113.7, 198.51.100.0/24。
key-ask-domains = 请发送允许使用此密钥的域名，例如 shop.example.com, *.example.org。域名可被伪造，不能用来证明身份。
key-ask-days = 此密钥多少天后过期？之后只有商家才能延期。
key-ask-read-only = 将此密钥设为只读？之后只有商家才能恢复。
key-rotate = 🔄 轮换签名密钥
key-ask-rotate = 生成新的签名密钥？旧的将立即失效。
key-sign = ✍️ 启用签名
key-ask-sign = 为此密钥启用签名？此后未签名的请求将被拒绝。
key-enable = ▶️ 启用
key-disable = ⏸ 停用
key-revoke = 🗑 吊销
key-ask-revoke = 吊销密钥 { $hint }？它将立即永久失效。
key-revoked = 密钥已吊销。

webhook-title = 📡 Webhook
webhook-set = 设置 Webhook 地址
webhook-ask-url = 请发送用于接收事件的 https:// 地址。
webhook-goes-to = 事件将发送到：
webhook-none = 尚未设置 Webhook 地址。
webhook-disabled = 因持续失败已被停用。重新设置地址即可恢复。
webhook-secret = 用于验签的密钥：
webhook-test = 发送测试事件
webhook-sending = 正在发送，刷新即可查看结果。
webhook-remove = 🗑 删除地址
webhook-ask-remove = 不再向此地址发送事件？
webhook-ask-rotate = 生成新的 Webhook 密钥？24 小时内事件会同时用新旧密钥签名。
webhook-deliveries = 投递记录
webhook-no-deliveries = 暂无投递记录。
webhook-retry = 🔁 重试 { $number }：{ $type }
webhook-low-balance = 低余额提醒
webhook-low-balance-at = 低余额提醒：低于 { $amount }
webhook-ask-low-balance = 余额低于多少时发送消息和 balance.low 事件？
webhook-no-alert = 不提醒
news-webhook-disabled = ⚠️ 您在 { $host } 的 Webhook 持续失败或要求停止，现已停用。重新设置地址即可恢复。错过的事件可通过 GET /v1/events 获取。
