// The shape that stands for each simplex.

const scaledBy = (vector, factor) => vector.map((value) => value * factor);
const plus = (a, b) => a.map((value, axis) => value + b[axis]);
const unitOf = (vector) => scaledBy(vector, 1 / (Math.hypot(...vector) || 1));
const centerOf = (corners) => scaledBy(corners.reduce(plus), 1 / corners.length);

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

// `apart` holds the corners and the nodes' places if the server has pulled the complex apart.
function solidsOf({ simplices, points, d }, apart) {
  const shapes = apart?.corners ?? (d < 2 ? [] : simplices.map((nodes) => nodes.map((node) => points[node])));
  return { pulled: Boolean(apart), points: apart?.points ?? points, solids: shapes.map((corners, simplex) => ({ simplex, corners, hull: hullOf(corners) })) };
}
