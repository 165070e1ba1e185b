admin-staff = 🛡 Staff
admin-is-banned = 🚫 Banned
admin-is-unreachable = 🔕 Has blocked the bot
admin-field-balance = Balance
admin-field-spent = Spent
admin-field-joined = Joined
admin-history = 🧾 Wallet history
admin-messages = 💬 Messages

admin-credit = ➕ Add money
admin-debit = ➖ Take money
admin-ask-amount = How much, in US dollars? The balance is { $balance }.
admin-credit-confirm = Add <b>{ $amount }</b> to the balance of { $who }?
admin-debit-confirm = Take <b>{ $amount }</b> from the balance of { $who }?
admin-debit-too-much = That is more than they have. The balance is { $balance }.
admin-adjusted =
    ✅ <b>{ $amount }</b> for { $who }
    Balance: { $balance }
admin-adjust-reason = Adjusted by the shop
admin-credit-usage =
    Send who, how much and, if you like, why:
    <code>/credit @username 10 Welcome gift</code>

    A Telegram id works too. A negative amount takes money away. Write the amount without spaces, and do not begin the reason with a number.

    To try your own shop:
    { $own }
admin-field-creditLimit = Credit limit
admin-hint-creditLimit = How far below zero may this customer's balance go, in US dollars? Send 0 for no credit.

admin-ban = 🚫 Ban
admin-unban = ✅ Lift the ban
admin-ban-usage =
    Say who, by @username or Telegram id:
    <code>/{ $command } @username</code>
admin-field-tier = Tier
admin-ask-tier = Choose the customer's tier. Tiers are made under Admin → Discounts.
admin-no-tier = No tier
admin-own-prices = 🏷 Own prices
admin-own-price-product = Which product gets a price just for this customer? Send its name or code.
admin-own-price-which = Which of these?
admin-own-price-ask = <b>{ $name }</b> costs { $price }. Send this customer's price, or leave it empty for the usual one.

admin-field-role = Role
admin-ask-role =
    Choose a role for { $who }.

    <b>Support</b> sees customers and orders, answers messages and delivers orders.
    <b>Manager</b> also handles products, stock and money.
    <b>Owner</b> can do everything, and gives roles.
admin-role-owner = Owner
admin-role-manager = Manager
admin-role-support = Support
admin-role-none = No role

admin-keys-note = Resellers buy through the API with these keys. To make one for a customer, open their page.
admin-key-mint = ➕ New key
admin-key-mint-own = ➕ New key for me
admin-key-ask =
    What sort of key for { $who }?

    An <b>ordinary</b> key suits most. A <b>signed</b> key also needs a secret for each request, and a <b>sealed</b> one encrypts them too. A <b>read-only</b> key cannot buy. A <b>test</b> key uses play money.
admin-key-plain = Ordinary
admin-key-signed = Signed
admin-key-sealed = Sealed
admin-key-readOnly = Read-only
admin-key-test = Test
admin-key-admin = Full admin access
admin-key-active = Active
admin-key-disabled = Switched off
admin-key-expired = Expired
admin-key-revoked = Revoked
admin-key-minted = 🔑 A new key for { $who }. It is shown only this once: copy it, then delete this message.
admin-field-secret = Signing secret
admin-field-encryptionKey = Encryption key
admin-field-lastUsed = Last used
admin-field-expiry = Expires
admin-hint-expiry = For how many days from now should the key work? Leave it empty for ever.
admin-field-readLimit = Reads a minute
admin-hint-readLimit = Send a number, or 0 for no limit. Leave it empty for the shop's usual limit.
admin-field-writeLimit = Writes a minute
admin-hint-writeLimit = Orders and top-ups count as writes. Send a number, or 0 for no limit. Leave it empty for the shop's usual limit.
admin-field-allowedIps = Allowed IPs
admin-hint-allowedIps = Send addresses or ranges with commas between them, such as <code>203.0.113.7, 198.51.100.0/24</code>. Leave it empty to allow any.
admin-field-allowedDomains = Allowed domains
admin-hint-allowedDomains = Send domains with commas between them, such as <code>shop.example.com</code>. Leave it empty to allow any.
admin-revoke = 🗑 Revoke
admin-key-revoke-confirm = Revoke this key? It stops working at once, for good.
