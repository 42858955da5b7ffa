// Messages to and from Python. Each of ours has a number, and each frame names the last one
// that Python has seen, so that an old frame never undoes what the visitor has just done.

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

// What to do with each part of a frame, and with special properties of an element.
const frameHandlers = {};
const propertyHandlers = {
  html(element, html) {
    if (element.lastHtml === html) return;
    const focused = element.contains(document.activeElement) && document.activeElement.id;
    const scrolled = element.firstElementChild?.scrollTop;
    element.innerHTML = element.lastHtml = html;
    if (scrolled) element.firstElementChild?.scrollTo(0, scrolled);
    if (focused) (byId(focused) ?? element.querySelector("button, [tabindex]"))?.focus();
    element.querySelector(".current")?.scrollIntoView({ block: "nearest" });
    if (element.querySelector(".math")) typeset(element);
  },
  text: (element, text) => (element.textContent = text),
};

const link = { post: null, waiting: [], sent: 0, received: 0, onReceipt: new Map() };

// Resolves when Python has handled the message.
function send(message) {
  const number = ++link.sent;
  const text = JSON.stringify({ number, ...message });
  if (link.post) link.post(text);
  else link.waiting.push(text);
  if (!message.hello) showStatus("Working…", true);
  return new Promise((resolve) => link.onReceipt.set(number, resolve));
}

function showStatus(text, busy) {
  if (link.lost) return;
  const status = byId("status");
  status.textContent = status.lastHtml = text;
  status.ariaBusy = String(busy);
}

function showNotice(text) {
  const notices = byId("notices");
  notices.lastHtml = null;
  notices.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
}

function receive(text) {
  const { elements, received, ...extras } = JSON.parse(text);
  link.received = received ?? link.received;
  const current = link.received === link.sent;
  for (const [id, properties] of Object.entries(elements)) {
    const element = byId(id);
    if (!element || (id === "status" && !current)) continue;
    for (const [name, value] of Object.entries(properties)) {
      const attribute = name.replace("_", "-");
      if (name in propertyHandlers) propertyHandlers[name](element, value);
      else if (value === null || value === false) element.removeAttribute(attribute);
      else element.setAttribute(attribute, value === true ? "" : value);
    }
  }
  for (const [name, value] of Object.entries(extras)) frameHandlers[name](value, current);
  for (const [number, resolve] of link.onReceipt) {
    if (number <= link.received) link.onReceipt.delete(number) && resolve();
  }
}

// Bokeh loads after this script, and the session's document comes over the websocket that we share.
function connect() {
  const doc = window.Bokeh?.documents?.find((each) => each.title() === document.title);
  if (!doc) return setTimeout(connect, 5);
  const { MessageSentEvent } = Bokeh.require("document/events");
  link.post = (text) => doc._trigger_on_change(new MessageSentEvent(doc, "dash", text));
  doc.on_message("dash", receive);
  link.waiting.splice(0).forEach(link.post);
  doc.on_event("connection_lost", () => {
    showStatus("The server cannot be reached. Reload the page: its address holds your settings.", false);
    link.lost = true;
  });
}
connect();
