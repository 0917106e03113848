"""Which names in a system are unknowns, in what order, and which are parameters."""

import pytest

from insitu.core.parameters.family import letters_in
from insitu.reading import allowing, consider, read_text
from insitu.reading.text.unknowns import is_akin
from tests.reading.receipts import offered, question_about, refusal_of, rows


@pytest.mark.parametrize(
    "order",
    [
        "x y z w t",
        "s z t",
        "t u v w x",
        "p t w",
        "x1 x2 w1 w2 t1",
        "x x0 x1 x9 x10",
        "x_2 x10 y_1",
        "a B c",
        "Apples pears Plums",
        "c d e f",
        "e f",
        "D E",
        "h i",
        "i k",
        "H I",
        "J K",
        "j k",
        "E F",
        "I J",
    ],
)
def test_unknowns_are_ordered_by_the_alphabet_and_by_number(order):
    names = order.split()
    terms = [f"{k}*{name}" for k, name in enumerate(names, 1)]
    reading = read_text(" + ".join(reversed(terms)) + " = 0")
    assert (list(reading.names), *reading.entries.tolist()) == (
        names,
        [*range(1, len(names) + 1), 0],
    )


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (r"\systeme[zyx]{x + y + z = 1}", "z y x"),
        (r"\systeme[zy]{a + x + y + z = 1}", "z y a x"),
        (r"\systeme[yx]{x_2 + x_1 + y_1 = 1}", "y_1 x_1 x_2"),
        (r"\systeme[x_2x_1]{x_1 + x_2 = 1}", "x_2 x_1"),
    ],
)
def test_a_stated_order_comes_first(text, names):
    assert read_text(text).names == tuple(names.split())


def test_a_model_with_values_filled_in_keeps_the_order_of_its_first_equation():
    product = question_about("m(2) + c = 7\nc + 5m = 1").options[1].reading
    assert (product.names, product.entries.tolist()) == (("m", "c"), rows("2 1 7; 5 1 1"))


@pytest.mark.parametrize(
    ("text", "names", "matrix"),
    [
        ("x(1) + 2x(2) + y = 3", "x1 x2 y", "1 2 1 3"),
        ("x(1) + 2x(2) = 3\ny + x(1) = 1", "x1 x2 y", "1 2 0 3; 1 0 1 1"),
        ("x[1] + 2y = 3", "x1 y", "1 2 3"),
        ("2x(1) = 3\n4x(2) = 1", "x1 x2", "2 0 3; 0 4 1"),
        ("3e(1) + e(2) = 3", "e_1 e_2", "3 1 3"),
        ("x + i(2) = 3", "x", "1 3-2*I"),
        ("sqrt(4)x + sqrt(9)y = 1", "x y", "2 3 1"),
        ("2j1 + x = 3", "j1 x", "2 1 3"),
        ("2j0 + x = 3", "j0 x", "2 1 3"),
        ("j2 + 2j3 = 3", "j2 j3", "1 2 3"),
        ("2i3 + x = 3", "i3 x", "2 1 3"),
        ("x = 1 + j2.5", "x", "1 1+5*I/2"),
        ("j2*x = 1", "x", "2*I 1"),
        ("(1 + j2)x = 1", "x", "1+2*I 1"),
        ("2ix + iw = 1", "x w", "2*I I 1"),
        ("jy + 2jz = 1", "y z", "I 2*I 1"),
        ("a + 2e+3b = 1", "a b", "1 2000 1"),
        ("mu + 2nu + 3xi = 1", "mu nu xi", "1 2 3 1"),
        ("2e = 1", "e", "2 1"),
    ],
)
def test_a_letter_with_a_number_is_an_unknown_or_a_product_as_the_system_shows(text, names, matrix):
    reading = read_text(text)
    assert (reading.names, reading.entries.tolist()) == (tuple(names.split()), rows(matrix))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("m(5) + c(2) = 7", "“c(2)” may be a numbered unknown or a product."),
        ("m(5) + i(2) + c = 7", "“m(5)” may be a numbered unknown or a product."),
        ("x = j3\ny + x = j4", "“j3” may be a multiple of the imaginary j or an unknown."),
        ("x + j3 = 1", "“j3” may be a multiple of the imaginary j or an unknown."),
        ("x + y = i3", "“i3” may be a multiple of the imaginary i or an unknown."),
        ("d+2e-3f = 1", "“2e-3” may be terms with the unknown e or a power of ten."),
        ("X + y = 4\nx - y = 1", "“x” and “X” look alike, but differ in case."),
        ("x + х = 4", "“x” and “х” look alike, but are from different alphabets."),
        ("x + y = k + 1", "“k” stands only on the right"),
        ("d = 50s + 1", "“s” stands only on the right"),
        ("x = s + 1\ny = s - 1", "“s” stands only on the right"),
    ],
)
def test_a_doubt_quotes_the_name_that_raises_it(text, doubt):
    assert question_about(text).text.startswith(doubt)


