admin-staff = 🛡 员工
admin-is-banned = 🚫 已封禁
admin-is-unreachable = 🔕 已屏蔽机器人
admin-field-balance = 余额
admin-field-spent = 累计消费
admin-field-joined = 注册时间
admin-history = 🧾 余额明细
admin-messages = 💬 消息记录

admin-credit = ➕ 加款
admin-debit = ➖ 扣款
admin-ask-amount = 金额是多少美元？当前余额 { $balance }。
admin-credit-confirm = 确定给 { $who } 的余额增加 <b>{ $amount }</b> 吗？
admin-debit-confirm = 确定从 { $who } 的余额扣除 <b>{ $amount }</b> 吗？
admin-debit-too-much = 超出可扣金额，当前余额 { $balance }。
admin-adjusted =
    ✅ { $who }：<b>{ $amount }</b>
    余额：{ $balance }
admin-adjust-reason = 商店调整
admin-credit-usage =
    请写明给谁、多少钱，原因可选：
    <code>/credit @username 10 新人礼</code>

    也可以使用 Telegram ID。负数表示扣款。金额中不要有空格，原因不要以数字开头。

    给自己加款试买：
    { $own }
admin-field-creditLimit = 信用额度
admin-hint-creditLimit = 该客户的余额最多可透支多少美元？发送 0 表示不可透支。

admin-ban = 🚫 封禁
admin-unban = ✅ 解封
admin-ban-usage =
    请写明 @用户名或 Telegram ID：
    <code>/{ $command } @username</code>
admin-field-tier = 等级
admin-ask-tier = 请选择客户等级。等级可在“管理 → 优惠”中创建。
admin-no-tier = 无等级
admin-own-prices = 🏷 专属价格
admin-own-price-product = 要为哪个商品设置专属价格？请发送名称或编码。
admin-own-price-which = 是哪一个？
admin-own-price-ask = <b>{ $name }</b> 的售价为 { $price }。请发送该客户的专属价格，留空则恢复原价。

admin-field-role = 角色
admin-ask-role =
    请为 { $who } 选择角色。

    <b>客服</b>：查看客户和订单、回复消息、发货。
    <b>经理</b>：还可管理商品、库存和资金。
    <b>店主</b>：拥有全部权限，并可分配角色。
admin-role-owner = 店主
admin-role-manager = 经理
admin-role-support = 客服
admin-role-none = 无角色

admin-keys-note = 分销商用这些密钥通过 API 下单。如需为客户创建密钥，请打开其客户页面。
admin-key-mint = ➕ 新建密钥
admin-key-mint-own = ➕ 为自己新建密钥
admin-key-ask =
    要为 { $who } 创建哪种密钥？

    一般选<b>普通</b>即可。<b>签名</b>密钥的每个请求都需签名，<b>加密</b>密钥还会加密内容。<b>只读</b>密钥不能下单。<b>测试</b>密钥使用模拟资金。
admin-key-plain = 普通
admin-key-signed = 签名
admin-key-sealed = 加密
admin-key-readOnly = 只读
admin-key-test = 测试
admin-key-admin = 完全管理权限
admin-key-active = 有效
admin-key-disabled = 已停用
admin-key-expired = 已过期
admin-key-revoked = 已吊销
admin-key-minted = 🔑 { $who } 的新密钥。仅显示这一次，请复制后删除本消息。
admin-field-secret = 签名密钥
admin-field-encryptionKey = 加密密钥
admin-field-lastUsed = 上次使用
admin-field-expiry = 到期时间
admin-hint-expiry = 密钥从现在起有效多少天？留空表示永久有效。
admin-field-readLimit = 每分钟读取
admin-hint-readLimit = 请发送次数，0 表示不限。留空则使用全店默认值。
admin-field-writeLimit = 每分钟写入
admin-hint-writeLimit = 下单和充值都算写入。请发送次数，0 表示不限。留空则使用全店默认值。
admin-field-allowedIps = IP 白名单
admin-hint-allowedIps = 请发送地址或网段，用逗号分隔，例如 <code>203.0.113.7, 198.51.100.0/24</code>。留空表示不限。
admin-field-allowedDomains = 域名白名单
admin-hint-allowedDomains = 请发送域名，用逗号分隔，例如 <code>shop.example.com</code>。留空表示不限。
admin-revoke = 🗑 吊销
admin-key-revoke-confirm = 确定吊销此密钥吗？它将立即永久失效。
