import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hkdfSync,
  randomBytes,
} from "node:crypto";

const CIPHER = "aes-256-gcm";
const IV_BYTES = 12;
const TAG_BYTES = 16;
const DIGEST_BYTES = 16;

/** Everything that is done under `SHOP_SECRET`. */
export interface Vault {
  seal(plain: string | Buffer): Buffer;
  /** Throws if the bytes were changed, or sealed under another secret. */
  open(sealed: Buffer): Buffer;
  /** A keyed hash, to find or sign a value without revealing it. Hashes of different purposes never match. */
  digest(purpose: string, value: string | Buffer): Buffer;
}

export function createVault(secret: string): Vault {
  const derive = (use: string): ReturnType<typeof createSecretKey> =>
    createSecretKey(Buffer.from(hkdfSync("sha256", secret, "stallkeeper", use, 32)));
  const [sealKey, digestKey] = [derive("seal"), derive("digest")];
  return {
    seal(plain) {
      const iv = randomBytes(IV_BYTES);
      const cipher = createCipheriv(CIPHER, sealKey, iv);
      return Buffer.concat([iv, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
    },
    open(sealed) {
      const decipher = createDecipheriv(CIPHER, sealKey, sealed.subarray(0, IV_BYTES));
      decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
      const plain = decipher.update(sealed.subarray(IV_BYTES, -TAG_BYTES));
      decipher.final();
      return plain;
    },
    digest: (purpose, value) =>
      createHmac("sha256", digestKey).update(`${purpose}\n`).update(value).digest().subarray(0, DIGEST_BYTES),
  };
}

export const sealJson = (vault: Vault, value: unknown): Buffer => vault.seal(JSON.stringify(value));
export const openJson = <T>(vault: Vault, sealed: Buffer): T => JSON.parse(vault.open(sealed).toString());
