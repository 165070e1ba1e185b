button-home = 🏠 Home
button-back = ‹ Back
button-previous = « Previous
button-next = Next »
button-cancel = ✖ Cancel
button-confirm = ✅ Confirm
button-skip = Skip
button-refresh = 🔄 Refresh
button-shop = 🛍 Shop
button-top-up = 💳 Top up
button-orders = 📦 Orders
button-profile = 👤 Profile
button-support = 💬 Support
button-admin = 🛠 Admin
button-outdated = That button is out of date. Here is a fresh screen.

not-understood = I did not understand that. Use the menu, or see /help.
something-broke = Something went wrong on our side. Check your orders and balance before you try again.

form-wants-text = Please answer with text.
form-wants-whole = Send a whole number from { $min } to { $max }.
form-wants-choice = Please use one of the buttons.
form-wants-photo = Please send a photo.
form-wants-document = Please send a file.

home-welcome = Welcome, { $name }! Open the shop, or type what you are looking for.
home-balance = Balance: <b>{ $balance }</b>
home-first-steps =
    <b>Your shop is empty.</b> To open it:
    1. Tap Admin and add a product, or import a catalogue file.
    2. Add its stock: paste the keys or send a file.
    3. Set the shop's name, terms and ways to pay in the settings.
    4. Credit yourself with /credit and try a purchase.
language-ask = Choose your language.

help-text =
    <b>How it works</b>
    Top up your balance, choose a product and confirm. The goods arrive in this chat and stay in your orders.

    Type a few words at any time to search the shop. If a payment has not arrived, paste its transaction id or explorer link.
terms-default =
    <b>Terms</b>
    Your balance pays for goods in this shop. Whatever is paid for and not delivered is returned to your balance. A product's card states its warranty. For anything else, write to support.
paysupport-text =
    <b>Help with a payment</b>
    This shop, not Telegram, answers for its payments and refunds, Stars included. Write to support with the amount, the time and the order or transaction id.

command-start = Home
command-shop = Browse the shop
command-topup = Top up your balance
command-orders = Your orders
command-profile = Balance, referrals and API
command-language = Change the language
command-cancel = Stop the current step
command-help = How it works
command-terms = Terms of sale
command-paysupport = Help with a payment

button-share = 📤 Share
labelled = { $label }: { $value }
