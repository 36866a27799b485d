"""Independent replications of a simulation model."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from itertools import islice
from typing import Any

from tqdm import tqdm

from ..generators import Source, as_source
from ..generators.splitting import replication_streams
from ..generators.streamed import MOST_STREAMS
from ..validation import integer, refuse
from .arguments import proper_fraction
from .estimate import Estimate
from .outputs import Estimates, Outputs, check_alike, estimate_each, read_outputs
from .workers import map_on

Model = Callable[[Any], object]

MOST_TASKS = 200
QUIET_SECONDS = 8.0


def replicate(
    model: Model,
    n: int,
    rng: Any = None,
    executor: Executor | None = None,
    *,
    level: float = 0.95,
    progress: bool = True,
) -> Estimate | Estimates:
    """Run a simulation model n times, independently, and estimate the mean of its result.

    Each run, or replication, gets a stream of uniforms of its own. The estimate is the average
    of the n results. Its standard error is s / sqrt(n), where s is their standard deviation.

    The same seed gives the same streams. So to compare two designs on common random numbers,
    replicate both with one seed, and estimate the mean of the run-by-run differences. Lesson 14
    teaches this.

    Parameters
    ----------
    model : function
        It takes a source of uniforms, and returns one finite number, or a dictionary of them
        with the same keys in every run. A named tuple, a dataclass or a pandas Series serves
        as a dictionary. The model must draw everything from its source, as `source.random()`
        or `sampler.sample(rng=source)`, or from the streams of `rv.streams(source, 2)`.
    n : int from 2 to 10^7
        The number of runs.
    rng : seed or generator, optional
        Where the streams come from. The generators "mrg32k3a", "mt19937" and "pcg64" lend
        their own streams and do not move, so a second call repeats the first. Anything else
        only seeds PCG64 streams. Left out, every call gives a different estimate.
    executor : concurrent.futures.Executor, optional
        Workers among which to share the runs. The results are the same as without them.
        Separate processes each get a copy of the model, which may be a notebook's function.
    level : float between 0 and 1, default 0.95
        The confidence level of the interval.
    progress : bool, default True
        Whether to show a progress bar once the work has lasted 8 seconds.

    Returns
    -------
    Estimate, or a mapping with an Estimate for each of the model's keys
        An Estimate has `value`, `stderr` and `interval`, and the n results in order as `values`.
        The mapping displays as a table.

    Examples
    --------
    A job ends when the slower of two tasks does, and each takes a time that is uniform on
    [0, 1]. The exact mean is 2/3.

    >>> import rvcourse as rv
    >>> def two_tasks(source):
    ...     return max(source.random(2))
    >>> two = rv.replicate(two_tasks, 1000, rng=rv.generator("mrg32k3a"))
    >>> two
    0.653 ± 0.015 (95% interval 0.639 to 0.668; standard error 0.0075; n = 1,000)

    What does a third task add? The exact answer is 3/4 - 2/3 = 0.083.

    >>> def three_tasks(source):
    ...     return max(source.random(3))
    >>> three = rv.replicate(three_tasks, 1000, rng=rv.generator("mrg32k3a"))
    >>> rv.Estimate.from_values(three.values - two.values)
    0.094 ± 0.011 (95% interval 0.084 to 0.105; standard error 0.0054; n = 1,000)

    This interval just misses the exact answer, as one 95% interval in twenty does.

    A dictionary gives an estimate for each of its keys:

    >>> def both_ends(source):
    ...     tasks = source.random(2)
    ...     return {"first": min(tasks), "last": max(tasks)}
    >>> ends = rv.replicate(both_ends, 1000, rng=rv.generator("mrg32k3a"))
    >>> ends
    Means of 1,000 replications
    output  estimate      ±    95% interval  standard error
    first      0.324  0.014  0.310 to 0.338          0.0071
    last       0.653  0.015  0.639 to 0.668          0.0075
    >>> round(ends["last"].value, 3)
    0.653
    """
    if not callable(model):
        refuse("model", model, "be a function of one source of uniforms")
    if executor is not None and not hasattr(executor, "submit"):
        refuse("executor", executor, "be an executor, such as ProcessPoolExecutor()")
    n = integer("n", n, least=2, most=MOST_STREAMS)
    level = proper_fraction("level", level)
    runs = enumerate(replication_streams(as_source(rng), n), start=1)
    batch_size = 1 if executor is None else math.ceil(n / MOST_TASKS)
    batches = iter(lambda: list(islice(runs, batch_size)), [])
    results: list[Outputs] = []
    with (
        tqdm(total=n, unit="run", delay=QUIET_SECONDS, leave=False, disable=not progress) as bar,
        map_on(executor, partial(_run_batch, model), batches) as finished,
    ):
        for batch in finished:
            for outputs in batch:
                results.append(outputs)
                check_alike(results[0], outputs, len(results))
            bar.update(len(batch))
    return estimate_each(results, level)


def _run_batch(model: Model, runs: list[tuple[int, Source]]) -> list[Outputs]:
    return [read_outputs(_run(model, number, stream), number) for number, stream in runs]


def _run(model: Model, number: int, stream: Source) -> object:
    try:
        return model(stream)
    except Exception as error:
        error.add_note(f"This happened in replication {number}.")
        if isinstance(error, AttributeError) and error.name in ("streams", "substreams"):
            error.add_note("rv.streams(source, n) gives streams from any source.")
        raise
