import { HEADER_SEARCH_ROWS } from "./limits.js";
import { type Row, textOf } from "./table.js";

/** What people call the columns of a stock table. */
const COLUMN_WORDS = new Set(
  `text item key code serial pin licence license cdkey token voucher coupon card account login user username
  email mail password pass secret link url iccid number id value note comment expiry expires stock data content
  ключ ключи код коды пин логин пароль почта аккаунт аккаунты ссылка номер товар текст
  卡密 卡号 密码 账号 帐号 密钥 激活码 兑换码 序列号 邮箱 链接`.split(/\s+/),
);

const MAX_LABEL_LENGTH = 60;
/** Words with at most a short number among them, as in `Key 2` or `2FA code`. Keys rarely look so. */
const LABEL = /^[\p{L}\p{M} _./()#№*'?-]*\d{0,2}[\p{L}\p{M} _./()#№*'?-]*:?$/u;
const NATURAL_WORDS = /^\p{L}[\p{Ll}\p{Lo}]+(?:[ _]\p{L}[\p{Ll}\p{Lo}]*)*$/u;

const filled = (row: Row): string[] => row.cells.map(textOf).filter(Boolean);
const isColumnWord = (text: string): boolean => COLUMN_WORDS.has(text.toLowerCase());
const isLabel = (text: string): boolean =>
  text.length <= MAX_LABEL_LENGTH && LABEL.test(text) && /\D/.test(text);

/** `key`, `Steam keys` and `activation_code`, but not the key `KEY-A`. */
function namesColumn(text: string): boolean {
  const words = text.replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu, " ").toLowerCase();
  const last =
    words
      .replace(/^(e|cd)-/, "$1")
      .replace(/\s*(?:\(.*\)|[:*])$/, "")
      .split(/[ _]/)
      .at(-1) ?? "";
  return isLabel(text) && (COLUMN_WORDS.has(last) || COLUMN_WORDS.has(last.replace(/s$/, "")));
}

/** Whether a line of a text file is, beyond doubt, the header of a tab-separated table. */
export function isTabbedHeader(line: string): boolean {
  const cells = line.split("\t").map((cell) => cell.trim());
  return cells.filter(namesColumn).length > 1 && cells.filter(Boolean).every(isLabel);
}

/** Plain words above rows that all hold something else. */
export function standsOutAsWords(row: Row, below: Row[]): boolean {
  const isWords = (candidate: Row) => filled(candidate).every((text) => NATURAL_WORDS.test(text));
  return isWords(row) && below.length > 0 && below.every((other) => /[\d@]/.test(filled(other).join("")));
}

function isHeader(row: Row, below: Row[]): boolean {
  const cells = filled(row);
  if (!cells.every(isLabel)) return false;
  if (cells.length > 1) return cells.some(namesColumn) || standsOutAsWords(row, below);
  const [name = ""] = cells;
  const next = below[0] ? filled(below[0]) : [];
  // `Steam keys` may be the title above the header, and FIRST_KEY may be a key above SECOND_KEY.
  return namesColumn(name) && (isColumnWord(name) || !next.some(namesColumn));
}

/** Whether all that stands above a header reads as a title, so that skipping it loses no item. */
function areTitles(above: Row[], header: Row): boolean {
  const width = filled(header).length;
  const isSetOff = header.number > (above.at(-1)?.number ?? 0) + 1;
  return above.every((row) => {
    const text = filled(row).join(" ");
    const isPhrase = /\p{L}{2}[:,]? +\S/u.test(text) || NATURAL_WORDS.test(text);
    const isApart = isSetOff || filled(row).length < width;
    return isApart ? isPhrase || above.length === 1 : isPhrase && width === 1;
  });
}

function likeness(row: Row): number {
  const cells = filled(row);
  return cells.filter(namesColumn).length + cells.filter(isColumnWord).length + (cells.length > 1 ? 0.5 : 0);
}

/** The header of a stock table: the row most like column names that has nothing but titles above it. */
export function findStockHeader(rows: Row[]): Row | undefined {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  return top
    .filter((row, index) => isHeader(row, top.slice(index + 1)) && areTitles(top.slice(0, index), row))
    .sort((a, b) => likeness(b) - likeness(a))[0];
}
