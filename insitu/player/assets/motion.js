// Sliders (see motion.py). Everything they move is affine in them, so this only interpolates.

function blend(values, shares) {
  return values[0].map((start, j) => shares.reduce((sum, share, k) => sum + share * (values[k + 1][j] - start), start));
}

function figures(x, scale) {
  return String(Math.abs(x) <= scale * 1e-6 ? 0 : Number(x.toPrecision(4))).replace("-", "−");
}

function readoutText({ norm, values }, shares) {
  const [real, imaginary] = [0, 1].map((part) => blend(values.map((value) => value[part]), shares));
  const scale = Math.max(...values.flat(2).map(Math.abs));
  if (norm) return figures(Math.hypot(...real, ...imaginary), scale);
  const entries = real.map((x, j) => {
    const y = figures(imaginary[j], scale);
    return y === "0" ? figures(x, scale) : `${figures(x, scale)} + ${y}i`.replace("+ −", "− ");
  });
  return entries.length === 1 ? entries[0] : `(${entries.join(", ")})`;
}

function startMotion(root, view, pictures) {
  const sliders = [...root.querySelectorAll(".sliders input")];
  const update = () => {
    const shares = sliders.map((slider) => Number(slider.value));
    sliders.forEach((slider, k) => {
      slider.nextElementSibling.textContent = slider.ariaValueText = figures(shares[k] * view.reach, 0);
    });
    for (const element of root.querySelectorAll("[data-readout]")) {
      element.textContent = readoutText(view.readouts[element.dataset.readout], shares);
    }
    for (const picture of pictures) {
      const { parts, shots } = picture.figure;
      picture.show(0, false, shots[0].parts.map((_, k) => {
        const versions = shots.map((shot) => parts[shot.parts[k]]);
        return { ...versions[0], points: versions[0].points.map((_, p) => blend(versions.map((part) => part.points[p]), shares)) };
      }));
    }
  };
  for (const slider of sliders) slider.oninput = update;
  update();
}
