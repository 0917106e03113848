import json
import random
import re
import shutil
import subprocess
import sys
from functools import partial

import mpmath
import numpy as np
import pytest
import sympy

import insitu
from insitu.core import limits
from insitu.narration import code, copies, exports, report
from insitu.player.handout import handout
from insitu.problems import gallery
from insitu.problems.problem import Problem, written
from insitu.problems.randomize import Recipe, random_problem
from insitu.topics.worksheet.sheet import ProblemSet, worksheet
from insitu.typeset import documents
from tests.requirements import need
from tests.systems import EXTREMES, as_array, same

HOSTILE = r"</title><script>alert(1)</script> $x$ \input{nothing} 100% #1 a_b ^~& [é](x) 数 `q`"


def compiled(source, folder):
    need(shutil.which("pdflatex"), "pdflatex")
    (folder / "handout.tex").write_text(source, encoding="utf-8")
    command = [
        "pdflatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "handout.tex",
    ]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    return run.stdout


@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_the_latex_of_every_gallery_example_compiles_and_stays_on_the_page(method, tmp_path):
    studies = [gallery.example(name).study() for name in gallery.GALLERY]
    studies += [
        EXTREMES[name].study()
        for name in ("1×12", "12×1", "zero", "named", "nested roots", "long fractions", "huge")
    ]
    studies += [
        EXTREMES["scaled"].study("float"),
        written("1 1 | 1; 1 1+1e-12 | pi").study("float"),
    ]
    blocks = [block for study in studies for block in report.worked(study, method, HOSTILE)]
    assert "Overfull \\hbox" not in compiled(documents.latex(blocks), tmp_path)


@pytest.mark.parametrize(
    ("method", "changed"),
    [
        ("row", r"\rightarrow \mathrm{row}_{2} & -\dfrac{12}{25} & \dfrac{9}{25}"),
        ("column", r" & q_{1} & \downarrow \mathrm{col}_{2}"),
    ],
)
def test_a_tableau_in_latex_has_its_headings_and_marks_what_changed(method, changed):
    """By hand, (0, 1) less its shadow on (3, 4) is (−12, 9)/25."""
    study = written("3 4 | 1; 0 1 | 1").study()
    step = exports.latex(study, method).split("Step 2.")[1].split("Step 3.")[0]
    shade = r"\cellcolor[gray]{0.9}"
    assert changed in step.replace(shade, "")
    assert step.count(shade) == {"row": 6, "column": 5}[method]
    headings = re.findall(r"(?:\{c\}\{|hline )(A'|M|b')[} ]", step)
    assert headings == {"row": ["A'", "M", "b'"], "column": ["A'", "M"]}[method]
    notebook = exports.markdown(study, method)
    assert changed in notebook and not re.search("cellcolor|multicolumn", notebook)


@pytest.mark.parametrize("method", ["row", "column"])
def test_no_step_of_the_latex_is_split_across_pages(method, tmp_path):
    need(shutil.which("pdftotext"), "pdftotext")
    compiled(exports.latex(random_problem(Recipe(5, 5), 0).study(), method), tmp_path)
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "handout.pdf", "-"]).decode()
    *pages, _ = text.split("Step 15.")[0].split("\f")
    assert len(pages) >= 2
    assert all(page.lstrip(" \n√").startswith("Step") for page in pages[1:])


def test_a_12_by_12_stays_on_the_page(tmp_path):
    assert "Overfull" not in compiled(exports.latex(EXTREMES["12×12"].study(), "column"), tmp_path)


def test_a_worksheet_compiles_and_its_key_is_right(tmp_path):
    whole = ProblemSet(3, 3, 3, True, 1, "row").listed()
    source = worksheet(whole.rewritten(whole.items[1].id, "note", HOSTILE), HOSTILE, True, "tex")
    key, first = source.split("Answer key")[1], whole.items[0].task.problem
    assert all(word in key for word in ("One solution", "Infinitely many", "No solution"))
    x_p = re.search(r"x_\{p\} = +\\left\[.*?\{c\}(.*?)\\end", key)[1].split(r"\\")
    assert sympy.Matrix(x_p) == sympy.Matrix(first.A).solve(sympy.Matrix(first.B))
    compiled(source, tmp_path)


