"""Exercises that list vectors, as textbooks print them."""

import pytest

from insitu.reading import consider, read_text

COLUMNS = [[1, 1], [1, 0], [0, 2]]
WITH_B = [[1, 1, 4], [1, 0, 5], [0, 2, 6]]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Apply the Gram-Schmidt process to v1 = (1,1,0), v2 = (1,0,2)", ("v1", "v2")),
        ("w₁ = ⟨1, 1, 0⟩ and w₂ = ⟨1, 0, 2⟩ ∈ ℝ³", ("w1", "w2")),
        ("Orthonormalize a = (1,1,0), b = (1,0,2).", ("a", "b")),
        ("S = {x1 = (1,1,0)^T, x2 = 1/2 (2,0,4)^T}", ("x1", "x2")),
        (r"\begin{bmatrix}1\\1\\0\end{bmatrix}, \begin{bmatrix}1\\0\\2\end{bmatrix}", ()),
    ],
)
def test_a_list_is_laid_as_the_user_answers_and_keeps_its_names(text, names):
    columns, rows, last_is_b = (x.reading for x in consider(read_text, {}, text).options)
    assert (columns.entries.tolist(), columns.split, columns.vectors) == (COLUMNS, None, "columns")
    assert (rows.entries.T.tolist(), rows.split, rows.vectors) == (COLUMNS, None, "rows")
    assert columns.vector_names == rows.vector_names == names
    assert (last_is_b.split, last_is_b.vectors, last_is_b.vector_names) == (1, "columns", names[:1])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("W = span{(1,1,0), (1,0,2)}", ()),
        ("W = span{(1,1,0),\n (1,0,2)}", ()),
        ("span{(1; 1; 0), (1; 0; 2)}", ()),
        (r"\left\langle \begin{pmatrix}1\\1\\0\end{pmatrix}, \colvec{1\\0\\2} \right\rangle", ()),
        ("Vect([1 1 0], [1 0 2])", ()),
        ("U = ⟨(1,1,0), (1,0,2)⟩", ()),
        ("span([1,1,0], [1,0,2])", ()),
        ("Find a basis of W^⊥, where W = Span{(1,1,0), (1,0,2)} ⊂ R^3.", ()),
        ("Let W be the plane spanned by (1,1,0) and (1,0,2).", ()),
        ("W = Span{w₁, w₂}, where w₁ = (1,1,0) and w₂ = (1,0,2).", ("w1", "w2")),
        (
            r"$W = \operatorname{Span}\left\{ \begin{bmatrix}1\\1\\0\end{bmatrix}, "
            r"\begin{bmatrix}1\\0\\2\end{bmatrix} \right\}$",
            (),
        ),
    ],
)
def test_a_span_is_a_column_space(text, names):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == (COLUMNS, None)
    assert (reading.vectors, reading.vector_names) == ("columns", names)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "Find the projection of y = (4,5,6) onto span{u1, u2}, u1 = (1,1,0), u2 = (1,0,2)",
            "u1 u2",
        ),
        ("Let u = (1,1,0), v = (1,0,2), w = (4,5,6). Project w onto W = span{u, v}.", "u v"),
        ("v1 = (1,1,0), v2 = (1,0,2), v3 = (4,5,6). Is v3 in Span{v1, v2}?", "v1 v2"),
        ("Find the point of W closest to z = (4,5,6). v1 = (1,1,0), v2 = (1,0,2)", "v1 v2"),
        ("Find the projection of (4,5,6) onto the plane spanned by (1,1,0), (1,0,2).", ""),
        ("Project x = (4,5,6) onto span{(1,1,0), (1,0,2)}, and find the distance from x", ""),
        ("v1 = [1;1;0], v2 = [1;0;2]. Find P onto W. Project [4;5;6] onto W.", "v1 v2"),
        ("u = (1,1,0) and v = (1,0,2) span W. Find the projection of (4,5,6) onto W.", "u v"),
        ("v1 = [1;1;0], v2 = [1;0;2]. Find the distance from [4;5;6] to their plane.", "v1 v2"),
        ("W = span{(1,1,0), (1,0,2)}, y = (4,5,6)", ""),
        ("u = (1,1,0), v = (1,0,2). Project w = (4,5,6) orthogonally onto their plane.", "u v"),
        *(
            (f"Take the span of (1,1,0), (1,0,2) {word} w = (4,5,6)", "")
            for word in ["where", "with", "if", "for", "find", "compute", "then", "from", "to"]
        ),
    ],
)
def test_the_vector_to_be_projected_is_b(text, names):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == (WITH_B, 2)
    assert (reading.vectors, reading.vector_names) == ("columns", tuple(names.split()))


