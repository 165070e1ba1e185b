import { newNonce, seal, sign, unseal } from "./protection.js";

const [keyField, secretField, encryptionKeyField, state] = ["key", "secret", "encryption-key", "state"].map(
  (id) => document.getElementById(id),
);
/** Browsers offer WebCrypto only on HTTPS and on localhost. */
const canSign = Boolean(crypto.subtle);

const credentials = () => ({
  key: keyField.value.trim(),
  secret: secretField.value.trim(),
  encryptionKey: encryptionKeyField.value.trim(),
});

function problemWith({ key, secret, encryptionKey }) {
  if (/[^\w-]/.test(key)) return "The API key holds a character that no key has. Copy it again.";
  if (!encryptionKey) return undefined;
  if (!/^[A-Za-z\d+/]{43}=$/.test(encryptionKey))
    return "The encryption key must be 44 characters of base64. Copy it again.";
  return secret ? undefined : "A sealed key also needs its signing secret.";
}

function describe({ key, secret, encryptionKey }) {
  if (!canSign)
    return "This browser cannot sign or seal on plain HTTP. Open the page over HTTPS or on localhost. Plain keys work here.";
  if (!key) return "Without a key, only the public routes answer.";
  const protection = encryptionKey
    ? "signed and sealed in this browser"
    : secret
      ? "signed in this browser"
      : "unsigned";
  return `Requests are ${protection}. They spend ${key.startsWith("sk_test_") ? "play" : "real"} money.`;
}

function showState() {
  const problem = problemWith(credentials());
  state.textContent = problem ?? describe(credentials());
  state.classList.toggle("warning", Boolean(problem) || !canSign);
}

async function protectRequest(request) {
  const { key, secret, encryptionKey } = credentials();
  const problem = problemWith(credentials());
  if (problem) throw new Error(problem);
  if (key) request.headers["X-API-Key"] = key;
  if (!secret) return request;

  if (encryptionKey && request.body) request.body = await seal(encryptionKey, request.body);
  const url = new URL(request.url, location.href);
  const timestamp = String(Math.floor(Date.now() / 1000));
  const nonce = newNonce();
  const parts = [
    timestamp,
    nonce,
    request.method.toUpperCase(),
    url.pathname + url.search,
    request.body ?? "",
  ];
  const signature = await sign(secret, parts);
  Object.assign(request.headers, { "X-Timestamp": timestamp, "X-Nonce": nonce, "X-Signature": signature });
  return request;
}

async function openReply(reply) {
  const { encryptionKey } = credentials();
  if (!encryptionKey || typeof reply.body?.data !== "string") return reply;
  const text = await unseal(encryptionKey, reply.body.data).catch(() => reply.text);
  return Object.assign(reply, { text, data: text });
}

/** The fields above take the place of Swagger's own sign-in, which cannot sign. */
const withoutSignIn = () => ({
  components: Object.fromEntries(
    ["AuthorizeBtnContainer", "authorizeOperationBtn", "ServersContainer", "OperationServers"].map((name) => [
      name,
      () => null,
    ]),
  ),
});

/** The introduction is several screens long, and would push the routes out of sight. */
const foldedIntroduction = ({ React: { createElement } }) => ({
  wrapComponents: {
    InfoContainer: (Original) => (props) =>
      createElement(
        "details",
        { className: "introduction" },
        createElement("summary", null, "Conventions, signing and errors"),
        createElement(Original, props),
      ),
  },
});

// Swagger's dark styles follow a class, not the system.
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
darkScheme.onchange = () => document.documentElement.classList.toggle("dark-mode", darkScheme.matches);
darkScheme.onchange();

for (const field of [secretField, encryptionKeyField]) field.disabled = !canSign;
for (const field of [keyField, secretField, encryptionKeyField]) field.addEventListener("input", showState);
showState();

const spec = await (await fetch("/v1/openapi.json")).json();
// The shop may be open under another name than its public one, and the page may talk only to its own.
spec.servers = [{ url: location.origin }];

SwaggerUIBundle({
  spec,
  dom_id: "#routes",
  validatorUrl: null,
  deepLinking: true,
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
  plugins: [withoutSignIn, foldedIntroduction],
  requestInterceptor: protectRequest,
  responseInterceptor: openReply,
});
