
// TeX, set by the MathJax that ships with Bokeh. Bokeh uses it only if it loads with the page,
// which would cost every visitor 2 MB. So it loads on first need, and is reached by its module's
// name. That name is undocumented: the browser test of the formulas fails if it changes.

let mathJax = null;

class Formula extends HTMLElement {
  async connectedCallback() {
    mathJax ??= new Promise((onload, onerror) => {
      const core = document.querySelector("script[src*='/bokeh.min.js']")?.src;
      if (!core) return onload(); // A handout has both scripts inside it.
      const src = core.replace("/bokeh.min.js", "/bokeh-mathjax.min.js");
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    }).then(() => Bokeh.require("models/text/mathjax/index"));
    const { tex2svg } = await mathJax;
    if (this.firstElementChild) return;
    const svg = tex2svg(this.textContent, { display: this.matches(".block") }).querySelector("svg");
    svg.setAttribute("aria-label", this.textContent);
    this.replaceChildren(svg);
  }
}

customElements.define("dash-math", Formula);
