import { createRequire } from "node:module";
import { dirname } from "node:path";
import express from "express";
import helmet from "helmet";
import { packagePath } from "../../package-path.js";
import type { Shop } from "../../shop/shop.js";

const SWAGGER_FILES = ["swagger-ui-bundle.js", "swagger-ui.css"];

/** People type keys into this page, so it loads from, and talks to, the shop alone. */
const POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'", "data:"],
  connectSrc: ["'self'"],
  baseUri: ["'none'"],
  formAction: ["'none'"],
  frameAncestors: ["'none'"],
};

/** The playground and the Postman collection. Its routes start with `/docs`, so mount it at the root. */
export function docsRouter(shop: Shop): express.Router {
  const ownFiles = packagePath("assets", "docs");
  const swaggerFiles = dirname(createRequire(import.meta.url).resolve("swagger-ui-dist/package.json"));
  const router = express.Router();

  router.use(
    "/docs",
    helmet({
      contentSecurityPolicy: { useDefaults: false, directives: POLICY },
      // The first binds the whole domain, which is the operator's choice. Browsers complain of the others on plain HTTP.
      strictTransportSecurity: false,
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
    }),
  );
  router.get("/docs", (_, response) => response.sendFile("index.html", { root: ownFiles }));
  let collection: Promise<string> | undefined;
  router.get("/docs/postman.json", async (_, response) => {
    collection ??= loadCollection(shop);
    response.type("json").send(await collection);
  });
  for (const name of SWAGGER_FILES)
    router.get(`/docs/${name}`, (_, response) => response.sendFile(name, { root: swaggerFiles }));
  router.use("/docs", express.static(ownFiles, { index: false, redirect: false }));
  return router;
}

async function loadCollection({ publicUrl }: Shop): Promise<string> {
  const [{ openApiDocument }, { postmanCollection }] = await Promise.all([
    import("../openapi.js"),
    import("./postman.js"),
  ]);
  return JSON.stringify(await postmanCollection(await openApiDocument(publicUrl)), null, 2);
}
