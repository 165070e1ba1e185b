import { getAccount, lockAccount } from "../accounts/account.js";
import { emit } from "../events/emit.js";
import { type Reader, type Shop, type Tx, transact } from "../shop.js";
import { enqueue, type JobOutcome } from "../work/jobs.js";
import { notify } from "../work/notices.js";
import { findProduct, getListedProduct } from "./product.js";
import { productView } from "./view.js";

const ACCOUNTS_PER_COMMIT = 50;

/** "Tell me when it is back." A request is answered once. */
export function setRestockRequest(
  shop: Shop,
  accountId: string,
  idOrSku: string,
  isWanted: boolean,
): Promise<void> {
  return transact(shop, async (tx) => {
    const { id: productId } = await getListedProduct(tx, idOrSku, await getAccount(tx, accountId));
    if (!isWanted) return dropRequest(tx, productId, accountId);
    await tx.sql
      .insertInto("restockRequests")
      .values({ productId, accountId })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  });
}

async function dropRequest(tx: Tx, productId: string, accountId: string): Promise<void> {
  await tx.sql
    .deleteFrom("restockRequests")
    .where("productId", "=", productId)
    .where("accountId", "=", accountId)
    .execute();
}

const requestsFor = (reader: Reader, productId: string) =>
  reader.sql.selectFrom("restockRequests").select("accountId").where("productId", "=", productId);

export async function awaitsRestock(reader: Reader, accountId: string, productId: string): Promise<boolean> {
  return Boolean(await requestsFor(reader, productId).where("accountId", "=", accountId).executeTakeFirst());
}

/** Call after anything that may have put a product back on sale. */
export async function announceRestock(tx: Tx, productId: string): Promise<void> {
  if (!(await requestsFor(tx, productId).limit(1).executeTakeFirst())) return;
  await enqueue(tx, "product.restocked", { productId }, { key: productId });
}

export function tellOfRestock(shop: Shop, productId: string): Promise<JobOutcome> {
  return transact(shop, async (tx) => {
    // Newest first, the order in which a buyer's and a referrer's locks are taken.
    const requests = await requestsFor(tx, productId)
      .orderBy("accountId", "desc")
      .limit(ACCOUNTS_PER_COMMIT)
      .execute();
    for (const { accountId } of requests) {
      const account = await lockAccount(tx, accountId);
      const product = await findProduct(tx, productId, account);
      if (!product?.isListed || product.stock === 0) return undefined;
      await dropRequest(tx, productId, accountId);
      await emit(tx, account, "product.restocked", productView(product, tx.settings));
      await notify(tx, account, { type: "product.restocked", productId });
    }
    return requests.length === ACCOUNTS_PER_COMMIT ? { retryAt: tx.now } : undefined;
  });
}
