import type { ZodType } from "zod";
import { badRequest } from "./api-error.js";

export interface Upload {
  name: string;
  bytes: Buffer;
}

export type Methods = Record<string, (call: Call) => unknown>;

/** One request's parameters. Like Telegram, it reads a value the same whether it came as JSON or as text. */
export class Call {
  constructor(
    private readonly values: Record<string, unknown>,
    readonly uploads: ReadonlyMap<string, Upload> = new Map(),
    readonly onHangUp: (listener: () => void) => void = () => {},
  ) {}

  text(name: string): string {
    const value = this.values[name] ?? "";
    return typeof value === "string" ? value : JSON.stringify(value);
  }

  requiredText(name: string): string {
    const value = this.text(name);
    if (!value) throw badRequest(`parameter "${name}" is required`);
    return value;
  }

  integer(name: string, fallback = 0): number {
    const value = Number.parseInt(this.text(name), 10);
    return Number.isNaN(value) ? fallback : value;
  }

  flag(name: string): boolean {
    return ["true", "yes", "1"].includes(this.text(name).toLowerCase());
  }

  /** A structured parameter, or undefined when it is absent. `label` names it in the refusal. */
  json<T>(name: string, schema: ZodType<T>, label: string): T | undefined {
    const value = this.values[name] ?? "";
    if (value === "") return undefined;
    try {
      return schema.parse(typeof value === "string" ? JSON.parse(value) : value);
    } catch {
      throw badRequest(`can't parse ${label} JSON object`);
    }
  }
}
