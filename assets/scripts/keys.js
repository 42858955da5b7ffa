
// A clicker's keys, links in the page's text, and files dropped anywhere.

const STEPS = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 };
const USES_ARROWS = "input:not([type=checkbox]), select, textarea, [role=slider], [role=application]";

// Panel's components hide their elements in shadow trees.
function* deepAll(selector, within = document) {
  for (const element of within.querySelectorAll("*")) {
    if (element.matches(selector)) yield element;
    if (element.shadowRoot) yield* deepAll(selector, element.shadowRoot);
  }
}

function onKey(model, event) {
  const [target] = event.composedPath();
  if (event.key === "Escape") tip.togglePopover(false);
  if (event.key === "Enter" && !event.shiftKey && target.matches("textarea")) {
    event.preventDefault();
    target.blur(); // That sends its text.
    target.focus();
  }
  if (!(event.key in STEPS) || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key.startsWith("Arrow") && target.matches(USES_ARROWS)) return;
  const sideways = /Left|Right/.test(event.key);
  if (pageScrolls() && !sideways && !(model.stepping && event.key.startsWith("Page"))) return;
  // A slider that still has the focus would move too.
  event.stopPropagation();
  event.preventDefault();
  model.steps += STEPS[event.key];
}

function onLink(model, event) {
  const link = event.composedPath().find((part) => part.matches?.("a[href^='?']"));
  if (!link) return;
  event.preventDefault();
  const step = link.dataset.step ? `&step=${link.dataset.step}` : "";
  model.followed = [(model.followed[0] ?? 0) + 1, link.getAttribute("href") + step];
  if (step) revealBoard(link);
}

// On a phone the plots lie below the lesson. Bring them up, as far as the link stays in sight.
function revealBoard(link) {
  const [from, to] = [link, document.getElementById("board")].map((each) => each.getBoundingClientRect().top);
  window.scrollBy(0, Math.max(0, Math.min(from - 24, to - innerHeight / 3)));
}

function scrollToTop() {
  for (const part of [document.documentElement, document.querySelector("main")]) part.scrollTo(0, 0);
}

// The upload widget's library animates for ever once it is loaded, so it waits for its tab.
async function loadUploads(model) {
  if (!model.wants_uploads) return;
  const load = ({ dataset }) =>
    new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src: dataset.uploads, onload })));
  if (!window.FilePond) await Promise.all([...document.querySelectorAll("[data-uploads]")].map(load));
  model.can_upload = true;
}

// The files go to Panel's upload widget, which the tab "Your data" builds.
async function onDrop(model, event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type !== "drop") return;
  const files = [...event.dataTransfer.files];
  model.followed = [(model.followed[0] ?? 0) + 1, "?tab=data"];
  let pond = null;
  for (let tries = 0; tries < 600 && !pond; tries++) {
    await new Promise((done) => setTimeout(done, 50));
    pond = [...deepAll(".filepond--root")].map((root) => FilePond.find(root))[0];
  }
  pond.removeFiles();
  pond.addFiles(files).catch(() => {}); // The widget itself says why it refuses a file.
}
