command-admin = Run the shop
command-stats = Sales and profit
command-credit = Credit or debit a wallet
command-ban = Ban a customer
command-unban = Lift a ban
command-broadcast = Write to all customers
command-maintenance = Close or open the shop
command-api_audit = The last 50 staff and key actions

admin-title = 🛠 <b>{ $shop }</b> · { $role }
admin-work-waits = Some things need you. They are at the top.
admin-no-work = Nothing is waiting for you.
admin-first-product = <b>Start with a product.</b> Add one here, or import a spreadsheet of them. Then choose how customers pay, under Top-ups.
admin-waiting-manualOrders = 🔔 Orders to deliver: { $count }
admin-waiting-heldOrders = 🔔 Supplier orders to check: { $count }
admin-waiting-claims = 🔔 Warranty claims: { $count }
admin-waiting-reviews = 🔔 Payments to review: { $count }
admin-waiting-unclaimedTransfers = 🔔 Unclaimed payments: { $count }
admin-waiting-threads = 🔔 Customers to answer: { $count }

admin-catalog = 🗂 Catalogue
admin-orders = 📦 Orders
admin-customers = 👥 Customers
admin-find = 🔎 Find
admin-topups = 💳 Top-ups
admin-pricing = 🏷 Discounts
admin-stats = 📊 Figures
admin-broadcasts = 📣 Broadcasts
admin-keys = 🔑 API keys
admin-suppliers = 🚚 Suppliers
admin-settings = ⚙️ Settings
admin-audit = 📜 Audit log
admin-web = 🖥 Web panel
admin-web-link =
    This link signs you in once, within 10 minutes. Do not pass it on.

    { $url }

admin-find-ask = What are you looking for? Send a name, an @username, a Telegram id, an order number or a transaction id.
admin-found = Here is what matches.
admin-no-match = Nothing matches. Try something else.

admin-fact = { $label }: { $value }
admin-nothing = Nothing here yet.
admin-now = Now: { $value }
admin-send-value = Send the new value.
admin-formatting = For bold write { $bold }, for italics { $italic }.
admin-ask-reason = What is the reason? The customer will see it.
admin-add = ➕ Add
admin-edit = ✏️ Edit
admin-remove = 🗑 Remove
admin-clear = 🧹 Leave empty
admin-save = ✅ Save
admin-saved = ✅ Saved.
admin-all = All: { $amount }
admin-enable = ▶️ Switch on
admin-disable = ⏸ Switch off
admin-field-status = Status
admin-field-reason = Reason
admin-field-error = Last error
reason-not_whole = Send a whole number, such as 10.
reason-bad_line = One of the lines does not follow the example.
