// One picture on the page. It draws at most once a screen frame, and only the latest thing asked for.

import { drawing } from "./drawing.js";
import { listen } from "./gestures.js";
import { between, progress } from "./glide.js";
import * as plotly from "./plotly.js";
import { sketch } from "./sketch.js";
import { toolbar } from "./tools.js";
import { viewpointFor } from "./viewpoint.js";

/** @import { Glide } from "./glide.js" */
/** @import { Tool } from "./tools.js" */
/** @import { Chart, Part, Plot, Pose, Scene, Sheet } from "./types.js" */

// A saved picture is laid out afresh, in a font that a slide program has too.
const SLIDE = { width: 960, height: 640, type: 24, font: "Arial, Helvetica, sans-serif" };
const PAUSE = 200; // after which a picture that is being handled is taken to be at rest

/** @param {HTMLElement} parent @param {string} tag */
function child(parent, tag, className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

/** @param {Chart} chart @param {number} frame @returns {Plot} */
const charted = ({ traces, frames, layout }, frame) => ({
  data: frames[frame].map((k) => traces[k]),
  layout,
});

export class Picture {
  frame = 0;
  /** @type {Part[]} */
  parts = [];
  /** What is on screen. @type {Pose | null} */
  pose = null;
  /** @type {Glide | null} */
  glide = null;
  /** Where each label stood last. @type {Map<string, number>} */
  chosen = new Map();
  handled = false; // the latest change was a drag or a slider's, so labels should not jump
  visible = false;
  stale = false;
  waiting = false;
  rest = 0; // the timer for Plotly's drawing

  /** @param {HTMLElement} element @param {Scene | Chart} figure @param {{ cameraKey: string, plotly: string }} settings */
  constructor(element, figure, { cameraKey, plotly: address }) {
    this.element = element;
    this.figure = figure;
    this.address = address;
    this.scene = figure.kind === "scene" ? figure : null;
    this.plot = Object.assign(child(element, "div", "plot"), { role: "img" });
    this.canvas = Object.assign(child(this.plot, "div"), { ariaHidden: "true" });
    this.sketch = child(this.canvas, "div", "sketch");
    this.bar = child(element, "div", "tools");
    const captions = child(element, "figcaption");
    this.caption = child(captions, "span");
    // The longest note lies unseen under the one shown, so that the picture keeps its size.
    const notes = figure.kind === "scene" ? figure.shots.map(({ note }) => note) : figure.notes;
    child(captions, "span", "unseen").innerHTML = notes.reduce((a, b) =>
      b.length > a.length ? b : a,
    );
    const key = `${cameraKey}/${element.dataset.picture}/${this.scene?.hidden}`;
    this.viewpoint = viewpointFor(key, this.scene?.hidden ?? []);
    this.showTools = toolbar(this.bar, this.#tools());
    this.showTools();
    if (this.scene) this.#handle();
    const nearby = new IntersectionObserver(
      (seen) => {
        this.visible = seen[seen.length - 1].isIntersecting;
        if (this.stale) this.drawSoon();
      },
      { rootMargin: "600px", scrollMargin: "600px" },
    );
    this.watchers = [nearby, new ResizeObserver(() => this.drawSoon())];
    for (const watcher of this.watchers) watcher.observe(this.plot);
  }

  /** The chart that is on show, if it is not a scene. */
  get chart() {
    if (this.figure.kind === "chart") return this.figure;
    return this.viewpoint.second ? this.figure.second : undefined;
  }

  #handle() {
    /** @param {(pose: Pose) => void} change */
    const move = (change) => {
      if (!this.pose || this.chart) return;
      change(this.pose);
      this.handled = true;
      this.glide = null;
      this.drawSoon();
    };
    listen(
      this.plot,
      (dx, dy) => move((pose) => this.viewpoint.drag(pose, dx, dy)),
      (factor, offset) => move((pose) => this.viewpoint.zoom(pose, factor, offset)),
    );
    this.plot.classList.add("movable");
    this.plot.tabIndex = 0;
    this.plot.ariaDescription = "Shift and an arrow key turns or moves it. Plus and minus zoom.";
  }

  /** @returns {Tool[]} */
  #tools() {
    const { scene, viewpoint } = this;
    const saving = ["svg", "png"].map((format) => ({
      text: `Save as ${format.toUpperCase()}`,
      rare: true,
      act: () => this.#save(format),
    }));
    if (!scene) return saving;
    /** @param {() => unknown} change */
    const then = (change) => () => {
      change();
      this.show(this.frame, false, this.parts);
    };
    const layers = [...new Set(scene.parts.flatMap(({ layer }) => layer ?? []))];
    return [
      {
        text: "Reset",
        title: "Let the picture follow the steps again",
        shown: () => viewpoint.moved && !this.chart,
        act: then(() => viewpoint.reset()),
      },
      {
        text: "Axes",
        title: "See it along the coordinate axes, with the last one upright",
        shown: () => scene.shots[this.frame].axes.length === 3 && !this.chart,
        pressed: () => viewpoint.plain,
        act: then(() => Object.assign(viewpoint, { plain: !viewpoint.plain }).reset()),
      },
      {
        text: "Heat map",
        shown: () => Boolean(scene.second),
        pressed: () => viewpoint.second,
        act: then(() => Object.assign(viewpoint, { second: !viewpoint.second })),
      },
      ...layers.map((layer) => ({
        text: `Show the ${layer}`,
        rare: true,
        pressed: () => !viewpoint.hidden.has(layer),
        act: then(() => viewpoint.hidden.delete(layer) || viewpoint.hidden.add(layer)),
      })),
      ...Object.entries({ in: 1.4, out: 1 / 1.4 }).map(([way, factor]) => ({
        text: `Zoom ${way}`,
        title: "Or pinch, or hold Ctrl and turn the wheel",
        rare: true,
        shown: () => !this.chart,
        act: then(() => this.pose && viewpoint.zoom(this.pose, factor)),
      })),
      ...saving,
    ];
  }

  /** Sliders pass `parts` of their own. @param {number} frame @param {Part[]} [parts] */
  show(frame, glides = false, parts = undefined) {
    const { scene, chart } = this;
    const [before, shot] = [scene?.shots[this.frame], scene?.shots[frame]];
    const note = chart ? (chart.notes[frame] ?? chart.notes[0]) : shot?.note;
    const alt = chart ? (chart.alts[frame] ?? chart.alts[0]) : shot?.alt;
    if (this.caption.innerHTML !== note) this.caption.innerHTML = note ?? "";
    this.plot.ariaLabel = alt?.replace(/<[^>]*>/g, "") ?? null;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (!glides || still || chart || !this.pose) this.glide = null;
    else if (frame !== this.frame) {
      const from = before?.space === shot?.space ? this.pose : null;
      this.glide = { from, forward: frame === this.frame + 1, began: performance.now() };
      this.chosen.clear();
    }
    this.handled = Boolean(parts);
    this.frame = frame;
    if (scene && shot) this.parts = parts ?? shot.parts.map((k) => scene.parts[k]);
    this.drawSoon();
  }

  drawSoon() {
    this.stale = true;
    if (this.waiting || !this.visible) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      if (this.element.isConnected) this.#draw();
    });
  }

  /** A scene is sketched at once. Plotly draws it, or a chart, when it has come to rest. */
  #draw() {
    const { clientWidth: width, clientHeight: height } = this.plot;
    if (width < 40 || height < 40) return;
    this.stale = false;
    this.showTools();
    const style = getComputedStyle(this.plot);
    const sheet = { width, height, type: parseFloat(style.fontSize), font: style.fontFamily };
    const { scene, chart, frame } = this;
    const drawn = scene && !chart && this.#posed(scene, sheet);
    if (drawn) this.sketch.innerHTML = sketch(drawn, sheet);
    this.element.toggleAttribute("data-moving", Boolean(drawn));
    clearTimeout(this.rest);
    if (this.glide) return this.drawSoon();
    const plot = drawn ? plotly.plotOf(drawn, sheet) : chart && charted(chart, frame);
    const finish = () => {
      if (!plot || this.rest !== rest || this.stale || !this.element.isConnected) return;
      plotly.draw(this.canvas, plot, sheet, !chart || chart.traces[0]?.type === "heatmap");
      this.element.removeAttribute("data-moving");
      this.element.dataset.drawn = String(frame);
    };
    const fail = () => {
      if (chart) this.caption.textContent = "The chart could not be loaded. Reload the page.";
    };
    // A timer runs once the step's numbers are on screen.
    const wait = this.handled ? PAUSE : 0;
    const rest = setTimeout(() => plotly.load(this.address).then(finish, fail), wait);
    this.rest = rest;
  }

  /** @param {Scene} scene @param {Sheet} sheet */
  #posed(scene, sheet) {
    const { viewpoint, chosen } = this;
    const shot = scene.shots[this.frame];
    const [w, h] = [this.bar.offsetWidth / 2, this.bar.offsetHeight / 2];
    const reserved = [{ x: sheet.width - w, y: h, w, h }];
    /** @param {Pose} pose @param {number} stick */
    const drawn = (pose, stick) => {
      this.pose = pose;
      const memory = { chosen, stick };
      return drawing(pose, shot, sheet, { plain: viewpoint.plain, reserved, memory });
    };
    const end = viewpoint.pose(shot, this.parts, sheet);
    const share = this.glide ? progress(this.glide) : 1;
    if (!this.glide || share === 1) {
      this.glide = null;
      return drawn(end, this.handled ? 12 : 0);
    }
    if (!chosen.size) drawn(end, 0); // so that labels glide on the side where they will rest
    return drawn(between(this.glide, end, share), 1000);
  }

  /** @param {string} format */
  async #save(format) {
    await plotly.load(this.address);
    const { scene, chart, viewpoint } = this;
    if (chart) await plotly.save(this.canvas, charted(chart, this.frame), SLIDE, format);
    if (chart || !scene) return;
    const shot = scene.shots[this.frame];
    const pose = viewpoint.pose(shot, this.parts, SLIDE);
    if (viewpoint.framing) {
      const scale = SLIDE.height / this.plot.clientHeight;
      pose.framing = { ...pose.framing, unit: pose.framing.unit * scale };
    }
    const memory = { chosen: new Map(), stick: 0 };
    const plot = drawing(pose, shot, SLIDE, { plain: viewpoint.plain, reserved: [], memory });
    await plotly.save(this.canvas, plotly.plotOf(plot, SLIDE), SLIDE, format);
  }

  dispose() {
    for (const watcher of this.watchers) watcher.disconnect();
    this.visible = false;
    plotly.purge(this.canvas);
  }
}
