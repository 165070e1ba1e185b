import { ddl } from "./ddl.js";

export const ledger = ddl(
  ({ id, serial, appendOnly }) => `
create table wallet_entries (
  seq ${serial},
  id ${id} not null,
  account_id ${id} not null references accounts (id),
  type text not null,
  cause ${id} not null unique,
  amount bigint not null,
  balance_before bigint not null,
  balance_after bigint not null,
  reference text,
  description text not null,
  created_at bigint not null,
  check (balance_after = balance_before + amount)
);
create index wallet_entries_by_account on wallet_entries (account_id, seq);
${appendOnly("wallet_entries")};

create table house_entries (
  seq ${serial} references wallet_entries (seq),
  book text not null,
  amount bigint not null
);
${appendOnly("house_entries")};
`,
);
