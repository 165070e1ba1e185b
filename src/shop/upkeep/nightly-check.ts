import { checkLedger } from "../ledger/check.js";
import { type Shop, transact } from "../shop.js";
import { notifyStaff } from "../work/notices.js";
import { type Chore, hasHourCome } from "./chore.js";
import { setMark } from "./marks.js";

const HOUR = 3;

export const nightlyCheck = (shop: Shop): Chore => ({
  name: "ledger check",
  isDue: () => hasHourCome(shop, "ledger_check_at", HOUR),
  async run() {
    const { problems } = await checkLedger(shop);
    const [first] = problems;
    if (first) shop.log.error({ problems }, "The ledger does not add up");
    await transact(shop, async (tx) => {
      await setMark(tx, "ledger_check_at", tx.now);
      await setMark(tx, "ledger_problems", problems.length);
      if (first) await notifyStaff(tx, "settings", { type: "ledger.broken", count: problems.length, first });
    });
  },
});
