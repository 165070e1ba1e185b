import { timingSafeEqual } from "node:crypto";
import express, { type ErrorRequestHandler, type RequestHandler, Router } from "express";
import type { Shop } from "../../shop/shop.js";
import type { Receive } from "./receive.js";

const PATH = "/telegram/webhook";
const MAX_UPDATE_SIZE = "1mb";

/** Every process of a shop derives the same secret, so any of them can take an update. */
export function webhookOf(shop: Shop, botToken: string): { url: string; secret: string } {
  return {
    url: shop.publicUrl + PATH,
    secret: shop.vault.digest("telegram webhook", botToken).toString("hex"),
  };
}

/** Answers 200 only once the update is saved. On anything else Telegram sends it again. */
export function webhookRoute(shop: Shop, secret: string, receive: Receive): RequestHandler {
  const digestOf = (text: string): Buffer => shop.vault.digest("comparison", text);
  const requireSecret: RequestHandler = (request, response, next) => {
    const given = request.get("X-Telegram-Bot-Api-Secret-Token") ?? "";
    if (timingSafeEqual(digestOf(given), digestOf(secret))) next();
    else response.sendStatus(401);
  };
  const save: RequestHandler = async (request, response) => {
    const isUpdate = Number.isSafeInteger(request.body?.update_id);
    if (isUpdate) await receive(request.body);
    response.sendStatus(isUpdate ? 200 : 400);
  };
  const fail: ErrorRequestHandler = (error, _request, response, _next) => {
    // The body parser's errors carry a status, and may quote the body.
    if (!error.status)
      shop.log.error({ err: error }, "An update could not be saved. Telegram will send it again");
    response.sendStatus(error.status ?? 503);
  };
  return Router().post(PATH, requireSecret, express.json({ limit: MAX_UPDATE_SIZE }), save, fail);
}
