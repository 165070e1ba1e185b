import type { Composer } from "grammy";
import { can, type Permission } from "../../shop/accounts/roles.js";
import type { BotContext, Viewer } from "../context.js";

export type Handlers = Composer<BotContext>;

export const may = ({ account }: Viewer, permission: Permission): boolean => can(account, permission);

/** To everyone else, what is added here does not exist. Each answer in a form passes this test again. */
export const onlyFor = (handlers: Handlers, permission: Permission): Handlers =>
  handlers.filter((ctx) => may(ctx, permission));
