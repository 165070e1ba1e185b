shop-choose = Choose below, or type what you are looking for.
shop-empty = Nothing is on sale yet. Come back soon.
shop-from = from { $price }
shop-sold-out = sold out
search-found = Results for “{ $words }”:
search-nothing = Nothing matches “{ $words }”. Try other words, or browse the shop.

product-price = Price: { $price }
product-price-open =
    Any value from { $min } to { $max }
    Price: { $price } for each $1.00
product-discount = { $count } or more: { $percent }% off
product-cashback = Cashback: { $percent }%
product-available = In stock
product-stock =
    { $count ->
        [0] Sold out
       *[other] In stock: { $count }
    }
product-minimum = Smallest order: { $count }
product-warranty-days =
    { $count ->
        [one] Warranty: { $count } day
       *[other] Warranty: { $count } days
    }
product-warranty-hours =
    { $count ->
        [one] Warranty: { $count } hour
       *[other] Warranty: { $count } hours
    }
product-by-hand = Delivered by hand within { $hours } h, or refunded
product-buy = 🛒 Buy
product-tell-me = 🔔 Tell me when it is back
product-stop-waiting = 🔕 Do not tell me
product-will-tell = You will get a message when it is back.

buy-ask-quantity = How many? Tap a number, or send one from { $min } to { $max }.
buy-ask-value = Which value? Tap one, or send any from { $min } to { $max }.
buy-ask-field = Send: <b>{ $label }</b>
buy-choose-field = Choose: <b>{ $label }</b>
buy-ask-address = Where should it go? Send the <b>{ $label }</b>.
address-name = recipient's name
address-phone = phone number
address-address = street and number
address-city = city
address-country = country
address-postal_code = postal code
buy-value = Value: { $value }
buy-address = Ship to: { $address }
buy-for-esim = For the eSIM { $iccid }

checkout-recipient = Player: <b>{ $name }</b>
checkout-recipient-unknown = The player's name could not be looked up. Check the details with care.
checkout-subtotal = { $quantity } × { $price } = { $subtotal }
checkout-discount = Quantity discount: { $amount }
checkout-promo-discount = Promo code { $code }: { $amount }
checkout-total = Total: <b>{ $total }</b>
checkout-cashback = Cashback: { $amount }
checkout-short = You have { $available }, and this order needs { $total }. Pay the missing <b>{ $missing }</b>?
checkout-confirm = ✅ Confirm · { $total }
checkout-pay = 💳 Pay { $missing } and order
checkout-pay-about = The order is placed as soon as your payment arrives. Whatever is left over stays in your balance, and so does all of it if the goods are gone by then.
checkout-promo = 🏷 Promo code
checkout-ask-promo = Send your promo code.
checkout-price-changed = The price has changed, and nothing was charged. Check the new total and confirm again.
checkout-paid = ✅ Paid { $total }. Your goods are below.
