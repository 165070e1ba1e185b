import { ddl } from "./ddl.js";

export const topups = ddl(
  ({ id }) => `
create table watches (
  method text not null,
  address text not null,
  since bigint not null,
  cursor text,
  scanned_at bigint,
  failures integer not null default 0,
  failing_since bigint,
  last_error text,
  is_alerted boolean not null default false,
  primary key (method, address)
);

create table topups (
  id ${id} not null primary key,
  account_id ${id} not null references accounts (id),
  type text not null,
  method text not null,
  status text not null,
  reason text,
  asset text,
  address text,
  asked bigint,
  pay_amount bigint,
  pool text,
  rate bigint,
  memo text unique,
  token text unique,
  is_for_order boolean not null default false,
  is_reserved boolean not null default false,
  expires_at bigint,
  reserved_until bigint,
  txid text,
  credited bigint not null default 0,
  bonus bigint not null default 0,
  created_at bigint not null,
  updated_at bigint not null
);
create index topups_by_account on topups (account_id, id);
create index topups_by_txid on topups (txid) where txid is not null;
create index topups_by_quote on topups (pool, reserved_until) where pool is not null;
create unique index topups_reserved_quote on topups (pool, pay_amount) where is_reserved;
create unique index topups_submitted_once on topups (account_id, method, txid) where type = 'submission';

create table transfers (
  id ${id} not null primary key,
  method text not null,
  key text not null,
  txid text not null,
  asset text not null,
  amount bigint not null,
  sender text,
  memo text,
  doubt text,
  is_public boolean not null,
  receipt_id ${id} references files (id),
  paid_at bigint not null,
  status text not null,
  reason text,
  contest_ends_at bigint,
  account_id ${id} references accounts (id),
  topup_id ${id} references topups (id),
  basis text,
  credits integer not null default 0,
  credited bigint not null default 0,
  bonus bigint not null default 0,
  credited_at bigint,
  created_at bigint not null,
  unique (method, key)
);
create index transfers_by_txid on transfers (txid);
create index transfers_by_status on transfers (status, id);
create index transfers_by_account on transfers (account_id, credited_at) where account_id is not null;
create index transfers_by_credit_time on transfers (credited_at) where credited_at is not null;
create index transfers_by_topup on transfers (topup_id) where topup_id is not null;

create table transfer_claims (
  transfer_id ${id} not null references transfers (id),
  topup_id ${id} not null references topups (id),
  account_id ${id} not null references accounts (id),
  primary key (transfer_id, topup_id)
);
create index transfer_claims_by_topup on transfer_claims (topup_id);

create table topup_bonuses (
  id ${id} not null primary key,
  min_amount bigint not null,
  bps integer not null,
  starts_at bigint,
  ends_at bigint
);
`,
);
