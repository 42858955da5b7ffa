// The pane for charts: it builds a Bokeh figure for each new structure, and else writes its data.

const page = document.documentElement;
const restored = (value) => (Array.isArray(value) ? value.map(restored) : (value ?? NaN));
const isSame = (a, b) => (Array.isArray(a) ? a.length === b?.length && a.every((each, at) => isSame(each, b[at])) : Object.is(a, b));

const FRAME = `<div class="frame"><div class="root"></div><p class="empty"></p>
  <button class="refit" title="Some data lie outside the locked axes" hidden>Off scale: <u>refit</u></button></div>`;

// Whether a dot or a bar lies within one frame and outside another. Laws run on past any frame.
function isCutOff(figure, fitted, held) {
  const within = (value, [start, end]) => start <= value && value <= end;
  const marks = figure.renderers.filter(({ glyph }) => ["Scatter", "Quad"].includes(glyph?.type));
  return marks.some(({ glyph, data_source: { data } }) =>
    [glyph.x ?? glyph.right, glyph.y ?? glyph.top].some(({ field }, axis) =>
      data[field]?.some((value) => within(value, fitted[axis]) && !within(value, held[axis])),
    ),
  );
}

export function render({ model, el }) {
  const { part, showWords, pick } = setStage({ model, el }, FRAME);
  const [root, empty, refit] = ["root", "empty", "refit"].map(part);
  const touch = matchMedia("(pointer: coarse)").matches;
  let [views, figure, key, ranges, queue] = [null, null, null, null, Promise.resolve()];

  function discard() {
    if (!figure) return;
    Bokeh.documents.splice(Bokeh.documents.indexOf(figure.document), 1);
    views.clear();
    figure = root.figure = null;
  }

  async function build(rendered) {
    const locked = figure && model.locked;
    const kept = locked && [figure.x_scale.type, figure.y_scale.type, figure.x_range, figure.y_range];
    discard();
    views = await Bokeh.embed.embed_item(rendered.item, root);
    figure = root.figure = views.roots[0].model;
    [key, ranges] = [rendered.key, null];
    // With no tool to drag, a swipe scrolls the page. The toolbar can still choose one.
    if (touch) figure.toolbar.active_drag = null;
    if (kept && kept[0] === figure.x_scale.type && kept[1] === figure.y_scale.type) {
      frameOn(kept.slice(2).map(({ start, end }) => [start, end]));
    }
  }

  function frameOn(spans) {
    ranges = spans;
    [figure.x_range, figure.y_range].forEach((range, axis) => {
      const [start, end] = spans[axis];
      range.setv({ start, end, reset_start: start, reset_end: end });
    });
  }

  async function draw() {
    const frame = JSON.parse(model.frame);
    // The server draws its first frame before it knows what the browser prefers.
    if (!figure && frame.dark === false && page.hasAttribute("data-dark")) return;
    [empty.innerHTML, refit.hidden] = [frame.words ?? "", true];
    showWords(frame);
    if (frame.words) return;
    if (frame.key !== key) {
      const rendered = JSON.parse(model.figure);
      if (rendered.key !== frame.key) return; // Its figure is still on the way.
      await build(rendered);
    }
    root.labels = frame.labels;
    frame.columns?.forEach((columns, layer) => {
      const data = Object.entries(columns).map(([name, column]) => [name, restored(column)]);
      const source = figure.document.get_model_by_name(`layer ${layer}`);
      // A new figure may hold these very data already, and is then painted only once.
      if (!data.every(([name, column]) => isSame(column, source.data[name]))) source.data = Object.fromEntries(data);
    });
    // A zoom outlasts marks and new realizations, which leave the ranges as they were.
    if (frame.ranges && !(model.locked && ranges) && String(frame.ranges) !== String(ranges)) frameOn(frame.ranges);
    refit.hidden = !(model.locked && frame.ranges && isCutOff(figure, frame.ranges, ranges));
    refit.onclick = () => (frameOn(frame.ranges), (refit.hidden = true));
  }

  function update() {
    root.ariaBusy = "true";
    const mine = (queue = queue.then(() => mine === queue && draw()).catch(reportError));
    mine.then(() => mine === queue && (root.ariaBusy = "false"));
  }

  const onPick = ({ detail }) => detail.figure === figure && pick(detail.at);
  window.addEventListener("chart-pick", onPick);
  // A toolbar takes a while to build, so it waits for a pointer.
  root.onpointerenter = () => figure && (figure.toolbar_location = "above");
  root.onpointerleave = ({ pointerType }) => figure && pointerType !== "touch" && (figure.toolbar_location = null);
  Object.assign(root, { role: "figure", ariaLabel: el.querySelector("h2").textContent });
  model.on(["figure", "frame", "locked"], update);
  const look = new MutationObserver(() => figure || update());
  look.observe(page, { attributeFilter: ["data-dark"] });
  model.on("remove", () => (look.disconnect(), window.removeEventListener("chart-pick", onPick), discard()));
  update();
}
