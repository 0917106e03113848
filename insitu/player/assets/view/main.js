// Puts a view from the server, or from a handout's own data, on the page.

import "./style.js";
import { Deck } from "../deck/deck.js";
import { listenForKeys } from "../deck/keys.js";
import { exposeScrollers } from "../deck/scrolling.js";
import { all } from "../deck/types.js";
import { Dragging } from "../hands/dragging.js";
import { morph } from "../hands/morph.js";
import { Moves, PICK_HINT } from "../hands/moves.js";
import { Sliding } from "../hands/sliding.js";
import { startGrid } from "../input/grid.js";
import { Lecture } from "../lecture/lecture.js";
import { startShare } from "../link/share.js";
import { DRAG_HINT, Picture } from "../picture/picture.js";
import { NO_PLOTLY } from "../picture/plotly.js";
import { startSliders } from "./sliders.js";

/** @import { Send } from "../deck/types.js" */
/**
 * @typedef {any} View one of player/view.py's, which each kind's own module types
 * @typedef {{ send: Send, base: string, cameraKey: string, plotly: string, lecture?: Lecture }} Settings
 * @typedef {{ view: string, id: string, digest: string, live: any, camera: string, plotly: string }} Data from ui/component.py
 * @typedef {{ parentElement: HTMLElement, data: Data, setTriggerValue: Send }} Component
 * @typedef {object} Behaviour what a kind of view adds to its HTML
 * @property {() => void} [resize]
 * @property {(view: View, fresh: ParentNode) => void} [replace]
 * @property {() => void} [settle]
 * @property {(live: any) => void} [update]
 * @property {() => void} [dispose]
 */

const FAILED =
  "This view cannot be shown, because of a fault in insitu. If the entries are very large or very " +
  "small, rescale them. Otherwise, reload the page or try another problem.";

/** @type {Map<HTMLElement, ReturnType<typeof mount> & { id: string }>} */
const mounted = new Map();
listenForKeys();

/** @param {Event} event */
function showExactValue({ target }) {
  const button = /** @type {Element} */ (target).closest("button.long");
  if (!button) return;
  // A popover would close by itself, but Safari has none before 17.
  const box = Object.assign(document.createElement("dialog"), {
    className: "exact-value",
    ariaLabel: "Exact value",
    textContent: button.getAttribute("title"),
  });
  box.onclick = ({ offsetX: x, offsetY: y }) => {
    const outside = Math.min(x, y, box.clientWidth - x, box.clientHeight - y) < 0;
    if (outside) box.close();
  };
  box.onclose = () => box.remove();
  button.closest(".insitu")?.append(box);
  box.showModal();
}

/** @param {HTMLElement} root @param {View} view @param {Settings} settings */
function fill(root, view, { send, base, lecture, ...settings }) {
  root.insertAdjacentHTML("beforeend", view.html ?? "");
  const choosing = Boolean(root.querySelector(".moves"));
  const hint = choosing ? PICK_HINT : view.drag && view.kind !== "motion" ? DRAG_HINT : "";
  const pictures = all(root, "[data-picture]").map(
    (element) =>
      new Picture(element, view.figures[Number(element.dataset.picture)], { ...settings, hint }),
  );
  for (const picture of pictures) picture.show(0);
  /** @type {Record<string, () => Behaviour | void>} */
  const kinds = {
    deck: () => new Deck(root, view, pictures, send, lecture),
    motion: () => startSliders(root, view, pictures),
    grid: () => startGrid(root, view, send),
    share: () => startShare(root, view, send),
  };
  const part = kinds[view.kind]?.() ?? undefined;
  let resizing = 0;
  const refit = () => {
    cancelAnimationFrame(resizing);
    resizing = requestAnimationFrame(() => (part?.resize ? part.resize() : exposeScrollers(root)));
  };
  const watcher = new ResizeObserver(refit);
  document.fonts.addEventListener("loadingdone", refit);
  watcher.observe(root);
  /** @param {View} next */
  const replace = (next) => {
    view = next;
    const fresh = Object.assign(document.createElement("template"), {
      innerHTML: next.html,
    }).content;
    for (const picture of pictures)
      picture.figure = next.figures[Number(picture.element.dataset.picture)];
    if (part?.replace) return part.replace(next, fresh);
    morph(root, fresh);
    for (const picture of pictures) picture.show(0);
  };
  const host = {
    root,
    pictures,
    send,
    replace,
    current: () => view,
    settle: () => part?.settle?.(),
  };
  const dragging =
    hint === DRAG_HINT
      ? new Dragging(host, new URL(view.drag.address, base).href, view.drag.query)
      : null;
  const sliding = view.letters && new Sliding(host, view.letters);
  for (const button of all(root, "[data-case]"))
    button.onclick = () => send("case", button.dataset.case);
  const moves = choosing && new Moves(root, pictures, send);
  return {
    same: view.same,
    // A view that follows from this one by a drag or a move needs no rebuilding, and stays in full screen.
    /** @param {Data} data */
    takes(data) {
      if (dragging?.expects(data.digest)) return true;
      if (!this.same || this.same !== data.live.same) return false;
      for (const { viewpoint, pose } of pictures) viewpoint.steady(pose?.camera ?? null);
      replace(JSON.parse(data.view));
      part?.settle?.();
      for (const picture of pictures) picture.glideOn(true);
      return true;
    },
    /** @param {Data} data */
    update({ live, digest }) {
      part?.update?.(live);
      if (sliding && live.letters) sliding.update(live.letters);
      if (moves) moves.update(live);
      if (dragging && live.drag) dragging.heard(digest, live.drag.query);
    },
    redraw() {
      for (const picture of pictures) picture.drawSoon();
    },
    dispose() {
      watcher.disconnect();
      document.fonts.removeEventListener("loadingdone", refit);
      cancelAnimationFrame(resizing); // the root may hold a lecture's next deck by then
      for (const thing of [part, ...pictures]) thing?.dispose?.();
    },
  };
}

