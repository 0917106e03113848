// From where a scene is seen, and how much of it.

import { clamp, dot, length, middle, minus, plus, times } from "./vectors.js";

/** @import { Camera, Framing, Part, Pixel, Pose, Sheet, Shot, Vector } from "./types.js" */

export const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SUBJECT = 0.56; // the least share of the shorter side that a frame's subject spans

/**
 * The directions right, up and towards the viewer. They are right-handed, so nothing is mirrored.
 * @param {Camera | null} camera
 */
export function eyeOf(camera) {
  if (!camera) return AXES;
  const { basis, turn, tilt } = camera;
  const right = plus(times(basis[0], Math.cos(turn)), basis[1], -Math.sin(turn));
  const away = plus(times(basis[0], Math.sin(turn)), basis[1], Math.cos(turn));
  return [
    right,
    plus(times(away, Math.sin(tilt)), basis[2], Math.cos(tilt)),
    plus(times(away, -Math.cos(tilt)), basis[2], Math.sin(tilt)),
  ];
}

/** @param {Pose} pose @param {Sheet} sheet @returns {(point: Vector) => Pixel} */
export function projection({ camera, framing }, { width, height }) {
  const [right, up] = eyeOf(camera);
  return (point) => {
    const offset = times(minus(point, framing.centre), framing.unit);
    return [width / 2 + dot(offset, right), height / 2 - dot(offset, up)];
  };
}

/** @param {number[][]} points */
const diameter = (points) =>
  Math.max(...points.flatMap((a) => points.map((b) => length(minus(a, b)))));

/**
 * All of a shot, with its planes, unless that leaves its subject small: then the edges give way.
 * @param {Shot} shot @param {Part[]} parts @param {Camera | null} camera @param {Sheet} sheet
 * @returns {Framing}
 */
export function frame(shot, parts, camera, { width, height, type }) {
  const eye = eyeOf(camera);
  const sides = [width, height];
  const about = middle(shot.subject);
  /** Each point on screen, with the room that its label needs. @param {Vector[]} points @param {number[]} ems */
  const seen = (points, ems) =>
    points.map((point) => ({
      at: [0, 1].map((k) => dot(minus(point, about), eye[k])),
      room: ems.map((em, k) => Math.min(em * type, sides[k] / 7)),
    }));
  const flats = parts.filter(
    ({ kind, layer }) => camera && !layer && ["plane", "line", "box"].includes(kind),
  );
  const subject = seen(shot.subject, [3.2, 2.2]);
  const near = (/** @type {Vector} */ at) =>
    length(minus(at, about)) < 1.6 * diameter(shot.subject);
  const handles = parts.flatMap(({ handle, points }) => (handle ? points.filter(near) : []));
  const focus = [...subject, ...seen([...shot.focus, ...handles], [2.2, 1.9])];
  const rims = flats.flatMap(({ kind, points }) => points.slice(kind === "plane" ? 1 : 0));
  const whole = [...focus, ...seen(rims, [0.3, 1.5])];

  /** The largest scale at which they all fit. @param {typeof whole} points */
  const fitting = (points) => {
    let most = Infinity;
    for (const a of points) {
      for (const b of points) {
        for (const k of [0, 1]) {
          const apart = a.at[k] - b.at[k];
          if (apart > 0) most = Math.min(most, (sides[k] - a.room[k] - b.room[k]) / apart);
        }
      }
    }
    return most;
  };
  // A subject that the user has turned end on is not blown up.
  const span = Math.max(diameter(subject.map(({ at }) => at)), diameter(shot.subject) * 0.4);
  const needed = (SUBJECT * Math.min(width, height)) / span;
  const unit = Math.min(Math.max(fitting(whole), needed), fitting(subject));

  const [x, y] = [0, 1].map((k) => {
    /** Where the centre can be, with them all in view. @param {typeof whole} points */
    const range = (points) => [
      Math.max(...points.map(({ at, room }) => at[k] - (sides[k] / 2 - room[k]) / unit)),
      Math.min(...points.map(({ at, room }) => at[k] + (sides[k] / 2 - room[k]) / unit)),
    ];
    const [first, ...rest] = [whole, focus, subject].map(range);
    return rest.reduce(
      (centre, ends) => clamp(centre, Math.min(...ends), Math.max(...ends)),
      (first[0] + first[1]) / 2,
    );
  });
  return { unit, centre: plus(plus(about, eye[0], x), eye[1], y) };
}
