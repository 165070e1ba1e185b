import { z } from "zod";
import { listAudit } from "../../../shop/accounts/audit.js";
import { listCalls } from "../../../shop/accounts/call-log.js";
import { getKey } from "../../../shop/accounts/keys.js";
import { isoTime } from "../../../shop/page.js";
import { listOf, pageQuery, pageRequest, toList } from "../../paging.js";
import { Reply } from "../../reply.js";
import { type Resource, route } from "../../route.js";
import { count, shortText, text, textOrNull, time } from "../../schemas/values.js";

const audit = route({
  id: "adminListAudit",
  method: "GET",
  path: "/admin/api-audit",
  access: "admin",
  summary: "List what was done by staff and to keys, newest first",
  query: pageQuery.extend({ subject: shortText.optional().describe("An id, or a key's fingerprint.") }),
  reply: listOf(
    z.object({
      id: text,
      action: text.meta({ examples: ["key.rotate_secret"] }),
      subject: text,
      actor_id: textOrNull,
      actor_name: text,
      via: text.meta({ examples: ["admin_key"] }),
      details: z.record(text, z.unknown()),
      created_at: time,
    }),
  ),
  handle: async (call) =>
    toList(call, await listAudit(call.shop, call.query, pageRequest(call)), (record) => ({
      id: `aud_${record.seq}`,
      action: record.action,
      subject: record.subject,
      actor_id: record.actorId,
      actor_name: record.actorName,
      via: record.via,
      details: record.details,
      created_at: isoTime(record.createdAt),
    })),
});

const calls = route({
  id: "adminListCalls",
  method: "GET",
  path: "/admin/api-calls",
  access: "admin",
  summary: "List API calls, newest first",
  description: "They are kept for `api.log_days`.",
  query: pageQuery.extend({ account_id: shortText.optional(), fingerprint: shortText.optional() }),
  reply: listOf(
    z.object({
      fingerprint: textOrNull.describe("Null when the call had no valid key."),
      account_id: textOrNull,
      method: text,
      route: text,
      status: count,
      ip: text,
      origin: textOrNull,
      duration_ms: count,
      created_at: time,
    }),
  ),
  errors: ["not_found"],
  async handle(call) {
    const { fingerprint, account_id } = call.query;
    const ownerId = account_id ?? (fingerprint && (await getKey(call.shop, fingerprint)).ownerId);
    await call.api.callLog.flush();
    return toList(
      call,
      await listCalls(call.shop, { ownerId, fingerprint }, pageRequest(call)),
      (logged) => ({
        fingerprint: logged.fingerprint,
        account_id: logged.ownerId,
        method: logged.method,
        route: logged.route,
        status: logged.status,
        ip: logged.address,
        origin: logged.origin,
        duration_ms: logged.durationMs,
        created_at: isoTime(logged.createdAt),
      }),
    );
  },
});

const metrics = route({
  id: "adminGetMetrics",
  method: "GET",
  path: "/admin/metrics",
  access: "admin",
  summary: "Get metrics for Prometheus",
  description: "Give the scraper a read-only admin key as its bearer token.",
  mediaType: "text/plain",
  async handle({ api }) {
    await api.callLog.flush();
    const { body, contentType } = await api.metrics.render();
    return new Reply(200, body, contentType);
  },
});

export const adminLogs: Resource = {
  name: "Admin: logs",
  description:
    "What happened in the shop. Every admin route needs an admin key, which has an owner's powers.",
  routes: [audit, calls, metrics],
};
