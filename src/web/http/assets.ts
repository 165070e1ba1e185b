import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { Router } from "express";
import { packagePath } from "../../package-path.js";

/** Kept apart to be read, and served as one stylesheet, in this order. */
const STYLES = ["theme", "base", "layout", "controls", "blocks", "tables", "storefront"];

const SOURCES = {
  "site.css": STYLES.map((name) => `styles/${name}.css`),
  // For the API's playground, which shares the colours and nothing else.
  "theme.css": ["styles/theme.css"],
  "site.js": ["site.js"],
  "icon.svg": ["icon.svg"],
};

export function serveAssets(): Router {
  const router = Router();
  for (const [name, files] of Object.entries(SOURCES)) {
    const text = files.map((file) => readFileSync(packagePath("assets/web", file), "utf8")).join("\n");
    const headers = { "Cache-Control": "no-cache", ETag: `"${hash("sha256", text, "base64url")}"` };
    router.get(`/assets/${name}`, (_request, response) => {
      response.set(headers).type(name).send(text);
    });
  }
  return router;
}
