"""Typeset mathematics read back as a number: from the LaTeX, and from what the HTML shows."""

import cmath
import re
from xml.etree import ElementTree

LETTERS = {"a": 1.7, "b": 2.9, "k": 0.6, "x": 5.3, "y": 7.1}
_KNOWN = LETTERS | {"i": 1j, "e": cmath.e, "π": cmath.pi}


def tree(html):
    return ElementTree.fromstring(f"<all>{html}</all>")


def heard(element):
    return "".join(element.itertext())


def seen(html, decimals=False):
    """What the style sheet shows, as LaTeX."""

    def written(element):
        kind = element.get("class")
        if kind in ("h", "x" if decimals else "d"):
            return ""
        if kind == "f":
            return rf"\frac{{{written(element[0])}}}{{{written(element[-1])}}}"
        inside = (element.text or "") + "".join(written(x) + (x.tail or "") for x in element)
        if element.get("aria-hidden"):
            return f"[{inside}]"
        mark = r"\sqrt" if kind == "r" else {"sup": "^", "sub": "_"}.get(element.tag)
        return f"{mark}{{{inside}}}" if mark else inside

    tex = written(tree(html)).replace("−", "-").replace("×", r"\times ")
    return re.sub(r"(\[\d+\])\\sqrt", r"\\sqrt\1", tex)


def value(tex):
    text = re.sub(r"\\left|\\right|\\,|\s", "", tex).replace(r"\pi", "π").replace(r"\times", "*")
    group = r"\{([^{}]*)\}"
    for _ in range(text.count("{")):
        text = re.sub(rf"\^{group}", r"**(\1)", text)
        text = re.sub(rf"\\sqrt{group}", r"((\1)**0.5)", text)
        text = re.sub(rf"\\sqrt\[(\d+)\]{group}", r"((\2)**(1/\1))", text)
        text = re.sub(rf"\\frac{group}{group}", r"((\1)/(\2))", text)
    text = re.sub(r"(?<=[\w)])(?=[(a-zπ])|(?<=[)a-zπ])(?=\d)", "*", text)
    return eval(text, dict(_KNOWN))


def assert_shows(text, expected, rel=1e-12):
    for tex in (text.tex, seen(text.html)):
        assert cmath.isclose(value(tex), complex(expected), rel_tol=rel), tex
