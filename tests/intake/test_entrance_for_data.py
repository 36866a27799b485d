"""Masks, durations, labels and float32, through each kind of function that takes data."""

import datetime

import numpy as np
import pandas as pd
import pytest

import rvcourse as rv

WAITS = np.array([3, 1, 4, 1.5, 9, 2.5, 6, 5, 3.5, 8, 7, 2, 4.5, 6.5, 10, 12, 0.5, 11, 5.5, 7.5])
TAKERS = {
    "fit": lambda x: rv.fit(x, "exponential").parameters,
    "fit_all": lambda x: rv.fit_all(x, ["gamma", "normal"])[0].parameters,
    "ks_test": lambda x: rv.ks_test(x, rv.exponential(mean=5)).statistic,
    "chi_square_test": lambda x: rv.chi_square_test(x, rv.exponential(mean=5)).statistic,
    "runs_test": lambda x: rv.runs_test(x).statistic,
    "estimate": lambda x: rv.Estimate.from_values(x).value,
    "empirical": lambda x: rv.empirical(x).edges.tolist(),
    "histogram": lambda x: rv.plots.histogram(x).summary,
    "cdf": lambda x: rv.plots.cdf(x).summary,
}
every_taker = pytest.mark.parametrize("take", TAKERS.values(), ids=TAKERS)
MILLISECONDS = (1000 * WAITS).astype("timedelta64[ms]")


@every_taker
def test_masked_entries_are_left_out(take):
    masked = np.ma.masked_equal([-999, *WAITS, -999], -999)
    assert take(masked) == take(list(masked)) == take(WAITS)


def test_the_mean_of_a_masked_array():
    assert rv.fit(np.ma.masked_equal([1, 2, 3, -999], -999), "normal").parameters["mean"] == 2
    assert rv.Estimate.from_values(np.ma.masked_invalid([1, 2, 3, np.nan])).value == 2


def test_a_masked_weight_is_refused():
    with pytest.raises(ValueError, match=r"weights\[1\] is masked"):
        rv.discrete("abc", weights=np.ma.masked_less([1, -1, 2], 0))


@every_taker
def test_durations_are_seconds_with_one_warning(take):
    with pytest.warns(UserWarning, match="read as seconds") as caught:
        assert take(MILLISECONDS) == take(WAITS)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "durations",
    [
        MILLISECONDS.astype("timedelta64[ns]"),
        list(MILLISECONDS),
        pd.Series(MILLISECONDS),
        pd.to_timedelta(WAITS, unit="s"),
        list(pd.to_timedelta(WAITS, unit="s")),
        [datetime.timedelta(seconds=wait) for wait in WAITS],
    ],
)
def test_the_unit_of_storage_does_not_matter(durations):
    with pytest.warns(UserWarning, match=r"timedelta64\(1, 'm'\)"):
        assert rv.fit(durations, "exponential").data.tolist() == WAITS.tolist()


TIMES = pd.Series(pd.date_range("2026-03-02 08:00", periods=30, freq="97s"))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TIMES.diff(), r"data\[0\] is NaT.*dropna"),
        (list(TIMES.diff()), r"data\[0\] is NaT"),
        (TIMES, "clock times.*diff"),
        (TIMES.dt.tz_localize("UTC"), "clock times"),
        (TIMES.dt.time, "clock times"),
        (TIMES.dt.date.tolist(), "dates"),
        (np.array([1, 2, 3], "timedelta64[M]"), "no fixed length"),
        ([datetime.timedelta(seconds=4), 3.0], "no unit"),
        (pd.Series([1, None, 3], dtype="Int64"), r"data\[1\] is NaN"),
        (np.array([1 + 1j, 2]), "complex"),
    ],
)
def test_what_is_no_sample_is_refused_with_its_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        rv.fit(data, "exponential")


@pytest.mark.parametrize("hold", [np.array, pd.Series, list])
def test_float32_means_the_decimals_that_were_typed(hold):
    tenths = hold(np.array([0.1, 0.2, 0.3], np.float32))
    assert rv.empirical(tenths).edges.tolist() == [0.1, 0.2, 0.3]
    assert rv.discrete(tenths, [0.2, 0.3, 0.5]).target.pmf(0.2) == 0.3


ROLLS = pd.Series([3] * 5 + [1] * 3 + [2] * 2)


@pytest.mark.parametrize(
    "weights", [ROLLS.value_counts(), {3: 5, 1: 3, 2: 2}, pd.Series({2: 2, 3: 5, 1: 3})]
)
def test_weights_are_paired_by_label(weights):
    assert rv.discrete([1, 2, 3], weights=weights).probabilities.tolist() == [0.3, 0.2, 0.5]
    assert rv.discrete([1, 2, 3, 4], weights=weights).probabilities.tolist() == [0.3, 0.2, 0.5, 0]


def test_a_tally_that_counts_from_zero_has_labels_too():
    tally = pd.Series([0, 0, 0, 1]).value_counts(normalize=True)
    assert rv.discrete([1, 0], tally).probabilities.tolist() == [0.25, 0.75]


def test_a_tally_of_other_outcomes_is_refused_or_remarked_on():
    with pytest.raises(ValueError, match="do not pair off"):
        rv.discrete([1, 2, 4], weights=ROLLS.value_counts())
    with pytest.warns(UserWarning, match="paired by their places"):
        rv.discrete("abc", weights=ROLLS.value_counts())


@pytest.mark.filterwarnings("error")
def test_columns_of_one_table_are_paired_by_row():
    frame = pd.DataFrame({"x": [2, 0, 1, 9], "w": [5, 3, 2, 0]}).sort_values("w")
    for rows in frame, frame[frame.w > 0]:
        assert rv.discrete(rows.x, weights=rows.w).target.pmf([0, 1, 2]).tolist() == [0.3, 0.2, 0.5]
    assert rv.discrete(list(frame.x), weights=frame.w).target.pmf(2) == 0.5


def test_a_frequency_table_from_pandas_is_put_in_order():
    counts = pd.cut(pd.Series([0.5, 1.5, 1.6, 1.7, 2.5, 2.6]), [0, 1, 2, 3]).value_counts()
    assert (6 * rv.grouped([0, 1, 2, 3], counts).probabilities).tolist() == [1, 3, 2]


def test_a_masked_point_is_not_drawn():
    y = np.ma.masked_equal([1, 2, -999, 4], -999)
    for picture in rv.plots.curves([1, 2, 3, 4], {"y": y}), rv.plots.scatter({"": (y, y)}):
        assert picture.figure.axes[0].get_ylim()[0] > 0


@pytest.mark.parametrize("step", [1, 0.5, 0.25, 1 / 6])
def test_a_histogram_of_rounded_data_is_no_comb(step):
    evenly = np.repeat(step * np.arange(round(21 / step)), 7)
    (bars,) = rv.plots.histogram(evenly, rv.uniform(low=0, high=21)).figure.axes[0].patches
    x, y = bars.get_path().vertices.T
    assert set(y[(x < 18) & (y > 0)].round(9)) == {round(1 / 21, 9)}
