import { z } from "zod";
import { listProducts } from "../../shop/catalog/list-products.js";
import { translated } from "../../shop/catalog/product.js";
import type { Locale } from "../../shop/catalog/product-draft.js";
import { listSections, type Section, sectionTotals } from "../../shop/catalog/sections.js";
import { botLink, productView } from "../../shop/catalog/view.js";
import { formatMoneyOrNull } from "../../shop/money.js";
import { notFound } from "../../shop/refusal.js";
import { listOf, pageQuery, pageRequest, toBoundedList, toList } from "../paging.js";
import { type Call, type Resource, route } from "../route.js";
import { productSchema } from "../schemas/product.js";
import { count, flag, moneyOrNull, shortText, text, textOrNull } from "../schemas/values.js";
import { locale } from "./products.js";

const MAX_VARIANTS = 500;

const categorySchema = z
  .object({
    id: text,
    name: text,
    description: text,
    product_count: count,
    in_stock_count: count,
    lowest_price: moneyOrNull.describe("At your prices. `open_amount` products do not count."),
    attributes: z
      .record(text, z.array(text))
      .describe("Each attribute, with the values that the products give it."),
  })
  .meta({ id: "Category" });

const groupSchema = categorySchema
  .extend({
    category_id: textOrNull,
    share_url: textOrNull,
    variants: z
      .array(productSchema)
      .optional()
      .describe(`The first ${MAX_VARIANTS} products. For more, list products by \`group\`.`),
  })
  .meta({ id: "ProductGroup" });

type SectionCall = Call<"key", never, { locale?: Locale }>;
type Summary = { section: Section; view: z.output<typeof categorySchema> };

async function summarise({ shop, account, query }: SectionCall, sections: Section[]): Promise<Summary[]> {
  return (await sectionTotals(shop, account, sections)).map((totals, index) => {
    const section = sections[index] as Section;
    const view = {
      id: section.id,
      name: translated(section, "name", query.locale),
      description: translated(section, "description", query.locale),
      product_count: totals.productCount,
      in_stock_count: totals.inStockCount,
      lowest_price: formatMoneyOrNull(totals.lowestPrice),
      attributes: totals.attributes,
    };
    return { section, view };
  });
}

async function groupView(
  { shop, settings, account, query }: SectionCall,
  { section, view }: Summary,
  withVariants: boolean,
): Promise<z.output<typeof groupSchema>> {
  const variants = withVariants
    ? await listProducts(shop, account, { group: section.id }, { limit: MAX_VARIANTS })
    : undefined;
  return {
    ...view,
    category_id: section.categoryId,
    share_url: botLink(settings, `g_${section.id}`),
    variants: variants?.data.map((product) => productView(product, settings, { locale: query.locale })),
  };
}

const listCategories = route({
  id: "listCategories",
  method: "GET",
  path: "/categories",
  access: "key",
  summary: "List categories",
  isCacheable: true,
  query: pageQuery.extend({ locale }),
  reply: listOf(categorySchema),
  async handle(call) {
    const { data, next } = await listSections(call.shop, { level: "category" }, pageRequest(call));
    return toList(call, { data: await summarise(call, data), next }, ({ view }) => view);
  },
});

const listGroups = route({
  id: "listProductGroups",
  method: "GET",
  path: "/product-groups",
  access: "key",
  summary: "List product groups",
  isCacheable: true,
  query: pageQuery.extend({
    category: shortText.optional().describe("A category's id or name."),
    include_variants: flag.optional().describe("Add each group's products."),
    locale,
  }),
  reply: listOf(groupSchema),
  async handle(call) {
    const { category, include_variants = false } = call.query;
    const { data, next } = await listSections(call.shop, { level: "group", category }, pageRequest(call));
    return toBoundedList(
      call,
      { data: await summarise(call, data), next },
      {
        view: (summary) => groupView(call, summary, include_variants),
        countItems: (group) => group.variants?.length ?? 0,
        positionOf: ({ section }) => String(section.position),
      },
    );
  },
});

const getGroup = route({
  id: "getProductGroup",
  method: "GET",
  path: "/product-groups/{id}",
  params: { id: "The group's id." },
  access: "key",
  summary: "Get a product group",
  isCacheable: true,
  query: z.object({ include_variants: flag.optional().describe("True by default."), locale }),
  reply: groupSchema,
  async handle(call) {
    const { data } = await listSections(call.shop, { level: "group", id: call.params.id }, { limit: 1 });
    const [summary] = await summarise(call, data);
    if (!summary) throw notFound("product group");
    return groupView(call, summary, call.query.include_variants ?? true);
  },
});

export const sections: Resource = {
  name: "Categories",
  description:
    "How the catalogue is laid out: categories hold groups, and a group holds the variants of one thing.",
  routes: [listCategories, listGroups, getGroup],
};
