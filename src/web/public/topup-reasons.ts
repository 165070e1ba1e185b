import type { TopupReason } from "../../shop/topups/topup.js";

/** Why a top-up was not credited at once, in words for the payer. */
export const REASON_TEXTS: Record<TopupReason, string> = {
  not_found: "The network does not know this transaction. Check the id and the network.",
  node_unavailable: "The network could not be reached. Send the id again in a few minutes.",
  failed_transaction: "This transaction failed, so no money moved.",
  wrong_recipient: "This transaction paid another address.",
  wrong_network: "This transaction is on another network, where it is already being checked.",
  unlisted_token: "This transaction sent a token that the shop does not take.",
  dust: "The amount is too small to credit.",
  too_old: "This transaction is older than the shop's use of the address.",
  already_credited: "This payment was already credited.",
  below_minimum: "The amount is below the smallest top-up, so a person will look at it.",
  several_candidates: "More than one customer could have sent this, so a person will look at it.",
  over_claim_limit: "The amount is not the quoted one, so a person will look at it.",
  weak_evidence: "A person will confirm this payment.",
  off_chain: "This was sent inside an exchange, so a person will look for it.",
  manual: "A person will check that the payment arrived.",
  declined: "The shop declined this payment. Write to its support.",
  reversed: "The shop took this credit back. Write to its support.",
  expired: "The time to pay ran out.",
};
