import { strToU8, zipSync } from "fflate";

/** A number shown in a format, or an error value such as `#N/A`. */
type TestCell = string | number | boolean | null | { value: number; format: string } | { error: string };

const escapeXml = (text: string) => text.replace(/[&<>"]|\P{ASCII}/gu, (mark) => `&#${mark.codePointAt(0)};`);

/** An .xlsx file laid out as Excel does it, with shared strings and styles. */
export function workbook(...sheets: TestCell[][][]): Buffer {
  const strings: string[] = [];
  const formats: string[] = [];
  const cellXml = (cell: TestCell, address: string) => {
    const xml = (attributes: string, value: unknown) => `<c r="${address}" ${attributes}><v>${value}</v></c>`;
    if (cell === null) return "";
    if (typeof cell === "string") return xml('t="s"', strings.push(cell) - 1);
    if (typeof cell === "boolean") return xml('t="b"', Number(cell));
    if (typeof cell === "number") return xml('s="0"', cell);
    return "error" in cell ? xml('t="e"', cell.error) : xml(`s="${formats.push(cell.format)}"`, cell.value);
  };
  const each = <T>(list: T[], xml: (entry: T, number: number) => string) =>
    list.map((entry, index) => xml(entry, index + 1)).join("");
  const part = (id: string, type: string) =>
    `<Relationship Id="${id}" Target="${id}.xml" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}"/>`;

  const files: Record<string, string> = {};
  for (const [index, rows] of sheets.entries()) {
    const data = each(rows, (cells, row) => {
      const xml = each(cells, (cell, column) => cellXml(cell, String.fromCharCode(64 + column) + row));
      return xml && `<row r="${row}">${xml}</row>`;
    });
    files[`xl/sheet${index + 1}.xml`] = `<worksheet><sheetData>${data}</sheetData></worksheet>`;
  }
  files["xl/strings.xml"] = `<sst>${each(strings, (text) => `<si><t>${escapeXml(text)}</t></si>`)}</sst>`;
  files["xl/styles.xml"] = `<styleSheet>
    <numFmts>${each(formats, (code, n) => `<numFmt numFmtId="${163 + n}" formatCode="${escapeXml(code)}"/>`)}</numFmts>
    <cellXfs><xf numFmtId="0"/>${each(formats, (_, n) => `<xf numFmtId="${163 + n}"/>`)}</cellXfs></styleSheet>`;
  files["xl/workbook.xml"] =
    `<workbook><sheets>${each(sheets, (_, n) => `<sheet name="Sheet${n}" r:id="sheet${n}"/>`)}</sheets></workbook>`;
  files["xl/_rels/workbook.xml.rels"] =
    `<Relationships>${each(sheets, (_, n) => part(`sheet${n}`, "worksheet"))}
    ${part("strings", "sharedStrings")}${part("styles", "styles")}</Relationships>`;
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
