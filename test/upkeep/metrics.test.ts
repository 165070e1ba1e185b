import { expect, it } from "vitest";
import { transact } from "../../src/shop/shop.js";
import { scanRail } from "../../src/shop/topups/scan.js";
import { enqueue } from "../../src/shop/work/jobs.js";
import { createMetrics } from "../../src/upkeep/metrics.js";
import { givenAccount } from "../support/fixtures.js";
import { scriptedRail } from "../support/scripted-rail.js";
import { fakeClock, testShop } from "../support/shop.js";

it("reports requests since the start, and the shop's state at each scrape", async () => {
  const clock = fakeClock();
  const chain = scriptedRail(clock);
  const shop = await testShop({ clock, rails: [chain.rail] });
  const metrics = createMetrics(shop);
  metrics.observeRequest("POST /orders", 201, 3);
  expect((await metrics.render()).contentType).toContain("text/plain");

  metrics.observeRequest("POST /orders", 201, 30);
  await givenAccount(shop, "12.34");
  chain.pay("50");
  await scanRail(shop, chain.rail);
  chain.state.isDown = true;
  await scanRail(shop, chain.rail);
  await transact(shop, (tx) => enqueue(tx, "order.paid", { orderId: "ord_1" }));
  clock.advance(90_000);

  expect((await metrics.render()).body.split("\n")).toEqual(
    expect.arrayContaining([
      'stallkeeper_requests_total{route="POST /orders",status="201"} 2',
      'stallkeeper_request_duration_seconds_sum{route="POST /orders"} 0.03',
      'stallkeeper_waiting{what="unclaimed_transfers"} 1',
      'stallkeeper_jobs_due{kind="order.paid"} 1',
      'stallkeeper_jobs_delay_seconds{kind="order.paid"} 90',
      'stallkeeper_rail_failures{method="tron"} 1',
      'stallkeeper_owed_usd{direction="to_customers"} 12.34',
      "stallkeeper_backup_timestamp_seconds 0",
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );
});
