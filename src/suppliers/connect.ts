import { systemClock } from "../shop/clock.js";
import type { ConnectSupplier } from "../shop/suppliers/adapter.js";
import { connectDujiao } from "./dujiao/adapter.js";
import { connectHttp } from "./http/adapter.js";
import { connectStallkeeper } from "./stallkeeper/adapter.js";

/** Sends nothing. Signatures carry the real time, because that is what a supplier checks them against. */
export const connectSupplier: ConnectSupplier = (connection) => {
  switch (connection.type) {
    case "dujiao":
      return connectDujiao(connection, systemClock);
    case "http":
      return connectHttp(connection, systemClock);
    case "stallkeeper":
      return connectStallkeeper(connection);
  }
};
