import { autoRetry } from "@grammyjs/auto-retry";
import { Api, Bot } from "grammy";
import type { Config } from "../config.js";
import type { Door } from "../door.js";
import type { Shop } from "../shop/shop.js";
import { createAdmin } from "./admin/index.js";
import { registerCommands } from "./commands.js";
import type { BotContext } from "./context.js";
import { features } from "./features/index.js";
import { NEWS } from "./features/news.js";
import { answerCheckout, starsPayments, starsRefunder } from "./features/topup/stars.js";
import { noticeSender } from "./notices.js";
import { createTools } from "./tools.js";
import { connect } from "./updates/connection.js";
import { updateHandler } from "./updates/handle.js";
import { receiver } from "./updates/receive.js";
import { webhookOf, webhookRoute } from "./updates/webhook.js";
import { visits } from "./visit.js";

/** Long enough to upload the largest file on a slow line. */
const CALL_TIMEOUT_SECONDS = 120;
/** A short flood wait is sat out in the middle of an update. After a longer one the update is handled again. */
const SHORT_WAITS = {
  maxDelaySeconds: 10,
  maxRetryAttempts: 3,
  rethrowHttpErrors: true,
  rethrowInternalServerErrors: true,
};

export function createBot(shop: Shop, config: Config): Door {
  const token = config.BOT_TOKEN as string;
  const client = { apiRoot: config.TELEGRAM_API_ROOT, timeoutSeconds: CALL_TIMEOUT_SECONDS };
  const tools = createTools(shop, new Api(token, client), config);
  const staff = createAdmin(tools);

  const bot = new Bot<BotContext>(token, { client });
  bot.api.config.use(autoRetry(SHORT_WAITS));
  bot.use(visits(tools, { payments: starsPayments(), features: features(tools, staff) }));

  const receive = receiver(tools, (query) => answerCheckout(tools, query));
  const webhook = config.BOT_MODE === "webhook" ? webhookOf(shop, token) : undefined;
  const connection = connect(tools, {
    receive,
    webhook,
    prepare: () => registerCommands(tools, staff.commands),
  });
  return {
    handler: webhook ? webhookRoute(shop, webhook.secret, receive) : (_request, _response, next) => next(),
    jobs: {
      ...staff.jobs,
      "telegram.update": updateHandler(bot, tools),
      "stars.refund": starsRefunder(tools),
      notice: noticeSender(tools, { ...NEWS, ...staff.notices }),
    },
    stop: connection.stop,
  };
}