@pytest.mark.parametrize(
    ("other", "latin"),
    [*zip("аросухѕАВКМНОРСТХУΑΒΖΗΚΜΝΟΡΤΥΧοχ", "apocyxsABKMHOPCTXYABZHKMNOPTYXox", strict=True)],
)
def test_a_lookalike_from_another_alphabet_may_be_the_latin_letter(other, latin):
    one, two = question_about(f"2{other} = 4\n3{latin} = 1").options
    assert (one.reading.names, two.reading.names) == ((latin,), (latin, other))


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("x + y = 1", []),
        ("x + y = e", ["Read e as Euler's number."]),
        ("x + y = i", ["Read i as the imaginary unit."]),
        ("d + e = 1", ["Read e as an unknown."]),
        (
            "j2 x = 1",
            ["Read j before a number as the imaginary unit.", "Read j as the imaginary unit."],
        ),
        ("tax + mu + x_10 + cost = 1", ["Read these words as unknowns: “cost”, “tax”."]),
        ("x + y = 12 000", ["Dropped thousands separators."]),
        ("0 = x + y", []),
        ("R + r = 5\nR = 1", ["Read “r” and “R” as two unknowns."]),
        (
            "c = a - b",
            [f"Read “{name}” as an unknown, though it stands only on the right." for name in "ab"],
        ),
    ],
)
def test_each_assumption_about_a_name_is_noted(text, notes):
    assert list(read_text(text).notes) == notes


def test_a_name_that_the_user_has_called_an_unknown_is_not_asked_about_again():
    text = "x + y = 5 dollars"
    reading = consider(read_text, {question_about(text).topic: 1}, text)
    assert reading.names == ("dollars", "x", "y")


@pytest.mark.parametrize(
    ("name", "akin", "foreign"),
    [
        ("z", "x", "a"),
        ("w", "z", "u"),
        ("c", "b", "a"),
        ("c", "d2", "e"),
        ("c", "c1", "x"),
        ("x3", "x_1", "x"),
        ("x_a", "x_b", "y_b"),
        ("beta", "omega", "b"),
        ("cost", "cost", "cosu"),
        ("cost", "cost2", "c"),
    ],
)
def test_a_name_is_akin_to_those_that_it_continues(name, akin, foreign):
    assert is_akin(name, {akin, foreign}) and not is_akin(name, {foreign})


@pytest.mark.parametrize("name", ["kx", "xyz", "abx"])
def test_a_run_of_letters_that_may_be_a_product_is_refused(name):
    message = refusal_of(f"a + b + {name} = 1")
    assert f"“{name}” may be a product" in message and f"If “{name[0]}” is a parameter" in message


def test_a_system_may_have_200_unknowns():
    terms = [f"x{k}" for k in range(1, 202)]
    assert read_text("+".join(terms[:200]) + "+x_1 = 1").names[1:] == tuple(terms[1:200])
    assert "201 unknowns. Use from 1 to 200" in refusal_of("+".join(terms) + " = 1")


def roles(reading):
    return " ".join(reading.names), " ".join(p.name for p in letters_in(reading.entries))


@pytest.mark.parametrize(
    ("text", "unknowns", "parameters"),
    [
        ("kx + pi y = 1", "x y", "k"),
        ("kx + ln(2)y = sqrt2", "x y", "k"),
        ("kx + flux = 1", "flux x", "k"),
        ("kx1 + abx_2 = 1\nx_2 = 1", "x1 x_2", "a b k"),
        ("ky + tax = 1", "tax y", "k"),
        ("kX + Y = 1", "X Y", "k"),
        ("kx + u + v = 1", "u v x", "k"),
        ("ky + w = 1", "y w", "k"),
        ("mp + q = 1", "p q", "m"),
        ("hp + λq = 1", "p q", "h λ"),
        ("p + q = kr", "p q r", "k"),
        ("y = 2s\ny = s + 1", "s y", ""),
    ],
)
def test_what_multiplies_an_unknown_is_a_parameter(text, unknowns, parameters):
    with allowing():
        assert roles(read_text(text)) == (unknowns, parameters)


@pytest.mark.parametrize(
    ("text", "doubt", "labels", "usual"),
    [
        ("x + k = 1", "“k” multiplies no unknown", ("“k” as a parameter", "“k” as an unknown"), 1),
        (
            "y = 2k",
            "“k” stands only on the right",
            ("the letters on the right as parameters", "the letters on the right as unknowns"),
            0,
        ),
    ],
)
def test_another_letter_is_usually_an_unknown_on_the_left_and_a_parameter_on_the_right(
    text, doubt, labels, usual
):
    with allowing():
        question = question_about(text)
    assert question.text.startswith(doubt) and question.usual == usual
    assert [option.label for option in question.options] == [f"Read {x}" for x in labels]
    assert [roles(option.reading)[1] for option in question.options] == ["k", ""]


def answered(text, *answers):
    given = {}
    with allowing():
        for answer in answers:
            given[consider(read_text, given, text).topic] = answer
        return roles(consider(read_text, given, text))


def test_letters_on_the_left_are_asked_about_singly_and_those_on_the_right_together():
    assert answered("x + a + k = 1", 1, 0) == ("a x", "k")
    assert answered("x + y = a + k", 0) == ("x y", "a k")


def test_what_multiplies_a_chosen_unknown_is_a_parameter_with_no_further_question():
    assert answered("x + a = 1\nx + ka = 2", 1) == ("a x", "k")


def test_a_caller_who_came_for_letters_is_asked_only_about_those_on_the_left():
    with allowing(expected=True):
        assert roles(read_text("x + y = k")) == ("x y", "k")
        assert len(offered(question_about("x + k = 1"))) == 2
