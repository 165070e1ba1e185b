import { readState, saveState } from "../../../shop/chat/states.js";
import type { Viewer } from "../../context.js";
import type { Ask } from "../../forms/ask.js";

/**
 * For a form's change that the shop cannot tell from a new one. When Telegram fails to take the answer,
 * the update is handled again, and then gets the first result back.
 */
export async function once<Result>(
  { shop, account }: Viewer,
  ask: Ask,
  change: () => Promise<Result>,
): Promise<Result> {
  const stateKey = `last-change:${account.id}`;
  const last = await readState<{ key: string; result: Result }>(shop, stateKey);
  if (last?.key === ask.key) return last.result;
  const result = await change();
  await saveState(shop, stateKey, { key: ask.key, result });
  return result;
}
