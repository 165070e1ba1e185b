import { ERRORS } from "./errors.js";

const errorRows = Object.entries(ERRORS).map(
  ([code, [status, meaning]]) => `| ${status} | \`${code}\` | ${meaning} |`,
);

/** The opening of the OpenAPI document, in Markdown. */
export const INTRODUCTION = `Buy digital goods from a prepaid wallet.

Send your key in \`X-API-Key\` or \`Authorization: Bearer\` (or as the \`api_key\` field of a form), never in the URL.
An \`sk_test_…\` key sees the real catalogue, but spends play money and gets made-up goods.

Bodies are JSON or form-encoded (\`fields[player_id]=123\`), up to 1 MB, and an unknown field is an error.
Money is a decimal string in US dollars; a number is accepted too. Times are ISO 8601 in UTC.
A list is \`{data, next_cursor}\`: follow the cursor until it is null.

Each key has a number of reads and of writes in any one minute. \`RateLimit-Remaining\` says what is left, and a 429 carries \`Retry-After\`.

## Signed and sealed keys

A signed key sends \`X-Timestamp\` (Unix seconds, within 5 minutes), \`X-Nonce\` and \`X-Signature\`: the hex HMAC-SHA256, keyed with
the secret's text, of \`timestamp\\nnonce\\nMETHOD\\npath with query\\nraw body\`. Except on a GET, a nonce is accepted once.
Its replies, errors too, carry \`X-Timestamp\` and \`X-Signature\` over \`timestamp\\nthe request's nonce\\nstatus\\nraw body\`.

A sealed key is signed, and its bodies travel both ways as \`{"data": base64(12-byte IV + AES-256-GCM ciphertext + tag)}\`.
The signature covers the body as sent. A refusal of the key, its signature or its seal comes as a plain \`{"error": …}\`, so that it can be read.
Routes that need no key neither sign nor seal.

## Errors

An error is \`{error: {code, message, details, request_id}}\`.

| Status | Code | Meaning |
|---|---|---|
${errorRows.join("\n")}
`;
