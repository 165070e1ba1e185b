import { invalid } from "../shop/refusal.js";

/** The supplier's address without a final slash, ready for a path to be appended. */
export function readBaseUrl(text: string | undefined): string {
  if (!text) throw invalid("url", "Give the supplier's address with --url.");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol)) {
    throw invalid("url", "Must be an address that starts with https:// or http://.");
  }
  if (url.username || url.password || url.search || url.hash) {
    throw invalid("url", "Must hold no password, query or fragment. Use --key and --secret for credentials.");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export function readCredential(name: "key" | "secret", value: string | undefined): string {
  if (!value) throw invalid(name, `This supplier needs a ${name}. Give it with --${name}.`);
  if (/^ | $|[^\x20-\x7e]/.test(value)) {
    throw invalid(name, "Must be printable ASCII, with no space at either end. Copy it again.");
  }
  return value;
}
