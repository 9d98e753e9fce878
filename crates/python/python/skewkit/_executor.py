"""Hands ranges of trials to this thread, or to a `concurrent.futures` executor or a Dask client that schedules them."""

from __future__ import annotations

import collections
import functools
import math
import os
import time
from typing import TYPE_CHECKING, Any, NamedTuple

from skewkit import _native
from skewkit._code import Code
from skewkit._own_decoder import OwnTask
from skewkit._stopped import Stopped

if TYPE_CHECKING:
    from skewkit._native import _Counts

_SECONDS_PER_TASK = 1.0
_LEAST_SECONDS_PER_TASK = 0.01
_SECONDS_PER_TASK_HERE = 0.04
_TASKS_PER_WORKER = 3
# A task may have this many times the trials of the one that was timed.
_GROWTH = 32


class Task(NamedTuple):
    """All that a worker needs to run any trial of a built-in decoder."""

    code: str
    noise: tuple[tuple[str, int], ...]
    decoder: str
    seed: int
    algorithm: str

    @property
    def experiment(self) -> _native.Experiment:
        return _experiment_of(self)

    def count_trials(self, start: int, end: int, most_lost: int) -> _Counts:
        return self.experiment.count(start, end, most_lost)


@functools.lru_cache(maxsize=16)
def _experiment_of(task: Task) -> _native.Experiment:
    return _native.Experiment(Code.load(task.code)._native, *task[1:])


def count_trials(task: Task | OwnTask, trials: tuple[int, int], most_lost: int) -> tuple[_Counts | Stopped, float]:
    """Runs on a worker. The counts depend on the arguments alone, so it may be repeated anywhere."""
    # Building the experiment is no part of the trials' time.
    _, start = task.experiment, time.perf_counter()
    return task.count_trials(*trials, most_lost), time.perf_counter() - start


def _record_stop(run: _native.Run, start: int, stop: Stopped) -> Stopped | None:
    """Records the trials before the exception. None if the run would have reached its failures before that trial."""
    is_reached = run.record((start, stop.trial), stop.counts) and run.failures_left() > 0
    return stop if is_reached or not isinstance(stop.error, Exception) else None


def drive_here(run: _native.Run, task: OwnTask) -> Stopped | None:
    """Calls the user's decoder on this thread until the run is done, or the decoder raises an exception."""
    size = 1
    while trials := run.assign(size):
        outcome, duration = count_trials(task, trials, run.failures_left())
        if isinstance(outcome, Stopped):
            return _record_stop(run, trials[0], outcome)
        run.record(trials, outcome)
        size = 2 * outcome[0] if duration < _SECONDS_PER_TASK_HERE else max(1, size // 2)
    return None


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


def drive(run: _native.Run, task: Task | OwnTask, executor: Any, seconds: float | None) -> Stopped | None:
    """Keeps the workers busy until the run is done. Counts are taken in order, as if one machine made them.

    When the time is up, what has been handed out is still counted, so no worker is left busy for the next run.
    An exception of the user's decoder ends the run, and is returned.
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
            counts, duration = future.result()
            clock.see_task(duration)
            if isinstance(counts, Stopped):
                if stop := _record_stop(run, trials[0], counts):
                    return stop
                cancel_all()
                continue
            trials_per_second = max(counts[0], 1) / max(duration, 1e-6)
            size = max(1, int(min(_GROWTH * counts[0], trials_per_second * clock.task_seconds())))
            if not run.record(trials, counts):
                cancel_all()
    finally:
        cancel_all()
    return None
