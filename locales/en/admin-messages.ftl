support-about = A question about an order or a payment? Write to us. The answer comes to this chat.
support-write = ✍️ Write to us
support-write-more = ✍️ Write more
support-ask = Write your message. You can send a screenshot or a file too.
support-sent = ✅ Sent. The answer will come to this chat.
support-unsupported = Please send text, a photo or a file.
support-you = You
support-staff = Support
support-answer = 💬 <b>Message from support</b>
support-reply = ✍️ Reply

admin-threads = Customers to answer
admin-message-from = 💬 { $who }
admin-reply-ask = Write to { $who }. They see it as a message from support, without your name.
admin-close-thread = ✔️ No answer needed

admin-broadcast-new = ➕ New broadcast
admin-broadcast-ask = Send the message: a text, or a photo with a caption. You will see a preview before it goes out.
admin-broadcast-unsupported = Send a text, or a photo with a caption of up to 1,024 characters.
admin-broadcast-preview = ↑ This is how it will look. Who should get it?
admin-broadcast-confirm = Send it now? Recipients: <b>{ $count }</b>. What has been sent cannot be taken back.
admin-broadcast-started = 📣 The broadcast has begun. Its progress will show here, with a button to stop it.
admin-broadcast-sending = ⏳ Going out
admin-broadcast-finished = ✅ Finished
admin-broadcast-cancelled = ⏹ Stopped
admin-broadcast-progress =
    Sent: { $sent } of { $total }
    Have blocked the bot: { $blocked }
    Failed: { $failed }
admin-stop = ⏹ Stop
reason-broadcast_running = Another broadcast is going out. Wait for it, or stop it.
admin-audience-everyone = Everyone
admin-audience-buyers = Have bought
admin-audience-browsers = Never bought
admin-audience-resellers = Resellers
admin-audience-en = In English
admin-audience-ru = In Russian
admin-audience-zh = In Chinese
