// Places labels so that none touches another or an edge. The least important give way.

import { clamp, inside } from "./vectors.js";

/** @import { Obstacle } from "./ink.js" */
/** @import { Pixel, Sheet } from "./types.js" */
/**
 * @typedef {{ at: Pixel, towards: Pixel, cost: number, gap?: number }} Anchor
 * @typedef {object} Label
 * @property {string} name
 * @property {string} text with Plotly's tags for subscripts
 * @property {string} role
 * @property {number} size in pixels
 * @property {number} rank the lowest is placed first
 * @property {number} worth the cost above which it is left out
 * @property {Anchor[]} anchors
 * @typedef {{ x: number, y: number, w: number, h: number }} Box its centre, and half its sides
 * @typedef {{ chosen: Map<string, number>, stick: number }} Memory `stick` favours the last place
 */

const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6];
const RINGS = [0, 0.8, 1.8];
const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
/** @type {Map<string, number[]>} */
const measured = new Map();
document.fonts.addEventListener("loadingdone", () => measured.clear());

/** Half the width and half the height of a line of text, in ems. @param {string} text @param {string} font */
function extent(text, font) {
  const known = measured.get(font + text);
  if (known) return known;
  ruler.font = `100px ${font}`;
  const pieces = text.replace(/&\w+;/g, "M").split(/<\/?su[bp]>/);
  const width = pieces.reduce(
    (sum, piece, k) => sum + ruler.measureText(piece).width * (k % 2 ? 0.7 : 1),
    0,
  );
  const { fontBoundingBoxAscent: above, fontBoundingBoxDescent: below } = ruler.measureText("x");
  // Plotly puts the baseline 0.25 em under the centre, and a subscript 0.21 em under that.
  const found = [width / 200, Math.max(above / 100 - 0.25, 0.46 + below * 0.007)];
  measured.set(font + text, found);
  return found;
}

/** @param {Label} label @param {number} index @param {number[]} half */
function candidate({ anchors, size }, index, [w, h]) {
  const turn = TURNS[index % TURNS.length];
  const row = Math.floor(index / TURNS.length);
  const anchor = anchors[row % anchors.length];
  const ring = RINGS[Math.floor(row / anchors.length)];
  const angle = Math.atan2(anchor.towards[1], anchor.towards[0]) + (turn * Math.PI) / 6;
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const gap = ((anchor.gap ?? 0.35) + ring) * size;
  return {
    x: anchor.at[0] + dx * gap + clamp(dx * 2, -1, 1) * w,
    y: anchor.at[1] + dy * gap + clamp(dy * 2, -1, 1) * size * 0.55,
    w,
    h,
    cost: anchor.cost + Math.abs(turn) * 0.6 + ring * 16,
  };
}

/** @param {Box} box @param {number} size @param {Obstacle[]} obstacles */
function covered({ x, y, w }, size, obstacles) {
  const low = [x - w - 2, y - size * 0.55];
  const high = [x + w + 2, y + size * 0.55];
  return obstacles.reduce((sum, { a, b, cost }) => sum + (inside(a, b, low, high) ? cost : 0), 0);
}

/**
 * @param {Label[]} labels @param {Obstacle[]} obstacles @param {Box[]} reserved
 * @param {Sheet} sheet @param {Memory} memory
 * @returns {(Label & Box)[]}
 */
export function place(labels, obstacles, reserved, { width, height, font }, { chosen, stick }) {
  const taken = [...reserved];
  /** @param {Box} box */
  const free = ({ x, y, w, h }) =>
    Math.abs(x - width / 2) + w < width / 2 - 3 &&
    Math.abs(y - height / 2) + h < height / 2 &&
    taken.every((o) => Math.abs(x - o.x) > w + o.w + 6 || Math.abs(y - o.y) > h + o.h);
  const placed = [];
  for (const label of [...labels].sort((a, b) => a.rank - b.rank)) {
    const half = extent(label.text, font).map((em) => em * label.size);
    const count = label.anchors.length * TURNS.length * (label.worth < Infinity ? 2 : RINGS.length);
    const last = chosen.get(label.name) ?? count;
    let best = { index: count, cost: label.worth };
    for (let k = last < count ? -1 : 0; k < count; k++) {
      const index = k < 0 ? last : k;
      const box = candidate(label, index, half);
      const base = box.cost - (k < 0 ? stick : 0);
      if (base >= best.cost || !free(box)) continue;
      const cost = base + covered(box, label.size, obstacles);
      if (cost < best.cost) best = { index, cost };
      if (best.cost <= 0) break;
    }
    chosen.set(label.name, best.index);
    if (best.index === count) continue;
    const box = candidate(label, best.index, half);
    taken.push(box);
    placed.push({ ...label, ...box });
  }
  return placed;
}
