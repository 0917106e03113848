"""The player's scripts and style sheet, and plotly.js, as the browser gets them."""

import json
import posixpath
import re
from base64 import b64encode
from functools import cache
from importlib.resources import files

from insitu.typeset import palette

ENTRY, PLOTLY = "view/main.js", "plotly.js"
_STYLE = "view/style.js"
_STYLES = ("maths", "sheet", "picture", "deck", "stage", "pair", "hands", "phone")
_ASSETS = files("insitu.player") / "assets"


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


@cache
def scripts() -> dict[str, str]:
    """Each module by its path. One of them carries the style sheets. There is nothing to build."""
    paths = sorted(
        f"{folder.name}/{file.name}"
        for folder in _ASSETS.iterdir()
        if folder.is_dir()
        for file in folder.iterdir()
    )
    sheets = [*(f"{name}.css" for name in _STYLES), *(p for p in paths if p.endswith(".css"))]
    style = palette.style_sheet() + "".join(map(_asset, sheets))
    modules = {path: _asset(path) for path in paths if path.endswith(".js")}
    modules[_STYLE] = modules[_STYLE].replace('"$sheets"', json.dumps(style))
    return modules


def import_map() -> str:
    """All of the modules inside one page, each under the bare name "insitu/" and its path."""

    def inlined(path: str, source: str) -> str:
        def bare(found: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[2]))
            return f'{found[1]} "insitu/{target}"'

        source = re.sub(r'(from|import) "(\.[^"]+)"', bare, source)
        return "data:text/javascript;base64," + b64encode(source.encode()).decode()

    return json.dumps({"imports": {f"insitu/{p}": inlined(p, s) for p, s in scripts().items()}})


@cache
def logo(name: str = "logo") -> str:
    return _asset(f"{name}.svg")


def plotly_script() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
