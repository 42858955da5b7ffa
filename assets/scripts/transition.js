// From one complex to the next: the old picture fades into the new, while the hubs glide and grow.

const TRANSITION = { duration: 450, easing: "ease-in-out" };

// What is on screen now, taken just before a new complex is painted.
function snapshotOf(stage, { nodes, hubs }, layers) {
  if (!layers || !hubs.length || matchMedia("(prefers-reduced-motion: reduce)").matches) return null;
  const canvas = stage.querySelector("canvas");
  const image = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height, className: "fading" });
  image.getContext("2d").drawImage(canvas, 0, 0);
  return { image, dots: new Map(nodes.map((node, place) => [node, layers.dots[place]])) };
}

function transition(stage, before, { nodes, hubs }, layers) {
  const play = (element, frames) => {
    stage.querySelector(".tip").before(element);
    element.animate(frames, TRANSITION).onfinish = () => element.remove();
  };
  const boxOf = ({ x, y, radius, fill }) => ({ left: `${x - radius}px`, bottom: `${y - radius}px`, width: `${2 * radius}px`, background: fill });
  stage.querySelectorAll(".fading, .gliding").forEach((each) => each.remove());
  play(before.image, { opacity: [1, 0] });
  for (const hub of hubs.filter((place) => before.dots.has(nodes[place]))) {
    const dot = Object.assign(document.createElement("div"), { className: "gliding" });
    play(dot, [boxOf(before.dots.get(nodes[hub])), boxOf(layers.dots[hub])]);
  }
}
