import type { ComponentChildren, VNode } from "preact";
import { cashbackBpsOf, discountsOf, unitPriceOf } from "../../shop/catalog/pricing.js";
import type { Product } from "../../shop/catalog/product.js";
import { translated } from "../../shop/catalog/product.js";
import type { Kind, Locale } from "../../shop/catalog/product-draft.js";
import { botLink } from "../../shop/catalog/view.js";
import type { Settings } from "../../shop/settings/definitions.js";
import { Tag } from "../ui/badge.js";
import { Card, Facts } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { countText, inWords, percentText, usd } from "../ui/format.js";
import type { IconName } from "../ui/icon.js";
import { Icon } from "../ui/icon.js";
import type { Words } from "./catalog-words.js";
import { WORDS } from "./catalog-words.js";

type Props = { product: Product; locale: Locale };

const TINTS = 6;
const KIND_ICONS: Record<Kind, IconName> = {
  code: "key",
  recharge: "bolt",
  open_amount: "wallet",
  esim: "signal",
  file: "book",
  physical: "box",
};

const inLanguage = (path: string, locale: Locale): string =>
  locale === "en" ? path : `${path}?lang=${locale}`;

/** The photo's id is in the address so that a new photo is not hidden by a cached one. */
export const photoPath = ({ id, photoId }: Product): string | undefined =>
  photoId ? `/p/${id}/photo?v=${photoId.slice(-8)}` : undefined;

/** Without a photo, a sign for its kind, on a colour that the product shares with its group. */
function Picture({ product }: { product: Product }): VNode {
  const photo = photoPath(product);
  if (photo) return <img class="picture" src={photo} alt="" loading="lazy" />;
  const tint = Buffer.from(product.groupId ?? product.id).reduce((sum, byte) => sum + byte, 0) % TINTS;
  return (
    <span class={`picture tint-${tint}`} aria-hidden="true">
      <Icon name={KIND_ICONS[product.kind]} />
    </span>
  );
}

function Offer({ product, locale }: Props): VNode {
  const words = WORDS[locale];
  const { stock } = product;
  return (
    <div class="offer">
      <p>
        <strong>{usd(unitPriceOf(product))}</strong>{" "}
        {product.kind === "open_amount" && <small>{words.perDollar}</small>}
      </p>
      {stock === 0 ? (
        <Tag>{words.soldOut}</Tag>
      ) : (
        <Tag tone="good">
          {words.inStock}
          {stock !== null && ` · ${countText(stock)}`}
        </Tag>
      )}
    </div>
  );
}

export function ProductTile({ product, locale }: Props): VNode {
  return (
    <li class="card tile">
      <Picture product={product} />
      <div>
        <h2>
          <a class="tile-link" href={inLanguage(`/p/${product.id}`, locale)}>
            {translated(product, "name", locale)}
          </a>
        </h2>
        <p class="hint">{translated(product, "description", locale)}</p>
      </div>
      <Offer product={product} locale={locale} />
    </li>
  );
}

export const discountsText = (product: Product, settings: Settings): string =>
  discountsOf(product, settings)
    .map((step) => `${step.minQuantity}+: −${percentText(step.bps)}`)
    .join(", ");

function termsOf(product: Product, settings: Settings, words: Words): Record<string, ComponentChildren> {
  const { minAmount, maxAmount, minQuantity, warrantyHours } = product;
  const cashbackBps = cashbackBpsOf(product, settings);
  const delivery = {
    stock: words.instant,
    reusable: words.instant,
    supplier: words.automatic,
    manual: words.byHand,
  };
  return {
    [words.delivery]: delivery[product.fulfilment],
    [words.value]: minAmount && maxAmount ? `${usd(minAmount)} – ${usd(maxAmount)}` : null,
    [words.minimum]: minQuantity > 1 && minQuantity,
    [words.warranty]: warrantyHours > 0 && warrantyHours,
    [words.cashback]: cashbackBps > 0 && percentText(cashbackBps),
    [words.discounts]: discountsText(product, settings),
    [words.needs]: product.requiredFields.map((field) => field.label).join(", "),
    ...Object.fromEntries(
      Object.entries(product.attributes).map(([name, value]) => [inWords(name), [value].flat().join(", ")]),
    ),
    SKU: <code>{product.sku}</code>,
  };
}

export function ProductSheet({ product, locale }: Props): VNode {
  const { settings } = useVisit();
  const words = WORDS[locale];
  const buy = botLink(settings, `p_${product.id}`);
  return (
    <>
      <a class="back" href={inLanguage("/", locale)}>
        <Icon name="back" />
        {words.catalogue}
      </a>
      <article class="sheet">
        <Picture product={product} />
        <div class="stack">
          <h1>{translated(product, "name", locale)}</h1>
          <Offer product={product} locale={locale} />
          <p class="prose">{translated(product, "description", locale)}</p>
          {buy ? (
            <a class="button primary large" href={buy}>
              <Icon name="send" />
              {words.buy}
            </a>
          ) : (
            <a href="/docs">{words.noBot}</a>
          )}
          <Card>
            <Facts of={termsOf(product, settings, words)} />
          </Card>
        </div>
      </article>
    </>
  );
}
