// A pose as flat shapes and labels: its parts, and the axes, grid and scale round them.

import { AXES } from "./camera.js";
import { Canvas } from "./canvas.js";
import { place } from "./labels.js";
import { paint, rule } from "./parts.js";
import { dot, length, middle, plus, times } from "./vectors.js";

/** @import { Box, Memory } from "./labels.js" */
/** @import { Drawing, Pixel, Pose, Sheet, Shot, Vector } from "./types.js" */

const ORIGIN = [0, 0, 0];
const QUIET = { role: "quiet", opacity: 0.42 };

/** @param {Canvas} canvas @param {Vector} centre */
function graphPaper(canvas, centre) {
  const u = [canvas.sheet.width / canvas.unit, 0, 0];
  const v = [0, canvas.sheet.height / canvas.unit, 0];
  const corner = plus(centre, plus(u, v), -0.5);
  rule(canvas, "quiet", ORIGIN, corner, u, v);
  rule(canvas, "quiet", ORIGIN, corner, v, u);
}

/** @param {Canvas} canvas @param {string} text @param {number} k @param {Pixel} at @param {Pixel} towards */
function nameAxis(canvas, text, k, at, towards) {
  const size = canvas.sheet.type * 0.9;
  const anchors = [{ at, towards, cost: 0, gap: 0.15 }];
  canvas.labels.push({ name: `axis ${k}`, text, role: "quiet", size, rank: 7, worth: 14, anchors });
}

/** The axes through the origin. @param {Canvas} canvas @param {string[]} names */
function axes(canvas, names) {
  const { width, height, type } = canvas.sheet;
  const far = (length(canvas.project(ORIGIN)) + 3 * (width + height)) / canvas.unit;
  return names.map((name, k) => {
    const [a, b] = [-far, far].map((end) => canvas.project(times(AXES[k], end)));
    const ends = canvas.ink.visible(a, b, canvas.flat ? 0 : type * 1.6) ?? [];
    if (!ends.length) return ends;
    canvas.ink.stroke(QUIET, ends[0], ends[1], type * 0.09);
    canvas.ink.avoid(ends[0], ends[1], 3);
    if (name) nameAxis(canvas, name, k, ends[1], canvas.flat ? [k ? 1 : -1, k ? 1 : -1] : [1, -1]);
    return ends;
  });
}

/** The axes, shrunk into a corner. @param {Canvas} canvas @param {string[]} names */
function triad(canvas, names) {
  const { height, type } = canvas.sheet;
  const hub = [2.9 * type, height - 2.7 * type];
  return names.map((name, k) => {
    const towards = [dot(AXES[k], canvas.eye[0]), -dot(AXES[k], canvas.eye[1])];
    const tip = plus(hub, towards, 1.4 * type);
    canvas.ink.stroke(QUIET, hub, tip, type * 0.11);
    canvas.ink.avoid(hub, tip, 6);
    nameAxis(canvas, name, k, tip, towards);
    return [hub, tip];
  });
}

/** @param {Canvas} canvas */
function scaleNote(canvas) {
  const { width, height, type } = canvas.sheet;
  const step = String(Number(canvas.step.toPrecision(1)));
  const text = `grid ${step.replace(/e\+?(-?\d+)/, "×10<sup>$1</sup>").replace("-", "−")}`;
  const anchors = [{ at: [width - 2, height - type * 0.25], towards: [-1, -1], cost: 0, gap: 0.1 }];
  const size = type * 0.9;
  canvas.labels.push({ name: "grid", text, role: "quiet", size, rank: 6, worth: 30, anchors });
}

/**
 * `plain` draws whole axes in space, and `reserved` is where the tools lie over the picture.
 * @param {Pose} pose @param {Shot} shot @param {Sheet} sheet
 * @param {{ plain: boolean, reserved: Box[], memory: Memory }} options
 * @returns {Drawing}
 */
export function drawing(pose, shot, sheet, { plain, reserved, memory }) {
  const canvas = new Canvas(pose, sheet);
  if (canvas.flat) graphPaper(canvas, pose.framing.centre);
  const heart = middle(shot.subject.map(canvas.project));
  for (const part of pose.parts) paint(canvas, part, heart);
  paint(
    canvas,
    { kind: "point", name: "0", points: [ORIGIN], role: "quiet", weight: "thin" },
    heart,
  );
  const ends = (canvas.flat || plain ? axes : triad)(canvas, shot.axes);
  if (canvas.gridded) scaleNote(canvas);
  const labels = place(canvas.labels, canvas.ink.obstacles, reserved, sheet, memory);
  const places = Object.fromEntries([
    ...pose.parts.map(({ name, points }) => [name, points.map(canvas.project)]),
    ...ends.map((points, k) => [`axis ${k}`, points]),
  ]);
  return { shapes: canvas.ink.layers(), labels, places };
}
