import type { IncomingMessage, ServerResponse } from "node:http";
import { ApiError } from "./api-error.js";
import { Call } from "./call.js";
import type { Faults } from "./faults.js";
import { editingMethods } from "./methods/editing.js";
import { paymentMethods } from "./methods/payments.js";
import { profileMethods } from "./methods/profile.js";
import { receivingMethods } from "./methods/receiving.js";
import { sendingMethods } from "./methods/sending.js";
import { replyError, replyJson } from "./reply.js";
import { readForm } from "./request-body.js";
import type { World } from "./world.js";

const maxRefusalsKept = 1_000;

export interface RefusedCall {
  method: string;
  code: number;
  description: string;
  chatId?: number;
}

/** The side that faces the bot: `/bot<token>/<method>` and `/file/bot<token>/<path>`. */
export class BotApi {
  readonly refused: RefusedCall[] = [];
  private readonly methods: Map<string, (call: Call) => unknown>;

  constructor(
    private readonly world: World,
    private readonly token: string,
    private readonly faults: Faults,
  ) {
    const groups = [profileMethods, receivingMethods, sendingMethods, editingMethods, paymentMethods];
    const methods = groups.flatMap((group) => Object.entries(group(world)));
    this.methods = new Map(methods.map(([name, method]) => [name.toLowerCase(), method]));
  }

  async serve(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
    if (this.faults.isDown) return void response.destroy();
    const [, isFile, token, path = ""] = /^(\/file)?\/bot([^/]*)\/(.*)$/.exec(url.pathname) ?? [];
    const method = isFile ? "download" : path;
    let call: Call | undefined;
    try {
      const { values, uploads } = await readForm(request);
      if (token?.replace(/%3A/i, ":") !== this.token) throw new ApiError(401, "Unauthorized");
      const fault = this.faults.take(method);
      if (fault === "hang") return;
      if (fault) return replyError(response, fault);
      if (isFile) return this.download(response, path);
      const run = this.methods.get(method.toLowerCase());
      if (!run) throw new ApiError(404, "Not Found");
      const parameters = { ...Object.fromEntries(url.searchParams), ...values };
      call = new Call(parameters, uploads, (listener) => response.once("close", listener));
      replyJson(response, 200, { ok: true, result: await run(call) });
    } catch (error) {
      if (error instanceof ApiError) this.note(method, error, call);
      throw error;
    }
  }

  private download(response: ServerResponse, path: string): void {
    const [, id = ""] = path.split("/");
    if (!this.world.files.find(id)) throw new ApiError(404, "Not Found");
    const { bytes } = this.world.files.downloadable(id);
    response.writeHead(200, { "content-type": "application/octet-stream", "content-length": bytes.length });
    response.end(bytes);
  }

  private note(method: string, { code, message }: ApiError, call?: Call): void {
    this.refused.push({ method, code, description: message, chatId: call?.integer("chat_id") || undefined });
    if (this.refused.length > maxRefusalsKept) this.refused.shift();
  }
}
