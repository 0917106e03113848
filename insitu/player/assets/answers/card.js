// Practice's card (see topics/practice/card.py). The server marks; what is typed stays here.

import "../view/style.js";
import { recall, remember } from "../storage/storage.js";
import { Cells } from "./cells.js";
import { keypad } from "./keypad.js";

/** @import { Cell } from "./cells.js" */
/** @typedef {{ id: string, html: string, feedback: string, tone: string, invalid: number[], marks?: string[], subject?: string }} Data */
/** @typedef {(event: string, value: object) => void} Send */

class Card {
  id = "";
  /** @type {Send} */
  send = () => {};
  /** @type {Cells | undefined} */
  cells;
  /** Whether the student is working in the card, which then keeps the focus and stays in view. */
  engaged = false;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.root = parent.appendChild(document.createElement("div"));
    this.root.className = "insitu card";
    // One live region for every question: a new one would not be read aloud.
    this.said = Object.assign(document.createElement("div"), { role: "status" });
    this.root.onclick = ({ target }) => {
      const { dataset } = /** @type {HTMLElement} */ (target).closest("button") ?? {};
      if (dataset?.option) this.act("check", [dataset.option]);
      else if (dataset?.do) this.act(dataset.do);
    };
    this.root.onchange = ({ target }) => {
      if (target instanceof HTMLSelectElement) this.act(`kind ${target.value}`);
    };
    // A button leaves the caret in its cell.
    this.root.onmousedown = (event) => {
      const pressed = /** @type {HTMLElement} */ (event.target).closest("button");
      if (pressed && this.cells) event.preventDefault();
    };
    // A held Enter would run through the answer and the next question.
    this.root.addEventListener(
      "keydown",
      (event) => {
        if (event.key !== "Enter" || !event.repeat) return;
        event.preventDefault();
        event.stopPropagation();
      },
      true,
    );
  }

  /** The id makes the same press twice a new event. @param {string} what */
  act(what, cells = this.cells?.values ?? []) {
    this.engaged = true;
    this.send("act", { do: what, cells, card: this.id, id: Math.random() });
  }

  /** @param {Data} data */
  build({ id, html }) {
    this.id = id;
    this.engaged ||= this.root.contains(document.activeElement);
    for (const child of [...this.root.children]) if (child !== this.said) child.remove();
    const fresh = Object.assign(document.createElement("template"), { innerHTML: html }).content;
    const footer = /** @type {HTMLElement} */ (fresh.querySelector("footer"));
    if (!this.said.isConnected) this.root.append(this.said);
    this.root.append(footer);
    this.said.before(fresh);
    const inputs = /** @type {Cell[]} */ ([...this.root.querySelectorAll("input, textarea")]);
    this.cells = inputs.length ? new Cells(inputs, () => this.act("check")) : undefined;
    const keys = footer.querySelector(".keys");
    if (keys && this.cells) keypad(keys, this.cells, () => this.reveal());
    const first = inputs[0] ?? footer.querySelector(".main") ?? this.root.querySelector(".ask");
    first.tabIndex = first.matches(".ask") ? -1 : 0;
    if (!first.matches(".ask")) first.setAttribute("aria-describedby", "practice-question");
    if (!this.engaged) return;
    first.focus({ preventScroll: true });
    if (innerWidth <= 640) this.root.scrollIntoView(); // the toolbar makes way for the picture
  }

  /** @param {Data} data */
  update(data) {
    const isNew = data.id !== this.id;
    const isNews = this.engaged || this.feedback !== data.feedback || isNew;
    if (isNew) this.build(data);
    this.said.className = `said-of ${data.tone}-ink`;
    if (isNews) this.said.innerHTML = data.feedback;
    this.feedback = data.feedback;
    const cells = this.root.querySelectorAll("input, textarea, [data-option]");
    // Marks are of the text that was checked, which a rerun must not pin on newer text.
    for (const [k, cell] of isNews ? cells.entries() : []) {
      cell.classList.toggle("doubted", data.invalid.includes(k));
      cell.setAttribute("data-standing", data.marks?.[k] ?? "");
      if (!cell.matches("button")) cell.ariaInvalid = String(data.invalid.includes(k));
    }
    if (isNew && data.subject) this.keepDraft(`insitu-draft/${data.subject}`);
    for (const box of this.root.querySelectorAll(".scrolls")) {
      if (box.scrollWidth > box.clientWidth + 1) box.setAttribute("tabindex", "0");
    }
    if (this.engaged) {
      this.cells?.revisit(data.invalid);
      this.reveal();
    }
    this.engaged = false;
  }

  /** Unchecked work outlasts another problem, another page and a reload. @param {string} key */
  keepDraft(key) {
    const { cells } = this;
    if (!cells) return;
    const draft = recall("sessionStorage", key);
    if (draft !== null) cells.fill(draft.split("\f"));
    cells.onChange = () => remember("sessionStorage", key, cells.values.join("\f"));
  }

  /** The numbers and the keys are on screen together. */
  reveal() {
    this.root.scrollIntoView({ block: "nearest" });
  }
}

/** @type {WeakMap<HTMLElement, Card>} */
const cards = new WeakMap();

/** @param {{ parentElement: HTMLElement, data: Data, setTriggerValue: Send }} component */
export function render({ parentElement, data, setTriggerValue }) {
  if (!parentElement.isConnected) return;
  const card = cards.get(parentElement) ?? new Card(parentElement);
  cards.set(parentElement, card);
  card.send = setTriggerValue;
  const ink = getComputedStyle(parentElement).color.match(/[\d.]+/g) ?? [];
  card.root.classList.toggle("dark", Number(ink[1]) > 127);
  card.update(data);
}
