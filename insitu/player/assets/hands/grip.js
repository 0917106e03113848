// A handle in the hand: where it is, and the lattice point that stands for that.

import { clamp, dot, length, minus, plus, times } from "../picture/vectors.js";

/** @import { Ground, Handle, Pixel, Sheet, Vector } from "../picture/types.js" */

const PULL = 20; // pixels within which a span attracts

/** Whole numbers, or halves when zoomed in, or tens and tenths far from that. @param {number} unit */
function latticeFor(unit) {
  if (unit > 9 && unit <= 110) return 1;
  const power = 10 ** Math.floor(Math.log10(110 / unit));
  return Math.max(power * (5 * power * unit <= 110 ? 5 : 1), 1e-6);
}

export class Grip {
  /** @param {Handle} handle @param {Vector} at @param {Ground} ground @param {Sheet} sheet */
  constructor(handle, at, ground, sheet) {
    this.handle = handle;
    this.at = at;
    this.ground = ground;
    this.sheet = sheet;
    this.unit = length(this.#onScreen(ground.floor[0]));
    this.steps = handle.steps ?? [0, 1, 2].map(() => latticeFor(this.unit));
  }

  /** @param {Vector} direction */
  #onScreen(direction) {
    return minus(this.ground.project(plus(this.at, direction)), this.pixel);
  }

  get pixel() {
    return this.ground.project(this.at);
  }

  /** Goes as near to a pixel as it can, along its upright or along the floor. @param {Pixel} pixel @param {boolean} lifting */
  follow([x, y], lifting) {
    const { floor, upright } = this.ground;
    const wanted = [clamp(x, 8, this.sheet.width - 8), clamp(y, 8, this.sheet.height - 8)];
    const shift = minus(wanted, this.pixel);
    for (const direction of lifting && upright ? [upright] : floor) {
      // These are level or plumb on screen. One that is seen end on cannot be followed.
      const seen = this.#onScreen(direction);
      if (upright && length(seen) < this.unit / 8) continue;
      this.at = plus(this.at, direction, dot(shift, seen) / dot(seen, seen));
    }
  }

  /** By keyboard: on to the next lattice point that way. @param {Vector} direction */
  nudge(direction) {
    const before = this.fields;
    const stride = Math.abs(dot(direction.map(Math.abs), [...this.steps, 0]));
    const share = this.ground.upright ? this.steps[0] / 4 : stride;
    for (let k = 0; k < 12 && this.fields === before; k++)
      this.at = plus(this.at, direction, share);
  }

  /** Its foot on the span that attracts it, if that is near. */
  get landing() {
    const { span } = this.handle;
    if (!span) return null;
    const foot = span.reduce((sum, v) => plus(sum, times(v, dot(v, this.at))), [0, 0, 0]);
    const reach = Math.max(PULL / this.unit, this.steps[0] * 0.3);
    return length(minus(this.at, foot)) <= reach ? foot : null;
  }

  /** The drag, as the server's route takes it. */
  get fields() {
    const { landing, steps, handle } = this;
    const to = (landing ?? this.at)
      .slice(0, this.ground.upright ? 3 : 2)
      .map((x, k) => Number((Math.round(x / steps[k]) * steps[k]).toFixed(6)));
    const onto = landing ? `&onto=${handle.onto}` : "";
    return `drag=${encodeURIComponent(handle.target)}&to=${to}&by=${Number(steps[0].toFixed(6))}${onto}`;
  }
}
