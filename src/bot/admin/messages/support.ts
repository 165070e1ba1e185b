import type { Message } from "grammy/types";
import { getAccount } from "../../../shop/accounts/account.js";
import {
  answerCustomer,
  closeThread,
  getSupportMessage,
  listThread,
  type SupportContent,
  type SupportMessage,
  writeToSupport,
} from "../../../shop/support/messages.js";
import { countWaitingThreads, listWaitingThreads } from "../../../shop/support/waiting.js";
import type { BotContext, Viewer } from "../../context.js";
import { answerIn } from "../../forms/ask.js";
import { onForm } from "../../forms/form.js";
import type { Answer } from "../../forms/turn.js";
import { ADMIN, SUPPORT } from "../../routes.js";
import { backRow, homeButton, pageRequest, pagerRow } from "../../screens/buttons.js";
import { onMessage, onTap } from "../../screens/handlers.js";
import { route } from "../../screens/route.js";
import type { Button, Screen } from "../../screens/screen.js";
import { KEPT_MARK } from "../../screens/show.js";
import { Objection } from "../../text/explain.js";
import { when } from "../../text/format.js";
import { markup } from "../../text/markup.js";
import { bold, clip, lines, paragraphs, type Rich, type Text } from "../../text/rich.js";
import { type Handlers, may, onlyFor } from "../access.js";
import { dotted, listScreen, who } from "../layout.js";
import { CUSTOMER, THREAD, THREADS } from "../routes.js";

const WRITE = route("support.write");
const REPLY = route("a.reply", String);
const CLOSE = route("a.close", String);
const MESSAGE = route("a.message", String);
const RECENT_FOR_BUYER = 4;
const EXCERPT_LENGTH = 350;

export function support(handlers: Handlers): void {
  buyerSide(handlers);
  staffSide(onlyFor(handlers, "support"));
}

function buyerSide(handlers: Handlers): void {
  onTap(handlers, SUPPORT, async (ctx) => {
    const { t, settings } = ctx;
    const { data } = await listThread(ctx.shop, ctx.account.id, { limit: RECENT_FOR_BUYER });
    const history = data
      .toReversed()
      .map((one) => excerpt(ctx, one, t(one.isFromStaff ? "support-staff" : "support-you")));
    const about = settings["shop.support"] ? markup(settings["shop.support"]) : t("support-about");
    return {
      text: paragraphs(bold(t("button-support")), about, ...history),
      buttons: [WRITE.button(t("support-write")), homeButton(ctx)],
    };
  });

  onForm(handlers, WRITE, (ctx, ask) => {
    ask.cancelTo(SUPPORT);
    return write(ctx, contentOf(ctx, ask.any("text", ctx.t("support-ask"))));
  });

  // An answer to the staff's message, or the rest of an album, needs no button first.
  onMessage(handlers, async (ctx, message) => {
    const answer = answerIn(message);
    const isReply = quotedButtons(message).some((data) => WRITE.read(data));
    const isFollowUp = answer.file && (await countWaitingThreads(ctx.shop, ctx.account.id)) > 0;
    const customerId = quotedButtons(message).flatMap((data) => REPLY.read(data) ?? [])[0];
    if (customerId && may(ctx, "support")) return reply(ctx, customerId, contentOf(ctx, answer));
    return isReply || isFollowUp ? write(ctx, contentOf(ctx, answer)) : undefined;
  });
}

function staffSide(staff: Handlers): void {
  onTap(staff, THREAD, threadScreen);
  onTap(staff, MESSAGE, async (ctx, id) => messageForStaff(ctx, await getSupportMessage(ctx.shop, id)));
  onTap(staff, THREADS, async (ctx, page) =>
    listScreen(ctx, {
      title: ctx.t("admin-threads"),
      page,
      rows: await listWaitingThreads(ctx.shop, pageRequest(page)),
      button: ({ accountId, name }) => THREAD.button(`💬 ${name}`, accountId, 0),
      turn: THREADS.button,
      below: [backRow(ctx, ADMIN)],
    }),
  );
  onForm(staff, REPLY, async (ctx, ask, id) => {
    ask.cancelTo(THREAD, id, 0);
    const prompt = ctx.t("admin-reply-ask", { who: who(await getAccount(ctx.shop, id)) });
    return reply(ctx, id, contentOf(ctx, ask.any("text", prompt)));
  });
  onTap(staff, CLOSE, async (ctx, id) => {
    await closeThread(ctx.shop, ctx.actor, id);
    return THREADS.to(0);
  });
}

