// A drawing as bare SVG, for the moments when it moves. Plotly takes ten times as long over one.

/** @import { Drawing, Sheet } from "./types.js" */

/** Plotly's own sizes and offsets, so that nothing shifts when it takes over. @param {string} text */
const spans = (text) =>
  text
    .replaceAll("<sub>", '<tspan font-size="70%" dy="0.3em">')
    .replaceAll("</sub>", '</tspan><tspan dy="-0.21em">\u200b</tspan>')
    .replaceAll("<sup>", '<tspan font-size="70%" dy="-0.6em">')
    .replaceAll("</sup>", '</tspan><tspan dy="0.42em">\u200b</tspan>');

/** @param {Drawing} drawing @param {Sheet} sheet */
export function sketch({ shapes, labels }, { width, height }) {
  const paths = shapes.map(({ path, role, opacity, line }) => {
    const paint = line ? `fill:none;stroke-width:${line};stroke` : "fill";
    return `<path d="${path}" opacity="${opacity}" style="${paint}:var(--${role})"/>`;
  });
  const texts = labels.map(
    ({ x, y, size, role, text }) =>
      `<text x="${x}" y="${y + size / 4}" font-size="${size}" fill="var(--${role})">${spans(text)}</text>`,
  );
  const ink = `<g transform="matrix(${width} 0 0 ${-height} 0 ${height})">${paths.join("")}</g>`;
  return `<svg width="${width}" height="${height}">${ink}${texts.join("")}</svg>`;
}
