import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { packagePath } from "../../package-path.js";
import { ApiError, badRequest } from "./api-error.js";
import { Call } from "./call.js";
import { Person, type Profile } from "./person.js";
import { replyJson } from "./reply.js";
import { readForm } from "./request-body.js";
import type { World } from "./world.js";

const languages = { en: "English", ru: "Русский", "zh-hans": "简体中文" };
const assets = new Set([
  "index.html",
  "chat.css",
  "message.css",
  "chat.js",
  "message.js",
  "rich-text.js",
  "element.js",
]);
const assetTypes: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
};
const safetyHeaders = new Map([
  ["content-security-policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"],
  ["cross-origin-resource-policy", "same-origin"],
  ["x-content-type-options", "nosniff"],
  ["cache-control", "no-store"],
]);

/** The side that faces a browser: a messenger in which a visitor acts as one of the personas. */
export class ChatPage {
  private readonly people: Person[];

  constructor(
    private readonly world: World,
    personas: readonly Profile[],
  ) {
    this.people = personas.map((profile) => new Person(world, profile));
  }

  async serve(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    refuseOtherSites(request);
    response.setHeaders(safetyHeaders);
    const name = url.pathname.slice(1) || "index.html";
    if (request.method === "POST") {
      const { values, uploads } = await readForm(request);
      const result = await this.act(this.personIn(url), name, new Call(values, uploads));
      return replyJson(response, 200, { ok: true, result });
    }
    if (name === "events") return this.stream(this.personIn(url), response);
    if (name.startsWith("media/")) return this.sendMedia(name.slice("media/".length), response);
    if (!assets.has(name)) throw new ApiError(404, "Not Found");
    const bytes = await readFile(packagePath("assets", "demo", name));
    response.writeHead(200, { "content-type": `${assetTypes[extname(name)]}; charset=utf-8` }).end(bytes);
  }

  private personIn(url: URL): Person {
    const id = url.searchParams.get("as");
    const person = id ? this.people.find(({ user }) => String(user.id) === id) : this.people[0];
    if (!person) throw new ApiError(404, "Not Found: no such persona");
    return person;
  }

  private act(person: Person, action: string, call: Call): unknown {
    const replyTo = call.integer("replyTo");
    switch (action) {
      case "send": {
        const upload = call.uploads.get("file");
        if (!upload) return person.sendText(call.text("text"), { replyTo });
        const kind = /\.(png|jpe?g)$/i.test(upload.name) ? "photo" : "document";
        return person.sendFile(kind, upload, { caption: call.text("text"), replyTo });
      }
      case "tap": {
        const message = person.chat.find(call.integer("messageId"))?.message;
        if (!message) throw badRequest("that message is gone");
        return person.tap(message, call.requiredText("data"));
      }
      case "pay":
        return person.pay(call.requiredText("invoice"));
      case "language":
        if (!Object.hasOwn(languages, call.text("code"))) throw badRequest("unknown language");
        person.user.language_code = call.text("code");
        return person.chat.touch();
      default:
        throw new ApiError(404, "Not Found");
    }
  }

  /** Sends the whole chat on every change: it is small, and a reconnecting page needs nothing else. */
  private stream(person: Person, response: ServerResponse): void {
    let isBehind = false;
    const send = () => {
      // A page that has fallen behind gets the newest state when it drains.
      isBehind = response.writableNeedDrain;
      if (isBehind) return;
      const { user, commands, chat } = person;
      const personas = this.people.map((other) => other.user);
      const state = { bot: this.world.bot, user, personas, languages, commands, entries: chat.entries };
      response.write(`data: ${JSON.stringify(state)}\n\n`);
    };
    const stop = person.chat.onChange(send);
    this.world.commandsChanged.on("change", send);
    response.on("drain", () => isBehind && send());
    response.on("close", () => {
      stop();
      this.world.commandsChanged.off("change", send);
    });
    response.writeHead(200, { "content-type": "text/event-stream" });
    send();
  }

  private sendMedia(id: string, response: ServerResponse): void {
    const file = this.world.files.find(id);
    if (!file) throw new ApiError(404, "Not Found");
    const type = file.kind === "photo" ? file.mimeType : "application/octet-stream";
    response.writeHead(200, { "content-type": type }).end(file.bytes);
  }
}

/** The page can act as the admin, so no other site may reach it, even by pointing its own name here. */
function refuseOtherSites({ headers: { host = "", origin } }: IncomingMessage): void {
  if (/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (!origin || origin === `http://${host}`)) return;
  throw new ApiError(403, "Forbidden: open the chat page at 127.0.0.1 or localhost");
}
