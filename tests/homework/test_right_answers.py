"""Right answers that are written differently from the solutions."""

import inspect
from bisect import bisect
from itertools import accumulate, count
from math import ceil, exp, expm1, hypot, log, log1p, pi, sin, sqrt

import numpy as np
import pytest

import rvcourse as rv


def exponential(rng):
    return -log(rng.random())


def polar_pair(rng):
    while (s := (x := 2 * rng.random() - 1) ** 2 + (y := 2 * rng.random() - 1) ** 2) >= 1:
        pass
    return x * sqrt(-2 * log(s) / s), y * sqrt(-2 * log(s) / s)


def onset(rng):
    v = rng.random()
    return 1 + log(2 / 3 / v) if v <= 2 / 3 else (3 - 3 * v) ** 0.5


def moths(theta, rng):
    left = -log1p(-theta) * rng.random()
    for k in count(1):
        if (left := left - theta**k / k) < 0:
            return float(k)


def alias_draw(keep, alias, rng):
    column, fraction = divmod(len(keep) * (1 - rng.random()), 1)
    return alias[int(column)] if fraction < 1 - keep[int(column)] else column


def parcel_weight(edges, counts, rng):
    totals = [0, *accumulate(counts)]
    spot = totals[-1] * (1 - rng.random())
    i = bisect(totals, spot)
    return edges[i] - (totals[i] - spot) / counts[i - 1] * (edges[i] - edges[i - 1])


def snowfall(data, tail_mean, rng):
    data.sort(reverse=True)
    above = (len(data) + 1) * rng.random()
    if above < 1:
        return data[0] - tail_mean * log(above)
    upper, lower = [*data, 0][int(above) - 1 : int(above) + 1]
    return upper - (above % 1) * (upper - lower)


def angle(rng):
    height, y = rng.random(2).tolist()
    return pi * y if height < sin(pi * y) else angle(rng)


def east(radius, rng):
    while hypot(x := radius * (1 - 2 * rng.random()), radius * (1 - 2 * rng.random())) > radius:
        pass
    return x


def pages(rng):
    while True:
        y = ceil(log(rng.random(), 2 / 3))
        if 1.27 * (1 - rng.random()) < y * (3 / 4) ** y:
            return y


def decay_time(rate, rng):
    while sin((y := exponential(rng) / rate) / 2) ** 2 > rng.random():
        pass
    return y


def call_length(p, short, long, rng):
    u = rng.random()
    return -short * log(u / p) if u < p else -long * log((1 - u) / (1 - p))


def hand_in(rng):
    v, u = rng.random(), rng.random()
    return v**0.2 if u < 0.5 else v if u < 0.9 else sqrt(v)


def copy_time(k, mean, rng):
    u = rng.random(k)
    return -sum(log(u[i : i + 100].prod()) for i in range(0, k, 100)) * mean / k


SPARES = []


def reading(mean, variance, rng):
    if not SPARES:
        SPARES.extend(polar_pair(rng))
    return mean + variance**0.5 * SPARES.pop()


def returns(rho, rng):
    x, y = polar_pair(rng)
    shared, own = x * sqrt((1 + rho) / 2), y * sqrt((1 - rho) / 2)
    return [shared + own, shared - own]


def overload(a, rng):
    rate = (a + sqrt(a * a + 4)) / 2
    while ((y := a + exponential(rng) / rate) - rate) ** 2 > 2 * exponential(rng):
        pass
    return y


def cars(rate, hours, rng):
    total, limit = 0, exp(-rate)
    for _ in range(hours):
        product = rng.random()
        while product >= limit:
            total, product = total + 1, product * rng.random()
    return total


def first_customer(peak, rng):
    t = exponential(rng) / peak
    while exponential(rng) > t:
        t += exponential(rng) / peak
    return t


def pipes_term(radius, rng):
    x, y = rng.uniform(0, 1), rng.random()
    return 8 * radius**3 * sqrt(1 - max(x, y) ** 2) * (hypot(x, y) < 1)


def cable_term(sag, rng):
    u = rng.random()
    return (hypot(1, 2 * sag * u) + hypot(1, 2 * sag * (1 - u))) / 2


def late_term(t, rng):
    theta = 0.6 * t
    x, y = theta * exponential(rng), theta * exponential(rng)
    return (x + y > t) * exp(-x - y) / (exp(-x / theta) / theta * exp(-y / theta) / theta)


RIGHT = {
    "inversion.weibull": lambda k, s, rng: s * exponential(rng) ** (1 / k),
    "inversion.gumbel": lambda m, s, rng: m + s * log(1 / -log1p(-rng.random())),
    "inversion.ramp_and_tail": onset,
    "inversion.time_limit": lambda m, top, rng: top - m * log1p(rng.random() * expm1(top / m)),
    "discrete.lift": lambda low, high, rng: high - (rng.random(1) * (high - low + 1)) // 1,
    "discrete.log_series": moths,
    "alias.draw": alias_draw,
    "empirical.grouped": parcel_weight,
    "empirical.with_tail": snowfall,
    "box.sine": angle,
    "box.semicircle": east,
    "envelope.discrete": pages,
    "envelope.beats": decay_time,
    "sums.two_kinds": call_length,
    "sums.polynomial": hand_in,
    "sums.many_stages": copy_time,
    "normal.sensor": reading,
    "normal.correlated": returns,
    "normal.far_tail": overload,
    "poisson.busy_day": cars,
    "poisson.first_customer": first_customer,
    "monte_carlo.half_line": lambda g, rng: g((u := rng.random()) / (1 - u)) / (1 - u) ** 2,
    "monte_carlo.three_pipes": pipes_term,
    "variance.cable": cable_term,
    "variance.rare_delay": late_term,
    "capstone.steady_wait": lambda load, m, rng: max(0, m / (1 - load) * log(load / rng.random())),
}


@pytest.mark.parametrize("exercise", RIGHT)
def test_another_right_answer_passes(exercise, capsys):
    assert rv.check(exercise, RIGHT[exercise]) is None
    assert capsys.readouterr().out == f"{exercise}: passed.\n"


def test_no_exercise_that_draws_is_left_out(solved):
    functions = {name: answer for name, answer in solved.answers.items() if callable(answer)}
    drawing = {name for name, f in functions.items() if "rng" in inspect.signature(f).parameters}
    assert drawing == set(RIGHT)


def as_written_down(value):
    if isinstance(value, tuple):
        return tuple(map(as_written_down, value))
    if isinstance(value, list | np.ndarray):
        return list(map(as_written_down, value))
    return float(f"{value:.4g}") if isinstance(value, float) else value


def test_hand_answers_pass_when_rounded_to_four_digits(solved):
    for exercise, answer in solved.answers.items():
        if not callable(answer):
            rv.check(exercise, as_written_down(answer))


@pytest.mark.parametrize("word", ["True", "yes", "Yes."])
def test_a_truth_may_be_written_as_a_word(word):
    rv.check("fit.chi_square", (7.853, 3, word))
