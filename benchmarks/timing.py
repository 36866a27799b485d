"""Timing rivals side by side, and reporting their ratios."""

import time
from collections.abc import Callable, Iterable, Mapping

Job = Callable[[], object]


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def best_times(jobs: Mapping[str, Job], rounds: int = 7) -> dict[str, float]:
    """Each job's least time. The jobs take turns, so that a busy spell slows them all."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            best[name] = min(best[name], seconds(job))
    return best


def print_table(headings: list[str], rows: Iterable[Iterable[object]]) -> None:
    print(f"\n| {' | '.join(headings)} |\n|:--|{'--:|' * (len(headings) - 1)}")
    for row in rows:
        cells = (
            f"{x:.{0 if x >= 100 else 1 if x >= 3 else 2 if x >= 0.1 else 3}f}"
            if isinstance(x, float)
            else str(x)
            for x in row
        )
        print(f"| {' | '.join(cells)} |", flush=True)
