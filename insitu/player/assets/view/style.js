// The style sheets, which bundle.py puts in. Every script that is mounted to draw imports this,
// since on a slow connection any of them may be the first to arrive.

document.head.appendChild(document.createElement("style")).textContent = "$sheets";
