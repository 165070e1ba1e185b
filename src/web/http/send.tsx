import { pipeline } from "node:stream/promises";
import type { Response } from "express";
import { renderToString } from "preact-render-to-string";
import type { Download, Screen, Visit } from "../route.js";
import { VisitContext } from "../ui/context.js";
import { Layout } from "../ui/layout.js";

export function sendScreen(response: Response, visit: Visit, screen: Screen): void {
  const html = renderToString(
    <VisitContext.Provider value={visit}>
      <Layout screen={screen} />
    </VisitContext.Provider>,
  );
  response.type("html").send(`<!doctype html>${html}`);
}

/** A failure part-way breaks the connection, so that half a file is never taken for a whole one. */
export async function sendDownload(
  response: Response,
  { type, name, maxAgeSeconds, content }: Download,
): Promise<void> {
  if (name) response.attachment(name);
  if (maxAgeSeconds) response.set("Cache-Control", `public, max-age=${maxAgeSeconds}`);
  try {
    await pipeline(content, response.type(type));
  } catch (error) {
    const hasReaderLeft = (error as NodeJS.ErrnoException).code === "ERR_STREAM_PREMATURE_CLOSE";
    if (!hasReaderLeft) throw error;
  }
}
