admin-add-product = ➕ Товар
admin-add-category = ➕ Категория
admin-add-group = ➕ Группа
admin-ask-product = Как называется товар? Это название увидят покупатели.
admin-ask-category = Как называется категория? Например: Игры.
admin-ask-group = Как называется группа? В группе лежат варианты одного товара, например подписка на 1, 3 и 12 месяцев.
admin-ask-kind = Что получает покупатель?
admin-ask-fulfilment = Как выдаётся заказ?
admin-ask-file = Отправьте документом файл, который получит каждый покупатель (до 20 МБ).

admin-kind-code = Ключ или аккаунт
admin-kind-recharge = Пополнение игры
admin-kind-open_amount = Сумма на выбор
admin-kind-esim = eSIM
admin-kind-file = Файл
admin-kind-physical = Посылка
admin-fulfilment-stock = Со склада, сразу
admin-fulfilment-reusable = Одно и то же для всех
admin-fulfilment-manual = Вручную
admin-fulfilment-supplier = Через поставщика

admin-visibility-visible = 🟢 Видно покупателям.
admin-visibility-hidden = 🙈 Скрыто от покупателей.
admin-visibility-archived = 🗄 В архиве. Покупателям не видно.
admin-section-hidden = 🙈 Покупателям не видно: скрыта категория или группа.
admin-needs-stock = ⚠️ Товар нельзя купить, пока вы не пополните склад.
admin-move-up = ⬆️ Выше
admin-move-down = ⬇️ Ниже
admin-moved = Сдвинуто на одну позицию.
admin-not-moved = Дальше сдвигать некуда.
admin-hide = 🙈 Скрыть
admin-show = 🟢 Показать
admin-archive = 🗄 В архив
admin-archived = 🗄 Архив
admin-restore = ♻️ Вернуть из архива
admin-as-buyer = 👀 Глазами покупателя
admin-sheet-texts = ✏️ Тексты
admin-sheet-prices = 💲 Цены
admin-sheet-delivery = 🚚 Выдача

admin-field-name = Название
admin-hint-name = Отправьте название.
admin-field-description = Описание
admin-hint-description = Отправьте текст, который покупатель прочтёт перед покупкой.
admin-field-afterNote = Памятка к покупке
admin-hint-afterNote = Отправьте текст, который покупатель получит вместе с товаром, например инструкцию по активации.
admin-field-photo = Фото
admin-hint-photo = Отправьте фото.
admin-field-translations = Переводы
admin-hint-translations = Выберите язык. Если перевода нет, покупатель увидит основной текст.
admin-translate-which = Какой текст перевести?
admin-language-en = Английский
admin-language-ru = Русский
admin-language-zh = Китайский
admin-field-sku = Артикул
admin-hint-sku = Отправьте артикул (SKU), по которому товар узнают реселлеры и таблицы. Если его изменить, реселлерам тоже придётся его поменять.
admin-field-category = Категория
admin-hint-category = Отправьте название категории. Если такой нет, она будет создана.
admin-field-group = Группа
admin-hint-group = Отправьте название группы. Если такой нет, она будет создана.

admin-field-price = Цена
admin-hint-price = Отправьте цену за штуку в долларах США, например 4.99.
admin-rate-ask =
    <b>Цена</b>

    Сумму выбирает покупатель. Сколько он платит за каждый $1? Для наценки 5% отправьте 1.05.
admin-field-cost = Себестоимость
admin-hint-cost = Во сколько долларов вам обходится одна штука? Это нужно для расчёта прибыли, покупателям не видно.
admin-field-quantityDiscounts = Оптовые скидки
admin-hint-quantityDiscounts =
    В каждой строке укажите количество и процент. Например, скидка 5% от 10 штук и 12% от 50:
    <code>10 5%
    50 12%</code>
