import { z } from "zod";
import { isLive } from "../../shop/accounts/account.js";
import { DAY_MS, SECOND_MS } from "../../shop/clock.js";
import { eventView, findEvent, listEvents } from "../../shop/events/read.js";
import { firstIdAt } from "../../shop/ids.js";
import { invalid, notFound } from "../../shop/refusal.js";
import { ApiError } from "../errors.js";
import { eventStream, HEARTBEAT_MS, MAX_STREAMS_PER_ACCOUNT, STREAM_TYPE } from "../event-stream.js";
import { headerOf } from "../exchange.js";
import { listOf, pageQuery, pageRequest, toBoundedList } from "../paging.js";
import { type Call, type Resource, route } from "../route.js";
import { eventSchema, eventType } from "../schemas/event.js";
import { shortText } from "../schemas/values.js";

const filters = z.object({
  type: z.array(eventType).max(20).optional().describe("One or several, joined by commas."),
  after: shortText.optional().describe("The id of the last event that you have: only later ones follow."),
});

/** Undefined for an event too old to be kept: every one that is left comes after it. */
async function positionAfter(
  { shop, settings, account }: Call<"key">,
  id: string,
): Promise<string | undefined> {
  const event = await findEvent(shop, id);
  if (event?.accountId === account.id) return String(event.seq);
  const oldestKept = firstIdAt("evt", shop.clock.now() - settings["events.keep_days"] * DAY_MS);
  if (/^evt_\w{20}$/.test(id) && id < oldestKept) return undefined;
  throw notFound("event");
}

const list = route({
  id: "listEvents",
  method: "GET",
  path: "/events",
  access: "key",
  summary: "List your events",
  description:
    "In the order in which they happened, with none skipped. To poll, pass the last id that you saw as `after`. A page ends early once it holds 10,000 items.",
  query: pageQuery.extend({
    ...filters.shape,
    order: z.enum(["asc", "desc"]).optional().describe("`desc` lists the newest first."),
  }),
  reply: listOf(eventSchema),
  errors: ["not_found"],
  async handle(call) {
    const { shop, account } = call;
    const { type: types, order = "asc", after } = call.query;
    if (after && order === "desc")
      throw invalid("after", "Use it with the oldest first, not with order=desc.");
    const page = pageRequest(call);
    if (after) page.after ??= await positionAfter(call, after);
    return toBoundedList(call, await listEvents(shop, account.id, { types, order }, page), {
      view: (event) => eventView(shop, event, isLive(account)),
      countItems: ({ data }) => ("items" in data && Array.isArray(data.items) ? data.items.length : 0),
      positionOf: (event) => String(event.seq),
    });
  },
});

const stream = route({
  id: "streamEvents",
  method: "GET",
  path: "/events/stream",
  access: "key",
  summary: "Follow your events as they happen",
  description: `Server-sent events: \`id\` and \`event\` are the event's id and type, and \`data\` is the whole event. It starts from now unless you resume. A comment is sent every ${HEARTBEAT_MS / SECOND_MS} seconds, and an account holds at most ${MAX_STREAMS_PER_ACCOUNT} streams. For a signed key the reply is signed as if its body were empty. A sealed key is refused.`,
  headers: { "Last-Event-ID": "Resume after this event. It wins over `after`." },
  query: filters,
  mediaType: STREAM_TYPE,
  errors: ["not_found"],
  async handle(call) {
    const { shop, account, holder, query } = call;
    if (holder.key.isSealed)
      throw new ApiError("forbidden", "A stream cannot be sealed. Poll GET /v1/events with this key.");
    const lastId = headerOf(call.exchange, "last-event-id") || query.after;
    if (lastId) return eventStream(call, { types: query.type, after: await positionAfter(call, lastId) });
    const [newest] = (await listEvents(shop, account.id, { order: "desc" }, { limit: 1 })).data;
    return eventStream(call, { types: query.type, after: newest && String(newest.seq) });
  },
});

export const events: Resource = {
  name: "Events",
  description: "What webhooks deliver, for those who would rather ask or listen.",
  routes: [list, stream],
};
