import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { openShell } from "./shell.js";

it("imports a catalogue with files beside it, and exports what imports again", async () => {
  const { json, run, write } = await openShell();
  write("goods/files/guide.txt", "Read me");
  write(
    "goods/list.csv",
    "sku,name,price,kind,content,colour\nG,Guide,2,file,files\\guide.txt,red\nK,Key,3.5,,,\n",
  );
  expect(await json("catalog import goods/list.csv --dry-run")).toEqual({ created: 2, updated: 0 });
  expect(await run("catalog import goods/list.csv")).toEqual({
    code: 0,
    stdout: "Created 2, updated 0.\n",
    stderr: "Skipped unknown columns: colour\n",
  });

  write("export.csv", (await run("catalog export")).stdout);
  expect(await json("catalog import export.csv")).toEqual({ created: 0, updated: 2 });
  write("polish.csv", iconv.encode("sku,name,price\nP,Żółć,1\n", "windows-1250"));
  await json("catalog import polish.csv --encoding windows-1250");
  expect(await json("catalog export")).toMatchObject([
    { content: "guide.txt" },
    { price: "3.50" },
    { name: "Żółć" },
  ]);
});

it("saves nothing of a catalogue with a bad row, and names the row", async () => {
  const { json, run, write } = await openShell();
  write("list.csv", "sku,name,price,kind,content\nA,Fine,1,,\nB,Lost,1,file,lost.pdf\n");
  expect(await run("catalog import list.csv")).toEqual({
    code: 1,
    stdout: "",
    stderr: "row 3, content: There is no file at lost.pdf.\n",
  });
  expect((await run("catalog import nowhere.csv")).stderr).toBe(
    "nowhere.csv: There is no such file or folder.\n",
  );
  expect(await json("catalog list")).toEqual({ data: [], next_cursor: null });
});

it("imports, exports and withdraws stock, and never loses an item", async () => {
  const { json, run, write, cwd } = await openShell();
  write("list.csv", "sku,name,price\nK,Key,1\n");
  write("keys.txt", "\ufeff000123\r\na,b\r\n\r\n000123\r\nC\r\n");
  await json("catalog import list.csv");
  expect(await json("stock import K keys.txt")).toEqual({ added: 3, duplicates: 1 });
  expect((await run("stock export K")).stdout).toBe("000123\na,b\nC\n");

  expect((await run("stock withdraw K --count 2 --output keys.txt")).stderr).toContain("already there");
  expect(await json("stock withdraw K --count 2 --output out.csv")).toEqual({
    withdrawn: 2,
    file: "out.csv",
  });
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toContain("000123");
  expect(statSync(join(cwd, "out.csv")).mode & 0o777).toBe(0o600);
  expect(await json("stock import K out.csv")).toEqual({ added: 2, duplicates: 0 });
  expect(await json("stock export K")).toEqual([{ text: "C" }, { text: "000123" }, { text: "a,b" }]);
});

it("keeps tiers and promo codes", async () => {
  const { json } = await openShell();
  expect(await json("tier set Gold 2,5%")).toEqual({ name: "gold", percent: 2.5 });
  await json("tier remove gold");
  expect((await json("tier list")).data).toEqual([]);

  await json("promo set spring --percent 10 --max-uses 3 --until 2030-03-31");
  await json("promo set spring --max-uses none");
  await json("promo disable spring");
  expect((await json("promo list")).data).toMatchObject([
    { code: "SPRING", percent: 10, max_uses: null, ends_at: "2030-04-01T00:00:00.000Z", active: false },
  ]);
});
