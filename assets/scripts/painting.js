// From a scene and a view of it to four layers of shapes, in pixels with y up, and onto a canvas.

const LIGHT = [-0.45, 0.6, 0.66];
const MOST_LABELS = 14;

// Where each node is on screen, and how large.
function project(scene, view, width, height) {
  const [{ points }, { k, hubs }] = [scene, scene.geometry];
  const margin = (scene.labeled ? 26 : 9) * scene.scale;
  const { size, middle } = boundsOf([...points, ...scene.solids.flatMap((solid) => solid.corners)]);
  // The largest hub stays in the middle of the frame, whatever grows around it.
  for (const axis of hubs.length ? [0, 1] : []) [size[axis], middle[axis]] = [size[axis] + 2 * Math.abs(middle[axis]), 0];
  // A wide layout stands upright in a tall frame.
  const upright = height > 1.15 * width && (hubs.length > 0 || size[0] > 1.2 * size[1]);
  const [wide, tall] = upright ? [size[1], size[0]] : size;
  const room = [(width - 2 * margin) / Math.max(wide, 0.5), (height - 2 * margin) / Math.max(tall, 0.5)];
  const unit = Math.min(...room) * view.zoom;
  // A little stretch fills the frame, and leaves the shapes recognizable.
  const [across, up] = room.map((most) => Math.min(most * view.zoom, (scene.labeled && k.length <= 12 ? 1 : 1.2) * unit));
  const onScreen = (point) => {
    const [a, b, c] = minus(point, middle);
    const [x, y, z] = turned(upright ? [-b, a, c] : [a, b, c], view.yaw, view.pitch);
    return [width / 2 + view.x + across * x, height / 2 + view.y + up * y, unit * z];
  };
  const base = Math.min(Math.max(0.075 * unit, 1.1), 4.2) * Math.sqrt(scene.scale) * (scene.pulled ? 0.85 : 1);
  const typical = Math.max(ascending(k)[k.length >> 1] / 2, 1);
  const radii = k.map((degree) => base * Math.min(Math.max((degree / typical) ** 0.38, 0.7), 3.4));
  // A crowded picture shrinks, but its hubs must be seen to grow.
  for (const hub of hubs) radii[hub] = Math.max(radii[hub], Math.min(1.7 * k[hub] ** 0.45, 11) * Math.sqrt(scene.scale));
  return { places: points.map(onScreen), onScreen, radii, unit };
}

// The triangles that face the viewer, the farthest first.
function facing(scene, { onScreen, places }) {
  // A group of a mixed complex is the outline of its nodes, the largest at the bottom.
  if (!scene.geometry.d) {
    const groups = scene.geometry.simplices.map((nodes, simplex) => ({ simplex, nodes, corners: outlineOf(nodes.map((node) => places[node])) }));
    return groups.filter(({ nodes }) => nodes.length > 2).sort((a, b) => b.nodes.length - a.nodes.length);
  }
  const faces = scene.solids.flatMap(({ simplex, corners, hull }) => {
    const shown = corners.map(onScreen);
    const depth = centerOf(shown)[2];
    return hull.map((face) => {
      const triangle = face.map((place) => shown[place]);
      const normal = unitOf(normalOf(triangle));
      const nodes = face.map((place) => scene.geometry.simplices[simplex][place]);
      return { simplex, nodes, depth, corners: triangle, light: dot(normal, LIGHT), front: normal[2] > 0 };
    });
  });
  const seen = faces.filter((face) => face.front || scene.geometry.d === 2);
  return seen.sort((a, b) => a.depth - b.depth);
}

function faceColor({ colors, geometry }, face, lit) {
  const base = lit ? colors.marked : colors.fill;
  // Flat triangles differ a little, so that neighbors do not merge.
  if (geometry.d < 3) return blend(base, colors.paper, lit ? 0.1 : 0.2 + 0.1 * ((face.simplex * 7) % 4));
  return face.light > 0.35 ? blend(base, "#ffffff", 1.05 * (face.light - 0.35)) : blend(base, "#000000", 0.4 * (0.35 - face.light));
}

// The hubs' names first, and none that would cover another.
function labelRows(scene, { places, radii }, width, height) {
  const { labels, k } = scene.geometry;
  const [letter, line] = [7 * scene.scale, 14 * scene.scale];
  const rows = [];
  for (const node of hubsFirst(k)) {
    const text = labels[node].length > 20 ? `${labels[node].slice(0, 19)}…` : labels[node];
    const half = (letter * text.length) / 2;
    const [x, y] = places[node];
    if (x < 0 || x > width) continue;
    const side = y < height / 2 - 1 && k.length <= 12 ? -1 : 1;
    const row = { x: Math.min(Math.max(x, half), width - half), y: y + side * (radii[node] + 0.65 * line), half, text };
    if (rows.some((other) => Math.abs(other.x - row.x) < other.half + half + 4 && Math.abs(other.y - row.y) < line + 2)) continue;
    if (rows.push(row) >= MOST_LABELS * Math.max(width / 500, 1)) break;
  }
  return rows;
}

