export type Row = Record<string, unknown>;

const MAX_CELL_WIDTH = 48;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;

function show(value: unknown): string {
  if (value === null || value === undefined || value === "") return "-";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return show(value.map(show).join(", "));
  if (typeof value !== "object") return String(value);
  const given = Object.entries(value).filter(([, inner]) => inner !== null && inner !== undefined);
  return show(given.map(([name, inner]) => `${name}=${show(inner)}`).join(" "));
}

/** One line, so that nobody's name can pass for another row. */
function cell(value: unknown, isLast: boolean): string {
  const letters = [
    ...show(value)
      .replace(/\s+/g, " ")
      .replace(/^([\d-]{10})T(\d\d:\d\d):[\d.]+Z$/, "$1 $2Z"),
  ];
  return !isLast && letters.length > MAX_CELL_WIDTH
    ? `${letters.slice(0, MAX_CELL_WIDTH - 1).join("")}…`
    : letters.join("");
}

/** The last column is never cut short. */
export function table(rows: Row[], columns: string[]): string {
  if (rows.length === 0) return "There are none.";
  const last = columns.length - 1;
  const lines = [
    columns.map((name) => name.replaceAll("_", " ").toUpperCase()),
    ...rows.map((row) => columns.map((name, index) => cell(row[name], index === last))),
  ];
  const widths = columns.map((_, index) => Math.max(...lines.map((line) => widthOf(line[index] ?? ""))));
  const pad = (text: string, index: number): string =>
    text + " ".repeat((widths[index] ?? 0) - widthOf(text));
  return lines.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}

/** A field a line, and a line for each record of a list. Further lines of a value stay in its column. */
export function card(record: object): string {
  const fields = Object.entries(record).filter(([, value]) => value !== undefined);
  const indent = Math.max(...fields.map(([name]) => name.length)) + 2;
  const lines = fields.map(([name, value]) => {
    const text =
      Array.isArray(value) && typeof value[0] === "object" ? value.map(show).join("\n") : show(value);
    return name.replaceAll("_", " ").padEnd(indent) + text.replaceAll("\n", `\n${" ".repeat(indent)}`);
  });
  return lines.join("\n");
}
