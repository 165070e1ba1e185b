import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCatalog } from "../../src/shop/catalog/files/read-catalog.js";
import { readStock } from "../../src/shop/catalog/files/read-stock.js";
import {
  writeCatalogCsv,
  writeCatalogJson,
  writeCsv,
  writeStock,
} from "../../src/shop/catalog/files/write.js";
import { FULFILMENTS, KINDS } from "../../src/shop/catalog/product-draft.js";
import { MAX_AMOUNT, micros } from "../../src/shop/money.js";

const RUNS = { seed: 7, numRuns: 300 };
const PIECES = [
  ..."=+-@'\",;|\t\n []{}\\0a",
  "---",
  "007",
  "-5",
  "sep=;",
  "key",
  "text",
  "Ключ",
  "卡",
  "🎮",
  "1,000",
];
const awkwardText = (pieces: string[]) =>
  fc
    .string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 })
    .map((text) => text.trim())
    .filter(Boolean);
const text = awkwardText(PIECES);
const plain = { noNullPrototype: true };
const amount = fc.oneof(fc.integer({ min: 0, max: MAX_AMOUNT }), fc.constant(1_125_000)).map(micros);
const bps = fc.nat(10_000);

const draft = fc.record(
  {
    sku: text,
    name: text,
    price: amount,
    category: fc.option(text),
    description: fc.oneof(text, fc.constant("")),
    kind: fc.constantFrom(...KINDS),
    fulfilment: fc.constantFrom(...FULFILMENTS),
    maxQuantity: fc.nat(10_000),
    cost: fc.option(amount),
    active: fc.boolean(),
    stock: fc.option(fc.nat()),
    content: fc.option(text),
    backupSupplierSku: fc.option(text),
    cashbackBps: bps,
    translations: fc.record({
      ru: fc.record({ name: text, afterNote: text }),
      zh: fc.record({ group: text }),
    }),
    requiredFields: fc.array(fc.record({ name: text, label: text, options: fc.array(text) }), {
      maxLength: 2,
    }),
    quantityDiscounts: fc.array(fc.record({ minQuantity: fc.nat(), bps }), { maxLength: 2 }),
    attributes: fc.dictionary(text, fc.oneof(text, fc.integer(), fc.boolean()), { maxKeys: 2 }),
  },
  plain,
);

const file = (extension: string, contents: string) => ({
  name: `export.${extension}`,
  bytes: Buffer.from(contents),
});

function formulasIn(csv: string, delimiter = ",") {
  const options = {
    bom: true,
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
  };
  return parse(csv, options)
    .flat()
    .filter((cell) => /^\s*[=+\-@]/.test(cell) && !/^-[\d.]+$/.test(cell) && cell !== "---");
}

describe("exports", () => {
  it("give the same catalogue back, with no cell that runs", async () => {
    const catalogs = fc.uniqueArray(draft, {
      selector: ({ sku }) => sku.toLowerCase(),
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(catalogs, async (drafts) => {
      const csv = writeCatalogCsv(drafts);
      expect(formulasIn(csv)).toEqual([]);
      for (const saved of [file("csv", csv), file("json", JSON.stringify(writeCatalogJson(drafts)))]) {
        expect((await readCatalog(saved)).drafts.map((entry) => entry.draft)).toEqual(drafts);
      }
    });
    await fc.assert(property, RUNS);
  });

  it("give the same stock back, with no cell that runs", async () => {
    const key = awkwardText([...PIECES, "\r", "```", "1.23E+15", "\x00", "\x1a", "\u2028"]);
    const name = fc.oneof(fc.constantFrom("pin", "Login", "Text", "fields", "constructor"), text);
    const fields = fc.dictionary(name, key, { minKeys: 1, maxKeys: 2 });
    const item = fc.oneof(fc.record({ text: key }), fc.record({ text: key, fields }));
    const property = fc.asyncProperty(fc.array(item, { minLength: 1, maxLength: 3 }), async (items) => {
      const saved = writeStock(items);
      if (saved.extension !== "json")
        expect(formulasIn(saved.text, saved.extension === "csv" ? "," : "\t")).toEqual([]);
      expect(await readStock(file(saved.extension, saved.text))).toEqual(items);
    });
    await fc.assert(property, { ...RUNS, numRuns: 5000 });
  });

  it("use the plainest format that holds the stock", () => {
    expect(writeStock([{ text: "000123" }, { text: "a,b" }])).toEqual({
      extension: "txt",
      text: "000123\na,b\n",
    });
    expect(writeStock([{ text: "A", fields: { pin: "1" } }]).extension).toBe("csv");
    expect(writeStock([{ text: "=1+1" }]).extension).toBe("json");
  });

  it("write CSV that Excel opens as UTF-8, leaving negative amounts as numbers", () => {
    const csv = writeCsv(
      ["name", "amount"],
      [
        ["=SUM(A1)", "-5.00"],
        ["Ключ; 1", "-1+1"],
      ],
    );
    expect(csv).toBe("\ufeffname,amount\r\n'=SUM(A1),-5.00\r\n\"Ключ; 1\",'-1+1\r\n");
  });
});
