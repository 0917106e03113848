// What a picture's handles stand on, and the ways in which they can move.

import { eyeOf, projection } from "./camera.js";
import { cross } from "./vectors.js";

/** @import { Chart, Ground, Pose, Sheet } from "./types.js" */

const FLAT = [
  [1, 0, 0],
  [0, 1, 0],
];

/** @param {Pose} pose @param {Sheet} sheet @returns {Ground} */
export function sceneGround(pose, sheet) {
  const upright = pose.camera?.basis[2] ?? null;
  const [right] = eyeOf(pose.camera);
  return {
    project: projection(pose, sheet),
    floor: upright ? [right, cross(upright, right)] : FLAT,
    upright,
    handles: pose.parts.flatMap(({ handle, points: [at], role }) =>
      handle ? [{ handle, at, role }] : [],
    ),
  };
}

/** @param {Chart} chart @param {Sheet} sheet @returns {Ground} */
export function chartGround({ layout: { xaxis, yaxis, margin }, handles = [] }, { width, height }) {
  /** @param {number} x @param {number[]} range @param {number} from @param {number} to */
  const along = (x, [low, high], from, to) => from + ((x - low) / (high - low)) * (to - from);
  return {
    project: ([x, y]) => [
      along(x, xaxis.range, margin.l, width - margin.r),
      along(y, yaxis.range, height - margin.b, margin.t),
    ],
    floor: FLAT,
    upright: null,
    handles: handles.map(([at, handle]) => ({ handle, at: [...at, 0], role: "ink" })),
  };
}
