import type { VNode } from "preact";

/** The blank border that scanners need, in modules. */
const QUIET_ZONE = 4;

export async function qrCode(text: string): Promise<VNode> {
  const { size, data } = (await import("qrcode")).default.create(text).modules;
  const squares = [...data].map((isDark, index) =>
    isDark ? `M${index % size} ${Math.floor(index / size)}h1v1h-1z` : "",
  );
  const side = size + 2 * QUIET_ZONE;
  return (
    <svg
      class="qr"
      viewBox={`${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`}
      role="img"
      aria-label="QR code of the payment"
    >
      <path d={squares.join("")} />
    </svg>
  );
}
