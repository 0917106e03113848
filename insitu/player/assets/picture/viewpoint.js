// What the user has done to a picture's camera. It outlives a step, a rerun and a change of page.

import { AXES, eyeOf, frame } from "./camera.js";
import { clamp, plus } from "./vectors.js";

/** @import { Framing, Part, Pose, Sheet, Shot } from "./types.js" */

const PLAIN = { basis: AXES, turn: -2.05, tilt: 0.4 }; // the first axis comes out to the left

export class Viewpoint {
  /** @param {string[]} hidden the layers that start switched off */
  constructor(hidden) {
    this.hidden = new Set(hidden);
    this.plain = false;
    this.second = false;
    /** @type {{ turn: number, tilt: number } | null} */
    this.angles = null;
    /** Until the user zooms or pans, the framing follows the step. @type {Framing | null} */
    this.framing = null;
  }

  get moved() {
    return Boolean(this.angles || this.framing);
  }

  reset() {
    this.angles = null;
    this.framing = null;
  }

  /** @param {Shot} shot @param {Part[]} all @param {Sheet} sheet @returns {Pose} */
  pose(shot, all, sheet) {
    const parts = all.filter(({ layer }) => !layer || !this.hidden.has(layer));
    const home = this.plain && shot.axes.length ? PLAIN : shot.camera;
    const camera = shot.camera && home && { ...home, ...this.angles };
    return { parts, camera, framing: this.framing ?? frame(shot, parts, camera, sheet) };
  }

  /** Turns a picture in space, and moves a flat one. @param {Pose} pose @param {number} dx @param {number} dy */
  drag({ camera, framing }, dx, dy) {
    if (camera) {
      const { turn, tilt } = this.angles ?? camera;
      this.angles = { turn: turn + dx / 130, tilt: clamp(tilt + dy / 130, -1.55, 1.55) };
    } else {
      const { centre, unit } = this.framing ?? framing;
      this.framing = { unit, centre: plus(centre, [-dx, dy, 0], 1 / unit) };
    }
  }

  /** The point at `offset` pixels from the middle stays put. @param {Pose} pose @param {number} factor */
  zoom({ camera, framing }, factor, offset = [0, 0]) {
    const { centre, unit } = this.framing ?? framing;
    const [right, up] = eyeOf(camera);
    const next = clamp(unit * factor, 1e-120, 1e120);
    const shift = 1 / unit - 1 / next;
    this.framing = {
      unit: next,
      centre: plus(plus(centre, right, offset[0] * shift), up, -offset[1] * shift),
    };
  }
}

/** @type {Map<string, Viewpoint>} */
const kept = new Map();

/** @param {string} key @param {string[]} hidden */
export function viewpointFor(key, hidden) {
  const viewpoint = kept.get(key) ?? new Viewpoint(hidden);
  kept.set(key, viewpoint);
  return viewpoint;
}
