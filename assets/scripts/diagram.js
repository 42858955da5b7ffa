// HTML whose parts can be picked by pointer or keyboard.

export function render({ model, el }) {
  const pick = (event) => {
    const part = event.target.closest("[data-pick]");
    if (!part || (event.key && !["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    model.picks = [...model.picks, Number(part.dataset.pick)];
  };
  const revealCurrent = () => {
    const current = el.querySelector(".current");
    const list = current?.parentElement;
    list?.scrollTo(0, current.offsetTop - (list.clientHeight - current.offsetHeight) / 2);
  };
  const show = () => {
    const focused = el.getRootNode().activeElement?.dataset.pick;
    el.innerHTML = model.html;
    if (focused) (el.querySelector(`[data-pick="${focused}"]`) ?? el.querySelector("[data-pick]"))?.focus();
    revealCurrent();
  };
  new ResizeObserver(revealCurrent).observe(el); // A longer status line takes room from the list.
  Object.assign(el, { onclick: pick, onkeydown: pick });
  model.on("html", show);
  show();
}
