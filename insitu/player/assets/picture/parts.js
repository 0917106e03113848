// How each kind of part is inked, and where its label may stand.

import { dot, length, middle, minus, mix, plus, times, unit } from "./vectors.js";

/** @import { Canvas } from "./canvas.js" */
/** @import { Anchor } from "./labels.js" */
/** @import { Part, Pixel, Vector } from "./types.js" */
/** @typedef {(canvas: Canvas, part: Part, heart: Pixel) => Anchor[]} Painter labels lean away from `heart` */

const FAINT = 0.42;
const WASH = 0.13;
// The width is in ems. `cost` is that of a label that covers it.
const WEIGHTS = {
  faint: { width: 0.11, opacity: FAINT, cost: 3 },
  thin: { width: 0.11, opacity: 1, cost: 9 },
  plain: { width: 0.19, opacity: 1, cost: 22 },
  bold: { width: 0.3, opacity: 1, cost: 30 },
  band: { width: 0.85, opacity: 0.27, cost: 12 },
};

/** @param {Part} part */
const weightOf = (part) => WEIGHTS[part.weight ?? "plain"];

/** @param {Part} part @param {boolean} hidden */
const penOf = (part, hidden = false) => ({
  role: part.role,
  opacity: Math.min(weightOf(part).opacity, hidden ? (part.weight === "bold" ? 0.62 : FAINT) : 1),
});

/** @param {Canvas} canvas @param {Part} part @param {Vector} from @param {Vector} to */
function segment(canvas, part, from, to) {
  const { type } = canvas.sheet;
  const { width, cost } = weightOf(part);
  const dashes = part.dash && { dash: [0.55, 0.35], dot: [0.16, 0.26] }[part.dash];
  for (const { a, b, hidden } of canvas.pieces(from, to)) {
    canvas.ink.stroke(penOf(part, hidden), a, b, width * type, dashes && times(dashes, type));
  }
  canvas.ink.avoid(canvas.project(from), canvas.project(to), cost);
}

/**
 * Beside the visible part of a segment, at these shares of its length.
 * @param {Canvas} canvas @param {Pixel} a @param {Pixel} b @param {Pixel} heart @param {number[]} shares
 * @returns {Anchor[]}
 */
function beside(canvas, a, b, heart, shares, cost = 0) {
  const ends = canvas.ink.visible(a, b, canvas.sheet.type * 0.6);
  if (!ends) return [];
  const normal = unit([a[1] - b[1], b[0] - a[0]]);
  const outward = dot(normal, minus(middle(ends), heart)) + normal[1] < 0 ? -1 : 1;
  const towards = times(normal, outward);
  return shares.map((share, k) => ({ at: mix(ends[0], ends[1], share), towards, cost: cost + k }));
}

/** @param {Pixel} at @param {number} radius @param {number} count */
const around = (at, radius, count, phase = 0) =>
  Array.from({ length: count }, (_, k) => {
    const angle = ((k + phase) / count) * 2 * Math.PI;
    return plus(at, [Math.cos(angle), Math.sin(angle)], radius);
  });

/** @type {Painter} */
function arrow(canvas, part, heart) {
  const [tail, tip] = part.points.map(canvas.project);
  const run = length(minus(tip, tail));
  const along = run ? unit(minus(tip, tail)) : [1, -1];
  const size = Math.min((0.45 + 2.3 * weightOf(part).width) * canvas.sheet.type, run * 0.6);
  if (run > 2) {
    // The shaft stops short of the tip, or its blunt end would show through the point.
    const neck = mix(part.points[0], part.points[1], 1 - (size * 0.75) / run);
    segment(canvas, part, part.points[0], neck);
  }
  if (run > 2 && canvas.holds(tip, -size)) {
    const [base, side] = [plus(tip, along, -size), times([-along[1], along[0]], size * 0.42)];
    const { hidden } = canvas.pieces(part.points[0], part.points[1]).slice(-1)[0];
    const corners = [tip, plus(base, side), plus(tip, along, -size * 0.8), minus(base, side)];
    canvas.ink.polygon(penOf(part, hidden), corners);
    canvas.ink.avoid(corners[1], corners[3], weightOf(part).cost);
    canvas.ink.avoid(base, tip, weightOf(part).cost);
  }
  if (part.middle) return beside(canvas, tail, tip, heart, [0.55, 0.7, 0.4, 0.85]);
  const gap = canvas.handled.some((at) => length(minus(at, tip)) < 1) ? 0.8 : 0.35;
  const atTip = canvas.holds(tip) ? [{ at: tip, towards: along, cost: 0, gap }] : [];
  return [...atTip, ...beside(canvas, tail, tip, heart, [0.85, 0.7, 0.55], 4)];
}

