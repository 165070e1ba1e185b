import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface LocalRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface LocalReply {
  status?: number;
  headers?: Record<string, string>;
  /** Text is sent as it is, anything else as JSON. */
  body: unknown;
}

/** Undefined lets the request through. */
export type Fault = (request: LocalRequest) => LocalReply | "hang" | "drop" | undefined;
export type LocalServer = Awaited<ReturnType<typeof startLocalServer>>;

/** A loopback HTTP server that records its requests and can be made to fail. */
export async function startLocalServer(answer: (request: LocalRequest) => LocalReply | Promise<LocalReply>) {
  const requests: LocalRequest[] = [];
  let fault: Fault | undefined;
  const server = createServer(async (incoming, response) => {
    try {
      const { method = "GET", headers } = incoming;
      const request = { method, headers, url: new URL(incoming.url ?? "/", url), body: await text(incoming) };
      requests.push(request);
      const reply = fault?.(request) ?? (await answer(request));
      if (reply === "hang") return;
      if (reply === "drop") return void response.destroy();
      const isText = typeof reply.body === "string";
      response.writeHead(reply.status ?? 200, {
        "content-type": isText ? "text/html" : "application/json",
        ...reply.headers,
      });
      response.end(isText ? reply.body : JSON.stringify(reply.body));
    } catch (error) {
      response.writeHead(500).end(JSON.stringify({ error: String(error) }));
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    requests,
    fail(next: Fault) {
      fault = next;
    },
    recover() {
      fault = undefined;
    },
    async stop() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

export const rpcResult = (result: unknown): LocalReply => ({ body: { jsonrpc: "2.0", id: 1, result } });
export const rpcError = (code: number, message: string, status = 200): LocalReply => ({
  status,
  body: { jsonrpc: "2.0", id: 1, error: { code, message } },
});
