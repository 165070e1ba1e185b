import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/shop/text-decoding.js";
import { problemsOf } from "./refusals.js";

const SAMPLES = {
  "windows-1251": [
    "Ключ",
    "да",
    "Подарочная карта «Стим» — 500 руб.",
    "ПОДАРОЧНАЯ карта №5",
    "Ключ Steam, 1 шт",
    "Ігровий ключ",
  ],
  "windows-1252": [
    "Café",
    "Größe",
    "Cartão de ação",
    "Clé à 5 €",
    "It’s “new” – £5",
    "Niño ¿qué?",
    "Xbox® Live™",
  ],
  gbk: ["卡密", "游戏点卡", "Steam充值卡（100元）", "原神 60 创世结晶", "会员", "账号，密码"],
};

describe("decodeText", () => {
  const cases = Object.entries(SAMPLES).flatMap(([encoding, texts]) => texts.map((text) => [encoding, text]));

  it.each(cases)("detects %s from as little as %s", (encoding, sample) => {
    const text = `sku,name\r\nA-1,${sample}\r\n`;
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
  });

  it.each(["utf-8", "utf-16le", "utf-16be"])("reads %s with and without a mark", (encoding) => {
    for (const text of ["A", "PORT=3000\r\n", "Ключ", "游戏点卡\n一个月会员\n", "key 🎮"]) {
      for (const addBOM of [true, false])
        expect(decodeText(iconv.encode(text, encoding, { addBOM }))).toBe(text);
    }
  });

  it("finds the one word that is not ASCII far down a file", () => {
    const text = `${"AAAA-1111\n".repeat(5000)}Ключ\n`;
    expect(decodeText(iconv.encode(text, "windows-1251"))).toBe(text);
  });

  it("asks for the encoding when two readings are as likely, and then obeys", async () => {
    const bytes = iconv.encode("ВОДА", "windows-1251");
    expect(await problemsOf(() => decodeText(bytes))).toEqual(["file: ambiguous_encoding"]);
    expect(decodeText(bytes, "cp1251")).toBe("ВОДА");
  });

  it.each([
    ["koi8-r", "Подарочная карта Стим"],
    ["shift_jis", "ギフトカードを購入する"],
    ["euc-kr", "게임 머니 카드"],
    ["cp866", "Подарочная карта"],
  ])("does not take %s for a code page that it knows", (encoding, text) => {
    expect(() => decodeText(iconv.encode(text, encoding))).toThrow(/Save it as UTF-8/);
    expect(decodeText(iconv.encode(text, encoding), encoding)).toBe(text);
  });

  it("refuses pictures, unknown encodings and bytes that do not fit the named one", async () => {
    const png = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
    expect(await problemsOf(() => decodeText(png))).toEqual(["file: binary_file"]);
    expect(await problemsOf(() => decodeText(Buffer.from("a"), "elvish"))).toEqual(["file: bad_encoding"]);
    expect(await problemsOf(() => decodeText(Buffer.from([0xe9, 0x20]), "utf-8"))).toEqual([
      "file: bad_encoding",
    ]);
  });
});