async function write(ctx: BotContext, content: SupportContent): Promise<Screen> {
  await writeToSupport(ctx.shop, ctx.account.id, { ...content, idempotencyKey: ctx.key });
  return {
    text: ctx.t("support-sent"),
    buttons: [WRITE.button(ctx.t("support-write-more")), homeButton(ctx)],
  };
}

async function reply(ctx: BotContext, customerId: string, content: SupportContent): Promise<Screen> {
  await answerCustomer(ctx.shop, { via: "bot", accountId: ctx.account.id }, customerId, {
    ...content,
    idempotencyKey: ctx.key,
  });
  return threadScreen(ctx, customerId, 0);
}

function contentOf({ t }: Viewer, { text, file }: Answer): SupportContent {
  if (!text && !file) throw new Objection(t("support-unsupported"));
  return { text, attachment: file && { kind: file.kind, telegramFileId: file.telegramId } };
}

const quotedButtons = (message: Message): string[] =>
  (message.reply_to_message?.reply_markup?.inline_keyboard.flat() ?? []).flatMap((button) =>
    "callback_data" in button ? [button.callback_data.replace(KEPT_MARK, "")] : [],
  );

const excerpt = (viewer: Viewer, { createdAt, text, attachment }: SupportMessage, author: Text): Rich =>
  lines(dotted(bold(author), when(viewer, createdAt), attachment && "📎"), clip(text, EXCERPT_LENGTH));

async function threadScreen(viewer: Viewer, id: string, page: number): Promise<Screen> {
  const { shop, t } = viewer;
  const customer = await getAccount(shop, id);
  const { data, next } = await listThread(shop, id, pageRequest(page));
  const messages = data.toReversed();
  const inFull = messages
    .filter(({ attachment, text }) => attachment || text.length > EXCERPT_LENGTH)
    .map((one) =>
      MESSAGE.button(dotted(one.attachment ? "📎" : "📄", when(viewer, one.createdAt), one.text), one.id),
    );
  return {
    text: paragraphs(
      lines(who(customer), customer.isUnreachable && t("admin-is-unreachable")),
      ...messages.map((one) => excerpt(viewer, one, one.isFromStaff ? t("support-staff") : customer.name)),
    ),
    buttons: [
      ...inFull,
      pagerRow(viewer, page, next !== null, (label, turned) => THREAD.button(label, id, turned)),
      [
        REPLY.button(t("support-reply"), id),
        (await countWaitingThreads(shop, id)) > 0 && CLOSE.button(t("admin-close-thread"), id),
      ],
      CUSTOMER.button(t("admin-field-customer"), id),
      backRow(viewer, THREADS, 0),
    ],
  };
}

function relayed(heading: Text, { text, attachment }: SupportMessage, buttons: Button[]): Screen {
  const media = attachment && { [attachment.kind]: { telegramId: attachment.telegramFileId } };
  return { text: paragraphs(heading, text), ...media, buttons: [buttons], keep: true };
}

export async function messageForStaff({ shop, t }: Viewer, message: SupportMessage): Promise<Screen> {
  const { accountId, authorId } = message;
  return relayed(t("admin-message-from", { who: who(await getAccount(shop, authorId)) }), message, [
    REPLY.button(t("support-reply"), accountId),
    THREAD.button(t("admin-messages"), accountId, 0),
  ]);
}

export const messageForBuyer = (viewer: Viewer, message: SupportMessage): Screen =>
  relayed(viewer.t("support-answer"), message, [WRITE.button(viewer.t("support-reply")), homeButton(viewer)]);
