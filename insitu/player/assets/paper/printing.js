// Puts a paper in place of the page when the browser prints: by a button, by Ctrl+P or by its menu.

import "../view/style.js";
import { layOut } from "./layout.js";

// What the browser's menu prints of a paper that the server makes only on request.
const NOT_YET = JSON.stringify({
  html: "<p>For every step with its picture, cancel this and press the page’s own Print button.</p>",
  figures: [],
});

/** @type {{ owner: Element, paper: string | null, ask?: () => void } | null} */
let offered = null;
/** @type {string | null} */
let honoured = null; // the latest request, which a change of theme would repeat

// The pages stay until they are stale, since a phone says "afterprint" before it has read them.
const clear = () => document.querySelector("body > .paper")?.remove();

addEventListener("beforeprint", () => {
  clear();
  if (offered?.owner.isConnected) layOut(JSON.parse(offered.paper ?? NOT_YET));
});

addEventListener("keydown", (event) => {
  const wanted =
    (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "p";
  if (!wanted || !offered?.owner.isConnected || offered.paper) return;
  event.preventDefault();
  offered.ask?.();
});

/**
 * @param {{
 *   parentElement: Element,
 *   data: { paper: string | null, request: string | null },
 *   setTriggerValue: (event: string, value: boolean) => void,
 * }} component
 */
export function render({ parentElement, data: { paper, request }, setTriggerValue }) {
  if (!parentElement.isConnected) return;
  offered = { owner: parentElement, paper, ask: () => setTriggerValue("ask", true) };
  if (!request || request === honoured) return;
  honoured = request;
  document.fonts.ready.then(() => print());
}

/** @param {string} paper */
export function inHandout(paper) {
  offered = { owner: document.body, paper };
  const button = Object.assign(document.createElement("button"), {
    className: "print",
    textContent: "Print",
    title: "Print, or save as PDF",
    onclick: () => print(),
  });
  document.querySelector("main")?.prepend(button);
}
