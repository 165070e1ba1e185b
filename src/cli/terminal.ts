import { CommanderError } from "commander";
import { StorageUnavailable } from "../db/database.js";
import type { Page } from "../shop/page.js";
import { Refusal, type RefusalDetails } from "../shop/refusal.js";
import { card, type Row, table } from "./layout.js";

/** What a terminal would obey and not show: control codes but for tab and line feed, and direction overrides. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** The escapes are JSON's own, so JSON stays JSON with the same meaning. */
const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

interface Failure {
  code: string;
  message: string;
  details?: RefusalDetails;
}

function describe(error: unknown): Failure {
  if (error instanceof Refusal) return { code: error.code, message: error.message, details: error.details };
  if (error instanceof StorageUnavailable) return { code: "storage_unavailable", message: error.message };
  if (error instanceof CommanderError) {
    const cause = error.message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase());
    return { code: "usage", message: `${cause}\nAdd --help to see how the command is used.` };
  }
  if (!(error instanceof Error)) return { code: "internal_error", message: String(error) };
  // The system's own message names the file and the cause; a stack would add nothing.
  if ("syscall" in error) return { code: "system_error", message: error.message };
  return { code: "internal_error", message: error.stack ?? error.message };
}

/** Results go to stdout and all else to stderr, so that a script can read the one and log the other. */
export class Terminal {
  constructor(
    readonly stdout: NodeJS.WriteStream,
    readonly stderr: NodeJS.WriteStream,
    readonly isJson: boolean,
  ) {
    // A reader such as `head` may leave early.
    stdout.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }

  /** Prints `result` with `--json`, else `text`. */
  print(result: unknown, text: string): void {
    this.stdout.write(`${printable(this.isJson ? JSON.stringify(result) : text)}\n`);
  }

  printRecord(record: object): void {
    this.print(record, card(record));
  }

  /** With `--json`, a list has the API's shape and every field; a table shows only `columns`. */
  printList<View extends Row>(list: View[] | Page<View>, columns: (keyof View & string)[]): void {
    const { data, next } = Array.isArray(list) ? { data: list, next: null } : list;
    const more = next === null ? "" : `\n\nThere are more: add --cursor ${next}`;
    this.print({ data, next_cursor: next }, table(data, columns) + more);
  }

  /** The text of a file. A pipe gets it exactly as it is. */
  printFile(text: string): void {
    this.stdout.write(this.stdout.isTTY ? printable(text.replaceAll("\r\n", "\n")) : text);
  }

  warn(warning: string): void {
    this.stderr.write(`${printable(this.isJson ? JSON.stringify({ warning }) : warning)}\n`);
  }

  /** One line that is drawn over itself, on a terminal only. Empty text clears it. */
  progress(text: string): void {
    if (this.stderr.isTTY && !this.isJson) this.stderr.write(`\r${text}\u001b[K`);
  }

  fail(error: unknown): void {
    const failure = describe(error);
    this.progress("");
    this.stderr.write(`${printable(this.isJson ? JSON.stringify({ error: failure }) : failure.message)}\n`);
  }
}
