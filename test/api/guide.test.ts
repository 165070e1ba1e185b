import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ERRORS } from "../../src/api/errors.js";
import { signatureOf } from "../../src/api/keys/signing.js";
import { signRequest } from "../../src/client/index.js";
import { packagePath } from "../../src/package-path.js";
import { EVENT_TYPES } from "../../src/shop/events/emit.js";
import { apiDocument, runApi } from "../support/api.js";
import { givenProduct } from "../support/fixtures.js";

const read = (...path: string[]) => readFileSync(packagePath(...path), "utf8");
const guide = read("docs", "api.md");

const blocks = (language: string) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\`$`, "gms"))].map(([, code]) => code);
const quoted = (text: string) => [...text.matchAll(/`(.+?)`/g)].map(([, word]) => word);

test("the known answer is what the shop, the client and every example compute", () => {
  const vector = Object.fromEntries(
    blocks("text")[0]
      .split("\n")
      .map((line) => line.split(/ +/)),
  );
  const { secret, timestamp, nonce, method, path, body, signature } = vector;
  expect(signature).toBe("ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b");
  expect(signatureOf(secret, [timestamp, nonce, method, path], body)).toBe(signature);
  expect(signRequest(secret, vector)).toBe(signature);
  // Each example checks itself against the vector before it sends anything.
  for (const file of ["curl/order.sh", "node/order.mjs", "python/order.py", "php/order.php", "go/order.go"])
    expect(read("examples", file), file).toContain(signature);
});

test("it lists every error with its status and every event, and names no route that is not there", () => {
  const errors = [...guide.matchAll(/^\| (\d{3}) \|(.+?)\|/gm)].flatMap(([, status, codes]) =>
    quoted(codes).map((code) => `${status} ${code}`),
  );
  const known = Object.entries(ERRORS).map(([code, [status]]) => `${status} ${code}`);
  expect(errors.sort()).toEqual(known.sort());
  const events = [...guide.matchAll(/^\| (`\w+\.\w+`.*?)\|/gm)].flatMap(([, types]) => quoted(types));
  expect(events.sort()).toEqual([...EVENT_TYPES].sort());

  const routes = [...guide.matchAll(/`([A-Z]+) (\/v1[^`?]+)/g)];
  expect(routes).not.toEqual([]);
  for (const [route, method, path] of routes)
    expect(apiDocument.paths[path.replace("{sku}", "{id}")], route).toHaveProperty(method.toLowerCase());
});

test("its first order and its client program run as they are printed", async () => {
  const { shop, url, reseller } = await runApi();
  await givenProduct(shop, { keys: ["AAAA-1111", "BBBB-2222", "CCCC-3333"] });
  const env = { PATH: process.env.PATH, STALLKEEPER_URL: url, STALLKEEPER_KEY: (await reseller()).key };
  const run = async (program: string, ...args: string[]) =>
    (await promisify(execFile)(program, args, { env, cwd: packagePath() })).stdout;

  const replies = await run(
    "sh",
    "-c",
    blocks("sh").find((code) => code.startsWith("curl")),
  );
  expect(replies).not.toContain('"error"');
  const order = JSON.parse(replies.slice(replies.indexOf('{"id":"ord_')));
  expect(order).toMatchObject(JSON.parse(blocks("json")[0]));

  const source = pathToFileURL(packagePath("src", "client", "index.ts")).href;
  const program = blocks("js")[0].replace("stallkeeper/client", source);
  expect(await run(process.execPath, "--import", "tsx", "--input-type", "module", "--eval", program)).toBe(
    "GAME-60 3.50\ncompleted [ { text: 'CCCC-3333' } ]\n",
  );
});
