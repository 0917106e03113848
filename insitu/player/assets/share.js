// The link to this view, with a button that copies it.

function startShare(root, send) {
  const address = `${location.origin}${location.pathname}?${currentQuery()}`;
  root.innerHTML = '<div class="share"><textarea readonly rows="3" aria-label="Link to this view"></textarea><button aria-live="polite">Copy link</button></div>';
  const [box, button] = root.firstChild.children;
  box.value = address;
  button.onclick = async () => {
    box.select();
    // A class on a local network is on plain HTTP, where there is no `navigator.clipboard`.
    const copied = await (navigator.clipboard?.writeText(address).then(() => true, () => false)) || document.execCommand("copy");
    button.textContent = copied ? "Copied" : "Press Ctrl+C to copy";
  };
  send("address", address);
}
