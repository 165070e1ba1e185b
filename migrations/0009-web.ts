import { ddl } from "./ddl.js";

export const web = ddl(
  ({ id }) => `
create table sign_in_tokens (
  hash text not null primary key,
  type text not null,
  account_id ${id} not null references accounts (id),
  expires_at bigint not null
);
create index sign_in_tokens_by_account on sign_in_tokens (account_id);
`,
);
