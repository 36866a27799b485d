"""One value at a time, as an event loop takes them, against Python's ``random``."""

import random
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import rvcourse as rv

from .timing import Job, best_times, print_table

SIZE = 200_000
python = random.Random(1)


def _through_draws(sampler: rv.Sampler) -> None:
    values = sampler.draws(rng=1)
    for _ in range(SIZE):
        next(values)


def _through_sample(sampler: rv.Sampler) -> None:
    rng = np.random.default_rng(1)
    for _ in range(SIZE // 20):
        sampler.sample(rng=rng)


def _one_parameter(draw: Callable[[float], float], a: float) -> None:
    for _ in range(SIZE):
        draw(a)


def _two_parameters(draw: Callable[[float, float], float], a: float, b: float) -> None:
    for _ in range(SIZE):
        draw(a, b)


def _cases() -> Iterator[tuple[str, rv.Sampler, Job]]:
    yield "exponential", rv.exponential(rate=2), partial(_one_parameter, python.expovariate, 2.0)
    yield "normal", rv.normal(), partial(_two_parameters, python.gauss, 0.0, 1.0)
    yield "gamma(2.5)", rv.gamma(shape=2.5), partial(_two_parameters, python.gammavariate, 2.5, 1.0)


def event_loop() -> None:
    rows = []
    for name, sampler, from_python in _cases():
        jobs: dict[str, Job] = {
            "draws": partial(_through_draws, sampler),
            "sample": partial(_through_sample, sampler),
            "random": from_python,
        }
        ns = {job: 1e9 * time / SIZE for job, time in best_times(jobs).items()}
        ratios = ns["draws"] / ns["random"], 20 * ns["sample"] / ns["random"]
        rows.append((name, ns["draws"], ns["random"], *ratios))
    print_table(["In a loop", "`draws`, ns", "`random`, ns", "ratio", "ratio of `sample`"], rows)
