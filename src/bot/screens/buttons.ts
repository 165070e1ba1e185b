import type { PageRequest } from "../../shop/page.js";
import type { Viewer } from "../context.js";
import { HOME } from "../routes.js";
import type { Text } from "../text/rich.js";
import { labelOf, type Route } from "./route.js";
import type { Button } from "./screen.js";

export const PAGE_SIZE = 8;
const MAX_COPY_LENGTH = 256;

export const homeButton = ({ t }: Viewer): Button => HOME.button(t("button-home"));

/** The last row of most screens: Back and Home. */
export function backRow<Args extends unknown[]>(viewer: Viewer, to: Route<Args>, ...args: Args): Button[] {
  return [to.button(viewer.t("button-back"), ...args), homeButton(viewer)];
}

/** Undefined when Telegram would refuse it. */
export const copyButton = (label: Text, text: string): Button | undefined =>
  text && text.length <= MAX_COPY_LENGTH ? { text: labelOf(label), copy_text: { text } } : undefined;

/** Undefined when Telegram would refuse the address, as it does `localhost`: put it in the text instead. */
export function linkButton(label: Text, url: string): Button | undefined {
  return URL.canParse(url) && new URL(url).hostname.includes(".") ? { text: labelOf(label), url } : undefined;
}

export function inColumns(buttons: Button[], columns: number): Button[][] {
  return Array.from({ length: Math.ceil(buttons.length / columns) }, (_, row) =>
    buttons.slice(row * columns, (row + 1) * columns),
  );
}

/** Pages count from 0. */
export const pageRequest = (page: number): PageRequest => ({
  limit: PAGE_SIZE,
  offset: Math.max(0, page) * PAGE_SIZE,
});

/** Previous and Next, where there is such a page. */
export function pagerRow(
  { t }: Viewer,
  page: number,
  hasNext: boolean,
  button: (label: Text, page: number) => Button,
): Button[] {
  return [
    ...(page > 0 ? [button(t("button-previous"), page - 1)] : []),
    ...(hasNext ? [button(t("button-next"), page + 1)] : []),
  ];
}

/** Opens Telegram's list of chats to send the link to. */
export const shareButton = ({ t }: Viewer, link: string | null): Button | undefined =>
  link ? linkButton(t("button-share"), `https://t.me/share/url?url=${encodeURIComponent(link)}`) : undefined;
