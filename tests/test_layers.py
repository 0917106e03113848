import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "insitu"
LAYERS = "core reading problems typeset drawing narration player serving ui topics api cli".split()  # noqa: SIM905


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                name = f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".")
                yield tuple(name.removeprefix("insitu.").split("."))


IMPORTS = {
    path.relative_to(PACKAGE).with_suffix("").parts: set(imported(path))
    for path in PACKAGE.rglob("*.py")
    if not path.name.startswith("__")
}


def test_every_folder_is_a_layer():
    assert {module[0] for module in IMPORTS} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_go_one_way(layer):
    barred = {*LAYERS[LAYERS.index(layer) + 1 :], "plotly", "pages"}
    used = {(module, name) for module in IMPORTS if module[0] == layer for name in IMPORTS[module]}
    assert used and not {(module, name) for module, name in used if name[0] in barred}


def test_no_topic_imports_another():
    for module, names in IMPORTS.items():
        if module[0] == "topics":
            assert {name[1] for name in names if name[0] == "topics"} <= {module[1]}, module


def test_only_a_topics_controls_use_streamlit():
    for module, names in IMPORTS.items():
        if module[0] not in ("serving", "ui", "cli") and module[-1] != "controls":
            assert not {"streamlit", "ui"} & {name[0] for name in names}, module


def test_no_modules_import_each_other():
    needs = {
        module: {other for other in IMPORTS for name in names if name[: len(other)] == other}
        for module, names in IMPORTS.items()
    }
    assert len(list(TopologicalSorter(needs).static_order())) == len(IMPORTS)
