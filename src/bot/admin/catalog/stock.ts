import { getProduct, type Product } from "../../../shop/catalog/product.js";
import type { Item } from "../../../shop/catalog/product-draft.js";
import { addStock, exportStock, type StockImport, withdrawStock } from "../../../shop/catalog/stock.js";
import type { BotContext, BotTools, Viewer } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import { backRow } from "../../screens/buttons.js";
import { onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { send } from "../../screens/show.js";
import { Objection } from "../../text/explain.js";
import { code, paragraphs, type Rich, type Text } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { itemsFile, itemsIn, withProgress } from "../editing/files.js";
import { once } from "../editing/once.js";
import { ADD_STOCK, PRODUCT, STOCK } from "../routes.js";

const EXPORT = route("a.stock.export", String);
const WITHDRAW = route("a.stock.withdraw", String);
const SAMPLE_LENGTH = 500;

export function stock(handlers: Handlers, tools: BotTools): void {
  const keepers = onlyFor(handlers, "stock");
  onTap(keepers, STOCK, (ctx, id) => stockScreen(ctx, id));

  onForm(keepers, ADD_STOCK, async (ctx, ask, id) => {
    const { shop, actor } = ctx;
    ask.cancelTo(PRODUCT, id);
    const items = await askItems(tools, ctx, ask, await getProduct(shop, id));
    const { added, duplicates } = await withProgress(ctx, (onProgress) =>
      addStock(shop, actor, id, items, { onProgress }),
    );
    return stockScreen(ctx, id, ctx.t("admin-stock-added", { added, duplicates }));
  });

  onTap(keepers, EXPORT, async (ctx, id) => {
    const items = await exportStock(ctx.shop, ctx.actor, id);
    if (items.length === 0) return STOCK.to(id);
    return {
      text: ctx.t("admin-stock-exported", { count: items.length }),
      document: await itemsFile((await getProduct(ctx.shop, id)).sku, items),
      buttons: [backRow(ctx, STOCK, id)],
      keep: true,
    };
  });

  onForm(keepers, WITHDRAW, async (ctx, ask, id) => {
    const { t } = ctx;
    ask.cancelTo(STOCK, id);
    const product = await getProduct(ctx.shop, id);
    if (!product.stock) return STOCK.to(id);
    const ways = ["count", "named"].map((value) => ({ label: t(`admin-withdraw-${value}`), value }));
    const all = { label: t("admin-all", { amount: product.stock }), value: String(product.stock) };
    const which =
      ask.choice("way", t("admin-withdraw-ask"), ways) === "count"
        ? {
            count: ask.whole("count", t("admin-ask-how-many"), {
              min: 1,
              max: product.stock,
              choices: [all],
            }),
          }
        : { items: await itemsIn(tools, ctx, ask.any("items", t("admin-withdraw-which"))) };
    ask.confirm(
      t("admin-withdraw-confirm", { count: which.count ?? which.items.length, name: product.name }),
    );
    const count = await once(ctx, ask, () => withdraw(ctx, product, which));
    // As a message of its own, so that the buttons come below the file.
    return { ...(await stockScreen(ctx, id, t("admin-withdrawn", { count }))), keep: true };
  });
}

/** The file goes out before anything is removed. If some of it sells in between, a corrected one follows. */
async function withdraw(
  ctx: BotContext,
  { id, sku }: Product,
  which: { count: number } | { items: Item[] },
): Promise<number> {
  const handOver = async (items: Item[], note?: Text): Promise<void> => {
    const text = paragraphs(note, ctx.t("admin-withdraw-file", { count: items.length }));
    await send(ctx, {
      text,
      document: items.length > 0 && (await itemsFile(`${sku}-withdrawn`, items)),
      keep: true,
    });
  };
  let handedOver = 0;
  const removed = await withdrawStock(ctx.shop, ctx.actor, id, which, (items) => {
    handedOver = items.length;
    return handOver(items);
  });
  if (removed.length < handedOver) await handOver(removed, ctx.t("admin-withdraw-sold"));
  return removed.length;
}

async function stockScreen(viewer: Viewer, id: string, news?: Text): Promise<Screen> {
  const { t } = viewer;
  const { name, stock: count } = await getProduct(viewer.shop, id);
  return {
    text: paragraphs(news, t("admin-stock-count", { name, count: count ?? "∞" })),
    buttons: [
      ADD_STOCK.button(t("admin-add-stock"), id),
      count ? [EXPORT.button(t("admin-export"), id), WITHDRAW.button(t("admin-withdraw"), id)] : [],
      backRow(viewer, PRODUCT, id),
    ],
  };
}

/** Telegram cuts a long paste into several messages, so text goes on being gathered until Save is tapped. */
async function askItems(tools: BotTools, ctx: BotContext, ask: Ask, product: Product): Promise<Item[]> {
  const { t } = ctx;
  const choices = [{ label: t("admin-save"), value: "save" }];
  let answer = ask.any("items", t("admin-stock-ask", { name: product.name }));
  let [filed, pasted]: [Item[], string] = [[], ""];
  const all = async (): Promise<Item[]> =>
    filed.concat(pasted ? await itemsIn(tools, ctx, { text: pasted }) : []);
  const previewOfAll = async (): Promise<Rich> => {
    const items = await all();
    return preview(ctx, items, await addStock(ctx.shop, ctx.actor, product.id, items, { dryRun: true }));
  };
  for (let part = 1; ; part++) {
    if (answer.file) filed = filed.concat(await itemsIn(tools, ctx, answer));
    else if (answer.text) pasted += `${answer.text}\n`;
    else throw new Objection(t("form-wants-text"));
    answer = await ask.lazily(`more-${part}`, previewOfAll, { choices });
    if (answer.isTapped) return all();
  }
}

function preview({ t }: Viewer, items: Item[], { added, duplicates, duplicatePositions }: StockImport): Rich {
  const positions = duplicatePositions.join(", ") + (duplicates > duplicatePositions.length ? "…" : "");
  return paragraphs(
    t("admin-stock-preview", {
      added,
      sample: code([...(items[0]?.text ?? "")].slice(0, SAMPLE_LENGTH).join("")),
    }),
    duplicates > 0 && t("admin-stock-duplicates", { duplicates, positions }),
    t("admin-stock-more"),
  );
}
