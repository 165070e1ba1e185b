admin-stock = 📦 Stock
admin-add-stock = ➕ Add stock
admin-stock-count =
    <b>{ $name }</b>
    In stock: { $count }
admin-stock-ask =
    <b>{ $name }</b>

    Paste the keys, one on each line, or send a file: text, CSV, Excel or JSON. If an item takes several lines, put a line of <code>---</code> between items.

    You will see a preview before anything is saved.
admin-stock-preview =
    New items: <b>{ $added }</b>
    The first, as a buyer gets it:
    { $sample }
admin-stock-duplicates = Repeats, which are skipped: { $duplicates }. They are in stock, sold, or listed twice. Their places in your list: { $positions }
admin-stock-more = Nothing is saved yet. Tap Save, or send more.
admin-stock-added = ✅ Added: { $added }. Repeats skipped: { $duplicates }.
admin-stock-exported = Unsold items: { $count }. They are still on sale.
admin-items-not-photo = I cannot read keys from a photo. Paste them, or send a file.
admin-progress = ⏳ Saving: { $done } of { $total }

admin-withdraw = ➖ Withdraw
admin-withdraw-ask = Which items do you want to take off sale? You get them in a file.
admin-withdraw-count = A number of them
admin-withdraw-named = The ones that I send
admin-ask-how-many = How many?
admin-withdraw-which = Paste the items to withdraw, or send a file of them.
admin-withdraw-confirm = Take { $count } of <b>{ $name }</b> off sale?
admin-withdraw-file = Items withdrawn: { $count }. Keep this file: the shop has no other copy.
admin-withdrawn = Taken off sale: { $count }.
admin-withdraw-sold = ⚠️ Some items in the file above were sold just now. Do not use that file.

admin-import = 📥 Import
admin-export = 📤 Export
admin-import-ask =
    Send a spreadsheet of products: Excel, CSV or JSON. It needs the columns <code>sku</code> (a product code of your choice), <code>name</code> and <code>price</code>. A known code updates that product.

    Export gives you a file with every column. You will see a preview before anything is saved.
admin-import-preview =
    Nothing is saved yet.
    New products: <b>{ $created }</b>
    To update: <b>{ $updated }</b>
admin-import-ignored = Columns that I do not know, and leave out: { $columns }
admin-import-done = ✅ Products added: { $created }. Updated: { $updated }.
admin-export-done = Products: { $count }. Edit this file and import it to change many at once.

admin-file-refused = I cannot take this as it is, so none of it was used. Mend it and send it again.
admin-file-row = Row { $row }
admin-file-more = Further problems: { $count }
admin-file-ambiguous_amount = The amount can be read in two ways.
admin-file-ambiguous_header = This may be a header or an item.
admin-file-bad_amount = This is not an amount in US dollars.
admin-file-bad_boolean = This is neither yes nor no.
admin-file-bad_number = This is not a whole number.
admin-file-bad_percent = This is not a percentage.
admin-file-bad_quotes = A quotation mark is not closed.
admin-file-became_date = A spreadsheet turned this into a date.
admin-file-cell_error = The cell shows an error.
admin-file-empty_file = It is empty.
admin-file-lost_digits = A spreadsheet has lost some of the digits.
admin-file-missing_column = A column is missing.
admin-file-no_header = There is no header row.
admin-file-repeated_column = Two columns have the same name.
admin-file-repeated_sku = Another row has the same product code.
admin-file-required = This must be filled in.
admin-file-several_sheets = The workbook has several sheets.
admin-file-unsupported_file = This kind of file cannot be read.
