// Shows a deck's frames (see deck.py). It does no mathematics.

import { isNewlyOpened, recallStep, rememberStep } from "../link/place.js";
import { fitClosing, fitStages, isPhone, shrinkToFit } from "./fitting.js";
import { exposeScrollers, followStep } from "./scrolling.js";
import { all, one } from "./types.js";

/** @import { Lecture } from "../lecture/lecture.js" */
/** @import { Picture } from "../picture/picture.js" */
/** @import { DeckView, Frame, Opened, Send } from "./types.js" */

/** Those on the page. @type {Set<Deck>} */
export const decks = new Set();
/** Kept between problems. @type {Record<string, boolean>} */
const switches = {
  "with-M": true,
  decimals: false,
  guess: false,
  "show-G": false,
  working: false,
};
// Present's three layouts. One method opens on both, and two on their pictures.
const LAYOUTS = ["both", "numbers", "picture"];
const layouts = { single: "both", pair: "picture" };
/** @type {Record<string, number[]>} */
const GROWTHS = { both: [1.15], numbers: [1.3, 1.15], picture: [1.15] };
const TEXT_SIZES = [0.85, 1, 1.2, 1.4, 1.7];
let textSize = 1; // in Present
/** @type {Record<string, 1 | -1>} */
const WAYS = { next: 1, back: -1 };
const PAUSE = "M6.5 5h4v14h-4zM13.5 5h4v14h-4z";

/** @param {DeckView} view */
function wholeFrames(view) {
  /** @type {Frame[]} */
  const frames = [];
  for (const changes of view.frames) frames.push({ ...frames.at(-1), ...changes });
  return frames;
}

export class Deck {
  at = 0;
  asking = false;
  /** What each slot holds. @type {Frame} */
  shown = {};
  timer = 0;
  phone = false;
  /** Where a drag began. @type {{ at: number } | { closing: number } | null} */
  anchor = null;
  /** The parts of a drag's latest skeleton, which carry their widths. @type {HTMLElement[]} */
  widths = [];

  /** @param {HTMLElement} root @param {DeckView} view @param {Picture[]} pictures @param {Send} send @param {Lecture} [lecture] */
  constructor(root, view, pictures, send, lecture) {
    this.root = root;
    this.view = view;
    this.pictures = pictures;
    this.lecture = lecture;
    this.send = send;
    this.reported = view.start ?? 0; // the frame that the server takes it to be at
    this.presenting = root.classList.contains("presenting"); // as a lecture's last deck left it
    this.frames = wholeFrames(view);
    this.slots = all(root, "[data-slot]");
    this.marked = all(root, "[data-mark]");
    this.closings = all(root, ".ending, .summary");
    /** @type {"pair" | "single"} */
    this.kind = root.querySelector(".pair") ? "pair" : "single";
    this.slider = /** @type {HTMLInputElement | null} */ (root.querySelector(".track input"));
    this.playIcon = root.querySelector('[data-go="play"] path')?.getAttribute("d") ?? "";
    root.classList.add("deck", ...view.style.split(" "));
    root.tabIndex = -1;
    decks.add(this);
    if (this.slider) {
      this.slider.oninput = () => this.jump(Number(this.slider?.value));
      for (const button of all(root, "[data-go]"))
        button.onclick = () => this.command(button.dataset.go ?? "");
    }
    for (const button of all(root, "[data-switch]"))
      button.onclick = () => this.flip(button.dataset.switch ?? "");
    for (const button of all(root, "[data-layout-is]"))
      button.onclick = () => this.setLayout(button.dataset.layoutIs ?? "");
    for (const button of all(root, "[data-text]"))
      button.onclick = () => this.resizeText(Number(button.dataset.text));
    root
      .querySelector("[data-action]")
      ?.addEventListener("click", () => send("action", { frame: this.at }));
    root.onfullscreenchange = () => document.fullscreenElement === root || this.present(false);
    this.go(view.tracks && view.problem ? this.recalled(view) : (view.start ?? 0));
    this.applySwitches();
  }

  get last() {
    return this.frames.length - 1;
  }

  get lastStep() {
    return this.last - (this.view.closing ?? 0);
  }

  /** The last frame of the answer, after which a deck may go on to other things. */
  get lastAnswer() {
    return this.last - (this.view.afterwards?.length ?? 0);
  }

  get layout() {
    const chosen = layouts[this.kind];
    if (this.presenting && this.root.querySelector(".exhibit")) return chosen;
    return this.kind === "single" ? "both" : chosen === "numbers" ? chosen : "picture";
  }

  get textSize() {
    return this.presenting ? textSize : 1;
  }

  /** The largest type that numbers grow to. */
  get largest() {
    if (this.presenting) return innerHeight / (this.layout === "numbers" ? 16 : 23);
    return Math.max(this.view.style === "fills" ? 26 : 21, innerWidth / 56);
  }

  /** A link's step that is past every frame means the answer. @param {DeckView} view */
  recalled(view) {
    const frame = recallStep(view);
    return frame > this.last ? this.lastAnswer : frame;
  }

