import { ddl } from "./ddl.js";

export const orders = ddl(
  ({ id, serial, bytes }) => `
create table batches (
  id ${id} not null primary key,
  account_id ${id} not null references accounts (id),
  external_id text,
  request_hash text not null,
  mode text not null,
  results_json text,
  created_at bigint not null,
  unique (account_id, external_id)
);

create table orders (
  id ${id} not null primary key,
  account_id ${id} not null references accounts (id),
  is_live boolean not null,
  status text not null,
  source text not null,
  idempotency_key ${id},
  request_hash text,
  external_id text,
  product_id ${id} not null references products (id),
  sku text not null,
  product_name text not null,
  kind text not null,
  fulfilment text not null,
  quantity integer not null check (quantity > 0),
  delivered_quantity integer not null,
  amount bigint,
  unit_price bigint not null,
  subtotal bigint not null,
  discount bigint not null,
  total bigint not null check (total >= 0),
  charged bigint not null,
  refunded bigint not null,
  cost bigint,
  promo_code text,
  cashback bigint not null,
  cashback_paid bigint not null,
  referrer_id ${id},
  referral_reward bigint not null,
  referral_paid bigint not null,
  balance_after bigint,
  warranty_hours integer not null,
  warranty_expires_at bigint,
  sealed_inputs ${bytes},
  metadata_json text,
  webhook_url text,
  failure_reason text,
  topup_id ${id} references topups (id),
  deadline_at bigint,
  created_at bigint not null,
  updated_at bigint not null,
  check (refunded between 0 and charged)
);
create index orders_by_account on orders (account_id, id);
create unique index orders_placed_once on orders (account_id, idempotency_key) where idempotency_key is not null;
create index orders_not_completed on orders (status, id) where status <> 'completed';
create index orders_by_promo on orders (promo_code, account_id) where promo_code is not null;
create index orders_by_topup on orders (topup_id) where topup_id is not null;

create table order_items (
  seq ${serial},
  order_id ${id} not null references orders (id),
  stock_seq bigint unique references stock_items (seq),
  sealed_item ${bytes},
  is_replaced boolean not null default false
);
create index order_items_by_order on order_items (order_id);

create table refunds (
  cause ${id} not null primary key,
  order_id ${id} not null references orders (id),
  amount bigint not null check (amount > 0),
  reason text not null,
  created_at bigint not null
);
create index refunds_by_order on refunds (order_id);

create table supplier_orders (
  reference text not null primary key,
  order_id ${id} not null references orders (id),
  supplier_id ${id} not null references suppliers (id),
  sku text not null,
  is_backup boolean not null,
  state text not null,
  is_doubted boolean not null default false,
  tries integer not null default 0,
  supplier_order_id text,
  reason text,
  sealed_exchange ${bytes},
  started_at bigint not null,
  unclear_since bigint,
  updated_at bigint not null,
  unique (order_id, is_backup)
);
create index supplier_orders_held on supplier_orders (order_id) where state = 'held';

create table esims (
  digest ${bytes} not null,
  account_id ${id} not null references accounts (id),
  order_id ${id} not null references orders (id),
  supplier_id ${id} references suppliers (id),
  primary key (account_id, digest)
);

create table warranty_claims (
  id ${id} not null primary key,
  order_id ${id} not null references orders (id),
  account_id ${id} not null references accounts (id),
  status text not null,
  sealed_reason ${bytes} not null,
  item_seqs_json text not null,
  quantity integer not null,
  answer text,
  created_at bigint not null,
  updated_at bigint not null
);
create index warranty_claims_by_order on warranty_claims (order_id);
create unique index warranty_claims_open on warranty_claims (order_id) where status = 'open';
`,
);