/** @type {Painter} */
function path(canvas, part, heart) {
  const { points } = part;
  for (let k = 1; k < points.length; k++) segment(canvas, part, points[k - 1], points[k]);
  const [a, b] = points.map(canvas.project);
  const anchors = b ? beside(canvas, a, b, heart, [0.5, 0.65, 0.35, 0.8]) : [];
  return anchors.map((anchor) => ({ ...anchor, gap: 0.25 + weightOf(part).width / 2 }));
}

/** @type {Painter} */
function line(canvas, part, heart) {
  segment(canvas, part, part.points[0], part.points[1]);
  const [a, b] = part.points.map(canvas.project).sort((p, q) => q[1] - q[0] / 4 - p[1] + p[0] / 4);
  const end = canvas.holds(b) ? [{ at: b, towards: unit(minus(b, a)), cost: 0 }] : [];
  return [...end, ...beside(canvas, a, b, heart, [0.93, 0.82, 0.07, 0.18, 0.68, 0.32], 2)];
}

/** @type {Painter} */
function point(canvas, part, heart) {
  const at = canvas.project(part.points[0]);
  if (!canvas.holds(at)) return [];
  const { type } = canvas.sheet;
  const symbol = part.symbol ?? "disc";
  const small = part.weight === "faint" || part.weight === "thin";
  const ems = { disc: 0.36, diamond: 0.52, square: 0.5, ring: 0.6 }[symbol] * (small ? 0.5 : 1);
  const count = symbol === "diamond" || symbol === "square" ? 4 : 14;
  const rim = around(at, ems * type, count, symbol === "square" ? 0.5 : 0);
  if (symbol === "ring") {
    for (const [k, a] of rim.entries()) {
      const b = rim[(k + 1) % count];
      canvas.ink.stroke(penOf(part), mix(a, b, -0.1), mix(a, b, 1.1), type * 0.16);
    }
  } else canvas.ink.polygon(penOf(part), rim);
  for (const corner of around(at, ems * type, 4, 0.5)) {
    canvas.ink.avoid(at, corner, weightOf(part).cost / 2);
  }
  return [{ at, towards: plus(unit(minus(at, heart)), [0.01, 0]), cost: 0, gap: ems + 0.15 }];
}

/** Lines along u, at each multiple of the grid's step along v. @param {Canvas} canvas @param {string} role @param {Vector} origin @param {Vector} corner @param {Vector} u @param {Vector} v */
export function rule(canvas, role, origin, corner, u, v) {
  const [across, { step }] = [unit(v), canvas];
  const offset = dot(minus(corner, origin), across);
  const first = Math.ceil(offset / step) * step - offset;
  const count = (length(v) - first) / step;
  if (count > 400) return;
  canvas.gridded = true;
  for (let k = 0; k < count; k++) {
    const start = plus(corner, across, first + k * step);
    canvas.ink.hair({ role, opacity: 0.22 }, canvas.project(start), canvas.project(plus(start, u)));
  }
}

/** Its points are the origin of its grid, and then its corners. @type {Painter} */
function plane(canvas, part) {
  const [origin, ...corners] = part.points;
  const { width, height, type } = canvas.sheet;
  const ground = part.role === "rule"; // too pale for lines
  const role = ground ? "quiet" : part.role;
  if (canvas.flat) {
    const all = [0, 1, 3, 2].map((k) => [(k % 2) * width, (k >> 1) * height]);
    canvas.ink.polygon({ role, opacity: 0.08 }, all);
    return all.map((at, k) => ({ at, towards: minus([width / 2, height / 2], at), cost: k }));
  }
  const pixels = corners.map(canvas.project);
  canvas.ink.polygon(
    { role, opacity: ground ? 0.04 : part.weight === "faint" ? 0.08 : WASH },
    pixels,
  );
  if (part.weight !== "faint") {
    const [u, v] = [minus(corners[1], corners[0]), minus(corners[3], corners[0])];
    rule(canvas, role, origin, corners[0], u, v);
    rule(canvas, role, origin, corners[0], v, u);
  }
  const centre = middle(pixels);
  return pixels.flatMap((a, k) => {
    const b = pixels[(k + 1) % 4];
    if (ground) return [];
    canvas.ink.stroke({ role, opacity: FAINT }, a, b, type * 0.1);
    canvas.ink.avoid(a, b, 5);
    // The near edges come first, as there a label is plainly the plane's.
    const far = middle([a, b])[1] < centre[1];
    return beside(canvas, a, b, centre, [0.5, 0.25, 0.75], far ? 5 : 0);
  });
}

