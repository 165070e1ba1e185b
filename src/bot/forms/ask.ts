import { createHash } from "node:crypto";
import type { Message } from "grammy/types";
import type { BotContext } from "../context.js";
import { HOME } from "../routes.js";
import { inColumns } from "../screens/buttons.js";
import { type Route, route } from "../screens/route.js";
import type { Button, Screen } from "../screens/screen.js";
import { Objection } from "../text/explain.js";
import type { Text } from "../text/rich.js";
import type { Answer, Dialogue, SentFile } from "./turn.js";

export const CHOICE = route("?", String);
/** Telegram takes 100 buttons at most. */
const MAX_CHOICES = 90;

export interface Choice<Value extends string = string> {
  label: Text;
  value: Value;
}

interface Choices {
  /** Buttons that answer with their value, such as presets or Skip. */
  choices?: Choice[];
  columns?: number;
}

/** Words, or a screen whose buttons go below the choices. */
type Prompt = Text | Pick<Screen, "text" | "photo" | "buttons">;

/** Thrown to stop a form at the first question that has no answer yet. */
export class Question {
  constructor(
    readonly name: string,
    readonly screen: Screen,
  ) {}
}

/**
 * A form runs from its top on every update. Each question returns its answer at once if there is one, and
 * otherwise stops the form. So a form may read and check anywhere, but must change things only after its last question.
 */
export class Ask {
  /** The questions that this run has passed. */
  readonly passed: string[] = [];
  private cancel: Button;

  constructor(
    private readonly ctx: BotContext,
    private readonly dialogue: Dialogue,
  ) {
    this.cancel = HOME.button(ctx.t("button-cancel"));
  }

  /** The same for the whole of this dialogue: the idempotency key of its one change. */
  get key(): string {
    return this.dialogue.key;
  }

  /** Where Cancel leads, in place of Home. */
  cancelTo<Args extends unknown[]>(to: Route<Args>, ...args: Args): void {
    this.cancel = to.button(this.ctx.t("button-cancel"), ...args);
  }

  text(name: string, prompt: Prompt, options: Choices = {}): string {
    const { text, file, isTapped } = this.any(name, prompt, options);
    if (file || !(text || isTapped)) throw new Objection(this.ctx.t("form-wants-text"));
    return text;
  }

  /** Undefined when skipped. */
  optional(name: string, prompt: Prompt, skipLabel: Text = this.ctx.t("button-skip")): string | undefined {
    return this.text(name, prompt, { choices: [{ label: skipLabel, value: "" }] }) || undefined;
  }

  whole(
    name: string,
    prompt: Prompt,
    { min, max, ...options }: Choices & { min: number; max: number },
  ): number {
    const digits = this.text(name, prompt, options).normalize("NFKC").replace(/\s/g, "");
    const value = /^\d{1,15}$/.test(digits) ? Number(digits) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new Objection(this.ctx.t("form-wants-whole", { min: String(min), max: String(max) }));
  }

  /** The value may be typed too. */
  choice<Value extends string>(name: string, prompt: Prompt, choices: Choice<Value>[], columns = 1): Value {
    const { text } = this.any(name, prompt, { choices, columns });
    const chosen = choices.find(({ value }) => value.toLowerCase() === text.toLowerCase());
    if (!chosen) throw new Objection(this.ctx.t("form-wants-choice"));
    return chosen.value;
  }

  /** Goes on only after a tap on the one button. */
  confirm(prompt: Prompt, label: Text = this.ctx.t("button-confirm")): void {
    const { isTapped } = this.any("confirm", prompt, { choices: [{ label, value: "yes" }] });
    if (!isTapped) throw new Objection(this.ctx.t("form-wants-choice"));
  }

  file(name: string, prompt: Prompt, kind: SentFile["kind"]): SentFile {
    const { file } = this.any(name, prompt);
    if (file?.kind !== kind) throw new Objection(this.ctx.t(`form-wants-${kind}`));
    return file;
  }

  /** Text, a photo or a document with its caption as `text`, or a choice. */
  any(name: string, prompt: Prompt, { choices = [], columns = 1 }: Choices = {}): Answer {
    const { dialogue } = this;
    const tokenOf = ({ value }: Choice): string =>
      createHash("sha256").update([dialogue.key, name, value].join("\n")).digest("base64url").slice(0, 16);
    if (dialogue.asking === name && dialogue.lastKey !== this.ctx.key) {
      dialogue.lastKey = this.ctx.key;
      const given = this.given((token) => choices.find((choice) => tokenOf(choice) === token));
      if (given) dialogue.answers.push([name, given]);
    }
    const answer = new Map(dialogue.answers).get(name);
    if (answer) {
      this.passed.push(name);
      return answer;
    }
    const screen: Screen = typeof prompt === "string" || "entities" in prompt ? { text: prompt } : prompt;
    const offered = choices
      .slice(0, MAX_CHOICES)
      .map((choice) => CHOICE.button(choice.label, tokenOf(choice)));
    const buttons = [...inColumns(offered, columns), ...(screen.buttons ?? []), this.cancel];
    throw new Question(name, { ...screen, buttons });
  }

  /** As `any`, for a prompt that takes work to make: it is made only when it must be shown. */
  async lazily(name: string, prompt: () => Promise<Text>, options: Choices = {}): Promise<Answer> {
    try {
      return this.any(name, "", options);
    } catch (stop) {
      throw stop instanceof Question ? new Question(name, { ...stop.screen, text: await prompt() }) : stop;
    }
  }

  private given(choiceOf: (token: string | undefined) => Choice | undefined): Answer | undefined {
    const { message, callbackQuery, t } = this.ctx;
    if (message) return answerIn(message);
    const chosen = choiceOf(CHOICE.read(callbackQuery?.data ?? "")?.[0]);
    if (!chosen) this.ctx.toast = t("button-outdated").text;
    return chosen && { text: chosen.value, isTapped: true };
  }
}

export const answerIn = (message: Message): Answer => ({
  text: message.text ?? message.caption ?? "",
  file: fileOn(message),
});

function fileOn({ document, photo }: Message): SentFile | undefined {
  if (document) return { kind: "document", telegramId: document.file_id, name: document.file_name ?? "file" };
  const largest = photo?.at(-1);
  return largest && { kind: "photo", telegramId: largest.file_id, name: "photo.jpg" };
}
