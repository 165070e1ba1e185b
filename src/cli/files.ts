import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { MAX_FILE_BYTES, tooLarge } from "../shop/catalog/files/limits.js";
import type { ImportFile } from "../shop/catalog/files/open-file.js";
import { invalid } from "../shop/refusal.js";
import type { Terminal } from "./terminal.js";

export const ENCODING_OPTION = [
  "--encoding <NAME>",
  "such as windows-1251, when it cannot be detected",
] as const;
export const DRY_RUN_OPTION = ["--dry-run", "check the file and change nothing"] as const;
export const OUTPUT_OPTION = ["--output <FILE>", "write to a new file that only you can read"] as const;

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such file or folder.",
  EISDIR: "This is a folder. Name a file.",
  EACCES: "Permission denied.",
  EEXIST: "This file is already there. Name a new one.",
};

function explain(path: string, error: unknown): never {
  const code = (error as NodeJS.ErrnoException).code ?? "";
  throw CAUSES[code] ? invalid(path, CAUSES[code], code) : error;
}

/** The path `-` is standard input. Reading stops at the size limit, since a pipe may never end. */
export async function readInput(path: string, encoding?: string): Promise<ImportFile> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
      chunks.push(chunk);
    }
  } catch (error) {
    explain(path, error);
  }
  return { name: basename(path), bytes: Buffer.concat(chunks), encoding };
}

/** Never replaces a file: it may be the only copy of withdrawn goods. */
export async function writeOutput(path: string, text: string): Promise<void> {
  await writeFile(path, text, { mode: 0o600, flag: "wx", flush: true }).catch((error) =>
    explain(path, error),
  );
}

export function importProgress(terminal: Terminal): (done: number, total: number) => void {
  return (done, total) => terminal.progress(done < total ? `Importing: ${done} of ${total}` : "");
}
