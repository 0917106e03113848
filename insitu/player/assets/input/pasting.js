// The paste boxes. Ctrl+Enter reads them, and a paste that is too long is stopped, since it would
// freeze the box and then close the connection.

import "../view/style.js";

/**
 * @type {{
 *   parentElement: HTMLElement,
 *   data: { megabytes: number, within: string },
 *   setTriggerValue: (event: string, value: object) => void,
 * } | null}
 */
let guard = null;

/** @param {NonNullable<typeof guard>} component */
export function render(component) {
  guard = component;
}

addEventListener(
  "keydown",
  ({ key, ctrlKey, metaKey, target }) => {
    if (!guard || key !== "Enter" || !(ctrlKey || metaKey)) return;
    const boxes = [...document.querySelectorAll(`${guard.data.within} textarea`)];
    if (!boxes.some((box) => box === target)) return;
    const texts = boxes.map((box) => /** @type {HTMLTextAreaElement} */ (box).value);
    guard.setTriggerValue("read", { texts, id: Math.random() });
  },
  true,
);

addEventListener(
  "paste",
  (event) => {
    const box = /** @type {HTMLTextAreaElement} */ (event.target);
    if (!guard || !box.closest?.(guard.data.within)) return;
    const { parentElement, data } = guard;
    const kept = box.value?.slice(0, box.selectionStart) + box.value?.slice(box.selectionEnd);
    const size = new Blob([kept || "", event.clipboardData?.getData("text") ?? ""]).size / 2 ** 20;
    parentElement.replaceChildren();
    if (size <= data.megabytes) return;
    event.preventDefault();
    event.stopPropagation();
    const message = Object.assign(document.createElement("p"), {
      className: "warning",
      role: "alert",
      textContent:
        `That paste would put ${Math.ceil(size)} MB in the box, which holds ${data.megabytes} MB. ` +
        "Save it as a file, and upload that under File.",
    });
    const sheet = Object.assign(document.createElement("div"), { className: "insitu" });
    sheet.classList.toggle("dark", Boolean(document.querySelector(".insitu.dark")));
    parentElement.appendChild(sheet).append(message);
  },
  true,
);
