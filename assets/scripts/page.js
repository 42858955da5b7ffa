// The page as a whole: which place shows, how it looks, its menus and its address.

const root = document.documentElement;

function showPlace(place, show) {
  byId("workspace").dataset.place = place;
  all("[data-at]").forEach((part) => part.classList.toggle("here", part.dataset.at.split(" ").includes(place)));
  all("[role=tab]").forEach((tab) => (tab.ariaSelected = String(place.startsWith(tab.dataset.tab))));
  const grid = document.querySelector(".cards.here");
  const cards = all("[data-plot]", grid);
  const enlarged = cards.filter((card) => show.split(",").includes(card.dataset.plot));
  grid.classList.toggle("few", enlarged.length > 0);
  for (const card of cards) {
    card.hidden = enlarged.length > 0 && !enlarged.includes(card);
    card.querySelector("[data-enlarge]").ariaPressed = String(enlarged.length === 1 && !card.hidden);
  }
}

function showLook(dark, projector) {
  for (const [name, on] of Object.entries({ dark, projector })) {
    root.toggleAttribute(`data-${name}`, on);
    byId(name).ariaPressed = String(on);
  }
}

function showAddress(query, { tab, example }) {
  // Browsers refuse a flood of changes to the address.
  clearTimeout(showAddress.timer);
  const address = `${location.origin}${location.pathname}${query === null ? "" : `?${query}`}`;
  showAddress.timer = setTimeout(() => history.replaceState(null, "", address), 150);
  byId("share-link").value = query === null ? "" : address;
  byId("share-note").textContent = [
    query === null && "These degrees are too many for a link. Export the Python script instead.",
    tab === "data" && !example && "An uploaded file does not travel with the link.",
    ["localhost", "127.0.0.1"].includes(location.hostname) && "A link to localhost opens on this computer only.",
  ].filter(Boolean).join(" ");
}

frameHandlers.settings = ({ values, unused, place, dark, link: query }, current) => {
  if (!current || sliding.pending) return;
  showControls(values, unused);
  showPlace(place, values.show);
  showLook(dark, values.projector === "1");
  showAddress(query, values);
};

for (const button of all("[data-enlarge]")) {
  button.onclick = () => send({ set: { show: button.ariaPressed === "true" ? "" : button.dataset.enlarge } });
}
byId("dark").onclick = () => send({ set: { theme: root.hasAttribute("data-dark") ? "light" : "dark" } });
byId("projector").onclick = () => send({ set: { projector: root.hasAttribute("data-projector") ? "0" : "1" } });
byId("copy-link").onclick = async ({ target }) => {
  byId("share-link").select();
  // The clipboard's own interface is missing on plain HTTP, which classrooms use.
  const copied = document.execCommand("copy");
  target.textContent = copied ? "Copied" : "Press Ctrl+C";
  setTimeout(() => (target.textContent = "Copy"), 2000);
};

// Each menu opens under its button, and inside the window.
for (const button of all("[popovertarget]")) {
  const menu = button.popoverTargetElement;
  const place = () => {
    const box = button.getBoundingClientRect();
    menu.style.left = `${Math.max(Math.min(box.right, innerWidth - 8) - menu.offsetWidth, 8)}px`;
    menu.style.top = `${Math.max(Math.min(box.bottom + 4, innerHeight - menu.offsetHeight - 8), 8)}px`;
  };
  new ResizeObserver(place).observe(menu);
  menu.ontoggle = ({ newState }) => newState === "open" && typeset(menu);
}

all("[data-log]").forEach((slider) => showValue(slider, slider.getAttribute("value")));
showPlace(byId("workspace").dataset.place, root.dataset.show);
showLook(root.dataset.theme === "auto" ? prefersDark.matches : root.dataset.theme === "dark", "projector" in root.dataset);
prefersDark.onchange = () => send({ hello: { dark: prefersDark.matches } });
prefersDark.onchange();
// The first figures are made while the websocket connects.
document.addEventListener("DOMContentLoaded", () => all(".here > .card:not([hidden]) .stage").forEach(figureOf));
