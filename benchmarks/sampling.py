"""The samplers against NumPy and UNU.RAN, in bulk and one value at a time."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np
from scipy import stats
from scipy.stats import sampling

import rvcourse as rv

from .timing import Job, best_times, print_table

Rivals = tuple[str, rv.Sampler, Callable[[int], Any]]

SIZE = 2_000_000
rng = np.random.default_rng(1)


def weights(outcomes: int) -> Any:
    drawn = np.random.default_rng(0).random(outcomes)
    return drawn / drawn.sum()


def cases() -> Iterator[tuple[str, rv.Sampler, Callable[[int], Any] | None]]:
    """Each sampler, with the call that draws the same law from NumPy if there is one."""
    yield "exponential", rv.exponential(rate=2), partial(rng.exponential, 0.5)
    yield "Weibull(1.5)", rv.weibull(shape=1.5), partial(rng.weibull, 1.5)
    yield "triangular", rv.triangular(low=0, mode=1, high=2), partial(rng.triangular, 0, 1, 2)
    yield "Pareto(2.5)", rv.pareto(shape=2.5), partial(rng.pareto, 2.5)
    yield "Cauchy", rv.cauchy(), rng.standard_cauchy
    yield "normal", rv.normal(), rng.standard_normal
    yield "normal on [1, 3]", rv.truncated_normal(low=1, high=3), None
    yield "Erlang(3)", rv.erlang(k=3, stage_rate=1), partial(rng.standard_gamma, 3)
    yield "gamma(1.5)", rv.gamma(shape=1.5), partial(rng.standard_gamma, 1.5)
    yield "beta(2, 4)", rv.beta(a=2, b=4), partial(rng.beta, 2, 4)
    yield "geometric(0.2)", rv.geometric(p=0.2), partial(rng.geometric, 0.2)
    for mean in 4, 1000:
        yield f"Poisson({mean})", rv.poisson(mean=mean), partial(rng.poisson, mean)
    for n in 10, 10**3, 10**6:
        table = rv.discrete(range(n), weights(n), method="alias")
        yield f"alias, {n:,} outcomes", table, partial(rng.choice, n, p=weights(n))


def normals_by_rejection() -> Iterator[Rivals]:
    yield "normal", rv.normal(method="rejection"), rng.standard_normal
    yield "lognormal", rv.lognormal(method="rejection"), partial(rng.lognormal, 0, 1)
    yield "half-normal", rv.half_normal(), lambda size: np.abs(rng.standard_normal(size))


def more_families() -> Iterator[Rivals]:
    yield "Bernoulli(0.3)", rv.bernoulli(0.3), partial(rng.binomial, 1, 0.3)
    failures = rv.negative_binomial(3, 0.3)
    yield "negative binomial(3, 0.3)", failures, partial(rng.negative_binomial, 3, 0.3)
    yield "chi-square(5)", rv.chi_squared(5), partial(rng.chisquare, 5)
    yield "Student's t(5)", rv.student_t(5), partial(rng.standard_t, 5)
    yield "Laplace", rv.laplace(), partial(rng.laplace, 0, 1)
    yield "logistic", rv.logistic(), partial(rng.logistic, 0, 1)


def unuran(law: Any) -> Any:
    if not hasattr(law, "pmf"):
        with np.errstate(invalid="ignore"):  # it evaluates the density at infinity
            return sampling.NumericalInversePolynomial(law, center=law.median(), random_state=rng)
    if hasattr(law, "probabilities"):
        return sampling.DiscreteAliasUrn(law.probabilities, random_state=rng)
    outcomes = np.arange(law.ppf(1e-15), law.ppf(1 - 1e-15) + 1)
    return sampling.DiscreteAliasUrn(law.pmf(outcomes), random_state=rng)


def in_bulk() -> None:
    rows = []
    for name, sampler, from_numpy in cases():
        jobs: dict[str, Job] = {
            "ours": partial(sampler.sample, SIZE, rng),
            "UNU.RAN": partial(unuran(sampler.target).rvs, SIZE),
        }
        if from_numpy:
            jobs["NumPy"] = partial(from_numpy, SIZE)
        rows.append(_against_fastest(name, jobs))
    jobs = {
        "ours": partial(rv.generator("minstd").random, SIZE),
        "PCG64": partial(rng.random, SIZE),
    }
    rows.append(_against_fastest("minstd", jobs))
    print_table(["2 million values", "ours, ns", "fastest rival", "its ns", "ratio"], rows)
    ratios = [row[-1] for row in rows]
    print(f"\nGeometric mean {geometric_mean(ratios):.2f}, worst {max(ratios):.2f}.")
    _against_numpy("By rejection", normals_by_rejection())
    _against_numpy("More families", more_families())


def _against_numpy(heading: str, rivals: Iterable[Rivals]) -> None:
    rows = []
    for name, sampler, from_numpy in rivals:
        jobs: dict[str, Job] = {
            "ours": partial(sampler.sample, SIZE, rng),
            "NumPy": partial(from_numpy, SIZE),
        }
        _, ours, _, theirs, ratio = _against_fastest(name, jobs)
        rows.append((name, ours, theirs, ratio))
    print_table([heading, "ours, ns", "NumPy, ns", "ratio"], rows)


def _against_fastest(name: str, jobs: dict[str, Job]) -> tuple[str, float, str, float, float]:
    times = {job: 1e9 * time / SIZE for job, time in best_times(jobs).items()}
    ours = times.pop("ours")
    rival = min(times, key=times.__getitem__)
    return name, ours, rival, times[rival], ours / times[rival]


def one_at_a_time() -> None:
    def thousand(draw: Job) -> Job:
        return lambda: [draw() for _ in range(1000)]

    rows = []
    for name, sampler, _ in cases():
        law = sampler.target
        if hasattr(law, "probabilities"):
            if len(law.values) > 1000:
                continue
            law = stats.rv_discrete(values=(law.values, law.probabilities))()
        ours, theirs = partial(sampler.sample, rng=rng), partial(law.rvs, random_state=rng)
        times = best_times({"ours": thousand(ours), "SciPy": thousand(theirs)}, rounds=5)
        rows.append(
            (name, 1e3 * times["ours"], 1e3 * times["SciPy"], times["ours"] / times["SciPy"])
        )
    print_table(["One value", "ours, µs", "frozen rvs(), µs", "ratio"], rows)
