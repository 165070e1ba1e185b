import type { VNode } from "preact";
import { listProducts } from "../../shop/catalog/list-products.js";
import { unitPriceOf } from "../../shop/catalog/pricing.js";
import { getListedProduct, translated } from "../../shop/catalog/product.js";
import type { Locale } from "../../shop/catalog/product-draft.js";
import { LOCALES } from "../../shop/catalog/product-draft.js";
import { listSections } from "../../shop/catalog/sections.js";
import { getFile, streamFile } from "../../shop/catalog/stored-files.js";
import { notFound } from "../../shop/refusal.js";
import type { Option } from "../forms/fields.js";
import { Filters } from "../forms/form.js";
import { choiceOf, pageOf, searchOf } from "../http/query.js";
import { linkWith } from "../http/visit.js";
import type { Download, Route, Screen, Visit } from "../route.js";
import { Empty, Tabs } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { usd } from "../ui/format.js";
import { Pager } from "../ui/table.js";
import { LANGUAGES, WORDS } from "./catalog-words.js";
import { imageTypeOf } from "./image-type.js";
import { ProductSheet, ProductTile, photoPath } from "./product.js";

const PRODUCTS_PER_PAGE = 24;
const MAX_CATEGORIES = 100;
const PHOTO_MAX_AGE_SECONDS = 300;

/** The reader's language, once it is known that the catalogue is on. */
function openCatalog(visit: Visit): Locale {
  if (!visit.settings["web.catalog"]) throw notFound("page");
  return choiceOf(visit, "lang", LOCALES) ?? "en";
}

const languages = <Tabs name="lang" label="Language" options={LANGUAGES} />;

async function showCatalog(visit: Visit): Promise<Screen> {
  const { shop, settings, query } = visit;
  const locale = openCatalog(visit);
  const words = WORDS[locale];
  const title = settings["shop.name"];
  const category = query.get("category") || undefined;
  const products = await listProducts(
    shop,
    null,
    { search: searchOf(visit), category },
    pageOf(visit, PRODUCTS_PER_PAGE),
  );
  const categories = await listSections(shop, { level: "category" }, { limit: MAX_CATEGORIES });
  const options = categories.data.map((one): Option => [one.id, translated(one, "name", locale)]);
  const body = (
    <>
      <header class="hero">
        <div>
          <h1>{words.catalogue}</h1>
          <p>{words.lead}</p>
        </div>
        <Filters submit={words.search}>
          <input
            type="search"
            name="q"
            aria-label={words.search}
            placeholder={words.example}
            value={query.get("q") ?? ""}
          />
          {locale !== "en" && <input type="hidden" name="lang" value={locale} />}
        </Filters>
      </header>
      {options.length > 0 && (
        <Tabs name="category" label={words.categories} options={[["", words.all], ...options]} />
      )}
      {products.data.length === 0 && <Empty>{words.nothing}</Empty>}
      <ul class="shelf">
        {products.data.map((product) => (
          <ProductTile key={product.id} product={product} locale={locale} />
        ))}
      </ul>
      <Pager next={products.next} first={words.first} more={words.more} />
      <footer class="row">
        <a href="/portal">{words.portal}</a>
        <a href="/docs">API</a>
      </footer>
    </>
  );
  return {
    title,
    locale,
    tools: languages,
    head: <LinkPreview title={title} description={words.lead} />,
    body,
  };
}

async function showProduct(visit: Visit): Promise<Screen> {
  const locale = openCatalog(visit);
  const product = await getListedProduct(visit.shop, visit.id, null);
  const title = translated(product, "name", locale);
  const description = `${usd(unitPriceOf(product))} · ${translated(product, "description", locale) || WORDS[locale].lead}`;
  const head = <LinkPreview title={title} description={description} image={photoPath(product)} />;
  return { title, locale, tools: languages, head, body: <ProductSheet product={product} locale={locale} /> };
}

/** Reached through the product, so that no other stored file can be asked for. */
async function showPhoto(visit: Visit): Promise<Download> {
  const { shop } = visit;
  openCatalog(visit);
  const { photoId } = await getListedProduct(shop, visit.id, null);
  if (!photoId) throw notFound("photo");
  const file = await getFile(shop, photoId);
  const type = imageTypeOf((await streamFile(shop, file).next()).value);
  if (!type) throw notFound("photo");
  return { type, maxAgeSeconds: PHOTO_MAX_AGE_SECONDS, content: streamFile(shop, file) };
}

const MAX_PREVIEW_CHARACTERS = 200;

function LinkPreview({
  title,
  description,
  image,
}: {
  title: string;
  description: string;
  image?: string;
}): VNode {
  const visit = useVisit();
  const { publicUrl } = visit.shop;
  const summary = [...description].slice(0, MAX_PREVIEW_CHARACTERS).join("");
  return (
    <>
      <meta name="description" content={summary} />
      <meta property="og:type" content="website" />
      <meta property="og:site_name" content={visit.settings["shop.name"]} />
      <meta property="og:title" content={title} />
      <meta property="og:description" content={summary} />
      <meta property="og:url" content={publicUrl + linkWith(visit)} />
      {image && <meta property="og:image" content={publicUrl + image} />}
    </>
  );
}

export const catalogRoutes: Route<Visit>[] = [
  { path: "/", show: showCatalog },
  { path: "/p/:id", show: showProduct },
  { path: "/p/:id/photo", show: showPhoto },
];
