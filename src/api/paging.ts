import { timingSafeEqual } from "node:crypto";
import { z } from "zod";
import type { Page, PageRequest } from "../shop/page.js";
import { invalid } from "../shop/refusal.js";
import type { Access, Call } from "./route.js";

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 200;
/** A page ends early once its orders hold this many items. */
const ITEMS_PER_PAGE = 10_000;

export const pageQuery = z.object({
  limit: z
    .int()
    .min(1)
    .max(MAX_LIMIT)
    .optional()
    .describe(`How many to return: ${DEFAULT_LIMIT} by default.`),
  cursor: z.string().max(200).optional().describe("The `next_cursor` of the page before."),
});

const nextCursor = z.string().nullable().describe("Pass it as `cursor` for more. Null on the last page.");

export const listOf = <Entry extends z.ZodType>(
  entry: Entry,
): z.ZodObject<{ data: z.ZodArray<Entry>; next_cursor: typeof nextCursor }> =>
  z.object({ data: z.array(entry), next_cursor: nextCursor });

export interface List<T> {
  data: T[];
  next_cursor: string | null;
}

type ListCall = Call<Access, never, z.output<typeof pageQuery>>;

/** A cursor is signed for one account and one list, so a changed or borrowed one is refused. */
function cursorAt({ shop, account, exchange, params }: ListCall, after: string): string {
  const list = JSON.stringify([account?.id, exchange.route, params, after]);
  return `${after}.${shop.vault.digest("cursor", list).toString("base64url")}`;
}

export function pageRequest(call: ListCall): PageRequest {
  const { limit = DEFAULT_LIMIT, cursor } = call.query;
  if (cursor === undefined) return { limit };
  const after = cursor.slice(0, cursor.lastIndexOf("."));
  const [given, expected] = [Buffer.from(cursor), Buffer.from(cursorAt(call, after))];
  if (given.length === expected.length && timingSafeEqual(given, expected)) return { limit, after };
  throw invalid("cursor", "This is not a cursor of this list. Start again without one.");
}

export function toList<Row, View>(call: ListCall, page: Page<Row>, view: (row: Row) => View): List<View> {
  return { data: page.data.map(view), next_cursor: page.next === null ? null : cursorAt(call, page.next) };
}

/** For rows that carry goods: 200 orders of 10,000 keys each would make a reply that nobody can hold. */
export async function toBoundedList<Row, View>(
  call: ListCall,
  page: Page<Row>,
  rules: { view(row: Row): Promise<View>; countItems(view: View): number; positionOf(row: Row): string },
): Promise<List<View>> {
  const data: View[] = [];
  let { next } = page;
  let items = 0;
  for (const row of page.data) {
    const view = await rules.view(row);
    items += rules.countItems(view);
    if (data.push(view) < page.data.length && items >= ITEMS_PER_PAGE) {
      next = rules.positionOf(row);
      break;
    }
  }
  return toList(call, { data, next }, (view) => view);
}
