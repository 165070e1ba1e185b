import { type ClientOptions, readOptions } from "./options.js";
import { Developer, OwnAccount, Service } from "./resources/account.js";
import { Categories, ProductGroups, Products } from "./resources/catalog.js";
import { Events, WebhookEndpoint } from "./resources/events.js";
import { BatchOrders, Esims, Orders, WarrantyClaims } from "./resources/orders.js";
import { Topups, Wallet } from "./resources/wallet.js";

/**
 * One key's way into one shop. A call takes the ids of its path, then its body or query, then its
 * options. It rejects with `RefusedError` when the shop said no, and `NoAnswerError` when nobody knows.
 */
export class Stallkeeper {
  readonly account: OwnAccount;
  readonly categories: Categories;
  readonly productGroups: ProductGroups;
  readonly products: Products;
  readonly orders: Orders;
  readonly batchOrders: BatchOrders;
  readonly warrantyClaims: WarrantyClaims;
  readonly esims: Esims;
  readonly balance: Wallet;
  readonly topups: Topups;
  readonly developer: Developer;
  readonly webhook: WebhookEndpoint;
  readonly events: Events;
  readonly service: Service;

  constructor(options: ClientOptions) {
    const connection = readOptions(options);
    this.account = new OwnAccount(connection);
    this.categories = new Categories(connection);
    this.productGroups = new ProductGroups(connection);
    this.products = new Products(connection);
    this.orders = new Orders(connection);
    this.batchOrders = new BatchOrders(connection);
    this.warrantyClaims = new WarrantyClaims(connection);
    this.esims = new Esims(connection);
    this.balance = new Wallet(connection);
    this.topups = new Topups(connection);
    this.developer = new Developer(connection);
    this.webhook = new WebhookEndpoint(connection);
    this.events = new Events(connection);
    // Public routes neither sign nor seal.
    this.service = new Service({
      ...connection,
      key: undefined,
      secret: undefined,
      encryptionKey: undefined,
    });
  }
}
