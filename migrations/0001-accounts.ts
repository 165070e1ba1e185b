import { ddl } from "./ddl.js";

export const accounts = ddl(
  ({ id, serial, bytes }) => `
create table settings (
  name text not null primary key,
  value text not null
);

create table tiers (
  name text not null primary key,
  discount_bps integer not null check (discount_bps between 0 and 10000)
);

create table accounts (
  id ${id} not null primary key,
  name text not null,
  telegram_id bigint unique,
  username text,
  search_text text not null,
  locale text,
  role text,
  is_configured_owner boolean not null default false,
  is_banned boolean not null default false,
  is_unreachable boolean not null default false,
  sandbox_of ${id} unique references accounts (id),
  referrer_id ${id} references accounts (id),
  tier text references tiers (name),
  balance bigint not null default 0,
  credit_limit bigint not null default 0 check (credit_limit >= 0),
  total_spent bigint not null default 0,
  total_topup bigint not null default 0,
  total_refunded bigint not null default 0,
  low_balance bigint,
  webhook_url text,
  is_webhook_disabled boolean not null default false,
  created_at bigint not null
);
create index accounts_staff on accounts (role) where role is not null;
create index accounts_by_referrer on accounts (referrer_id) where referrer_id is not null;

create table account_details (
  account_id ${id} not null primary key references accounts (id),
  sealed_details ${bytes} not null
);

create table api_keys (
  fingerprint text not null primary key,
  hash text not null unique,
  owner_id ${id} not null references accounts (id),
  account_id ${id} not null references accounts (id),
  name text not null,
  hint text not null,
  is_admin boolean not null,
  is_read_only boolean not null,
  sealed_secret ${bytes},
  sealed_encryption_key ${bytes},
  read_limit integer,
  write_limit integer,
  allowed_ips_json text not null,
  allowed_domains_json text not null,
  expires_at bigint,
  disabled_by text,
  revoked_at bigint,
  last_used_at bigint,
  created_at bigint not null
);
create index api_keys_by_owner on api_keys (owner_id);

create table audit_log (
  seq ${serial},
  actor_id ${id},
  actor_name text not null,
  via text not null,
  action text not null,
  subject text not null,
  details_json text not null,
  created_at bigint not null
);
create index audit_log_by_subject on audit_log (subject, seq);
`,
);
