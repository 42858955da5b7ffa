// The title, legend and caption around a plot's frame.

function setStage({ model, el }, frame) {
  el.innerHTML = `<h2>${model.title}</h2><div class="plot"><div class="legend"></div>${frame}</div><div class="caption"></div>`;
  const [part, shown] = [(name) => el.querySelector(`.${name}`), {}];
  // Words that stay the same keep the focus, and cost no layout.
  const showWords = (words) => {
    for (const name of ["legend", "caption"]) {
      if (shown[name] !== (shown[name] = words[name] ?? "")) part(name).innerHTML = shown[name];
    }
  };
  return { part, showWords, pick: (what) => (model.picked = [(model.picked[0] ?? 0) + 1, ...what]) };
}
