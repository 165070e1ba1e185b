button-home = 🏠 首页
button-back = ‹ 返回
button-previous = « 上一页
button-next = 下一页 »
button-cancel = ✖ 取消
button-confirm = ✅ 确认
button-skip = 跳过
button-refresh = 🔄 刷新
button-shop = 🛍 商店
button-top-up = 💳 充值
button-orders = 📦 订单
button-profile = 👤 我的
button-support = 💬 客服
button-admin = 🛠 管理
button-outdated = 该按钮已失效，页面已刷新。

not-understood = 没能理解您的意思。请使用菜单，或查看 /help。
something-broke = 我们这边出了点问题。重试前请先查看订单和余额。

form-wants-text = 请用文字回答。
form-wants-whole = 请发送 { $min } 到 { $max } 之间的整数。
form-wants-choice = 请点击下方的按钮。
form-wants-photo = 请发送一张图片。
form-wants-document = 请发送一个文件。

home-welcome = { $name }，欢迎光临！请打开商店，或直接输入想找的商品。
home-balance = 余额：<b>{ $balance }</b>
home-first-steps =
    <b>您的商店还是空的。</b>开业步骤：
    1. 点击“管理”添加商品，或导入商品目录文件。
    2. 添加库存：粘贴卡密或发送文件。
    3. 在设置中填写店名、条款和付款方式。
    4. 用 /credit 给自己加款，试买一单。
language-ask = 请选择语言。

help-text =
    <b>使用方法</b>
    先充值，再选择商品并确认。商品会发到本对话，也可随时在订单中查看。

    随时输入关键词即可搜索商品。如付款未到账，请粘贴交易哈希或区块浏览器链接。
terms-default =
    <b>服务条款</b>
    余额用于购买本店商品。已付款但未发货的部分将退回余额。质保期见商品详情。其他问题请联系客服。
paysupport-text =
    <b>付款帮助</b>
    付款和退款（包括 Stars）由本店负责，与 Telegram 无关。请联系客服，并提供金额、时间以及订单号或交易号。

command-start = 首页
command-shop = 浏览商店
command-topup = 充值
command-orders = 我的订单
command-profile = 余额、邀请与 API
command-language = 切换语言
command-cancel = 取消当前操作
command-help = 使用方法
command-terms = 服务条款
command-paysupport = 付款帮助

button-share = 📤 分享
labelled = { $label }：{ $value }
