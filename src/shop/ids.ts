import { randomInt } from "node:crypto";
import type { Clock } from "./clock.js";

/** A whole number from 0 up to, but not including, `bound`. Passed in so that a simulation can seed it. */
export type Random = (bound: number) => number;
export const secureRandom: Random = (bound) => randomInt(bound);

export type NewId = (prefix: string) => string;

const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
const TIME_LENGTH = 9;
const COUNTER_LENGTH = 3;
const RANDOM_LENGTH = 8;

function encode(value: number, length: number): string {
  let text = "";
  for (let rest = value; text.length < length; rest = Math.floor(rest / 32))
    text = ALPHABET[rest % 32] + text;
  return text;
}

/** Ids sort by their time, which keeps indexes compact and lets an id range stand for a time range. */
export function createIds(clock: Clock, random: Random): NewId {
  let lastMs = 0;
  let counter = 0;
  return (prefix) => {
    const now = clock.now();
    counter = now === lastMs ? counter + 1 : 0;
    lastMs = now;
    const tail = encode(counter, COUNTER_LENGTH) + encode(random(32 ** RANDOM_LENGTH), RANDOM_LENGTH);
    return firstIdAt(prefix, now) + tail;
  };
}

/** Sorts after every id made before `timeMs`, and before every other. */
export function firstIdAt(prefix: string, timeMs: number): string {
  return `${prefix}_${encode(Math.min(Math.max(timeMs, 0), 32 ** TIME_LENGTH - 1), TIME_LENGTH)}`;
}

/** Lower-case letters and digits that cannot be misread. */
export function randomText(random: Random, length: number): string {
  return Array.from({ length }, () => ALPHABET[random(32)]).join("");
}
