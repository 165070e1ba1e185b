import { button, element } from "./element.js";
import { messageView, summary } from "./message.js";

const toastMs = 2500;
const byId = (id) => document.getElementById(id);
const views = new Map();
let state;
let repliedTo;
let toastTimer;

const actions = {
  send: (text) => post("send", { text }),

  async tap(messageId, data) {
    const { ok, result } = await post("tap", { messageId, data });
    if (ok && !result) toast("The bot did not answer. Is the shop running?");
    if (result?.text) (result.alert ? showAlert : toast)(result.text);
  },

  async pay(invoice) {
    const { result } = await post("pay", { invoice });
    if (result?.error) showAlert(result.error);
  },

  copy: (text) =>
    navigator.clipboard.writeText(text).then(
      () => toast("Copied"),
      () => showAlert(text),
    ),

  open(url) {
    const startLink = `https://t.me/${state.bot.username}?start=`;
    if (url.startsWith("https://t.me/$")) return actions.pay(url);
    if (url.startsWith(startLink)) return actions.send(`/start ${url.slice(startLink.length)}`);
    if (/^https?:/i.test(url)) return window.open(url, "_blank", "noreferrer");
    return toast("This link opens only in Telegram.");
  },

  replyTo(message) {
    repliedTo = message;
    byId("reply").hidden = !message;
    byId("reply").textContent = message ? `Reply to: ${summary(message)}` : "";
    byId("text").focus();
  },
};

/** Acts as the chosen persona. A failure is shown, not thrown. */
async function post(action, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) body.set(name, value);
  // A multipart body would turn every line end into CRLF, so only a file travels in one.
  const request = { method: "POST", body: fields.file ? body : new URLSearchParams(body) };
  const reply = await fetch(action + location.search, request)
    .then((response) => response.json())
    .catch(() => ({ ok: false, description: "No connection. Is the demo still running?" }));
  if (!reply.ok) toast(reply.description);
  return reply;
}

function toast(text) {
  Object.assign(byId("toast"), { textContent: text, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => {
    byId("toast").hidden = true;
  }, toastMs);
}

function showAlert(text) {
  byId("alert").firstElementChild.textContent = text;
  byId("alert").showModal();
}

/** Redraws only what changed, so that a selection or a focused button elsewhere survives. */
function drawMessages({ entries }) {
  const kept = new Set(entries.map(({ message }) => message.message_id));
  for (const [id, { node }] of views) {
    if (kept.has(id)) continue;
    node.remove();
    views.delete(id);
  }
  for (const { message, revision } of entries) {
    const old = views.get(message.message_id);
    if (old?.revision === revision) continue;
    const node = messageView(message, actions);
    const hadFocus = old?.node.contains(document.activeElement);
    if (old) old.node.replaceWith(node);
    else byId("messages").append(node);
    if (hadFocus) node.querySelector(".keys button")?.focus({ preventScroll: true });
    if (!old) document.querySelector("main").scrollTop = 0;
    views.set(message.message_id, { node, revision });
  }
  byId("welcome").hidden = entries.length > 0;
}

function drawControls({ user, personas, languages, commands }) {
  byId("personas").replaceChildren(
    ...personas.map(({ id, first_name }) =>
      element("a", { href: `?as=${id}`, ariaCurrent: id === user.id ? "page" : null }, first_name),
    ),
  );
  byId("language").replaceChildren(
    ...Object.entries(languages).map(
      ([code, name]) => new Option(name, code, false, code === user.language_code),
    ),
  );
  const menu = commands.length ? commands : [{ command: "start", description: "Start" }];
  byId("commands").replaceChildren(
    ...menu.map(({ command, description }) =>
      button("", () => actions.send(`/${command}`), description, element("small", {}, `/${command}`)),
    ),
  );
}

async function submit(file) {
  const text = byId("text").value;
  if (!file && !text.trim()) return;
  byId("text").value = "";
  const { ok } = await post("send", { text, file, replyTo: repliedTo?.message_id });
  if (ok) actions.replyTo(undefined);
  else byId("text").value ||= text;
}

byId("composer").onsubmit = (event) => {
  event.preventDefault();
  submit();
};
byId("text").onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  submit();
};
byId("file").onchange = async ({ target }) => {
  await submit(target.files[0]);
  target.value = "";
};
byId("attach").onclick = () => byId("file").click();
byId("start").onclick = () => actions.send("/start");
byId("reply").onclick = () => actions.replyTo(undefined);
byId("commands").onclick = () => byId("commands").hidePopover();
byId("language").onchange = ({ target }) => post("language", { code: target.value });

const events = new EventSource(`events${location.search}`);
events.onopen = () => {
  byId("status").textContent = "bot";
};
events.onerror = () => {
  const isRefused = events.readyState === EventSource.CLOSED;
  if (isRefused && location.search) location.search = "";
  byId("status").textContent = "connecting…";
};
events.onmessage = ({ data }) => {
  state = JSON.parse(data);
  drawControls(state);
  drawMessages(state);
};
