import { build } from "./steps/build.mjs";
import { ensureInstalled } from "./steps/install.mjs";

ensureInstalled();
build({ checksTypes: true });
