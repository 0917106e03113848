// Sizes the mathematics for the back row, and keeps what matters in view when it cannot all fit.

const SMALLEST = 16;

function fitBoard(board, largest) {
  const content = board.firstElementChild;
  board.classList.remove("crowded");
  board.style.fontSize = `${SMALLEST}px`;
  const stacked = getComputedStyle(board).getPropertyValue("--stacked") === "1";
  const scale = Math.min(board.clientWidth / content.offsetWidth, stacked ? 1.1 : board.clientHeight / content.offsetHeight);
  board.classList.toggle("crowded", scale < 1);
  board.style.fontSize = `${Math.max(SMALLEST, Math.min(largest, Math.floor(SMALLEST * scale * 0.985)))}px`;
}

// `scrollIntoView` would move the page too.
function bringIntoView(target) {
  const box = target?.closest(".scrolls");
  if (!box) return;
  const [inner, outer] = [target.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
}

function followStep(board) {
  if (!board.classList.contains("crowded")) return;
  bringIntoView(board.querySelector('th[data-state^="changing"]') ?? board.querySelector('th[data-state^="used"]'));
  bringIntoView(board.querySelector("mark"));
}

// A box that scrolls must be within reach of the keyboard.
function exposeScrollers(root) {
  for (const box of root.querySelectorAll(".scrolls")) {
    if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}
