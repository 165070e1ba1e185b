export const ROLES = ["owner", "manager", "support"] as const;
export type Role = (typeof ROLES)[number];

const SUPPORT = [
  "view", // Look at customers, orders and what waits for a person.
  "support", // Answer customers.
  "fulfil", // Deliver manual orders.
] as const;

const MANAGER = [
  ...SUPPORT,
  "catalog",
  "stock",
  "pricing",
  "refunds", // Refund and cancel orders, and settle claims and unknown supplier outcomes.
  "topups",
  "money", // Credit and debit wallets, and set credit limits.
  "customers", // Ban, set tiers, and switch maintenance mode.
  "keys",
  "broadcast",
  "stats",
  "audit",
] as const;

const OWNER = [...MANAGER, "settings", "suppliers", "staff"] as const;

export type Permission = (typeof OWNER)[number];

const PERMISSIONS: Record<Role, readonly Permission[]> = { owner: OWNER, manager: MANAGER, support: SUPPORT };

export function can(account: { role: Role | null; isBanned: boolean }, permission: Permission): boolean {
  return account.role !== null && !account.isBanned && PERMISSIONS[account.role].includes(permission);
}
