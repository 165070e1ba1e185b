export type Dice = ReturnType<typeof seededDice>;

/** All chance in a run comes from here, so its seed decides everything. The generator is SplitMix32. */
export function seededDice(seed: number) {
  let state = seed | 0;
  function next(): number {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }
  const below = (bound: number): number =>
    Math.floor(((next() + next() / 2 ** 32) / 2 ** 32) * bound) % bound;

  return {
    below,
    /** Both ends included. */
    between: (low: number, high: number): number => low + below(high - low + 1),
    chance: (percent: number): boolean => below(100) < percent,
    pick: <T>(choices: readonly T[]): T => choices[below(choices.length)] as T,
    /** Mostly one of the last few, sometimes a much older one; undefined when there is none. */
    recent<T>(history: readonly T[]): T | undefined {
      const reach = Math.min(history.length, below(5) === 0 ? 60 : 4);
      return reach === 0 ? undefined : history.at(-1 - below(reach));
    },
    weighted<Name extends string>(weights: Record<Name, number>): Name {
      const entries = Object.entries(weights) as [Name, number][];
      let rest = below(entries.reduce((sum, [, weight]) => sum + weight, 0));
      for (const [name, weight] of entries) {
        if (rest < weight) return name;
        rest -= weight;
      }
      throw new RangeError("Nothing to choose from");
    },
  };
}
