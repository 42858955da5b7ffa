// The inputs and buttons. `data-set` names a setting, `data-put` holds settings as a query
// string, and `data-act` names an action in Python.

const SLIDER_PAUSE_MS = 120;
const PLAY_PAUSE_MS = 900;
let settings = {};

// The stops of a logarithmic slider: round numbers, about ten to a decade.
function stopsOf(slider) {
  if (!slider.stops) {
    const [least, most] = [Number(slider.min), Number(slider.max)];
    const decade = [10, 12, 15, 20, 25, 30, 40, 50, 60, 80];
    const round = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap((unit) => decade.map((x) => x * unit));
    slider.stops = [...[3, 4, 5, 6, 7, 8, ...round].filter((x) => x >= least && x < most), most];
    slider.max = slider.stops.length - 1;
    slider.min = 0;
  }
  return slider.stops;
}

function valueOf(input) {
  if (input.type === "checkbox") return input.checked ? "1" : "0";
  return "log" in input.dataset ? String(stopsOf(input)[input.value]) : input.value;
}

function showValue(input, value) {
  if (input.type === "checkbox") input.checked = value === "1";
  else if (input.type === "radio") input.checked = input.value === value;
  else if ("log" in input.dataset) {
    const stops = stopsOf(input);
    input.min = Math.max(stops.findIndex((stop) => stop >= Number(settings.d ?? 1) + 2), 0);
    input.value = stops.findLastIndex((stop) => stop <= Number(value));
    input.ariaValueText = value;
  } else if (!input.edited && input.value !== value) input.value = value;
}

function showSetting(name, value) {
  all(`[data-set="${name}"]`).forEach((input) => showValue(input, value));
}

// A dragged slider sends at once, and then at most once per pause.
const sliding = { pending: null, timer: null };
function slide() {
  sliding.timer = sliding.pending && setTimeout(slide, SLIDER_PAUSE_MS);
  if (sliding.pending) send({ set: sliding.pending });
  sliding.pending = null;
}

function commit(input) {
  input.edited = false;
  send({ set: { [input.dataset.set]: valueOf(input) } });
}

document.addEventListener("input", ({ target }) => {
  const name = target.dataset.set;
  if (!name) return;
  if (target.type === "range") {
    sliding.pending = { ...sliding.pending, [name]: valueOf(target) };
    showSetting(name, sliding.pending[name]);
    if (sliding.timer) showStatus("Working…", true);
    else slide();
  } else if (target.matches("[type=text], textarea")) target.edited = true;
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[type=text], textarea")) target.edited && commit(target);
  else if (target.dataset.set && target.type !== "range") commit(target);
  else if (target.dataset.act && target.value) send({ act: target.dataset.act, value: target.value });
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (key === "Enter" && !event.shiftKey && target.matches("textarea[data-set]")) {
    event.preventDefault();
    commit(target);
  } else if ((key === "Enter" || key === " ") && target.matches("svg [role=button]")) {
    event.preventDefault();
    target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  } else if (target.role === "tab" && (key === "ArrowLeft" || key === "ArrowRight")) {
    const tabs = all("[role=tab]");
    tabs.at((tabs.indexOf(target) + (key === "ArrowLeft" ? -1 : 1)) % tabs.length).focus();
  }
});

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-act]:not(select), [data-put], .lesson a[href^='?']");
  if (!target || target.ariaDisabled === "true") return;
  event.preventDefault();
  target.closest("[popover]")?.hidePopover();
  play(false);
  const { act, value, put } = target.dataset;
  if (act) send({ act, value });
  else send({ set: Object.fromEntries(new URLSearchParams(put ?? target.getAttribute("href"))) });
});

let playTimer = null;
function play(on) {
  clearTimeout(playTimer);
  const playing = on && byId("play").ariaDisabled !== "true" && byId("play").checkVisibility();
  byId("play").ariaPressed = String(playing);
  if (!playing) return;
  send({ act: "step" });
  playTimer = setTimeout(() => play(true), PLAY_PAUSE_MS);
}
byId("play").onclick = ({ target }) => play(target.ariaPressed !== "true");

function showControls(values, unused) {
  if (values.law !== "power_law" && settings.law === "power_law" && !values.lesson) byId("more").open = true;
  settings = values;
  for (const input of all("[data-set]")) {
    showValue(input, values[input.dataset.set]);
    input.disabled = input.dataset.set in unused;
  }
  for (const control of all("[data-control]")) {
    const reason = unused[control.dataset.control];
    const why = control.querySelector(".why");
    propertyHandlers.html(why, reason ?? "");
    why.hidden = !reason;
  }
  const sequence = `${values.build_d}:${values.build_degrees}`;
  byId("preset").value = all("#preset option").find((each) => each.dataset.sequence === sequence)?.value ?? "";
}
