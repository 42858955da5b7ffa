// The address bar and its history; and coming back when a lost server does.

const RETRY_MS = 1500;
const UPLOAD_NOTE = "simplicial-dash had an upload";
const MISSED_BEATS = 3; // Before the page says that the server is lost.

function showLost(isLost) {
  for (const part of document.querySelectorAll("[data-needs-server]")) Object.assign(part, { inert: isLost, ariaDisabled: isLost || null });
  document.documentElement.toggleAttribute("data-lost", isLost);
  const words = "The server is lost, so the controls are off. The page comes back by itself when the server does.";
  if (isLost) Object.assign(document.getElementById("status"), { textContent: words, ariaBusy: false });
  else window.dispatchEvent(new Event("server-back"));
}

// Reloads the page once the server answers, unless the old connection has revived by then.
async function reloadWhenReachable(model, isStillLost) {
  const script = document.querySelector("script[src*='/bokeh.min.js']").src;
  const pause = () => new Promise((done) => setTimeout(done, RETRY_MS));
  let answer = null;
  while (!answer?.ok && isStillLost()) {
    answer = await fetch(script, { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(5 * RETRY_MS) }).catch(() => null);
    await pause(); // A server that was only busy sends its next beat in this time.
  }
  if (!isStillLost()) return;
  if (model.has_upload) sessionStorage.setItem(UPLOAD_NOTE, "1");
  location.reload();
}

// A connection can close, or go silent without closing, as on crowded Wi-Fi. Silence is counted in
// ticks and not by the clock, so that the time in which a tab sleeps does not count.
function watchConnection(model) {
  let [missed, isClosed] = [0, false];
  const mostMissed = Math.round(model.silence_ms / model.beat_ms);
  const timer = setInterval(() => {
    missed += 1;
    if (missed === MISSED_BEATS + 1) showLost(true);
    if (missed === mostMissed) reloadWhenReachable(model, () => missed >= mostMissed && !isClosed);
  }, model.beat_ms);
  model.on("beats", () => {
    if (missed > MISSED_BEATS && !isClosed) showLost(false);
    missed = 0;
  });
  window.addEventListener("server-lost", () => {
    isClosed = true;
    clearInterval(timer);
    showLost(true);
    reloadWhenReachable(model, () => true);
  }, { once: true });
}

export function render({ model, el }) {
  // All that one gesture changes, such as a drag or Play, is one entry of the history.
  let [isNewGesture, timer] = [false, null];
  const write = (method) => history[method]({ query: model.query }, "", model.fits ? `?${model.query}` : location.pathname);
  const visit = (query) => (model.visited = [(model.visited[0] ?? 0) + 1, query]);
  let shown = { query: model.query, fits: model.fits };
  el.classList.add("address");
  const cancel = () => (clearTimeout(timer), (el.ariaBusy = "false"));
  const settle = () => {
    cancel();
    history.replaceState({ query: shown.query }, "", shown.fits ? `?${shown.query}` : location.pathname);
  };

  model.on(["query", "fits"], () => {
    const isNewEntry = isNewGesture && model.query !== shown.query;
    if (isNewEntry) (settle(), write("pushState"));
    isNewGesture &&= !isNewEntry;
    shown = { query: model.query, fits: model.fits };
    cancel();
    el.ariaBusy = "true";
    timer = setTimeout(settle, 150); // Browsers refuse a flood of changes.
  });
  for (const kind of ["pointerdown", "keydown", "change", "drop"]) {
    window.addEventListener(kind, ({ repeat }) => (isNewGesture ||= !repeat), true);
  }
  window.addEventListener("popstate", ({ state }) => {
    cancel();
    isNewGesture = false;
    visit(state?.query ?? location.search);
  });
  model.on("download", () => Object.assign(document.createElement("a"), { href: model.download, download: "" }).click());
  watchConnection(model);

  // Degrees that are too many for an address outlast a reload in the history.
  if (!location.search && history.state?.query) visit(history.state.query);
  model.lost_upload = sessionStorage.getItem(UPLOAD_NOTE) !== null;
  sessionStorage.removeItem(UPLOAD_NOTE);
}
