import type { Outcome } from "../screens/handlers.js";

/** A photo or document in the chat. */
export interface SentFile {
  kind: "photo" | "document";
  telegramId: string;
  name: string;
}

/** What was typed, tapped or sent, before it is checked. */
export interface Answer {
  text: string;
  file?: SentFile;
  isTapped?: boolean;
}

/** All that is saved between one answer and the next. */
export interface Dialogue {
  /** The form's route, with its arguments. */
  destination: string;
  /** The key of the update that began it. */
  key: string;
  answers: [name: string, answer: Answer][];
  /** The question on screen. */
  asking?: string;
  /** The key of the update that it last took, which must not answer a second question if it comes again. */
  lastKey: string;
}

/** One run of a form, for one update. */
export interface Turn {
  dialogue: Dialogue;
  isWaiting: boolean;
  /** Settled by the time the run ends, and shown once the conversation has let go of the update. */
  outcome?: Promise<Outcome>;
}
