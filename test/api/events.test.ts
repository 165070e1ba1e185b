import { expect, onTestFinished, test } from "vitest";
import { HEARTBEAT_MS, MAX_STREAMS_PER_ACCOUNT } from "../../src/api/event-stream.js";
import { revokeKey } from "../../src/shop/accounts/key-changes.js";
import { eventually, expectToFit, runApi } from "../support/api.js";
import { CLI, givenProduct } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";

async function listen(client, query = "", headers = {}) {
  const leaving = new AbortController();
  onTestFinished(() => leaving.abort());
  const response = await client.open("GET", `/events/stream${query}`, undefined, {
    headers,
    signal: leaving.signal,
  });
  let text = "";
  const read = async () => {
    for await (const part of response.body.pipeThrough(new TextDecoderStream())) text += part;
    return "ended";
  };
  const events = () =>
    [...text.matchAll(/^id: (.+)\nevent: (.+)\ndata: (.+)\n\n/gm)].map(([, id, type, data]) => {
      const event = JSON.parse(data);
      expectToFit(["components", "schemas", "Event"], event);
      expect(event).toMatchObject({ id, type });
      return event;
    });
  const done = read().catch(() => "cut off");
  return { status: response.status, events, done, text: () => text, leave: () => leaving.abort() };
}

const spend = (client, amount: number) => client.post("/balance/consume", { amount });
const deltas = (events) => events.map((event) => event.data.delta);

test("the list is polled from the last event seen", async () => {
  const { reseller } = await runApi();
  const [buyer, other] = [await reseller(), await reseller()];
  for (const amount of [1, 2]) await spend(buyer, amount);
  const all = (await buyer.get("/events")).body.data;
  expect(deltas(all)).toEqual(["100.00", "-1.00", "-2.00"]);
  expect(deltas((await buyer.get(`/events?after=${all[1].id}`)).body.data)).toEqual(["-2.00"]);
  expect(deltas((await buyer.get("/events?order=desc&limit=1")).body.data)).toEqual(["-2.00"]);
  expect((await buyer.get(`/events?after=evt_${"0".repeat(20)}`)).body.data).toEqual(all);
  expect((await other.get(`/events?after=${all[1].id}`)).outcome).toBe("404 not_found");
  expect((await other.get("/events/stream", { headers: { "last-event-id": all[1].id } })).status).toBe(404);
});

test("a stream starts from now, and resumes with nothing lost or repeated", async () => {
  const { shop, reseller } = await runApi();
  await givenProduct(shop, { keys: 1 });
  const [buyer, other] = [await reseller("1000"), await reseller()];
  const first = await listen(buyer);
  await spend(other, 9);
  await spend(buyer, 2);
  await eventually(() => deltas(first.events())).toEqual(["-2.00"]);
  first.leave();

  await Promise.all(Array.from({ length: 120 }, () => spend(buyer, 1)));
  const lastId = first.events()[0].id;
  const resumed = await listen(buyer, "", { "last-event-id": lastId });
  const orders = await listen(buyer, "?type=order.placed");
  await buyer.post("/orders", { sku: "GAME-60" });
  await eventually(resumed.events).toHaveLength(122);
  expect(resumed.events()).toEqual((await buyer.get(`/events?limit=200&after=${lastId}`)).body.data);
  await eventually(orders.events).toMatchObject([{ data: { items: [{ text: "GAME-60-1" }] } }]);
});

test("a stream beats while idle, and ends when its key is revoked or the shop stops", async () => {
  const clock = fakeClock();
  const { shop, reseller, keyFor, stop } = await runApi({ clock });
  const buyer = await reseller();
  const second = await keyFor(buyer, { isSigned: true });
  const [revoked, kept] = [await listen(buyer), await listen(second)];
  clock.advance(HEARTBEAT_MS);
  await eventually(kept.text).toContain(": heartbeat");
  await revokeKey(shop, CLI, buyer.fingerprint);
  await spend(second, 1);
  expect([await revoked.done, revoked.events()]).toEqual(["ended", []]);
  await eventually(kept.events).toHaveLength(1);
  await stop();
  expect(await kept.done).toBe("ended");
});

test("an account holds only so many streams, and closing one makes room", async () => {
  const { reseller } = await runApi();
  const buyer = await reseller();
  const streams = await Promise.all(Array.from({ length: MAX_STREAMS_PER_ACCOUNT }, () => listen(buyer)));
  expect((await buyer.get("/events/stream")).outcome).toBe("429 rate_limited");
  expect((await listen(await reseller())).status).toBe(200);
  streams[0].leave();
  await eventually(async () => (await listen(buyer)).status).toBe(200);
});
