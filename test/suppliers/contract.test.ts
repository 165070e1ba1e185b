import type { SupplierConnection } from "../../src/shop/suppliers/adapter.js";
import { usd } from "../support/fixtures.js";
import { describeSupplierContract } from "./contract.js";
import { newOrder } from "./orders.js";
import { FORM_SKUS, startCardForm } from "./stand-ins/card-form.js";
import { DUJIAO_SKUS, startDujiao } from "./stand-ins/dujiao.js";
import { GAME_SKUS, startGameTopup } from "./stand-ins/game-topup.js";
import type { OrderBook } from "./stand-ins/order-book.js";
import { startUpstreamShop } from "./upstream-shop.js";

type StandIn = OrderBook & { connection: SupplierConnection; close(): Promise<void> };

function harnessOver(standIn: StandIn, sku: string, soldOutSku: string) {
  return {
    connection: standIn.connection,
    sku,
    soldOutSku,
    unitCost: standIn.unitCost,
    sold: async () => standIn.purchases.map((purchase) => purchase.codes),
    balance: async () => standIn.balance,
    later: {
      async order() {
        standIn.deliversLater = true;
        return newOrder(sku);
      },
      deliver: async () => standIn.deliver(),
      cancel: async () => standIn.cancel(),
    },
    close: standIn.close,
  };
}

describeSupplierContract("dujiao", { resendIsSafe: true, answersLater: true }, async () => ({
  ...harnessOver(await startDujiao(), DUJIAO_SKUS.card, DUJIAO_SKUS.soldOut),
  isOrder: ({ path }) => path.endsWith("/orders"),
  dropOneItem: (body) => body.replace(/CODE-\d+-1/, ""),
  inventStatus: (body) => body.replace('"completed"', '"on_hold"'),
}));

describeSupplierContract("game-topup.json", { resendIsSafe: true, answersLater: true }, async () => ({
  ...harnessOver(await startGameTopup(), GAME_SKUS.voucher, GAME_SKUS.soldOut),
  isOrder: ({ path }) => path === "/v1/orders",
  dropOneItem: (body) => body.replace(/\{"pin":"[^"]+"\},/, ""),
  inventStatus: (body) => body.replace('"success"', '"on_hold"'),
}));

describeSupplierContract("card-form.json", { resendIsSafe: false, answersLater: false }, async () => ({
  ...harnessOver(await startCardForm(), FORM_SKUS.card, FORM_SKUS.soldOut),
  isOrder: ({ path }) => path === "/api/trade",
  dropOneItem: (body) => body.replace(/CODE-\d+-1/, ""),
  inventStatus: (body) => body.replace('"code":200', '"code":102'),
}));

describeSupplierContract("stallkeeper", { resendIsSafe: true, answersLater: true }, async () => {
  const upstream = await startUpstreamShop();
  return {
    ...upstream,
    sku: "KEY",
    soldOutSku: "SOLD-OUT",
    unitCost: usd("1.10"),
    isOrder: ({ path }) => path === "/v1/orders",
    dropOneItem: (body) => body.replace('{"text":"KEY-1"},', ""),
    inventStatus: (body) => body.replace('"completed"', '"on_hold"'),
    later: {
      order: async () => newOrder("BY-HAND"),
      deliver: () => upstream.deliver(["HAND-1"]),
      cancel: upstream.cancel,
    },
  };
});
