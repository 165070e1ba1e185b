import { ddl } from "./ddl.js";

export const outbox = ddl(
  ({ id, serial, bytes }) => `
create table events (
  seq ${serial},
  id ${id} not null unique,
  account_id ${id} not null,
  type text not null,
  data_json text not null,
  created_at bigint not null
);
create index events_by_account on events (account_id, seq);

create table webhook_secrets (
  account_id ${id} not null primary key references accounts (id),
  sealed_secret ${bytes} not null,
  sealed_previous_secret ${bytes},
  rotated_at bigint
);

create table webhook_deliveries (
  id ${id} not null primary key,
  account_id ${id} not null,
  event_id ${id} not null,
  event_type text not null,
  url text not null,
  is_per_order boolean not null,
  status text not null,
  attempts integer not null default 0,
  last_status integer,
  last_error text,
  next_attempt_at bigint,
  created_at bigint not null,
  updated_at bigint not null
);
create index webhook_deliveries_by_account on webhook_deliveries (account_id, id);

create table jobs (
  seq ${serial},
  kind text not null,
  key text,
  payload_json text not null,
  lane text not null,
  lane_limit integer not null,
  run_at bigint not null,
  revision integer not null default 0,
  failures integer not null default 0,
  lease_holder text,
  lease_until bigint not null default 0
);
create unique index jobs_by_key on jobs (kind, key) where key is not null;
create index jobs_due on jobs (kind, run_at, seq, lane);
create index jobs_leased on jobs (kind, lease_until) where lease_holder is not null;

create table leases (
  name text not null primary key,
  holder text not null,
  expires_at bigint not null
);

create table rate_windows (
  bucket text not null primary key,
  slices_json text not null,
  expires_at bigint not null
);
`,
);
