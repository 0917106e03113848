// One Plotly picture. It draws after the numbers are painted, and only the latest frame asked for.

let plotlyLoading = null;
function plotlyReady(address) {
  plotlyLoading ??= window.Plotly ? Promise.resolve() : new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address, onload: resolve });
    script.onerror = () => {
      plotlyLoading = null;
      reject();
    };
    document.head.append(script);
  });
  return plotlyLoading;
}

const cameras = new Map(); // outlives a rerun and a change of page
const GLIDE = 450;

function between(from, to, share) {
  const mix = (a, b) => b.map((value, k) => a[k] + (value - a[k]) * share);
  return to.map((trace) => {
    const old = from.find((t) => t.name === trace.name && t.x?.length === trace.x?.length);
    const moves = old && ["arrow", "point", "path"].includes(trace.meta?.kind);
    return moves ? { ...trace, x: mix(old.x, trace.x), y: mix(old.y, trace.y), z: mix(old.z, trace.z) } : trace;
  });
}

class Picture {
  constructor(element, figure, { cameraKey, plotly }) {
    Object.assign(this, { element, figure, plotly, traces: [], drawn: [], visible: false });
    element.innerHTML = '<div class="plot" role="img"></div><div class="tools"></div><figcaption></figcaption>';
    [this.plot, this.tools, this.caption] = element.children;
    this.canvas = this.plot.appendChild(document.createElement("div"));
    this.canvas.setAttribute("aria-hidden", "true");
    if (figure.view) this.addCamera(`${cameraKey}/${element.dataset.picture}/${figure.view.names}`);
    this.watchers = [
      new ResizeObserver(() => this.drawSoon()),
      new IntersectionObserver((seen) => {
        this.visible = seen.at(-1).isIntersecting;
        if (this.stale) this.drawSoon();
      }, { rootMargin: "600px", scrollMargin: "600px" }),
    ];
    for (const watcher of this.watchers) watcher.observe(this.plot);
  }

  addCamera(key) {
    const [turn, tilt] = this.figure.view.camera ?? [0, 0];
    const home = () => ({ turn, tilt, zoom: 1, pan: [0, 0] });
    if (!cameras.get(key)?.moved) cameras.set(key, { ...home(), hidden: cameras.get(key)?.hidden ?? new Set(this.figure.hidden) });
    const camera = (this.camera = cameras.get(key));
    const move = (change) => {
      Object.assign(camera, { moved: true }, change);
      this.drawSoon();
    };
    const drag = (dx, dy) => move(this.figure.view.camera
      ? { turn: camera.turn - dx / 110, tilt: Math.max(-1.5, Math.min(1.5, camera.tilt + dy / 110)) }
      : { pan: [camera.pan[0] - dx / this.unit, camera.pan[1] + dy / this.unit] });
    let last = null;
    Object.assign(this.plot, {
      tabIndex: 0,
      title: `Drag, or press Shift and an arrow key, to ${this.figure.view.camera ? "turn" : "move"} the picture`,
      onpointerdown: (event) => {
        if (!this.unit) return;
        last = event;
        this.plot.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => {
        if (!last || !this.plot.hasPointerCapture(event.pointerId)) return;
        drag(event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
      },
      onkeydown: (event) => {
        const step = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] }[event.key];
        if (!step || !event.shiftKey || !this.unit) return;
        event.preventDefault();
        drag(...step);
      },
    });
    this.plot.classList.add("movable");
    for (const layer of new Set(this.figure.frames.flat().map((k) => this.figure.traces[k].meta.layer).filter(Boolean))) {
      const button = this.addTool(layer, `Show the ${layer}`, () => {
        if (!camera.hidden.delete(layer)) camera.hidden.add(layer);
        button.ariaPressed = !camera.hidden.has(layer);
        this.drawSoon();
      });
      button.ariaPressed = !camera.hidden.has(layer);
    }
    this.addTool("−", "Zoom out", () => move({ zoom: camera.zoom / 1.4 })).classList.add("zoom");
    this.addTool("+", "Zoom in", () => move({ zoom: camera.zoom * 1.4 }));
    this.addTool("↺", "Reset the view", () => move({ ...home(), moved: false }));
  }

  addTool(text, ariaLabel, onclick) {
    return this.tools.appendChild(Object.assign(document.createElement("button"), { textContent: text, ariaLabel, title: ariaLabel, onclick }));
  }

  show(frame, glide = false) {
    const { traces, frames, notes, alts } = this.figure;
    this.frame = frame;
    this.caption.innerHTML = notes[frame] ?? notes[0];
    this.plot.ariaLabel = (alts[frame] ?? alts[0]).replace(/<[^>]*>/g, "");
    const still = !glide || !this.figure.view || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.glide = still ? null : { from: this.drawn, start: performance.now() };
    this.showTraces(frames[frame].map((k) => traces[k]));
  }

  showTraces(traces) {
    this.traces = traces;
    this.drawSoon();
  }

  drawSoon() {
    this.stale = true;
    if (this.waiting || !this.visible) return;
    this.waiting = true;
    // A timer set inside an animation frame runs once that frame is on screen.
    requestAnimationFrame(() => setTimeout(() => plotlyReady(this.plotly).then(
      () => this.draw(),
      () => { this.caption.textContent = "The picture could not be loaded. Reload the page to try again."; },
    ).finally(() => {
      this.waiting = false;
      if (this.glide && window.Plotly) this.drawSoon();
    })));
  }

  draw() {
    const [width, height] = [this.plot.clientWidth, this.plot.clientHeight];
    const share = this.glide ? Math.min((performance.now() - this.glide.start) / GLIDE, 1) : 1;
    this.drawn = share < 1 ? between(this.glide.from, this.traces, share * share * (3 - 2 * share)) : this.traces;
    if (share === 1) this.glide = null;
    if (width < 40 || height < 40) return;
    this.stale = false;
    const style = getComputedStyle(this.plot);
    const type = parseFloat(style.fontSize);
    let plot = { data: this.drawn, layout: this.figure.layout };
    if (this.figure.view) {
      plot = lookAt(this.figure, this.drawn.filter((t) => !this.camera.hidden.has(t.meta.layer)), this.camera, width, height, type);
      this.unit = plot.unit;
    }
    const font = { family: style.fontFamily, size: type * 0.9, color: "var(--ink)" };
    plot.layout = { ...plot.layout, width, height, font, paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)" };
    // Plotly cannot read CSS variables, and it writes into what it is given, so it gets a copy.
    const { data, layout } = JSON.parse(JSON.stringify(plot).replace(/var\((--[\w-]+)\)/g, (_, name) => style.getPropertyValue(name)));
    const still = Boolean(this.figure.view) || data[0]?.type === "heatmap";
    Plotly.react(this.canvas, data, layout, { staticPlot: still, displayModeBar: false });
    this.element.dataset.drawn = this.frame;
  }

  dispose() {
    for (const watcher of this.watchers) watcher.disconnect();
    Object.assign(this, { visible: false, glide: null });
    window.Plotly?.purge(this.canvas);
  }
}
