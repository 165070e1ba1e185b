import { systemClock } from "../shop/clock.js";
import { invalid } from "../shop/refusal.js";
import type { ConnectSupplier } from "../shop/suppliers/adapter.js";
import { connectDujiao } from "./dujiao/adapter.js";
import { connectHttp } from "./http/adapter.js";

/** Sends nothing. Signatures carry the real time, because that is what a supplier checks them against. */
export const connectSupplier: ConnectSupplier = (connection) => {
  switch (connection.type) {
    case "dujiao":
      return connectDujiao(connection, systemClock);
    case "http":
      return connectHttp(connection, systemClock);
    case "stallkeeper":
      throw invalid("type", "This version cannot buy from another Stallkeeper shop. Use dujiao or http.");
  }
};
