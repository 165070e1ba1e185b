/** Unsigned decimal text as a count of its smallest units, rounded down. Undefined for any other text. */
export function decimalUnits(text: string, decimals: number): bigint | undefined {
  const match = /^(\d+)(?:\.(\d+))?$/.exec(text);
  return match
    ? BigInt(`${match[1]}${(match[2] ?? "").padEnd(decimals, "0").slice(0, decimals)}`)
    : undefined;
}
