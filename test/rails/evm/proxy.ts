import { rpcError, startLocalServer } from "../local-server.js";

/** A public RPC host in front of a node. It refuses to search more than `limits.blocks` at once. */
export async function startProxy(nodeUrl: string, blocks = Number.POSITIVE_INFINITY) {
  const limits = { blocks };
  /** The ranges that it did search. */
  const searched: { from: number; to: number }[] = [];
  const server = await startLocalServer(async ({ body }) => {
    const { method, params } = JSON.parse(body);
    if (method === "eth_getLogs") {
      const [from, to] = [Number(params[0].fromBlock), Number(params[0].toBlock)];
      if (to - from + 1 > limits.blocks)
        return rpcError(-32614, `eth_getLogs is limited to a ${limits.blocks} range`, 413);
      searched.push({ from, to });
    }
    const response = await fetch(nodeUrl, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    return { body: await response.json() };
  });
  /** The methods called since the last look. */
  const takeCalls = (): string[] => server.requests.splice(0).map(({ body }) => JSON.parse(body).method);
  return { ...server, limits, searched, takeCalls };
}
