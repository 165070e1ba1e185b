import { button, element } from "./element.js";
import { richText } from "./rich-text.js";

/** One message: its bubble and, below that, its keyboard. */
export function messageView(message, actions) {
  const payment = message.successful_payment ?? message.refunded_payment;
  if (payment) {
    const verb = message.refunded_payment ? "were refunded" : "paid";
    return element("p", { className: "service" }, `You ${verb} ⭐${payment.total_amount}`);
  }
  const text = message.text ?? message.caption ?? "";
  const entities = message.entities ?? message.caption_entities ?? [];
  const time = new Date(message.date * 1000).toLocaleTimeString([], { timeStyle: "short" });
  const bubble = element(
    "div",
    { className: "bubble" },
    message.reply_to_message && element("blockquote", {}, summary(message.reply_to_message)),
    message.photo && element("img", { src: `media/${message.photo.at(-1).file_id}`, alt: "Photo" }),
    message.document && documentView(message.document),
    message.invoice && invoiceView(message.invoice),
    ...richText(text, entities, actions),
    element("time", {}, time),
  );
  const rows = (message.reply_markup?.inline_keyboard ?? []).map((row) =>
    element("div", { className: "keys" }, ...row.map((key) => keyView(key, message, actions))),
  );
  const reply = button("answer", () => actions.replyTo(message), "Reply");
  return element("article", { className: message.from.is_bot ? "theirs" : "mine" }, bubble, ...rows, reply);
}

export function summary(message) {
  const text = message.text ?? message.caption ?? message.document?.file_name ?? message.invoice?.title;
  return (text ?? "Photo").split("\n")[0].slice(0, 60);
}

function documentView({ file_id, file_name, file_size }) {
  const size = file_size < 1024 ? `${file_size} B` : `${(file_size / 1024).toFixed(1)} KB`;
  return element(
    "a",
    { className: "document", href: `media/${file_id}`, download: file_name },
    element("span", { className: "avatar", ariaHidden: "true" }, "↓"),
    element("span", {}, element("b", {}, file_name), element("small", {}, size)),
  );
}

function invoiceView({ title, description, total_amount }) {
  const total = element("small", {}, `Invoice for ⭐${total_amount}`);
  return element("div", { className: "invoice" }, element("b", {}, title), `\n${description}`, total);
}

function keyView(key, message, actions) {
  function press() {
    if (key.url) return actions.open(key.url);
    if (key.copy_text) return actions.copy(key.copy_text.text);
    if (key.pay) return actions.pay(message.message_id);
    return actions.tap(message.message_id, key.callback_data);
  }
  const kind = (key.url && "opens") || (key.copy_text && "copies") || "";
  const view = button(
    kind,
    async () => {
      view.ariaBusy = "true";
      await press();
      view.ariaBusy = null;
    },
    key.text,
  );
  return view;
}
