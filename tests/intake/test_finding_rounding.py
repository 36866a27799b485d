import numpy as np
import pytest

from rvcourse.intake import Rounding, find_rounding

RNG = np.random.default_rng(1)
EXACT = RNG.gamma(3, 2, 300)
SECONDS = (60 * EXACT).round()


@pytest.mark.parametrize(
    ("recorded", "step", "origin"),
    [
        (EXACT.round(), 1, 0),
        (EXACT.round(1), 0.1, 0),
        ((4 * EXACT).round() / 4, 0.25, 0),
        (5 * (EXACT / 5).round(), 5, 0),
        (5 * (EXACT // 5) + 2.5, 5, 2.5),
        (SECONDS / 60, 1 / 60, 0),
        ((SECONDS / 60).round(3), 1 / 60, 0),
        (2.54 * EXACT.round(1), 0.254, 0),
        (1e-12 * EXACT.round(), 1e-12, 0),
        (EXACT.round() + np.pi, 1, np.pi - 3),
        (np.diff(1.7e9 + EXACT.round(1).cumsum()), 0.1, 0),
        (np.append(EXACT.round(), 3.5), 1, 0),
        (np.array([10.0, 20, 30]), 1, 0),
    ],
)
def test_the_grid_is_found(recorded, step, origin):
    found = find_rounding(recorded)
    assert (found.step, found.origin) == pytest.approx((step, origin), rel=1e-5, abs=1e-20)


@pytest.mark.parametrize(
    "values",
    [
        EXACT,
        1e-12 * EXACT,
        1e14 * EXACT,
        np.append(np.zeros(5000), EXACT),
        RNG.beta(0.01, 0.01, 500),
        RNG.random(100_000),
    ],
)
def test_unrounded_values_have_none(values):
    assert find_rounding(values) is None


@pytest.mark.parametrize(("direction", "as_numpy"), [("nearest", np.round), ("down", np.floor)])
def test_each_value_lies_in_the_interval_of_its_record(direction, as_numpy):
    rounding = Rounding(0.5, direction)
    recorded = rounding.record(EXACT)
    low, high = rounding.intervals(recorded)
    assert recorded.tolist() == (as_numpy(2 * EXACT) / 2).tolist()
    assert ((low <= EXACT) & (high > EXACT) & (high - low == 0.5)).all()
