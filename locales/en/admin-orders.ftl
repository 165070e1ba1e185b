admin-order = 📦 Order
admin-orders-manual = Orders to deliver
admin-orders-held = Supplier orders to check
admin-order-awaiting_payment = Not paid yet
admin-order-pending = Paid, waiting
admin-order-processing = Being filled
admin-order-completed = Delivered
admin-order-partially_completed = Partly delivered
admin-order-failed = Failed
admin-order-cancelled = Cancelled
admin-order-expired = Expired
admin-order-ended = This order has already been dealt with, so nothing was changed.
admin-field-customer = Customer
admin-field-total = Total
admin-field-delivered = Delivered
admin-field-refunded = Refunded
admin-field-deadline = Deadline
admin-field-sent = We sent
admin-field-received = They answered
admin-goods = 🔑 What was delivered

admin-deliver = ✅ Deliver
admin-deliver-part = ➗ Deliver part
admin-deliver-how-many = How many can you deliver? The rest is refunded.
admin-goods-list = Paste the items, one on each line, or send a file of them. Needed: { $count }.
admin-goods-one = Send what the buyer gets: a key, a note that it is done, a screenshot or a file.
admin-goods-tracking = Send the tracking number.
admin-goods-confirm =
    Send the buyer { $count } of { $total } × <b>{ $name }</b>?

    { $sample }
reason-wrong_count = The number of items does not match the order.

admin-refund = ↩️ Refund
admin-refund-amount = How much goes back to the customer's balance? Send an amount up to { $left }.
admin-refund-reason = Refund from the shop
admin-refund-confirm = Refund <b>{ $amount }</b> for { $order } to { $who }? They keep the goods.
admin-cancel-order = 🚫 Cancel the order
admin-cancel-confirm = Cancel { $order } and return <b>{ $amount }</b> to the customer's balance?
admin-cancel-accepted = ⚠️ <b>The supplier has accepted this order.</b> Cancelling here does not cancel it there: you may still pay for it, and the customer may get both the goods and the refund. Cancel it with the supplier first.
admin-cancel-unknown = ⚠️ <b>The supplier may have filled this order.</b> If so, you pay for it, and the customer may get both the goods and the refund. Look it up with the supplier first.
admin-cancel-anyway = I have checked. Go on
admin-retry = 🔁 Send again
admin-retry-confirm = Send this order to the supplier again? If the first try went through, you may pay twice. Look it up with the supplier first.
admin-attempt-queued = in the queue
admin-attempt-sending = being sent
admin-attempt-accepted = accepted
admin-attempt-unknown = no clear answer yet
admin-attempt-held = outcome unknown
admin-attempt-refused = refused
admin-attempt-delivered = delivered
admin-attempt-closed = closed by the shop

admin-claims = Warranty claims
admin-claim = 🛡 Warranty claim
admin-field-claimed = Items claimed
admin-claim-open = Waiting for your answer
admin-claim-replaced = Replaced
admin-claim-refunded = Refunded
admin-claim-declined = Declined
admin-replace = 🔁 Replace
admin-decline = 🚫 Decline
admin-claim-replace-confirm = Send the customer { $count } × <b>{ $name }</b> from stock, free of charge?
admin-claim-refund-confirm = Return what the customer paid for { $count } × <b>{ $name }</b> to their balance?
