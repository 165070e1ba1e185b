admin-period-day = Today
admin-period-week = 7 days
admin-period-month = 30 days
admin-field-revenue = Revenue
admin-field-profit = Profit
admin-field-orders = Orders
admin-field-topups = Topped up
admin-field-accounts = Customers
admin-field-wallets = In customers' wallets
admin-field-debts = Owed to you
admin-best-sellers = Best sellers
admin-chart-legend = By day: 🟦 revenue, 🟩 profit

admin-notice-order-manual = 🔔 <b>An order to deliver</b>
admin-notice-order-held = ⚠️ <b>The supplier gave no clear answer.</b> Look the order up with them, then deliver it, send it again or refund it.
admin-notice-transfer-review = 🔔 <b>A payment to review</b>
admin-notice-transfer-unclaimed = 🔔 <b>A payment that nobody has claimed</b>
admin-notice-transfer-contested = ⚠️ <b>Two customers claim the same payment.</b> Until you resume automatic credits, inexact payments with only one piece of evidence wait for you.
admin-notice-rail-down =
    🔴 <b>{ $method } payments cannot be checked.</b> None is lost: they are credited once the connection is back.

    { $error }
admin-notice-rail-recovered = 🟢 { $method } payments are being checked again.
admin-notice-stock-low = 📉 <b>{ $name }</b> is running low. Left: { $stock }.
admin-notice-sold-out = 📉 <b>{ $name }</b> is sold out.
admin-notice-supplier-paused =
    🔴 <b>{ $supplier } keeps failing</b>, so the shop has paused it and will try again by itself.

    { $error }
admin-notice-supplier-low_balance = ⚠️ Your balance with <b>{ $supplier }</b> is down to { $balance }. Top it up there, or orders will fail.
admin-notice-supplier-missing_cost = ⚠️ <b>{ $supplier }</b> sent no cost for some products ({ $count }), so their prices were left alone: { $skus }
admin-notice-supplier-below_cost = ⚠️ <b>{ $supplier }</b> now asks { $cost } for { $sku }, which you sell for { $price }. The shop does not buy at a loss: check the price.
admin-notice-ledger-broken =
    🚨 <b>The nightly check found that the books do not add up.</b> Close the shop with /maintenance, and have <code>stallkeeper ledger check</code> run on the server.

    Problems: { $count }. The first: { $first }
admin-notice-backup-failed =
    🚨 <b>The backup failed.</b> Check the server's free disk space first.

    { $error }
admin-notice-summary-daily = ☀️ <b>Daily summary</b>
