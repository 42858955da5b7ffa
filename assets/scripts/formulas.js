// TeX, set by the MathJax that ships with Bokeh. It is large, so it loads on first need.

let mathJax = null;

async function typeset(within) {
  const formulas = all(".math:not(.set)", within);
  if (!formulas.length) return;
  mathJax ??= new Promise((onload, onerror) => {
    const core = document.querySelector("script[src*='/bokeh.min.js']").src;
    const src = core.replace("/bokeh.min.js", "/bokeh-mathjax.min.js");
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }).then(() => Bokeh.require("models/text/mathjax/index"));
  const { tex2svg } = await mathJax;
  for (const formula of formulas.filter((each) => !each.matches(".set"))) {
    const tex = formula.textContent;
    const svg = tex2svg(tex, { display: formula.matches(".block") }).querySelector("svg");
    svg.setAttribute("aria-label", tex);
    formula.replaceChildren(svg);
    formula.classList.add("set");
  }
}