  /** Whether this deck has nothing more, going "next" or "back". @param {string} name */
  endsAt(name) {
    return name === "next" ? this.at === this.last && !this.asking : name === "back" && !this.at;
  }

  /** The same for all that the clicker can reach. @param {string} name */
  isSpent(name) {
    return this.endsAt(name) && !this.lecture?.goesOn(WAYS[name]);
  }

  /** @param {string} name of a switch */
  has(name) {
    return Boolean(this.root.querySelector(`[data-switch="${name}"]`));
  }

  /** @param {string} name */
  command(name) {
    const playing = Boolean(this.timer);
    this.interrupt();
    if (name === "play") return this.play(!playing);
    // On a phone the buttons are at hand while the deck is still low on the screen.
    if (this.phone && this.root.getBoundingClientRect().top > 220) this.root.scrollIntoView();
    if (this.endsAt(name) && !this.isSpent(name)) return this.lecture?.turn(WAYS[name]);
    if (name === "next") return this.next();
    if (name === "back") return this.go(this.at - 1, { glide: true });
    const stops = [this.lastStep, this.lastAnswer, this.last];
    return this.go(name === "first" ? 0 : (stops.find((stop) => stop > this.at) ?? this.last));
  }

  /** @param {number} frame */
  jump(frame) {
    this.interrupt();
    this.go(frame);
  }

  /** A step that the user takes ends the playing, and closes More. */
  interrupt() {
    this.play(false);
    this.root.querySelector(".controls .menu[open]")?.removeAttribute("open");
  }

  next() {
    if (this.asking) this.go(this.at, { glide: true });
    else if (this.at < this.last)
      this.go(this.at + 1, {
        glide: true,
        asking: switches.guess && this.has("guess") && this.at < this.lastAnswer,
      });
  }

  /** @param {boolean} on */
  play(on) {
    clearInterval(this.timer);
    const button = one(this.root, '[data-go="play"]');
    one(button, "path").setAttribute("d", on ? PAUSE : this.playIcon);
    button.ariaLabel = on ? "Pause" : "Play";
    const advance = () => {
      this.next();
      if (!this.root.isConnected || this.endsAt("next")) this.play(false);
    };
    this.timer = on && this.last ? setInterval(advance, this.view.pace ?? 2200) : 0;
    if (on && this.endsAt("next")) this.go(0);
    else if (on) advance();
  }

  /** @param {number} frame */
  go(frame, { glide = false, asking = false } = {}) {
    this.at = Math.max(0, Math.min(frame, this.last));
    this.asking = asking;
    // While the class guesses, the numbers are the last step's, and the marks are this one's.
    const [now, numbers] = [this.frames[this.at], this.frames[this.at - Number(asking)]];
    for (const element of this.slots) {
      const name = element.dataset.slot ?? "";
      const html = (name.endsWith("question") ? now : numbers)[name];
      if (this.shown[name] !== html) element.innerHTML = this.shown[name] = html;
    }
    for (const element of this.marked) {
      const name = element.dataset.mark ?? "";
      const role = now[name].match(/^(changing|used)?/)?.[0];
      const state = asking
        ? `${role} ${numbers[name].replace(/changing|used/, "")}`.trim()
        : now[name];
      if (element.dataset.state !== state) element.dataset.state = state;
    }
    this.root.classList.toggle("asking", asking);
    this.root.dataset.step = String(this.at);
    if (this.slider) this.showControls(this.slider);
    this.followFrame();
    for (const picture of this.pictures)
      picture.show(this.at - Number(asking), glide && !this.view.pace);
    if (this.view.tracks && this.view.problem) rememberStep(this);
    this.lecture?.stepped(this.at);
    if (this.view.reports && this.at !== this.reported) {
      this.reported = this.at;
      this.send("step", this.at);
    }
  }

  /** The steps were fitted beforehand. Each frame around them is fitted as it is shown. */
  followFrame() {
    const filled = this.closings.filter((box) => box.firstChild);
    for (const box of filled) fitClosing(box, this.largest * this.textSize);
    if (filled.length || (this.kind === "pair" && (!this.at || this.at > this.lastStep)))
      for (const part of all(this.root, ".ending, .summary, .across")) exposeScrollers(part);
    followStep(this.root);
  }

  /** @param {HTMLInputElement} slider */
  showControls(slider) {
    const { noun = "Step", afterwards = [] } = this.view;
    const answers = this.lastAnswer - this.lastStep;
    let text = `${noun} ${this.at} of ${this.lastStep}`;
    if (this.at > this.lastAnswer) text = afterwards[this.at - this.lastAnswer - 1];
    else if (this.at > this.lastStep)
      text = answers > 1 ? `Answer ${this.at - this.lastStep} of ${answers}` : "Answer";
    one(this.root, ".counter").textContent = slider.ariaValueText = text;
    slider.value = String(this.at);
    for (const [name, spent] of Object.entries({
      first: !this.at,
      back: this.isSpent("back"),
      next: this.isSpent("next"),
      last: this.endsAt("next"),
    })) {
      one(this.root, `[data-go="${name}"]`).classList.toggle("spent", spent);
    }
  }

