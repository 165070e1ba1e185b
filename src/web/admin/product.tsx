import { addProduct, changeProduct } from "../../shop/catalog/edit-products.js";
import { getProduct } from "../../shop/catalog/product.js";
import { toDraft } from "../../shop/catalog/product-to-draft.js";
import type { StaffRoute } from "../route.js";
import { Card } from "../ui/blocks.js";
import { stockText } from "../ui/format.js";
import { Icon } from "../ui/icon.js";
import { ProductForm, productChangesOf } from "./product-form.js";

const back = { href: "/admin/products", label: "Products" };

const newProduct: StaffRoute = {
  path: "/admin/products/new",
  permission: "catalog",
  takesFiles: true,
  show: async () => ({
    title: "New product",
    back,
    body: (
      <Card>
        <ProductForm />
      </Card>
    ),
  }),
  forms: {
    async save({ shop, actor }, form) {
      const required = {
        sku: form.required("sku"),
        name: form.required("name"),
        price: form.amount("price"),
      };
      const { id, fulfilment } = await addProduct(shop, actor, {
        ...(await productChangesOf(shop, form)),
        ...required,
      });
      return {
        message: "The product is added.",
        to: `/admin/products/${id}${fulfilment === "stock" ? "/stock" : ""}`,
      };
    },
  },
};

const editProduct: StaffRoute = {
  path: "/admin/products/:id",
  permission: "catalog",
  takesFiles: true,
  async show({ shop, settings, id }) {
    const product = await getProduct(shop, id);
    const tools = (
      <>
        {product.isListed && settings["web.catalog"] && (
          <a class="button" href={`/p/${product.id}`}>
            View in the catalogue
          </a>
        )}
        {product.fulfilment === "stock" && (
          <a class="button" href={`/admin/products/${product.id}/stock`}>
            <Icon name="box" />
            Stock · {stockText(product.stock)}
          </a>
        )}
      </>
    );
    return {
      title: product.name,
      lead: product.sku,
      back,
      tools,
      body: (
        <Card>
          <ProductForm product={product} draft={await toDraft(shop, product)} />
        </Card>
      ),
    };
  },
  forms: {
    async save({ shop, actor, id }, form) {
      const product = await changeProduct(shop, actor, id, await productChangesOf(shop, form));
      return { message: "The product is saved.", to: `/admin/products/${product.id}` };
    },
  },
};

export const productRoutes = [newProduct, editProduct];
