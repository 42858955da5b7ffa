// A drawing on the page: turning, zooming and pointing, all without asking the server.

const FIRST_VIEW = { yaw: 0, pitch: 0, zoom: 1, x: 0, y: 0 };
const FACE_NAMES = ["Node", "Link", "Triangle"];

class Drawing {
  constructor(stage, onChoose) {
    Object.assign(this, { stage, onChoose, view: { ...FIRST_VIEW } });
    this.scene = this.pointed = this.kept = this.drag = null;
    new ResizeObserver(() => this.repaint()).observe(stage);
    stage.onpointerdown = (event) => {
      this.drag = { at: this.placeOf(event), moved: false };
      stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => this.onMove(event);
    stage.onpointerup = (event) => {
      if (this.drag && !this.drag.moved) this.choose(this.faceAt(this.placeOf(event)));
      this.drag = null;
    };
    stage.onpointercancel = () => (this.drag = null);
    stage.onpointerleave = stage.onblur = () => this.point(null);
    stage.ondblclick = () => this.look(FIRST_VIEW);
    stage.onkeydown = (event) => this.onKey(event);
    stage.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
  }

  update(change) {
    const reshaped = change.geometry || Boolean(change.apart) !== Boolean(this.scene.apart);
    if (change.geometry && this.scene) this.before ??= snapshotOf(this.stage, this.scene.geometry, this.layers);
    this.scene = { ...this.scene, ...change };
    const { geometry, apart } = this.scene;
    if (reshaped) Object.assign(this.scene, solidsOf(geometry, apart));
    if (change.geometry) {
      // A complex that grows on fixed nodes keeps its view.
      if (String(geometry.points) !== this.layout) this.view = { ...FIRST_VIEW };
      this.layout = String(geometry.points);
      this.pointed = this.kept = null;
    }
    this.repaint();
  }

  clear() {
    this.scene = this.projection = this.before = this.pointed = this.kept = null;
    const canvas = this.stage.querySelector("canvas");
    canvas.getContext("2d").reset();
    this.stage.querySelector(".tip").textContent = "";
  }

  repaint() {
    this.due ??= requestAnimationFrame(() => {
      this.due = null;
      this.paint();
    });
  }

  paint() {
    const { scene, stage } = this;
    const { clientWidth: width, clientHeight: height } = stage;
    if (!scene || !width) return;
    this.projection = project(scene, this.view, width, height);
    this.faces = facing(scene, this.projection);
    const chosen = scene.linked ? (scene.face ? scene.marked : null) : this.kept;
    const face = this.pointed ?? (chosen?.length ? chosen : null);
    const marked = new Set([...scene.marked, ...(face ?? [])]);
    this.layers = layersOf(scene, this.projection, this.faces, new Set(this.holders(face)), marked, width, height);
    paintLayers(stage.querySelector("canvas"), this.layers, scene, width, height);
    if (this.before) transition(stage, this.before, scene.geometry, this.layers);
    this.before = null;
    this.onPaint?.(this.view);
    stage.querySelector(".tip").textContent = face ? this.describe(face) : "";
  }

  holders(face) {
    const { simplices } = this.scene.geometry;
    return face ? [...simplices.keys()].filter((at) => face.every((node) => simplices[at].includes(node))) : [];
  }

  describe(face) {
    const { labels, k, d, shared } = this.scene.geometry;
    const delta = face.length - 1;
    const drawn = this.holders(face).length;
    const name = face.map((node) => labels[node]).join("–");
    if (!d) return delta ? `A group of ${face.length}: ${name}` : `Node ${name}: in ${k[face[0]]} of the groups`;
    if (delta > 2 || (delta > 0 && !drawn)) return "";
    const degree = delta ? (shared[face] ?? 1) : k[face[0]];
    const part = drawn < degree ? ` (${drawn} drawn)` : "";
    return `${FACE_NAMES[delta]} ${name}: ${delta === d ? "a simplex" : `generalized degree ${degree}${part}`}`;
  }

  placeOf({ clientX, clientY }) {
    const box = this.stage.getBoundingClientRect();
    return [clientX - box.left, box.bottom - clientY];
  }

  // The nodes of the node, link or triangle at a place, in that order of precedence.
  faceAt(at) {
    if (!this.projection) return null;
    const { places, radii, unit } = this.projection;
    const nearest = (items, distance, reach) => {
      const distances = items.map(distance);
      const least = distances.reduce((a, b) => Math.min(a, b), reach);
      return items[distances.indexOf(least)];
    };
    const toNode = ([node]) => Math.hypot(places[node][0] - at[0], places[node][1] - at[1]) - radii[node];
    const toLink = ({ ends }) => distanceToSegment(at, ...ends);
    const { d, simplices } = this.scene.geometry;
    const links =
      d < 2
        ? simplices.filter((nodes) => nodes.length === 2).map((nodes) => ({ nodes, ends: nodes.map((node) => places[node]) }))
        : this.faces.flatMap(({ nodes, corners }) =>
            subsets([0, 1, 2], 2).map((pair) => ({ nodes: pair.map((i) => nodes[i]), ends: pair.map((i) => corners[i]) })),
          );
    const face =
      nearest(places.map((_, node) => [node]), toNode, Math.min(unit / 6, 5)) ??
      nearest(links, toLink, d < 2 ? 5 : Math.min(unit / 16, 4))?.nodes ??
      this.faces.findLast(({ corners }) => isInside(...at, corners))?.nodes;
    return face ? ascending(face) : null;
  }

  point(face) {
    if (String(face) === String(this.pointed)) return;
    this.pointed = face;
    this.repaint();
  }

  choose(face) {
    if (!this.scene) return;
    this.kept = face;
    if (this.scene.linked) this.onChoose((face ?? []).map((node) => this.scene.geometry.nodes[node]));
    this.repaint();
  }

  look(change) {
    Object.assign(this.view, change);
    this.repaint();
  }

  shift(right, up, flat) {
    const { yaw, pitch, x, y } = this.view;
    if (this.scene.geometry.d > 2 && !flat) this.look({ yaw: yaw + right / 120, pitch: pitch - up / 120 });
    else this.look({ x: x + right, y: y + up });
  }

  zoom(factor, [right, up]) {
    const zoom = Math.min(Math.max(this.view.zoom * factor, 0.5), 20);
    const ratio = zoom / this.view.zoom;
    this.look({ zoom, x: right + (this.view.x - right) * ratio, y: up + (this.view.y - up) * ratio });
  }

  onMove(event) {
    if (!this.scene) return;
    const at = this.placeOf(event);
    if (!this.drag) return this.point(this.faceAt(at));
    const [right, up] = minus(at, this.drag.at);
    if (!this.drag.moved && Math.hypot(right, up) < 4) return;
    this.drag = { at, moved: true };
    this.shift(right, up, event.shiftKey);
  }

  onWheel(event) {
    // Where the page itself scrolls, the wheel is for that until the drawing has the focus.
    if (pageScrolls() && !event.ctrlKey && !this.stage.matches(":focus")) return;
    event.preventDefault();
    const middle = [this.stage.clientWidth / 2, this.stage.clientHeight / 2];
    this.zoom(Math.exp(-event.deltaY / 500), minus(this.placeOf(event), middle));
  }

  step(by) {
    const { k, d, simplices } = this.scene.geometry;
    const larger = d ? [...facesOf(simplices, 2), ...facesOf(simplices, 3)] : simplices;
    const faces = [...hubsFirst(k).map((node) => [node]), ...larger];
    const at = faces.findIndex((face) => String(face) === String(this.pointed));
    this.point(faces.at((at < 0 && by < 0 ? -1 : at + by) % faces.length));
  }

  onKey(event) {
    const action = {
      ArrowLeft: () => this.shift(-20, 0, event.shiftKey),
      ArrowRight: () => this.shift(20, 0, event.shiftKey),
      ArrowUp: () => this.shift(0, 20, event.shiftKey),
      ArrowDown: () => this.shift(0, -20, event.shiftKey),
      "+": () => this.zoom(1.25, [0, 0]),
      "=": () => this.zoom(1.25, [0, 0]),
      "-": () => this.zoom(0.8, [0, 0]),
      0: () => this.look(FIRST_VIEW),
      n: () => this.step(1),
      p: () => this.step(-1),
      Enter: () => this.choose(this.pointed),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || !this.scene || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

export function render({ model, el }) {
  const frame = `<p class="partial"></p><div class="frame drawing" tabindex="0" role="application"
    aria-label="Drawing. N and P step through nodes and faces, Enter marks, the arrows turn or move, plus and minus zoom.">
    <canvas></canvas><p class="tip" aria-live="polite"></p><p class="empty"></p></div>`;
  const { part, showWords, pick } = setStage({ model, el }, frame);
  const [stage, partial, empty] = ["frame", "partial", "empty"].map(part);
  stage.drawing = new Drawing(stage, pick);
  let [shown, reporting] = ["", null];
  // The server needs the angles only for a download, so it hears of them once they rest.
  stage.drawing.onPaint = ({ yaw, pitch }) => {
    clearTimeout(reporting);
    const view = yaw || pitch ? [yaw, pitch] : [];
    if (String(view) !== String(model.view)) reporting = setTimeout(() => (model.view = view), 150);
  };
  const update = () => {
    if (!model.scene) {
      stage.drawing.clear();
      showWords({});
      [shown, partial.textContent, empty.textContent] = ["", "", "Nothing to show yet"];
      return;
    }
    const [geometry, staging] = model.scene.split("\n");
    const change = { apart: null, ...JSON.parse(staging), linked: model.linked };
    if (shown !== (shown = geometry)) change.geometry = JSON.parse(geometry);
    stage.drawing.update(change);
    showWords(change);
    [partial.textContent, empty.textContent] = [stage.drawing.scene.geometry.partial, ""];
  };
  model.on("scene", update);
  const [yaw = 0, pitch = 0] = model.view; // A handout starts as it was saved.
  update();
  stage.drawing.look({ yaw, pitch });
}
