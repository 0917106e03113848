// The buttons that lie over a picture's corner, and its menu.

/**
 * @typedef {object} Tool
 * @property {string} text
 * @property {() => void} act
 * @property {string} [title]
 * @property {boolean} [rare] it goes in the menu
 * @property {() => boolean} [pressed]
 * @property {() => boolean} [shown]
 */

/** Returns a function that brings the buttons up to date. @param {HTMLElement} bar @param {Tool[]} tools */
export function toolbar(bar, tools) {
  const menu = Object.assign(document.createElement("details"), { className: "menu" });
  const list = document.createElement("div");
  menu.append(Object.assign(document.createElement("summary"), { textContent: "View" }), list);
  const buttons = tools.map(({ text, title = "", act, rare }) => {
    const button = document.createElement("button");
    (rare ? list : bar).append(Object.assign(button, { textContent: text, title, onclick: act }));
    return button;
  });
  bar.append(menu);
  return () => {
    for (const [k, { pressed, shown }] of tools.entries()) {
      const state = pressed ? String(pressed()) : null;
      if (buttons[k].ariaPressed !== state) buttons[k].ariaPressed = state;
      buttons[k].toggleAttribute("hidden", shown ? !shown() : false);
    }
  };
}

/** Any menu closes at Escape, or at a click outside it. @param {Event} event */
function closeMenus(event) {
  if (event instanceof KeyboardEvent && event.key !== "Escape") return;
  for (const menu of document.querySelectorAll(".insitu .menu[open]")) {
    const within = event.target instanceof Node && menu.contains(event.target);
    if (within && event instanceof KeyboardEvent) menu.querySelector("summary")?.focus();
    if (!within || event instanceof KeyboardEvent) menu.removeAttribute("open");
  }
}
addEventListener("pointerdown", closeMenus, true);
addEventListener("keydown", closeMenus, true);
