import { type Dice, seededDice } from "../dice.js";

/** What every part of the simulated world shares: time, chance and the count of what has happened. */
export class Nature {
  readonly dice: Dice;
  readonly tally = new Map<string, number>();
  /** Whole seconds only, as blocks are dated. */
  now = Date.parse("2026-06-01T12:00:00Z");
  /** Nothing fails while the shop is set up, or while it finishes its work at the end. */
  isCalm = true;

  constructor(seed: number) {
    this.dice = seededDice(seed);
  }

  count(what: string): void {
    this.tally.set(what, (this.tally.get(what) ?? 0) + 1);
  }

  /** Whether this fault strikes now. */
  strikes(fault: string, percent: number): boolean {
    const isStruck = !this.isCalm && this.dice.chance(percent);
    if (isStruck) this.count(fault);
    return isStruck;
  }
}
