command-admin = Управление магазином
command-stats = Продажи и прибыль
command-credit = Начислить или списать средства
command-ban = Заблокировать клиента
command-unban = Разблокировать клиента
command-broadcast = Рассылка клиентам
command-maintenance = Закрыть или открыть магазин
command-api_audit = Последние 50 действий с ключами и магазином

admin-title = 🛠 <b>{ $shop }</b> · { $role }
admin-work-waits = Есть дела, которые ждут вас. Они вверху списка.
admin-no-work = Срочных дел нет.
admin-first-product = <b>Начните с товара.</b> Добавьте его здесь или загрузите таблицу с товарами. Затем выберите способы оплаты в разделе «Пополнения».
admin-waiting-manualOrders = 🔔 Заказы к выдаче: { $count }
admin-waiting-heldOrders = 🔔 Проверить у поставщика: { $count }
admin-waiting-claims = 🔔 Обращения по гарантии: { $count }
admin-waiting-reviews = 🔔 Платежи на проверке: { $count }
admin-waiting-unclaimedTransfers = 🔔 Ничьи платежи: { $count }
admin-waiting-threads = 🔔 Ждут ответа: { $count }

admin-catalog = 🗂 Каталог
admin-orders = 📦 Заказы
admin-customers = 👥 Клиенты
admin-find = 🔎 Найти
admin-topups = 💳 Пополнения
admin-pricing = 🏷 Скидки
admin-stats = 📊 Статистика
admin-broadcasts = 📣 Рассылки
admin-keys = 🔑 Ключи API
admin-suppliers = 🚚 Поставщики
admin-settings = ⚙️ Настройки
admin-audit = 📜 Журнал действий
admin-web = 🖥 Веб-панель
admin-web-link =
    Ссылка для входа действует 10 минут и только один раз. Никому её не передавайте.

    { $url }

admin-find-ask = Что найти? Отправьте имя или название, @username, Telegram ID, номер заказа или TXID.
admin-found = Вот что нашлось.
admin-no-match = Ничего не найдено. Попробуйте иначе.

admin-fact = { $label }: { $value }
admin-nothing = Здесь пока пусто.
admin-now = Сейчас: { $value }
admin-send-value = Отправьте новое значение.
admin-formatting = Жирный текст: { $bold }, курсив: { $italic }.
admin-ask-reason = Укажите причину. Клиент её увидит.
admin-add = ➕ Добавить
admin-edit = ✏️ Изменить
admin-remove = 🗑 Удалить
admin-clear = 🧹 Оставить пустым
admin-save = ✅ Сохранить
admin-saved = ✅ Сохранено.
admin-all = Всё: { $amount }
admin-enable = ▶️ Включить
admin-disable = ⏸ Отключить
admin-field-status = Статус
admin-field-reason = Причина
admin-field-error = Последняя ошибка
reason-not_whole = Отправьте целое число, например 10.
reason-bad_line = Одна из строк не соответствует образцу.
