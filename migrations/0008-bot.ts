import { ddl } from "./ddl.js";

export const bot = ddl(
  ({ id, serial, bytes }) => `
create table chat_updates (
  seq ${serial},
  update_id bigint not null unique,
  chat_id bigint not null,
  tap text,
  sealed_update ${bytes},
  failures integer not null default 0,
  created_at bigint not null
);
create index chat_updates_waiting on chat_updates (chat_id, seq) where sealed_update is not null;

create table chat_states (
  key text not null primary key,
  sealed_state ${bytes} not null,
  updated_at bigint not null
);

create table chat_cards (
  subject ${id} not null,
  chat_id bigint not null,
  message_id bigint not null,
  is_media boolean not null,
  created_at bigint not null,
  primary key (subject, chat_id)
);

create table chat_files (
  key text not null primary key,
  telegram_file_id text not null
);
`,
);
