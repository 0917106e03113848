import pytest

from insitu.topics.rounding import matrices as ill_conditioned
from insitu.topics.rounding import trials as rounding


def test_lauchli_parts_the_three_schemes_as_the_theory_says():
    trial = rounding.trial(ill_conditioned.lauchli(9).study())
    assert trial.condition == pytest.approx(2e9)  # √(4 + ε²)/ε
    assert trial.loss["classical"] > 0.4 and 1e-10 < trial.loss["modified"] < 1e-8
    assert trial.loss["twice"] < 1e-15 and trial.error["twice"] < 1e-6


def test_the_tolerance_decides_the_rank_of_both_traps():
    hilbert, decimals = (make().study() for make in ill_conditioned.RANK_TRAPS.values())
    assert len(rounding.rank_trial(hilbert, None).float_S) < 13
    assert len(rounding.rank_trial(hilbert, 1e-18).float_S) == 13
    assert [len(rounding.rank_trial(decimals, t).float_S) for t in (None, 1e-8)] == [3, 2]
