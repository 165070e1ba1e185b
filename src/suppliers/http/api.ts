import { randomBytes } from "node:crypto";
import { type Clock, SECOND_MS } from "../../shop/clock.js";
import { notSent } from "../answer.js";
import { asText, valueAt } from "../reply-values.js";
import { type Failure, type Reply, send } from "../send.js";
import type { Call, Config, Path } from "./config-schema.js";
import { buildRequest } from "./request.js";
import { UnfitValue, type Values } from "./template.js";

export interface Api {
  config: Config;
  url: string;
  key?: string;
  secret?: string;
  timeoutMs: number;
  clock: Clock;
}

export async function callApi(api: Api, call: Call, values: Values): Promise<Reply | Failure> {
  const nowMs = api.clock.now();
  try {
    const request = buildRequest(api.config, api.url, call, {
      ...values,
      key: api.key,
      secret: api.secret,
      basic_auth: Buffer.from(`${api.key ?? ""}:${api.secret ?? ""}`).toString("base64"),
      timestamp: String(Math.floor(nowMs / SECOND_MS)),
      timestamp_ms: String(nowMs),
      nonce: randomBytes(16).toString("hex"),
    });
    return await send(request, api.timeoutMs);
  } catch (error) {
    if (error instanceof UnfitValue) return notSent(error.message);
    throw error;
  }
}

/** The value at the first of the paths that holds one. */
export function pick(json: unknown, path: Path | undefined): unknown {
  const values = [path ?? []].flat().map((each) => valueAt(json, each));
  return values.find((value) => value !== undefined && value !== "");
}

export function pickText(json: unknown, path: Path | undefined): string | undefined {
  return asText(pick(json, path));
}

/** The supplier's own status and message, for a person. */
export function describeReply(reply: Reply, where: { status?: Path; message?: Path }): string {
  const status = pickText(reply.json, where.status) ?? "no status";
  const message = pickText(reply.json, where.message);
  return reply.quote(
    `The supplier answered ${status} (HTTP ${reply.httpStatus})${message ? `: ${message}` : "."}`,
  );
}
