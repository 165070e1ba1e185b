import { ddl } from "./ddl.js";

export const catalog = ddl(
  ({ id, serial, bytes }) => `
create table files (
  id ${id} not null primary key,
  name text not null,
  size_bytes bigint not null,
  digest ${bytes} not null,
  created_at bigint not null
);
create index files_by_digest on files (digest);

create table file_chunks (
  file_id ${id} not null references files (id),
  position integer not null,
  sealed_bytes ${bytes} not null,
  primary key (file_id, position)
);

create table suppliers (
  id ${id} not null primary key,
  name text not null unique,
  type text not null,
  sealed_connection ${bytes} not null,
  concurrency integer not null,
  timeout_ms integer not null,
  markup_bps integer,
  sync_minutes integer not null,
  synced_at bigint,
  missing_costs integer not null default 0,
  balance bigint,
  low_balance bigint,
  failures integer not null default 0,
  paused_until bigint,
  last_error text,
  created_at bigint not null
);

create table sections (
  id ${id} not null primary key,
  level text not null,
  category_id ${id} references sections (id),
  name text not null,
  name_key text not null unique,
  search_text text not null,
  description text not null default '',
  translations_json text not null default '{}',
  photo_id ${id} references files (id),
  position bigint not null,
  visibility text not null default 'visible'
);

create table products (
  id ${id} not null primary key,
  sku text not null,
  sku_key text not null unique,
  category_id ${id} references sections (id),
  group_id ${id} references sections (id),
  name text not null,
  description text not null,
  after_note text not null,
  translations_json text not null,
  search_text text not null,
  kind text not null,
  fulfilment text not null,
  price bigint not null check (price >= 0),
  cost bigint,
  min_quantity integer not null,
  max_quantity integer not null,
  min_amount bigint,
  max_amount bigint,
  warranty_hours integer not null,
  cashback_bps integer not null,
  quantity_discounts_json text not null,
  required_fields_json text not null,
  attributes_json text not null,
  counted_stock integer check (counted_stock >= 0),
  sealed_content ${bytes},
  file_id ${id} references files (id),
  photo_id ${id} references files (id),
  supplier_id ${id} references suppliers (id),
  supplier_sku text,
  backup_supplier_id ${id} references suppliers (id),
  backup_supplier_sku text,
  position bigint not null,
  visibility text not null,
  is_listed boolean not null,
  created_at bigint not null,
  updated_at bigint not null
);
create index products_in_order on products (position);
create index products_by_category on products (category_id, position);
create index products_by_group on products (group_id, position);
create index products_by_supplier on products (supplier_id) where supplier_id is not null;

create table stock_items (
  seq ${serial},
  product_id ${id} not null references products (id),
  digest ${bytes} not null unique,
  sealed_item ${bytes} not null,
  is_available boolean not null,
  created_at bigint not null
);
create index stock_items_available on stock_items (product_id, seq) where is_available;

create table stock_counts (
  product_id ${id} not null references products (id),
  slot integer not null,
  count integer not null,
  updated_at bigint not null,
  primary key (product_id, slot)
);

create table restock_requests (
  product_id ${id} not null references products (id),
  account_id ${id} not null references accounts (id),
  primary key (product_id, account_id)
);

create table account_prices (
  account_id ${id} not null references accounts (id),
  product_id ${id} not null references products (id),
  price bigint not null check (price >= 0),
  primary key (account_id, product_id)
);

create table promo_codes (
  code ${id} not null primary key,
  percent_bps integer,
  amount bigint,
  uses integer not null default 0,
  max_uses integer,
  max_uses_per_account integer,
  min_total bigint,
  product_ids_json text not null,
  starts_at bigint,
  ends_at bigint,
  is_active boolean not null,
  created_at bigint not null
);
`,
);
