import type { ComponentChildren, VNode } from "preact";
import { isoTime } from "../../shop/page.js";
import { formatTime } from "../../shop/reports/calendar.js";
import type { Option } from "../forms/fields.js";
import { linkWith } from "../http/visit.js";
import { useVisit } from "./context.js";
import type { IconName } from "./icon.js";
import { Icon } from "./icon.js";

type Parent = { children?: ComponentChildren };

/** `flush` lets a table run to the card's edges. */
export function Card(
  props: Parent & { title?: string; note?: ComponentChildren; tools?: ComponentChildren; flush?: boolean },
): VNode {
  return (
    <section class={props.flush ? "card flush" : "card"}>
      {props.title && (
        <header>
          <div>
            <h2>{props.title}</h2>
            {props.note && <p class="hint">{props.note}</p>}
          </div>
          {props.tools}
        </header>
      )}
      {props.children}
    </section>
  );
}

export function Stat({ label, value, children }: Parent & { label: string; value: string }): VNode {
  return (
    <div class="stat">
      <span>{label}</span>
      <strong>{value}</strong>
      {children && <small>{children}</small>}
    </div>
  );
}

/** Labelled values. Those that are empty are left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }): VNode {
  const known = Object.entries(of).filter(([, value]) => value || value === 0);
  return (
    <dl class="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Notice({
  tone,
  role,
  children,
}: Parent & { tone: "good" | "warn" | "bad"; role?: "status" | "alert" }): VNode {
  return (
    <div class={`notice ${tone}`} role={role}>
      <Icon name={tone === "good" ? "check" : "alert"} />
      <div>{children}</div>
    </div>
  );
}

const EMBLEM_TONES: Partial<Record<IconName, string>> = { alert: "bad", clock: "warn" };

/** A page that says one thing. */
export function Message({ icon, title, children }: Parent & { icon: IconName; title?: string }): VNode {
  return (
    <section class="card message">
      <span class={`emblem ${EMBLEM_TONES[icon] ?? ""}`}>
        <Icon name={icon} />
      </span>
      {title && <h1>{title}</h1>}
      {children}
    </section>
  );
}

export function Empty({ children }: Parent): VNode {
  return (
    <div class="empty">
      <Icon name="inbox" />
      <p>{children}</p>
    </div>
  );
}

export function Fold({ label, isOpen, children }: Parent & { label: string; isOpen?: boolean }): VNode {
  return (
    <details class="fold" open={isOpen}>
      <summary>{label}</summary>
      {children}
    </details>
  );
}

export function Copyable({ label, value }: { label: string; value: string }): VNode {
  return (
    <div class="copyable">
      <div>
        <span>{label}</span>
        <code>{value}</code>
      </div>
      <button type="button" class="button" data-copy aria-label={`Copy ${label}`} aria-live="polite">
        Copy
      </button>
    </div>
  );
}

export function Time({ at }: { at: number }): VNode {
  const zone = useVisit().settings["shop.time_zone"];
  return (
    <time dateTime={isoTime(at)} title={zone}>
      {formatTime(at, zone)}
    </time>
  );
}

interface TabsProps {
  /** The query value that the links set. */
  name: string;
  label: string;
  options: Option[];
  /** By default what the query says, or else the first. */
  chosen?: string;
}

export function Tabs({ name, label, options, chosen }: TabsProps): VNode {
  const visit = useVisit();
  const current = options.find(([value]) => value === (chosen ?? visit.query.get(name))) ?? options[0];
  return (
    <nav class="tabs" aria-label={label}>
      {options.map((option) => (
        <a
          key={option[0]}
          href={linkWith(visit, { [name]: option[0], after: undefined })}
          aria-current={option === current ? "true" : undefined}
        >
          {option[1]}
        </a>
      ))}
    </nav>
  );
}

/** Exports all that the page's filters select. */
export function ExportLink({ path }: { path: string }): VNode {
  const { query } = useVisit();
  return (
    <a class="button" href={linkWith({ path, query }, { after: undefined })}>
      <Icon name="download" />
      Export CSV
    </a>
  );
}
