import { appendFileSync, existsSync, readFileSync } from "node:fs";

/** The memory of a made-up outside service: a file of JSON lines, which outlives the process. */
export class Journal<Entry> {
  constructor(private readonly path: string) {}

  append(entry: Entry): void {
    appendFileSync(this.path, `${JSON.stringify(entry)}\n`);
  }

  /** Oldest first. */
  entries(): Entry[] {
    if (!existsSync(this.path)) return [];
    const lines = readFileSync(this.path, "utf8").split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line));
  }
}
