import { invalid } from "../../refusal.js";
import { MAX_CELLS, tooMany } from "./limits.js";

/** Text, or a value that a workbook or JSON stored as something else. */
export type Cell = string | { type: "number" | "date" | "error"; text: string };

export interface Row {
  /** As the spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
}

/** Spreadsheets keep 15 digits of a number and zero the rest. */
const KEPT_DIGITS = 15;
export const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+\d{2,3}$/i;

export const textOf = (cell: Cell | undefined): string =>
  typeof cell === "object" ? cell.text : (cell ?? "");

/** The number without binary noise (`0.30000000000000004`); in scientific form once digits are lost. */
export function numberCell(value: number): Cell {
  const rounded = Number(value.toPrecision(KEPT_DIGITS));
  const text = Math.abs(value) < 10 ** KEPT_DIGITS ? String(rounded) : value.toExponential(2).toUpperCase();
  return { type: "number", text };
}

/** The cell's text, unless a spreadsheet has destroyed what was typed. */
export function intactText(cell: Cell, field: string): string {
  const text = textOf(cell);
  if (typeof cell === "object" && cell.type === "error") {
    throw invalid(field, `The cell shows the error ${text}. Put a value in it.`, "cell_error");
  }
  if (SCIENTIFIC.test(text)) {
    const fix = "Enter it again from the original, in a column formatted as text (in JSON, in quotes).";
    throw invalid(field, `This was stored as the number ${text}, so digits are lost. ${fix}`, "lost_digits");
  }
  return text;
}

/** `A` for the first column, `AA` for the 27th. */
export function columnLetter(index: number): string {
  return (
    (index < 26 ? "" : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

function tidy(cell: Cell | undefined): Cell {
  return typeof cell === "object" ? cell : (cell ?? "").trim().replace(/\r\n?/g, "\n");
}

/** Gathers the rows that hold something, with their cells trimmed and no empty cells at the end. */
export class RowList {
  readonly rows: Row[] = [];
  private cellCount = 0;

  add(number: number, rawCells: (Cell | undefined)[]): void {
    const cells = Array.from(rawCells, tidy);
    while (cells.at(-1) === "") cells.pop();
    this.cellCount += cells.length;
    if (this.cellCount > MAX_CELLS) throw tooMany(MAX_CELLS, "cells");
    if (cells.length > 0) this.rows.push({ number, cells });
  }
}

/** Files that were joined end to end repeat their header. */
export function repeatsHeader(row: Row, header: Row): boolean {
  return row.cells.length === header.cells.length && row.cells.every((cell, at) => cell === header.cells[at]);
}
