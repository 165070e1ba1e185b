import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "vitest";

type Recording = ReturnType<typeof JSON.parse>;
type Reading = (reply: Recording, other: (name: string) => Recording) => Promise<void>;

/**
 * With RECORDINGS_DIR set, registers a test for each recorded reply in its `folder`. Recordings of real
 * services are not ours to ship. One that has no reading here fails.
 */
export function readsRecordings(folder: string, readings: Record<string, Reading>) {
  const root = process.env.RECORDINGS_DIR;
  if (!root) return;
  const open = (name: string) => JSON.parse(readFileSync(join(root, folder, `${name}.json`), "utf8"));
  const names = readdirSync(join(root, folder)).flatMap((file) =>
    file.endsWith(".json") ? file.slice(0, -5) : [],
  );
  it.each(names)("reads the recording %s", (name) => readings[name](open(name), open));
}