/** @param {HTMLElement} parent @param {View} view @param {Settings} settings */
function mount(parent, view, settings) {
  const root = parent.appendChild(
    Object.assign(document.createElement("div"), { className: "insitu", onclick: showExactValue }),
  );
  /** @type {ReturnType<typeof fill>} */
  let content;
  if (view.kind !== "lecture") content = fill(root, view, settings);
  else
    new Lecture(
      root,
      view.items,
      (deck, lecture, cameraKey) =>
        (content = fill(root, deck, { ...settings, lecture, cameraKey })),
    );
  return {
    root,
    takes: (/** @type {Data} */ data) => content.takes(data),
    update: (/** @type {Data} */ data) => content.update(data),
    /** @param {boolean} dark */
    setDark(dark) {
      root.classList.toggle("dark", dark);
      content.redraw();
    },
    dispose() {
      content.dispose();
      root.remove();
    },
  };
}

/** @param {HTMLElement} element */
function isDark(element) {
  const [red, green, blue] = (getComputedStyle(element).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 382;
}

// Streamlit calls this again at every rerun and change of theme. A view is rebuilt only if it is new.
/** @param {Component} component @param {string} base */
function show({ parentElement, data, setTriggerValue: send }, base) {
  for (const [parent, old] of mounted) {
    if (parent.isConnected && (parent !== parentElement || old.id === data.id || old.takes(data)))
      continue;
    old.dispose();
    mounted.delete(parent);
  }
  if (!parentElement.isConnected) return; // the page changed while this script was loading
  let shown = mounted.get(parentElement);
  if (!shown) {
    const view = { ...JSON.parse(data.view), ...data.live };
    const settings = {
      send,
      base,
      cameraKey: data.camera,
      plotly: new URL(data.plotly, base).href,
    };
    shown = { id: data.id, ...mount(parentElement, view, settings) };
    mounted.set(parentElement, shown);
  }
  shown.id = data.id;
  shown.update(data);
  const dark = isDark(parentElement);
  if (dark !== shown.root.classList.contains("dark")) shown.setDark(dark);
}

/** Stands in for a view that could not be read or shown. @param {HTMLElement} parent @param {unknown} error */
function admitFailure(parent, error) {
  console.error(error);
  mounted.get(parent)?.dispose();
  mounted.delete(parent);
  for (const remnant of all(parent, ":scope > .insitu")) remnant.remove();
  const root = Object.assign(document.createElement("div"), { className: "insitu failed" });
  root.classList.toggle("dark", isDark(parent));
  root.innerHTML = `<p class="warning" role="alert">${FAILED}</p>`;
  parent.append(root);
}

/** @param {Component} component @param {string} base */
export function render(component, base) {
  component.parentElement.querySelector(".insitu.failed")?.remove();
  try {
    show(component, base);
  } catch (error) {
    admitFailure(component.parentElement, error);
  }
}

/** @param {View[]} views @param {HTMLElement[]} parents */
export function handout(views, parents) {
  document.body.classList.add("insitu-handout");
  document.body.classList.toggle("insitu-sketched", !("Plotly" in window));
  const shown = views.map((view, k) =>
    mount(parents[k], view, {
      send() {},
      base: "",
      cameraKey: String(k),
      plotly: "Plotly" in window ? "" : NO_PLOTLY,
    }),
  );
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => {
    for (const view of shown) view.setDark(scheme.matches);
  };
  scheme.onchange = follow;
  follow();
}
