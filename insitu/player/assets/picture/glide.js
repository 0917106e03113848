// The way from one pose to the next.

import { eyeOf } from "./camera.js";
import { cross, dot, length, mix, plus, times, unit } from "./vectors.js";

/** @import { Camera, Part, Pose } from "./types.js" */
/** @typedef {{ from: Pose | null, forward: boolean, began: number }} Glide `from` is null in a new space */

const DURATION = 650;
const HEAD_START = 40; // so that the first drawing after a key has already moved

/** How far a glide has come, from 0 to 1. @param {Glide} glide */
export function progress({ began }) {
  const share = Math.min((performance.now() - began + HEAD_START) / DURATION, 1);
  return share < 1 ? share * (1 - share) * 0.5 + share * share * (2.5 - 1.5 * share) : 1;
}

/** Along the one rotation that takes the first eye to the second. @param {Camera} from @param {Camera} to @param {number} share @returns {Camera} */
function turning(from, to, share) {
  const [a, b] = [eyeOf(from), eyeOf(to)];
  const twist = a.map((v, k) => cross(v, b[k])).reduce((sum, v) => plus(sum, v));
  if (length(twist) < 1e-6) return to;
  const trace = a.reduce((sum, v, k) => sum + dot(v, b[k]), 0);
  const [axis, angle] = [unit(twist), Math.atan2(length(twist), trace - 1) * (share - 1)];
  const basis = to.basis.map((v) => {
    const along = times(axis, dot(axis, v));
    return plus(mix(along, v, Math.cos(angle)), cross(axis, v), Math.sin(angle));
  });
  return { ...to, basis };
}

/** @param {Glide} glide @param {Pose} to @param {number} share @returns {Pose} */
export function between({ from, forward }, to, share) {
  const old = from ?? to;
  // A zoom looks steady if the scale changes by equal factors, and the points keep pace with it.
  const ratio = old.framing.unit / to.framing.unit;
  const paced = Math.abs(ratio - 1) < 1e-6 ? share : (ratio ** share - 1) / (ratio - 1);
  /** @param {Part} part */
  const moved = (part) => {
    const twin = old.parts.find(({ name, kind }) => name === part.name && kind === part.kind);
    const start = (forward && part.start) || (part.follows && twin?.points);
    if (!start) return part;
    return { ...part, points: part.points.map((point, k) => mix(start[k], point, paced)) };
  };
  const camera = to.camera && old.camera ? turning(old.camera, to.camera, share) : to.camera;
  const centre = mix(old.framing.centre, to.framing.centre, paced);
  return {
    parts: to.parts.map(moved),
    camera,
    framing: { centre, unit: old.framing.unit / ratio ** share },
  };
}