def test_a_title_stays_text_in_every_handout():
    study = gallery.default().study()
    page = handout(study, "row", HOSTILE)
    assert "<script>alert" not in page and "&lt;script&gt;alert(1)" in page
    heading = exports.markdown(study, "row", HOSTILE).splitlines()[0]
    assert r"\<script\>" in heading and r"\$x\$" in heading and r"\[é\]\(x\)" in heading
    assert r"\input" not in exports.latex(study, "row", HOSTILE)


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("part", ["x_p", "G", "M", "A_prime"])
def test_copied_results_give_the_same_matrix_back(part, arithmetic):
    text = "1 i 1/3 | 1; sqrt(2) 2 0 | 1e-7"
    solved, expected = written(text).study(arithmetic).row, getattr(insitu.solve(text), part)
    for language, names in (("SymPy", vars(sympy)), ("NumPy", {"np": np})):
        scope = dict(names)
        exec(code.as_code(code.part_of(solved, part), part, language), scope)
        assert np.allclose(as_array(scope[part]), as_array(expected), atol=1e-12)
        assert (language, arithmetic) != ("SymPy", "exact") or same(scope[part], expected)
    for language in ("MATLAB", "LaTeX"):
        read = insitu.read_matrix(code.as_code(code.part_of(solved, part), part, language))
        assert np.allclose(as_array(read), as_array(expected), atol=1e-12)


def test_json_holds_strings_that_sympy_reads():
    fields = json.loads(exports.json(written("1 1 | 1; 2 2 | 3").study(), "row"))
    assert (fields["S"], fields["consistent"], fields["penrose"]) == ([0], False, [1, 2, 4])
    assert sympy.Matrix(fields["M"]) == sympy.Matrix([[1 / sympy.sqrt(2), 0], [-2, 1]])
    assert fields["x_p"] == [["1/2"], ["1/2"]] and fields["b"] == [["1"], ["3"]]


def test_the_download_leaves_out_large_matrices_and_says_so_and_the_command_line_does_not():
    study = written("; ".join(f"1 {k} | {k}" for k in range(400))).study("float")
    whole, download = (
        json.loads(write(study, "row")) for write in (exports.json, exports.download)
    )
    assert len(whole["M"]) == 400 and "left_out" not in whole
    assert "null: M." in download.pop("left_out") and download == whole | {"M": None}


@pytest.mark.parametrize("first", ["1", "sqrt(2)"])
def test_the_roots_of_long_numbers_are_written_without_factoring(first, monkeypatch):
    rng, digits = random.Random(0), 399 if first == "1" else 120
    rows = [[str(rng.randrange(10**digits)) for _ in range(5)] for _ in range(4)]
    rows[0][0] = first
    study = written("; ".join(" ".join(row) + " | 1" for row in rows)).study()
    monkeypatch.setattr(sympy.Rational, "factors", lambda n, **options: short_factors(n, options))
    fields = json.loads(exports.json(study, "row"))
    assert all(exports.snippet(study, "row", "M", language) for language in code.LANGUAGES)
    with mpmath.workdps(2000):
        exact = partial(re.sub, r"\d+", r"mpf('\g<0>')")
        Q = mpmath.matrix([[eval(exact(x), vars(mpmath)) for x in q] for q in fields["A_prime"]])
        assert mpmath.norm(Q * Q.T - mpmath.eye(4)) < 1e-100


def test_a_short_multiple_of_a_long_root_is_written_as_it_stands():
    root = sympy.Pow(4 * (10**250 + 1), sympy.S.Half, evaluate=False)
    x = sympy.Mul(sympy.Rational(1, 3), root, evaluate=False)
    assert f"[(Rational(1, 3))*sqrt({root.base})]" in code.as_code([[x]], "A", "SymPy")


def short_factors(n, options):
    assert n < 10**200
    return sympy.factorrat(n, **options)


@pytest.mark.parametrize("has_b", [True, False])
@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_every_part_of_the_json_is_the_librarys_or_null_for_want_of_b(method, has_b):
    text = "1 i 2 | 1; 1+i 2 0 | 3" if has_b else "1 i 2; 1+i 2 0"
    r = insitu.solve(text, method=method)
    fields = json.loads(exports.json(written(text).study(), method))
    assert (fields["method"], fields["arithmetic"], fields["rank"]) == (method, "exact", 2)
    assert fields["consistent"] is (True if has_b else None)
    for part in ("G", "P", "M", "A_prime", "x_p", "residual"):
        if has_b or part not in ("x_p", "residual"):
            assert same(sympy.Matrix(fields[part]), getattr(r, part)), part
        else:
            assert fields[part] is None


def test_latex_takes_an_array_past_the_ten_columns_of_a_matrix():
    narrow, wide = (code.as_code([[1.0] * n], "A", "LaTeX") for n in (10, 11))
    assert "bmatrix" in narrow and "{array}{ccccccccccc}" in wide


OF_A_SYSTEM = {"projection", "normal_equations", "P_col", "P_row", "null_space", "left_null_space"}


