// The title, legend and caption around a plot's frame.

function setStage({ model, el }, frame) {
  el.innerHTML = `<h2>${model.title}</h2><div class="plot"><div class="legend"></div>${frame}</div><div class="caption"></div>`;
  const part = (name) => el.querySelector(`.${name}`);
  const showCaption = () => (part("caption").innerHTML = model.caption);
  model.on("caption", showCaption);
  showCaption();
  return { part, pick: (what) => (model.picked = [(model.picked[0] ?? 0) + 1, ...what]) };
}