admin-field-cashback = Кешбэк
admin-hint-cashback = Какой процент вернуть на баланс покупателя? Не больше 50. При 0 действует общий кешбэк магазина.
admin-field-minQuantity = Минимум в заказе
admin-hint-minQuantity = Сколько штук покупатель должен взять как минимум?
admin-field-maxQuantity = Максимум в заказе
admin-hint-maxQuantity = Сколько штук можно взять в одном заказе? Не больше 10 000.
admin-field-minAmount = Наименьшая сумма
admin-hint-minAmount = Какую наименьшую сумму в долларах может выбрать покупатель?
admin-field-maxAmount = Наибольшая сумма
admin-hint-maxAmount = Какую наибольшую сумму в долларах может выбрать покупатель?

admin-field-kind = Тип
admin-field-requiredFields = Вопросы покупателю
admin-hint-requiredFields =
    Что покупатель должен указать перед оплатой? Каждый пункт с новой строки. После двоеточия можно задать варианты или число цифр:
    <code>ID игрока: 6-12 цифр
    Сервер: Европа, Азия
    Ник</code>
admin-field-warrantyHours = Гарантия, часов
admin-hint-warrantyHours = Сколько часов после выдачи действует гарантия? Сутки — 24, неделя — 168, 30 дней — 720.
admin-field-content = Что выдаётся
admin-hint-content = Отправьте текст, который получит каждый покупатель, например ссылку.
admin-field-stock = В наличии
admin-hint-stock = Сколько штук вы ещё можете выдать? Оставьте пустым, если ограничения нет.
admin-field-supplier = Поставщик
admin-hint-supplier = Выберите поставщика.
admin-field-supplierSku = Артикул поставщика
admin-hint-supplierSku = Отправьте артикул товара у поставщика. Без него используется ваш артикул.
admin-field-backupSupplier = Запасной поставщик
admin-hint-backupSupplier = Выберите, к кому обратиться, если основной поставщик явно отказал.
admin-field-backupSupplierSku = Артикул запасного
admin-hint-backupSupplierSku = Отправьте артикул товара у запасного поставщика.

admin-tiers-note = Уровень — это постоянная скидка для реселлеров и частых покупателей. Он назначается в карточке клиента.
admin-tier-set = ➕ Добавить или изменить уровень
admin-tier-remove = 🗑 Удалить уровень
admin-tier-ask = Отправьте название уровня, например gold.
admin-tier-percent = Какой процент скидки даёт уровень <b>{ $name }</b>?
admin-tier-remove-ask = Какой уровень удалить? Его клиенты вернутся к обычным ценам.

admin-promos = 🎟 Промокоды
admin-promo-ask = Отправьте код, который будут вводить покупатели, например SUMMER10: от 2 до 32 латинских букв или цифр.
admin-field-discount = Скидка
admin-hint-discount = Отправьте процент, например 10%, или сумму скидки на заказ, например $2.
admin-discount-unclear = Это процент или сумма? Добавьте % или $.
admin-field-products = Только для товаров
admin-hint-products = Отправьте артикулы через запятую. Оставьте пустым, чтобы код действовал на всё.
admin-field-maxUses = Всего применений
admin-hint-maxUses = В скольких заказах можно применить код? Пусто — без ограничений.
admin-field-usesEach = На одного клиента
admin-hint-usesEach = Сколько раз его может применить один клиент? Пусто — без ограничений.
admin-field-minTotal = Заказ от
admin-hint-minTotal = От какой суммы заказа в долларах действует код?
admin-field-firstDay = Первый день
admin-hint-firstDay = Отправьте дату в виде 2030-12-01.
admin-field-lastDay = Последний день
admin-hint-lastDay = Отправьте дату в виде 2030-12-31. Этот день тоже входит в срок.
admin-field-uses = Уже применён, раз

admin-suppliers-note = Поставщик подключается один раз, на сервере: <code>stallkeeper supplier add</code>. Синхронизация загружает его товары, цены и остатки.
admin-sync = 🔄 Обновить { $name }
admin-synced =
    ✅ Синхронизация завершена.
    Новых товаров: { $created }
    Обновлено: { $updated }
    Снято поставщиком: { $withdrawn }
    Без себестоимости, цена не менялась: { $missing }
    Пропущено: { $skipped }
admin-field-markup = Наценка
admin-hint-markup = Какой процент добавить к ценам поставщика? Товары обновятся сразу.
admin-field-synced = Синхронизация
admin-field-paused = Пауза до
