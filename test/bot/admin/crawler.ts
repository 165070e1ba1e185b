import { setTimeout as sleep } from "node:timers/promises";
import { CHOICE } from "../../../src/bot/forms/ask.js";
import { loadTranslations } from "../../../src/bot/text/translate.js";
import { setPreferences } from "../../../src/shop/accounts/profile.js";
import type { Locale } from "../../../src/shop/catalog/product-draft.js";
import type { ChatDriver, Screen } from "../../support/chat.js";
import { AWKWARD, WEBHOOK_URL } from "./busy-shop.js";
import { type Bot, PICTURE } from "./desk.js";

const translations = loadTranslations();
const CANCEL_LABELS = Object.values(translations).map((t) => t("button-cancel").text);
/** What no button that the bot has just offered may lead to. */
const FAILURES = ["something-broke", "not-understood", "refusal-forbidden"];
/** A value or a text that was not put in. The awkward text has braces of its own, around `$x`. */
const UNFILLED = /undefined|NaN|\[object |\{\$?[a-z][\w-]*\}|[\ue000\ue001]/;
const ID = /\b([a-z]{3})_\w{20,}/g;
const MAX_QUESTIONS = 15;

const dataOf = ({ keyboard }: Screen): string[] =>
  keyboard.flatMap((button) => ("callback_data" in button ? [button.callback_data] : []));
/** Only the newest checkout works, so its buttons go first. */
const isCheckout = (kind: string): boolean => kind.startsWith("checkout");
export const routeOf = (data: string): string => data.replace(/^!/, "").split(/[:/]/)[0];

/** Taps every button that one person can reach, and answers every question in each way that it offers. */
export class Crawler {
  readonly faults: string[] = [];
  /** The data of each button that was tapped, by its kind. */
  readonly tapped = new Map<string, string>();
  /** A button of each kind that is still to be tapped. */
  private readonly waiting = new Map<string, string>();
  private readonly waysTried = new Set<string>();

  constructor(
    private readonly bot: Bot,
    private readonly chat: ChatDriver,
    private readonly locale: Locale,
    /** Buttons about these each count. Those about anything made later, or not named, count once a route. */
    private readonly ids: ReadonlySet<string>,
    /** Kinds that someone else has tapped, and that are the same for everyone. */
    private readonly skipped: ReadonlyMap<string, string> = new Map(),
  ) {}

  async crawl(): Promise<this> {
    const { id } = await this.bot.accountOf(this.chat);
    await setPreferences(this.bot.shop, id, { locale: this.locale });
    await this.act("/start", () => this.chat.send("/start"));
    for (const { command } of this.chat.person.commands)
      await this.act(command, () => this.chat.send(`/${command}`));
    while (this.waiting.size > 0) {
      const all = [...this.waiting];
      const [kind, data] = all.find(([one]) => isCheckout(one)) ?? all[0];
      this.waiting.delete(kind);
      this.tapped.set(kind, data);
      while (await this.answerAll(data, await this.tap(data)));
      if (routeOf(data) === "language") await setPreferences(this.bot.shop, id, { locale: this.locale });
    }
    return this;
  }

  private kindOf(data: string): string {
    const isFieldOfProduct = data.startsWith("a.product.edit:");
    return data
      .replace(/^!/, "")
      .replace(ID, (id, prefix) => (this.ids.has(id) && !isFieldOfProduct ? id : prefix))
      .replace(/^(home\/\d+\/\d+).*/s, "$1")
      .replace(/^(checkout[.\w]*|deliveries\.retry):.*/, "$1")
      .replace(/^((?:a\.)?key[.\w]*):[^:]+/, "$1");
  }

  /** Goes through a form once. True if it took a new way and left another untried. */
  private async answerAll(form: string, first: Screen | undefined): Promise<boolean> {
    let [question, hasMore] = [first, false];
    for (let asked = 0; question && asked < MAX_QUESTIONS; asked++) {
      const choices = question.keyboard.flatMap((button) =>
        "callback_data" in button && CHOICE.read(button.callback_data) ? [button] : [],
      );
      const nameOf = (way: string) => `${routeOf(form)} ${way.replace(/[\d.,]+/g, "")}`;
      const [fresh, another] = choices.filter(({ text }) => !this.waysTried.has(nameOf(text)));
      const choice = fresh ?? choices[0];
      const typing = `${this.kindOf(form)} ${asked}`;
      const isTyped = !choice || (asked === 0 && !this.waysTried.has(typing));
      this.waysTried.add(typing);
      const taken = isTyped && (await this.type(form, choice ? 2 : undefined));
      if (taken) {
        hasMore ||= fresh !== undefined;
        question = taken.next;
        continue;
      }
      if (!choice) break;
      this.waysTried.add(nameOf(choice.text));
      hasMore ||= another !== undefined && nameOf(another.text) !== nameOf(choice.text);
      question = await this.tap(choice.callback_data, form);
    }
    return hasMore;
  }

  /** Tries answers, the awkward one first, until one is taken. */
  private async type(form: string, tries?: number): Promise<{ next?: Screen } | undefined> {
    const { chat } = this;
    const typed = [AWKWARD, "2", "5%", "2099-12-31", String(chat.id), WEBHOOK_URL, "KEY", "1"];
    const answers = [
      ...typed.map((text) => () => chat.send(text)),
      () => chat.sendPhoto(PICTURE, AWKWARD),
      () => chat.sendFile(`${AWKWARD}.csv`, `sku,name,price\nNEW,${AWKWARD},1`),
    ];
    for (const answer of answers.slice(0, tries)) {
      const question = await this.act(`an answer to ${form}`, answer);
      if (!question?.text.startsWith("⚠️")) return { next: question };
    }
    return undefined;
  }

  /** On the newest message, because the one that had the button has since been drawn over. */
  private tap(data: string, what = data): Promise<Screen | undefined> {
    return this.act(what, async () => {
      const answer = await this.chat.person.tap(this.chat.screen.message, data);
      if (!answer) this.faults.push(`${what}: the tap got no answer`);
      if (answer?.text === translations[this.locale]("button-outdated").text)
        this.faults.push(`${what}: leads nowhere`);
      return answer?.text;
    });
  }

  /** Does something, checks all that the bot then draws, and returns the question among it, if any. */
  private async act(what: string, action: () => Promise<unknown>): Promise<Screen | undefined> {
    const { chat } = this.chat.person;
    const before = chat.revision;
    const outcome = await action();
    await handled(this.bot, this.chat);
    const changed = new Set(
      chat.entries.flatMap(({ revision, message }) => (revision > before ? [message.message_id] : [])),
    );
    const drawn = this.chat.screens.filter(({ id }) => changed.has(id));
    const isToast = typeof outcome === "string" && outcome !== "";
    if (
      !isToast &&
      !drawn.some((screen) => dataOf(screen).length > 0) &&
      (drawn.length > 0 || dataOf(this.chat.screen).length === 0)
    )
      this.faults.push(`${what}: a dead end`);
    for (const screen of drawn) this.read(what, screen);
    return drawn.findLast(({ buttons }) => CANCEL_LABELS.includes(buttons.at(-1) ?? ""));
  }

  private read(what: string, screen: Screen): void {
    const words = [screen.text, ...screen.buttons].join("\n");
    if (UNFILLED.test(words) || FAILURES.some((key) => words.includes(translations[this.locale](key).text)))
      this.faults.push(`${what}: ${words}`);
    for (const data of dataOf(screen)) {
      const kind = this.kindOf(data);
      const isKnown =
        this.tapped.has(kind) || this.skipped.has(kind) || (this.waiting.has(kind) && !isCheckout(kind));
      if (!isKnown && !CHOICE.read(data)) this.waiting.set(kind, data);
    }
  }
}

/** Waits until the shop has dealt with the person's last update. */
async function handled({ shop, telegram }: Bot, { id }: ChatDriver): Promise<void> {
  const done = shop.sql
    .selectFrom("chatUpdates")
    .select("seq")
    .where("chatId", "=", id)
    .where("updateId", "=", telegram.lastUpdateId)
    .where("sealedUpdate", "is", null);
  while (!(await done.executeTakeFirst())) await sleep(2);
}
