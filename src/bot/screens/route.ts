import { clip, type Text } from "../text/rich.js";
import type { Button } from "./screen.js";

const MAX_LABEL_LENGTH = 60;

type Kind = StringConstructor | NumberConstructor;
type ValuesOf<Kinds extends Kind[]> = {
  [At in keyof Kinds]: Kinds[At] extends NumberConstructor ? number : string;
};

/** A place in the bot that a button can lead to. */
export interface Route<Args extends unknown[]> {
  button(label: Text, ...args: Args): Button;
  /** For a handler to return, to go on to that place. */
  to(...args: Args): Jump;
  /** The arguments, if the destination is this route's and is well formed. */
  read(destination: string): Args | undefined;
}

export interface Jump {
  destination: string;
}

export const labelOf = (text: Text): string =>
  clip(text, MAX_LABEL_LENGTH).replace(/\p{Surrogate}/gu, "") || "…";

/** `route("plan", String, Number)`. On a button, the name and arguments must fit 63 bytes; an id takes 25. */
export function route<Kinds extends Kind[]>(name: string, ...kinds: Kinds): Route<ValuesOf<Kinds>> {
  const encode = (args: unknown[]): string =>
    [name, ...args.map((value) => String(value).replaceAll("%", "%25").replaceAll(":", "%3A"))].join(":");
  return {
    button: (label, ...args) => ({ text: labelOf(label), callback_data: encode(args) }),
    to: (...args) => ({ destination: encode(args) }),
    read(destination) {
      const [head, ...parts] = destination.split(":");
      if (head !== name || parts.length !== kinds.length) return undefined;
      if (parts.some((part, at) => kinds[at] === Number && !/^-?\d{1,15}$/.test(part))) return undefined;
      const values = parts.map((part, at) => kinds[at]?.(part.replaceAll("%3A", ":").replaceAll("%25", "%")));
      return values as ValuesOf<Kinds>;
    },
  };
}
