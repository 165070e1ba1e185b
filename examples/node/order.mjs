// Places one order, with no dependency. `stallkeeper/client` does the same and more.
//   STALLKEEPER_URL=… STALLKEEPER_KEY=… [STALLKEEPER_SECRET=…] node order.mjs SKU EXTERNAL_ID
import assert from "node:assert/strict";
import { createHmac, randomUUID } from "node:crypto";

function sign(secret, timestamp, nonce, method, path, body) {
  return createHmac("sha256", secret).update([timestamp, nonce, method, path, body].join("\n")).digest("hex");
}

assert.equal(
  sign(
    "example-secret",
    "1767225600",
    "example-nonce-0001",
    "POST",
    "/v1/orders",
    '{"sku":"GAME-60","quantity":2}',
  ),
  "ea1c056709b05e1d8b27fec2e60a16264249a302cc1600a8be578267012e3e7b",
);

const { STALLKEEPER_URL: url, STALLKEEPER_KEY: key, STALLKEEPER_SECRET: secret } = process.env;
const [sku, externalId] = process.argv.slice(2);

// The same external_id gives the same order, so it is safe to run this again after a timeout.
const body = JSON.stringify({ sku, quantity: 1, external_id: externalId });
const headers = { "X-API-Key": key, "Content-Type": "application/json" };
if (secret) {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const nonce = randomUUID();
  const signature = sign(secret, timestamp, nonce, "POST", "/v1/orders", body);
  Object.assign(headers, { "X-Timestamp": timestamp, "X-Nonce": nonce, "X-Signature": signature });
}

const response = await fetch(`${url}/v1/orders`, {
  method: "POST",
  headers,
  body,
  signal: AbortSignal.timeout(30_000),
});
console.log(await response.text());
process.exitCode = response.ok ? 0 : 1;
