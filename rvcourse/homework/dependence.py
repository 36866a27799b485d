"""Does one value say anything about a later one?

Under the target, cosines of the values' places in the law have mean 0 and variance 1, and tails
no heavier than a normal's. A sum of such terms, each weighted by anything that came earlier, is
a martingale, so Chernoff's bound holds for it as it does for independent terms.
"""

import math

import numpy as np

from ..validation import Floats
from . import surprise
from .target import DiscreteTarget, Target
from .verdict import Fault

NEAR_LAGS = range(1, 9)
WINDOWS = (16, 256)
HARMONICS = 4
RARE = 1e-4
JITTER_SEED = 3
ADVICE = "Each call should use fresh uniforms, and nothing that an earlier call has used."


def places_in_law(x: Floats, target: Target) -> Floats:
    """Independent uniforms, if the values are independent draws from the target."""
    cell, cdf = target.cuts.searchsorted(x), np.r_[0, target.levels, 1]
    jitter = np.random.default_rng(JITTER_SEED).random(len(x))
    return np.asarray(cdf[cell] + jitter * np.diff(cdf)[cell])


def places_in_sample(x: Floats) -> Floats:
    """Ranks scaled to (0, 1), which show dependence even when the law is wrong as well."""
    shuffle = np.random.default_rng(JITTER_SEED).permutation(len(x))
    places = np.empty(len(x))
    places[shuffle[np.argsort(x[shuffle], kind="stable")]] = (np.arange(len(x)) + 0.5) / len(x)
    return places


def _surprise(sums: Floats, weight_squares: Floats, planned: Floats | int, bar: float) -> Floats:
    """The tilt is fixed in advance, at the best value for a sum that just reaches the bar."""
    tilt = np.sqrt(2 * (bar + 8) / planned)
    return np.asarray(tilt * np.abs(sums) - tilt**2 * weight_squares / 2)


def serial_fault(places: Floats, bar: float) -> Fault | None:
    n = len(places)
    if n <= 2 * max(NEAR_LAGS):
        return None
    cosines = [np.ones(n), np.cos(math.pi * places)]
    for _ in range(HARMONICS - 1):
        cosines.append(2 * cosines[1] * cosines[-1] - cosines[-2])
    waves = math.sqrt(2) * np.array(cosines[1:])
    squares, first = (waves**2).sum(axis=1), waves[0]

    sums = np.array([waves[:, :-lag] @ waves[:, lag:].T for lag in NEAR_LAGS])
    near = _surprise(sums, squares[:, None], n, bar)
    totals = np.r_[0, np.cumsum(first)]
    windows = []
    for width in (width for width in WINDOWS if 4 * width < n):
        recent = (totals[width:-1] - totals[: -width - 1]) / math.sqrt(width)
        windows.append(_surprise(recent @ first[width:], recent @ recent, n, bar))
    looks = near.size + len(windows)

    size = 1 << (3 * n // 2).bit_length()
    lags = np.arange(1, n // 2)
    products = np.fft.irfft(np.abs(np.fft.rfft(first, size)) ** 2, size)[lags]
    far = _surprise(products, np.cumsum(first**2)[n - lags - 1], (n - lags).astype(float), bar)

    if near.max() - math.log(2 * looks) > bar and near.max() > far.max() / 2:
        lag = int(near.max(axis=(1, 2)).argmax())
        return _related(lag + 1, sums[lag, 0, 0] if near[lag, 0, 0] > bar else 0)
    if surprise.greatest(far) > bar:
        return _related(int(lags[far.argmax()]), products[far.argmax()])
    if max([near.max(), *windows]) - math.log(2 * looks) > bar:
        return Fault(f"Each of your values depends on the run before it. {ADVICE}", "dependence")
    return None


def _earlier(lag: int) -> str:
    return "the one before" if lag == 1 else f"the one {lag:,} calls before"


def _related(lag: int, correlation: float) -> Fault:
    link = "depends on"
    if correlation:
        link = "tends to be like" if correlation > 0 else "tends to be the opposite of"
    return Fault(
        f"Your values are not independent: each {link} {_earlier(lag)}. {ADVICE}", "dependence"
    )


def repeat_fault(x: Floats, target: Target, bar: float) -> Fault | None:
    """Values of a continuous law that come again within a few calls."""
    if isinstance(target, DiscreteTarget):
        return None
    for lag in NEAR_LAGS:
        again = x[lag:][x[lag:] == x[:-lag]]
        rare = int((target.mass_at(again[:1000]) < RARE).sum()) if again.size else 0
        if rare <= RARE * len(x):
            continue
        counts = np.unique(x, return_counts=True)[1]
        by_chance = counts @ (counts - 1) / len(x)  # rounded values repeat, and are independent
        unlikely = surprise.of_count(rare, len(x), RARE) - math.log(len(NEAR_LAGS)) > bar
        if unlikely and len(again) > 3 * by_chance:
            return Fault(
                f"{len(again):,} of your {len(x):,} values are exact copies of {_earlier(lag)}. "
                + ADVICE,
                "dependence",
            )
    return None
