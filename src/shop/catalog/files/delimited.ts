import { finished } from "node:stream/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { invalid } from "../../refusal.js";
import { inSlices } from "./in-slices.js";
import { HEADER_SEARCH_ROWS, MAX_COLUMNS } from "./limits.js";
import { type Row, RowList } from "./table.js";

const DELIMITERS = ["\t", ";", ",", "|"];
/** Decoded text never holds this character, so each line is one cell. */
const NO_DELIMITER = "\0";
const DECLARED_DELIMITER = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i;
const SAMPLE_LENGTH = 16_384;
const CHUNK_BYTES = 4096;

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
  ignore_last_delimiters: MAX_COLUMNS,
});

function sample(text: string, delimiter: string): string[][] {
  const options = { ...optionsFor(delimiter), skip_records_with_error: true, skip_empty_lines: true };
  const records = parseAtOnce(text.slice(0, SAMPLE_LENGTH), { ...options, to: HEADER_SEARCH_ROWS * 2 });
  if (text.length > SAMPLE_LENGTH && records.length > 1) records.pop();
  return records;
}

/** The delimiter that gives the widest header; failing that, one that every row has. */
function detectDelimiter(text: string, findHeader: (rows: Row[]) => Row | undefined): string {
  const trials = DELIMITERS.map((delimiter) => {
    const records = sample(text, delimiter);
    const splitsEveryRow = records.length > 0 && records.every((cells) => cells.length > 1);
    const list = new RowList();
    for (const [index, record] of records.entries()) list.add(index + 1, record);
    const headerWidth = findHeader(list.rows)?.cells.length ?? 0;
    // Bars are common inside keys, so only a header makes them a delimiter.
    return { delimiter, headerWidth, splitsEveryRow: splitsEveryRow && delimiter !== "|" };
  }).sort((a, b) => b.headerWidth - a.headerWidth);
  const best = trials.find((trial) => trial.headerWidth > 1) ?? trials.find((trial) => trial.splitsEveryRow);
  return best?.delimiter ?? NO_DELIMITER;
}

function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    yield bytes.subarray(start, start + CHUNK_BYTES);
}

/** Reads CSV and its kin. `findHeader` helps to choose the delimiter unless a `sep=` line declares it. */
export async function readDelimited(
  source: string,
  findHeader: (rows: Row[]) => Row | undefined,
): Promise<{ rows: Row[]; delimiter: string }> {
  const declared = DECLARED_DELIMITER.exec(source);
  const text = source.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? detectDelimiter(text, findHeader);
  const list = new RowList();
  let rowNumber = -1;
  const keep = (cells: string[]): null => {
    list.add(++rowNumber, cells);
    return null;
  };
  const parser = parse({ ...optionsFor(delimiter), on_record: keep }).resume();
  // The parser builds a costly error for each row that is not as wide as the first, which may be a
  // title. So an empty row 0 of the usual width goes first.
  const usualWidth = sample(text, delimiter).at(-1)?.length ?? 1;
  parser.write(`${delimiter.repeat(usualWidth - 1)}\n`);
  const feed = inSlices(chunksOf(Buffer.from(text)), (chunk) => parser.errored ?? parser.write(chunk));
  try {
    await Promise.all([finished(parser), feed.then(() => parser.end())]);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = 'A quote is out of place. Put the whole cell in quotes and double those inside it ("").';
    throw invalid(`row ${rowNumber + 1}`, message, "bad_quotes");
  }
  return { rows: list.rows, delimiter };
}
