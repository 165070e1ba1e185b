shop-choose = Выберите ниже или напишите, что ищете.
shop-empty = Пока ничего нет в продаже. Загляните позже.
shop-from = от { $price }
shop-sold-out = нет в наличии
search-found = Найдено по запросу «{ $words }»:
search-nothing = По запросу «{ $words }» ничего нет. Попробуйте другие слова или откройте магазин.

product-price = Цена: { $price }
product-price-open =
    Любой номинал от { $min } до { $max }
    Цена: { $price } за каждый $1.00
product-discount = От { $count } шт.: скидка { $percent }%
product-cashback = Кешбэк: { $percent }%
product-available = В наличии
product-stock =
    { $count ->
        [0] Нет в наличии
       *[other] В наличии: { $count }
    }
product-minimum = Минимальный заказ: { $count } шт.
product-warranty-days = Гарантия: { $count } дн.
product-warranty-hours = Гарантия: { $count } ч
product-by-hand = Выдаётся вручную в течение { $hours } ч, иначе деньги вернутся
product-buy = 🛒 Купить
product-tell-me = 🔔 Сообщить о поступлении
product-stop-waiting = 🔕 Не сообщать
product-will-tell = Мы напишем, когда товар появится.

buy-ask-quantity = Сколько штук? Нажмите число или отправьте своё, от { $min } до { $max }.
buy-ask-value = Какой номинал? Выберите или отправьте свой, от { $min } до { $max }.
buy-ask-field = Отправьте: <b>{ $label }</b>
buy-choose-field = Выберите: <b>{ $label }</b>
buy-ask-address = Куда доставить? Укажите <b>{ $label }</b>.
address-name = имя получателя
address-phone = номер телефона
address-address = улицу, дом и квартиру
address-city = город
address-country = страну
address-postal_code = почтовый индекс
buy-value = Номинал: { $value }
buy-address = Адрес доставки: { $address }
buy-for-esim = Для eSIM { $iccid }

checkout-recipient = Игрок: <b>{ $name }</b>
checkout-recipient-unknown = Не удалось узнать имя игрока. Внимательно проверьте данные.
checkout-subtotal = { $quantity } × { $price } = { $subtotal }
checkout-discount = Скидка за количество: { $amount }
checkout-promo-discount = Промокод { $code }: { $amount }
checkout-total = Итого: <b>{ $total }</b>
checkout-cashback = Кешбэк: { $amount }
checkout-short = У вас { $available }, а для заказа нужно { $total }. Доплатить <b>{ $missing }</b>?
checkout-confirm = ✅ Подтвердить · { $total }
checkout-pay = 💳 Доплатить { $missing } и заказать
checkout-pay-about = Заказ оформится, как только поступит платёж. Остаток сохранится на балансе. Если товар к тому времени закончится, на балансе останется вся сумма.
checkout-promo = 🏷 Промокод
checkout-ask-promo = Отправьте промокод.
checkout-price-changed = Цена изменилась, деньги не списаны. Проверьте новую сумму и подтвердите ещё раз.
checkout-paid = ✅ Оплачено: { $total }. Товар ниже.
