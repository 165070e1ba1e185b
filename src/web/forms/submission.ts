import { hash } from "node:crypto";
import type { Upload } from "../../shop/catalog/stored-files.js";
import type { Micros } from "../../shop/money.js";
import { invalid, Refusal } from "../../shop/refusal.js";
import type { Day } from "../../shop/reports/calendar.js";
import { readDay } from "../../shop/reports/calendar.js";
import { readPercent } from "../../shop/settings/types.js";
import { readAmount } from "../../shop/typed-amount.js";

/** Sent back beside a field, to tell later whether the person changed it. */
export const markOf = (value: string): string =>
  hash("sha256", value.replace(/\r\n?/g, "\n").trim()).slice(0, 16);

/** A posted form. Each reader refuses in the field's own name. Names that begin with `_` are the mechanism's. */
export class Submission {
  /** The same for each copy of one submission; fit to be an idempotency key. */
  id = "";
  readonly values = new Map<string, string>();
  /** Null where a file input was left empty. */
  readonly files = new Map<string, (Upload & { isTooLarge: boolean }) | null>();

  /** The row that the form is about, on a page with one such form for each. */
  get subject(): string {
    return this.text("_subject");
  }

  text(name: string): string {
    return this.values.get(name)?.trim() ?? "";
  }

  isOn(name: string): boolean {
    return this.text(name) !== "";
  }

  amount(name: string): Micros {
    return readAmount(this.required(name), name);
  }

  optionalAmount(name: string): Micros | null {
    return this.text(name) ? this.amount(name) : null;
  }

  percent(name: string, maxBps?: number): number {
    return readPercent(this.text(name), name, maxBps);
  }

  optionalWhole(name: string): number | null {
    const text = this.text(name);
    if (!/^\d{0,16}$/.test(text)) throw invalid(name, "Must be a whole number.");
    return text ? Number(text) : null;
  }

  list(name: string): string[] {
    return this.text(name)
      .split(/[\s,;]+/)
      .filter(Boolean);
  }

  required(name: string): string {
    if (!this.text(name)) throw invalid(name, "Must not be empty.");
    return this.text(name);
  }

  /** The days in `starts_at` and `ends_at`, both included. */
  period(zone: string): { startsAt: number | null; endsAt: number | null } {
    const day = (name: string): Day | undefined =>
      this.text(name) ? readDay(this.text(name), zone, name) : undefined;
    return { startsAt: day("starts_at")?.from ?? null, endsAt: day("ends_at")?.to ?? null };
  }

  file(name: string): Upload | undefined {
    const file = this.files.get(name);
    if (file?.isTooLarge) throw invalid(name, "A file may be at most 50 MB.");
    return file ?? undefined;
  }

  /** Saving only what was changed keeps an old page from undoing what others did since it was opened. */
  isChanged(name: string): boolean {
    const was = this.values.get(`_was.${name}`);
    return was === undefined ? this.values.has(name) : was !== markOf(this.text(name));
  }

  ifChanged<Value>(name: string, read: (name: string) => Value): Value | undefined {
    return this.isChanged(name) ? read(name) : undefined;
  }
}

/** Puts a refusal that names no field beside the field that it is about. */
export function about(field: string): (error: unknown) => never {
  return (error) => {
    const isLoose = error instanceof Refusal && !error.details?.fields && error.code !== "forbidden";
    throw isLoose
      ? new Refusal(error.code, error.message, { fields: [{ field, message: error.message }] })
      : error;
  };
}
