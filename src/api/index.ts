import type { Door } from "../door.js";
import type { Shop } from "../shop/shop.js";
import { createMetrics } from "../upkeep/metrics.js";
import type { Api } from "./api.js";
import { CallLog } from "./call-log.js";
import { docsRouter } from "./docs/index.js";
import { Interruptions } from "./interruptions.js";
import { Reply } from "./reply.js";
import { BASE_PATH } from "./route.js";
import { createRouter } from "./router.js";
import { RESOURCES } from "./routes/index.js";
import { serve } from "./serve.js";

const API_PATH = new RegExp(`^${BASE_PATH}(?:[/?]|$)`);

export function createApi(shop: Shop): Door {
  const router = createRouter(RESOURCES.flatMap((resource) => resource.routes));
  const docs = docsRouter(shop);
  const metrics = createMetrics(shop);
  let document: Promise<Reply> | undefined;
  const api: Api = {
    shop,
    metrics,
    callLog: new CallLog(shop, ({ method, route, status, durationMs }) =>
      metrics.observeRequest(`${method} ${route}`, status, durationMs),
    ),
    interruptions: new Interruptions(),
    openStreams: new Map(),
    document: () => (document ??= loadDocument(shop)),
  };
  return {
    handler: (request, response, next) => {
      if (API_PATH.test(request.url)) return serve(api, router, request, response);
      return request.url.startsWith("/docs") ? docs(request, response, next) : next();
    },
    stop: async () => api.interruptions.stop(),
    close: () => api.callLog.close(),
  };
}

async function loadDocument(shop: Shop): Promise<Reply> {
  const { openApiDocument } = await import("./openapi.js");
  return new Reply(200, Buffer.from(JSON.stringify(await openApiDocument(shop.publicUrl))));
}