@pytest.mark.parametrize(
    "text",
    [
        "Do the columns of [1 1; 1 0; 0 2] span R^3?",
        "Span lengths\n[1, 1]\n[1, 0]\n[0, 2]",
        "Do these span R^2: (1, 1), (1, 0), (0, 2)",
    ],
)
def test_a_matrix_is_no_list_of_vectors(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.vectors) == (COLUMNS, "")


def test_with_two_vectors_that_may_be_b_the_user_is_asked():
    text = "u1 = (1,1,0), u2 = (1,0,2), y = (4,5,6), z = (0,0,1). Project each onto W."
    assert consider(read_text, {}, text).topic == "vectors"


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("span{(1,1,0), (1,0,2)}", "Read the vectors as columns."),
        ("y = (4,5,6), u1 = (1,1,0), u2 = (1,0,2)", "Read the vectors as columns, and y as b."),
        ("Project (4,5,6) onto span{(1,1,0)}", "Read the vectors as columns, and “(4,5,6)” as b."),
    ],
)
def test_a_list_that_is_laid_with_no_question_says_how(text, note):
    assert note in read_text(text).notes


@pytest.mark.parametrize("word", ["Span", "Project", "Closest", "Approximation", "Combination"])
def test_the_vector_with_no_number_is_b_where_the_text_speaks_of_a_subspace(word):
    reading = read_text(f"{word}\nv10 = (1,1,0), p = (4,5,6), v11 = (1,0,2)")
    assert (reading.entries.tolist(), reading.vector_names) == (WITH_B, ("v10", "v11"))


@pytest.mark.parametrize(
    "text",
    [
        "z = (4,5,6), u1 = (1,1,0), u2 = (1,0,2)",
        "y = (4,5,6), u1 = (1,1,0)",
        "Find the distance: z = (4,5,6), u1 = (1,1,0)",
        "u = (1,1,0), y = (4,5,6), z = (0,0,1), v1 = (1,0,2). Find span{u, v1}.",
    ],
)
def test_with_too_few_clues_no_vector_is_taken_for_b(text):
    assert consider(read_text, {}, text).topic == "vectors"


@pytest.mark.parametrize(
    ("text", "columns", "names"),
    [
        ("span{(1,1,0)}", [[1, 1, 0]], ()),
        ("Project v = (1,1,0) onto W.", [[1, 1, 0]], ("v",)),
        ("Find the span of v, where w = (1,1,0).", [[1, 1, 0]], ("w",)),
        ("span{(1,2), (1,2), (0,1)}", [[1, 2], [1, 2], [0, 1]], ()),
        (
            "v1 = (1,2), v2 = (3,4), v3 = (0,1). W = span{v1, ..., v3}",
            [[1, 2], [3, 4], [0, 1]],
            ("v1", "v2", "v3"),
        ),
        ("span{u1, v10}, u1 = (1,2), v10 = (0,1)", [[1, 2], [0, 1]], ("u1", "v10")),
        ("Take the span of (1,2) and (0,1)", [[1, 2], [0, 1]], ()),
    ],
)
def test_every_vector_of_a_span_is_a_column_and_none_is_b(text, columns, names):
    reading = read_text(text)
    assert (reading.entries.T.tolist(), reading.split, reading.vector_names) == (
        columns,
        None,
        names,
    )


@pytest.mark.parametrize("text", ["u = [1; 2], [3; 4]", "u = [1; 2], u = [3; 4]"])
def test_vectors_keep_their_names_only_if_each_has_its_own(text):
    assert {x.reading.vector_names for x in consider(read_text, {}, text).options[:2]} == {()}


def test_a_numbered_vector_is_told_by_the_last_character_of_its_name():
    reading = read_text("Project u_1 = (1,1,0), u_2 = (1,0,2), rhs = (4,5,6)")
    assert (reading.entries.tolist(), reading.vector_names) == (WITH_B, ("u1", "u2"))


def test_vectors_laid_as_rows_are_not_conjugated():
    as_rows = consider(read_text, {}, "u = (1, 2i), v = (3i, 4)").options[1].reading
    assert as_rows.entries.astype(complex).tolist() == [[1, 2j], [3j, 4]]
