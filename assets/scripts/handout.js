
// A handout: it shows snapshots of the page through the page's own panes, with no server.

import { render as chart } from "dash-chart";
import { render as diagram } from "dash-diagram";
import { render as drawing } from "dash-drawing";

const byId = (id) => document.getElementById(id);
// The file as it came, for saving it again with a student's answers.
const original = document.documentElement.cloneNode(true);
original.querySelector("#details").remove();
const { pages, texts, sheets, contents, grid, address } = JSON.parse(byId("content").textContent);
const written = { name: "", answers: {}, ...JSON.parse(byId("written").textContent) };
const PANES = {
  chart: [chart, sheets.stage],
  drawing: [drawing, sheets.stage],
  diagram: [diagram, sheets.classroom],
};
const TEXT_FIELDS = ["frame", "figure", "scene", "html"];
// What Panel gives its components. Links that only the live page can follow become plain text.
const BASE = {
  box: ":host { display: flex; box-sizing: border-box; }",
  leaf: ":host { display: block; box-sizing: border-box; } .offer { display: none; } a[href^='?']:not(.works) { color: inherit; text-decoration: none; pointer-events: none; }",
};

const parsedSheets = new Map();
function sheetOf(css) {
  if (!parsedSheets.has(css)) parsedSheets.set(css, new CSSStyleSheet()).get(css).replaceSync(css);
  return parsedSheets.get(css);
}

// Stands in for the model through which a pane hears from the server.
class Model {
  listeners = [];

  on(names, listener) {
    this.listeners.push([[names].flat(), listener]);
  }

  set(values) {
    Object.assign(this, values);
    for (const [names, listener] of this.listeners) if (names.some((name) => name in values)) listener();
  }
}

function valuesOf(part) {
  const fields = TEXT_FIELDS.filter((name) => name in part).map((name) => [name, texts[part[name]]]);
  return { ...Object.fromEntries(fields), title: part.title, view: part.view };
}

function create(part) {
  const host = Object.assign(document.createElement("div"), { className: part.classes.join(" ") });
  const root = host.attachShadow({ mode: "open" });
  const own = PANES[part.kind]?.slice(1) ?? part.sheets?.map((place) => texts[place]);
  root.adoptedStyleSheets = (own ? [BASE.leaf, sheets.text, ...own] : [BASE.box, sheets.boxes]).map(sheetOf);
  if (own) root.append(document.createElement("div"));
  return host;
}

// The element that fits a part, reused where it can be: a chart that stays is only given new data.
const nameOf = (part) => JSON.stringify([part.kind, part.classes, part.title, part.sheets]);
function mount(parent, parts) {
  const spare = [...parent.children];
  const hosts = parts.map((part) => {
    const place = spare.findIndex((each) => each.partName === nameOf(part));
    return place < 0 ? Object.assign(create(part), { partName: nameOf(part) }) : spare.splice(place, 1)[0];
  });
  spare.forEach(unmount);
  hosts.forEach((host, at) => parent.children[at] === host || parent.insertBefore(host, parent.children[at] ?? null));
  parts.forEach((part, at) => fill(hosts[at], part));
}

function unmount(host) {
  host.model?.set({ remove: true });
  if (!host.model) [...host.shadowRoot.children].filter((each) => each.partName).forEach(unmount);
  host.remove();
}

function fill(host, part) {
  const el = host.shadowRoot.firstChild;
  if (part.kind === "box") mount(host.shadowRoot, part.children);
  else if (part.kind === "html") el.innerHTML = texts[part.html];
  else if (host.model) host.model.set({ ...valuesOf(part), resets: host.model.resets + 1 });
  else {
    host.model = Object.assign(new Model(), valuesOf(part), { picked: [], picks: [], resets: 0 });
    PANES[part.kind][0]({ model: host.model, el });
  }
}

// The page that a link in a lesson leads to, or −1.
function targetOf(link) {
  const query = new URLSearchParams(link.getAttribute("href"));
  const [key, step] = query.get("lesson") ? [query.get("lesson"), Number(query.get("step"))] : [pages[current].key, Number(link.dataset.step)];
  return pages.findIndex((page) => page.key === key && page.step === step);
}

let current = 0;
const isOnGrid = (place) => Boolean(grid) && place >= grid.first;
const workKey = () => (isOnGrid(current) ? "explore" : pages[current].key);

