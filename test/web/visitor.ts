type Values = Record<string, string | File | undefined>;

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };
const decode = (html: string) => html.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
const attribute = (tag: string, name: string) =>
  decode(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "");

/** What a browser would send from a form that nobody touched. */
function defaultsOf(form: string): Values {
  const values: Values = {};
  for (const [tag] of form.matchAll(/<input[^>]*>/g)) {
    const type = attribute(tag, "type");
    if (type === "checkbox" && !/ checked\b/.test(tag)) continue;
    values[attribute(tag, "name")] = type === "file" ? new File([], "") : attribute(tag, "value");
  }
  for (const [, tag, text] of form.matchAll(/(<textarea[^>]*>)(.*?)<\/textarea>/gs))
    values[attribute(tag, "name")] = decode(text).replaceAll("\n", "\r\n");
  for (const [, tag, options] of form.matchAll(/(<select[^>]*>)(.*?)<\/select>/gs)) {
    const [option] = /<option[^>]* selected[^>]*>/.exec(options) ?? /<option[^>]*>/.exec(options) ?? [""];
    values[attribute(tag, "name")] = attribute(option, "value");
  }
  return values;
}

function bodyOf(values: Values, isMultipart: boolean) {
  const body = isMultipart ? new FormData() : new URLSearchParams();
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) body.set(name, value as string);
  return body;
}

async function readPage(response: Response, path: string) {
  const html = await response.text();
  const forms = html.match(/<form method="post".*?<\/form>/gs) ?? [];
  function form(name: string) {
    const found = forms.find((one) => defaultsOf(one)._form === name);
    if (!found) throw new Error(`${path} (${response.status}) has no form named ${name}`);
    const [tag] = found.split(">", 1);
    return {
      action: attribute(tag, "action") || path,
      isMultipart: tag.includes("multipart"),
      values: defaultsOf(found),
    };
  }
  return {
    status: response.status,
    headers: response.headers,
    path,
    html,
    text: decode(html.replace(/<[^>]*>/g, " ")).replace(/\s+/g, " "),
    links: [...html.matchAll(/<a [^>]*>/g)].map(([tag]) => attribute(tag, "href")),
    next: attribute(/<a [^>]*rel="next"[^>]*>/.exec(html)?.[0] ?? "", "href"),
    form,
    /** The message that stands by a field. */
    errorAt: (name: string) =>
      decode(new RegExp(`-${name}-note" class="error">([^<]*)`).exec(html)?.[1] ?? ""),
  };
}

export type WebPage = Awaited<ReturnType<typeof readPage>>;

/** A browser without a screen: it keeps cookies, follows redirects and fills in the forms that it was shown. */
export function visitor(origin: string, cookies = new Map<string, string>()) {
  async function request(path: string, init: RequestInit = {}) {
    const cookie = [...cookies].map(([name, value]) => `${name}=${value}`).join("; ");
    const response = await fetch(origin + path, {
      ...init,
      redirect: "manual",
      headers: { cookie, ...init.headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(/[=;]/);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  }

  async function open(path: string, init?: RequestInit): Promise<WebPage> {
    const response = await request(path, init);
    const location = response.headers.get("location");
    return location ? open(location) : readPage(response, path);
  }

  const post = (path: string, values: Values = {}, headers: Record<string, string> = { origin }) =>
    open(path, { method: "POST", headers, body: bodyOf(values, false) });

  /** An undefined value leaves a field out, as an unticked box does. */
  async function submit(page: string | WebPage, name: string, typed: Values = {}) {
    const { action, isMultipart, values } = (typeof page === "string" ? await open(page) : page).form(name);
    return open(action, {
      method: "POST",
      headers: { origin },
      body: bodyOf({ ...values, ...typed }, isMultipart),
    });
  }

  return { cookies, request, open, post, submit };
}
