import { getAccount } from "../../../shop/accounts/account.js";
import { AUDIENCES, countAudience } from "../../../shop/broadcasts/audience.js";
import {
  type Broadcast,
  cancelBroadcast,
  getBroadcast,
  listBroadcasts,
  startBroadcast,
} from "../../../shop/broadcasts/broadcast.js";
import { continueBroadcast, type SendOutcome } from "../../../shop/broadcasts/send.js";
import { SECOND_MS } from "../../../shop/clock.js";
import type { JobHandler } from "../../../shop/work/jobs.js";
import type { BotTools, Viewer } from "../../context.js";
import { onForm } from "../../forms/form.js";
import { ADMIN } from "../../routes.js";
import { backRow, pageRequest } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Screen } from "../../screens/screen.js";
import { send } from "../../screens/show.js";
import { floodWaitMs, isOutage, isRefusedAs, isUnreachable } from "../../telegram-errors.js";
import { Objection } from "../../text/explain.js";
import { markup } from "../../text/markup.js";
import { bold, clip, italic, paragraphs } from "../../text/rich.js";
import { MAX_CAPTION_LENGTH } from "../../text/split.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { formattingHint } from "../editing/fields.js";
import { dotted, listScreen } from "../layout.js";
import { BROADCASTS } from "../routes.js";

const COMPOSE = route("a.broadcast.new", String);
const BROADCAST = route("a.broadcast", String);
const STOP = route("a.broadcast.stop", String);
const OUTAGE_PAUSE_MS = 5 * SECOND_MS;
/** The progress is redrawn after this many messages: every five seconds at full pace. */
const PROGRESS_STEP = 100;
const EXCERPT_LENGTH = 200;

const triedOf = ({ sent, blocked, failed }: Broadcast): number => sent + blocked + failed;

export function broadcasts(handlers: Handlers): void {
  const managers = onlyFor(handlers, "broadcast");
  onCommand(managers, "broadcast", (_ctx, rest) => COMPOSE.to(rest));
  onTap(managers, BROADCAST, async (ctx, id) => progressScreen(ctx, await getBroadcast(ctx.shop, id)));
  onTap(managers, STOP, async (ctx, id) => {
    await cancelBroadcast(ctx.shop, ctx.actor, id);
    return BROADCAST.to(id);
  });

  onTap(managers, BROADCASTS, async (ctx, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-broadcasts"),
      page,
      rows: await listBroadcasts(ctx.shop, pageRequest(page)),
      button: ({ id, status, text }) =>
        BROADCAST.button(dotted(ctx.t(`admin-broadcast-${status}`), markup(text)), id),
      turn: BROADCASTS.button,
      below: [COMPOSE.button(ctx.t("admin-broadcast-new"), ""), backRow(ctx, ADMIN)],
    }),
  );

  onForm(managers, COMPOSE, async (ctx, ask, typedWithCommand) => {
    const { shop, t } = ctx;
    ask.cancelTo(BROADCASTS, 0);
    const { text, file } = typedWithCommand
      ? { text: typedWithCommand, file: undefined }
      : ask.any("content", paragraphs(t("admin-broadcast-ask"), formattingHint(ctx)));
    const shown = markup(text);
    if (file ? file.kind !== "photo" || shown.text.length > MAX_CAPTION_LENGTH : !shown.text.trim())
      throw new Objection(t("admin-broadcast-unsupported"));
    const choices = await Promise.all(
      AUDIENCES.map(async (value) => ({
        label: dotted(t(`admin-audience-${value}`), String(await countAudience(shop, value))),
        value,
      })),
    );
    const preview = {
      text: paragraphs(shown, italic(t("admin-broadcast-preview"))),
      photo: file && { telegramId: file.telegramId },
    };
    const audience = ask.choice("audience", preview, choices, 2);
    ask.confirm(t("admin-broadcast-confirm", { count: await countAudience(shop, audience) }));
    const draft = { text, telegramPhotoId: file?.telegramId ?? null, audience, idempotencyKey: ask.key };
    await startBroadcast(shop, { via: "bot", accountId: ctx.account.id }, draft);
    return { text: t("admin-broadcast-started"), buttons: [backRow(ctx, BROADCASTS, 0)] };
  });
}

function progressScreen(viewer: Viewer, broadcast: Broadcast): Screen {
  const { t } = viewer;
  const { id, status, audience, sent, total, blocked, failed } = broadcast;
  return {
    text: paragraphs(
      dotted(bold(t(`admin-broadcast-${status}`)), t(`admin-audience-${audience}`)),
      italic(clip(markup(broadcast.text), EXCERPT_LENGTH)),
      t("admin-broadcast-progress", { sent, total, blocked, failed }),
    ),
    buttons: [status === "sending" && STOP.button(t("admin-stop"), id), backRow(viewer, BROADCASTS, 0)],
    card: id,
  };
}

async function deliver({ api, shop }: BotTools, broadcast: Broadcast, chatId: number): Promise<SendOutcome> {
  const { text, entities } = markup(broadcast.text);
  try {
    if (broadcast.telegramPhotoId)
      await api.sendPhoto(chatId, broadcast.telegramPhotoId, {
        caption: text,
        caption_entities: [...entities],
      });
    else await api.sendMessage(chatId, text, { entities: [...entities] });
    return "sent";
  } catch (error) {
    if (isOutage(error)) return { pauseMs: floodWaitMs(error) ?? OUTAGE_PAUSE_MS };
    if (isUnreachable(error)) return "blocked";
    if (!isRefusedAs(error)) throw error;
    shop.log.warn({ err: error, broadcastId: broadcast.id }, "Telegram refused a broadcast's message");
    return "failed";
  }
}

export function broadcastJob(tools: BotTools): JobHandler<"broadcast"> {
  const { shop } = tools;
  return async ({ broadcastId }) => {
    const before = triedOf(await getBroadcast(shop, broadcastId));
    const outcome = await continueBroadcast(shop, broadcastId, (broadcast, chatId) =>
      deliver(tools, broadcast, chatId),
    );
    const broadcast = await getBroadcast(shop, broadcastId);
    const hasMoved = Math.ceil(triedOf(broadcast) / PROGRESS_STEP) > Math.ceil(before / PROGRESS_STEP);
    const isPaused = broadcast.deferredIdsJson !== "[]";
    if (outcome && (isPaused || !hasMoved)) return outcome;
    const author = await tools.viewerOf(await getAccount(shop, broadcast.authorId));
    if (may(author, "broadcast")) {
      await send(author, progressScreen(author, broadcast)).catch((error) =>
        shop.log.warn({ err: error }, "A broadcast's progress could not be shown"),
      );
    }
    return outcome;
  };
}
