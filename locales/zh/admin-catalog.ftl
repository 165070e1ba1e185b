admin-add-product = ➕ 商品
admin-add-category = ➕ 分类
admin-add-group = ➕ 商品组
admin-ask-product = 商品叫什么名字？买家会看到这个名称。
admin-ask-category = 分类叫什么名字？例如：游戏。
admin-ask-group = 商品组叫什么名字？商品组用来放同一商品的不同套餐，例如 1、3、12 个月的会员。
admin-ask-kind = 买家会得到什么？
admin-ask-fulfilment = 订单如何发货？
admin-ask-file = 请以文件形式发送每位买家都会收到的文件，不超过 20 MB。

admin-kind-code = 卡密或账号
admin-kind-recharge = 游戏代充
admin-kind-open_amount = 自选金额
admin-kind-esim = eSIM
admin-kind-file = 文件
admin-kind-physical = 实物包裹
admin-fulfilment-stock = 库存自动发货
admin-fulfilment-reusable = 所有买家内容相同
admin-fulfilment-manual = 人工发货
admin-fulfilment-supplier = 供应商发货

admin-visibility-visible = 🟢 买家可见。
admin-visibility-hidden = 🙈 已对买家隐藏。
admin-visibility-archived = 🗄 已归档，买家不可见。
admin-section-hidden = 🙈 所在分类或商品组已隐藏，买家不可见。
admin-needs-stock = ⚠️ 添加库存后才能购买。
admin-move-up = ⬆️ 上移
admin-move-down = ⬇️ 下移
admin-moved = 已移动一位。
admin-not-moved = 已经到头了。
admin-hide = 🙈 隐藏
admin-show = 🟢 显示
admin-archive = 🗄 归档
admin-archived = 🗄 已归档
admin-restore = ♻️ 恢复
admin-as-buyer = 👀 以买家视角查看
admin-sheet-texts = ✏️ 文案
admin-sheet-prices = 💲 价格
admin-sheet-delivery = 🚚 发货

admin-field-name = 名称
admin-hint-name = 请发送名称。
admin-field-description = 描述
admin-hint-description = 请发送买家下单前看到的介绍。
admin-field-afterNote = 购后说明
admin-hint-afterNote = 请发送随商品一起展示给买家的说明，例如兑换方法。
admin-field-photo = 图片
admin-hint-photo = 请发送一张图片。
admin-field-translations = 翻译
admin-hint-translations = 请选择语言。没有翻译时，买家会看到原文。
admin-translate-which = 要翻译哪一项？
admin-language-en = 英语
admin-language-ru = 俄语
admin-language-zh = 中文
admin-field-sku = 商品编码
admin-hint-sku = 请发送分销商和表格用来识别此商品的编码（SKU）。修改后，分销商也需要同步修改。
admin-field-category = 分类
admin-hint-category = 请发送分类名称，不存在的分类会自动创建。
admin-field-group = 商品组
admin-hint-group = 请发送商品组名称，不存在的商品组会自动创建。

admin-field-price = 售价
admin-hint-price = 请发送单价（美元），例如 4.99。
admin-rate-ask =
    <b>售价</b>

    面值由买家自选。每 $1 面值收多少钱？加价 5% 请发送 1.05。
admin-field-cost = 成本
admin-hint-cost = 请发送单件成本（美元），用于计算利润，买家看不到。
admin-field-quantityDiscounts = 批量折扣
admin-hint-quantityDiscounts =
    每行写一个数量和折扣比例。例如满 10 件减 5%，满 50 件减 12%：
    <code>10 5%
    50 12%</code>
admin-field-cashback = 返现
admin-hint-cashback = 按多少百分比返还到买家余额？最多 50。填 0 则使用全店返现比例。
admin-field-minQuantity = 每单最少
admin-hint-minQuantity = 买家每单至少要买多少件？
admin-field-maxQuantity = 每单最多
admin-hint-maxQuantity = 买家每单最多可买多少件？上限为 10000。
admin-field-minAmount = 最小面值
admin-hint-minAmount = 请发送买家可选的最小面值（美元）。
admin-field-maxAmount = 最大面值
admin-hint-maxAmount = 请发送买家可选的最大面值（美元）。

admin-field-kind = 类型
admin-field-requiredFields = 买家需填写
admin-hint-requiredFields =
    买家付款前需要填写什么？每行一项。冒号后可以写可选项或数字位数：
    <code>玩家 ID：6-12 位数字
    区服：欧服，亚服
    昵称</code>
admin-field-warrantyHours = 质保（小时）
admin-hint-warrantyHours = 发货后多少小时内可以申请售后？一天为 24，一周为 168，30 天为 720。
admin-field-content = 发货内容
admin-hint-content = 请发送每位买家都会收到的内容，例如一个链接。
admin-field-stock = 库存
admin-hint-stock = 还能发多少件？留空表示不限量。
admin-field-supplier = 供应商
admin-hint-supplier = 请选择供应商。
admin-field-supplierSku = 供应商编码
admin-hint-supplierSku = 请发送该商品在供应商处的编码，不填则使用本店编码。
admin-field-backupSupplier = 备用供应商
admin-hint-backupSupplier = 请选择主供应商明确拒单时改用哪一家。
admin-field-backupSupplierSku = 备用供应商编码
admin-hint-backupSupplierSku = 请发送该商品在备用供应商处的编码。

admin-tiers-note = 等级是给分销商或老客户的长期折扣，可在客户页面设置。
admin-tier-set = ➕ 添加或修改等级
admin-tier-remove = 🗑 删除等级
admin-tier-ask = 请发送等级名称，例如 gold。
admin-tier-percent = 等级 <b>{ $name }</b> 减免百分之多少？
admin-tier-remove-ask = 要删除哪个等级？该等级的客户将恢复原价。

admin-promos = 🎟 优惠码
admin-promo-ask = 请发送买家要输入的优惠码，例如 SUMMER10：2 到 32 个英文字母或数字。
admin-field-discount = 优惠
admin-hint-discount = 请发送百分比（如 10%）或每单立减金额（如 $2）。
admin-discount-unclear = 这是百分比还是金额？请加上 % 或 $。
admin-field-products = 限定商品
admin-hint-products = 请发送商品编码，用逗号分隔。留空表示全部商品可用。
admin-field-maxUses = 总次数上限
admin-hint-maxUses = 此优惠码总共可用多少次？留空表示不限。
admin-field-usesEach = 每人次数上限
admin-hint-usesEach = 每位客户可用多少次？留空表示不限。
admin-field-minTotal = 最低订单金额
admin-hint-minTotal = 订单满多少美元才能使用？
admin-field-firstDay = 开始日期
admin-hint-firstDay = 请发送日期，例如 2030-12-01。
admin-field-lastDay = 结束日期
admin-hint-lastDay = 请发送日期，例如 2030-12-31，当天仍然有效。
admin-field-uses = 已使用

admin-suppliers-note = 供应商需在服务器上接入一次：<code>stallkeeper supplier add</code>。同步会获取其商品、成本和库存。
admin-sync = 🔄 同步 { $name }
admin-synced =
    ✅ 同步完成。
    新增商品：{ $created }
    已更新：{ $updated }
    供应商已下架：{ $withdrawn }
    缺少成本，未改价：{ $missing }
    已跳过：{ $skipped }
admin-field-markup = 加价率
admin-hint-markup = 在供应商价格上加价百分之多少？设置后会立即同步商品。
admin-field-synced = 上次同步
admin-field-paused = 暂停至
