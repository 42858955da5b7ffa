// The geometry of a drawing. Nothing here knows of the page.

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const normalOf = ([a, b, c]) => cross(minus(b, a), minus(c, a));
const ascending = (nodes) => [...nodes].sort((a, b) => a - b);

function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

// Each face of this many nodes, once.
function facesOf(simplices, size) {
  const faces = simplices.flatMap((nodes) => subsets(nodes, size));
  return [...new Map(faces.map((face) => [String(face), face])).values()];
}

const hubsFirst = (k) => [...k.keys()].sort((a, b) => k[b] - k[a]);

function boundsOf(points) {
  const [low, high] = [Math.min, Math.max].map((end) => [0, 1, 2].map((axis) => end(...points.map((p) => p[axis]))));
  return { size: minus(high, low), middle: low.map((value, axis) => (value + high[axis]) / 2) };
}

function turned([x, y, z], yaw, pitch) {
  const depth = z * Math.cos(yaw) - x * Math.sin(yaw);
  return [
    x * Math.cos(yaw) + z * Math.sin(yaw),
    y * Math.cos(pitch) - depth * Math.sin(pitch),
    y * Math.sin(pitch) + depth * Math.cos(pitch),
  ];
}

function distanceToSegment([x, y], a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = Math.min(Math.max(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x - a[0] - along * dx, y - a[1] - along * dy);
}

// For a convex polygon.
function isInside(x, y, corners) {
  const sides = corners.map((from, at) => {
    const to = corners[(at + 1) % corners.length];
    return (to[0] - from[0]) * (y - from[1]) > (to[1] - from[1]) * (x - from[0]);
  });
  return sides.every((side) => side === sides[0]);
}

// The convex outline of points in the plane.
function outlineOf(points) {
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && normalOf([...chain.slice(-2), point])[2] <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}

function blend(from, to, share) {
  const channel = (color, at) => parseInt(color.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}
