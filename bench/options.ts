import { parseArgs } from "node:util";

export interface Options {
  parts: string[];
  /** Of each round of load. */
  seconds: number;
  /** In the large shop. */
  orders: number;
  soakSeconds: number;
  /** A server on which to make a throwaway database; SQLite without it. */
  postgres?: string;
}

export function readOptions(): Options {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: "string", default: "4" },
      orders: { type: "string", default: "1000000" },
      "soak-seconds": { type: "string", default: "300" },
      postgres: { type: "string" },
    },
  });
  const { seconds, orders, postgres } = values;
  return {
    parts: positionals,
    seconds: Number(seconds),
    orders: Number(orders),
    soakSeconds: Number(values["soak-seconds"]),
    postgres,
  };
}
