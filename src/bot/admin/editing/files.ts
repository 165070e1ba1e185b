import type { Item } from "../../../shop/catalog/product-draft.js";
import { storeFile, type Upload } from "../../../shop/catalog/stored-files.js";
import { SECOND_MS } from "../../../shop/clock.js";
import type { BotContext, BotTools } from "../../context.js";
import type { Answer, SentFile } from "../../forms/turn.js";
import { show } from "../../screens/show.js";
import { Objection } from "../../text/explain.js";
import { namingRows } from "./problems.js";

/** Telegram allows a chat about one message a second. */
const PROGRESS_EVERY_MS = 2 * SECOND_MS;
/** Fewer rows are saved before a message could be read. */
const ROWS_WORTH_PROGRESS = 2000;

export const fetchFile = async (tools: BotTools, { name, telegramId }: SentFile): Promise<Upload> => ({
  name,
  bytes: await tools.download(telegramId),
});

/** Copies a file from the chat into the shop, and returns its id there. */
export const keepFile = async (tools: BotTools, file: SentFile): Promise<string> =>
  storeFile(tools.shop, await fetchFile(tools, file));

export async function textIn(tools: BotTools, file: SentFile): Promise<string> {
  const { decodeText } = await import("../../../shop/text-decoding.js");
  return decodeText(await tools.download(file.telegramId));
}

/** Pasted, or in a file of any kind that the CLI reads. */
export async function itemsIn(tools: BotTools, ctx: BotContext, { text, file }: Answer): Promise<Item[]> {
  if (file?.kind === "photo") throw new Objection(ctx.t("admin-items-not-photo"));
  const { readPastedStock, readStock } = await import("../../../shop/catalog/files/read-stock.js");
  return namingRows(ctx, async () =>
    file ? readStock(await fetchFile(tools, file)) : readPastedStock(text),
  );
}

export async function itemsFile(name: string, items: Item[]): Promise<Upload> {
  const { writeStock } = await import("../../../shop/catalog/files/write.js");
  const { extension, text } = writeStock(items);
  return { name: `${name}.${extension}`, bytes: Buffer.from(text) };
}

/** Runs a long import while the tapped message counts along. The import neither waits for that nor fails with it. */
export async function withProgress<Result>(
  ctx: BotContext,
  work: (onProgress: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  let shown = Promise.resolve();
  let shownAt = 0;
  const result = await work((done, total) => {
    const now = ctx.shop.clock.now();
    if (total < ROWS_WORTH_PROGRESS || now - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = now;
    shown = shown
      .then(() => show(ctx, { text: ctx.t("admin-progress", { done, total }) }))
      .catch((error) => ctx.shop.log.warn({ err: error }, "An import's progress could not be shown"));
  });
  await shown;
  return result;
}
