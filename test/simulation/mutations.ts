/**
 * Shows that the simulation can fail: breaks one money rule at a time, in a copy of the source, and
 * expects each to be caught. Run it by hand: `node --import tsx test/simulation/mutations.ts`.
 */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const COPIED = ["src", "migrations", "test/simulation", "test/support", "package.json", "tsconfig.json"];
const RUN = ["--import", "tsx", "test/simulation/run.ts", "--seed", "1", "--operations", "20000"];

interface Mutation {
  file: string;
  sound: string;
  broken: string;
}

const MUTATIONS: Record<string, Mutation> = {
  "a partial refund is rounded in the shop's favour": {
    file: "orders/end.ts",
    sound: "subtract(order.charged, share(order.charged, deliveredQuantity, order.quantity))",
    broken: "share(order.charged, order.quantity - deliveredQuantity, order.quantity)",
  },
  "a refund leaves the cashback with the buyer": {
    file: "orders/refund.ts",
    sound: "share(promised, refundable(order), order.charged)",
    broken: "promised",
  },
  "a repeated external id buys again": {
    file: "orders/place.ts",
    sound: "externalKey(request.externalId)",
    broken: "null",
  },
  "the credit limit is not enforced": {
    file: "ledger/move.ts",
    sound: "credit_limit >= 0",
    broken: "credit_limit >= -1000000",
  },
  "an unknown supplier outcome counts as a refusal": {
    file: "suppliers/answers.ts",
    sound: 'keepAsking(tx, attempt, "unknown", answer.reason)',
    broken: "refuse(tx, locked, attempt, answer.reason)",
  },
  "a refusal after an unanswered send is believed": {
    file: "suppliers/answers.ts",
    sound: 'call === "status" || !attempt.isDoubted',
    broken: "true",
  },
  "a late supplier answer leaves its order with no job": {
    file: "suppliers/answers.ts",
    sound: "stored.state !== asked.state",
    broken: "false",
  },
  "an order is sent again to a supplier that keeps no reference": {
    file: "suppliers/pursue.ts",
    sound: "adapter.resendAfterMs === null",
    broken: "false",
  },
  "a transfer goes to its submitter, not its exact owner": {
    file: "topups/decide.ts",
    sound: "accountId: exact.accountId,",
    broken: "accountId: candidates.find((one) => one.hasSubmitted)?.accountId ?? exact.accountId,",
  },
  "a contested transfer goes to the first who asked": {
    file: "topups/decide.ts",
    sound: "if (rival)",
    broken: "if (false)",
  },
  "a late coin payment keeps its frozen rate": {
    file: "topups/settle.ts",
    sound: "transfer.paidAt <= (exact.expiresAt ?? 0)",
    broken: "true",
  },
  "a failed webhook is not tried again": {
    file: "events/deliver.ts",
    sound: "RETRY_DELAYS_MS[delivery.attempts]",
    broken: "undefined",
  },
};

/** What the simulation found wrong with the copy; undefined if nothing. */
function verdictOn(copy: string): string | undefined {
  const { status, stderr } = spawnSync(process.execPath, RUN, { cwd: copy, encoding: "utf8" });
  const finding = /^Seed \d+ failed .*/m.exec(stderr)?.[0];
  if (status !== 0 && !finding) throw new Error(`The simulation did not run:\n${stderr}`);
  return finding;
}

function verdictWith(copy: string, { file, sound, broken }: Mutation): string | undefined {
  const path = join(copy, "src/shop", file);
  const source = readFileSync(path, "utf8");
  if (source.split(sound).length !== 2)
    throw new Error(`${file} no longer holds this exactly once: ${sound}`);
  writeFileSync(path, source.replace(sound, broken));
  const verdict = verdictOn(copy);
  writeFileSync(path, source);
  return verdict;
}

const copy = mkdtempSync(join(tmpdir(), "stallkeeper-mutations-"));
try {
  for (const path of COPIED) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const fault = verdictOn(copy);
  if (fault) throw new Error(`The unchanged source fails already. ${fault}`);
  console.log("The unchanged source passes.");
  for (const [name, mutation] of Object.entries(MUTATIONS)) {
    const verdict = verdictWith(copy, mutation);
    console.log(verdict ? `Caught: ${name}\n  ${verdict}` : `MISSED: ${name}`);
    if (!verdict) process.exitCode = 1;
  }
} finally {
  rmSync(copy, { recursive: true, force: true });
}
