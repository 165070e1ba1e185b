import { button, element } from "./element.js";

const tags = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
};

/** Turns a text and its entities, which are sorted outermost first, into nodes. */
export function richText(text, entities, actions) {
  const remaining = [...entities];

  function nodesOf(start, end, isLiteral) {
    const nodes = [];
    const plain = (part) => (isLiteral ? [part] : linkify(part, actions));
    let position = start;
    while (remaining.length && remaining[0].offset < end) {
      const entity = remaining.shift();
      const from = Math.max(entity.offset, position);
      const to = Math.max(from, Math.min(entity.offset + entity.length, end));
      const children = nodesOf(from, to, isLiteral || ["code", "pre", "text_link"].includes(entity.type));
      nodes.push(...plain(text.slice(position, from)), wrap(entity, text.slice(from, to), children, actions));
      position = to;
    }
    return [...nodes, ...plain(text.slice(position, end))];
  }

  return nodesOf(0, text.length, false);
}

function wrap({ type, url }, content, children, actions) {
  if (type === "code" || type === "pre") {
    const onclick = () => actions.copy(content);
    const onkeydown = (event) => event.key === "Enter" && onclick();
    return element(
      type,
      { title: "Tap to copy", role: "button", tabIndex: 0, onclick, onkeydown },
      ...children,
    );
  }
  if (type === "text_link") return link(url, children, actions);
  if (type === "spoiler") return element("span", { className: "spoiler", tabIndex: 0 }, ...children);
  return element(tags[type] ?? "span", {}, ...children);
}

/** Telegram makes bare addresses and commands tappable. */
function linkify(text, actions) {
  return text.split(/(https?:\/\/\S*[\w/=]|(?<!\S)\/[a-z]\w*(?![\w/]))/i).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith("/")
      ? button("link", () => actions.send(part), part)
      : link(part, [part], actions);
  });
}

function link(url, children, actions) {
  const onclick = (event) => {
    event.preventDefault();
    actions.open(url);
  };
  return element("a", { href: /^https?:/i.test(url) ? url : "#", onclick }, ...children);
}
