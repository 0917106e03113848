// Arithmetic on points of the scene and of the screen.

/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

/** a + share·b. @param {number[]} a @param {number[]} b */
export const plus = (a, b, share = 1) => a.map((x, k) => x + share * b[k]);

/** @param {number[]} a @param {number[]} b */
export const minus = (a, b) => plus(a, b, -1);

/** @param {number[]} a @param {number} factor */
export const times = (a, factor) => a.map((x) => x * factor);

/** @param {number[]} a @param {number[]} b @param {number} share */
export const mix = (a, b, share) => a.map((x, k) => x + (b[k] - x) * share);

/** @param {number[]} a */
export const length = (a) => Math.hypot(...a);

/** Zero stays zero. @param {number[]} a */
export const unit = (a) => times(a, 1 / (length(a) || 1));

/** @param {number[]} a @param {number[]} b */
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** @param {number[][]} points */
export const middle = (points) =>
  times(
    points.reduce((sum, point) => plus(sum, point)),
    1 / points.length,
  );

/** @param {number} x @param {number} low @param {number} high */
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/**
 * The shares of the way from a to b between which a segment lies in a box, if it ever does.
 * @param {number[]} a @param {number[]} b @param {number[]} low @param {number[]} high
 * @returns {[number, number] | null}
 */
export function inside(a, b, low, high) {
  let from = 0;
  let to = 1;
  for (let k = 0; k < a.length; k++) {
    const run = b[k] - a[k];
    if (run === 0 && (a[k] < low[k] || a[k] > high[k])) return null;
    if (run === 0) continue;
    from = Math.max(from, ((run > 0 ? low : high)[k] - a[k]) / run);
    to = Math.min(to, ((run > 0 ? high : low)[k] - a[k]) / run);
  }
  return from < to ? [from, to] : null;
}
