// The shape that stands for each simplex. A random complex does not fit in the plane, so its core
// is a pile. Pulled apart, each simplex is a small regular solid, tied to shared nodes by threads.

const RADIUS = { flat: 0.56, solid: 0.64 };

const scaledBy = (vector, factor) => vector.map((value) => value * factor);
const plus = (a, b) => a.map((value, axis) => value + b[axis]);
const unitOf = (vector) => scaledBy(vector, 1 / (Math.hypot(...vector) || 1));
const centerOf = (corners) => scaledBy(corners.reduce(plus), 1 / corners.length);

// Directions as far apart as can be, each near that of its own corner.
function evenDirections(corners, center) {
  const nudge = (at) => [0.02 * Math.cos(2.4 * at), 0.02 * Math.sin(2.4 * at), corners.length > 3 ? 0.02 * (-1) ** at : 0];
  let directions = corners.map((corner, at) => unitOf(plus(unitOf(minus(corner, center)), nudge(at))));
  for (let round = 0; round < 12; round++) {
    directions = directions.map((own, _, others) => {
      const pushes = others.map((other) => minus(own, other)).map((away) => scaledBy(away, 0.9 / (dot(away, away) + 0.3)));
      return unitOf(pushes.reduce(plus, own));
    });
  }
  return directions;
}

// Move the centers until no two are closer than `gap`, nor one that close to an obstacle.
function spreadOut(centers, obstacles, gap) {
  const others = [...centers, ...obstacles];
  for (let round = 0; round < (centers.length > 400 ? 4 : 25); round++) {
    centers.forEach((own, at) => {
      for (let other = 0; other < others.length; other++) {
        const dx = own[0] - others[other][0];
        const dy = own[1] - others[other][1];
        const reach = other < centers.length ? gap : 0.62 * gap;
        if (other === at || dx * dx + dy * dy >= reach * reach) continue;
        const distance = Math.sqrt(dx * dx + dy * dy) + 1e-6;
        const push = (0.4 * (reach - distance)) / distance;
        own[0] += push * (dx || 1e-6);
        own[1] += push * dy;
      }
    });
  }
}

// The triangles that can be seen from outside, as places in `corners`, with normals pointing out.
function hullOf(corners) {
  const places = [...corners.keys()];
  if (corners.length === 3) return [places];
  return subsets(places, 3).flatMap((face) => {
    const normal = normalOf(face.map((place) => corners[place]));
    const others = places.filter((place) => !face.includes(place));
    const above = others.filter((place) => dot(normal, minus(corners[place], corners[face[0]])) > 0);
    return above.length === others.length ? [face.toReversed()] : above.length ? [] : [face];
  });
}

// The result has the nodes' places too, since those that lie in one simplex move with it.
function solidsOf({ simplices, points, d }, apart) {
  const kind = d === 2 ? "flat" : "solid";
  let shapes = d < 2 ? [] : simplices.map((nodes) => nodes.map((node) => points[node]));
  const pulled = shapes.length > 0 && apart;
  const places = [...points];
  if (pulled) {
    const uses = points.map(() => 0);
    simplices.flat().forEach((node) => uses[node]++);
    const radius = RADIUS[kind] * Math.min(1, Math.sqrt((0.6 * points.length) / shapes.length));
    const centers = shapes.map(centerOf);
    spreadOut(centers, points.filter((_, node) => uses[node] !== 1), 2.15 * radius);
    shapes = shapes.map((corners, at) => evenDirections(corners, centers[at]).map((way) => plus(centers[at], scaledBy(way, radius))));
    simplices.forEach((nodes, at) => nodes.forEach((node, corner) => uses[node] === 1 && (places[node] = shapes[at][corner])));
  }
  return { pulled, points: places, solids: shapes.map((corners, simplex) => ({ simplex, corners, hull: hullOf(corners) })) };
}
