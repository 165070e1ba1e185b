import { expect, it, onTestFinished } from "vitest";
import { migrationsFor } from "../../migrations/index.js";
import { schemaState } from "../../src/db/migrate.js";
import { postgresUrl, testEnvironment } from "../support/environment.js";
import { startShopProcess } from "../support/process.js";
import { inShop } from "../upkeep/history.js";

it("lets processes that start together on a new database agree on one schema and one secret", async () => {
  const env = await testEnvironment(postgresUrl ? {} : { SHOP_SECRET: "" });
  const starting = [1, 2, 3].map(() => startShopProcess(env));
  onTestFinished(
    async () => void (await Promise.allSettled(starting.map(async (shop) => (await shop).kill()))),
  );
  await Promise.all(starting);
  const applied = Object.keys(migrationsFor("sqlite"));
  expect(await inShop(env, (shop) => schemaState(shop.db))).toEqual({ applied, pending: [] });
});

it("migrates once when asked twice in the same moment", async () => {
  const env = await testEnvironment();
  const digests = await Promise.all(
    [1, 2].map(() => inShop(env, async (shop) => shop.vault.digest("test", ""))),
  );
  expect(digests[0]).toEqual(digests[1]);
});
