admin-stock = 📦 Склад
admin-add-stock = ➕ Пополнить склад
admin-stock-count =
    <b>{ $name }</b>
    В наличии: { $count }
admin-stock-ask =
    <b>{ $name }</b>

    Вставьте ключи, каждый с новой строки, или отправьте файл: текст, CSV, Excel или JSON. Если позиция занимает несколько строк, разделяйте позиции строкой <code>---</code>.

    Перед сохранением вы всё проверите.
admin-stock-preview =
    Новых позиций: <b>{ $added }</b>
    Первая, как её получит покупатель:
    { $sample }
admin-stock-duplicates = Повторов (будут пропущены): { $duplicates }. Они уже на складе, проданы или указаны дважды. Их номера в списке: { $positions }
admin-stock-more = Пока ничего не сохранено. Нажмите «Сохранить» или отправьте ещё.
admin-stock-added = ✅ Добавлено: { $added }. Пропущено повторов: { $duplicates }.
admin-stock-exported = Непроданных позиций: { $count }. Они остаются в продаже.
admin-items-not-photo = Ключи с фото не читаются. Вставьте их текстом или отправьте файл.
admin-progress = ⏳ Сохранение: { $done } из { $total }

admin-withdraw = ➖ Изъять
admin-withdraw-ask = Какие позиции снять с продажи? Вы получите их файлом.
admin-withdraw-count = Заданное количество
admin-withdraw-named = По моему списку
admin-ask-how-many = Сколько?
admin-withdraw-which = Вставьте позиции, которые нужно изъять, или отправьте их файлом.
admin-withdraw-confirm = Снять с продажи <b>{ $name }</b>, { $count } шт.?
admin-withdraw-file = Изъято позиций: { $count }. Сохраните файл: другой копии у магазина нет.
admin-withdrawn = Снято с продажи: { $count }.
admin-withdraw-sold = ⚠️ Часть позиций из файла выше только что купили. Не используйте тот файл.

admin-import = 📥 Импорт
admin-export = 📤 Экспорт
admin-import-ask =
    Отправьте таблицу товаров: Excel, CSV или JSON. Нужны столбцы <code>sku</code> (любой ваш артикул), <code>name</code> и <code>price</code>. Товар с уже известным артикулом обновится.

    Файл со всеми столбцами даёт «Экспорт». Перед сохранением вы всё проверите.
admin-import-preview =
    Пока ничего не сохранено.
    Новых товаров: <b>{ $created }</b>
    Будет обновлено: <b>{ $updated }</b>
admin-import-ignored = Эти столбцы не распознаны и будут пропущены: { $columns }
admin-import-done = ✅ Добавлено товаров: { $created }. Обновлено: { $updated }.
admin-export-done = Товаров: { $count }. Измените файл и загрузите его обратно, чтобы обновить всё разом.

admin-file-refused = В таком виде принять не получится, ничего из этого не сохранено. Исправьте и отправьте снова.
admin-file-row = Строка { $row }
admin-file-more = Ещё ошибок: { $count }
admin-file-ambiguous_amount = Сумму можно прочитать двояко. Уберите разделитель тысяч.
admin-file-ambiguous_header = Неясно, заголовок это или позиция. Напишите в первой строке «key».
admin-file-bad_amount = Это не сумма в долларах США.
admin-file-bad_boolean = Напишите yes или no.
admin-file-bad_number = Нужно целое число.
admin-file-bad_percent = Нужен процент, например 5 или 2.5.
admin-file-bad_quotes = Не закрыта кавычка.
admin-file-became_date = Таблица превратила значение в дату. Задайте столбцу текстовый формат.
admin-file-cell_error = В ячейке ошибка формулы.
admin-file-empty_file = Здесь нет данных.
admin-file-lost_digits = Таблица сохранила это как число и потеряла цифры. Задайте столбцу текстовый формат и вставьте значения заново.
admin-file-missing_column = Не хватает обязательного столбца.
admin-file-no_header = Нет строки с названиями столбцов.
admin-file-repeated_column = Два столбца называются одинаково.
admin-file-repeated_sku = Такой артикул уже есть в другой строке.
admin-file-required = Это поле нужно заполнить.
admin-file-several_sheets = В книге несколько листов. Оставьте один.
admin-file-unsupported_file = Этот формат не поддерживается. Сохраните файл как xlsx или CSV.
