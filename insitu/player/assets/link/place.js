// Where the user is: the step, which carries over between pages, and the address that holds it.

import { onReconnect } from "./connection.js";

/**
 * @typedef {{ id: string, step: number }} Opened
 * @typedef {{ problem?: string, tracks?: Record<string, number[]>, opened?: Opened | null, start?: number, closing?: number }} Tracked
 * @typedef {{ root: HTMLElement, at: number, view: Tracked }} Stepped a deck
 */

/** @type {Record<string, any>} */
const place = {
  problem: null, // the key of the problem that `steps` is for
  steps: {}, // by method
  answer: 0, // which closing frame, from 1, since methods and orders differ in their number of steps
  latest: null, // the method that was stepped last
  link: null, // what the server said last: { query, page, problem, session, heard }
  honoured: null, // the opened link whose step has been used
  lead: null, // the deck whose step the address holds
  pages: new Set(), // those visited, by the last part of their path
  wanted: null, // an address that the server has yet to open
  resumed: null, // the query when the connection came back
};

// Streamlit reads these from the address, and never passes them on to the server's script.
const FRAMING = [...new URLSearchParams(location.search)].filter(([name]) =>
  /^embed(_options)?$/.test(name),
);

/** @param {string} query @param {string[][]} fields */
export function withFields(query, fields) {
  return fields.length
    ? query.replace(/&step=\d+&v=/, (end) => `&${new URLSearchParams(fields)}${end}`)
    : query;
}

/** @param {Stepped} deck */
export function rememberStep(deck) {
  const { problem, tracks = {}, closing = 0 } = deck.view;
  if (place.problem !== problem) Object.assign(place, { problem, steps: {} });
  for (const [method, steps] of Object.entries(tracks)) place.steps[method] = steps[deck.at];
  const methods = Object.keys(tracks);
  place.answer = Math.max(deck.at - (tracks[methods[0]].length - 1 - closing), 0);
  if (methods.length === 1) place.latest = methods[0];
  place.lead = deck;
  writeAddressSoon();
}

/** Whether a link has asked for a step that no deck has gone to yet. @param {Opened | null} [opened] */
export function isNewlyOpened(opened) {
  return Boolean(opened && opened.id !== place.honoured);
}

/** @param {Tracked} view @returns {number} */
export function recallStep({ problem, tracks = {}, opened, start = 0, closing = 0 }) {
  if (opened && isNewlyOpened(opened)) {
    place.honoured = opened.id;
    return opened.step;
  }
  if (place.problem !== problem) return start;
  const method = [place.latest, ...Object.keys(tracks)].find((m) => tracks[m] && m in place.steps);
  if (!method) return start;
  const steps = tracks[method].slice(0, tracks[method].length - closing);
  if (place.answer) return steps.length - 1 + Math.min(place.answer, closing);
  const found = steps.findIndex((step) => step >= place.steps[method]);
  return found < 0 ? steps.length - 1 : found;
}

export function currentQuery() {
  const { link, lead } = place;
  const leads = lead?.root.isConnected && lead.view.problem === link.problem;
  // Kept, because a restarted server replaces the deck before it is told the link.
  if (leads) link.query = link.query.replace(/&step=\d+&v=/, `&step=${lead.at}&v=`);
  return withFields(link.query, FRAMING);
}

// Browsers throttle a page that rewrites its address at every repeat of a held key.
let addressTimer = 0;
let addressWritten = 0;
function writeAddressSoon() {
  if (!place.link || addressTimer || place.wanted) return;
  const wait = Math.max(addressWritten + 350 - performance.now(), 0);
  addressTimer = setTimeout(() => {
    addressTimer = 0;
    addressWritten = performance.now();
    // A link that was refused stays, so that it can be mended.
    if (!place.wanted && !place.link.refused)
      history.replaceState(history.state, "", `?${currentQuery()}`);
  }, wait);
}

/** The last query that Python agreed to, for a new engine, which is then told nothing else. */
export function handOver() {
  const query = place.link ? currentQuery() : "";
  Object.assign(place, { link: null, wanted: null, honoured: null });
  return query;
}

/** The address has changed to another view's, which Python is to open. */
export function reopen() {
  if (place.link) place.wanted = { address: location.search, id: Math.random(), tries: 0 };
}
addEventListener("popstate", reopen);

/** @param {{ data: any, setTriggerValue: (event: string, value: unknown) => void }} component */
export function render({ data, setTriggerValue: send }) {
  // A restarted server first shows the link that the page was opened with, at that link's step.
  onReconnect(() => {
    place.resumed = currentQuery();
    send("back", Math.random());
  });
  followLink({ ...data.link }, send);
}

// Streamlit's own copy of the query goes stale, so the browser says when an address is to be read:
// after the back button, and when a restarted server has forgotten this visitor.
/** @param {any} link @param {(event: string, value: unknown) => void} send */
function followLink(link, send) {
  const before = place.link;
  const page = location.pathname.split("/").at(-1);
  // Word from the page that was left. Asking now would take the user back there.
  if (place.wanted && link.page !== page && (link.page || place.pages.has(page))) return;
  place.pages.add(link.page);
  if (before && before.session !== link.session) {
    place.wanted = { address: `?${place.resumed ?? currentQuery()}`, id: Math.random(), tries: 0 };
    place.honoured = null; // a new session counts its links afresh
  }
  place.resumed = null;
  place.link = link;
  const { wanted } = place;
  // A change of page can swallow the request, so it is repeated until the server has opened it.
  if (
    wanted &&
    wanted.id !== link.heard &&
    wanted.tries++ < 3 &&
    /^\?A=(?!too-large)/.test(wanted.address)
  ) {
    send("open", wanted);
    return;
  }
  place.wanted = null;
  // A new problem, or a landmark such as a drag, gets a history entry, so that Back undoes it.
  // In a frame, that button belongs to the page around it.
  if (
    !wanted &&
    window === top &&
    before?.page === link.page &&
    (before.problem !== link.problem || before.landmarks !== link.landmarks)
  ) {
    history.pushState(history.state, "", `?${currentQuery()}`);
  }
  writeAddressSoon();
}
