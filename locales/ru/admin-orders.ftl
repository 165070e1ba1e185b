admin-order = 📦 Заказ
admin-orders-manual = Заказы к выдаче
admin-orders-held = Заказы, которые нужно проверить у поставщика
admin-order-awaiting_payment = Ожидает оплаты
admin-order-pending = Оплачен, ждёт выдачи
admin-order-processing = Выполняется
admin-order-completed = Выдан
admin-order-partially_completed = Выдан частично
admin-order-failed = Не выполнен
admin-order-cancelled = Отменён
admin-order-expired = Просрочен
admin-order-ended = Этот заказ уже обработан, ничего не изменилось.
admin-field-customer = Клиент
admin-field-total = Сумма
admin-field-delivered = Выдано
admin-field-refunded = Возвращено
admin-field-deadline = Срок
admin-field-sent = Мы отправили
admin-field-received = Ответ поставщика
admin-goods = 🔑 Что выдано

admin-deliver = ✅ Выдать
admin-deliver-part = ➗ Выдать часть
admin-deliver-how-many = Сколько штук вы можете выдать? За остальные вернутся деньги.
admin-goods-list = Вставьте позиции, каждую с новой строки, или отправьте их файлом. Нужно: { $count }.
admin-goods-one = Отправьте то, что получит покупатель: ключ, сообщение о выполнении, скриншот или файл.
admin-goods-tracking = Отправьте трек-номер.
admin-goods-confirm =
    Выдать покупателю <b>{ $name }</b>, { $count } из { $total } шт.?

    { $sample }
reason-wrong_count = Число позиций не совпадает с заказом.

admin-refund = ↩️ Возврат
admin-refund-amount = Сколько вернуть на баланс клиента? Отправьте сумму не больше { $left }.
admin-refund-reason = Возврат от магазина
admin-refund-confirm = Вернуть <b>{ $amount }</b> за { $order } клиенту { $who }? Товар останется у него.
admin-cancel-order = 🚫 Отменить заказ
admin-cancel-confirm = Отменить заказ { $order } и вернуть <b>{ $amount }</b> на баланс клиента?
admin-cancel-accepted = ⚠️ <b>Поставщик уже принял этот заказ.</b> Отмена здесь не отменит его там: с вас могут списать оплату, а клиент получит и товар, и возврат. Сначала отмените заказ у поставщика.
admin-cancel-unknown = ⚠️ <b>Поставщик мог выполнить этот заказ.</b> Тогда вы за него заплатите, а клиент может получить и товар, и возврат. Сначала проверьте заказ у поставщика.
admin-cancel-anyway = Я проверил(а), продолжить
admin-retry = 🔁 Отправить снова
admin-retry-confirm = Отправить заказ поставщику ещё раз? Если первая попытка прошла, вы можете заплатить дважды. Сначала проверьте заказ у поставщика.
admin-attempt-queued = в очереди
admin-attempt-sending = отправляется
admin-attempt-accepted = принят
admin-attempt-unknown = ясного ответа пока нет
admin-attempt-held = результат неизвестен
admin-attempt-refused = отказ
admin-attempt-delivered = выполнен
admin-attempt-closed = закрыт магазином

admin-claims = Обращения по гарантии
admin-claim = 🛡 Обращение по гарантии
admin-field-claimed = Позиций в обращении
admin-claim-open = Ждёт вашего решения
admin-claim-replaced = Товар заменён
admin-claim-refunded = Деньги возвращены
admin-claim-declined = Отклонено
admin-replace = 🔁 Заменить
admin-decline = 🚫 Отклонить
admin-claim-replace-confirm = Бесплатно выдать клиенту со склада <b>{ $name }</b>, { $count } шт.?
admin-claim-refund-confirm = Вернуть на баланс клиента деньги за <b>{ $name }</b>, { $count } шт.?
