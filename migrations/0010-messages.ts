import { ddl } from "./ddl.js";

export const messages = ddl(
  ({ id, bytes }) => `
create table support_messages (
  id ${id} not null primary key,
  account_id ${id} not null references accounts (id),
  author_id ${id} not null references accounts (id),
  is_from_staff boolean not null,
  idempotency_key text not null,
  sealed_content ${bytes} not null,
  created_at bigint not null,
  unique (author_id, idempotency_key)
);
create index support_messages_by_account on support_messages (account_id, id);

create table waiting_threads (
  account_id ${id} not null primary key references accounts (id),
  since_message_id ${id} not null
);

create table broadcasts (
  id ${id} not null primary key,
  author_id ${id} not null references accounts (id),
  idempotency_key text not null unique,
  text text not null,
  telegram_photo_id text,
  audience text not null,
  status text not null,
  total integer not null,
  sent integer not null default 0,
  blocked integer not null default 0,
  failed integer not null default 0,
  last_account_id ${id} not null default '',
  deferred_ids_json text not null default '[]',
  created_at bigint not null
);
`,
);
