import type { IncomingMessage } from "node:http";
import busboy from "busboy";
import { ApiError, badRequest } from "./api-error.js";
import type { Upload } from "./call.js";
import { maxUploadBytes } from "./files.js";

/** The largest file, with room for the fields that travel beside it. */
const maxBodyBytes = maxUploadBytes + 1024 * 1024;

interface Form {
  values: Record<string, unknown>;
  uploads?: Map<string, Upload>;
}

/** Reads a JSON, URL-encoded or multipart body. */
export async function readForm(request: IncomingMessage): Promise<Form> {
  const body = await readBytes(request);
  const type = request.headers["content-type"] ?? "";
  if (body.length === 0) return { values: {} };
  try {
    if (type.startsWith("multipart/form-data")) return await parseMultipart(body, type);
    if (type.startsWith("application/json")) return { values: { ...JSON.parse(body.toString()) } };
    return { values: Object.fromEntries(new URLSearchParams(body.toString())) };
  } catch {
    throw badRequest("can't parse the request body");
  }
}

function readBytes(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // An oversized body is drained, so that its sender hears the refusal instead of a reset.
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBodyBytes) chunks.push(chunk);
    });
    request.on("error", reject);
    request.on("end", () => {
      if (size > maxBodyBytes) reject(new ApiError(413, "Request Entity Too Large"));
      else resolve(Buffer.concat(chunks));
    });
  });
}

function parseMultipart(body: Buffer, type: string): Promise<Form> {
  return new Promise((resolve, reject) => {
    const values: Record<string, unknown> = {};
    const uploads = new Map<string, Upload>();
    busboy({ headers: { "content-type": type }, defParamCharset: "utf8" })
      .on("field", (field, value) => {
        values[field] = value;
      })
      .on("file", (field, stream, { filename = "file" }) => {
        const chunks: Buffer[] = [];
        stream.on("data", (chunk: Buffer) => chunks.push(chunk));
        stream.on("end", () => uploads.set(field, { name: filename, bytes: Buffer.concat(chunks) }));
        stream.on("error", reject);
      })
      .on("error", reject)
      .on("close", () => resolve({ values, uploads }))
      .end(quoteFileNames(body));
  });
}

/** grammY leaves file names unquoted. Telegram reads one up to a semicolon; busboy would drop the part. */
function quoteFileNames(body: Buffer): Buffer {
  const text = body.toString("latin1");
  const header = `${text.slice(0, text.indexOf("\r\n"))}\r\ncontent-disposition:`;
  const parts = text
    .split(header)
    .map((part) =>
      part.replace(
        /^(form-data;name="[^"]*";filename=)([^";\r][^;\r]*)[^\r]*/,
        (_, start: string, name: string) => `${start}"${name.replace(/["\\]/g, "\\$&")}"`,
      ),
    );
  return Buffer.from(parts.join(header), "latin1");
}
