export const MASK = "HIDDEN";
/** A shorter credential is an account number such as 42: masking each "42" would garble the goods. */
const MIN_MASKED_LENGTH = 6;

/** Hides credentials that a supplier echoes, in each spelling that a URL, a form or JSON gives them. */
export function mask(text: string, credentials: string[]): string {
  return credentials
    .filter((credential) => credential.length >= MIN_MASKED_LENGTH)
    .flatMap(spellings)
    .sort((a, b) => b.length - a.length)
    .reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text);
}

function spellings(credential: string): string[] {
  const json = JSON.stringify(credential).slice(1, -1);
  const form = new URLSearchParams({ "": credential }).toString().slice(1);
  return [credential, json, json.replaceAll("/", "\\/"), form, encodeURIComponent(credential)];
}
