import { existsSync } from "node:fs";
import { launch } from "./steps/launch.mjs";

const variable = ["BOT_TOKEN", "DATABASE_URL"].find((name) => process.env[name]?.trim());
const reason = existsSync(".env") ? "there is a .env" : variable && `${variable} is set`;
console.error(
  reason
    ? `Running "start", the live shop, because ${reason}.`
    : 'Running "demo", because there is no .env. To set up a live shop: npm run -s cli -- init',
);
await launch([reason ? "start" : "demo", ...process.argv.slice(2)]);
