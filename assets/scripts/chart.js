// The pane for charts: it builds a Bokeh figure for each new structure, and else writes its data.

const page = document.documentElement;
const restored = (value) => (Array.isArray(value) ? value.map(restored) : (value ?? NaN));
const isSame = (a, b) => (Array.isArray(a) ? a.length === b?.length && a.every((each, at) => isSame(each, b[at])) : Object.is(a, b));
const entriesOf = (columns) => Object.entries(columns).map(([name, column]) => [name, restored(column)]);
const spansOf = (figure) => [figure.x_range, figure.y_range].map(({ start, end }) => [start, end]);

const FRAME = `<div class="frame"><div class="root"></div><p class="empty"></p><div class="fallback"></div><canvas class="printed"></canvas>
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

// A shared figure comes with placeholders. Filled in before it is built, it is painted only once.
function fillIn(item, columns, spans) {
  const visit = (part) => {
    if (!part || typeof part !== "object") return;
    const { attributes } = part;
    if (part.name === "ColumnDataSource") {
      attributes.data = { type: "map", entries: entriesOf(columns[attributes.name.split(" ")[1]]) };
    } else Object.values(part).forEach(visit);
  };
  const [figure] = item.doc.roots;
  visit(figure);
  ["x_range", "y_range"].forEach((name, axis) => {
    const [start, end] = spans[axis];
    Object.assign(figure.attributes[name].attributes, { start, end });
  });
}

export function render({ model, el }) {
  const { part, showWords, pick } = setStage({ model, el }, FRAME);
  const [root, empty, refit, fallback] = ["root", "empty", "refit", "fallback"].map(part);
  const touch = matchMedia("(pointer: coarse)").matches;
  // `shown` is the frame whose data the figure holds, and `home` is where its Reset tool leads.
  let [views, figure, shown, home, queue] = [null, null, null, null, Promise.resolve()];
  let [resets, firstTool, reporting] = [model.resets, null, null];

  function discard() {
    if (!figure) return;
    Bokeh.documents.splice(Bokeh.documents.indexOf(figure.document), 1);
    views.clear();
    figure = root.figure = null;
  }

  async function build({ item }, frame, spans) {
    discard();
    if (frame.columns) fillIn(item, frame.columns, spans);
    views = await Bokeh.embed.embed_item(item, root);
    figure = root.figure = views.roots[0].model;
    // With no tool to drag, a swipe scrolls the page. The toolbar can still choose one.
    if (touch) figure.toolbar.active_drag = null;
    firstTool = figure.toolbar.active_drag;
    for (const range of [figure.x_range, figure.y_range]) range.change.connect(reportView);
  }

  // The server needs a zoom only for a download, so it hears of it once it rests.
  function reportView() {
    clearTimeout(reporting);
    reporting = setTimeout(() => {
      const view = figure && shown?.ranges && !isSame(spansOf(figure), shown.ranges) ? spansOf(figure) : [];
      if (!isSame(view, model.view)) model.view = view;
    }, 150);
  }

  function frameOn(spans) {
    [figure.x_range, figure.y_range].forEach((range, axis) => {
      const [[start, end], [reset_start, reset_end]] = [spans[axis], home[axis]];
      range.setv({ start, end, reset_start, reset_end });
    });
  }

  // A lock outlasts any new data. A zoom outlasts those that would leave the axes as they were.
  function heldAxes(frame) {
    if (!figure || !shown?.ranges || !frame.ranges || resets !== model.resets) return [false, false];
    const isUnmoved = isSame(frame.ranges, home);
    return frame.axes.map((axis, place) => axis === shown.axes[place] && (model.locked || isUnmoved));
  }

  async function draw() {
    const frame = JSON.parse(model.frame);
    // The server draws its first frame before it knows what the browser prefers.
    if (!figure && frame.dark === false && page.hasAttribute("data-dark")) return;
    [empty.innerHTML, refit.hidden] = [frame.words ?? "", true];
    showWords(frame);
    fallback.replaceChildren(...(frame.fallback && model.fallback ? [model.get_child("fallback")] : []));
    if (frame.fallback) discard();
    if (frame.words || frame.fallback) return;
    const held = heldAxes(frame);
    const saved = shown ? [] : model.view; // A handout starts as it was saved.
    const spans = frame.ranges?.map((fitted, axis) => (held[axis] ? spansOf(figure)[axis] : (saved[axis] ?? fitted)));
    if (!figure || frame.key !== shown.key) {
      const rendered = JSON.parse(model.figure);
      if (rendered.key !== frame.key) return; // Its figure is still on the way.
      await build(rendered, frame, spans);
    } else {
      frame.columns?.forEach((columns, layer) => {
        const [data, source] = [entriesOf(columns), figure.document.get_model_by_name(`layer ${layer}`)];
        if (!data.every(([name, column]) => isSame(column, source.data[name]))) source.data = Object.fromEntries(data);
      });
    }
    if (resets !== model.resets) {
      for (const tool of figure.toolbar.gestures.pan.tools) tool.active = tool === firstTool;
    }
    [shown, resets, root.labels] = [frame, model.resets, frame.labels];
    if (!frame.ranges) return;
    home = frame.ranges.map((fitted, axis) => (held[axis] && model.locked ? home[axis] : fitted));
    frameOn(spans);
    reportView();
    refit.hidden = !(model.locked && isCutOff(figure, frame.ranges, spans));
    refit.onclick = () => (frameOn((home = frame.ranges)), (refit.hidden = true));
  }

  function update() {
    root.ariaBusy = "true";
    const mine = (queue = queue.then(() => mine === queue && draw()).catch(reportError));
    mine.then(() => mine === queue && (root.ariaBusy = "false"));
  }

  const onPick = ({ detail }) => detail.figure === figure && pick(detail.at);
  // A figure is not laid out anew for paper, and would be cut off. Its picture can be scaled.
  const onPrint = () => {
    const [printed, picture] = [part("printed"), figure && !empty.textContent && views.roots[0].export("png").canvas];
    Object.assign(printed, { width: picture?.width ?? 0, height: picture?.height ?? 0 });
    if (printed.width) printed.getContext("2d").drawImage(picture, 0, 0);
  };
  const listening = new AbortController();
  window.addEventListener("chart-pick", onPick, listening);
  window.addEventListener("beforeprint", onPrint, listening);
  // A toolbar takes a while to build, so it waits for a pointer.
  root.onpointerenter = () => figure && (figure.toolbar_location = "above");
  root.onpointerleave = ({ pointerType }) => figure && pointerType !== "touch" && (figure.toolbar_location = null);
  Object.assign(root, { role: "figure", ariaLabel: el.querySelector("h2").textContent });
  model.on(["figure", "frame", "locked", "resets", "fallback"], update);
  const look = new MutationObserver(() => figure || update());
  look.observe(page, { attributeFilter: ["data-dark"] });
  model.on("remove", () => (look.disconnect(), listening.abort(), discard()));
  update();
}
