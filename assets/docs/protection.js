const IV_BYTES = 12;
const encoder = new TextEncoder();

const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const randomBytes = (count) => crypto.getRandomValues(new Uint8Array(count));

export const newNonce = () => toHex(randomBytes(16));

/** The hex HMAC-SHA256 of the parts, one on each line. */
export async function sign(secret, parts) {
  const algorithm = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", encoder.encode(secret), algorithm, false, ["sign"]);
  return toHex(new Uint8Array(await crypto.subtle.sign("HMAC", key, encoder.encode(parts.join("\n")))));
}

const aesKey = (encryptionKey) =>
  crypto.subtle.importKey("raw", fromBase64(encryptionKey), "AES-GCM", false, ["encrypt", "decrypt"]);

export async function seal(encryptionKey, text) {
  const iv = randomBytes(IV_BYTES);
  const key = await aesKey(encryptionKey);
  const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, encoder.encode(text));
  return JSON.stringify({ data: toBase64([...iv, ...new Uint8Array(sealed)]) });
}

export async function unseal(encryptionKey, data) {
  const bytes = fromBase64(data);
  const algorithm = { name: "AES-GCM", iv: bytes.subarray(0, IV_BYTES) };
  const opened = await crypto.subtle.decrypt(
    algorithm,
    await aesKey(encryptionKey),
    bytes.subarray(IV_BYTES),
  );
  return new TextDecoder().decode(opened);
}
