// Looks at a scene's traces from the user's camera, and gives Plotly flat traces and labels.

function projection(view, camera) {
  if (!view.camera) return (x, y) => [x, y];
  const [sin, cos, rise, level] = [Math.sin(camera.turn), Math.cos(camera.turn), Math.sin(camera.tilt), Math.cos(camera.tilt)];
  return (x, y, z) => [y * cos - x * sin, z * level - (x * cos + y * sin) * rise];
}

// The ranges come from the size in pixels, so that both axes have one scale.
function frameOf(view, camera, width, height) {
  const [halfX, halfY] = view.camera ? [view.radius, view.radius] : view.half;
  const unit = Math.min(width / halfX, height / halfY) * camera.zoom / 2;
  const [x, y] = projection(view, camera)(...view.centre);
  return { unit, width, height, x: x + camera.pan[0], y: y + camera.pan[1] };
}

function flatten(trace, project, frame, type) {
  const { z, meta, ...flat } = trace;
  const points = trace.x.map((x, k) => (meta.kind === "ball" ? [frame.x + x, frame.y + trace.y[k]] : project(x, trace.y[k], z[k])));
  Object.assign(flat, { x: points.map((p) => p[0]), y: points.map((p) => p[1]), cliponaxis: true });
  flat.line = { ...flat.line, width: flat.line.width * type / 16, simplify: false };
  if (meta.kind === "arrow") {
    const [dx, dy] = [flat.x[1] - flat.x[0], flat.y[1] - flat.y[0]];
    const length = Math.hypot(dx, dy) * frame.unit;
    const size = Math.min((7 + 2.2 * trace.line.width) * type / 16, length * 0.6);
    // The shaft stops short of the tip, or its blunt end would show through the point.
    const stop = length ? 1 - size * 0.7 / length : 1;
    const head = { x: flat.x[1], y: flat.y[1], size, angle: Math.atan2(dx, dy) * 180 / Math.PI, color: flat.line.color };
    [flat.x[1], flat.y[1]] = [flat.x[0] + dx * stop, flat.y[0] + dy * stop];
    return { flat, head, points };
  }
  return { flat, points };
}

// Candidate places for a label, best first, in pixels from the middle of the picture.
function anchors(kind, middle, points, { width, height }) {
  const [first, last] = [points[0], points.at(-1)];
  const along = (t) => [first[0] + (last[0] - first[0]) * t, first[1] + (last[1] - first[1]) * t];
  if (kind === "path" || middle) return [along(0.5), along(0.3), along(0.7)];
  if (kind !== "flat" && kind !== "ball" || points.length === 1) return [last];
  const all = points.length === 2 ? Array.from({ length: 161 }, (_, k) => along(k / 160)) : points;
  const inside = all.filter(([x, y]) => Math.abs(x) < width / 2 - 12 && Math.abs(y) < height / 2 - 12);
  const outermost = inside.sort((p, q) => Math.hypot(...q) + q[1] / 4 - Math.hypot(...p) - p[1] / 4).slice(0, 16);
  return outermost.length || points.length === 2 ? outermost : [[0, height / 2], [0, -height / 2]];
}

function placeLabels(labelled, frame, type) {
  const pixels = ([x, y]) => [(x - frame.x) * frame.unit, (y - frame.y) * frame.unit];
  const order = ["point", "arrow", "path", "axis", "flat", "ball"];
  const taken = [];
  for (const { kind, points } of labelled) {
    if (kind === "point" || kind === "arrow") taken.push([...pixels(points.at(-1)), 6, 6]);
    if (kind !== "arrow") continue;
    const [tail, head] = points.map(pixels);
    for (let t = 0; t < 1; t += 0.125) taken.push([tail[0] + (head[0] - tail[0]) * t, tail[1] + (head[1] - tail[1]) * t, 2, 2]);
  }
  const text = { type: "scatter", mode: "text", x: [], y: [], text: [], textfont: { color: [], size: [] } };
  for (const { label, kind, middle, points, color } of labelled.filter((l) => l.label).sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))) {
    const size = kind === "point" || kind === "arrow" ? type * 1.1 : type * 0.9;
    const [w, h] = [label.replace(/<[^>]*>/g, "").length * size * 0.24 + 2, size * 0.65];
    const spots = points.map(pixels);
    const outward = Math.atan2(spots.at(-1)[1] - (spots.length > 1 ? spots[0][1] : 0), spots.at(-1)[0] - (spots.length > 1 ? spots[0][0] : 0));
    let best = null;
    anchors(kind, middle, spots, frame).forEach(([x, y], rank) => {
      if (Math.abs(x) > frame.width / 2 + 8 || Math.abs(y) > frame.height / 2 + 8) return;
      for (const [k, turn] of [0, 1, -1, 2, -2, 3, -3, 4].entries()) {
        const angle = outward + turn * Math.PI / 4;
        const box = [x + Math.cos(angle) * (w + 9), y + Math.sin(angle) * (h + 8), w, h];
        const outside = Math.max(Math.abs(box[0]) + w - frame.width / 2, 0) + Math.max(Math.abs(box[1]) + h - frame.height / 2, 0);
        const overlap = taken.reduce((sum, [a, b, c, d]) => sum + Math.max(w + c - Math.abs(box[0] - a), 0) * Math.max(h + d - Math.abs(box[1] - b), 0), 0);
        const cost = overlap + outside * 200 + k + rank;
        if (!best || cost < best.cost) best = { cost, box };
      }
    });
    if (!best) continue;
    taken.push(best.box);
    text.x.push(frame.x + best.box[0] / frame.unit);
    text.y.push(frame.y + best.box[1] / frame.unit);
    text.text.push(label);
    text.textfont.color.push(color);
    text.textfont.size.push(size);
  }
  return text;
}

function lookAt(figure, traces, camera, width, height, type) {
  const { view, layout } = figure;
  const margin = { ...layout.margin, l: layout.margin.l * type / 16, b: layout.margin.b * type / 16 };
  const frame = frameOf(view, camera, width - margin.l, height - margin.b);
  const project = projection(view, camera);
  const [data, heads, labelled] = [[], [], []];
  for (const trace of traces) {
    const { flat, head, points } = flatten(trace, project, frame, type);
    data.push(flat);
    if (head) heads.push(head);
    labelled.push({ ...trace.meta, points, color: trace.line.color });
  }
  const range = (middle, pixels) => [middle - pixels / frame.unit / 2, middle + pixels / frame.unit / 2];
  const [xs, ys] = [range(frame.x, frame.width), range(frame.y, frame.height)];
  if (!view.camera) {
    const within = ([low, high]) => Math.min(Math.max(0, low), high);
    const ends = [[xs[1], within(ys)], [within(xs), ys[1]]];
    view.names.forEach((label, k) => labelled.push({ label, kind: "axis", points: [ends[k]], color: "var(--quiet)" }));
  }
  const [x, y, size, angle, color] = ["x", "y", "size", "angle", "color"].map((part) => heads.map((head) => head[part]));
  data.push({ type: "scatter", mode: "markers", x, y, marker: { symbol: "arrow", size, angle, color, opacity: 1, line: { width: 0 } } });
  data.push(placeLabels(labelled, frame, type));
  return { data, unit: frame.unit, layout: { ...layout, margin, xaxis: { ...layout.xaxis, range: xs }, yaxis: { ...layout.yaxis, range: ys } } };
}
