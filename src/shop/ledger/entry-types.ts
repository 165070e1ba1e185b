/** The shop's own accounts. They keep no running balance, so no sale waits for another: each is a sum. */
export type Book = "deposits" | "revenue" | "rewards" | "adjustments" | "sandbox";

interface Rule {
  book: Book;
  /** The account's lifetime figure that the entry counts toward. */
  total?: "spent" | "topup" | "refunded";
  /** Taking back what was wrongly given may pass the credit limit; nothing else may. */
  mayOverdraw?: true;
}

const RULES = {
  topup: { book: "deposits", total: "topup" },
  topup_reversal: { book: "deposits", total: "topup", mayOverdraw: true },
  purchase: { book: "revenue", total: "spent" },
  consume: { book: "revenue", total: "spent" },
  refund: { book: "revenue", total: "refunded" },
  bonus: { book: "rewards" },
  cashback: { book: "rewards" },
  referral: { book: "rewards" },
  reward_reversal: { book: "rewards", mayOverdraw: true },
  adjustment: { book: "adjustments" },
} satisfies Record<string, Rule>;

export type EntryType = keyof typeof RULES;
export const ENTRY_RULES: Record<EntryType, Rule> = RULES;
export const ENTRY_TYPES = Object.keys(RULES) as [EntryType, ...EntryType[]];
