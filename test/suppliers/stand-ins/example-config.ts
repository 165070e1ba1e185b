import { readFileSync } from "node:fs";

/** A fresh copy of a config file that ships in examples/suppliers. */
export function exampleConfig(name: "game-topup" | "card-form") {
  return JSON.parse(
    readFileSync(new URL(`../../../examples/suppliers/${name}.json`, import.meta.url), "utf8"),
  );
}