/** All of space. Bit k of a corner's index says at which end of axis k it is. @type {Painter} */
function box(canvas, part) {
  const pixels = part.points.map(canvas.project);
  const centre = middle(pixels);
  const pen = { role: part.role, opacity: FAINT };
  for (const bit of [1, 2, 4]) {
    const [p, q] = [1, 2, 4].filter((other) => other !== bit);
    const near = dot(minus(part.points[bit], part.points[0]), canvas.eye[2]) > 0;
    const back = [0, p, p | q, q].map((k) => pixels[near ? k : k | bit]);
    canvas.ink.polygon({ role: part.role, opacity: 0.04 + bit * 0.015 }, back);
    for (const k of [0, p, p | q, q]) {
      canvas.ink.hair(pen, pixels[k], pixels[k | bit]);
      canvas.ink.avoid(pixels[k], pixels[k | bit], 4);
    }
  }
  const outermost = [...pixels].sort((a, b) => length(minus(b, centre)) - length(minus(a, centre)));
  return outermost.slice(0, 6).map((at) => ({ at, towards: minus(at, centre), cost: 0 }));
}

/** @type {Painter} */
function face(canvas, part) {
  canvas.ink.polygon({ role: part.role, opacity: 0.16 }, part.points.map(canvas.project));
  return [];
}

/** The mark of a right angle. Its points are the corner, and the ends of its sides. @type {Painter} */
function corner(canvas, part) {
  const [at, ...ends] = part.points;
  const sides = ends.map((end) => minus(end, at));
  const size = Math.min(canvas.sheet.type / canvas.unit, ...sides.map((side) => length(side) / 2));
  if (size * canvas.unit < 4) return [];
  const [u, v] = sides.map((side) => times(unit(side), size));
  const marks = [u, plus(u, v), v].map((offset) => canvas.project(plus(at, offset)));
  for (const end of [marks[0], marks[2]]) {
    canvas.ink.stroke({ role: part.role, opacity: 1 }, marks[1], end, canvas.sheet.type * 0.1);
    canvas.ink.avoid(marks[1], end, 8);
  }
  return [];
}

/** Its points are the centre, and the ends of two radii at a right angle. @type {Painter} */
function circle(canvas, part, heart) {
  const [centre, ...ends] = part.points;
  const [u, v] = ends.map((end) => minus(end, centre));
  const rim = around([0, 0], 1, 48).map(([x, y]) => plus(plus(centre, u, x), v, y));
  for (const [k, from] of rim.entries()) {
    const to = rim[(k + 1) % rim.length];
    for (const { a, b, hidden } of canvas.pieces(from, to)) {
      canvas.ink.hair(penOf(part, hidden), a, b);
    }
    if (k % 4 === 0) {
      canvas.ink.avoid(canvas.project(from), canvas.project(rim[(k + 4) % rim.length]), 6);
    }
  }
  const hub = canvas.project(centre);
  const places = rim.filter((_, k) => k % 6 === 3).map(canvas.project);
  const busy = unit(minus(heart, hub));
  return places.map((at) => {
    const towards = unit(minus(at, hub));
    return { at, towards, cost: 4 + 4 * dot(towards, busy), gap: 0.2 };
  });
}

/** It is a button over the picture, so here it only keeps labels off. @type {Painter} */
function handle(canvas, part) {
  const at = canvas.project(part.points[0]);
  for (const rim of around(at, canvas.sheet.type * 0.85, 8)) canvas.ink.avoid(at, rim, 5);
  return [];
}

const PAINTERS = { arrow, path, line, point, plane, box, face, corner, circle, handle };

/** @param {Canvas} canvas @param {Part} part @param {Pixel} heart */
export function paint(canvas, part, heart) {
  const anchors = PAINTERS[part.kind](canvas, part, heart);
  if (!part.label) return;
  const weight = part.weight ?? "plain";
  const vector = part.kind === "point" || (part.kind === "arrow" && !part.middle);
  const small = weight === "faint" || part.kind === "circle";
  canvas.labels.push({
    name: part.name,
    text: part.label,
    role: part.role,
    size: canvas.sheet.type * (small ? 0.95 : vector ? 1.25 : 1.1),
    rank: { bold: 0, plain: 2, band: 1, thin: 4, faint: 8 }[weight] + (vector ? 0 : 1),
    worth: small ? 14 : ["bold", "band"].includes(weight) ? Infinity : 60,
    anchors,
  });
}
