import { getFile } from "../../../shop/catalog/stored-files.js";
import type { Goods } from "../../../shop/orders/goods.js";
import type { Order } from "../../../shop/orders/order.js";
import type { Viewer } from "../../context.js";
import { ITEM } from "../../routes.js";
import { inColumns } from "../../screens/buttons.js";
import { qrCode } from "../../screens/qr-code.js";
import type { Screen } from "../../screens/screen.js";
import { code, join, lines, paragraphs, plain, type Rich } from "../../text/rich.js";

/** More than this is sent as a file, so that the goods never span two messages. */
const MAX_IN_CHAT = { items: 30, length: 3000 };
const MAX_ITEM_BUTTONS = 40;

export const activationCodeOf = (order: Order, item: Goods): string | undefined =>
  order.kind === "esim" ? item.fields?.activation_code : undefined;

/** An item exactly as it was given, and any field that its text does not hold. */
function itemText({ text, fields = {} }: Goods): Rich {
  const others = Object.entries(fields).filter(([, value]) => !text.includes(value));
  return lines(code(text), ...others.map(([name, value]) => join([`${name}: `, code(value)])));
}

/** The goods as part of a screen: text to tap and copy, or a file of them, with a way to each document or QR code. */
export async function goodsPart({ shop, t }: Viewer, order: Order, goods: Goods[]): Promise<Screen> {
  const [first, second] = goods;
  if (first?.fileId && !second) {
    // Staff may have sent words with the file.
    const { name } = await getFile(shop, first.fileId);
    return { text: first.text === name ? "" : first.text, document: { storedId: first.fileId } };
  }

  const openers = goods.flatMap((item, at) => {
    if (item.fileId) return ITEM.button(`📄 ${item.text}`, order.id, at);
    if (order.kind !== "esim" || !(item.fields?.iccid ?? item.fields?.activation_code)) return [];
    return ITEM.button(second ? `📶 eSIM ${at + 1}` : t("esim-open"), order.id, at);
  });
  const buttons = inColumns(openers.slice(0, MAX_ITEM_BUTTONS), 2);

  const texts = goods.filter((item) => !item.fileId).map(itemText);
  const isMultiline = texts.some(({ text }) => text.includes("\n"));
  const length = texts.reduce((sum, { text }) => sum + text.length, 0);
  if (texts.length > MAX_IN_CHAT.items || length > MAX_IN_CHAT.length) {
    const content = `${texts.map(plain).join(isMultiline ? "\n---\n" : "\n")}\n`;
    const document = { name: `${order.sku}-${order.id}.txt`, bytes: Buffer.from(content) };
    return { text: t("order-goods-in-file", { count: texts.length }), document, buttons };
  }
  const activationCode = first && !second ? activationCodeOf(order, first) : undefined;
  return {
    text: lines(
      order.kind === "physical" && t("order-tracking"),
      (isMultiline ? paragraphs : lines)(...texts),
    ),
    photo: activationCode !== undefined && (await qrCode(activationCode)),
    buttons,
  };
}
