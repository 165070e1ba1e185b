import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Message } from "grammy/types";
import { BotApi, type RefusedCall } from "./bot-api.js";
import type { Chat } from "./chat.js";
import { Faults } from "./faults.js";
import type { StoredFile } from "./files.js";
import { ChatPage } from "./page.js";
import { Person, type Profile } from "./person.js";
import { replyError } from "./reply.js";
import { World, type WorldOptions } from "./world.js";

const defaultToken = "7000000001:stand-in-token-that-works-nowhere-else";
/** Longer than a client keeps an idle connection, so none is closed under a new request. */
const keepAliveMs = 120_000;

export const adminPersona: Profile = { id: 1000, firstName: "Admin", username: "demo_admin" };
export const buyerPersonas: [Profile, Profile] = [
  { id: 1001, firstName: "Buyer", username: "demo_buyer" },
  { id: 1002, firstName: "Second buyer", username: "demo_buyer_2" },
];

export interface TelegramOptions extends WorldOptions {
  /** A free one by default. */
  port?: number;
  token?: string;
  /** Who a visitor of the chat page can be. The first is shown first. */
  personas?: readonly Profile[];
}

export interface TelegramStandIn {
  /** grammY's `apiRoot`. */
  readonly apiRoot: string;
  readonly pageUrl: string;
  readonly token: string;
  readonly faults: Faults;
  /** The calls that Telegram would have refused, oldest first. Injected faults are not among them. */
  readonly refused: RefusedCall[];
  /** The id of the newest update, for `redeliver`. */
  readonly lastUpdateId: number;
  /** Makes a user whom the bot may write to. The bot hears nothing until they act. */
  addUser(profile: Profile): Person;
  /** A private chat or a group, to read or to wait on. */
  chat(id: number): Chat;
  /** Oldest first, from both sides. */
  messages(chatId: number): Message[];
  file(fileId: string): StoredFile | undefined;
  /** Hands an update to the bot again, the newest by default. */
  redeliver(updateId?: number): void;
  close(): Promise<void>;
}

/** Starts a local stand-in for the Bot API, with a chat page at `/`. It listens on 127.0.0.1 alone. */
export async function startTelegram(options: TelegramOptions = {}): Promise<TelegramStandIn> {
  const { port = 0, token = defaultToken, personas = [...buyerPersonas, adminPersona] } = options;
  const world = new World(Number.parseInt(token, 10) || 1, options);
  const faults = new Faults(() => server.closeAllConnections());
  const api = new BotApi(world, token, faults);
  const page = new ChatPage(world, personas);

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? "/", "http://127.0.0.1");
    await (/^(\/file)?\/bot/.test(url.pathname) ? api : page).serve(request, response, url);
  }
  const server = createServer({ keepAliveTimeout: keepAliveMs }, (request, response) => {
    route(request, response).catch((error) => replyError(response, error));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const apiRoot = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    apiRoot,
    pageUrl: `${apiRoot}/`,
    token,
    faults,
    refused: api.refused,
    get lastUpdateId() {
      return world.updates.latestId;
    },
    addUser: (profile) => new Person(world, profile),
    chat: (id) => world.chat(id),
    messages: (chatId) => world.chat(chatId).entries.map((entry) => entry.message),
    file: (fileId) => world.files.find(fileId),
    redeliver: (updateId = world.updates.latestId) => world.updates.redeliver(updateId),
    async close() {
      world.close();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
