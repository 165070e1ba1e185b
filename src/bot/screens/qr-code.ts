import type { Media } from "./screen.js";

/** The library is loaded on first use, which keeps the shop's start quick. */
export async function qrCode(text: string): Promise<Media> {
  const { toBuffer } = (await import("qrcode")).default;
  return { name: "qr.png", bytes: await toBuffer(text, { scale: 8, margin: 4 }) };
}
