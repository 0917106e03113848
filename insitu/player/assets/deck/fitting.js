// Measures a deck's stages and sizes them for the back row, once for all of its steps, so that a
// step moves nothing and measures nothing.

import { bestChoice } from "./arrangements.js";
import { all, one } from "./types.js";

/** @import { Box, Choice, Form } from "./arrangements.js" */
/** @import { Frame } from "./types.js" */
/** @typedef {{ largest: number, text: number, alone: boolean }} Wish `text` is the user's scale, and `alone` leaves the picture out */

const SMALLEST = 16;
const PHONE = { smallest: 14, largest: 18, shares: [0.32, 0.48] }; // of the screen's height, for the tableau
const PROBED = 5; // of the longest lines of each kind

/** What is seen of some HTML while numbers are exact. @param {string} html */
const length = (html) => html.replace(/<span class="d">[^<]*|<[^>]*>/g, "").length;

/** @param {Element} element */
export const isPhone = (element) => getComputedStyle(element).getPropertyValue("--phone") === "1";

/** @param {HTMLElement} element @param {Frame[]} frames */
function versions(element, frames) {
  return [...new Set(frames.map((frame) => frame[element.dataset.slot ?? ""]))];
}

/** Lays every version in the slot at once, to be measured. @param {HTMLElement} slot @param {string[]} htmls @param {string} look */
function stack(slot, htmls, look = "") {
  const layers = htmls.map((html) => `<div class="${look}">${html}</div>`);
  slot.innerHTML = `<div class="versions">${layers.join("")}</div>`;
}

/** Makes the sentence's box as tall as its longest sentences need. @param {HTMLElement} said @param {Frame[]} frames */
function fitSentence(said, frames) {
  said.style.minHeight = said.style.height = "";
  if (!said.offsetWidth) return;
  const probe = /** @type {HTMLElement} */ (said.cloneNode(true));
  probe.classList.add("probe");
  probe.style.width = `${said.offsetWidth}px`;
  const lines = all(probe, "[data-slot]").map((line) => ({ line, name: line.dataset.slot ?? "" }));
  // The longest in words, and the longest in formulas, which take more height for their length.
  const longest = ["sentence", "formula", "aside", "working"].flatMap((kind) => {
    const names = lines.map(({ name }) => name).filter((name) => name.includes(kind));
    const sized = frames.map((frame) => ({
      frame,
      size: length(names.map((name) => frame[name]).join("")),
    }));
    return sized.sort((a, b) => b.size - a.size).slice(0, PROBED);
  });
  const probes = [...new Set([frames[0], ...longest.map(({ frame }) => frame)])].map((frame, k) => {
    probe.classList.toggle("first", !k);
    for (const { line, name } of lines) line.innerHTML = frame[name];
    return /** @type {HTMLElement} */ (probe.cloneNode(true));
  });
  said.after(...probes);
  const height = Math.max(...probes.map((each) => each.getBoundingClientRect().height));
  for (const each of probes) each.remove();
  said.style.minHeight = said.style.height = `${Math.ceil(height)}px`;
}

/** @param {HTMLElement | null} element @returns {Box} */
function inEms(element) {
  const { width = 0, height = 0 } = element?.getBoundingClientRect() ?? {};
  return { w: (width * 1.015) / SMALLEST, h: (height * 1.015) / SMALLEST };
}

/** The forms that a stage's numbers can take. @param {HTMLElement} exhibit @param {Frame[]} frames */
function measure(exhibit, frames) {
  const [board, state] = [one(exhibit, ".board"), all(exhibit, ".beneath")[0] ?? null];
  exhibit.classList.remove("crowded");
  setType(exhibit, SMALLEST, SMALLEST);
  // x_p gains its fractions as the steps go on.
  for (const facts of all(exhibit, ".facts[data-slot]"))
    stack(facts, versions(facts, frames), "facts");
  const cells = all(board, "td[data-slot]");
  /** @type {[string, number][]} */
  const forms = [["stacked", 1]];
  // A column reads as well with −3/4 on one line, in half the height. A large one gains nothing.
  if (cells.length <= 150) {
    forms.push(["slashed", exhibit.closest(".columns") ? 0.85 : 0.8]);
    for (const cell of cells) {
      const entries = versions(cell, frames);
      cell.style.setProperty("--letters", `${Math.max(...entries.map(length))}`);
      stack(cell, entries); // that width is a guess, which a wide font outgrows
    }
  }
  const tableaux = forms.map(([name, merit]) => {
    board.dataset.form = name;
    return { name, merit, box: inEms(one(board, "table")) };
  });
  const ways = exhibit.closest(".columns") ? ["tall", "wide"] : ["wide", "tall"];
  const states = ways.map((name, k) => {
    if (state) state.dataset.form = name;
    return { name, merit: k ? 0.99 : 1, box: inEms(state) };
  });
  return { tableaux, states };
}

/** @param {HTMLElement} exhibit @param {number} size @param {number} stateSize */
function setType(exhibit, size, stateSize) {
  one(exhibit, ".board").style.fontSize = `${size}px`;
  for (const state of all(exhibit, ".beneath")) state.style.fontSize = `${stateSize}px`;
}

