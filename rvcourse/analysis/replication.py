"""Independent replications of a simulation model."""

import math
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from itertools import islice
from typing import Any

import numpy as np
from tqdm import tqdm

from ..generators import Source, as_source
from ..validation import integer, refuse
from .arguments import proper_fraction
from .estimate import Estimate

Model = Callable[[Any], Any]

MOST_REPLICATIONS = 10**7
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
) -> Estimate:
    """Estimate the mean of ``model(source)`` from n runs, each on a stream of its own.

    The same seed gives the same streams, so two models can be compared on common random
    numbers, and any ``concurrent.futures`` executor returns the ``values`` of a serial run.
    A progress bar appears once a run has lasted several seconds, unless ``progress`` is false.
    """
    if not callable(model):
        refuse("model", model, "be a function of one source of uniforms")
    if executor is not None and not hasattr(executor, "submit"):
        refuse("executor", executor, "be an executor, such as ProcessPoolExecutor()")
    n = integer("n", n, least=2, most=MOST_REPLICATIONS)
    level = proper_fraction("level", level)
    runs = enumerate(_streams(as_source(rng), n), start=1)
    batches: Iterator[list[float]]
    if executor is None:
        batches = (_run_batch(model, [run]) for run in runs)
    else:
        batches = _run_on(executor, model, runs, math.ceil(n / MOST_TASKS))
    values: list[float] = []
    with tqdm(total=n, unit="run", delay=QUIET_SECONDS, leave=False, disable=not progress) as bar:
        for batch in batches:
            values += batch
            bar.update(len(batch))
    return Estimate.from_values(values, level)


def _streams(source: Any, n: int) -> Iterator[Source]:
    """The source's own streams if it has them, and otherwise PCG64 streams seeded from it."""
    if hasattr(source, "streams"):
        return (stream for stream in source.streams(n))
    entropy = [int(u * 2**53) for u in source.random(4)]
    seeds = (np.random.SeedSequence(entropy, spawn_key=(index,)) for index in range(n))
    return (as_source(np.random.default_rng(seed)) for seed in seeds)


def _run_on(
    executor: Executor, model: Model, runs: Iterator[tuple[int, Source]], batch_size: int
) -> Iterator[list[float]]:
    if isinstance(executor, ProcessPoolExecutor):
        try:
            pickle.dumps(model)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise ValueError(
                "The model cannot be sent to another process: define it with def at the top "
                "level of a module, not as a lambda or inside a function."
            ) from error
    futures = []
    try:
        while batch := list(islice(runs, batch_size)):
            futures.append(executor.submit(_run_batch, model, batch))
        for future in futures:
            yield future.result()
    finally:
        for future in futures:
            if not future.done():
                future.cancel()


def _run_batch(model: Model, runs: list[tuple[int, Source]]) -> list[float]:
    values = []
    for number, stream in runs:
        try:
            result = model(stream)
        except Exception as error:
            error.add_note(f"This happened in replication {number}.")
            raise
        try:
            value = math.nan if isinstance(result, str) else float(np.asarray(result).item())
        except (TypeError, ValueError):
            value = math.nan
        if not math.isfinite(value):
            raise ValueError(
                f"Replication {number} returned {result!r:.60}: "
                "the model must return one finite number."
            )
        values.append(value)
    return values
