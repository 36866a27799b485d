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
from .independence import autocorrelation_test, runs_test, serial_test
from .kolmogorov_smirnov import ks_test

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
    title: str
    results: dict[str, Conclusion]

    @property
    def verdicts(self) -> dict[str, str]:
        return {name: verdict(result) for name, result in self.results.items()}

    @property
    def failed(self) -> list[str]:
        return [name for name, word in self.verdicts.items() if word.startswith("FAIL")]

    @property
    def passed(self) -> bool:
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
    """Run eight tests on 3.7 million uniforms from any ``rng``, or from a generator by name.

    A test fails when its result is too far from the expected, or too close to it, at a chance
    of 1e-8. A perfect source fails the battery less than once in a million runs.
    """
    named = isinstance(source, str)
    stream = generator(source) if named else as_source(source)
    results = {}
    for name, (test, size) in TESTS.items():
        u = uniforms("source", stream.random(size), fewest=size)
        if test in NEED_VARIATION and u.min() == u.max():
            continue  # a stuck generator fails the other tests
        results[name] = test(u, alpha=FAILURE)
    return BatteryReport(f"Battery of tests on {source}" if named else "Battery of tests", results)
