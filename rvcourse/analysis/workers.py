"""Sharing a model's runs among an executor's workers."""

import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

import cloudpickle

Task = TypeVar("Task")
Result = TypeVar("Result")


@contextmanager
def map_on(
    executor: Executor | None, work: Callable[[Task], Result], tasks: Iterable[Task]
) -> Iterator[Iterator[Result]]:
    """The result of each task, in order. Leaving cancels the tasks that have not begun."""
    if executor is None:
        yield map(work, tasks)
        return
    # A process pool's own pickling cannot send a closure, or anything defined in a notebook.
    packed = isinstance(executor, ProcessPoolExecutor)
    call = partial(_run_packed, _pack(work)) if packed else work
    futures: list[Future[Any]] = []
    try:
        futures.extend(executor.submit(call, task) for task in tasks)
        yield (_unpack(future.result()) if packed else future.result() for future in futures)
    finally:
        for future in futures:
            if not future.done():
                future.cancel()


def _pack(work: object) -> bytes:
    try:
        return bytes(cloudpickle.dumps(work))
    except Exception as error:  # an object may refuse to be pickled in any way
        raise _cannot_travel(error) from error


def _run_packed(packed_work: bytes, task: object) -> bytes:
    """In the worker. A result or an exception may be of a notebook's class, so it is packed too."""
    try:
        work = cloudpickle.loads(packed_work)
    except Exception as error:
        raise _cannot_travel(error) from error
    try:
        outcome = work(task)
    except Exception as error:
        error.add_note("In the worker:\n" + "".join(traceback.format_tb(error.__traceback__)))
        outcome = error
    return bytes(cloudpickle.dumps(outcome))


def _unpack(packed_outcome: bytes) -> Any:
    outcome = cloudpickle.loads(packed_outcome)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _cannot_travel(error: Exception) -> ValueError:
    return ValueError(
        f"The model cannot be sent to another process ({error}). Make or open that object inside "
        "the model, define it in a module that the workers can import, or leave out the executor."
    )
