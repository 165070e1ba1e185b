import type { Config } from "../config.js";
import type { LedgerReport } from "../shop/ledger/check.js";
import { type Shop, transact } from "../shop/shop.js";
import { type Chore, hasHourCome } from "../shop/upkeep/chore.js";
import { setMark } from "../shop/upkeep/marks.js";
import { notifyStaff } from "../shop/work/notices.js";
import { runApart } from "./apart.js";

const HOUR = 3;

export const nightlyCheck = (shop: Shop, config: Config): Chore => ({
  name: "ledger check",
  isDue: () => hasHourCome(shop, "ledger_check_at", HOUR),
  async run(abort) {
    const { problems } = await runApart<LedgerReport>("ledger-check-process", config.database, abort);
    const [first] = problems;
    if (first) shop.log.error({ problems }, "The ledger does not add up");
    await transact(shop, async (tx) => {
      await setMark(tx, "ledger_check_at", tx.now);
      await setMark(tx, "ledger_problems", problems.length);
      if (first) await notifyStaff(tx, "settings", { type: "ledger.broken", count: problems.length, first });
    });
  },
});
