import pytest

from insitu.problems.problem import written
from insitu.topics.rounding import matrices as ill_conditioned
from insitu.topics.rounding import trials as rounding
from insitu.topics.rounding import words
from insitu.topics.rounding.views import own_curves


def test_lauchli_parts_the_three_schemes_as_the_theory_says():
    trial = rounding.trial(ill_conditioned.lauchli(9).study())
    assert trial.condition == pytest.approx(2e9)  # √(4 + ε²)/ε
    assert trial.loss["classical"] > 0.4 and 1e-10 < trial.loss["modified"] < 1e-8
    assert trial.loss["twice"] < 1e-15 and trial.error["twice"] < 1e-6


def test_the_tolerance_decides_the_rank_of_both_traps():
    hilbert, decimals = (make().study() for make in ill_conditioned.RANK_TRAPS.values())
    assert len(rounding.rank_trial(hilbert, None).float_S) < 13
    assert len(rounding.rank_trial(hilbert, 1e-18).float_S) == 13
    assert [len(rounding.rank_trial(decimals, t).float_S) for t in (1e-12, None, 1e-8)] == [3, 2, 2]


def test_the_notes_say_what_the_curves_show():
    lauchli = [rounding.trial(ill_conditioned.lauchli(k).study()) for k in (2, 8, 15)]
    hilbert = [rounding.trial(ill_conditioned.hilbert(n).study()) for n in (2, 4, 6)]
    assert "improves again" in words.loss_note(lauchli).plain
    assert "improves again" not in words.loss_note(hilbert).plain
    assert "classical has no digit left at κ ≈ 2e8" in words.error_note(lauchli).plain
    assert "no digit" not in words.error_note(hilbert).plain


def test_a_singular_matrix_is_not_given_the_condition_number_of_its_first_column():
    singular, regular = (str(own_curves(written(A).study())) for A in ("1 2; 2 4", "1 2; 2 5"))
    assert "is infinite" in singular and "is infinite" not in regular
