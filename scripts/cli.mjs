import { launch } from "./steps/launch.mjs";

await launch(process.argv.slice(2));
