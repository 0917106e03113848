"""The player's script and style sheet, and plotly.js, as the browser gets them."""

import json
from functools import cache
from importlib.resources import files

from insitu.typeset import palette

_SCRIPTS = (
    "place",
    "camera",
    "picture",
    "board",
    "deck",
    "keys",
    "motion",
    "grid",
    "share",
    "main",
)
_STYLES = ("maths", "sheet", "deck")


def _asset(name: str) -> str:
    return (files("insitu.player") / "assets" / name).read_text(encoding="utf-8")


@cache
def script() -> str:
    """One module: the files share a scope, so that there is nothing to build."""
    style = palette.style_sheet() + "".join(_asset(f"{name}.css") for name in _STYLES)
    return f"const STYLE = {json.dumps(style)};\n" + "".join(
        _asset(f"{name}.js") for name in _SCRIPTS
    )


@cache
def logo() -> str:
    return _asset("logo.svg")


def plotly_script() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
