profile-credit = Кредитный лимит: { $limit }; доступно { $available }
profile-tier = Уровень: { $tier }
profile-totals = Пополнено: { $topup } · Потрачено: { $spent }
profile-transactions = 🧾 Операции
profile-language = 🌐 Язык
profile-invite = 🤝 Пригласить друзей
profile-portal = 🖥 Веб-кабинет

transactions-none = Операций пока нет.
entry-topup = Пополнение
entry-topup_reversal = Отмена пополнения
entry-purchase = Покупка
entry-consume = Списание по API
entry-refund = Возврат
entry-bonus = Бонус за пополнение
entry-cashback = Кешбэк
entry-referral = Награда за приглашение
entry-reward_reversal = Отмена награды
entry-adjustment = Корректировка

invite-about = Вы получаете <b>{ $percent }%</b> с каждой покупки тех, кто впервые откроет бота по вашей ссылке:
invite-count = Уже приглашено: { $count }
sign-in-about = Эта ссылка открывает ваш веб-кабинет. Она действует один раз, { $minutes } мин. Никому её не передавайте.
sign-in-open = Войти

developer-title = 🔌 API для разработчиков
developer-about = Заказывайте из своей программы с этого же баланса. Адрес API:
developer-docs = 📖 Документация
developer-off = Магазин временно отключил API.
developer-no-keys = У вас пока нет ключей.
developer-create-key = ➕ Создать ключ

key-ask-sort =
    Какой ключ нужен?

    <b>Боевой</b> тратит ваш баланс.
    <b>Тестовый</b> работает с игровыми деньгами и выдуманными товарами.
    <b>Только чтение</b> не может заказывать.
    <b>С подписью</b> — боевой, каждый запрос подписывается.
    <b>С шифрованием</b> — с подписью, тела запросов зашифрованы.
key-sort-live = Боевой
key-sort-test = Тестовый
key-sort-read-only = Только чтение
key-sort-signed = С подписью
key-sort-sealed = С шифрованием
key-shown-once = <b>Показывается только один раз.</b> Сохраните в надёжном месте и удалите это сообщение.
key-key = Ключ API:
key-secret = Секрет для подписи:
key-encryption-key = Ключ шифрования:
key-restrict = ⚙️ Назвать или ограничить
key-status-disabled = отключён
key-status-expired = истёк
key-status-revoked = отозван
key-limits = В минуту: чтений { $reads }, записей { $writes }
key-expires = Истекает: { $time }
key-last-used = Последний вызов: { $time }
key-any = Любые
key-rule-name = Название
key-rule-expiry = Срок действия
key-rule-ips = IP-адреса
key-rule-domains = Домены
key-rule-read-only = Оставить только чтение
key-ask-name = Отправьте название ключа.
key-ask-ips = Отправьте адреса или диапазоны, с которых разрешён ключ, например 203.0.113.7, 198.51.100.0/24.
key-ask-domains = Отправьте домены, с которых разрешён ключ, например shop.example.com, *.example.org. Домен в запросе легко подделать, поэтому личность он не подтверждает.
key-ask-days = Через сколько дней ключ должен истечь? Продлить его смогут только сотрудники магазина.
key-ask-read-only = Оставить ключу только чтение? Вернуть запись смогут только сотрудники магазина.
key-rotate = 🔄 Сменить секрет
key-ask-rotate = Создать новый секрет? Старый сразу перестанет работать.
key-sign = ✍️ Требовать подпись
key-ask-sign = Выдать ключу секрет для подписи? Запросы без подписи будут отклоняться.
key-enable = ▶️ Включить
key-disable = ⏸ Отключить
key-revoke = 🗑 Отозвать
key-ask-revoke = Отозвать ключ { $hint }? Он сразу и навсегда перестанет работать.
key-revoked = Ключ отозван.

webhook-title = 📡 Вебхук
webhook-set = Указать URL вебхука
webhook-ask-url = Отправьте адрес https://, на который слать события.
webhook-goes-to = События отправляются на:
webhook-none = URL вебхука не указан.
webhook-disabled = Вебхук отключён из-за постоянных ошибок. Чтобы включить, укажите URL заново.
webhook-secret = Секрет, которым они подписаны:
webhook-test = Отправить тест
webhook-sending = Отправляется. Обновите, чтобы увидеть ответ.
webhook-remove = 🗑 Удалить URL
webhook-ask-remove = Больше не отправлять события на этот URL?
webhook-ask-rotate = Создать новый секрет вебхука? В течение 24 часов события подписываются и старым, и новым.
webhook-deliveries = Доставки
webhook-no-deliveries = Пока ничего не отправлялось.
webhook-retry = 🔁 Повторить { $number }: { $type }
webhook-low-balance = Порог баланса
webhook-low-balance-at = Предупреждение о балансе: ниже { $amount }
webhook-ask-low-balance = Ниже какого баланса присылать сообщение и событие balance.low?
webhook-no-alert = Не предупреждать
news-webhook-disabled = ⚠️ Вебхук на { $host } постоянно отвечал ошибкой или отказался от событий и отключён. Чтобы включить, укажите URL заново. Пропущенные события есть в GET /v1/events.
