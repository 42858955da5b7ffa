
// The page's look, its one menu and its status line. They are elements of the template.

const [menu, status] = ["menu", "status"].map((id) => document.getElementById(id));
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const isDark = ({ theme }) => (theme === "auto" ? prefersDark.matches : theme === "dark");

// Bokeh gives its sliders, tick boxes, groups of choices and switches no accessible name or state.
function nameWidgets({ names, theme, projector }) {
  for (const host of deepAll("[class*='set-'], .progress, .switch, .tools")) {
    const key = [...host.classList].find((each) => each in names);
    const inside = (selector) => host.shadowRoot?.querySelector(selector);
    if (inside("[type=radio]")) Object.assign(host, { role: "radiogroup", ariaLabel: names[key] });
    inside("[role=slider], [type=checkbox], progress")?.setAttribute("aria-label", names[key]);
    if (host.matches(".switch")) inside("button").ariaPressed = host.matches(".dark") ? isDark({ theme }) : projector;
    if (host.matches(".tools")) inside("button:last-child").ariaPressed = host.matches(".enlarged");
  }
}

export function render({ model }) {
  let [opener, dismissed] = [null, null];
  const place = () => opener && placeUnder(menu, opener, true);
  const naming = () => requestAnimationFrame(() => setTimeout(() => nameWidgets(model), 50));
  const showLook = () => {
    model.prefers_dark = prefersDark.matches;
    document.documentElement.toggleAttribute("data-dark", isDark(model));
    document.documentElement.toggleAttribute("data-projector", model.projector);
  };
  const showStatus = () => Object.assign(status, { innerHTML: model.status, ariaBusy: model.busy });
  const showMenu = () => {
    if (model.menu && dismissed === opener) model.menu = ""; // A second click closes it.
    menu.togglePopover(Boolean(model.menu));
    if (model.menu) menu.focus();
    place();
  };

  model.on(["theme", "projector"], showLook);
  model.on(["status", "busy"], showStatus);
  window.addEventListener("server-back", showStatus);
  model.on("menu", showMenu);
  model.on("lesson", () => model.lesson && scrollToTop());
  model.on("wants_uploads", () => loadUploads(model));
  model.on(["names", "menu", "theme", "projector", "nudges"], naming);
  new ResizeObserver(place).observe(menu);
  menu.addEventListener("beforetoggle", ({ newState }) => newState === "closed" && (model.menu = ""));
  document.addEventListener("pointerdown", () => (dismissed = model.menu ? opener : null), true);
  document.addEventListener("click", (event) => {
    const button = event.composedPath().find((part) => part.matches?.("button"));
    if (button && !event.composedPath().includes(menu)) opener = button;
    if (!event.detail) dismissed = null; // By keyboard.
    // A tab that kept the focus after a click would take a clicker's arrows.
    else if (event.composedPath().some((part) => part.matches?.(".tabs"))) event.composedPath()[0].blur();
    onLink(model, event);
  }, true);
  document.addEventListener("keydown", (event) => onKey(model, event), true);
  for (const kind of ["dragover", "dragleave", "drop"]) document.addEventListener(kind, (event) => onDrop(model, event), true);
  // A file that has arrived leaves the upload widget's list, which would else grow and clog.
  document.addEventListener("FilePond:processfile", ({ detail }) => detail.error || detail.pond.removeFile(detail.file.id));
  prefersDark.onchange = showLook;
  model.touch = matchMedia("(pointer: coarse)").matches;
  // The server may have spoken before this script ran.
  if (model.status) showStatus();
  showLook();
  loadUploads(model);
  naming();
}
