// The program that `nightlyCheck` starts. Summing the entries of a busy account takes seconds in one blocking call.
import { type DatabaseLocation, openDatabase } from "../db/open.js";
import { checkLedger } from "../shop/ledger/check.js";
import { serveTask } from "./apart.js";

serveTask(async (location: DatabaseLocation) => {
  const db = await openDatabase(location);
  return checkLedger(db).finally(() => db.close());
});
