import { z } from "zod";
import type { Endpoint } from "./endpoint.js";

/** A missing `result` must not pass for `null`, which means "no such transaction". */
const envelope = z.object({ result: z.custom((result) => result !== undefined) });

export async function callRpc<T>(
  endpoint: Endpoint,
  method: string,
  params: unknown,
  shape: z.ZodType<T>,
): Promise<T> {
  const { result } = await endpoint.post("", { jsonrpc: "2.0", id: 1, method, params }, envelope);
  return endpoint.read(result, shape);
}
