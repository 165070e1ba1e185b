import type { IncomingMessage } from "node:http";
import qs from "qs";
import { ApiError } from "./errors.js";

const MAX_BODY_BYTES = 1024 * 1024;
export const MAX_DEPTH = 16;
const MAX_FORM_FIELDS = 5000;

export const NO_BYTES: Buffer = Buffer.alloc(0);
const UTF8 = new TextDecoder("utf-8", { fatal: true });

export interface ParsedBody {
  fields: Record<string, unknown>;
  /** Every value in a form is text. */
  isForm: boolean;
}

const malformed = (message: string): ApiError => new ApiError("malformed_request", message);
const tooLarge = (): ApiError => new ApiError("too_large", "A body may be at most 1 MB.");

/** What lies beyond the limit is let through and dropped, so that the caller gets to read the refusal. */
export function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const cutShort = (): void => reject(malformed("The body was cut short."));
    if (request.destroyed) return cutShort();
    if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) return reject(tooLarge());
    const chunks: Buffer[] = [];
    let sizeBytes = 0;
    request.on("data", (chunk: Buffer) => {
      sizeBytes += chunk.length;
      if (sizeBytes <= MAX_BODY_BYTES) chunks.push(chunk);
      else if (chunks.splice(0).length > 0) reject(tooLarge());
    });
    request.on("end", () => resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)));
    request.on("error", cutShort);
  });
}

export const isFormType = (contentType = ""): boolean =>
  contentType.toLowerCase().startsWith("application/x-www-form-urlencoded");

/** `curl -d` labels JSON as a form, so a body that opens with a brace is read as JSON whatever its label. */
export function parseBody(bytes: Buffer, contentType: string | undefined): ParsedBody {
  const text = decode(bytes).trim();
  if (!text) return { fields: {}, isForm: false };
  if (text[0] !== "{" && text[0] !== "[" && isFormType(contentType))
    return { fields: parseForm(text), isForm: true };
  if (contentType?.startsWith("multipart/"))
    throw malformed("Send JSON or application/x-www-form-urlencoded, not a multipart form.");
  return { fields: parseJson(text), isForm: false };
}

function decode(bytes: Buffer): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw malformed("The body is not UTF-8 text. Send it uncompressed, as JSON or a form.");
  }
}

function parseJson(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a secret.
    const place = /position \d+/.exec((error as Error).message)?.[0];
    throw malformed(`The body is not valid JSON${place ? `: see ${place}` : ""}.`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw malformed("The body must be a JSON object.");
  return value as Record<string, unknown>;
}

function parseForm(text: string): Record<string, unknown> {
  try {
    return qs.parse(text, {
      depth: MAX_DEPTH,
      strictDepth: true,
      parameterLimit: MAX_FORM_FIELDS,
      arrayLimit: MAX_FORM_FIELDS,
      throwOnLimitExceeded: true,
      plainObjects: true,
      decoder: (part) => decodeURIComponent(part.replaceAll("+", " ")),
    });
  } catch (error) {
    if (error instanceof URIError) throw malformed("The form is not percent-encoded UTF-8 text.");
    throw malformed(`A form holds at most ${MAX_FORM_FIELDS} fields, nested at most ${MAX_DEPTH} deep.`);
  }
}
