import { randomBytes } from "node:crypto";
import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { SIDE_FILES } from "../db/sqlite-file.js";

/** Lends `work` an empty file beside `file` that only its owner can read, and removes it unless it was published. */
export async function withDraft<T>(file: string, work: (draft: string) => Promise<T>): Promise<T> {
  const draft = `${file}.${randomBytes(4).toString("hex")}.partial`;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await writeFile(draft, "", { mode: 0o600, flag: "wx" });
  try {
    return await work(draft);
  } finally {
    for (const suffix of ["", ...SIDE_FILES]) await rm(draft + suffix, { force: true });
  }
}

/** Even after a power cut, `file` is either what it was or the whole draft. */
export async function publish(draft: string, file: string): Promise<void> {
  await flush(draft, "r+");
  await rename(draft, file);
  // Windows cannot open a folder, and needs no flush for it.
  if (process.platform !== "win32") await flush(dirname(file), "r");
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}
