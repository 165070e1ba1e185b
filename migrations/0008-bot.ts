import { ddl } from "./ddl.js";

export const bot = ddl(() => "");
