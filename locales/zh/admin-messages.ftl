support-about = 订单或付款有疑问？请给我们留言，回复会发到本对话。
support-write = ✍️ 留言
support-write-more = ✍️ 继续留言
support-ask = 请输入留言，也可以发送截图或文件。
support-sent = ✅ 已发送，回复会发到本对话。
support-unsupported = 请发送文字、图片或文件。
support-you = 您
support-staff = 客服
support-answer = 💬 <b>客服消息</b>
support-reply = ✍️ 回复

admin-threads = 待回复客户
admin-message-from = 💬 { $who }
admin-reply-ask = 请输入发给 { $who } 的消息。对方只会看到“客服”，不会看到您的名字。
admin-close-thread = ✔️ 无需回复

admin-broadcast-new = ➕ 新建群发
admin-broadcast-ask = 请发送要群发的内容：文字，或带说明的图片。发出前可以先预览。
admin-broadcast-unsupported = 请发送文字，或说明不超过 1024 个字符的图片。
admin-broadcast-preview = ↑ 以上为预览。要发给谁？
admin-broadcast-confirm = 现在发送吗？共 <b>{ $count }</b> 人。已发出的消息无法撤回。
admin-broadcast-started = 📣 群发已开始，进度和停止按钮会显示在这里。
admin-broadcast-sending = ⏳ 发送中
admin-broadcast-finished = ✅ 已完成
admin-broadcast-cancelled = ⏹ 已停止
admin-broadcast-progress =
    已发送：{ $sent } / { $total }
    已屏蔽机器人：{ $blocked }
    失败：{ $failed }
admin-stop = ⏹ 停止
reason-broadcast_running = 另一条群发正在进行，请等待其完成或先停止。
admin-audience-everyone = 所有人
admin-audience-buyers = 买过的
admin-audience-browsers = 没买过的
admin-audience-resellers = 分销商
admin-audience-en = 英语用户
admin-audience-ru = 俄语用户
admin-audience-zh = 中文用户
