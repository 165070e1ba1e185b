admin-staff = 🛡 Сотрудники
admin-is-banned = 🚫 Заблокирован
admin-is-unreachable = 🔕 Заблокировал бота
admin-field-balance = Баланс
admin-field-spent = Потрачено
admin-field-joined = Регистрация
admin-history = 🧾 Операции
admin-messages = 💬 Переписка

admin-credit = ➕ Начислить
admin-debit = ➖ Списать
admin-ask-amount = Какая сумма в долларах США? Сейчас на балансе { $balance }.
admin-credit-confirm = Зачислить <b>{ $amount }</b> на баланс клиента { $who }?
admin-debit-confirm = Списать <b>{ $amount }</b> с баланса клиента { $who }?
admin-debit-too-much = Столько списать нельзя: на балансе { $balance }.
admin-adjusted =
    ✅ <b>{ $amount }</b> клиенту { $who }
    Баланс: { $balance }
admin-adjust-reason = Корректировка магазином
admin-credit-usage =
    Укажите, кому, сколько и, если хотите, за что:
    <code>/credit @username 10 Подарок</code>

    Можно указать и Telegram ID. Отрицательная сумма списывает деньги. Пишите сумму без пробелов и не начинайте причину с числа.

    Чтобы испытать свой магазин:
    { $own }
admin-field-creditLimit = Кредитный лимит
admin-hint-creditLimit = На сколько долларов баланс клиента может уйти в минус? Отправьте 0, чтобы не давать кредит.

admin-ban = 🚫 Заблокировать
admin-unban = ✅ Разблокировать
admin-ban-usage =
    Укажите @username или Telegram ID:
    <code>/{ $command } @username</code>
admin-field-tier = Уровень
admin-ask-tier = Выберите уровень клиента. Уровни создаются в разделе «Управление → Скидки».
admin-no-tier = Без уровня
admin-own-prices = 🏷 Личные цены
admin-own-price-product = На какой товар задать личную цену? Отправьте название или артикул.
admin-own-price-which = Какой из них?
admin-own-price-ask = <b>{ $name }</b> стоит { $price }. Отправьте цену для этого клиента или оставьте пустой, чтобы действовала обычная.

admin-field-role = Роль
admin-ask-role =
    Выберите роль для { $who }.

    <b>Поддержка</b> видит клиентов и заказы, отвечает на сообщения и выдаёт заказы.
    <b>Менеджер</b> также управляет товарами, складом и деньгами.
    <b>Владелец</b> может всё и назначает роли.
admin-role-owner = Владелец
admin-role-manager = Менеджер
admin-role-support = Поддержка
admin-role-none = Без роли

admin-keys-note = С этими ключами реселлеры покупают через API. Чтобы выдать ключ клиенту, откройте его карточку.
admin-key-mint = ➕ Новый ключ
admin-key-mint-own = ➕ Новый ключ для меня
admin-key-ask =
    Какой ключ создать для { $who }?

    Чаще всего нужен <b>обычный</b>. Ключ <b>с подписью</b> требует секрет для каждого запроса, а <b>с шифрованием</b> ещё и шифрует их. Ключ <b>для чтения</b> не может покупать. <b>Тестовый</b> тратит игровые деньги.
admin-key-plain = Обычный
admin-key-signed = С подписью
admin-key-sealed = С шифрованием
admin-key-readOnly = Для чтения
admin-key-test = Тестовый
admin-key-admin = Полный доступ
admin-key-active = Действует
admin-key-disabled = Отключён
admin-key-expired = Истёк
admin-key-revoked = Отозван
admin-key-minted = 🔑 Новый ключ для { $who }. Он показан один раз: скопируйте его и удалите это сообщение.
admin-field-secret = Секрет для подписи
admin-field-encryptionKey = Ключ шифрования
admin-field-lastUsed = Последний запрос
admin-field-expiry = Действует до
admin-hint-expiry = Сколько дней, считая с этого момента, ключ должен работать? Оставьте пустым, чтобы снять срок.
admin-field-readLimit = Чтений в минуту
admin-hint-readLimit = Отправьте число или 0, чтобы снять лимит. Пусто — общий лимит магазина.
admin-field-writeLimit = Записей в минуту
admin-hint-writeLimit = Записи — это заказы и пополнения. Отправьте число или 0, чтобы снять лимит. Пусто — общий лимит магазина.
admin-field-allowedIps = Разрешённые IP
admin-hint-allowedIps = Отправьте адреса или диапазоны через запятую, например <code>203.0.113.7, 198.51.100.0/24</code>. Пусто — любые.
admin-field-allowedDomains = Разрешённые домены
admin-hint-allowedDomains = Отправьте домены через запятую, например <code>shop.example.com</code>. Пусто — любые.
admin-revoke = 🗑 Отозвать
admin-key-revoke-confirm = Отозвать ключ? Он сразу и навсегда перестанет работать.
