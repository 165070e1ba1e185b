import { execFile, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../src/package-path.js";
import { runApi } from "../support/api.js";
import { balanceOf, givenProduct } from "../support/fixtures.js";

const { PATH } = process.env;

test.for([
  ["curl/order.sh", "sh"],
  ["node/order.mjs", process.execPath],
  ["python/order.py", "python3"],
])("%s buys once, with a plain or a signed key, and fails on a refusal", async ([file, program]) => {
  const { shop, url, reseller } = await runApi();
  await givenProduct(shop, { keys: ["FIRST", "SECOND"] });
  const order = ({ key, secret }, externalId: string) =>
    new Promise<{ exitCode; reply }>((resolve, reject) => {
      const env = { PATH, STALLKEEPER_URL: url, STALLKEEPER_KEY: key, STALLKEEPER_SECRET: secret };
      const args = [packagePath("examples", file), "GAME-60", externalId];
      execFile(program, args, { env }, (error, stdout) =>
        stdout ? resolve({ exitCode: error?.code ?? 0, reply: JSON.parse(stdout) }) : reject(error),
      );
    });
  const bought = (text: string) => ({ exitCode: 0, reply: { status: "completed", items: [{ text }] } });

  const [plain, signed] = [await reseller(), await reseller("100", { isSigned: true })];
  expect(await order(plain, "inv-1")).toMatchObject(bought("FIRST"));
  expect(await order(signed, "счёт-1")).toMatchObject(bought("SECOND"));
  expect(await order(signed, "счёт-1")).toMatchObject(bought("SECOND"));
  expect(await balanceOf(shop, signed)).toBe("96.50");
  const refused = await order(signed, "inv-2");
  expect(refused.reply.error.code).toBe("out_of_stock");
  expect(refused.exitCode).not.toBe(0);
});

test("python/webhook.py takes the shop's deliveries, across a rotation, and no forged one", async () => {
  const { reseller } = await runApi({}, { WEBHOOK_ALLOW_PRIVATE: "true" });
  const buyer = await reseller();
  const rotate = async () => (await buyer.post("/developer/webhook/rotate-secret")).body.secret;
  const receiver = spawn("python3", [packagePath("examples", "python", "webhook.py"), "0"], {
    env: { PATH, STALLKEEPER_WEBHOOK_SECRET: await rotate() },
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(() => void receiver.kill());
  const lines = createInterface(receiver.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  const url = await nextLine();
  await buyer.post("/developer/webhook", { url });
  await rotate();

  const { event_id } = (await buyer.post("/developer/webhook/test")).body;
  expect(await nextLine()).toBe(`${event_id} webhook.test`);
  const headers = {
    "webhook-id": event_id,
    "webhook-timestamp": String(Math.floor(Date.now() / 1000)),
    "webhook-signature": "v1,AAAA",
  };
  expect((await fetch(url, { method: "POST", headers, body: "{}" })).status).toBe(401);
});
