import { cpus } from "node:os";
import { bot } from "./bot.js";
import { bulk } from "./bulk.js";
import { soak, start } from "./footprint.js";
import { type Options, readOptions } from "./options.js";
import { api, scale } from "./throughput.js";
import { webhooks } from "./webhooks.js";

const QUICK = { api, bulk, bot, webhooks, start };
const PARTS: Record<string, (options: Options) => Promise<void>> = { ...QUICK, scale, soak };

const options = readOptions();
const names = options.parts.includes("all")
  ? Object.keys(PARTS)
  : options.parts.length > 0
    ? options.parts
    : Object.keys(QUICK);
const unknown = names.find((name) => !PARTS[name]);
if (unknown)
  throw new Error(`There is no part named ${unknown}. Choose from: all, ${Object.keys(PARTS).join(", ")}.`);

console.log(
  `${options.postgres ? "PostgreSQL" : "SQLite"}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`,
);
for (const name of names) {
  console.log(`\n${name}`);
  await PARTS[name](options);
}