  /** @param {string} name */
  flip(name) {
    if (name === "present") return this.present(!this.presenting);
    if (name === "tableaux")
      return this.setLayout(this.layout === "numbers" ? "picture" : "numbers");
    switches[name] = !switches[name];
    if (this.asking && !switches.guess) this.go(this.at);
    document.documentElement.classList.toggle("insitu-decimals", switches.decimals);
    for (const deck of decks) deck.applySwitches();
  }

  /** With no name, the next one. @param {string} [name] */
  setLayout(name = LAYOUTS[(LAYOUTS.indexOf(this.layout) + 1) % LAYOUTS.length]) {
    layouts[this.kind] = name;
    this.applySwitches();
  }

  /** @param {number} way 1 for larger, or −1 */
  resizeText(way) {
    textSize = TEXT_SIZES[TEXT_SIZES.indexOf(textSize) + way] ?? textSize;
    this.applySwitches();
  }

  applySwitches() {
    const { root, layout } = this;
    root.dataset.layout = layout;
    root.style.setProperty("--text", String(this.textSize));
    for (const button of all(root, "[data-layout-is]")) {
      button.ariaPressed = String(button.dataset.layoutIs === layout);
      button.hidden = !root.querySelector(".exhibit");
    }
    for (const button of all(root, "[data-text]")) {
      const next = TEXT_SIZES.indexOf(textSize) + Number(button.dataset.text);
      button.classList.toggle("spent", !(next in TEXT_SIZES));
    }
    /** @type {Record<string, boolean>} */
    const on = { ...switches, present: this.presenting, tableaux: layout === "numbers" };
    for (const button of all(this.root, "[data-switch]"))
      button.ariaPressed = String(on[button.dataset.switch ?? ""]);
    const first = this.has("with-M") && !on["with-M"];
    this.root.classList.toggle("without-M", first);
    this.root.classList.toggle("with-working", this.has("working") && on.working);
    this.root.classList.toggle("show-G", this.has("show-G") && on["show-G"] && !first);
    this.resize();
  }

  // The class alone fills the window, where a browser has no full screen or refuses it.
  /** @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    this.root.classList.toggle("presenting", on);
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === this.root) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    this.applySwitches();
  }

  resize() {
    const { root, largest } = this;
    this.phone = isPhone(root);
    const alone = this.layout === "numbers";
    const steps = this.frames.slice(0, this.lastStep + 1);
    // In Present the sentence grows too, for as long as the tableau stays well ahead of it.
    const growths =
      this.presenting && this.kind === "single" && !this.phone ? GROWTHS[this.layout] : [];
    for (const growth of [...growths, 1]) {
      root.style.setProperty("--growth", String(growth));
      const size = fitStages(root, steps, { largest, text: this.textSize, alone });
      if (size >= (innerHeight / (alone ? 25 : 29)) * growth) break;
    }
    for (const slot of all(root, "[data-slot]:has(> .versions)"))
      slot.innerHTML = this.shown[slot.dataset.slot ?? ""];
    exposeScrollers(root);
    this.followFrame();
  }

  // Other frames for the same skeleton, which is `fresh`. A drag may take steps away and bring them back.
  /** @param {DeckView} view @param {ParentNode} fresh */
  replace(view, fresh) {
    const atEnd = this.at > 0 && this.at >= Math.min(this.lastStep + 1, this.last);
    this.anchor ??= atEnd ? { closing: this.at - this.lastStep } : { at: this.at };
    this.view = { ...this.view, ...view };
    this.frames = wholeFrames(view);
    for (const part of [".marks", ".given"])
      this.root.querySelector(part)?.replaceChildren(...one(fresh, part).childNodes);
    this.widths = all(fresh, ".stage [style]");
    // A tableau has cells for factors only if one of its vectors needs them.
    const tables = all(fresh, ".tableau table");
    all(this.root, ".tableau table").forEach((table, k) => {
      if (table.querySelector(".factor") || !tables[k]?.querySelector(".factor")) return;
      table.replaceWith(tables[k]);
      this.slots = all(this.root, "[data-slot]");
      this.marked = all(this.root, "[data-mark]");
      this.shown = {};
    });
    if (this.slider) this.slider.max = String(this.last);
    this.go(
      "at" in this.anchor
        ? Math.min(this.anchor.at, this.lastStep)
        : this.lastStep + this.anchor.closing,
    );
    shrinkToFit(this.root);
  }

  settle() {
    this.anchor = null;
    for (const { dataset, style, classList } of this.widths) {
      const twin = dataset.slot ? `[data-slot="${dataset.slot}"]` : `.${classList[0]}`;
      this.root.querySelector(twin)?.setAttribute("style", style.cssText);
    }
    this.resize();
  }

  // The back button can lead to another step of the problem that is already here.
  /** @param {{ opened?: Opened, problem?: string }} live */
  update({ opened, problem }) {
    if (problem && problem !== this.view.problem) {
      this.view.problem = problem; // after a drag
      if (this.view.tracks) rememberStep(this);
    }
    if (this.view.tracks && isNewlyOpened(opened))
      this.jump(this.recalled({ ...this.view, opened }));
  }

  dispose() {
    clearInterval(this.timer);
    decks.delete(this);
  }
}
