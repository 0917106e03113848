import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "core": set(),
    "reading": {"core"},
    "problems": {"core", "reading"},
    "views": {"core"},
    "api": {"core", "reading", "problems", "views"},
    "player": {"core", "reading", "problems", "views"},
    "ui": {"core", "reading", "problems", "views", "player", "streamlit"},
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                name = f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".")
                yield name.removeprefix("insitu.").split(".")[0]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_go_one_way(layer):
    barred = {*MAY_IMPORT, "streamlit", "plotly", "pages", "cli"} - MAY_IMPORT[layer] - {layer}
    files = list((ROOT / "insitu" / layer).glob("*.py"))
    assert files and not {
        (path.name, name) for path in files for name in imported(path) if name in barred
    }
