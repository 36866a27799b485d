"""A small battery of tests for a source of uniforms."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from scipy import stats

from ..display import ShownAsTable, Table
from ..generators import as_source, generator
from .arguments import uniforms
from .birthday_spacings import birthday_spacings_test
from .chi_square import chi_square_test
from .conclusion import DIGITS, Conclusion, shown_pvalue
from .independence import autocorrelation_test, runs_test
from .kolmogorov_smirnov import ks_test
from .serial import serial_test

# A flawed generator's p-values are vanishingly small, so the bar for failure can be very high.
FAILURE = 1e-8
SUSPICION = 1e-3

# Each test, and how many fresh uniforms it is given.
TESTS: dict[str, tuple[Callable[..., Conclusion], int]] = {
    "chi-square": (partial(chi_square_test, target=stats.uniform(), bins=1024), 2**18),
    "Kolmogorov-Smirnov": (partial(ks_test, target=stats.uniform()), 2**14),
    "runs up and down": (runs_test, 2**17),
    "autocorrelation, lag 1": (autocorrelation_test, 2**17),
    "serial, pairs": (partial(serial_test, dimension=2, bins=128), 2 * 2**17),
    "serial, triples": (partial(serial_test, dimension=3, bins=24), 3 * 2**17),
    "birthday spacings, pairs": (partial(birthday_spacings_test, dimension=2), 2 * 2**20),
    "birthday spacings, triples": (partial(birthday_spacings_test, dimension=3), 3 * 2**17),
}
NEED_VARIATION = (runs_test, autocorrelation_test)


def verdict(result: Conclusion) -> str:
    closeness = 1.0 if result.lower_tail is None else result.lower_tail
    if result.pvalue <= FAILURE:
        return "FAIL"
    if closeness <= FAILURE:
        return "FAIL: too good"
    if result.pvalue <= SUSPICION:
        return "suspect"
    return "suspect: too good" if closeness <= SUSPICION else "pass"


@dataclass(frozen=True, repr=False, eq=False)
class BatteryReport(ShownAsTable):
    """The result of `rv.battery` (lesson 12). It displays a row for each test.

    In an `if`, or through `bool`, it is true when no test failed.

    Attributes
    ----------
    passed : bool
        Whether no test failed.
    failed : list of str
        The names of the tests that failed.
    verdicts : dict
        Each test's name, and its verdict in words.
    results : dict
        Each test's name, and its full result, with `statistic` and `pvalue`.
    title : str
        The heading of the table.

    Examples
    --------
    >>> import rvcourse as rv
    >>> report = rv.battery("randu")
    >>> report.verdicts["serial, pairs"], report.verdicts["serial, triples"]
    ('pass', 'FAIL')
    """

    title: str
    results: dict[str, Conclusion]

    @property
    def verdicts(self) -> dict[str, str]:
        """Each test's name, with "pass", "suspect" (p <= 0.001) or "FAIL" (p <= 10^-8).

        A fit that is too close by the same margins gets "suspect: too good" or "FAIL: too good".
        """
        return {name: verdict(result) for name, result in self.results.items()}

    @property
    def failed(self) -> list[str]:
        """The names of the tests that failed, whether by too poor a fit or too good a one."""
        return [name for name, word in self.verdicts.items() if word.startswith("FAIL")]

    @property
    def passed(self) -> bool:
        """Whether no test failed. A result that is merely suspect does not count as a failure."""
        return not self.failed

    def __bool__(self) -> bool:
        return self.passed

    def _table(self) -> Table:
        count = len(self.results)
        note = f"Failed {len(self.failed)} of {count} tests."
        if self.passed:
            note = f"Passed all {count} tests, which a larger battery might still overturn."
            if set(self.verdicts.values()) != {"pass"}:
                note += " A suspect result is chance unless it comes back with other seeds."
        columns: dict[str, list[object]] = {
            "test": list(self.results),
            "statistic": [result.statistic for result in self.results.values()],
            "p-value": [shown_pvalue(result.pvalue) for result in self.results.values()],
            "verdict": list(self.verdicts.values()),
        }
        return Table(columns, title=self.title, note=note, digits=DIGITS)


def battery(source: Any) -> BatteryReport:
    """Run eight statistical tests on 3.7 million uniforms from a generator.

    Chi-square and Kolmogorov-Smirnov test whether the values are uniform. Runs up and down,
    autocorrelation, and the serial and birthday-spacings tests (each on pairs and on triples)
    test whether they are independent. Every test gets fresh uniforms.

    A test fails when its result is so far from what is expected, or so close to it, that the
    chance is at most 10^-8. A perfect generator therefore fails the battery less than once in a
    million runs. At a chance of 0.001 a result is called suspect: try again with another seed.
    A failure shows a flaw, but a pass shows only that these eight tests found none.

    Lesson 12 teaches it. It is a small relative of Marsaglia's Diehard battery (1995).

    Parameters
    ----------
    source : str, seed or generator
        A name from `rv.GENERATOR_NAMES`, or anything that you could pass as `rng`, such as an
        `rv.LCG` or an object of your own with a `random()` method. A generator moves on.

    Returns
    -------
    BatteryReport
        It displays each test's statistic, p-value and verdict, and has `passed`, `failed`,
        `verdicts` and `results`.

    Examples
    --------
    >>> import rvcourse as rv
    >>> report = rv.battery("randu")
    >>> report.passed
    False
    >>> report.failed
    ['serial, triples', 'birthday spacings, pairs', 'birthday spacings, triples']
    """
    named = isinstance(source, str)
    stream = generator(source) if named else as_source(source)
    results = {}
    for name, (test, size) in TESTS.items():
        u = uniforms("source", stream.random(size), fewest=size)
        if test in NEED_VARIATION and u.min() == u.max():
            continue  # a stuck generator fails the other tests
        # A coarse grid is a flaw of the generator, and no rounding to be excused.
        exact = {} if test in NEED_VARIATION else {"resolution": 0}
        results[name] = test(u, alpha=FAILURE, **exact)
    return BatteryReport(f"Battery of tests on {source}" if named else "Battery of tests", results)
