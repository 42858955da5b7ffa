// From a scene and a view of it to the rows of a figure's four layers, in pixels, with y up.

const LIGHT = [-0.45, 0.6, 0.66];
const MOST_LABELS = 14;

// Where each node is on screen, and how large.
function project(scene, view, width, height) {
  const [{ points }, { k }] = [scene, scene.geometry];
  const margin = (scene.labeled ? 26 : 9) * scene.scale;
  const { size, middle } = boundsOf([...points, ...scene.solids.flatMap((solid) => solid.corners)]);
  // A wide layout stands upright in a tall frame.
  const upright = height > 1.15 * width && size[0] > 1.2 * size[1];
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
  return { places: points.map(onScreen), onScreen, radii, unit };
}

// The triangles that face the viewer, the farthest first.
function facing(scene, { onScreen }) {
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
  if (geometry.d === 2) return blend(base, colors.paper, lit ? 0.1 : 0.2 + 0.1 * ((face.simplex * 7) % 4));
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
  return rows.map((row) => ({ ...row, text_color: scene.colors.ink, text_align: "center", x_offset: 0, y_offset: 0 }));
}

// `lit` holds the simplices to light up, and `marked` the nodes.
function layersOf(scene, projection, faces, lit, marked, width, height) {
  const { geometry, colors } = scene;
  const { places, radii, unit } = projection;
  const stroke = Math.min(Math.max(unit / 28, 0.55), 1.6) * scene.scale;
  const path = (corners) => ({ xs: corners.map((p) => p[0]), ys: corners.map((p) => p[1]) });
  const edge = geometry.d === 2 ? blend(colors.fill, colors.ink, 0.2) : blend(colors.fill, "#000000", 0.5);
  const area = (corners, series, fill_color, fill_alpha, line_color, line_width) => ({
    ...path(corners),
    ...{ series, fill_color, fill_alpha, line_color, line_width },
  });
  const line = (ends, series, line_color, line_width, line_alpha) => ({
    ...path(ends),
    ...{ series, line_color, line_width, line_alpha, line_dash: "solid" },
  });
  const placesOf = (nodes) => nodes.map((node) => places[node]);
  const [areas, lines] = [[], []];
  const thread = blend(colors.fill, colors.paper, unit > 16 ? 0.3 : 0.6);
  for (const { simplex, corners } of scene.solids) {
    const [shown, nodes] = [corners.map(projection.onScreen), placesOf(geometry.simplices[simplex])];
    // Threads are flat areas, because they must lie under the faces.
    if (scene.pulled) shown.forEach((corner, at) => areas.push(area([corner, nodes[at]], "thread", thread, 0, thread, 0.8 * stroke)));
    // The hidden edges show through faintly, as in a glass solid.
    if (geometry.d > 2 && unit > 16) subsets(shown, 2).forEach((ends) => lines.push(line(ends, "edge", edge, 0.7 * stroke, 0.25)));
    if (scene.pulled && lit.has(simplex)) subsets(nodes, 2).forEach((ends) => lines.push(line(ends, "lit", colors.marked, 1.5 * stroke, 1)));
  }
  for (const face of faces) {
    const isLit = lit.has(face.simplex);
    const alpha = geometry.d === 2 && !scene.pulled ? 0.75 : 0.95;
    areas.push(area(face.corners, isLit ? "lit" : "face", faceColor(scene, face, isLit), alpha, edge, stroke));
  }
  if (geometry.d === 1) {
    geometry.simplices.forEach((pair, simplex) => {
      const style = lit.has(simplex) ? ["lit", colors.marked, 3 * stroke, 1] : ["link", colors.fill, 1.6 * stroke, 0.85];
      lines.push(line(placesOf(pair), ...style));
    });
  }
  const dots = places.map(([x, y], node) => {
    const color = scene.cutoff !== null && geometry.k[node] > scene.cutoff ? colors.limit : colors.ink;
    const isMarked = marked.has(node);
    return {
      ...{ x, y, series: isMarked ? "marked" : "node", tip: geometry.labels[node], marker: "circle" },
      size: 2 * radii[node] + (isMarked ? 3 : 0),
      fill_color: isMarked ? colors.marked : color,
      line_color: isMarked ? color : colors.paper,
      line_width: isMarked ? 1.3 : Math.min(0.25 * radii[node], 1),
    };
  });
  return { areas, lines, dots, labels: scene.labeled ? labelRows(scene, projection, width, height) : [] };
}
