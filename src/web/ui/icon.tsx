import type { VNode } from "preact";

const PATHS = {
  stall: "M4 10v10h16V10M3 10l2-6h14l2 6a3 3 0 0 1-6 0 3 3 0 0 1-6 0 3 3 0 0 1-6 0M10 20v-4h4v4",
  chart: "M4 4v16h16M9 16v-4M13 16V8M17 16v-6",
  inbox: "M3 13l3-8h12l3 8v6H3zM3 13h5l1 3h6l1-3h5",
  receipt: "M6 3h12v18l-3-2-3 2-3-2-3 2zM9 8h6M9 12h6",
  wallet: "M4 7h16v12H4V7l12-3v3M16 13h1",
  box: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  tag: "M4 4h8l9 9-8 8-9-9zM8.5 8.5h.01",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M5 20c0-3 3-5 7-5s7 2 7 5",
  key: "M8 11a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M11.5 12.5L20 4M16 8l3 3",
  pulse: "M3 12h4l3-7 4 14 3-7h4",
  truck:
    "M5 17H3V6h11v11H9M14 9h4l3 4v4h-2M7 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4M17 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  sliders: "M4 7h16M4 12h16M4 17h16M9 5v4M15 10v4M8 15v4",
  list: "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1",
  swap: "M4 8h16l-4-4M20 16H4l4 4",
  send: "M21 4L3 11l7 3 3 7zM10 14L21 4",
  book: "M12 6C10 4 6 4 3 5v14c3-1 7-1 9 1 2-2 6-2 9-1V5c-3-1-7-1-9 1v14",
  bolt: "M13 3L5 14h6l-1 7 9-11h-6z",
  signal: "M5 20v-3M10 20v-7M15 20V9M20 20V4",
  check: "M5 12.5l5 5L19 7",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2",
  alert: "M12 4l9.5 16h-19zM12 10v4M12 17h.01",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  menu: "M4 7h16M4 12h16M4 17h16",
  back: "M14 6l-6 6 6 6",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
