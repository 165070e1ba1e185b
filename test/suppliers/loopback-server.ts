import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Received {
  method: string;
  /** The path and query exactly as sent. */
  target: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
}

export type LoopbackServer = Awaited<ReturnType<typeof startLoopbackServer>>;

/** A server on a free port that reads each request whole and keeps it. */
export async function startLoopbackServer(handle: (request: Received, response: ServerResponse) => unknown) {
  const requests: Received[] = [];
  const server = createServer(async (incoming, response) => {
    try {
      const { method = "", url: target = "", headers } = incoming;
      const { pathname: path, searchParams: query } = new URL(target, "http://127.0.0.1");
      const request = { method, target, path, query, headers, body: await text(incoming) };
      requests.push(request);
      await handle(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end(String(error));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
