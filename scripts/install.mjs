import { ensureInstalled } from "./steps/install.mjs";

ensureInstalled();
