import type { ComponentChildren, VNode } from "preact";
import { ROLES } from "../../shop/accounts/roles.js";
import { inWords } from "./format.js";

const TONES = {
  good: ["completed", "credited", "delivered", "active", "visible", "healthy", "replaced"],
  warn: [
    "pending",
    "awaiting_payment",
    "in_review",
    "unclaimed",
    "partially_completed",
    "held",
    "unknown",
    "open",
    "disabled",
    "unsteady",
  ],
  info: ["processing", "confirming", "waiting", "accepted", "sending", "queued", "test", "admin", ...ROLES],
  bad: ["failed", "rejected", "reversed", "refused", "declined", "banned", "failing", "paused"],
};

type Tone = keyof typeof TONES;

const toneOf = (status: string): string =>
  Object.entries(TONES).find(([, statuses]) => statuses.includes(status))?.[0] ?? "";

export function Badge({ status }: { status: string }): VNode {
  return <span class={`badge ${toneOf(status)}`}>{inWords(status)}</span>;
}

export function Tag({ tone, children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone ?? ""}`}>{children}</span>;
}
