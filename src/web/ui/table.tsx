import type { ComponentChildren, VNode } from "preact";
import type { Page } from "../../shop/page.js";
import { linkWith } from "../http/visit.js";
import { Empty } from "./blocks.js";
import { useVisit } from "./context.js";

export interface Column<Row> {
  label: string;
  cell(row: Row): ComponentChildren;
  /** A figure, or a button: set to the right. */
  end?: boolean;
  /** On a phone it stands beside the row's heading, without its label. */
  headline?: boolean;
}

interface TableProps<Row> {
  /** A `Page` also gets links to the pages around it. */
  of: Row[] | Page<Row>;
  columns: (Column<Row> | false)[];
  empty: string;
}

/** On a phone each row becomes a block: its first cell is the heading, and the rest carry their labels. */
export function Table<Row>({ of, columns, empty }: TableProps<Row>): VNode {
  const rows = Array.isArray(of) ? of : of.data;
  const shown = columns.filter((column) => column !== false);
  const table = (
    <div class="scroll">
      <table class={shown.length > 3 ? "stacks" : undefined}>
        <thead>
          <tr>
            {shown.map(({ label, end }) => (
              <th key={label} scope="col" class={end ? "end" : undefined}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {shown.map(({ label, cell, end, headline }) => (
                <td key={label} data-label={label} data-headline={headline} class={end ? "end" : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
  return (
    <>
      {rows.length > 0 ? table : <Empty>{empty}</Empty>}
      {!Array.isArray(of) && <Pager next={of.next} />}
    </>
  );
}

/** A cell's main text, as a link if there is somewhere to go, over a quieter second line. */
export function Title({
  href,
  children,
  note,
}: {
  href?: string;
  children: ComponentChildren;
  note?: ComponentChildren;
}): VNode {
  return (
    <div class="title">
      {href ? <a href={href}>{children}</a> : <span>{children}</span>}
      {note && <small>{note}</small>}
    </div>
  );
}

export function Pager({
  next,
  first = "First page",
  more = "Next page",
}: {
  next: string | null;
  first?: string;
  more?: string;
}): VNode | null {
  const visit = useVisit();
  const isFirst = !visit.query.get("after");
  if (isFirst && next === null) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {!isFirst && (
        <a class="button" href={linkWith(visit, { after: undefined })}>
          {first}
        </a>
      )}
      {next !== null && (
        <a class="button" rel="next" href={linkWith(visit, { after: next })}>
          {more}
        </a>
      )}
    </nav>
  );
}