// The degree of the largest hub, above it.
function hubLabel({ geometry: { k, hubs }, scale }, { places, radii }) {
  const [hub] = hubs.length ? hubsFirst(k) : [];
  return hubs.length ? [{ x: places[hub][0], y: places[hub][1] + radii[hub] + 9 * scale, text: `k = ${k[hub].toLocaleString("en-US")}` }] : [];
}

// `lit` holds the simplices to light up, and `marked` the nodes.
function layersOf(scene, projection, faces, lit, marked, width, height) {
  const { geometry, colors } = scene;
  const { places, radii, unit } = projection;
  const stroke = Math.min(Math.max(unit / 28, 0.55), 1.6) * scene.scale;
  const edge = geometry.d < 3 ? blend(colors.fill, colors.ink, 0.2) : blend(colors.fill, "#000000", 0.5);
  const area = (corners, series, fill, alpha, color, width) => ({ corners, series, fill, alpha, color, width });
  const line = (corners, series, color, width, alpha) => ({ corners, series, color, width, alpha });
  const placesOf = (nodes) => nodes.map((node) => places[node]);
  const [threads, areas, lines] = [[], [], []];
  for (const { simplex, corners } of scene.solids) {
    const [shown, nodes] = [corners.map(projection.onScreen), placesOf(geometry.simplices[simplex])];
    if (scene.pulled) shown.forEach((corner, at) => threads.push(line([corner, nodes[at]], "thread", colors.fill, stroke, unit > 16 ? 0.9 : 0.5)));
    // The hidden edges show through faintly, as in a glass solid.
    if (geometry.d > 2 && unit > 16) subsets(shown, 2).forEach((ends) => lines.push(line(ends, "edge", edge, 0.7 * stroke, 0.25)));
    if (scene.pulled && lit.has(simplex)) subsets(nodes, 2).forEach((ends) => lines.push(line(ends, "lit", colors.marked, 1.5 * stroke, 1)));
  }
  for (const face of faces) {
    const isLit = lit.has(face.simplex);
    const alpha = !geometry.d ? (isLit ? 0.75 : 0.4) : geometry.d === 2 && !scene.pulled ? 0.75 : 0.95;
    areas.push(area(face.corners, isLit ? "lit" : "face", faceColor(scene, face, isLit), alpha, edge, stroke));
  }
  if (geometry.d < 2) {
    geometry.simplices.forEach((pair, simplex) => {
      if (pair.length !== 2) return;
      const style = lit.has(simplex) ? ["lit", colors.marked, 3 * stroke, 1] : ["link", colors.fill, 1.6 * stroke, 0.85];
      lines.push(line(placesOf(pair), ...style));
    });
  }
  if (scene.loop.length) {
    const loop = placesOf([...scene.loop, scene.loop[0]]);
    lines.push(line(loop, "rim", colors.ink, 5.5 * scene.scale, 1), line(loop, "loop", colors.marked, 3.5 * scene.scale, 1));
  }
  const dots = places.map(([x, y], node) => {
    const color = scene.cutoff !== null && geometry.k[node] > scene.cutoff ? colors.limit : colors.ink;
    const isMarked = marked.has(node);
    const [fill, rim] = isMarked ? [colors.marked, color] : [color, colors.paper];
    const [radius, width] = isMarked ? [radii[node] + 1.5, 1.3] : [radii[node], Math.min(0.25 * radii[node], 1)];
    return { x, y, series: isMarked ? "marked" : "node", radius, fill, color: rim, width, alpha: 1 };
  });
  return { threads, areas, lines, dots, labels: scene.labeled ? labelRows(scene, projection, width, height) : hubLabel(scene, projection) };
}

function paintLayers(canvas, { threads, areas, lines, dots, labels }, { colors, scale }, width, height) {
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = pen.lineCap = "round";
  for (const shape of [...threads, ...areas, ...lines, ...dots]) {
    pen.beginPath();
    if (shape.corners) shape.corners.forEach(([x, y]) => pen.lineTo(x, height - y));
    else pen.arc(shape.x, height - shape.y, shape.radius, 0, 2 * Math.PI);
    Object.assign(pen, { globalAlpha: shape.alpha, fillStyle: shape.fill, strokeStyle: shape.color, lineWidth: shape.width });
    if (shape.fill) (pen.closePath(), pen.fill(), (pen.globalAlpha = 1));
    // Dotted, so that nobody takes a thread for a link.
    pen.setLineDash(shape.series === "thread" ? [0.1, 2.6 * shape.width] : []);
    pen.stroke();
  }
  Object.assign(pen, { font: `${labels.length === 1 ? 650 : 400} ${12 * scale}px system-ui, sans-serif`, textAlign: "center", textBaseline: "middle" });
  Object.assign(pen, { globalAlpha: 1, fillStyle: colors.ink, strokeStyle: colors.paper, lineWidth: 3.5 * scale });
  for (const { text, x, y } of labels) (pen.strokeText(text, x, height - y), pen.fillText(text, x, height - y));
}
