"""Matrices as programs write and print them: brackets, calls, casts, strings and comments."""

import pytest
from sympy import I, Rational

from insitu.reading import consider, read_text
from tests.reading.receipts import offers, refusal, rows_of, skipped_in

A, LISTS = [[1, 2], [3, 4]], "[[1, 2], [3, 4]]"
WIDE = [[1, 2, 3], [4, 5, 6]]
CONSTRUCTORS = (
    "array np.asarray jax.numpy.array np.asmatrix np.mat sparse.csr_matrix csc_matrix torch.tensor "
    "Tensor sym Array sp.Matrix ImmutableMatrix MutableDenseMatrix pd.DataFrame tf.constant"
)
CASTS = (
    "float single double complex big vpa full sparse Rational np.float32 ComplexF64. as.numeric "
    "Array{Float64,2} int int64"
)


@pytest.mark.parametrize("name", CONSTRUCTORS.split())
def test_a_constructor_gives_its_rows(name):
    assert (rows_of(f"{name}({LISTS})"), skipped_in(f"{name}({LISTS})")) == (A, [])


@pytest.mark.parametrize("name", CASTS.split())
def test_a_cast_is_skipped_and_reported(name):
    assert (rows_of(f"{name}({LISTS})"), skipped_in(f"{name}({LISTS})")) == (A, [name])


@pytest.mark.parametrize("method", [".astype(np.complex128)", ".double()", ".toarray()"])
def test_a_conversion_is_skipped_and_reported(method):
    text = f"array({LISTS}){method}"
    assert (rows_of(text), skipped_in(text)) == (A, [method])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("sparse([1 2], [1 2], [3 4])", "stands inside “sparse(”"),
        ("complex([1 2; 3 4], [5 6; 7 8])", "stands inside “complex(”"),
        ("int32([1.5 2; 3 4])", "stands inside “int32(”"),
        ("array([[1.5, 2], [3, 4]]).astype(int)", "After the matrix comes “.astype(int)”"),
    ],
)
def test_a_call_that_changes_the_entries_is_no_cast(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("matrix(c(1, 4, 2, 5, 3, 6), 2)", WIDE),
        ("matrix(c(1, 4, 2, 5, 3, 6), ncol = 3)", WIDE),
        ("matrix(c(1, 4, 2, 5, 3, 6), 3, nrow = 2)", WIDE),
        ("matrix(data = c(1, 4, 2, 5, 3, 6), ncol = 3, nrow = 2, byrow = F)", WIDE),
        *((f"matrix(1:6, 2, byrow = {yes})", WIDE) for yes in ("T", "TRUE", "1")),
        ("matrix(1:6, 2, 3, TRUE, NULL)", WIDE),
        ("matrix(c(1, 2, 3, 4))", [[1], [2], [3], [4]]),
        ("matrix(1:3, ncol = 1)", [[1], [2], [3]]),
        ("matrix(1:3, nrow = 1)", [[1, 2, 3]]),
        ("cbind(c(1, 4), c(2, 5), c(3, 6))", WIDE),
        ("cbind(1:2, 3:4)", [[1, 3], [2, 4]]),
        ("c(1:3)", [[1, 2, 3]]),
        ("c(2:2, 5)", [[2, 5]]),
        ("matrix(QQ, 2, 3, [1, 2, 3, 4, 5, 6])", WIDE),
        ("matrix(QQ, 2, [1, 2, 3, 4, 5, 6])", WIDE),
        ("Matrix(2, 3, [[1, 2, 3], [4, 5, 6]])", WIDE),
        ("np.array(object=[(1, 2, 3), (4, 5, 6)])", WIDE),
        ("vector([1, 2])", [[1, 2]]),
        ("mat(1, 2, 3; 4, 5, 6)", WIDE),
        ('mat(delim: "[", 1, 2, 3; 4, 5, 6)', WIDE),
        ("mat(1 2 3\n4 5 6)", WIDE),
        ("mat(1 2\n3; 4 5 6)", WIDE),
        ("vec(1, 2)", [[1], [2]]),
        ("Float64[1 2 3; 4 5 6]", WIDE),
        ("str2num('1 2 3; 4 5 6')", WIDE),
        ("np.matrix('[1 2 3; 4 5 6]')", WIDE),
        ("Find vec(M); M = [1 2 3; 4 5 6]", WIDE),
    ],
)
def test_a_call_lays_out_its_entries_as_its_language_does(text, rows):
    assert rows_of(text) == rows


def test_filling_by_columns_is_pointed_out():
    assert "column by column" in read_text("matrix(1:4, 2)").notes[0]
    assert not read_text("matrix(1:4, 2, byrow = TRUE)").notes


@pytest.mark.parametrize("setting", ["QQ", "'f'", "np.float64", "requires_grad=True"])
def test_a_setting_is_skipped_and_reported(setting):
    reading = read_text(f"\nmatrix({LISTS}, {setting})")
    assert (reading.entries.tolist(), reading.skipped) == (A, ((0, setting),))


