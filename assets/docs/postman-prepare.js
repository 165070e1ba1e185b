// Runs in Postman before each request: skips one that is not ready, and signs one that has a secret.
const { variables } = pm;
const keyTemplate = pm.request.headers.find((header) => header.key === "X-API-Key")?.value ?? "";
const pathTemplate = pm.request.url.getPathWithQuery();
const bodyTemplate = pm.request.body?.raw ?? "";

function reasonToSkip() {
  const names = [...`${keyTemplate}${pathTemplate}${bodyTemplate}`.matchAll(/\{\{(\w+)\}\}/g)].map(
    (match) => match[1],
  );
  const missing = names.find((name) => !variables.get(name));
  if (missing) return `set ${missing} first.`;
  const isLiveWrite =
    pm.request.method !== "GET" && !variables.replaceIn(keyTemplate).trim().startsWith("sk_test_");
  if (isLiveWrite && String(variables.get("allowLiveWrites")) !== "true")
    return "this is a live key. Set allowLiveWrites to true to spend real money.";
}

/** Postman fills in variables and encodes the URL after this script, so both are done here, once and for all. */
function sign(secret) {
  const path = variables
    .replaceIn(pathTemplate)
    .replace(/[^\w\-.~%/?=&,:+]/gu, (letter) => encodeURIComponent(letter).replace(/[!'()*]/, escape));
  const body = variables.replaceIn(bodyTemplate);
  pm.request.url.update(variables.get("baseUrl") + path);
  if (body) pm.request.body.update({ mode: "raw", raw: body });

  const timestamp = String(Math.floor(Date.now() / 1000));
  const nonce = variables.replaceIn("{{$guid}}");
  const text = [timestamp, nonce, pm.request.method, path, body].join("\n");
  pm.request.headers.upsert({ key: "X-Timestamp", value: timestamp });
  pm.request.headers.upsert({ key: "X-Nonce", value: nonce });
  pm.request.headers.upsert({
    key: "X-Signature",
    value: require("crypto-js").HmacSHA256(text, secret).toString(),
  });
}

const reason = reasonToSkip();
const secret = variables.get(keyTemplate === "{{adminKey}}" ? "adminSecret" : "secret");
if (reason) {
  console.warn(`Skipped: ${reason}`);
  pm.execution.skipRequest();
} else if (keyTemplate && secret) sign(secret);
