// Makes the figures, and writes a chart's layers, axes and colors to them. Only what has changed
// is touched, because Bokeh answers many changes by laying the whole plot out anew.

const FIGURES = JSON.parse(byId("figures").textContent);

// A stage's figure, or nothing while it is being made.
function figureOf(stage) {
  if (!stage.querySelector(".root")) {
    const name = stage.closest(".card").dataset.plot;
    const holder = Object.assign(document.createElement("div"), { className: "root" });
    // Plots of one kind share a declaration, but Bokeh wants ids that are unique in the page.
    const item = FIGURES.items[FIGURES.kinds[name]].replaceAll('id":"p', `id":"${name}-p`);
    stage.prepend(holder);
    Bokeh.embed.embed_item(JSON.parse(item), holder).then(({ roots: [view] }) => {
      view.canvas_view.events_el.tabIndex = -1; // It has no keys of its own.
      stage.figure = Object.assign(view.model, { name: `figure-${name}` });
      if (stage.matches(":not(.drawing)")) new ResizeObserver(() => stage.chart && sizeLabels(stage)).observe(stage);
      stage.dispatchEvent(new Event("figure"));
    });
  }
  return stage.figure;
}

// A drag or a click along a degree axis.
document.addEventListener("mark", ({ detail: { origin, geometry, final, x, y } }) => {
  if (geometry && !(final && geometry.type === "rect")) return;
  const across = origin.toolbar.tools.some((tool) => tool.dimensions === "width");
  const places = geometry ? (across ? [geometry.x0, geometry.x1] : [geometry.y0, geometry.y1]) : [across ? x : y];
  if (places.every(Number.isFinite)) send({ act: origin.name.replace("figure", "mark"), value: places });
});

function restyle(model, properties) {
  const key = JSON.stringify(properties);
  if (key !== model.lastStyle) model.setv(properties);
  model.lastStyle = key;
}

function fill(source, data) {
  if (source.get_length() || Object.values(data)[0].length) source.setv({ data }, { check_eq: false });
}

function showAxis(axis, range, { span, ticks, minor, label }, { colors, scale }) {
  // Labels accumulate, so that most updates leave them alone.
  if (ticks.some(([at, text]) => axis.major_label_overrides.get?.(at) !== text)) {
    const known = axis.major_label_overrides instanceof Map ? axis.major_label_overrides : [];
    axis.setv({ major_label_overrides: new Map([...known, ...ticks]) });
  }
  restyle(axis.ticker, { ticks: ticks.map(([at]) => at), minor_ticks: minor });
  restyle(range, { start: span[0], end: span[1] });
  restyle(axis, {
    axis_label: label,
    axis_label_text_color: colors.ink,
    axis_label_text_font_size: `${13 * scale}px`,
    major_label_text_color: colors.theory,
    major_label_text_font_size: `${11.5 * scale}px`,
    axis_line_color: colors.theory,
    major_tick_line_color: colors.theory,
    minor_tick_line_color: colors.theory,
  });
}

// Large labels would run into each other in a narrow card.
function sizeLabels({ figure, chart, clientWidth }) {
  const size = Math.min(12 * chart.scale, Math.max(clientWidth / 25, 12));
  restyle(figure.renderers.at(-1).glyph, { text_font_size: `${size}px` });
}

function showChart(stage) {
  const [figure, { chart }] = [figureOf(stage), stage];
  if (!figure) return stage.addEventListener("figure", () => showChart(stage));
  showAxis(figure.below[0], figure.x_range, chart.x, chart);
  showAxis(figure.left[0], figure.y_range, chart.y, chart);
  figure.center.forEach((grid) => restyle(grid, { grid_line_color: chart.colors.grid }));
  sizeLabels(stage);
  // JSON has null where a path has a gap.
  const withGaps = (paths) => paths.map((path) => path.map((value) => value ?? NaN));
  for (const { name, data_source: source } of figure.renderers) {
    const data = chart.layers[name];
    fill(source, data.xs ? { ...data, xs: withGaps(data.xs), ys: withGaps(data.ys) } : data);
  }
}

propertyHandlers.chart = (stage, chart) => showChart(Object.assign(stage, { chart }));