@pytest.mark.parametrize("has_b", [True, False])
@pytest.mark.parametrize(
    ("method", "own"),
    [("row", "orthogonal_basis Q L"), ("column", "orthogonal_basis Q R"), ("lu", "rref")],
)
def test_the_json_has_the_answers_that_arise_and_floats_agree_with_them(method, own, has_b):
    problem = written("2i | 1; 1 | 3" if has_b else "2i; 1")
    exact, rounded = (
        json.loads(exports.json(problem.study(kind), method)) for kind in ("exact", "float")
    )
    wanted = {*own.split(), *(OF_A_SYSTEM if has_b else ("P_span", "complement"))}
    assert set(exact["answers"]) == set(rounded["answers"]) == wanted
    assert (rounded["arithmetic"], exact["A"]) == ("float", [["2*I"], ["1"]])
    for name in wanted - {"left_null_space", "complement"}:  # a basis has no one scale
        pair = (as_array(sympy.Matrix(x["answers"][name])) for x in (exact, rounded))
        assert np.allclose(*pair), name


def test_each_answer_is_offered_under_a_label_that_names_it():
    words = {
        "projection": "projection of b", "normal_equations": "normal equations",
        "orthogonal_basis": "orthogonal basis", "Q": "orthonormal", "R": "QR", "L": "LQ",
        "rref": "reduced echelon", "P_span": "onto the span", "complement": "complement",
        "P_col": "matrix onto the column space", "P_row": "onto the row space",
        "null_space": "the null space", "left_null_space": "left null space",
    }  # fmt: skip
    for name, answer in copies.ANSWERS.items():
        assert [x for x in words if words[x] in answer.label] == [name]


def test_a_matrix_is_left_out_just_when_it_has_more_entries_than_allowed():
    solved = Problem(np.eye(2, 3), np.ones((2, 5))).study("float").row
    sizes = {part: np.size(code.part_of(solved, part)) for part in code.PARTS}
    for most in range(3, 16):
        fields = json.loads(code.as_json(solved, {}, most))
        large = [part for part in code.PARTS if sizes[part] > most]
        assert [part for part in code.PARTS if fields[part] is None] == large
        assert f"null: {', '.join(large)}." in fields["left_out"] if large else len(fields) == 16


@pytest.mark.parametrize(
    ("side", "arithmetic", "write", "has_P"),
    [
        (120, "exact", exports.json, True),
        (121, "exact", exports.json, False),
        (300, "float", exports.download, True),
        (301, "float", exports.download, False),
    ],
)
def test_a_square_matrix_is_in_the_json_up_to_the_stated_side(
    side, arithmetic, write, has_P, monkeypatch
):
    monkeypatch.setattr(code, "part_of", lambda solved, part: [[part]])
    study = Problem(np.eye(1, side, dtype=int), np.eye(1, dtype=int)).study(arithmetic)
    fields = json.loads(write(study, "row"))
    assert fields["P"] == ([["P"]] if has_P else None)
    assert ("left_out" in fields) == (write is exports.download and not has_P)


@pytest.mark.parametrize("as_json", [False, True])
@pytest.mark.parametrize("limit", [4300, 0])
def test_a_product_of_two_results_is_printed_and_no_limit_is_lowered(limit, as_json):
    digits, was = 2 * limits.RESULT_DIGITS, sys.get_int_max_str_digits()
    rows, solved = [[sympy.Integer(10**digits)]], written("1 | 1").study().row
    sys.set_int_max_str_digits(limit)
    try:
        text = code.as_json(solved, {"n": rows}) if as_json else code.as_code(rows, "n", "SymPy")
        assert "1" + "0" * digits in text and bool(sys.get_int_max_str_digits()) == bool(limit)
    finally:
        sys.set_int_max_str_digits(was)


@pytest.mark.parametrize(
    ("x", "entries"),
    [
        (sympy.Rational(1, 3), ["1/3", "1/3", r"\frac{1}{3}"]),
        (sympy.cbrt(2) + sympy.I, ["2**(1/3) + 1j", "2^(1/3)+1i", r"\sqrt[3]{2} + i"]),
        (sympy.Integer(10**30), ["1e+30", "1e+30", str(10**30)]),  # too long for an int64
        (1e-7 + 2j, ["1e-07+2j", "1e-07+2i", r"1\times 10^{-7}+2i"]),
    ],
)
def test_an_entry_is_spelled_as_each_language_has_it(x, entries):
    numpy, matlab, latex = (code.as_code([[x]], "A", to) for to in ("NumPy", "MATLAB", "LaTeX"))
    assert f"[{entries[0]}]" in numpy and matlab == f"A = [{entries[1]}];"
    assert latex.splitlines()[1].strip() == entries[2]
