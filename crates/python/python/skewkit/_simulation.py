"""Failure rates."""

from __future__ import annotations

import builtins
import dataclasses
import itertools
import json
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._arguments import is_integer, natural, optional
from skewkit._channel import NOISE
from skewkit._code import Code
from skewkit._executor import Task, drive, experiment_of
from skewkit._words import Word

if TYPE_CHECKING:
    from skewkit._native import _Tally

Sweep = int | Iterable[int]
File = str | os.PathLike[str]


@dataclasses.dataclass(frozen=True)
class Point:
    """The counts for one code, decoder and amount of noise.

    A failure returned no message, and a miscorrection only wrong ones. `failed_trials` lists the first 100 of either.
    """

    code: str = dataclasses.field(repr=False)
    decoder: str = dataclasses.field(repr=False)
    label: str = dataclasses.field(repr=False)
    noise: dict[str, int]
    trials: int
    failures: int
    miscorrections: int
    too_many: int = dataclasses.field(repr=False)
    list_sizes: dict[int, int] = dataclasses.field(repr=False)
    failed_trials: list[int] = dataclasses.field(repr=False)

    @property
    def rate(self) -> float:
        """The share of failures and miscorrections."""
        return (self.failures + self.miscorrections) / max(self.trials, 1)

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """The Clopper–Pearson interval of the rate."""
        if not 0 < confidence < 1:
            raise ValueError(f"the confidence must be between 0 and 1, and is {confidence}")
        return _native.interval(self.failures + self.miscorrections, self.trials, confidence)


def _named(noise: Iterable[int]) -> dict[str, int]:
    return {kind: count for kind, count in zip(NOISE, noise) if count}


def _point(code: str, decoder: str, label: str, noise: Iterable[int], tally: _Tally) -> Point:
    return Point(code, decoder, label, _named(noise), *tally[:6])


def _sweep(kind: str, values: Any) -> list[int]:
    return [natural(kind, value) for value in ([values] if is_integer(values) else values)]


def simulate(
    code: Code,
    *,
    errors: Sweep = 0,
    erasures: Sweep = 0,
    row_erasures: Sweep = 0,
    column_erasures: Sweep = 0,
    insertions: Sweep = 0,
    deletions: Sweep = 0,
    trials: int | None = None,
    failures: int | None = None,
    time: float | None = None,
    seed: int = 0,
    shard: tuple[int, int] | None = None,
    list: bool = False,
    radius: int | None = None,
    algorithm: str = "auto",
    output: File | None = None,
    label: str = "",
    executor: Any = None,
) -> builtins.list[Point]:
    """Estimates the failure rate for each combination of the weights, with the counts of `skewkit simulate`.

    Each stops after `trials` trials, `failures` failures or `time` seconds; without `trials`, the default is 100
    failures. It resumes from the CSV file `output`, and appends to it. The trials run on all local cores, or on
    `executor`: a `concurrent.futures` executor or a Dask `Client`.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2)
    >>> point.failures, 0.01 < point.rate < 0.02
    (100, True)
    """
    if radius is not None and not list:
        raise ValueError("radius needs list=True")
    sweeps = map(_sweep, NOISE, (errors, erasures, row_erasures, column_erasures, insertions, deletions))
    inline, radius, seed = code._description[1], optional("radius", radius), natural("seed", seed)
    tasks = [Task(inline, noise, bool(list), radius, seed, algorithm) for noise in itertools.product(*sweeps)]
    experiments = [_native.Experiment(code._native, *task[1:]) for task in tasks]
    stops = (optional("trials", trials), optional("failures", failures), None if time is None else float(time), shard)
    points = []
    for task, experiment in zip(tasks, experiments):
        if trials is None and time is None and experiment.never_fails():
            noise = _named(task.noise)
            warnings.warn(f"{noise} is always decoded, so it is skipped; give trials or time to run it", stacklevel=2)
            continue
        run = _native.Run(experiment, stops, output, label)
        try:
            if executor is not None:
                drive(run, task, executor)
            while not run.is_done():
                run.advance(experiment)
        finally:
            run.save()
        points.append(_point(inline, experiment.decoder(), label, task.noise, run.counts()))
    return points


def replay(point: Point, trial: int, *, seed: int = 0) -> tuple[list[list[int]], Word]:
    """The message that was sent and the word that was received, in one trial of a simulation with this seed.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2, failures=1)
    >>> message, word = replay(point, point.failed_trials[0])
    >>> code.decode_batch([word]).decoded
    [False]
    """
    task = Task(
        point.code, tuple(point.noise.get(kind, 0) for kind in NOISE), False, None, natural("seed", seed), "auto"
    )
    line = json.loads(experiment_of(task).replay(natural("trial", trial)))
    message, symbols = ([[int(c or 0) for c in row] for row in line[key]] for key in ("message", "word"))
    erased = [j for j, c in enumerate(line["word"][0] if symbols else []) if c is None]
    lists = (("row_erasures", "values"), ("column_erasures", "coefficients"))
    known = ([(each["block"], [int(c) for c in each[part]]) for each in line.get(key, [])] for key, part in lists)
    return message, Word(symbols, erased, *known)


def merge(*files: File, output: File | None = None) -> list[Point]:
    """The totals in files of results, with no trial counted twice. The merged rows are added to `output`."""
    points, left_out = _native.merge([*files], output)
    if left_out:
        warnings.warn(f"{left_out} trials are left out, because their rows partly overlap others", stacklevel=2)
    return [_point(*point) for point in points]


@dataclasses.dataclass(frozen=True, repr=False)
class Figure:
    """A plot of failure rates, which a notebook shows: its SVG, and the same as a table for pgfplots."""

    svg: str
    table: str

    def save(self, path: File) -> None:
        """Writes the SVG, and beside it the table, ending in .dat."""
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"the figure is SVG, so its name must end in .svg, unlike {path}")
        Path(path).write_text(self.svg, encoding="utf-8")
        Path(path).with_suffix(".dat").write_text(self.table, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def plot(*files: File) -> Figure:
    """The figure of `skewkit plot` for files of results."""
    return Figure(*_native.plot([*files]))
