import numpy as np
import pytest

import rvcourse as rv

# 17 runs, of which the 9 low ones hold 22 values and the 8 high ones 18.
LENGTHS = [6, 4] + [2] * 15
SEQUENCE = np.repeat(np.resize([0.2, 0.9], 17), LENGTHS)


def test_the_exact_mean_is_used_and_the_other_is_mentioned():
    result = rv.runs_test(SEQUENCE, about=0.5)
    assert (result.observed, result.expected) == (17, pytest.approx(20.8))
    assert round(result.statistic, 2) == -1.23
    assert "z = -1.068" in result.remarks[0]


def test_values_equal_to_the_middle_are_skipped():
    result = rv.runs_test(np.insert(SEQUENCE, [3, 20], [0.3, 0.1 + 0.2]), about=0.3)
    assert result.statistic == rv.runs_test(SEQUENCE, about=0.5).statistic
    assert "skipped 2 values equal to 0.3" in repr(result)


def test_long_runs_are_noticed():
    assert rv.runs_test(np.repeat(rv.normal().sample(100, 1), 3), about=0).pvalue < 1e-6


def test_values_all_on_one_side_are_refused():
    with pytest.raises(ValueError, match="median"):
        rv.runs_test(SEQUENCE, about=5)
