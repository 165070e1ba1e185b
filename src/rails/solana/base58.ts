const DIGITS = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

/** Whether the text is base58 for exactly this many bytes. */
export function isBase58Of(bytes: number, text: string): boolean {
  const digits = [...text].map((digit) => DIGITS.indexOf(digit));
  if (digits.includes(-1)) return false;
  const value = digits.reduce((sum, digit) => sum * 58n + BigInt(digit), 0n);
  const leadingZeros = digits.findIndex((digit) => digit !== 0);
  return value > 0n && leadingZeros + Math.ceil(value.toString(16).length / 2) === bytes;
}
