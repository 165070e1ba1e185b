import { Refusal } from "../../../shop/refusal.js";
import type { Method, PayAsset } from "../../../shop/topups/methods.js";
import { type OfferedMethod, offeredMethods, railOf } from "../../../shop/topups/offered.js";
import type { Viewer } from "../../context.js";
import type { Ask } from "../../forms/ask.js";
import type { Screen } from "../../screens/screen.js";
import { join, paragraphs, type Text } from "../../text/rich.js";

/** Telegram's terms allow only Stars in a bot, so the operator can keep the other methods to the API and the web. */
export const isShownInBot = ({ settings }: Viewer, method: Method): boolean =>
  method === "stars" || !settings["bot.stars_only"];

export function methodName({ shop, t }: Viewer, method: Method): Text {
  if (method === "stars" || method === "manual") return t(`topup-method-${method}`);
  return railOf(shop, method)?.network ?? method;
}

/** Asks how to pay, and in which asset if the method has several. */
export function askMethod(
  viewer: Viewer,
  ask: Ask,
  heading: Pick<Screen, "text" | "buttons">,
): OfferedMethod & { asset: PayAsset } {
  const { shop, settings, t } = viewer;
  const offered = offeredMethods(shop, settings).filter(
    (one) => one.isEnabled && isShownInBot(viewer, one.method),
  );
  if (offered.length === 0)
    throw new Refusal("method_disabled", "No way to pay is set up.", { reason: "no_methods" });
  const choices = offered.map(({ method, rail, assets }) => ({
    label: join([methodName(viewer, method), rail && assets.join(", ")], " · "),
    value: method,
  }));
  const method = ask.choice(
    "method",
    { ...heading, text: paragraphs(heading.text, t("topup-ask-method")) },
    choices,
  );
  const chosen = offered.find((one) => one.method === method) as OfferedMethod;
  const [only, another] = chosen.assets;
  if (only && !another) return { ...chosen, asset: only };
  const assets = chosen.assets.map((value) => ({ label: value, value }));
  const prompt = t("topup-ask-asset", { network: methodName(viewer, method) });
  return { ...chosen, asset: ask.choice("asset", prompt, assets, assets.length) };
}
