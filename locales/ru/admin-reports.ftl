admin-period-day = Сегодня
admin-period-week = 7 дней
admin-period-month = 30 дней
admin-field-revenue = Выручка
admin-field-profit = Прибыль
admin-field-orders = Заказов
admin-field-topups = Пополнено
admin-field-accounts = Клиентов
admin-field-wallets = На балансах клиентов
admin-field-debts = Клиенты должны вам
admin-best-sellers = Лидеры продаж
admin-chart-legend = По дням: 🟦 выручка, 🟩 прибыль

admin-notice-order-manual = 🔔 <b>Заказ ждёт выдачи</b>
admin-notice-order-held = ⚠️ <b>Поставщик не дал ясного ответа.</b> Проверьте заказ у него, затем выдайте товар, отправьте заказ снова или верните деньги.
admin-notice-transfer-review = 🔔 <b>Платёж ждёт проверки</b>
admin-notice-transfer-unclaimed = 🔔 <b>Пришёл платёж, владелец неизвестен</b>
admin-notice-transfer-contested = ⚠️ <b>Два клиента заявили один платёж.</b> Пока вы не вернёте автозачисление, неточные платежи с единственным подтверждением будут ждать вашей проверки.
admin-notice-rail-down =
    🔴 <b>Не удаётся проверить платежи { $method }.</b> Они не пропадут и будут зачислены, когда связь восстановится.

    { $error }
admin-notice-rail-recovered = 🟢 Платежи { $method } снова проверяются.
admin-notice-stock-low = 📉 <b>{ $name }</b> заканчивается. Осталось: { $stock }.
admin-notice-sold-out = 📉 Товар <b>{ $name }</b> закончился.
admin-notice-supplier-paused =
    🔴 <b>У поставщика { $supplier } сбои.</b> Магазин сделал паузу и сам повторит попытку.

    { $error }
admin-notice-supplier-low_balance = ⚠️ На вашем балансе у поставщика <b>{ $supplier }</b> осталось { $balance }. Пополните его, иначе заказы не пройдут.
admin-notice-supplier-missing_cost = ⚠️ <b>{ $supplier }</b> не прислал себестоимость некоторых товаров ({ $count }), их цены не менялись: { $skus }
admin-notice-supplier-below_cost = ⚠️ <b>{ $supplier }</b> теперь просит { $cost } за { $sku }, а вы продаёте за { $price }. Магазин не закупает в убыток: проверьте цену.
admin-notice-ledger-broken =
    🚨 <b>Ночная проверка нашла расхождения в учёте.</b> Закройте магазин командой /maintenance и запустите на сервере <code>stallkeeper ledger check</code>.

    Ошибок: { $count }. Первая: { $first }
admin-notice-backup-failed =
    🚨 <b>Не удалось сделать резервную копию.</b> Сначала проверьте свободное место на сервере.

    { $error }
admin-notice-summary-daily = ☀️ <b>Итоги дня</b>
