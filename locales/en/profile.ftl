profile-credit = Credit limit: { $limit }; you can spend { $available }
profile-tier = Tier: { $tier }
profile-totals = Topped up: { $topup } · Spent: { $spent }
profile-transactions = 🧾 Transactions
profile-language = 🌐 Language
profile-invite = 🤝 Invite friends
profile-portal = 🖥 Web portal

transactions-none = No money has moved yet.
entry-topup = Top-up
entry-topup_reversal = Top-up taken back
entry-purchase = Purchase
entry-consume = Metered use
entry-refund = Refund
entry-bonus = Top-up bonus
entry-cashback = Cashback
entry-referral = Referral reward
entry-reward_reversal = Reward taken back
entry-adjustment = By the shop

invite-about = You get <b>{ $percent }%</b> of each purchase by people who first open the bot through your link:
invite-count = Invited so far: { $count }
sign-in-about = This link signs you in on the web. It works once, within { $minutes } minutes. Give it to nobody.
sign-in-open = Sign in

developer-title = 🔌 Developer API
developer-about = Order from your own software, on this same balance. The API is at
developer-docs = 📖 Docs
developer-off = The shop has switched the API off for now.
developer-no-keys = You have no keys yet.
developer-create-key = ➕ Create key

key-ask-sort =
    Which kind of key?

    <b>Live</b> spends your balance.
    <b>Test</b> has play money and gets made-up goods.
    <b>Read-only</b> cannot order.
    <b>Signed</b> is live, and each request needs a signature.
    <b>Sealed</b> is signed, and its bodies are encrypted.
key-sort-live = Live
key-sort-test = Test
key-sort-read-only = Read-only
key-sort-signed = Signed
key-sort-sealed = Sealed
key-shown-once = <b>This is shown only once.</b> Copy it to a safe place, then delete this message.
key-key = API key:
key-secret = Signing secret:
key-encryption-key = Encryption key:
key-restrict = ⚙️ Name or restrict it
key-status-disabled = disabled
key-status-expired = expired
key-status-revoked = revoked
key-limits = A minute: { $reads } reads, { $writes } writes
key-expires = Expires: { $time }
key-last-used = Last used: { $time }
key-any = Any
key-rule-name = Name
key-rule-expiry = Expiry
key-rule-ips = IP addresses
key-rule-domains = Domains
key-rule-read-only = Make read-only
key-ask-name = Send a name for this key.
key-ask-ips = Send the addresses or ranges that may use this key, such as 203.0.113.7, 198.51.100.0/24.
key-ask-domains = Send the domains that may use this key, such as shop.example.com, *.example.org. A caller can claim any domain, so this is no proof of identity.
key-ask-days = In how many days should this key expire? Only the shop's staff can extend it afterwards.
key-ask-read-only = Make this key read-only? Only the shop's staff can undo that.
key-rotate = 🔄 Rotate secret
key-ask-rotate = Make a new secret? The old one stops working at once.
key-sign = ✍️ Require signing
key-ask-sign = Give this key a signing secret? From then on, unsigned requests are refused.
key-enable = ▶️ Enable
key-disable = ⏸ Disable
key-revoke = 🗑 Revoke
key-ask-revoke = Revoke the key { $hint }? It stops working at once, for good.
key-revoked = The key is revoked.

webhook-title = 📡 Webhook
webhook-set = Set Webhook URL
webhook-ask-url = Send the https:// address that should get your events.
webhook-goes-to = Your events go to:
webhook-none = No webhook URL is set.
webhook-disabled = It is switched off, because it kept failing. Set the URL again to switch it on.
webhook-secret = The secret that signs them:
webhook-test = Send a test event
webhook-sending = On its way. Refresh to see the answer.
webhook-remove = 🗑 Remove URL
webhook-ask-remove = Stop sending events to this URL?
webhook-ask-rotate = Make a new webhook secret? For 24 hours, events are signed with both the old and the new one.
webhook-deliveries = Deliveries
webhook-no-deliveries = Nothing has been sent yet.
webhook-retry = 🔁 Retry { $number }: { $type }
webhook-low-balance = Low-balance alert
webhook-low-balance-at = Low-balance alert: below { $amount }
webhook-ask-low-balance = Below which balance should you get a message and a balance.low event?
webhook-no-alert = No alert
news-webhook-disabled = ⚠️ Your webhook at { $host } kept failing or asked to stop, so it is switched off. Set the URL again to switch it on. Missed events are in GET /v1/events.
