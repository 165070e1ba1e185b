shop-choose = 请在下方选择，或直接输入想找的商品。
shop-empty = 暂无在售商品，请稍后再来。
shop-from = { $price } 起
shop-sold-out = 已售罄
search-found = “{ $words }”的搜索结果：
search-nothing = 没有找到“{ $words }”。请换个关键词，或浏览商店。

product-price = 价格：{ $price }
product-price-open =
    面值 { $min } 至 { $max } 任选
    价格：每 $1.00 面值 { $price }
product-discount = 满 { $count } 件：优惠 { $percent }%
product-cashback = 返现：{ $percent }%
product-available = 有货
product-stock =
    { $count ->
        [0] 已售罄
       *[other] 库存：{ $count }
    }
product-minimum = 起订数量：{ $count }
product-warranty-days = 质保：{ $count } 天
product-warranty-hours = 质保：{ $count } 小时
product-by-hand = 人工发货，{ $hours } 小时内未发货将退款
product-buy = 🛒 购买
product-tell-me = 🔔 到货通知我
product-stop-waiting = 🔕 取消到货通知
product-will-tell = 到货后会通知您。

buy-ask-quantity = 购买多少件？请点击数字，或发送 { $min } 到 { $max } 之间的数量。
buy-ask-value = 需要多少面值？请点击选择，或发送 { $min } 到 { $max } 之间的金额。
buy-ask-field = 请发送：<b>{ $label }</b>
buy-choose-field = 请选择：<b>{ $label }</b>
buy-ask-address = 寄到哪里？请发送<b>{ $label }</b>。
address-name = 收件人姓名
address-phone = 电话号码
address-address = 街道和门牌号
address-city = 城市
address-country = 国家或地区
address-postal_code = 邮政编码
buy-value = 面值：{ $value }
buy-address = 收货地址：{ $address }
buy-for-esim = 充值到 eSIM { $iccid }

checkout-recipient = 玩家：<b>{ $name }</b>
checkout-recipient-unknown = 暂时查不到玩家昵称，请仔细核对信息。
checkout-subtotal = { $quantity } × { $price } = { $subtotal }
checkout-discount = 数量优惠：{ $amount }
checkout-promo-discount = 优惠码 { $code }：{ $amount }
checkout-total = 合计：<b>{ $total }</b>
checkout-cashback = 返现：{ $amount }
checkout-short = 您有 { $available }，本单需要 { $total }。是否补足 <b>{ $missing }</b>？
checkout-confirm = ✅ 确认 · { $total }
checkout-pay = 💳 补足 { $missing } 并下单
checkout-pay-about = 款项到账后将自动下单，多付的部分留在余额中。若届时商品已售罄，全部款项都会留在余额中。
checkout-promo = 🏷 优惠码
checkout-ask-promo = 请发送优惠码。
checkout-price-changed = 价格已变动，尚未扣款。请核对新的金额后再次确认。
checkout-paid = ✅ 已支付 { $total }，商品见下方。
