import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readCatalog } from "../../src/shop/catalog/files/read-catalog.js";
import { problemsOf } from "./refusals.js";
import { workbook } from "./workbooks.js";

const read = (contents: string | Buffer, name = "catalog.csv") =>
  readCatalog({ name, bytes: Buffer.from(contents) });
const draftsOf = async (contents: string | Buffer) => (await read(contents)).drafts.map(({ draft }) => draft);
const pricesOf = async (contents: string) => (await draftsOf(contents)).map((draft) => draft.price);
const problemsIn = (contents: string | Buffer) => problemsOf(() => read(contents));

describe("readCatalog", () => {
  const product = { sku: "007", name: "Ключ, синий", price: 3_500_000, minQuantity: 2, active: true };
  const russianExcel = "SKU;Name;Price;Min quantity;Active\r\n007;Ключ, синий;3,50;2;да\r\n";
  const asJson = { sku: "007", name: "Ключ, синий", price: 3.5, minQuantity: 2, active: true };

  it.each(
    Object.entries({
      "clean CSV": 'sku,name,price,min_quantity,active\n007,"Ключ, синий",3.50,2,yes\n',
      "Windows-1251 with semicolons": iconv.encode(russianExcel, "windows-1251"),
      "UTF-16 with tabs": iconv.encode(russianExcel.replaceAll(";", "\t"), "utf-16le", { addBOM: true }),
      "a sep= line": `sep=|\n${russianExcel.replaceAll(";", "|")}`,
      "a title, gaps and old Mac line ends":
        'Prices; May, 2026\r\r, ACTIVE ,Price ($),,Min. Qty,Name,sku,\r,,,\r,TRUE, $3.50 ,,2.0, "Ключ, синий" ,007,\r',
      JSON: JSON.stringify([asJson]),
      "wrapped JSON": JSON.stringify({ products: [asJson] }, null, 2),
      "a workbook with a sheet of notes": workbook(
        [["Read me"]],
        [
          ["Prices"],
          [],
          ["sku", "name", "price", "min_quantity", "active"],
          [{ value: 7, format: "000" }, "Ключ, синий", 3.5000000000000004, 2, true],
        ],
      ),
    }),
  )("reads the same product from %s", async (_, contents) => {
    expect(await draftsOf(contents)).toEqual([product]);
  });

  it("clears with a blank cell, keeps what has no column, and lists unknown columns", async () => {
    const file = await read("sku,name,price,cost,description,kind,name_ru,Colour\nA,Gems,1,,,,,red");
    const draft = {
      sku: "A",
      name: "Gems",
      price: 1e6,
      cost: null,
      description: "",
      translations: { ru: { name: "" } },
    };
    expect(file).toStrictEqual({ drafts: [{ row: 2, draft }], ignoredColumns: ["Colour"] });
  });

  it("reads fields, discounts and attributes", async () => {
    const entry = {
      sku: "A",
      name: "Gems",
      price: "1",
      Fulfillment: "Manual",
      kind: "Open amount",
      cashback_percent: "2,5 %",
      required_fields: [{ name: "player_id", pattern: "\\d+" }],
      quantity_discounts: [{ min_quantity: 10, percent: 7.5 }],
      attributes: { region: "EU" },
    };
    expect(await draftsOf(JSON.stringify([entry]))).toMatchObject([
      {
        fulfilment: "manual",
        kind: "open_amount",
        cashbackBps: 250,
        requiredFields: [{ name: "player_id", label: "player_id", pattern: "\\d+" }],
        quantityDiscounts: [{ minQuantity: 10, bps: 750 }],
        attributes: { region: "EU" },
      },
    ]);
  });

  it("lets the rest of the file settle a decimal mark", async () => {
    expect(await pricesOf("sku,name,price\nA,a,1.000\nB,b,0.0035")).toEqual([1_000_000, 3500]);
    expect(await pricesOf("sku;name;price\nA;a;1,125\nB;b;1.200,50")).toEqual([1_125_000, 1_200_500_000]);
    expect(await pricesOf("sku;name;price\nA;a;1.125\nB;b;3.50")).toEqual([1_125_000, 3_500_000]);
  });

  it.each([
    'sku,name,price\nA,a,"1,000"',
    "sku;name;price\nA;a;1.000",
    "sku\tname\tprice\nA\ta\t1.000\nB\tb\t3,50",
  ])("refuses the ambiguous price in %j", async (contents) =>
    expect(await problemsIn(contents)).toEqual(["row 2, price: ambiguous_amount"]),
  );

  it("names every problem by the row that a spreadsheet shows", async () => {
    const rows = ['A,"two\nlines",€5,', "", "B,,10 trx,maybe", "a,again,1,", "1.23E+15,c,1,", "D,d,3,50,yes"];
    expect(await problemsIn(`sep=,\nsku,name,price,active\n${rows.join("\n")}`)).toEqual([
      "row 2, price: bad_amount",
      "row 4, name: required",
      "row 4, price: bad_amount",
      "row 4, active: bad_boolean",
      "row 5, sku: repeated_sku",
      "row 6, sku: lost_digits",
      "row 7: bad_row",
    ]);
  });

  it("stops at fifty problems", async () => {
    expect(await problemsIn(`sku,name,price\n${"A,a,free\n".repeat(80)}`)).toHaveLength(50);
  });

  it("honours what a workbook's formats say", async () => {
    const header = ["sku", "name", "price", "cashback"];
    const good = ["A", "R&D 🎮", { value: 2, format: '"$"#,##0.00' }, { value: 0.07, format: "0%" }];
    expect(await draftsOf(workbook([header, good]))).toEqual([
      { sku: "A", name: "R&D 🎮", price: 2e6, cashbackBps: 700 },
    ]);
    const bad = [
      ["A", "a", { value: 2, format: "#,##0.00\\ [$€-407]" }],
      ["B", "b", { value: 46143, format: "d-mmm" }, { error: "#N/A" }],
    ];
    expect(await problemsIn(workbook([header, ...bad]))).toEqual([
      "row 2, price: bad_amount",
      "row 3, price: bad_amount",
      "row 3, cashback_percent: cell_error",
    ]);
  });

  it.each([
    ["", "file: empty_file"],
    ["A,Gems,1", "file: no_header"],
    ["sku,name,Price €\nA,a,1", "row 1: missing_column"],
    ["sku,name,price,Price\nA,a,1,2", "row 1: repeated_column"],
    ['sku,name,price\nA,a,1\nB,"b,2\n', "row 3: bad_quotes"],
    ['[{"sku":"A","name":"a","price":1},{"sku":"B"', "row 2: bad_json"],
    ['[{"sku":"A","name":"a","price":1,"attributes":[1]}]', "row 1, attributes: bad_json"],
    ["PK\x03\x04 cut short", "file: unsupported_file"],
  ])("refuses %j", async (contents, problem) => expect(await problemsIn(contents)).toEqual([problem]));
});
