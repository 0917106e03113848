// One drawing in the making: its projection, its ink, and the labels that it asks for.

import { eyeOf, projection } from "./camera.js";
import { Ink } from "./ink.js";
import { cross, dot, inside, length, minus, mix } from "./vectors.js";

/** @import { Label } from "./labels.js" */
/** @import { Part, Pose, Sheet, Vector } from "./types.js" */

/** The spacing of grids: 1, 2 or 5 times a power of ten. Whole units are kept as long as they can be. @param {number} unit @param {number} type */
function spacing(unit, type) {
  const least = ((unit > 12 * type ? 4.2 : 2) * type) / unit;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((k) => k * power >= least) ?? 10);
}

/**
 * A point's place across a plane, from 0 to 1 each way, and its depth behind it.
 * @param {Part} plane @param {Vector} toward @returns {((point: Vector) => number[])[]}
 */
function screenOf({ points: [, corner, next, , last] }, toward) {
  const [u, v] = [minus(next, corner), minus(last, corner)];
  const volume = dot(cross(u, v), toward);
  if (!volume) return [];
  const duals = [cross(v, toward), cross(toward, u), cross(v, u)];
  const sizes = [volume, volume, volume * length(u)];
  return [(point) => duals.map((dual, k) => dot(minus(point, corner), dual) / sizes[k])];
}

export class Canvas {
  /** @param {Pose} pose @param {Sheet} sheet */
  constructor(pose, sheet) {
    this.sheet = sheet;
    this.flat = !pose.camera;
    this.eye = eyeOf(pose.camera);
    this.unit = pose.framing.unit;
    this.project = projection(pose, sheet);
    this.step = spacing(this.unit, sheet.type);
    this.gridded = false;
    this.ink = new Ink(sheet);
    /** @type {Label[]} */
    this.labels = [];
    this.handled = pose.parts
      .filter(({ handle }) => handle)
      .map(({ points }) => this.project(points[0]));
    this.screens = pose.parts
      .filter((part) => pose.camera && part.kind === "plane" && part.weight !== "faint")
      .flatMap((plane) => screenOf(plane, this.eye[2]));
  }

  /** A segment on screen, cut where it passes behind a plane. @param {Vector} a @param {Vector} b */
  pieces(a, b) {
    const behind = this.screens
      .map((screen) => inside(screen(a), screen(b), [0, 0, 1e-4], [1, 1, Infinity]))
      .filter((shares) => shares !== null);
    const cuts = [0, ...behind.flat(), 1].sort((s, t) => s - t);
    return cuts.slice(1).flatMap((to, k) => {
      const from = cuts[k];
      if (to === from) return [];
      const hidden = behind.some(([s, t]) => s <= from && to <= t);
      return [{ a: this.project(mix(a, b, from)), b: this.project(mix(a, b, to)), hidden }];
    });
  }

  /** @param {number[]} pixel */
  holds([x, y], inset = 0) {
    const { width, height } = this.sheet;
    return x >= inset && y >= inset && x <= width - inset && y <= height - inset;
  }
}
