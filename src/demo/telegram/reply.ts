import type { ServerResponse } from "node:http";
import { ApiError } from "./api-error.js";

export function replyJson(response: ServerResponse, status: number, value: unknown): void {
  const body = JSON.stringify(value);
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(body),
  });
  response.end(body);
}

export function replyError(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const { code, message, retryAfterSeconds } =
    error instanceof ApiError ? error : new ApiError(500, `Internal Server Error: ${error}`);
  const parameters = retryAfterSeconds === undefined ? undefined : { retry_after: retryAfterSeconds };
  replyJson(response, code, { ok: false, error_code: code, description: message, parameters });
}
