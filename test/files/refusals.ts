import { Refusal } from "../../src/shop/refusal.js";

/** Each problem of the refusal that the action must end in, as `field: reason`. */
export async function problemsOf(action: () => unknown): Promise<string[]> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.details?.fields?.map(({ field, reason }) => `${field}: ${reason}`) ?? [error.code];
  }
  throw new Error("It was not refused.");
}
