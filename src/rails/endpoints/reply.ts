import { z } from "zod";

/** Well above a full page of any list, or the receipt of a large batch payout. */
const MAX_REPLY_BYTES = 16 * 1024 * 1024;

/** The body as text, or undefined when it is too large. */
export async function readBounded(response: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_REPLY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

interface Complaint {
  text: string;
  code?: unknown;
}

/** The ways in which these services say no, each of which may come with HTTP 200. */
const complaint = z.union([
  z
    .object({ error: z.object({ message: z.string().catch(""), code: z.unknown().optional() }) })
    .transform(({ error }) => ({ text: error.message, code: error.code })),
  z.object({ error: z.string() }).transform(({ error }) => ({ text: error })),
  z.object({ Error: z.string() }).transform((reply) => ({ text: reply.Error })),
  z
    .object({ code: z.number().negative(), msg: z.string() })
    .transform(({ code, msg }) => ({ text: msg, code })),
  z
    .object({ success: z.literal(false), message: z.string().catch("") })
    .transform(({ message }) => ({ text: message })),
  z
    .object({ ok: z.literal(false), result: z.string().catch("") })
    .transform(({ result }) => ({ text: result })),
]);

export function complaintIn(reply: unknown): Complaint | undefined {
  return complaint.safeParse(reply).data;
}
