import { Refusal } from "../../refusal.js";

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 50 * MEGABYTE;
export const MAX_UNZIPPED_BYTES = 200 * MEGABYTE;
export const MAX_ITEMS = 500_000;
export const MAX_PRODUCTS = 100_000;
export const MAX_ITEM_LENGTH = 16_000;
export const MAX_CELLS = 5_000_000;
/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;
/** How many filled rows from the top are searched for the header. */
export const HEADER_SEARCH_ROWS = 20;

export function tooMany(limit: number, what: string): Refusal {
  const message = `The file holds more than ${limit.toLocaleString("en")} ${what}. Split it into smaller files.`;
  return new Refusal("too_large", message);
}

export const tooLarge = (limitBytes: number, what = "MB"): Refusal => tooMany(limitBytes / MEGABYTE, what);
