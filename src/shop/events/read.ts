import type { Selectable } from "kysely";
import { prepared } from "../../db/prepared.js";
import type { Tables } from "../../db/tables/index.js";
import type { OrderSnapshot } from "../orders/change.js";
import { getOrder } from "../orders/order.js";
import { orderView } from "../orders/view.js";
import { isoTime, type Page, type PageRequest, readPage } from "../page.js";
import type { Reader, Shop } from "../shop.js";
import type { TopupSnapshot } from "../topups/announce.js";
import { getTopup } from "../topups/topup.js";
import { topupView } from "../topups/view.js";
import type { EventType } from "./emit.js";

export type ShopEvent = Selectable<Tables["events"]>;

export interface EventView {
  id: string;
  type: EventType;
  timestamp: string;
  livemode: boolean;
  data: object;
}

const selectEvent = prepared((sql, { id }: { id: string }) =>
  sql.selectFrom("events").selectAll().where("id", "=", id),
);

/** Undefined once it has been pruned. */
export const findEvent = async (reader: Reader, id: string): Promise<ShopEvent | undefined> =>
  (await selectEvent(reader.sql, { id }))[0];

/** An account's events in the order of their commits. A page's `after` is an event's `seq`. */
export function listEvents(
  reader: Reader,
  accountId: string,
  filter: { types?: EventType[]; order: "asc" | "desc" },
  page: PageRequest,
): Promise<Page<ShopEvent>> {
  let query = reader.sql.selectFrom("events").selectAll().where("accountId", "=", accountId);
  if (filter.types?.length) query = query.where("type", "in", filter.types);
  return readPage(query, "seq", filter.order, page);
}

/** Goods are attached here, as the event is sent: they are never stored in it. */
export async function eventView(shop: Shop, event: ShopEvent, livemode: boolean): Promise<EventView> {
  const { id, type } = event;
  let data: object = JSON.parse(event.dataJson);
  if (type.startsWith("order.")) {
    const snapshot = data as OrderSnapshot;
    data = await orderView(shop, { ...(await getOrder(shop, snapshot.id)), ...snapshot });
  } else if (type.startsWith("topup.")) {
    const snapshot = data as TopupSnapshot;
    data = topupView(shop, { ...(await getTopup(shop, snapshot.id)), ...snapshot }, livemode);
  }
  return { id, type, timestamp: isoTime(event.createdAt), livemode, data };
}
