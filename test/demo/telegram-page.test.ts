import { request } from "undici";
import { afterAll, expect, it } from "vitest";
import { startTelegram } from "../../src/demo/telegram/server.js";

const telegram = await startTelegram();
afterAll(() => telegram.close());

async function post(path: string, fields: object, headers = {}) {
  const { statusCode, body } = await request(telegram.pageUrl + path, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(fields),
  });
  await body.dump();
  return statusCode;
}

it("serves the page and everything it loads", async () => {
  const page = await (await fetch(telegram.pageUrl)).text();
  const names = new Set(page.match(/[\w-]+\.(js|css)\b/g));
  for (const name of names) {
    const response = await fetch(telegram.pageUrl + name);
    expect(response.status, name).toBe(200);
    for (const [, imported = ""] of (await response.text()).matchAll(/from "\.\/(.+)"/g)) names.add(imported);
  }
  expect(names).toContain("rich-text.js");
});

it("writes as the chosen persona, in the chosen language, and streams their chat", async () => {
  await post("language?as=1002", { code: "zh-hans" });
  await post("send?as=1002", { text: "你好" });
  expect(telegram.messages(1002)).toMatchObject([{ text: "你好", from: { language_code: "zh-hans" } }]);
  const stream = (await fetch(`${telegram.pageUrl}events?as=1002`)).body?.getReader();
  expect(Buffer.from((await stream?.read())?.value ?? []).toString()).toContain('"text":"你好"');
  await stream?.cancel();
});

it("refuses another site and an unknown persona", async () => {
  expect(await post("send?as=1000", { text: "/credit" }, { origin: "https://shop.invalid" })).toBe(403);
  expect(await post("send?as=1000", { text: "/credit" }, { host: "shop.invalid" })).toBe(403);
  expect(await post("send?as=7", { text: "/credit" })).toBe(404);
  expect(telegram.messages(1000)).toEqual([]);
});
