"""Hands ranges of trials to a `concurrent.futures` executor or a Dask client, which does all the scheduling."""

from __future__ import annotations

import collections
import functools
import math
import os
import time
from typing import TYPE_CHECKING, Any, NamedTuple

from skewkit import _native
from skewkit._code import Code

if TYPE_CHECKING:
    from skewkit._native import _Tally

_SECONDS_PER_TASK = 1.0
_LEAST_SECONDS_PER_TASK = 0.01
_TASKS_PER_WORKER = 3
# A task may have this many times the trials of the one that was timed.
_GROWTH = 32


class Task(NamedTuple):
    """All that a worker needs to run any trial."""

    code: str
    noise: tuple[tuple[str, int], ...]
    decoder: str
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


class _Clock:
    """The time of one run. It starts with the first trial, however long that waited for a worker."""

    def __init__(self, seconds: float | None) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._start: float | None = None

    def see_task(self, duration: float) -> None:
        if self._start is None:
            self._start = time.monotonic() - duration

    def left(self) -> float:
        return self._seconds if self._start is None else self._start + self._seconds - time.monotonic()

    def task_seconds(self) -> float:
        """Short enough for a worker's whole queue to end in time, and long enough to be worth sending."""
        return min(_SECONDS_PER_TASK, max(self.left() / (_TASKS_PER_WORKER + 1), _LEAST_SECONDS_PER_TASK))


def drive(run: _native.Run, task: Task, executor: Any, seconds: float | None) -> None:
    """Keeps the workers busy until the run is done. Counts are taken in order, as if one machine made them.

    When the time is up, what has been handed out is still counted, so no worker is left busy for the next run.
    """
    # Dask would share one result between equal calls, and cancel it for all of them.
    options = {"pure": False} if hasattr(executor, "nthreads") else {}
    pending: collections.deque[tuple[tuple[int, int], Any]] = collections.deque()
    clock = _Clock(seconds)
    size, trials_per_second = 1, math.inf
    workers, counted_at = _workers(executor), time.monotonic()

    def has_room() -> bool:
        queued = sum(end - start for (start, end), _ in pending) / (trials_per_second * workers)
        return len(pending) < _TASKS_PER_WORKER * workers and queued < clock.left()

    def cancel_all() -> None:
        while pending:
            pending.pop()[1].cancel()

    try:
        while not run.is_done():
            # A cluster grows as its jobs start.
            if time.monotonic() > counted_at + _SECONDS_PER_TASK:
                workers, counted_at = _workers(executor), time.monotonic()
            while has_room() and (trials := run.assign(size)):
                pending.append((trials, executor.submit(count_trials, task, trials, run.failures_left(), **options)))
            if not pending:
                break
            trials, future = pending.popleft()
            tally, duration = future.result()
            clock.see_task(duration)
            trials_per_second = max(tally[0], 1) / max(duration, 1e-6)
            size = max(1, int(min(_GROWTH * tally[0], trials_per_second * clock.task_seconds())))
            if not run.record(trials, tally):
                cancel_all()
    finally:
        cancel_all()
