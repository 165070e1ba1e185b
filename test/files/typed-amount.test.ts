import { describe, expect, it } from "vitest";
import { formatMoney } from "../../src/shop/money.js";
import { readAmount } from "../../src/shop/typed-amount.js";
import { problemsOf } from "./refusals.js";

describe("readAmount", () => {
  it.each(
    Object.entries({
      "10.00": [
        "10",
        " $10 ",
        "10$",
        "10 usdt",
        "10USDT",
        "USD 10",
        "US$ 10",
        "10 trx",
        "+10",
        "１０",
        "10.",
      ],
      "10.50": ["10,5", "10.50", "１０．５", "10,50 $"],
      "1000.50": ["1 000.50", "1,000.50", "1.000,50", "1\u00a0000,5", "1'000.50"],
      "1000000.00": ["1,000,000", "1.000.000"],
      "-5.00": ["-5", "−5", "-$5", "$-5"],
      "1.00": ["1.000"],
      "0.0035": ["0.0035", "0,0035", ".0035"],
      "0.125": ["0,125"],
    }),
  )("reads %s from %j", (expected, spellings) => {
    for (const text of spellings) expect(formatMoney(readAmount(text)), text).toBe(expected);
  });

  it("offers both readings of an ambiguous amount", async () => {
    expect(await problemsOf(() => readAmount("1,000", "price"))).toEqual(["price: ambiguous_amount"]);
    expect(() => readAmount("$1,000")).toThrow("Write 1000 or 1.");
    expect(() => readAmount("1,250")).toThrow("Write 1250 or 1.25.");
  });

  it.each(["€10", "10 ₽", "¥10", "10 руб", "10 EUR"])("does not take %s for dollars", (text) => {
    expect(() => readAmount(text)).toThrow(/another currency/);
  });

  it.each([
    "",
    "ten",
    "1e3",
    "10k",
    "1,2,3",
    "10 20",
    "--5",
    "5-",
    "10²",
    "R$10",
    "0.0000001",
    "999999999999",
  ])("refuses %j", async (text) => {
    expect(await problemsOf(() => readAmount(text))).toEqual(["amount: bad_amount"]);
  });
});
