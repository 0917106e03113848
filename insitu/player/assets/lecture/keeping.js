// Keeps the visitor's own lecture in the browser, for a reload, a restarted server and other tabs.

import { recall, remember } from "./storage.js";

/**
 * @typedef {object} Component
 * @property {{ text: string, edits: number, session: string }} data the server's copy
 * @property {(event: string, value: string) => void} setTriggerValue
 */

const KEY = "insitu-lecture";
const TRIES = 3; // a change of page can swallow a message, but a refused list must not loop
/** @type {Component | null} */
let latest = null;
let tries = 0;

function tellServer() {
  const text = recall("localStorage", KEY);
  if (!latest || !text) return;
  if (text === latest.data.text) tries = 0;
  else if (tries++ < TRIES) latest.setTriggerValue("found", text);
}

addEventListener("storage", ({ key }) => {
  if (key !== KEY) return;
  tries = 0;
  tellServer();
});

/** @param {Component} component */
export function render(component) {
  const { text, edits, session } = component.data;
  const seen = latest?.data.session === session ? latest.data.edits : 0;
  latest = component;
  if (edits <= seen) return tellServer();
  remember("localStorage", KEY, text);
  // If the store was full, its older list must not replace this one.
  tries = recall("localStorage", KEY) === text ? 0 : TRIES;
}
