admin-add-product = ➕ Product
admin-add-category = ➕ Category
admin-add-group = ➕ Group
admin-ask-product = What is the product called? Buyers will see this name.
admin-ask-category = What is the category called? For example: Games.
admin-ask-group = What is the group called? A group holds the plans of one thing, such as 1, 3 and 12 months of a subscription.
admin-ask-kind = What does the buyer get?
admin-ask-fulfilment = How is an order filled?
admin-ask-file = Send the file that every buyer gets, as a document of up to 20 MB.

admin-kind-code = Key or account
admin-kind-recharge = Game top-up
admin-kind-open_amount = Amount they choose
admin-kind-esim = eSIM
admin-kind-file = File
admin-kind-physical = Parcel
admin-fulfilment-stock = From stock, at once
admin-fulfilment-reusable = The same for every buyer
admin-fulfilment-manual = By hand, by staff
admin-fulfilment-supplier = By a supplier

admin-visibility-visible = 🟢 Buyers can see this.
admin-visibility-hidden = 🙈 Hidden from buyers.
admin-visibility-archived = 🗄 In the archive. Buyers cannot see it.
admin-section-hidden = 🙈 Buyers cannot see this: its category or group is hidden.
admin-needs-stock = ⚠️ Nobody can buy it until you add stock.
admin-move-up = ⬆️ Higher
admin-move-down = ⬇️ Lower
admin-moved = Moved one place in its list.
admin-not-moved = It can go no further.
admin-hide = 🙈 Hide
admin-show = 🟢 Show
admin-archive = 🗄 Archive
admin-archived = 🗄 Archived
admin-restore = ♻️ Restore
admin-as-buyer = 👀 See it as a buyer
admin-sheet-texts = ✏️ Texts
admin-sheet-prices = 💲 Prices
admin-sheet-delivery = 🚚 Delivery

admin-field-name = Name
admin-hint-name = Send the name.
admin-field-description = Description
admin-hint-description = Send the text that buyers read before they buy.
admin-field-afterNote = Note after purchase
admin-hint-afterNote = Send what the buyer should read along with the goods, such as how to redeem a key.
admin-field-photo = Photo
admin-hint-photo = Send a photo.
admin-field-translations = Translations
admin-hint-translations = Which language? Where there is no translation, buyers see your main text.
admin-translate-which = Which text?
admin-language-en = English
admin-language-ru = Russian
admin-language-zh = Chinese
admin-field-sku = Product code
admin-hint-sku = Send the code (SKU) that resellers and spreadsheets know this product by. If you change it, resellers must change it too.
admin-field-category = Category
admin-hint-category = Send the category's name. A new name makes a new category.
admin-field-group = Group
admin-hint-group = Send the group's name. A new name makes a new group.

admin-field-price = Price
admin-hint-price = Send the price of one, in US dollars, such as 4.99.
admin-rate-ask =
    <b>Price</b>

    The buyer chooses the value. What do they pay for each $1 of it? Send 1.05 to earn 5%.
admin-field-cost = Your cost
admin-hint-cost = Send what one costs you, in US dollars. Profit is worked out from it. Buyers never see it.
admin-field-quantityDiscounts = Quantity discounts
admin-hint-quantityDiscounts =
    Send a quantity and a percentage on each line. This takes 5% off from 10 units, and 12% from 50:
    <code>10 5%
    50 12%</code>
admin-field-cashback = Cashback
admin-hint-cashback = What percentage goes back to the buyer's balance? Up to 50. With 0, the shop's usual cashback applies.
admin-field-minQuantity = Fewest per order
admin-hint-minQuantity = How many must a buyer take at least?
admin-field-maxQuantity = Most per order
admin-hint-maxQuantity = How many may a buyer take in one order? Up to 10,000.
admin-field-minAmount = Smallest value
admin-hint-minAmount = Send the smallest value that a buyer may choose, in US dollars.
admin-field-maxAmount = Largest value
admin-hint-maxAmount = Send the largest value that a buyer may choose, in US dollars.

admin-field-kind = Kind
admin-field-requiredFields = Ask the buyer for
admin-hint-requiredFields =
    What must the buyer tell you before paying? Send one thing on each line. After a colon you can give the options, or the number of digits:
    <code>Player ID: 6-12 digits
    Server: Europe, Asia
    Nickname</code>
admin-field-warrantyHours = Warranty, hours
admin-hint-warrantyHours = For how many hours after delivery can the buyer make a claim? A day is 24, a week 168, 30 days 720.
admin-field-content = What buyers get
admin-hint-content = Send the text that every buyer gets, such as a link.
admin-field-stock = In stock
admin-hint-stock = How many can you still deliver? Leave it empty for no limit.
admin-field-supplier = Supplier
admin-hint-supplier = Choose the supplier.
admin-field-supplierSku = Supplier's code
admin-hint-supplierSku = Send the supplier's code for this product. Without one, your own code is used.
admin-field-backupSupplier = Backup supplier
admin-hint-backupSupplier = Choose who is asked when the first supplier clearly refuses.
admin-field-backupSupplierSku = Backup's code
admin-hint-backupSupplierSku = Send the backup supplier's code for this product.

admin-tiers-note = A tier is a standing discount, for resellers or regulars. You give it on the customer's page.
admin-tier-set = ➕ Add or change a tier
admin-tier-remove = 🗑 Remove a tier
admin-tier-ask = Send the tier's name, such as gold.
admin-tier-percent = What percentage does <b>{ $name }</b> take off?
admin-tier-remove-ask = Which tier should go? Its customers return to list prices.

admin-promos = 🎟 Promo codes
admin-promo-ask = Send the code that buyers will type, such as SUMMER10: 2 to 32 Latin letters or digits.
admin-field-discount = Discount
admin-hint-discount = Send a percentage, such as 10%, or an amount off the order, such as $2.
admin-discount-unclear = Is that a percentage or an amount? Add % or $.
admin-field-products = Only for products
admin-hint-products = Send product codes, with commas between them. Leave it empty for every product.
admin-field-maxUses = Uses in all
admin-hint-maxUses = How many orders may use this code? Leave it empty for no limit.
admin-field-usesEach = Uses per customer
admin-hint-usesEach = How many times may one customer use it? Leave it empty for no limit.
admin-field-minTotal = Smallest order
admin-hint-minTotal = From what order total does the code work, in US dollars?
admin-field-firstDay = First day
admin-hint-firstDay = Send a date such as 2030-12-01.
admin-field-lastDay = Last day
admin-hint-lastDay = Send a date such as 2030-12-31. That day still counts.
admin-field-uses = Used so far

admin-suppliers-note = A supplier is connected once, on the server: <code>stallkeeper supplier add</code>. Sync brings in its products, costs and stock.
admin-sync = 🔄 Sync { $name }
admin-synced =
    ✅ Synced.
    New products: { $created }
    Updated: { $updated }
    No longer offered: { $withdrawn }
    Without a cost, so not repriced: { $missing }
    Skipped: { $skipped }
admin-field-markup = Markup
admin-hint-markup = What percentage do you add to the supplier's prices? The products are synced at once.
admin-field-synced = Last sync
admin-field-paused = Paused until
