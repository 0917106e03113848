// Puts a view from the server, or from a handout's own data, on the page.

import { Picture } from "./picture/picture.js";

document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));
const mounted = new Map();

function showExactValue({ target }) {
  const button = target.closest("button.long");
  if (!button) return;
  const box = Object.assign(document.createElement("div"), { className: "exact-value", popover: "auto", role: "status", textContent: button.title });
  box.ontoggle = ({ newState }) => newState === "closed" && box.remove();
  button.closest(".insitu").append(box);
  box.showPopover();
}

function mount(parent, view, { send, ...settings }) {
  const root = parent.appendChild(Object.assign(document.createElement("div"), { className: "insitu", innerHTML: view.html ?? "", onclick: showExactValue }));
  const pictures = [...root.querySelectorAll("[data-picture]")].map((element) => new Picture(element, view.figures[element.dataset.picture], settings));
  for (const picture of pictures) picture.show(0);
  const part = {
    deck: () => new Deck(root, view, pictures, send),
    motion: () => startMotion(root, view, pictures),
    grid: () => startGrid(root, view, send),
    share: () => startShare(root, send),
  }[view.kind]?.();
  const watcher = new ResizeObserver(() => requestAnimationFrame(() => {
    part?.resize?.();
    exposeScrollers(root);
  }));
  watcher.observe(root);
  return {
    root,
    part,
    setDark(dark) {
      root.classList.toggle("dark", dark);
      for (const picture of pictures) picture.drawSoon();
    },
    dispose() {
      watcher.disconnect();
      for (const thing of [part, ...pictures]) thing?.dispose?.();
      root.remove();
    },
  };
}

function isDark(element) {
  const [red, green, blue] = getComputedStyle(element).color.match(/[\d.]+/g).map(Number);
  return red + green + blue > 382;
}

// Streamlit calls this again at every rerun and change of theme. A view is rebuilt only if it is new.
export function render({ parentElement, data, setTriggerValue: send }, base) {
  for (const [parent, old] of mounted) {
    if (parent.isConnected && (parent !== parentElement || old.id === data.id)) continue;
    old.dispose();
    mounted.delete(parent);
  }
  if (data.link) return followLink({ ...data.link }, send);
  if (!parentElement.isConnected) return; // the page changed while this script was loading
  if (!mounted.has(parentElement)) {
    const view = { ...JSON.parse(data.view), ...data.live };
    const settings = { send, cameraKey: data.camera, plotly: new URL(data.plotly, base).href };
    mounted.set(parentElement, { id: data.id, ...mount(parentElement, view, settings) });
  }
  const shown = mounted.get(parentElement);
  shown.part?.update?.(data.live);
  const dark = isDark(parentElement);
  if (dark !== shown.root.classList.contains("dark")) shown.setDark(dark);
}

export function handout(views, parents) {
  document.body.classList.add("insitu-handout");
  const shown = views.map((view, k) => mount(parents[k], view, { cameraKey: k }));
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.onchange = () => shown.forEach((view) => view.setDark(scheme.matches));
  scheme.onchange();
}
