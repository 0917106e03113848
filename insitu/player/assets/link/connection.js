// Streamlit reconnects in silence. A restarted server knows no button until the page has run again.

let tell = () => {};

/** @param {() => void} listener */
export function onReconnect(listener) {
  tell = listener;
}

const STATE = "data-test-connection-state";
const app = document.querySelector(`[${STATE}]`);
if (app) {
  const changed = () => app.getAttribute(STATE) === "CONNECTED" && tell();
  new MutationObserver(changed).observe(app, { attributeFilter: [STATE] });
}
