import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/package-path.js";
import { LOCALES } from "../../src/shop/catalog/product-draft.js";
import { ENTRY_TYPES } from "../../src/shop/ledger/entry-types.js";
import { ADDRESS_FIELDS } from "../../src/shop/orders/order.js";
import { ORDER_STATUSES } from "../../src/shop/orders/states.js";
import { TOPUP_REASONS } from "../../src/shop/topups/topup.js";

function filesIn(directory: string, extension: string): string[] {
  const names = readdirSync(directory, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(join(directory, name), "utf8"));
}

/** Each text as its key, with the variables and tags that it uses. */
function outlineOf(locale: string): string[] {
  const texts = filesIn(packagePath("locales", locale), ".ftl").flatMap((file) =>
    file.split(/^(?=[\w-]+ =)/m),
  );
  return texts
    .filter((text) => /^[\w-]+ =/.test(text))
    .map((text) =>
      [text.split(" ")[0], ...[...new Set(text.match(/\$[a-z]\w*|<\/?\w+>/gi))].sort()].join(" "),
    )
    .sort();
}

const english = outlineOf("en").map((line) => line.split(" ")[0]);

test.each(LOCALES.filter((locale) => locale !== "en"))(
  "%s has the same texts as English, with the same variables",
  (locale) => {
    expect(outlineOf(locale)).toEqual(outlineOf("en"));
  },
);

test("no key is defined twice", () => {
  expect(english.filter((key, at) => english.indexOf(key) !== at)).toEqual([]);
});

test("every text that the code names exists", () => {
  const named = filesIn(packagePath("src/bot"), ".ts").flatMap((source) =>
    [...source.matchAll(/\bt\(\s*"([\w-]+)"/g)].map((match) => match[1]),
  );
  const made = [
    ...ENTRY_TYPES.map((type) => `entry-${type}`),
    ...ORDER_STATUSES.map((status) => `order-status-${status}`),
    ...TOPUP_REASONS.map((reason) => `topup-reason-${reason}`),
    ...ADDRESS_FIELDS.map((field) => `address-${field}`),
  ];
  expect(named.length).toBeGreaterThan(300);
  expect([...named, ...made].filter((key) => !english.includes(key))).toEqual([]);
});
