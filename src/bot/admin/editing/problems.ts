import { type FieldProblem, Refusal } from "../../../shop/refusal.js";
import type { Viewer } from "../../context.js";
import { Objection } from "../../text/explain.js";
import { bold, italic, lines, paragraphs, type Rich } from "../../text/rich.js";

const PROBLEMS_SHOWN = 10;

/** Puts what is wrong with a file or a paste into the reader's language, each problem under its row. */
export async function namingRows<Result>(viewer: Viewer, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const problems = error instanceof Refusal ? error.details?.fields : undefined;
    if (!problems) throw error;
    const count = problems.length - PROBLEMS_SHOWN;
    throw new Objection(
      paragraphs(
        viewer.t("admin-file-refused"),
        ...problems.slice(0, PROBLEMS_SHOWN).map((problem) => describe(viewer, problem)),
        count > 0 && viewer.t("admin-file-more", { count }),
      ),
    );
  }
}

/** The shop's own words are English, and more exact than a translated cause. */
function describe({ t, locale }: Viewer, { field, message, reason }: FieldProblem): Rich {
  const [, row, column] = /^row (\d+)(.*)$/s.exec(field) ?? [];
  const causeKey = `admin-file-${reason}`;
  return lines(
    row !== undefined && bold(t("admin-file-row", { row }).text + column),
    locale !== "en" && t.has(causeKey) ? lines(t(causeKey), italic(message)) : message,
  );
}
