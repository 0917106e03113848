// Collects what is drawn into one shape for each colour, since a redraw costs by the shape.

import { inside, length, minus, mix, plus, unit } from "./vectors.js";

/** @import { Pixel, Sheet } from "./types.js" */
/** @typedef {{ role: string, opacity: number }} Pen */
/** @typedef {{ a: Pixel, b: Pixel, cost: number }} Obstacle what a label would rather not cover */

export class Ink {
  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    /** @type {Map<string, Pen & { filled: boolean, path: string }>} */
    this.shapes = new Map();
    /** @type {Obstacle[]} */
    this.obstacles = [];
  }

  /** @param {Pen} pen @param {boolean} filled @param {Pixel[]} points */
  #add(pen, filled, points) {
    const key = `${pen.role} ${pen.opacity} ${filled}`;
    const shape = this.shapes.get(key) ?? { ...pen, filled, path: "" };
    const { width, height } = this.sheet;
    const shares = points.map(
      ([x, y]) => `${(x / width).toFixed(4)},${(1 - y / height).toFixed(4)}`,
    );
    shape.path += `M${shares.join("L")}${filled ? "Z" : ""}`;
    this.shapes.set(key, shape);
  }

  /** The part of a segment that is on the sheet. @param {Pixel} a @param {Pixel} b */
  visible(a, b, inset = -4) {
    const { width, height } = this.sheet;
    const shares = inside(a, b, [inset, inset], [width - inset, height - inset]);
    return shares?.map((share) => mix(a, b, share));
  }

  /** All turn the same way, so that those of one shape overlap and do not cancel. @param {Pen} pen @param {Pixel[]} points */
  polygon(pen, points) {
    const area = points.reduce((sum, [x, y], k) => {
      const [u, v] = points[(k + 1) % points.length];
      return sum + x * v - y * u;
    }, 0);
    this.#add(pen, true, area < 0 ? [...points].reverse() : points);
  }

  /** A fine line. @param {Pen} pen @param {Pixel} a @param {Pixel} b */
  hair(pen, a, b) {
    const ends = this.visible(a, b);
    if (ends) this.#add(pen, false, ends);
  }

  /** @param {Pen} pen @param {Pixel} a @param {Pixel} b @param {number} width @param {number[]} [dashes] on, off */
  stroke(pen, a, b, width, dashes) {
    const ends = this.visible(a, b);
    if (!ends) return;
    const run = minus(ends[1], ends[0]);
    const [along, total] = [unit(run), length(run)];
    const side = [(-along[1] * width) / 2, (along[0] * width) / 2];
    const [on, off] = dashes ?? [total, 1];
    for (let at = 0; at < total; at += on + off) {
      const [p, q] = [at, Math.min(at + on, total)].map((far) => plus(ends[0], along, far));
      this.polygon(pen, [plus(p, side), plus(q, side), minus(q, side), minus(p, side)]);
    }
  }

  /** @param {Pixel} a @param {Pixel} b @param {number} cost */
  avoid(a, b, cost) {
    const ends = this.visible(a, b);
    if (ends) this.obstacles.push({ a: ends[0], b: ends[1], cost });
  }

  /** The faintest lie lowest. */
  layers() {
    return [...this.shapes.values()]
      .sort((a, b) => a.opacity - b.opacity)
      .map(({ filled, ...shape }) => ({
        ...shape,
        line: filled ? 0 : this.sheet.type / (shape.opacity < 1 ? 16 : 10),
      }));
  }
}
