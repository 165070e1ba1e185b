import { randomUUID } from "node:crypto";
import { extname } from "node:path";
import type { Message } from "grammy/types";
import { ApiError, badRequest } from "./api-error.js";
import type { Upload } from "./call.js";

const megabyte = 1024 * 1024;
export const maxUploadBytes = 50 * megabyte;
const maxDownloadBytes = 20 * megabyte;
const maxPhotoBytes = 10 * megabyte;
/** Beyond this the oldest files are forgotten. */
const maxStoredBytes = 256 * megabyte;

export type FileKind = "photo" | "document";
export type Media = Pick<Message, FileKind>;

export interface StoredFile extends Upload {
  id: string;
  kind: FileKind;
  mimeType: string;
}

const imageSignatures: [string, RegExp][] = [
  ["image/png", /^89504e47/],
  ["image/jpeg", /^ffd8ff/],
  ["image/gif", /^47494638/],
  ["image/webp", /^52494646.{8}57454250/],
];
const documentTypes: Record<string, string> = {
  ".txt": "text/plain",
  ".csv": "text/csv",
  ".json": "application/json",
  ".pdf": "application/pdf",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export class Files {
  private readonly byId = new Map<string, StoredFile>();
  private storedBytes = 0;

  /** Keeps an upload and returns the message field that refers to it. */
  add(kind: FileKind, { name, bytes }: Upload): Media {
    if (bytes.length === 0) throw badRequest("file must be non-empty");
    if (bytes.length > maxUploadBytes) throw new ApiError(413, "Request Entity Too Large");
    const mimeType =
      kind === "photo" ? photoType(bytes) : (documentTypes[extname(name)] ?? "application/octet-stream");
    const file = { id: randomUUID(), kind, name, bytes, mimeType };
    this.byId.set(file.id, file);
    this.storedBytes += bytes.length;
    for (const oldest of this.byId.values()) {
      if (this.storedBytes <= maxStoredBytes) break;
      this.byId.delete(oldest.id);
      this.storedBytes -= oldest.bytes.length;
    }
    return mediaOf(file);
  }

  /** Refers to a file sent before. Unlike Telegram, the stand-in never fetches a URL. */
  reuse(kind: FileKind, id: string): Media {
    if (/^https?:/i.test(id)) throw badRequest("failed to get HTTP URL content");
    const file = this.find(id);
    if (!file) throw badRequest("wrong file identifier/HTTP URL specified");
    if (file.kind === kind) return mediaOf(file);
    throw badRequest(
      `can't use file of type ${kind === "photo" ? "Document as Photo" : "Photo as Document"}`,
    );
  }

  find(id: string): StoredFile | undefined {
    return this.byId.get(id);
  }

  /** A file that a bot may download. */
  downloadable(id: string): StoredFile {
    const file = this.find(id);
    if (!file) throw badRequest("invalid file_id");
    if (file.bytes.length > maxDownloadBytes) throw badRequest("file is too big");
    return file;
  }
}

function photoType(bytes: Buffer): string {
  if (bytes.length > maxPhotoBytes) {
    throw badRequest(
      `file of size ${bytes.length} bytes is too big for a photo; the maximum size is ${maxPhotoBytes} bytes`,
    );
  }
  const start = bytes.toString("hex", 0, 12);
  const type = imageSignatures.find(([, signature]) => signature.test(start))?.[0];
  if (!type) throw badRequest("IMAGE_PROCESS_FAILED");
  return type;
}

function mediaOf({ id, kind, name, bytes, mimeType }: StoredFile): Media {
  const file = { file_id: id, file_unique_id: id.slice(0, 13), file_size: bytes.length };
  if (kind === "document") return { document: { ...file, file_name: name, mime_type: mimeType } };
  // Pictures are not decoded, so each has one nominal size.
  return { photo: [{ ...file, width: 800, height: 800 }] };
}
