import busboy from "busboy";
import type { Request } from "express";
import { MAX_FILE_BYTES } from "../../shop/catalog/stored-files.js";
import { Refusal } from "../../shop/refusal.js";
import { Submission } from "./submission.js";

const MAX_FORM_BYTES = 2_000_000;
const MAX_FILES = 2;
const MAX_FIELDS = 200;

const tooLarge = (): Refusal =>
  new Refusal("too_large", "This is too much to send at once: at most 2 MB of text, or 50 MB a file.");
const unreadable = (): Refusal =>
  new Refusal("invalid_request", "The form did not arrive whole. Go back and send it again.");

export async function readForm(request: Request, takesFiles = false): Promise<Submission> {
  if (!request.is(["urlencoded", "multipart"])) throw unreadable();
  const files = takesFiles ? MAX_FILES : 0;
  const form = new Submission();
  let room = MAX_FORM_BYTES + files * MAX_FILE_BYTES;
  await new Promise<void>((resolve, reject) => {
    const limits = { files, fields: MAX_FIELDS, fieldSize: MAX_FORM_BYTES, fileSize: MAX_FILE_BYTES + 1 };
    const parser = busboy({ headers: request.headers, limits, defParamCharset: "utf8" });
    const giveUp = (refusal: Refusal): void => {
      request.unpipe(parser).resume();
      reject(refusal);
    };
    parser.on("field", (name, value, { valueTruncated }) => {
      if (valueTruncated) return giveUp(tooLarge());
      form.values.set(name, value.replace(/\r\n?/g, "\n").replaceAll("\0", ""));
    });
    parser.on("file", (field, stream, { filename }) => {
      const chunks: Buffer[] = [];
      stream.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      stream.on("end", () =>
        form.files.set(
          field,
          filename
            ? { name: filename, bytes: Buffer.concat(chunks), isTooLarge: Boolean(stream.truncated) }
            : null,
        ),
      );
    });
    parser
      .on("fieldsLimit", () => giveUp(tooLarge()))
      .on("error", reject)
      .on("close", resolve);
    request.on("error", reject).on("data", (chunk: Buffer) => {
      room -= chunk.length;
      if (room < 0) giveUp(tooLarge());
    });
    request.pipe(parser);
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? error : unreadable();
  });
  return form;
}