@pytest.mark.parametrize(
    "setting",
    ["nrow = n", "nc = 2", "byrow = yes", "scan = columns", "fill = 1", "shape = symmetric"],
)
def test_a_setting_that_moves_the_entries_is_refused(setting):
    assert f"“{setting}” changes where the entries go" in refusal(f"Matrix({LISTS}, {setting})")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("(5 6)", [[5, 6]]),
        ("(5,6)", [[5, 6]]),
        ("(5;6)", [[5], [6]]),
        ("([1, 2], [3, 4])", A),
        ("[(1 + 2), 4]", [[3, 4]]),
        ("[(1 +2j), 4]", [[1 + 2 * I, 4]]),
        ("[(2 i), 4]", [[2 * I, 4]]),
        ("{1, 2 Sqrt[4]}", [[1, 4]]),
        ("{1, 2; 3, 4}", A),
        ("[1, 2,; 3, 4,]", A),
        ("[1 / 2 3 ^ 2 sqrt 4 cos 0 ln 1 2 * 3]", [[Rational(1, 2), 9, 2, 1, 0, 6]]),
        ("[ 1  - 2 ]\n[        ]\n[ - 3  4 ]\n[        ]\n[ 5  - 6 ]", [[1, -2], [-3, 4], [5, -6]]),
    ],
)
def test_brackets_hold_rows_or_group_one_entry(text, rows):
    assert rows_of(text) == rows


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        ("[1 - 2 5]", 0),
        ("[[1 - 2 5]]", 0),
        ("(1 - 2 5)", None),
        ("[1  - 2  5]", None),
        ("[1 - 2 5]\n[3 - 4 6]", None),
    ],
)
def test_matlabs_rule_for_a_sign_is_the_usual_one_only_in_what_matlab_would_take(text, usual):
    assert [rows[0] for rows in offers(text)] == [[-1, 5], [1, -2, 5]]
    assert consider(read_text, {}, text).usual == usual


@pytest.mark.parametrize(
    "text",
    [
        "1) [1 2; 3 4]\nFind the rank.",
        "1)\n[1 2; 3 4]",
        "1) A = [1 2; 3 4]\n2) A = [1 2; 3 4]",
        "A = [1 2; 3 4] has no entry in (0, 1]",
        "Oh dear :( help\nA = [1 2; 3 4]",
    ],
)
def test_the_bracket_of_a_label_or_of_prose_needs_no_partner(text):
    assert rows_of(text) == A


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A = [1 2; 3 4\nb = (5, 6", "Line 1: “[1 2; 3 4 b = (5, 6” opens a bracket that is never"),
        ("A = [1 2; 3 4\nb = (5, 6", "Add the missing ], or remove the [."),
        ("b = {5, 6", "Add the missing }, or remove the {."),
        ("b = [5 6]\nA = 1 2; 3 4];", "Line 2: “A = 1 2; 3 4]” ends with a stray bracket."),
        (
            "A = " + "1 2; " * 20 + "3 4];",
            "1 2; 3 4]” ends with a stray bracket. Add the missing [",
        ),
        ("(1, 2), 3)", "stray bracket. Add the missing (, or remove the )."),
        ("1)2 3\n4 5", "stray bracket"),
        ("[1 2]\n[ ]", "Row 2 has 0 entries"),
        ("[1 2][][]", "Row 1 has 2 entries, but row 2 has 0"),
        ("[1 2][][3 4][5 6][7 8]", "Row 2 has 0 entries"),
        ("[[1 2]\n [3 4]\n ...\n [5 6]]", "Row 3 has “...”"),
        ("[1 2; 1,5 2,5]", "Row 2: “1,5 2,5” may be"),
        ("{1,5 2,5}", "Row 1: “1,5 2,5” may be"),
        ("[1 - 2; 3 - 4]", "Row 1: “1 - 2” may be"),
        ("[1 2 | 3; 4 | 6]", "Row 2 has 2 entries, but row 1 has 3"),
        ("[1 2 |; 3 4 |]", "Row 1: “1 2 |” does not have its bar in line"),
        ("[1 | 2; 3 4]", "Row 2: “3 4” does not have its bar in line"),
        ("np.array([1, 2], 3.5, 4.5)", "In array(...), “3.5” is outside the rows"),
        ("np.array(range(4))", "“array(range(4))” does not list its entries"),
        ("matrix(QQ, 2, 3, [[1, 2], [3, 4], [5, 6]])", "asks for a 2×3 matrix"),
        ("matrix(1:4, nrow = 100002, ncol = 2)", "asks for a 100002×2 matrix, and lists 4 entries"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_names_the_place(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    "aside",
    [
        "# [5 6]",
        "% [5 6]",
        "// [5 6]",
        "/* [5\n6] */",
        "(* [5 6] *)",
        "%{\n[5 6]\n%}",
        '"""\n[5 6]\n"""',
    ],
)
def test_a_comment_is_reported_on_its_line_and_keeps_the_count_of_lines(aside):
    reading = read_text(f"[1 2; 3 4]\n{aside}\nDone")
    assert reading.entries.tolist() == A
    assert reading.skipped == ((2, aside), (3 + aside.count("\n"), "Done"))
    assert reading.notes[0].startswith("Skipped the comment “")


@pytest.mark.parametrize("length", [0, 50, 300])
@pytest.mark.parametrize(
    "line", ["disp('[5 6]')", 's = "[5 6]"', "print(f'[5 6]')", "s <- '[5 6]'"]
)
def test_a_string_is_no_matrix_however_long_the_script(line, length):
    reading = read_text(f"{line}\n[1 2; 3 4]\n% {'-' * length}")
    assert reading.entries.tolist() == A
    assert any(note.startswith("Skipped the string “") for note in reading.notes)
