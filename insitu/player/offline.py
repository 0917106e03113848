"""Views as one HTML page that needs no network and no Python."""

import html
import json
from collections.abc import Sequence

from insitu.player import bundle
from insitu.player.view import View
from insitu.typeset import palette

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,">
<style>
body {{ margin: 0 auto; padding: 8px 24px; font-family: system-ui, sans-serif; --above: 64px;
  background: {paper[0]}; color: {ink[0]}; }}
h1 {{ font-size: 22px; margin: 4px 0 8px; overflow-wrap: anywhere; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {paper[1]}; color: {ink[1]}; }} }}
@media (max-width: 600px) {{ body {{ padding: 8px 12px; }} }}
</style></head>
<body><main><h1>{title}</h1>{places}</main>
<script type="application/json" id="views">{views}</script>
<script>{plotly}</script>
<script type="importmap">{modules}</script>
<script type="module">import {{ handout }} from "insitu/{entry}";
const views = JSON.parse(document.getElementById("views").textContent);
handout(views, document.querySelectorAll("main > div"));
</script>{extra}</body></html>
"""


def page(title: str, views: Sequence[View], extra: str = "") -> str:
    """`extra` is markup for the end of the body. Its scripts can import "insitu/" and a path."""
    return _PAGE.format(
        title=html.escape(title),
        places="<div></div>" * len(views),
        views=json.dumps(views).replace("<", "\\u003c"),
        plotly=bundle.plotly_script().decode().replace("</script", "<\\/script"),
        modules=bundle.import_map(),
        entry=bundle.ENTRY,
        extra=extra,
        **palette.ROLES,
    )
