// npm runs this after an install in a checkout, before a pack, and when it installs from a git URL.
import { existsSync } from "node:fs";
import { build, COMPILER, isBuilt } from "./steps/build.mjs";
import { npm } from "./steps/run.mjs";

if (!isBuilt()) {
  // A global install, or one with --omit=dev, brings no compiler.
  if (!existsSync(COMPILER))
    npm(["install", "--include=dev", "--ignore-scripts", "--no-save", "--global=false", "--prefix=."]);
  build({ checksTypes: false });
}
