import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CONFIG_NAMES, parseConfig } from "../../src/config.js";
import { packagePath } from "../../src/package-path.js";
import { call } from "../faults/trade.js";
import { postgresUrl } from "../support/environment.js";
import { LISTENING, openShell } from "./shell.js";

it("holds what the CLI changes for the running shop's very next request", async () => {
  const { json, spawn, write } = await openShell();
  const [, url = ""] = await spawn("start").waitFor(LISTENING);
  const { id } = await json("account add Reseller");
  const { key, fingerprint } = await json(`key add ${id}`);
  const buy = async () => {
    const { body } = await call(url, key, "/orders", { sku: "K" });
    return body.error?.code ?? `${body.items[0].text} for ${body.total}`;
  };
  write("list.csv", "sku,name,price\nK,Key,3.50\n");
  write("keys.txt", "A\nB\nC\n");

  await json("catalog import list.csv");
  await json(`account credit ${id} 20 --reason Start`);
  expect(await buy()).toBe("out_of_stock");
  await json("stock import K keys.txt");
  expect(await buy()).toBe("A for 3.50");
  await json(`account price ${id} K 3`);
  expect(await buy()).toBe("B for 3.00");
  await json("setting set shop.maintenance on");
  expect(await buy()).toBe("maintenance");
  expect(await json("setting get shop.maintenance")).toEqual({ name: "shop.maintenance", value: "true" });
  await json(`account ban ${id}`);
  expect(await buy()).toBe("account_banned");
  await json(`key revoke ${fingerprint}`);
  expect(await buy()).toBe("invalid_key");
  await expect
    .poll(async () => (await json("key stats")).data, { timeout: 30_000 })
    .toMatchObject([{ fingerprint }]);
});

it.each(["SIGTERM", "SIGINT"] as const)("stops cleanly on %s", async (signal) => {
  const shop = (await openShell({ LOG_LEVEL: "info" })).spawn("start");
  await shop.waitFor(LISTENING);
  expect(await shop.stop(signal)).toBe(0);
  expect(shop.printed).toEqual({ stdout: expect.stringMatching(/"Stopped"}\n$/), stderr: "" });
});

it("lets no other user read its files, and says once that the generated secret must be kept", async () => {
  const { spawn, cwd } = await openShell({ SHOP_SECRET: "", DATABASE_URL: "" });
  const shop = spawn("start");
  await shop.waitFor(LISTENING);
  expect(shop.output().match(/Keep a copy of \S+shop-secret with your backups/g)).toHaveLength(1);
  const privateFiles = readdirSync(cwd).filter((name) => (statSync(join(cwd, name)).mode & 0o077) === 0);
  expect(privateFiles.sort()).toEqual(["shop-secret", "shop.sqlite", "shop.sqlite-shm", "shop.sqlite-wal"]);
});

it("gives one line for each bad setting, without its value", async () => {
  const { run } = await openShell({ PORT: "http", ADMIN_IDS: "@me", BOT_TOKEN: "hunter2" });
  const { code, stderr } = await run("start");
  expect(code).toBe(1);
  expect(
    stderr
      .trimEnd()
      .split("\n")
      .map((line) => line.split(":")[0]),
  ).toEqual(["BOT_TOKEN", "ADMIN_IDS", "PORT"]);
  expect(stderr).not.toContain("hunter2");
});

it("refuses a wrong secret with a sentence and no stack", async () => {
  const { json, run, env } = await openShell();
  await json("setting list");
  env.SHOP_SECRET = "another secret altogether";
  expect(await run("start")).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^SHOP_SECRET: .*\n$/),
  });
});

it.each(["utf8", "utf16le"] as const)("reads a .env that Windows saved as %s", async (encoding) => {
  const { json, write } = await openShell();
  write(
    ".env",
    Buffer.from('\ufeffPUBLIC_URL="https://shop.example.com/" \r\n# Магазин\r\nBOT_TOKEN=\r\n', encoding),
  );
  const { id } = await json("account add Owner");
  expect((await json(`account login-link ${id}`)).url).toMatch(/^https:\/\/shop\.example\.com\/login\//);
});

it("lists every variable in .env.example, with its true default", () => {
  const lines = [...readFileSync(packagePath(".env.example"), "utf8").matchAll(/^# ([A-Z_]+)=(.*)$/gm)];
  expect(lines.map(([, name]) => name).sort()).toEqual(CONFIG_NAMES.toSorted());
  expect(parseConfig(Object.fromEntries(lines.map(([, name, value]) => [name, value])))).toEqual(
    parseConfig({}),
  );
});

it("restores a backup, and moves only to a PostgreSQL URL", async () => {
  const { json, run } = await openShell();
  await json("account add Before");
  expect((await run("backup copy.sqlite")).stdout).toContain("SHOP_SECRET");
  await json("account add After");
  await json("restore copy.sqlite");
  expect((await json("account list")).data).toMatchObject([{ name: "Before" }]);
  expect((await run("move-to-postgres elsewhere")).stderr).toContain(postgresUrl ? "already" : "postgres://");
});
