// Lays a paper out at the width of a page. Nothing here may wait, since the printer does not.

import { drawing } from "../picture/drawing.js";
import { sketch } from "../picture/sketch.js";
import { Viewpoint } from "../picture/viewpoint.js";

/** @import { Scene } from "../picture/types.js" */

const TALLEST = 900; // pixels: what both A4 and Letter hold, under a heading
const SQUEEZE = 0.85; // the most that a formula shrinks to stay beside its picture
const BESIDE = 215; // pixels that a sentence needs beside a matrix

/** @param {Element} parent @param {string} selector */
const all = (parent, selector) =>
  /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/** From the scene's own camera, and with a note only where that changes. @param {HTMLElement} root @param {Scene[]} scenes */
function draw(root, scenes) {
  const figures = all(root, "figure");
  if (!figures.length) return;
  const { fontSize, fontFamily: font } = getComputedStyle(figures[0]);
  const widths = figures.map((figure) => figure.clientWidth);
  let said = "";
  for (const [k, figure] of figures.entries()) {
    const [index, frame] = String(figure.dataset.shot).split(" ").map(Number);
    const { shots, parts, hidden } = scenes[index];
    const shot = shots[frame];
    const sheet = { width: widths[k], height: widths[k] * 0.8, type: parseFloat(fontSize), font };
    const shown = shot.parts.map((part) => parts[part]).filter(({ handle }) => !handle);
    const pose = new Viewpoint(hidden).pose(shot, shown, sheet);
    const memory = { chosen: new Map(), stick: 0 };
    const svg = sketch(drawing(pose, shot, sheet, { plain: false, reserved: [], memory }), sheet);
    figure.innerHTML = svg + (shot.note === said ? "" : `<figcaption>${shot.note}</figcaption>`);
    figure.ariaLabel = shot.alt.replace(/<[^>]*>/g, "");
    said = shot.note;
  }
}

/** The room that a formula has, as a share of what it needs. @param {HTMLElement} formula */
const share = (formula) => (formula.parentElement?.clientWidth ?? 0) / formula.offsetWidth;

/** @param {HTMLElement} formula */
const leavesRoom = (formula) =>
  (formula.parentElement?.clientWidth ?? 0) - formula.offsetWidth > BESIDE;

/** Each stage measures all before it moves any, so that the page is laid out only a few times. @param {HTMLElement} root */
function arrange(root) {
  for (const formula of all(root, ".passage .formula").filter((each) => share(each) < SQUEEZE)) {
    const display = /** @type {HTMLElement} */ (formula.parentElement);
    formula.closest(".passage")?.classList.add("wide");
    if (display.classList.contains("under")) continue;
    // What comes before it, such as M_s, stays beside the picture.
    const earlier = [...display.children].slice(0, [...display.children].indexOf(formula));
    const beside = Object.assign(document.createElement("div"), { className: "display" });
    beside.append(...earlier);
    display.before(beside);
    display.classList.add("under");
  }
  // Beside the sentence stands an upright tableau, or else an M_s that the tableau has no room for.
  const upright = all(root, ".step:not(.wide) .formula:has(.by-col)");
  const crowded = all(root, ".step:not(.wide) .formula:has(+ .formula .by-row)").filter(
    (M_s) => M_s.offsetLeft === /** @type {HTMLElement} */ (M_s.nextElementSibling).offsetLeft,
  );
  for (const formula of [...upright, ...crowded].filter(leavesRoom)) {
    if (crowded.includes(formula)) formula.parentElement?.classList.add("under");
    formula.classList.add("floated");
    formula.closest(".words")?.prepend(formula);
  }
  // A formula beside it then breaks between its parts, and not inside one.
  for (const formula of all(root, ".floated ~ .display .formula:not(:has(table))")) {
    formula.innerHTML = formula.innerHTML.replaceAll("\u2003", "\u2003</span><span>");
    formula.classList.add("wraps");
  }
}

/** @param {HTMLElement} root */
function shrink(root) {
  const formulas = all(root, ".formula");
  for (const [k, part] of formulas.map(share).entries()) {
    if (part < SQUEEZE && !formulas[k].querySelector("table")) formulas[k].classList.add("wraps");
    else if (part < 1) formulas[k].style.fontSize = `${part * 0.97}em`;
  }
  // What is far taller than a page, such as a thousand unknowns, has to run on.
  const passages = all(root, ".passage");
  for (const [k, part] of passages.map((each) => TALLEST / each.offsetHeight).entries()) {
    if (part < 0.6) passages[k].classList.add("runs-on");
    else if (part < 1) passages[k].style.zoom = String(part);
  }
}

/** @param {{ html: string, figures: Scene[] }} paper */
export function layOut({ html, figures }) {
  const root = Object.assign(document.createElement("article"), {
    className: "insitu paper measuring",
    innerHTML: html,
  });
  document.body.append(root);
  draw(root, figures);
  arrange(root);
  shrink(root);
  root.classList.remove("measuring");
}
