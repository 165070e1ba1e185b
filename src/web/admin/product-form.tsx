import type { ComponentChildren, VNode } from "preact";
import type { Visibility } from "../../db/tables/catalog.js";
import { COLUMNS } from "../../shop/catalog/files/catalog-columns.js";
import { Problems } from "../../shop/catalog/files/problems.js";
import type { Product } from "../../shop/catalog/product.js";
import type { ProductDraft } from "../../shop/catalog/product-draft.js";
import { FULFILMENTS, KINDS } from "../../shop/catalog/product-draft.js";
import type { ProductChanges } from "../../shop/catalog/save-product.js";
import { storeFile } from "../../shop/catalog/stored-files.js";
import { invalid } from "../../shop/refusal.js";
import type { Shop } from "../../shop/shop.js";
import { Checkbox, Field, FileField, optionsOf, Select, TextArea } from "../forms/fields.js";
import { Form, useForm } from "../forms/form.js";
import type { Submission } from "../forms/submission.js";
import { imageTypeOf } from "../public/image-type.js";
import { Fold } from "../ui/blocks.js";
import { inWords } from "../ui/format.js";

const VISIBILITIES: Visibility[] = ["visible", "hidden", "archived"];
const MAX_PHOTO_BYTES = 10_000_000;

/** The fields bear the names of a catalogue file's columns, and are read and written by the same code. */
function valuesOf(draft: ProductDraft | undefined): Map<string, string> {
  const textOf = (value: unknown): string =>
    typeof value === "object" && value
      ? JSON.stringify(value).replace(/^(\[\]|\{\})$/, "")
      : String(value ?? "");
  return new Map(draft ? COLUMNS.map((column) => [column.name, textOf(column.write(draft))]) : []);
}

export async function productChangesOf(shop: Shop, form: Submission): Promise<ProductChanges> {
  const draft: Partial<ProductDraft> = {};
  const problems = new Problems();
  for (const { name, read } of COLUMNS) {
    if (form.isChanged(name))
      problems.attempt(() => read(form.text(name), draft, { field: name, mark: "point" }));
  }
  problems.refuseIfAny();
  const [photo, file] = [form.file("photo"), form.file("file")];
  if (photo && (!imageTypeOf(photo.bytes) || photo.bytes.length > MAX_PHOTO_BYTES))
    throw invalid("photo", "Must be a JPEG, PNG, WebP or GIF image of at most 10 MB.");
  return {
    ...draft,
    visibility: form.ifChanged("visibility", (name) => VISIBILITIES.find((one) => one === form.text(name))),
    photoId: photo ? await storeFile(shop, photo) : form.isOn("remove_photo") ? null : undefined,
    fileId: file && (await storeFile(shop, file)),
  };
}

type Bind = (name: string) => { name: string; value?: string };

function Group({
  label,
  isFolded,
  children,
}: {
  label: string;
  isFolded?: boolean;
  children: ComponentChildren;
}): VNode {
  const isRefused = useForm().failure !== undefined;
  return (
    <Fold label={label} isOpen={!isFolded || isRefused}>
      <div class="form">{children}</div>
    </Fold>
  );
}

function Basics({ bind, product }: { bind: Bind; product?: Product }): VNode {
  return (
    <Group label="Listing">
      <Field {...bind("name")} label="Name" required />
      <Field {...bind("sku")} label="SKU" required />
      <Field {...bind("category")} label="Category" hint="A new name makes a new category." />
      <Field {...bind("group")} label="Group" hint="Plans of one thing share a group." />
      <Field {...bind("price")} label="Price, USD" keys="decimal" required />
      <Field {...bind("cost")} label="Cost, USD" keys="decimal" hint="Only staff see it." />
      <TextArea {...bind("description")} label="Description" />
      <Select
        name="visibility"
        label="Status"
        options={optionsOf(VISIBILITIES)}
        value={product?.visibility ?? "visible"}
      />
      <FileField
        name="photo"
        label={product?.photoId ? "Replace the photo" : "Photo"}
        accept="image/*"
        wide={false}
      />
      {product?.photoId && <Checkbox name="remove_photo" label="Remove the photo" />}
    </Group>
  );
}

function Delivery({ bind, product }: { bind: Bind; product?: Product }): VNode {
  return (
    <Group label="Delivery">
      <Select {...bind("kind")} label="Kind" options={optionsOf(KINDS)} />
      <Select {...bind("fulfilment")} label="Filled from" options={optionsOf(FULFILMENTS)} />
      <Field {...bind("warranty_hours")} label="Warranty, hours" keys="numeric" />
      <Field
        {...bind("stock")}
        label="Units left"
        keys="numeric"
        hint="For manual and supplier goods. Empty is unlimited."
      />
      <TextArea {...bind("after_note")} label="Note after purchase" rows={2} />
      {product?.kind !== "file" && (
        <TextArea
          {...bind("content")}
          label="Reusable text"
          rows={2}
          hint="For reusable goods: what every buyer gets."
        />
      )}
      <FileField
        name="file"
        label={product?.fileId ? "Replace the file" : "File"}
        hint={
          bind("content").value && product?.fileId
            ? `Now ${bind("content").value}.`
            : "For the file kind: what every buyer gets."
        }
      />
    </Group>
  );
}

function Rules({ bind }: { bind: Bind }): VNode {
  return (
    <Group label="Limits and discounts" isFolded>
      <Field {...bind("min_quantity")} label="Smallest quantity" keys="numeric" />
      <Field {...bind("max_quantity")} label="Largest quantity" keys="numeric" />
      <Field {...bind("min_amount")} label="Smallest value, USD" keys="decimal" hint="For an open amount." />
      <Field {...bind("max_amount")} label="Largest value, USD" keys="decimal" hint="For an open amount." />
      <Field {...bind("cashback_percent")} label="Cashback, %" keys="decimal" />
      <Field
        {...bind("quantity_discounts")}
        label="Quantity discounts"
        hint='Such as [{"min_quantity": 10, "percent": 5}]'
      />
      <TextArea
        {...bind("required_fields")}
        label="What the buyer must give"
        rows={2}
        hint='Such as [{"name": "player_id", "label": "Player ID"}]'
      />
      <TextArea {...bind("attributes")} label="Attributes" rows={2} hint='Such as {"region": "EU"}' />
    </Group>
  );
}

const TRANSLATED = { ru: "Russian", zh: "Chinese" };

export function ProductForm({ product, draft }: { product?: Product; draft?: ProductDraft }): VNode {
  const values = valuesOf(draft);
  const bind: Bind = (name) => ({ name, value: values.get(name) });
  return (
    <Form name="save" submit={product ? "Save changes" : "Add the product"} hasFiles tracksChanges>
      <Basics bind={bind} product={product} />
      <Delivery bind={bind} product={product} />
      <Rules bind={bind} />
      <Group label="Suppliers" isFolded>
        {["supplier", "supplier_sku", "backup_supplier", "backup_supplier_sku"].map((name) => (
          <Field key={name} {...bind(name)} label={inWords(name).replace("sku", "SKU")} />
        ))}
      </Group>
      {Object.entries(TRANSLATED).map(([locale, language]) => (
        <Group key={locale} label={`In ${language}`} isFolded>
          <Field {...bind(`name_${locale}`)} label={`Name in ${language}`} wide />
          <TextArea {...bind(`description_${locale}`)} label={`Description in ${language}`} />
          <TextArea {...bind(`after_note_${locale}`)} label={`Note after purchase in ${language}`} rows={2} />
        </Group>
      ))}
    </Form>
  );
}
