// Every page works without this script. It adds copying, confirmations and the payment page's live parts.

const POLL_MS = 2000;
const COPIED_MS = 1500;

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", async () => {
    const code = button.parentElement.querySelector("code");
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      // The clipboard is closed to pages served without HTTPS.
      getSelection().selectAllChildren(code);
      button.textContent = "Selected";
    }
    setTimeout(() => {
      button.textContent = "Copy";
    }, COPIED_MS);
  });
}

for (const form of document.querySelectorAll("form[method=post]")) {
  form.addEventListener("submit", (event) => {
    const question = form.dataset.confirm;
    if (form.ariaBusy === "true" || (question && !confirm(question))) event.preventDefault();
    else form.ariaBusy = "true";
  });
  addEventListener("pageshow", () => {
    form.ariaBusy = null;
  });
}

// Counted from the server's figure, because the visitor's clock may be wrong.
for (const timer of document.querySelectorAll("[data-left-ms]")) {
  const endsAt = Date.now() + Number(timer.dataset.leftMs);
  const tick = () => {
    const seconds = Math.max(0, Math.floor((endsAt - Date.now()) / 1000));
    const minutes = Math.floor(seconds / 60);
    timer.textContent =
      minutes > 60
        ? `${Math.floor(minutes / 60)} h ${minutes % 60} min left`
        : `${minutes}:${String(seconds % 60).padStart(2, "0")} left`;
  };
  tick();
  setInterval(tick, 1000);
}

async function watch({ poll, version }) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (document.hidden) continue;
    const now = await fetch(poll)
      .then((reply) => (reply.ok ? reply.text() : version))
      .catch(() => version);
    // Not `reload`, which would send a refused form again.
    if (now !== version) return location.replace(location.pathname + location.search);
  }
}

for (const live of document.querySelectorAll("[data-poll]")) watch(live.dataset);
