import { z } from "zod";
import { formatMoney, MAX_AMOUNT, parseMoney, parsePercent } from "../../shop/money.js";

export const MAX_ID_LENGTH = 255;

/**
 * The fields of a reply's schema, checked against the view that it describes. A handler's result is
 * checked against the schema in turn, so neither can change without the other.
 */
export type ShapeOf<View> = { [Name in keyof Required<View>]: z.ZodType<View[Name]> };

export const text = z.string();
export const textOrNull = text.nullable();
export const flag = z.boolean();
export const count = z.int();
export const money = text.regex(/^-?\d+\.\d{2,6}$/).meta({ examples: ["3.50"] });
export const moneyOrNull = money.nullable();
export const time = text.meta({ format: "date-time" });
export const timeOrNull = time.nullable();
export const currency = z.literal("USD");
export const livemode = flag.describe("False in the sandbox of a test key.");

export const idLike = (prefix: string): z.ZodString =>
  text.meta({ examples: [`${prefix}_1kd3v9x2q0007hq4m2zc`] });

/** A name, an id or a search that a caller sends. */
export const shortText = text.min(1).max(MAX_ID_LENGTH);

/** A field that is left out is told so, rather than what it must look like. */
const whenGiven = (hint: string): { error(issue: { input?: unknown }): string | undefined } => ({
  error: ({ input }) => (input === undefined ? undefined : hint),
});

/** A number is read through its shortest decimal text, so nothing is rounded. */
function decimal<T>(read: (text: string) => T | undefined, hint: string): z.ZodType<T, string | number> {
  return z.union([text, z.number()], whenGiven(hint)).transform((given, context) => {
    const value = read(String(given));
    if (value === undefined) context.addIssue(hint);
    return value ?? z.NEVER;
  });
}

export const amount = decimal(
  (typed) => (typed.startsWith("-") ? undefined : parseMoney(typed)),
  `Must be an amount such as "3.50", from 0 to ${formatMoney(MAX_AMOUNT)}, with at most six decimal places.`,
).meta({ examples: ["3.50"] });

/** In basis points once it is read. */
export const percentage = decimal(
  parsePercent,
  "Must be a percentage such as 2.5, with at most two decimal places.",
);

/** Ids and phone numbers often arrive as numbers. */
export const textOrDigits = z.union([text, count], whenGiven("Must be text.")).transform(String);

export const externalId = shortText.describe(
  "Your own id for this request, unique in your account for good. Sending it again does nothing twice.",
);
