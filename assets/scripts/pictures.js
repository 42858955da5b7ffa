// A card as an SVG or PNG file: its figure, with the title, legend and caption set around it.

const PNG_SCALE = 3;

function svgElement(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  return element;
}

// Each word where the page has it, so that line breaks and subscripts carry over.
function* wordsOf(element, origin) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const style = getComputedStyle(node.parentElement);
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const box = range.getBoundingClientRect();
      if (!box.width) continue;
      const text = svgElement("text", {
        x: box.left - origin.left,
        y: box.top + 0.8 * box.height - origin.top,
        fill: style.color,
        "font-family": style.fontFamily,
        "font-size": style.fontSize,
        "font-weight": style.fontWeight,
      });
      yield Object.assign(text, { textContent: word });
    }
  }
}

async function svgOf(card) {
  const origin = card.getBoundingClientRect();
  const { width, height } = origin;
  const svg = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  const place = (part, original) => {
    const box = original.getBoundingClientRect();
    const frame = { x: box.left - origin.left, y: box.top - origin.top, width: box.width, height: box.height };
    Object.entries(frame).forEach(([key, value]) => part.setAttribute(key, value));
    svg.append(part);
  };
  svg.append(svgElement("rect", { width, height, fill: getComputedStyle(card).backgroundColor }));
  const blob = await Bokeh.index.find_one(figureOf(card.querySelector(".stage"))).export("svg", false).to_blob();
  const figure = new DOMParser().parseFromString(await blob.text(), "image/svg+xml").documentElement;
  place(figure, card.querySelector(".stage"));
  all(".legend svg", card).forEach((symbol) => place(symbol.cloneNode(true), symbol));
  all("h2, .legend, .caption", card).forEach((part) => svg.append(...wordsOf(part, origin)));
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

async function pngOf(svg) {
  const image = Object.assign(new Image(), { src: await dataUrlOf(svg) });
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

for (const button of all("[data-picture]")) {
  button.onclick = async () => {
    const card = button.closest(".card");
    const kind = button.dataset.picture;
    button.closest("[popover]").hidePopover();
    if (!card.querySelector(".empty").hidden) return showNotice("This plot has nothing to export yet.");
    const svg = await svgOf(card);
    save(`${card.dataset.plot}.${kind}`, kind === "svg" ? svg : await pngOf(svg));
  };
}
