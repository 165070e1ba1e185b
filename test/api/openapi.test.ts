import { createConfig, lintFromString } from "@redocly/openapi-core";
import { expect, test } from "vitest";
import { STEPS } from "../../src/api/docs/postman-steps.js";
import { RESOURCES } from "../../src/api/routes/index.js";
import { apiDocument, expectToFit, runApi } from "../support/api.js";

test("the document passes Redocly's recommended rules, with no warning", async () => {
  const config = await createConfig({ extends: ["recommended"] });
  const problems = await lintFromString({ source: JSON.stringify(apiDocument), config });
  expect(
    problems.map(({ ruleId, message, location }) => `${ruleId}: ${message} ${location[0]?.pointer}`),
  ).toEqual([]);
});

test("every body has an example that its route accepts", () => {
  const routes = RESOURCES.flatMap((resource) => resource.routes);
  const refused = routes.filter(({ body, example }) => body && !body.safeParse(example).success);
  expect(refused.map((route) => route.id)).toEqual([]);
});

test("no query parameter is required or has a default, since an empty query is not checked", () => {
  for (const { query } of RESOURCES.flatMap((resource) => resource.routes))
    expect(query?.parse({}) ?? {}).toEqual({});
});

test("a reply that differs from the document is noticed", () => {
  const place = ["paths", "/v1/my-ip", "get", "responses", "200", "content", "application/json", "schema"];
  expectToFit(place, { ip: "127.0.0.1" });
  expect(() => expectToFit(place, { ip: 1 })).toThrow("must be string");
  expect(() => expectToFit(place, { ip: "127.0.0.1", port: 1 })).toThrow("additional");
});

test("the document and the playground are served without a key, for the shop's own address", async () => {
  const { anyone, url } = await runApi();
  expect((await anyone.get("/openapi.json")).body.servers).toEqual([{ url }]);
  expect((await fetch(`${url}/docs`)).headers.get("content-type")).toContain("text/html");
});

test("the Postman collection has a request for every route, and a step for no other", async () => {
  const { url } = await runApi();
  const { item, variable } = await (await fetch(`${url}/docs/postman.json`)).json();
  expect(variable).toContainEqual({ key: "baseUrl", value: url });
  const routes = RESOURCES.flatMap((resource) => resource.routes);
  const shapeOf = (method: string, path: string) => `${method} ${path.replace(/\{+\w+\}+/g, "*")}`;
  const requests = item.flatMap((folder) => folder.item).map(({ request }) => request);
  expect(new Set(requests.map(({ method, url }) => shapeOf(method, url.raw)))).toEqual(
    new Set(routes.map(({ method, path }) => shapeOf(method, `*/v1${path}`))),
  );
  expect(routes.map((route) => route.id)).toEqual(expect.arrayContaining(Object.keys(STEPS)));
});