/** @param {HTMLElement} exhibit @param {{ tableaux: Form[], states: Form[] }} parts @param {Wish} wish */
function choose(exhibit, parts, { largest, text, alone }) {
  const room = { w: exhibit.clientWidth, h: exhibit.clientHeight };
  if (isPhone(exhibit)) {
    const states = [{ name: "tall", merit: 1, box: { w: 0, h: 0 } }];
    const alone = { ...parts, states, pictures: [] };
    const within = (/** @type {number} */ h) =>
      bestChoice({ w: room.w, h }, alone, PHONE.smallest, PHONE.largest);
    const choice = within(innerHeight * PHONE.shares[0]) ?? within(innerHeight * PHONE.shares[1]);
    return choice && { ...choice, stateSize: SMALLEST };
  }
  // The picture gives way before the numbers do, and the sooner the larger the user's text.
  const pictures = [
    { box: { w: Math.max(room.w * 0.32, 300), h: Math.max(room.h * 0.5, 250) }, merit: 1 },
    { box: { w: Math.max(room.w * 0.25, 235), h: 200 }, merit: text > 1 ? 0.99 : 0.82 },
  ];
  const smallest = Math.round(SMALLEST * Math.max(text, 1));
  const within = (/** @type {number} */ most) =>
    bestChoice(
      room,
      { ...parts, pictures: alone ? [] : pictures },
      Math.min(smallest, Math.floor(most)),
      most,
    );
  const choice = within(largest * Math.max(text, 1));
  return choice && text < 1 ? within(Math.max(choice.size * text, SMALLEST)) : choice;
}

/** With no `choice`, nothing fits, and each part scrolls. @param {HTMLElement} exhibit @param {Choice | null} choice @param {Wish} wish */
function arrange(exhibit, choice, { text }) {
  const [byColumns, phone] = [Boolean(exhibit.closest(".columns")), isPhone(exhibit)];
  const least = phone ? PHONE.smallest : SMALLEST * Math.max(text, 1);
  setType(exhibit, choice?.size ?? least, choice?.stateSize ?? Math.max(least, SMALLEST));
  exhibit.classList.toggle("crowded", !choice);
  exhibit.dataset.arranged = choice?.tracks.name ?? (byColumns ? "beside" : "under");
  one(exhibit, ".board").dataset.form = choice?.tableau ?? "stacked";
  for (const state of all(exhibit, ".beneath"))
    state.dataset.form = choice?.state ?? (byColumns || phone ? "tall" : "wide");
  const { columns = [], rows = [] } = choice?.tracks ?? {};
  const sized = (/** @type {number[]} */ tracks) =>
    tracks.map((x) => `${Math.ceil(x)}px`).join(" ") || " ";
  exhibit.style.setProperty("--columns", sized(columns));
  exhibit.style.setProperty("--rows", sized(rows));
}

/**
 * Returns the tableau's type size. It fills slots with other frames' HTML, which the caller undoes.
 * @param {HTMLElement} root @param {Frame[]} frames the steps, with no closing frame @param {Wish} wish
 */
export function fitStages(root, frames, wish) {
  const [stages, saids] = [all(root, ".stage"), all(root, ".said")];
  const phases = stages.map((stage) => stage.dataset.state);
  for (const stage of stages) stage.dataset.state = "step";
  root.classList.add("fitting");
  for (const said of saids) fitSentence(said, frames);
  const exhibits = all(root, ".exhibit").filter((exhibit) => one(exhibit, ".board").offsetParent);
  const parts = exhibits.map((exhibit) => measure(exhibit, frames));
  const sizes = exhibits.map((exhibit, k) => choose(exhibit, parts[k], wish)?.size ?? SMALLEST);
  // Two methods side by side are read as one, so neither is much the larger.
  const largest = (Math.min(...sizes) * 1.2) / wish.text;
  exhibits.forEach((exhibit, k) => {
    const shared =
      exhibits.length > 1 ? { ...wish, largest: Math.min(largest, wish.largest) } : wish;
    arrange(exhibit, choose(exhibit, parts[k], shared), wish);
  });
  root.classList.remove("fitting");
  for (const said of saids) said.style.height = "";
  stages.forEach((stage, k) => {
    stage.dataset.state = phases[k];
  });
  return Math.min(...sizes);
}

/** During a drag, a whole fitting would be too slow, and would move the picture under the pointer. @param {HTMLElement} root */
export function shrinkToFit(root) {
  for (const part of all(root, ".exhibit:not(.crowded) > :is(.board, .beneath)")) {
    const { clientWidth, scrollWidth } = part;
    if (scrollWidth > clientWidth + 1)
      part.style.fontSize = `${Math.floor((parseFloat(part.style.fontSize) * clientWidth) / scrollWidth)}px`;
  }
}

/** Gives a closing frame's box the largest type at which nothing in it scrolls. @param {HTMLElement} box @param {number} largest */
export function fitClosing(box, largest) {
  let [fits, spills] = [isPhone(box) ? 15 : SMALLEST, Math.floor(isPhone(box) ? 16 : largest) + 1];
  while (spills - fits > 1) {
    const size = Math.floor((fits + spills) / 2);
    box.style.fontSize = `${size}px`;
    if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1)
      spills = size;
    else fits = size;
  }
  box.style.fontSize = `${fits}px`;
}
