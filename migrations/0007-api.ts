import { ddl } from "./ddl.js";

export const api = ddl(
  ({ id, serial }) => `
create table api_calls (
  seq ${serial},
  fingerprint text,
  owner_id ${id},
  method text not null,
  route text not null,
  status integer not null,
  address text not null,
  origin text,
  duration_ms integer not null,
  created_at bigint not null
);
create index api_calls_by_owner on api_calls (owner_id, seq);

create table api_usage (
  fingerprint text not null,
  day text not null,
  route text not null,
  calls bigint not null,
  errors bigint not null,
  primary key (fingerprint, day, route)
);

create table nonces (
  fingerprint text not null,
  nonce text not null,
  expires_at bigint not null,
  primary key (fingerprint, nonce)
);
`,
);