function show(place) {
  const page = pages[(current = place)];
  const lesson = { kind: "html", classes: ["lesson-text"], html: page.lesson, sheets: [LESSON_SHEET] };
  mount(byId("lesson"), texts[page.lesson] ? [lesson] : []);
  for (const link of byId("lesson").firstChild?.shadowRoot.querySelectorAll("a[href^='?']") ?? []) {
    link.classList.toggle("works", pages.length > 1 && targetOf(link) >= 0);
  }
  mount(byId("board"), page.board ? [page.board] : []);
  Object.assign(byId("status"), { innerHTML: page.status, ariaBusy: "false" });
  byId("settings").innerHTML = page.settings && `Settings: ${page.settings}.`;
  byId("link").textContent = `${address ?? ""}?${page.link}`;
  if (address) byId("link").href = byId("link").textContent;
  byId("answer").value = written.answers[workKey()] ?? "";
  showWork();
  if (contents) showPosition();
}

function showWork() {
  const answer = written.answers[workKey()];
  byId("printed").textContent = [written.name && `Name: ${written.name}`, answer && `Answer: ${answer}`].filter(Boolean).join("\n");
}

// A place on the grid is a number whose digits are the choices of its controls.
const strides = () => grid.controls.map((_, at) => grid.controls.slice(at + 1).reduce((size, { names }) => size * names.length, 1));
const choiceOf = (control) => Math.floor((current - grid.first) / strides()[control]) % grid.controls[control].names.length;

function showPosition() {
  const first = contents.findLast((each) => each.first <= current).first;
  const count = pages.filter((page) => page.key === pages[current].key).length;
  byId("contents").value = isOnGrid(current) ? grid.start : first;
  byId("position").textContent = isOnGrid(current) ? "" : `${current - first + 1} of ${count}`;
  [byId("back").disabled, byId("next").disabled] = [current === 0, isOnGrid(current)];
  byId("controls").hidden = !isOnGrid(current);
  [...byId("controls").children].forEach((group, control) =>
    group.querySelectorAll("button").forEach((button, choice) => (button.ariaPressed = String(choice === choiceOf(control)))),
  );
}

function go(place) {
  if (place === current) return;
  if (pages[place].key !== pages[current].key) [document.documentElement, document.querySelector("main")].forEach((each) => each.scrollTo(0, 0));
  show(place);
  history.replaceState(null, "", `#${place}`);
}

function step(by) {
  if (isOnGrid(current)) go(by < 0 ? grid.first - 1 : current);
  else go(current + by === grid.first ? grid.start : Math.max(current + by, 0));
}

function setUpCourse() {
  document.querySelector("nav").hidden = false;
  const entries = [...contents.map(({ title, first }) => [title, first]), ["Explore", grid.start]];
  byId("contents").append(...entries.map((entry) => new Option(...entry)));
  byId("contents").onchange = ({ target }) => (go(Number(target.value)), target.blur());
  [byId("back").onclick, byId("next").onclick] = [() => step(-1), () => step(1)];
  grid.controls.forEach(({ label, names }, control) => {
    const group = Object.assign(document.createElement("div"), { role: "group", ariaLabel: label });
    const choose = (choice) => () => go(current + (choice - choiceOf(control)) * strides()[control]);
    const buttons = names.map((name, choice) => Object.assign(document.createElement("button"), { textContent: name, onclick: choose(choice) }));
    group.append(Object.assign(document.createElement("span"), { textContent: label }), ...buttons);
    byId("controls").append(group);
  });
  document.addEventListener("keydown", (event) => {
    const by = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 }[event.key];
    const usesArrows = event.key.startsWith("Arrow") && event.composedPath()[0].matches("input, textarea, select, [role=application]");
    if (!by || usesArrows || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    step(by);
  });
}

function save(event) {
  event.preventDefault();
  // No "<" may stand in a script, so that nothing a student types can end it.
  original.querySelector("#written").textContent = JSON.stringify(written).replaceAll("<", "\\u003c");
  const file = new Blob(["<!DOCTYPE html>\n", original.outerHTML], { type: "text/html" });
  const name = written.name.trim().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `${name || "my"}-answers.html` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  isSaved = true;
}

const LESSON_SHEET = texts.push(sheets.lesson) - 1;
let isSaved = true;
byId("name").value = written.name;
byId("work").oninput = () => {
  [written.name, written.answers[workKey()], isSaved] = [byId("name").value, byId("answer").value, false];
  showWork();
};
byId("work").onsubmit = save;
window.addEventListener("beforeunload", (event) => isSaved || event.preventDefault());
document.addEventListener("click", (event) => {
  const link = event.composedPath().find((part) => part.matches?.("a[href^='?']"));
  if (!link) return;
  event.preventDefault();
  if (link.matches(".works")) go(targetOf(link));
});
if (contents) setUpCourse();
show(pages[location.hash.slice(1)]?.board === undefined ? 0 : Number(location.hash.slice(1)));
