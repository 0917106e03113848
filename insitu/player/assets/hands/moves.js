// Choosing one's own moves: an operation, and then its vectors. The server makes the move.

import { Rings } from "./rings.js";

/** @import { Picture } from "../picture/picture.js" */

export const PICK_HINT = "Tap a ring to pick it.";

export class Moves {
  /** The numbers of the vectors that have been tapped. @type {string[]} */
  #picked = [];

  /** @param {HTMLElement} root @param {Picture[]} pictures @param {(event: string, value: object) => void} send */
  constructor(root, pictures, send) {
    /** @param {string} selector */
    const all = (selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
    this.all = all;
    this.send = send;
    this.prompt = all(".prompt")[0];
    this.hint = all(".hint")[0];
    this.factor = all(".moves label")[0];
    this.operation = all("[data-operation]")[0];
    for (const button of all("[data-operation]")) {
      button.onclick = () => {
        this.operation = button;
        this.#ask([]);
      };
    }
    for (const element of all(".tableau [data-mark]")) {
      element.dataset.pick = String(Number(element.dataset.mark?.slice(2)) + 1);
    }
    for (const element of all("[data-pick]")) this.#wire(element);
    for (const picture of pictures) {
      new Rings(picture, (button, target) => {
        button.dataset.pick = target;
        this.#wire(button);
      });
    }
    for (const button of all("[data-do]")) {
      button.onclick = () => {
        this.#ask([]);
        if (button.dataset.do !== "hint") return this.#send(button.dataset.do, []);
        this.hint.hidden = false;
        this.prompt.hidden = true;
      };
    }
    this.#ask([]);
  }

  /** @param {HTMLElement} element */
  #wire(element) {
    element.onclick = () => {
      const { pick = "" } = element.dataset;
      const picked = this.#picked.includes(pick) ? [] : [...this.#picked, pick];
      const { prompts = "", operation, scales } = this.operation.dataset;
      if (picked.length < prompts.split("|").length) return this.#ask(picked);
      const factor = this.factor.querySelector("input")?.value ?? "";
      this.#send(operation, scales === "1" ? [...picked, factor] : picked);
      this.#ask([]);
    };
  }

  /** The id makes the same move twice a new event. @param {string | undefined} kind @param {string[]} fields */
  #send(kind, fields) {
    this.send("move", { kind, fields, id: Math.random() });
  }

  /** @param {string[]} picked */
  #ask(picked) {
    this.#picked = picked;
    const { prompts = "", scales } = this.operation.dataset;
    this.#say(prompts.split("|")[picked.length], false);
    this.factor.hidden = scales !== "1";
    for (const button of this.all("[data-operation]"))
      button.ariaPressed = String(button === this.operation);
    for (const element of this.all("[data-pick]")) {
      const chosen = picked.includes(element.dataset.pick ?? "");
      element.classList.toggle("picked", chosen);
      if (element.matches("button")) element.ariaPressed = String(chosen);
    }
  }

  /** @param {string} text @param {boolean} refused */
  #say(text, refused) {
    this.prompt.textContent = text;
    this.prompt.classList.toggle("residual-ink", refused);
    this.prompt.hidden = false;
    this.hint.hidden = true;
  }

  /** @param {{ refusal?: string }} live */
  update({ refusal }) {
    if (refusal) this.#say(refusal, true);
  }
}
