// All that is asked of plotly.js.

/** @import { Drawing, Plot, Sheet } from "./types.js" */
/**
 * @typedef {object} Plotly
 * @property {(element: HTMLElement, data: object[], layout: object, config: object) => void} react
 * @property {(element: HTMLElement) => void} purge
 * @property {(plot: Plot, options: object) => Promise<string>} toImage
 */

export const NO_PLOTLY = "data:text/javascript,"; // a scene then stays a sketch, and cannot be saved
const host = /** @type {Window & { Plotly?: Plotly }} */ (window);
/** @type {Promise<unknown> | null} */
let loading = null;

/** @param {string} address */
export function load(address) {
  if (host.Plotly) return Promise.resolve();
  loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = resolve;
    script.onerror = (error) => {
      loading = null;
      reject(error);
    };
    document.head.append(script);
  });
  return loading;
}

/** @param {Drawing} drawing @param {Sheet} sheet @returns {Plot} */
export function plotOf({ shapes, labels, places }, { width, height }) {
  const text = {
    type: "scatter",
    mode: "text",
    x: labels.map(({ x }) => x),
    y: labels.map(({ y }) => y),
    text: labels.map((label) => label.text),
    textfont: {
      color: labels.map(({ role }) => `var(--${role})`),
      size: labels.map(({ size }) => size),
    },
  };
  const layout = {
    meta: places,
    shapes: shapes.map(({ path, role, opacity, line }) => ({
      type: "path",
      xref: "paper",
      yref: "paper",
      layer: "below",
      path,
      opacity,
      fillrule: "nonzero",
      fillcolor: line ? "rgba(0,0,0,0)" : `var(--${role})`,
      line: { color: `var(--${role})`, width: line },
    })),
    margin: { l: 0, r: 0, t: 0, b: 0 },
    showlegend: false,
    xaxis: { visible: false, type: "linear", range: [0, width] },
    yaxis: { visible: false, type: "linear", range: [height, 0] },
  };
  return { data: [text], layout };
}

/**
 * Plotly cannot read CSS variables, and it writes into what it is given, so it gets a copy.
 * @param {Plot} plot @param {Sheet} sheet @param {CSSStyleDeclaration} style @param {string} paper
 * @returns {Plot}
 */
function dressed({ data, layout }, { width, height, type, font }, style, paper) {
  const look = {
    width,
    height,
    font: { family: font, size: type * 0.9, color: "var(--ink)" },
    paper_bgcolor: paper,
    plot_bgcolor: "rgba(0,0,0,0)",
  };
  const text = JSON.stringify({ data, layout: { ...layout, ...look } });
  return JSON.parse(text.replace(/var\((--[\w-]+)\)/g, (_, name) => style.getPropertyValue(name)));
}

/** @param {HTMLElement} element @param {Plot} plot @param {Sheet} sheet @param {boolean} staticPlot */
export function draw(element, plot, sheet, staticPlot) {
  const { data, layout } = dressed(plot, sheet, getComputedStyle(element), "rgba(0,0,0,0)");
  host.Plotly?.react(element, data, layout, { staticPlot, displayModeBar: false });
}

/** Downloads a plot in the colours of `element`. @param {HTMLElement} element @param {Plot} plot @param {Sheet} sheet @param {string} format */
export async function save(element, plot, sheet, format) {
  const { width, height } = sheet;
  const href = await host.Plotly?.toImage(
    dressed(plot, sheet, getComputedStyle(element), "var(--paper)"),
    { format, width, height, scale: format === "png" ? 2 : 1 },
  );
  Object.assign(document.createElement("a"), { href, download: `insitu.${format}` }).click();
}

/** @param {HTMLElement} element */
export const purge = (element) => host.Plotly?.purge(element);
