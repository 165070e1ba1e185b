import { expect, test } from "vitest";
import { parseConfig } from "../../src/config.js";
import { runDueChores } from "../../src/jobs/chores.js";
import { DAY_MS, HOUR_MS } from "../../src/shop/clock.js";
import { givenProduct, givenSettings } from "../support/fixtures.js";
import { fakeClock } from "../support/shop.js";
import { openSite } from "./site.js";

test("the scheduled chores delete uploads, spent forms and sessions, each once its time is up", async () => {
  const clock = fakeClock();
  const { shop, env, staff } = await openSite({ clock });
  await givenProduct(shop);
  await givenSettings(shop, { "backup.hours": 0 });
  await (await staff()).submit("/admin/products/GAME-60/stock", "upload", { items: "K-1" });

  async function keptAfter(ms: number) {
    clock.advance(ms);
    await runDueChores(shop, parseConfig(env), "test", new AbortController().signal);
    const kept = [];
    for (const table of ["uploads", "spentForms", "signInTokens"] as const)
      if (await shop.sql.selectFrom(table).select("expiresAt").executeTakeFirst()) kept.push(table);
    return kept;
  }

  expect(await keptAfter(0)).toEqual(["uploads", "spentForms", "signInTokens"]);
  expect(await keptAfter(2 * HOUR_MS)).toEqual(["spentForms", "signInTokens"]);
  expect(await keptAfter(DAY_MS)).toEqual(["signInTokens"]);
  expect(await keptAfter(13 * DAY_MS)).toEqual([]);
});
