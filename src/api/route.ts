import type { z } from "zod";
import type { Account } from "../shop/accounts/account.js";
import type { Actor } from "../shop/accounts/actor.js";
import type { KeyHolder } from "../shop/accounts/keys.js";
import type { Settings } from "../shop/settings/definitions.js";
import type { Shop } from "../shop/shop.js";
import type { Api } from "./api.js";
import type { ErrorCode } from "./errors.js";
import type { Exchange } from "./exchange.js";
import type { Replay, Reply } from "./reply.js";

export const BASE_PATH = "/v1";

/** `optional` needs no key while the operator keeps the price list public. */
export type Access = "public" | "optional" | "key" | "admin";

type ParamsOf<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | ParamsOf<Rest> : never;
type IfKeyed<A extends Access, T> = A extends "key" | "admin" ? T : T | undefined;

/** A request that has been let in and checked. */
export interface Call<
  A extends Access = Access,
  Params extends string = never,
  Query = unknown,
  Body = unknown,
> {
  api: Api;
  shop: Shop;
  settings: Settings;
  exchange: Exchange;
  holder: IfKeyed<A, KeyHolder>;
  /** Whom the key acts as: for a test key, the sandbox. */
  account: IfKeyed<A, Account>;
  params: Record<Params, string>;
  query: Query;
  body: Body;
  rawBody: Buffer;
  idempotencyKey: string | undefined;
}

interface Contract {
  /** The OpenAPI operation id. */
  id: string;
  method: "GET" | "POST" | "PATCH" | "DELETE";
  summary: string;
  description?: string;
  /** Of a first success. 200 unless given. */
  status?: 201 | 202;
  /** Beyond those that any route with this access and these inputs can give. */
  errors?: ErrorCode[];
  /** A POST that changes nothing: it counts as a read, and a read-only key may make it. */
  isRead?: true;
  /** Takes an `Idempotency-Key`, and answers a repeat with 200. */
  isIdempotent?: true;
  /** Depends only on the caller, the URL and the database, so it is remembered and carries an ETag. */
  isCacheable?: true;
  /** The body is someone else's format, and is not parsed. */
  hasRawBody?: true;
  /** What it answers with besides, or in place of, JSON. */
  mediaType?: string;
  /** Request headers of its own, each with its description. */
  headers?: Record<string, string>;
}

type Definition<
  A extends Access,
  Path extends string,
  Query extends z.ZodObject,
  Body extends z.ZodObject,
  Result extends z.ZodType,
> = Contract & {
  /** Below `BASE_PATH`. */
  path: Path;
  access: A;
  query?: Query;
  body?: Body;
  example?: NoInfer<z.input<Body>>;
  reply?: Result;
  handle(
    call: Call<A, ParamsOf<Path>, z.output<Query>, z.output<Body>>,
  ): Promise<NoInfer<z.output<Result> | Replay<z.output<Result>>> | Reply>;
} & ([ParamsOf<Path>] extends [never] ? unknown : { params: Record<ParamsOf<Path>, string> });

export interface Route extends Contract {
  path: string;
  access: Access;
  /** Each path parameter's description. */
  params?: Record<string, string>;
  query?: z.ZodObject;
  body?: z.ZodObject;
  example?: unknown;
  reply?: z.ZodType;
  handle(call: Call<Access, string>): Promise<unknown>;
}

/** One definition gives the route its validation, its handler's types and its entry in the OpenAPI document. */
export function route<
  A extends Access,
  Path extends string,
  Query extends z.ZodObject = never,
  Body extends z.ZodObject = never,
  Result extends z.ZodType = never,
>(definition: Definition<A, Path, Query, Body, Result>): Route {
  return definition as Route;
}

/** Routes that are documented together. */
export interface Resource {
  name: string;
  description: string;
  routes: Route[];
}

export const isWrite = (route: Route): boolean => route.method !== "GET" && !route.isRead;

/** On an admin route the key has an owner's powers. Elsewhere it is its holder, acting for themselves. */
export const staffActor = ({ holder }: Call<"admin">): Actor => ({
  via: "admin_key",
  accountId: holder.owner.id,
  fingerprint: holder.key.fingerprint,
});

export const holderActor = ({ holder }: Call<"key">): Actor => ({ via: "api", accountId: holder.owner.id });
