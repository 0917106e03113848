// The buttons that stand on a picture for its handles.

/** @import { Picture } from "../picture/picture.js" */
/** @import { Ground, Pixel, Sheet } from "../picture/types.js" */

export class Rings {
  /** By target. @type {Map<string, HTMLButtonElement>} */
  buttons = new Map();
  /** The one in the user's hand, which the drawing does not move. @type {string | null} */
  taken = null;
  /** @type {{ ground: Ground, sheet: Sheet } | null} */
  drawn = null;

  /** @param {Picture} picture @param {(button: HTMLButtonElement, target: string, rings: Rings) => void} wire */
  constructor(picture, wire) {
    this.picture = picture;
    this.wire = wire;
    this.layer = Object.assign(document.createElement("div"), { className: "rings" });
    picture.plot.after(this.layer);
    picture.onDrawn = (ground, sheet) => this.#place(ground, sheet);
  }

  /** @param {string} target */
  find(target) {
    return this.drawn?.ground.handles.find(({ handle }) => handle.target === target);
  }

  /** @param {HTMLElement} button @param {Pixel} pixel */
  put(button, [x, y]) {
    button.style.translate = `${x}px ${y}px`;
    button.classList.toggle("leftward", x > (this.drawn?.sheet.width ?? 0) / 2);
  }

  /** @param {Ground} ground @param {Sheet} sheet */
  #place(ground, sheet) {
    this.drawn = { ground, sheet };
    const shown = new Set([this.taken]);
    for (const { handle, at, role } of ground.handles) {
      const { target } = handle;
      const button = this.buttons.get(target) ?? this.#add(target, role);
      const [x, y] = ground.project(at);
      button.ariaLabel = handle.name;
      button.dataset.value = handle.text;
      if (target !== this.taken) this.put(button, [x, y]);
      if (x >= 0 && y >= 0 && x <= sheet.width && y <= sheet.height) shown.add(target);
    }
    for (const [target, button] of this.buttons) button.hidden = !shown.has(target);
  }

  /** @param {string} target @param {string} role */
  #add(target, role) {
    const button = Object.assign(document.createElement("button"), {
      className: `ring ${role}-ink`,
    });
    this.buttons.set(target, button);
    this.layer.append(button);
    this.wire(button, target, this);
    return button;
  }
}
