import { ddl } from "./ddl.js";

export const web = ddl(
  ({ id, bytes }) => `
create table sign_in_tokens (
  hash text not null primary key,
  type text not null,
  account_id ${id} not null references accounts (id),
  expires_at bigint not null
);
create index sign_in_tokens_by_account on sign_in_tokens (account_id);

create table spent_forms (
  id text not null primary key,
  sealed_outcome ${bytes},
  expires_at bigint not null
);

create table uploads (
  id ${id} not null primary key,
  account_id ${id} not null references accounts (id),
  sealed_preview ${bytes} not null,
  sealed_bytes ${bytes} not null,
  expires_at bigint not null
);
`,
);
