// Which tools a picture has.

import { NO_PLOTLY } from "./plotly.js";

/** @import { Picture } from "./picture.js" */
/** @import { Tool } from "./tools.js" */

/** @param {Picture} picture @returns {Tool[]} */
export function toolsOf(picture) {
  const { scene, viewpoint } = picture;
  const saving = (picture.address === NO_PLOTLY ? [] : ["svg", "png"]).map((format) => ({
    text: `Save as ${format.toUpperCase()}`,
    rare: true,
    act: () => picture.save(format),
  }));
  if (!scene) return saving;
  /** @param {() => unknown} change */
  const then = (change) => () => {
    change();
    picture.show(picture.frame, false, picture.parts);
  };
  const layers = new Set(picture.offered(scene.parts).flatMap(({ layer }) => layer ?? []));
  return [
    {
      text: "Reset",
      title: "Let the picture follow the steps again",
      shown: () => viewpoint.moved && !picture.chart,
      act: then(() => viewpoint.reset()),
    },
    {
      text: "Axes",
      title: "See it along the coordinate axes, with the last one upright",
      shown: () => picture.scene?.shots[picture.frame].axes.length === 3 && !picture.chart,
      pressed: () => viewpoint.plain,
      act: then(() => Object.assign(viewpoint, { plain: !viewpoint.plain }).reset()),
    },
    {
      text: "Heat map",
      shown: () => Boolean(picture.scene?.second),
      pressed: () => viewpoint.second,
      act: then(() => Object.assign(viewpoint, { second: !viewpoint.second })),
    },
    ...[...layers].map((layer) => ({
      text: `Show the ${layer}`,
      rare: true,
      pressed: () => !viewpoint.hidden.has(layer),
      act: then(() => viewpoint.hidden.delete(layer) || viewpoint.hidden.add(layer)),
    })),
    ...Object.entries({ in: 1.4, out: 1 / 1.4 }).map(([way, factor]) => ({
      text: `Zoom ${way}`,
      title: "Or pinch, or hold Ctrl and turn the wheel",
      rare: true,
      shown: () => !picture.chart,
      act: then(() => picture.pose && viewpoint.zoom(picture.pose, factor)),
    })),
    ...saving,
  ];
}
