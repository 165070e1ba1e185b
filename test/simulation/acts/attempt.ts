import assert from "node:assert/strict";
import type { Shop } from "../../../src/shop/shop.js";
import type { World } from "../world/world.js";

/**
 * Asks the shop for something that the model has already judged, now and then twice at once. Returns
 * `isAllowed`. A refusal of what is allowed passes only beside another try that may have done it; the
 * audit then shows whether it was done exactly once.
 */
export async function attempt(
  { host, nature }: World,
  what: string,
  isAllowed: boolean,
  call: (shop: Shop) => Promise<unknown>,
): Promise<boolean> {
  const answers = await host.askAll(
    nature.strikes("people: tapped twice at once", 10) ? [call, call] : [call],
  );
  const isDone = answers.some(({ refusal }) => !refusal);
  if (isAllowed)
    assert.ok(isDone || answers[0]?.wasRepeated, `${what} was refused: ${answers[0]?.refusal?.message}`);
  else assert.ok(!isDone, `${what} should have been refused`);
  nature.count(isAllowed ? what : `${what}, refused`);
  return isAllowed;
}
