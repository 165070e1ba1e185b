support-about = Есть вопрос о заказе или оплате? Напишите нам. Ответ придёт в этот чат.
support-write = ✍️ Написать
support-write-more = ✍️ Написать ещё
support-ask = Напишите сообщение. Можно отправить скриншот или файл.
support-sent = ✅ Отправлено. Ответ придёт в этот чат.
support-unsupported = Отправьте текст, фото или файл.
support-you = Вы
support-staff = Поддержка
support-answer = 💬 <b>Сообщение от поддержки</b>
support-reply = ✍️ Ответить

admin-threads = Клиенты, которые ждут ответа
admin-message-from = 💬 { $who }
admin-reply-ask = Напишите сообщение для { $who }. Оно придёт от имени поддержки, без вашего имени.
admin-close-thread = ✔️ Ответ не нужен

admin-broadcast-new = ➕ Новая рассылка
admin-broadcast-ask = Отправьте сообщение: текст или фото с подписью. Перед рассылкой вы его проверите.
admin-broadcast-unsupported = Отправьте текст или фото с подписью до 1024 символов.
admin-broadcast-preview = ↑ Так будет выглядеть сообщение. Кому его отправить?
admin-broadcast-confirm = Отправить сейчас? Получателей: <b>{ $count }</b>. Отправленное отозвать нельзя.
admin-broadcast-started = 📣 Рассылка началась. Здесь появятся её ход и кнопка остановки.
admin-broadcast-sending = ⏳ Идёт
admin-broadcast-finished = ✅ Завершена
admin-broadcast-cancelled = ⏹ Остановлена
admin-broadcast-progress =
    Отправлено: { $sent } из { $total }
    Заблокировали бота: { $blocked }
    Ошибок: { $failed }
admin-stop = ⏹ Остановить
reason-broadcast_running = Уже идёт другая рассылка. Дождитесь её окончания или остановите её.
admin-audience-everyone = Всем
admin-audience-buyers = Покупавшим
admin-audience-browsers = Не покупавшим
admin-audience-resellers = Реселлерам
admin-audience-en = На английском
admin-audience-ru = На русском
admin-audience-zh = На китайском
