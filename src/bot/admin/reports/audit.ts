import { type AuditRecord, listAudit } from "../../../shop/accounts/audit.js";
import type { Viewer } from "../../context.js";
import { ADMIN } from "../../routes.js";
import { backRow } from "../../screens/buttons.js";
import { onCommand, onTap } from "../../screens/handlers.js";
import { when } from "../../text/format.js";
import { bold, clip, code, lines, paragraphs, type Rich } from "../../text/rich.js";
import { type Handlers, onlyFor } from "../access.js";
import { dotted } from "../layout.js";
import { AUDIT } from "../routes.js";

const RECORDS_SHOWN = 50;
const DETAILS_LENGTH = 120;
const NAME_LENGTH = 32;

export function audit(handlers: Handlers): void {
  const managers = onlyFor(handlers, "audit");
  onCommand(managers, "api_audit", () => AUDIT.to());
  onTap(managers, AUDIT, async (ctx) => {
    const { data } = await listAudit(ctx.shop, {}, { limit: RECORDS_SHOWN });
    // The newest come last, beside the buttons, because a long log takes several messages.
    const records = data.toReversed().map((record) => describe(ctx, record));
    return { text: paragraphs(bold(ctx.t("admin-audit")), ...records), buttons: [backRow(ctx, ADMIN)] };
  });
}

function describe(
  viewer: Viewer,
  { createdAt, actorName, via, action, subject, details }: AuditRecord,
): Rich {
  const facts = Object.entries(details).map(([name, value]) => `${name}=${value}`);
  return lines(
    dotted(when(viewer, createdAt), clip(actorName, NAME_LENGTH), via !== actorName && via),
    dotted(action, code(subject), clip(facts.join(", "), DETAILS_LENGTH)),
  );
}
