"""What a medium adds: prompts, bullets, tags, dots for zeros, drawings, other notations."""

import pytest

from insitu.reading import read_text
from tests.reading.receipts import offers, refusal, rows_of, skipped_in

A, TEXT = [[1, 2], [3, 4]], "[1 2; 3 4]"
SYSTEM = [[1, 1, 3], [1, -1, 1]]
TAGS = "math p m me men md mrow pre code div span"
PROMPTS = ">> >>> > julia> sage: octave:12> (%i1) (%o2) In[3]:= Out[3]= Out[3]//MatrixForm="


@pytest.mark.parametrize("prompt", [*PROMPTS.split(), "In [3]:"])
def test_a_prompt_is_skipped_and_reported(prompt):
    reading = read_text(f"\n{prompt} {TEXT}")
    assert (reading.entries.tolist(), reading.skipped) == (A, ((2, prompt),))
    assert "console part" in reading.notes[0]


@pytest.mark.parametrize("bullet", "•◦▪‣●*")
def test_a_bullet_is_skipped_and_reported(bullet):
    text = f"{bullet} x + y = 3\n{bullet} x - y = 1"
    assert (rows_of(text), skipped_in(text)) == (SYSTEM, [bullet] * 2)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("- x = 1", [[-1, 1]]),
        ("- x = 1\ny = 2", [[-1, 0, 1], [0, 1, 2]]),
        ("- $x = 1$\n- y = 2", [[1, 0, 1], [0, 1, 2]]),
        ("- -x = 1\n- y = 2", [[-1, 0, 1], [0, 1, 2]]),
        ("+ `x = 1`\n+ **y = 2**", [[1, 0, 1], [0, 1, 2]]),
        ("- \\frac{x}{1} = 1\n- y = 2", [[-1, 0, 1], [0, -1, 2]]),
    ],
)
def test_a_dash_is_a_minus_unless_the_text_shows_it_to_be_a_bullet(text, rows):
    assert rows_of(text) == rows


@pytest.mark.parametrize("tag", TAGS.split())
def test_tags_are_no_part_of_the_mathematics(tag):
    assert rows_of(f'<{tag} class="a">x + y = 3</{tag}>\nx - y = 1<br/>') == SYSTEM


@pytest.mark.parametrize("price", ["$3", r"\$3", "€3", "£3", "3 €", "3£"])
def test_a_currency_sign_is_skipped_and_reported(price):
    text = f"x + y = {price}\nx - y = 1"
    assert (rows_of(text), skipped_in(text)) == (SYSTEM, [price.strip("3 ")])


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("⋅ 1\n⋅ 2", [[0, 1], [0, 2]]),
        ("1 .\n2 .", [[1, 0], [2, 0]]),
        ("1 · 3\n4 5 6", [[1, 0, 3], [4, 5, 6]]),
        ("1×3 SparseMatrixCSC{Int64, Int64} with 2 stored entries:\n 2 ⋅ 3", [[2, 0, 3]]),
    ],
)
def test_a_dot_on_its_own_is_a_zero_with_a_note(text, rows):
    assert rows_of(text) == rows and "Read the dots as zeros." in read_text(text).notes


@pytest.mark.parametrize(
    ("text", "rows"), [("2 ⋅ 3", [[6]]), ("2 ⋅ x = 4\n3 ⋅ y = 6", [[2, 0, 4], [0, 3, 6]])]
)
def test_a_dot_in_one_line_or_among_letters_is_a_product(text, rows):
    assert rows_of(text) == rows and not read_text(text).notes


def test_three_dots_are_entries_left_out_and_no_zeros():
    assert "Row 1" in refusal("1 . . . 5\n6 7 8 9 0")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("<<1, 3>|<2, 4>>", A),
        ("<<1|2>, <3|4>>", A),
        ("<1, 3 | 2, 4>", A),
        ("<1, 2; 3, 4>", A),
        ("<<1, 3> | <2, 4> | <5, 6>>", [[1, 2, 5], [3, 4, 6]]),
        ("b := <5, 6>", [[5], [6]]),
        ("■(1&2@3&4)", A),
        ("(■8(1&2@3&4))", A),
        ("█(x+y=3@x-y=1)", SYSTEM),
        ("⟨(1, 3), (2, 4)⟩", A),
        ("lin((1, 3), (2, 4))", A),
        ("Vect{(1, 3), (2, 4)}", A),
        ("⎛1 2⎞ ⎛x⎞   ⎛5⎞\n⎝3 4⎠ ⎝y⎠ = ⎝6⎠", [[1, 2, 5], [3, 4, 6]]),
        ("[1 2]\n[3 4]\nb = [5 6]", [[1, 2, 5], [3, 4, 6]]),
    ],
)
def test_another_notation_gives_its_matrix(text, rows):
    assert read_text(text).entries.tolist() == rows


def test_the_lines_below_a_drawing_keep_their_numbers():
    assert read_text("[1 2] [x]   [5]\n[3 4] [y] = [6]\nSolve it").skipped == ((3, "Solve it"),)


def test_a_drawing_with_a_factor_on_one_of_its_lines_is_not_read_without_it():
    assert "After the matrix" in refusal("[1 2] [x] = [5]\n[3 4] [y] = 2 [6]")


@pytest.mark.parametrize(
    "piece",
    [
        "R2 - 3R1",
        "L_2 ← L_2 + L_1",
        "III + (1/2)II",
        "R1 * (-1)",
        "→ r2 += r1",
        "(R1 ↔ R2)",
        "∈ ℝ²",
    ],
)
def test_a_row_operation_or_a_set_is_skipped_and_reported(piece):
    reading = read_text(f"1 2\n3 4   {piece}")
    assert reading.entries.tolist() == A and [x.line for x in reading.skipped] == [2]


@pytest.mark.parametrize(
    "modulus",
    ["(mod 7)", "modulo 7", "mod p", "over Z_7", "in F7", "Zmod(7)", "Integers(7)", "Modulus -> 7"],
)
def test_a_modulus_is_quoted_and_may_be_left_out(modulus):
    text = f"x + y ≡ 3 {modulus}\nx - y ≡ 1"
    assert refusal(text).startswith(f"“{modulus}” asks for modular arithmetic")
    assert offers(text) == [SYSTEM]
