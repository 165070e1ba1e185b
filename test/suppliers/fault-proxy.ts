import { once } from "node:events";
import {
  request as httpRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import { text } from "node:stream/consumers";
import { MAX_REPLY_BYTES } from "../../src/suppliers/send.js";
import { type Received, startLoopbackServer } from "./loopback-server.js";

interface TrueReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  /** Where the request was sent. */
  url: string;
}

/** Answers in place of the supplier, which has already done the work. */
export type Fault = (response: ServerResponse, reply: TrueReply) => void;

const JSON_TYPE = { "content-type": "application/json" };

export const answerWith =
  (status: number, body: string): Fault =>
  (response) =>
    response.writeHead(status, JSON_TYPE).end(body);

export const rewrite =
  (change: (body: string) => string): Fault =>
  (response, { status, headers: { "content-length": _, ...headers }, body }) =>
    response.writeHead(status, headers).end(change(body));

export const passOn = rewrite((body) => body);

export const hang: Fault = () => {};
export const stall: Fault = (response, { status, body }) =>
  response.writeHead(status).write(body.slice(0, 9));
export const reset: Fault = (response) => response.socket?.resetAndDestroy();
export const cutShort: Fault = (response, { status, body }) =>
  response.writeHead(status).write(body.slice(0, 9), () => response.destroy());
export const serverError: Fault = (response, { body }) => response.writeHead(502, JSON_TYPE).end(body);
export const redirect: Fault = (response, { url }) => response.writeHead(307, { location: url }).end();
/** Still valid JSON, so that only its size is wrong. */
export const oversize = rewrite((body) => body + " ".repeat(MAX_REPLY_BYTES));
export const htmlPage =
  (status: number): Fault =>
  (response) =>
    response.writeHead(status, { "content-type": "text/html" }).end("<html><h1>Just a moment</h1></html>");

export type FaultProxy = Awaited<ReturnType<typeof startFaultProxy>>;

/** Passes every request on to a loopback server, and spoils the replies that it is told to. */
export async function startFaultProxy(targetUrl: string) {
  const { origin } = new URL(targetUrl);
  let spoil: { fault: Fault; when: (request: Received) => boolean } | undefined;
  const server = await startLoopbackServer(async (request, response) => {
    const reply = await forward(`${origin}${request.target}`, request);
    (spoil?.when(request) ? spoil.fault : passOn)(response, reply);
  });
  return {
    ...server,
    url: targetUrl.replace(origin, server.url),
    inject(fault: Fault, when: (request: Received) => boolean = () => true) {
      spoil = { fault, when };
    },
    heal() {
      spoil = undefined;
    },
  };
}

export async function forward(url: string, { method, headers, body }: Received): Promise<TrueReply> {
  const outgoing = httpRequest(url, { method, headers: { ...headers, "accept-encoding": "identity" } });
  const [reply] = (await once(outgoing.end(body), "response")) as [IncomingMessage];
  return { status: reply.statusCode ?? 0, headers: reply.headers, body: await text(reply), url };
}
