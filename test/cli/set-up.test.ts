import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Api } from "grammy";
import { expect, it, onTestFinished } from "vitest";
import { readEnvFile } from "../../src/cli/env-file.js";
import { startTelegram } from "../../src/demo/telegram/server.js";
import { openShell } from "./shell.js";

const ADDRESS = `0x${"12".repeat(20)}`;
const NOWHERE = "http://127.0.0.1:9";

async function withTelegram(extra: Record<string, string> = {}) {
  const telegram = await startTelegram();
  onTestFinished(() => telegram.close());
  return { telegram, ...(await openShell({ TELEGRAM_API_ROOT: telegram.apiRoot, ...extra })) };
}

it("writes a private .env, and keeps what an existing one has", async () => {
  const { json, write, cwd, telegram } = await withTelegram();
  const file = join(cwd, ".env");
  await json(`init --token ${telegram.token} --owner 7,8`);
  expect(readEnvFile(file)).toEqual({ BOT_TOKEN: telegram.token, ADMIN_IDS: "7,8" });

  write(".env", Buffer.from("\ufeff# Mine\r\nADMIN_IDS=1\r\nHOST=localhost\r\n", "utf16le"));
  await json(`init --owner 9 --bsc-address ${ADDRESS} --set TON_API_KEY=a#b$&`);
  expect(readFileSync(file, "utf8")).toBe(
    `# Mine\nADMIN_IDS=9\nHOST=localhost\nBSC_ADDRESS=${ADDRESS}\nTON_API_KEY='a#b$&'\n`,
  );
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

it("loses no variable of a .env that was edited by hand", async () => {
  const { write, cwd } = await openShell();
  const lines = [
    "  ",
    "A=1",
    "  # Mine",
    "\tB = two words  # note",
    "export C=a#b=c",
    'D="C:\\new # x" # note',
    "E= # none",
  ];
  write(".env", lines.join("\r\n"));
  expect(readEnvFile(join(cwd, ".env"))).toEqual({
    A: "1",
    B: "two words",
    C: "a#b=c",
    D: "C:\\new # x",
    E: "",
  });
});

it("names each line of a .env that it cannot read, and repeats no value", async () => {
  const { write, run } = await openShell();
  write(".env", 'HOST=localhost\n123:hunter2\nTON_API_KEY="hunter2\nTRON_API_KEY=“hunter2”\n');
  const { code, stdout } = await run("doctor --json");
  expect([code, stdout]).toEqual([1, expect.not.stringContaining("hunter2")]);
  expect(JSON.parse(stdout).checks).toMatchObject(
    [2, 3, 4].map((line) => ({ name: `.env, line ${line}`, status: "failed" })),
  );
});

it("writes nothing when an answer is wrong", async () => {
  const { run, cwd } = await withTelegram();
  expect((await run("init --token 1:wrong")).stderr).toMatch(/^BOT_TOKEN: Telegram rejects/);
  expect((await run("init --bsc-address 0x12")).stderr).toMatch(/^BSC_ADDRESS: /);
  expect((await run("init")).stderr).toContain("--token");
  expect(existsSync(join(cwd, ".env"))).toBe(false);
});

it("passes a sound shop, and tells of Telegram's rule on Stars", async () => {
  const { run, env, telegram, write } = await withTelegram({ ADMIN_IDS: "7" });
  env.BOT_TOKEN = telegram.token;
  write(".env", "TRON_ADRESS=T\n");
  const { code, stdout } = await run("doctor");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ok +telegram +No webhook is set/m);
  expect(stdout).toMatch(/^warning +\.env +The shop does not use TRON_ADRESS/m);
  expect(stdout).toMatch(/^warning +stars +Telegram's terms allow only Stars.*bot\.stars_only/m);
});

it("names each service that fails, and no credential", async () => {
  const { run, json } = await withTelegram({
    BOT_TOKEN: "1:wrong-token",
    TRON_ADDRESS: "TJRabPrwbZy45sbavfcjinPJC18kjpRTv8",
    TRON_API_URL: `${NOWHERE}/path-key`,
  });
  await json(`supplier add cards --type dujiao --url ${NOWHERE} --key supplier-key --secret supplier-secret`);
  const { code, stdout } = await run("doctor --json");
  const failures = JSON.parse(stdout).checks.filter(({ status }) => status === "failed");
  expect(failures.map(({ name }) => name)).toEqual(["telegram", "tron", "prices", "supplier cards"]);
  expect(code).toBe(1);
  expect(stdout).not.toMatch(/wrong-token|path-key|supplier-(key|secret)/);
});

it("runs the stand-in for Telegram alone, and names a port that is taken", async () => {
  const { spawn, run } = await openShell();
  const standIn = spawn("telegram --port 0");
  const [, apiRoot = "", port, token = "", owner = ""] = await standIn.waitFor(
    /ROOT=(.*:(\d+))\nBOT_TOKEN=(.*)\nADMIN_IDS=(.*)/,
  );
  expect((await new Api(token, { apiRoot }).sendMessage(owner, "Hi")).chat.first_name).toBe("Admin");
  expect((await run(`telegram --port ${port}`)).stderr).toContain(`Port ${port} is in use`);
  expect(await standIn.stop()).toBe(0);
});
