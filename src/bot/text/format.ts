import { formatMoney, type Micros, negate } from "../../shop/money.js";
import { formatOffset, formatTime } from "../../shop/reports/calendar.js";
import type { Viewer } from "../context.js";

/** `$3.50`, `−$0.0035`. */
export const usd = (amount: Micros): string =>
  amount < 0 ? `−${usd(negate(amount))}` : `$${formatMoney(amount)}`;

export const signedUsd = (amount: Micros): string => (amount > 0 ? "+" : "") + usd(amount);

/** In the shop's time zone. */
export const when = ({ settings }: Viewer, timeMs: number): string =>
  formatTime(timeMs, settings["shop.time_zone"]);

/** Names the zone, because a buyer who has to act by then may live in another. */
export const deadline = (viewer: Viewer, timeMs: number): string =>
  `${when(viewer, timeMs)} ${formatOffset(timeMs, viewer.settings["shop.time_zone"])}`;
