// The address bar and its history; and coming back when a lost server does.

const RETRY_MS = 1500;
const UPLOAD_NOTE = "simplicial-dash had an upload";

function waitForServer(model) {
  for (const part of document.querySelectorAll("[data-needs-server]")) Object.assign(part, { inert: true, ariaDisabled: true });
  document.documentElement.toggleAttribute("data-lost", true);
  const words = "The server is lost, so the controls are off. The page comes back by itself when the server does.";
  Object.assign(document.getElementById("status"), { textContent: words, ariaBusy: false });
  const script = document.querySelector("script[src*='/bokeh.min.js']").src;
  const retry = async () => {
    const answer = await fetch(script, { method: "HEAD", cache: "no-store" }).catch(() => null);
    if (!answer?.ok) return setTimeout(retry, RETRY_MS);
    if (model.has_upload) sessionStorage.setItem(UPLOAD_NOTE, "1");
    location.reload();
  };
  setTimeout(retry, RETRY_MS);
}

export function render({ model }) {
  // All that one gesture changes, such as a drag or Play, is one entry of the history.
  let [isNewGesture, timer] = [false, null];
  const write = (method) => history[method]({ query: model.query }, "", model.fits ? `?${model.query}` : location.pathname);
  const visit = (query) => (model.visited = [(model.visited[0] ?? 0) + 1, query]);
  let shown = { query: model.query, fits: model.fits };
  const settle = () => {
    clearTimeout(timer);
    history.replaceState({ query: shown.query }, "", shown.fits ? `?${shown.query}` : location.pathname);
  };

  model.on(["query", "fits"], () => {
    const isNewEntry = isNewGesture && model.query !== shown.query;
    if (isNewEntry) (settle(), write("pushState"));
    isNewGesture &&= !isNewEntry;
    shown = { query: model.query, fits: model.fits };
    clearTimeout(timer);
    timer = setTimeout(settle, 150); // Browsers refuse a flood of changes.
  });
  for (const kind of ["pointerdown", "keydown", "change", "drop"]) {
    window.addEventListener(kind, ({ repeat }) => (isNewGesture ||= !repeat), true);
  }
  window.addEventListener("popstate", ({ state }) => {
    clearTimeout(timer);
    isNewGesture = false;
    visit(state?.query ?? location.search);
  });
  window.addEventListener("server-lost", () => waitForServer(model), { once: true });

  // Degrees that are too many for an address outlast a reload in the history.
  if (!location.search && history.state?.query) visit(history.state.query);
  model.lost_upload = sessionStorage.getItem(UPLOAD_NOTE) !== null;
  sessionStorage.removeItem(UPLOAD_NOTE);
}
