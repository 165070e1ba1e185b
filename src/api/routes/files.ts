import { pipeline } from "node:stream/promises";
import { create as attachment } from "content-disposition";
import { fileOfLink, type StoredFile, streamFile } from "../../shop/catalog/stored-files.js";
import { ApiError } from "../errors.js";
import { type Exchange, headerOf } from "../exchange.js";
import { Reply, type Stream } from "../reply.js";
import { type Resource, route } from "../route.js";

const BYTES_TYPE = "application/octet-stream";

/** A range that cannot be read, or several at once, get the whole file, as HTTP allows. */
function rangeOf(
  exchange: Exchange,
  file: StoredFile,
  etag: string,
): { start: number; end: number } | undefined {
  if ((headerOf(exchange, "if-range") ?? etag) !== etag) return undefined;
  const ranges = exchange.request.range(file.sizeBytes, { combine: true });
  if (ranges === -1) {
    throw new ApiError("range_not_satisfiable", `The file has ${file.sizeBytes} bytes.`, undefined, {
      "Content-Range": `bytes */${file.sizeBytes}`,
    });
  }
  return typeof ranges === "object" && ranges.type === "bytes" && ranges.length === 1 ? ranges[0] : undefined;
}

const download = route({
  id: "downloadFile",
  method: "GET",
  path: "/files/{token}",
  params: { token: "From an item's `file.url`." },
  access: "public",
  summary: "Download a file that you bought",
  description: "The link is the permission, and lasts an hour.",
  headers: {
    Range: "One range of bytes, such as `bytes=1000-`, to resume a download. It is answered with 206.",
  },
  mediaType: BYTES_TYPE,
  errors: ["range_not_satisfiable"],
  async handle({ shop, exchange, params }) {
    const file = await fileOfLink(shop, params.token);
    const etag = `"${file.id}"`;
    const range = rangeOf(exchange, file, etag);
    const { start, end } = range ?? { start: 0, end: file.sizeBytes - 1 };
    const write: Stream = (response) => pipeline(streamFile(shop, file, start, end), response);
    return new Reply(range ? 206 : 200, write, BYTES_TYPE, {
      "Content-Disposition": attachment(file.name),
      "Content-Length": String(end - start + 1),
      "Accept-Ranges": "bytes",
      "X-Content-Type-Options": "nosniff",
      ETag: etag,
      ...(range && { "Content-Range": `bytes ${start}-${end}/${file.sizeBytes}` }),
    });
  },
});

export const files: Resource = {
  name: "Files",
  description: "Goods of the kind `file` arrive as links.",
  routes: [download],
};
