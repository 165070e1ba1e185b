import { timingSafeEqual } from "node:crypto";
import type { Selectable } from "kysely";
import type { Tables } from "../../db/tables/index.js";
import { HOUR_MS } from "../clock.js";
import { invalid, notFound, Refusal } from "../refusal.js";
import { type Reader, type Shop, transact } from "../shop.js";

/** The most that a bot may send. */
export const MAX_FILE_BYTES = 50_000_000;
const CHUNK_BYTES = 256 * 1024;
const MAX_NAME_LENGTH = 200;
const LINK_LIFETIME_MS = HOUR_MS;

export type StoredFile = Selectable<Tables["files"]>;

export interface Upload {
  name: string;
  bytes: Buffer;
}

/** Files live encrypted in the database, so backups hold them and every process has them. Returns the id. */
export async function storeFile(shop: Shop, { name: path, bytes }: Upload): Promise<string> {
  if (bytes.length === 0) throw invalid("file", "The file is empty.", "empty");
  if (bytes.length > MAX_FILE_BYTES) throw new Refusal("too_large", "A file may be at most 50 MB.");
  const name = path.replace(/^.*[/\\]|\p{C}/gsu, "").slice(-MAX_NAME_LENGTH) || "file";
  const digest = shop.vault.digest("file", bytes);
  const same = await shop.sql
    .selectFrom("files")
    .select("id")
    .where("digest", "=", digest)
    .where("name", "=", name)
    .executeTakeFirst();
  if (same) return same.id;
  return transact(shop, async (tx) => {
    const fileId = tx.newId("fil");
    await tx.sql
      .insertInto("files")
      .values({ id: fileId, name, sizeBytes: bytes.length, digest, createdAt: tx.now })
      .execute();
    for (let position = 0; position * CHUNK_BYTES < bytes.length; position++) {
      const sealedBytes = tx.vault.seal(bytes.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES));
      await tx.sql.insertInto("fileChunks").values({ fileId, position, sealedBytes }).execute();
    }
    return fileId;
  });
}

export async function getFile(reader: Reader, id: string): Promise<StoredFile> {
  const file = await reader.sql.selectFrom("files").selectAll().where("id", "=", id).executeTakeFirst();
  if (!file) throw notFound("file");
  return file;
}

/** The bytes from `start` to `end`, both included, a chunk at a time. */
export async function* streamFile(
  reader: Reader,
  file: StoredFile,
  start = 0,
  end = file.sizeBytes - 1,
): AsyncGenerator<Buffer> {
  for (let position = Math.floor(start / CHUNK_BYTES); position * CHUNK_BYTES <= end; position++) {
    const { sealedBytes } = await reader.sql
      .selectFrom("fileChunks")
      .select("sealedBytes")
      .where("fileId", "=", file.id)
      .where("position", "=", position)
      .executeTakeFirstOrThrow();
    const offset = position * CHUNK_BYTES;
    yield reader.vault.open(sealedBytes).subarray(Math.max(0, start - offset), end + 1 - offset);
  }
}

const signLink = (reader: Reader, claim: string): string =>
  `${claim}.${reader.vault.digest("file link", claim).toString("hex")}`;

/** A download address that needs no key and works for an hour. */
export function fileLink(shop: Shop, fileId: string): { url: string; expiresAt: number } {
  const expiresAt = shop.clock.now() + LINK_LIFETIME_MS;
  return { url: `${shop.publicUrl}/v1/files/${signLink(shop, `${fileId}.${expiresAt}`)}`, expiresAt };
}

export async function fileOfLink(shop: Shop, token: string): Promise<StoredFile> {
  const [fileId = "", expiresAt = ""] = token.split(".");
  const [given, expected] = [Buffer.from(token), Buffer.from(signLink(shop, `${fileId}.${expiresAt}`))];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) throw notFound("file");
  if (Number(expiresAt) <= shop.clock.now())
    throw new Refusal("not_found", "This link has expired. Fetch the order again for a new one.");
  return getFile(shop, fileId);
}
