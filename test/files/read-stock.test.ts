import { describe, expect, it } from "vitest";
import { MAX_FILE_BYTES, MAX_ITEMS, MAX_UNZIPPED_BYTES } from "../../src/shop/catalog/files/limits.js";
import { readPastedStock, readStock } from "../../src/shop/catalog/files/read-stock.js";
import { problemsOf } from "./refusals.js";
import { workbook } from "./workbooks.js";

const read = (name: string, contents: string | Buffer) => readStock({ name, bytes: Buffer.from(contents) });
const textsOf = async (name: string, contents: string | Buffer) =>
  (await read(name, contents)).map((item) => item.text);

describe("readStock", () => {
  it("keeps each line of a text file whole, repeats included", async () => {
    const lines = ["user,pass", "000123", "user:pass", "x;y", '"quoted"', "A<B&C_1", "=1+1", "000123"];
    expect(await textsOf("keys.txt", `\ufeff${lines.join(" \r\n")}\r\n\r\n`)).toEqual(lines);
  });

  it("reads items of several lines between rules", () => {
    const items = readPastedStock("---\r\nlogin: a\r\n\r\n  pass: b\r\n --- \r\nlogin: c");
    expect(items).toEqual([{ text: "login: a\n\n  pass: b" }, { text: "login: c" }]);
  });

  it.each([[["[EU] AAAA", "[US] BBBB"]], [['[{"cookie":"a"}]', '[{"cookie":"b"}]']]])(
    "does not take the lines %j for one JSON array",
    async (lines) => expect(await textsOf("keys.txt", lines.join("\n"))).toEqual(lines),
  );

  it.each([
    "",
    "key\n",
    "Steam keys\n",
    "Ключи\n",
    "卡密\n",
    "Batch of 5 May\n\nCode\n",
    "Steam keys\nkey\n",
  ])("sells every key and no header from one column under %j", async (top) => {
    const keys = ["KEY-A", "000123", "a;b,c"];
    expect(await textsOf("keys.csv", top + keys.join("\n"))).toEqual(keys);
    const rows = (top + keys.join("\n")).split("\n").map((line) => (line ? [line] : []));
    expect(await textsOf("keys.xlsx", workbook(rows))).toEqual(keys);
  });

  it.each([
    ["a.csv", "Accounts\n\nLogin;Password;\nann;0;\n;;\nLogin;Password\n"],
    ["a.txt", "Login\tPassword\r\nann\t0\r\n"],
    ["a.txt", '[{"Login": "ann", "Password": 0}]'],
    [
      "a.csv",
      workbook([
        [null, "Login", "Password"],
        [null, "ann", 0],
      ]),
    ],
  ])("turns the columns of %s into fields", async (name, contents) => {
    const fields = { Login: "ann", Password: "0" };
    expect(await read(name, contents)).toEqual([{ text: "Login: ann\nPassword: 0", fields }]);
  });

  it("loses no item to a later row that looks like a header", async () => {
    const lines = ["AAAA-1111", "BBBB-2222", "admin,password"];
    expect(await textsOf("a.csv", lines.join("\n"))).toEqual(lines);
    expect(await read("a.csv", "name,pin\nann,1\nadmin,password")).toHaveLength(2);
  });

  it("drops the code fence around text copied from a chat", () => {
    expect(readPastedStock("```text\nA-1\n```\n")).toEqual([{ text: "A-1" }]);
  });

  it("takes a text column as the item itself", async () => {
    const items = await read("esims.csv", "iccid,Text\n8901260123456789012,LPA:1$x");
    expect(items).toEqual([{ text: "LPA:1$x", fields: { iccid: "8901260123456789012" } }]);
  });

  it("reads a workbook's numbers and dates as it shows them", async () => {
    const row = [
      { value: 123, format: "0000\\-0000" },
      123456789012345,
      { value: 46387, format: "dd/mm/yyyy" },
    ];
    const [item] = await read("a.xlsx", workbook([["pin", "serial", "expires"], row]));
    expect(item?.fields).toEqual({ pin: "0000-0123", serial: "123456789012345", expires: "2026-12-31" });
  });

  it.each([
    ["a.csv", "key\nAAAA\n\n1.23E+15", "row 4, key: lost_digits"],
    ["a.txt", "AAAA\n1,23457E+17", "row 2: lost_digits"],
    ["a.xlsx", workbook([["A-1"], [1234567890123450]]), "row 2: lost_digits"],
    ["a.json", '["A", 12345678901234567890]', "row 2: lost_digits"],
    ["a.xlsx", workbook([[{ value: 46387, format: "d-mmm" }]]), "row 1: became_date"],
    ["a.xlsx", workbook([["A-1"]], [["B-1"]]), "file: several_sheets"],
    ["a.csv", "ann@example.com,pw1\nbob@example.com,pw2", "row 1: no_header"],
    ["a.csv", "Netflix\nAAAA-1111\nBBBB-2222", "row 1: ambiguous_header"],
    ["a.csv", "login,password\nann,pass,word", "row 2: bad_row"],
    ["a.json", '["A", "B" "C"]', "row 2: bad_json"],
    ["a.txt", "x".repeat(16_001), "row 1: too_long"],
    ["a.txt", " \n", "file: empty_file"],
    ["a.txt", "%PDF-1.7", "file: unsupported_file"],
  ])("refuses bad file %# (%s)", async (name, contents, problem) => {
    expect(await problemsOf(() => read(name, contents))).toEqual([problem]);
  });

  it("refuses what is beyond its limits", async () => {
    const inflated = workbook(Array.from({ length: 50_000 }, (_, index) => [index]));
    const sizeInDirectory = inflated.indexOf("PK\x01\x02") + 24;
    inflated.writeUInt32LE(MAX_UNZIPPED_BYTES + 1, sizeInDirectory);
    for (const contents of [inflated, Buffer.alloc(MAX_FILE_BYTES + 1, "a"), "k\n".repeat(MAX_ITEMS + 1)]) {
      expect(await problemsOf(() => read("keys", contents))).toEqual(["too_large"]);
    }
  });

  it.each(["txt", "csv", "json", "xlsx"])(
    "lets other work run while it reads 100,000 keys from %s",
    async (type) => {
      const keys = Array.from({ length: 100_000 }, (_, index) => `КЛЮЧ-${index}`);
      const text = type === "json" ? JSON.stringify(keys) : keys.join("\n");
      const contents = type === "xlsx" ? workbook(keys.map((key) => [key])) : text;
      let hasOtherWorkRun = false;
      setImmediate(() => {
        hasOtherWorkRun = true;
      });
      expect(await textsOf(`keys.${type}`, contents)).toEqual(keys);
      expect(hasOtherWorkRun).toBe(true);
    },
  );
});
