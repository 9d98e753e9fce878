"""Hands ranges of trials to a `concurrent.futures` executor or a Dask client, which does all the scheduling."""

from __future__ import annotations

import collections
import functools
import os
import time
from typing import TYPE_CHECKING, Any, NamedTuple

from skewkit import _native
from skewkit._code import Code

if TYPE_CHECKING:
    from skewkit._native import _Tally

_SECONDS_PER_TASK = 1.0
_TASKS_PER_WORKER = 3


class Task(NamedTuple):
    """All that a worker needs to run any trial."""

    code: str
    noise: tuple[int, ...]
    list: bool
    radius: int | None
    seed: int
    algorithm: str


@functools.lru_cache(maxsize=16)
def experiment_of(task: Task) -> _native.Experiment:
    return _native.Experiment(Code.load(task.code)._native, *task[1:])


def count_trials(task: Task, trials: tuple[int, int], most_lost: int) -> tuple[_Tally, float]:
    """Runs on a worker. The counts depend on the arguments alone, so it may be repeated anywhere."""
    experiment, start = experiment_of(task), time.perf_counter()
    return experiment.count(*trials, most_lost), time.perf_counter() - start


def _workers(executor: Any) -> int:
    if hasattr(executor, "nthreads"):
        return max(1, sum(executor.nthreads().values()))
    return int(getattr(executor, "_max_workers", None) or os.cpu_count() or 1)


def drive(run: _native.Run, task: Task, executor: Any) -> None:
    """Keeps the workers busy until the run is done. Counts are taken in order, as if one machine made them."""
    # Dask would share one result between equal calls, and cancel it for all of them.
    options = {"pure": False} if hasattr(executor, "nthreads") else {}
    pending: collections.deque[tuple[tuple[int, int], Any]] = collections.deque()
    size, workers, counted_at = 16, _workers(executor), time.monotonic()

    def cancel_all() -> None:
        while pending:
            pending.pop()[1].cancel()

    try:
        while not run.is_done():
            # A cluster grows as its jobs start.
            if time.monotonic() > counted_at + _SECONDS_PER_TASK:
                workers, counted_at = _workers(executor), time.monotonic()
            while len(pending) < _TASKS_PER_WORKER * workers and (trials := run.assign(size)):
                pending.append((trials, executor.submit(count_trials, task, trials, run.failures_left(), **options)))
            if not pending:
                break
            trials, future = pending.popleft()
            tally, seconds = future.result()
            size = max(1, min(8 * tally[0], int(tally[0] * _SECONDS_PER_TASK / max(seconds, 1e-6))))
            if not run.record(trials, tally):
                cancel_all()
    finally:
        cancel_all()
