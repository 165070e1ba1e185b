import { createHash, createHmac } from "node:crypto";

export const API_PATH = "/api/v1/upstream";
export const KEY_HEADER = "dujiao-next-api-key";
export const TIMESTAMP_HEADER = "dujiao-next-timestamp";
export const SIGNATURE_HEADER = "dujiao-next-signature";

interface Signed {
  method: string;
  /** Without the query. */
  path: string;
  timestamp: string;
  body: string | Buffer;
}

export function sign(secret: string, { method, path, timestamp, body }: Signed): string {
  const bodyHash = createHash("md5").update(body).digest("hex");
  return createHmac("sha256", secret).update([method, path, timestamp, bodyHash].join("\n")).digest("hex");
}
