import { unescape as decode } from "node:querystring";

const MAX_PASTE_LENGTH = 1000;
/** What wallets put before an id when it is copied: `TxID: `, `Order ID `. */
const LABEL = String.raw`(?:[a-z ]{2,20}[:#]\s*|(?:order id|txid|hash) +)?`;
const LINK = String.raw`\S+/(?:tx|txn|transactions?|trace)/(?:by-msg-hash/)?`;

/** The id that `pattern` describes, when the text is that id or an explorer's link to it. */
export function findTxid(text: string, pattern: RegExp): string | undefined {
  if (text.length > MAX_PASTE_LENGTH) return undefined;
  const id = `(${pattern.source})`;
  const match = new RegExp(String.raw`^(?:${LABEL}${id}|${LINK}${id}(?:[/?#]\S*)?)$`, "i").exec(
    decode(text.trim()),
  );
  return match?.[1] ?? match?.[2];
}

/** Exactly 64 lower-case digits: nodes also answer to other spellings, which must not count twice. */
export function findHexTxid(text: string): string | undefined {
  return findTxid(text, /(?:0x)?[0-9a-f]{64}/)
    ?.slice(-64)
    .toLowerCase();
}
