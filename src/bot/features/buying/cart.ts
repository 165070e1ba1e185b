import { hash } from "node:crypto";
import { readState, saveState } from "../../../shop/chat/states.js";
import type { OrderRequest } from "../../../shop/orders/place.js";
import { Refusal } from "../../../shop/refusal.js";
import type { Viewer } from "../../context.js";
import { CHECKOUT } from "../../routes.js";
import type { Jump } from "../../screens/route.js";

const ID_LENGTH = 16;

/**
 * What a buyer is about to order. It outlives the questions, so they can top up and come back to it.
 * Its id goes on the Confirm button and is the order's idempotency key: one cart makes one order at most.
 */
export interface Cart
  extends Pick<
    OrderRequest,
    "product" | "quantity" | "amount" | "promoCode" | "fields" | "shippingAddress" | "iccid"
  > {
  id: string;
  /** The player's name; null when the supplier could have told it, but did not answer. */
  recipient?: string | null;
}

const stateKey = ({ account }: Viewer): string => `cart:${account.id}`;

/** An account has one cart: the newest. */
export const saveCart = (viewer: Viewer, cart: Cart): Promise<void> =>
  saveState(viewer.shop, stateKey(viewer), cart);

export async function beginCheckout(
  viewer: Viewer,
  dialogueKey: string,
  content: Omit<Cart, "id">,
): Promise<Jump> {
  const id = hash("sha256", dialogueKey, "base64url").slice(0, ID_LENGTH);
  await saveCart(viewer, { ...content, id });
  return CHECKOUT.to(id);
}

export async function getCart(viewer: Viewer, id: string): Promise<Cart> {
  const cart = await readState<Cart>(viewer.shop, stateKey(viewer));
  if (cart?.id !== id)
    throw new Refusal("wrong_state", "This checkout is out of date.", { reason: "old_cart" });
  return cart;
}
