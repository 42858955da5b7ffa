// HTML whose parts can be picked by pointer or keyboard.

export function render({ model, el }) {
  const pick = (event) => {
    const part = event.target.closest("[data-pick]");
    if (!part || (event.key && !["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    model.picks = [...model.picks, Number(part.dataset.pick)];
  };
  const show = () => {
    const focused = el.getRootNode().activeElement?.dataset.pick;
    el.innerHTML = model.html;
    if (focused) (el.querySelector(`[data-pick="${focused}"]`) ?? el.querySelector("[data-pick]"))?.focus();
    const current = el.querySelector(".current");
    current?.parentElement.scrollTo(0, current.offsetTop - 2 * current.offsetHeight);
  };
  Object.assign(el, { onclick: pick, onkeydown: pick });
  model.on("html", show);
  show();
}
