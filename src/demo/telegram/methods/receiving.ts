import { z } from "zod";
import { badRequest } from "../api-error.js";
import type { Call, Methods } from "../call.js";
import type { World } from "../world.js";

const maxBatch = 100;
const maxPollSeconds = 50;
const maxAnswerLength = 200;
const updateKinds = z.array(z.string());

export function receivingMethods({ updates, taps }: World): Methods {
  /** The choice lasts until a call names another. */
  function chooseKinds(call: Call): void {
    updates.allowed = call.json("allowed_updates", updateKinds, "allowed updates") ?? updates.allowed;
  }

  function deleteWebhook(call: Call): true {
    updates.setWebhook();
    if (call.flag("drop_pending_updates")) updates.dropPending();
    return true;
  }

  return {
    getUpdates(call) {
      chooseKinds(call);
      return updates.poll({
        offset: call.integer("offset"),
        limit: clamp(call.integer("limit", maxBatch), 1, maxBatch),
        timeoutMs: clamp(call.integer("timeout"), 0, maxPollSeconds) * 1000,
        onHangUp: call.onHangUp,
      });
    },

    setWebhook(call) {
      const url = call.text("url");
      const secret = call.text("secret_token");
      if (!url) return deleteWebhook(call);
      if (!isLoopback(url)) throw badRequest("bad webhook: the stand-in delivers only to loopback addresses");
      if (secret.length > 256) throw badRequest("secret token is too long");
      if (/[^\w-]/.test(secret)) throw badRequest("secret token contains unallowed characters");
      chooseKinds(call);
      deleteWebhook(call);
      updates.setWebhook({ url, secret, maxConnections: clamp(call.integer("max_connections", 40), 1, 100) });
      return true;
    },

    deleteWebhook,

    getWebhookInfo: () => ({
      url: updates.webhook?.target.url ?? "",
      has_custom_certificate: false,
      pending_update_count: updates.pendingCount,
      max_connections: updates.webhook?.target.maxConnections,
      last_error_date: updates.webhook?.lastError?.dateSeconds,
      last_error_message: updates.webhook?.lastError?.message,
      allowed_updates: updates.allowed.length ? updates.allowed : undefined,
    }),

    answerCallbackQuery(call) {
      const text = call.text("text");
      if (text.length > maxAnswerLength) throw badRequest("MESSAGE_TOO_LONG");
      return taps.answer(call.text("callback_query_id"), { text, alert: call.flag("show_alert") });
    },
  };
}

function isLoopback(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname } = new URL(url);
  return /^https?:$/.test(protocol) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}
