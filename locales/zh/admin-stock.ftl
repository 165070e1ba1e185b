admin-stock = 📦 库存
admin-add-stock = ➕ 添加库存
admin-stock-count =
    <b>{ $name }</b>
    库存：{ $count }
admin-stock-ask =
    <b>{ $name }</b>

    请粘贴卡密，每行一条，或发送文件：文本、CSV、Excel 或 JSON。如果一条内容有多行，请用一行 <code>---</code> 分隔。

    保存前可以先预览。
admin-stock-preview =
    新增条数：<b>{ $added }</b>
    买家收到的第一条如下：
    { $sample }
admin-stock-duplicates = 重复并将跳过：{ $duplicates } 条（已在库、已售出或重复填写）。在列表中的序号：{ $positions }
admin-stock-more = 尚未保存。请点击“保存”，或继续发送。
admin-stock-added = ✅ 已添加 { $added } 条，跳过重复 { $duplicates } 条。
admin-stock-exported = 未售出 { $count } 条，仍在销售中。
admin-items-not-photo = 无法识别图片中的卡密，请粘贴文字或发送文件。
admin-progress = ⏳ 正在保存：{ $done } / { $total }

admin-withdraw = ➖ 提取
admin-withdraw-ask = 要下架哪些库存？它们会以文件形式发给您。
admin-withdraw-count = 按数量
admin-withdraw-named = 按我发送的列表
admin-ask-how-many = 多少条？
admin-withdraw-which = 请粘贴要提取的内容，或发送文件。
admin-withdraw-confirm = 确定下架 { $count } 条 <b>{ $name }</b> 吗？
admin-withdraw-file = 已提取 { $count } 条。请保存此文件，商店不再保留副本。
admin-withdrawn = 已下架 { $count } 条。
admin-withdraw-sold = ⚠️ 上一个文件中的部分内容刚刚售出，请勿使用该文件。

admin-import = 📥 导入
admin-export = 📤 导出
admin-import-ask =
    请发送商品表格：Excel、CSV 或 JSON。必须包含 <code>sku</code>（自定的商品编码）、<code>name</code> 和 <code>price</code> 三列。编码已存在的商品会被更新。

    “导出”可得到包含全部列的文件。保存前可以先预览。
admin-import-preview =
    尚未保存。
    新商品：<b>{ $created }</b>
    将更新：<b>{ $updated }</b>
admin-import-ignored = 以下列无法识别，将被忽略：{ $columns }
admin-import-done = ✅ 新增商品 { $created } 个，更新 { $updated } 个。
admin-export-done = 共 { $count } 个商品。编辑此文件后再导入，即可批量修改。

admin-file-refused = 内容有误，全部未被采用。请修改后重新发送。
admin-file-row = 第 { $row } 行
admin-file-more = 另有 { $count } 处问题
admin-file-ambiguous_amount = 金额有歧义，请去掉千位分隔符。
admin-file-ambiguous_header = 无法判断是表头还是内容，请在第一行写上“key”。
admin-file-bad_amount = 不是有效的美元金额。
admin-file-bad_boolean = 请填写 yes 或 no。
admin-file-bad_number = 需要填写整数。
admin-file-bad_percent = 需要填写百分比，例如 5 或 2.5。
admin-file-bad_quotes = 引号没有闭合。
admin-file-became_date = 表格把它变成了日期，请将该列设为文本格式。
admin-file-cell_error = 单元格显示的是公式错误。
admin-file-empty_file = 没有任何内容。
admin-file-lost_digits = 表格将其存为数字，部分位数已丢失。请将该列设为文本格式后重新粘贴。
admin-file-missing_column = 缺少必需的列。
admin-file-no_header = 缺少表头行。
admin-file-repeated_column = 有两列同名。
admin-file-repeated_sku = 另一行有相同的商品编码。
admin-file-required = 此项必填。
admin-file-several_sheets = 工作簿中有多个工作表，请只保留一个。
admin-file-unsupported_file = 不支持此文件格式，请另存为 xlsx 或 CSV。
