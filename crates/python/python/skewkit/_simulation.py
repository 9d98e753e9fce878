"""Failure rates."""

from __future__ import annotations

import builtins
import contextlib
import dataclasses
import itertools
import json
import math
import os
import warnings
from collections.abc import Iterable, Sized
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._arguments import is_integer, list_decoder, natural, optional
from skewkit._code import Code
from skewkit._containers import any_order, in_order
from skewkit._executor import Task, drive, experiment_of
from skewkit._quoting import quote, shorten
from skewkit._signals import saved_on_termination
from skewkit._words import Word

if TYPE_CHECKING:
    from skewkit._native import _Noise, _Stops, _Tally

Sweep = int | Iterable[int]
File = str | os.PathLike[str]

_SWEEP_LIMIT = 2**20


@dataclasses.dataclass(frozen=True)
class Point:
    """The counts for one code, decoder and amount of noise.

    A failure returned no message, and a miscorrection only wrong ones. `failed_trials` lists the first 100 of either.
    `seeds` are those of the runs that were counted.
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
    seeds: tuple[int, ...] = dataclasses.field(default=(), repr=False, compare=False)

    @property
    def rate(self) -> float:
        """The share of failures and miscorrections."""
        return (self.failures + self.miscorrections) / max(self.trials, 1)

    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """The Clopper–Pearson interval of the rate."""
        if not 0 < confidence < 1:
            raise ValueError(f"the confidence must be between 0 and 1, and is {quote(confidence)}")
        return _native.interval(self.failures + self.miscorrections, self.trials, confidence)


def _point(code: str, decoder: str, label: str, noise: _Noise, tally: _Tally, seeds: Iterable[int]) -> Point:
    trials, failures, miscorrections, too_many, list_sizes, failed_trials, _ = tally
    counts = (trials, failures, miscorrections, too_many, list_sizes, failed_trials)
    return Point(code, decoder, label, dict(noise), *counts, tuple(seeds))


def _decoder(name: str | None, is_list: bool, radius: int | None) -> str:
    if radius is not None and not is_list:
        raise ValueError("radius needs list=True")
    if name is not None and is_list:
        raise ValueError("decoder cannot be combined with list=True")
    if name is not None:
        return name
    return list_decoder(radius) if is_list else "unique"


def _seconds(time: float) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(time) < math.inf:
            return float(time)
    raise ValueError(f"time must be a number of seconds, and is {quote(time)}")


def _sweep(kind: str, values: Any) -> list[int]:
    weights = [values] if is_integer(values) else [*itertools.islice(in_order(any_order(values)), _SWEEP_LIMIT + 1)]
    if len(weights) > _SWEEP_LIMIT:
        raise ValueError(f"the sweep of {kind} is longer than the limit of 2^20, with {_length(values)} weights")
    return [natural(kind, weight) for weight in weights]


def _length(sweep: Any) -> str:
    if isinstance(sweep, range):
        # `len` refuses a range that is longer than any list.
        return quote(sweep.index(sweep[-1]) + 1)
    return str(len(sweep)) if isinstance(sweep, Sized) else f"at least {_SWEEP_LIMIT + 1}"


def _warn(notes: Iterable[str], stacklevel: int = 3) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=stacklevel)


def _measure(
    task: Task,
    experiment: _native.Experiment,
    stops: _Stops,
    file: _native.ResultFile | None,
    label: str,
    executor: Any,
) -> _Tally:
    trials, failures, seconds, shard = stops
    # An executor's time starts when its workers do, so `drive` keeps it.
    run = _native.Run(experiment, stops if executor is None else (trials, failures, None, shard), file, label)
    _warn(file.take_notes() if file else (), stacklevel=4)
    with saved_on_termination(run.save) if file else contextlib.nullcontext():
        try:
            if executor is not None:
                drive(run, task, executor, seconds)
            while executor is None and not run.is_done():
                run.advance(experiment)
        finally:
            run.save()
    _warn(file.take_notes() if file else (), stacklevel=4)
    return run.counts()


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
    decoder: str | None = None,
    algorithm: str = "auto",
    output: File | None = None,
    label: str = "",
    executor: Any = None,
) -> builtins.list[Point]:
    """Estimates the failure rate for each combination of the weights, with the counts of `skewkit simulate`.

    Each stops after `trials` trials, `failures` failures or `time` seconds; without `trials`, the default is 100
    failures. It resumes from the CSV file `output`, and appends to it. The trials run on all local cores, or on
    `executor`: a `concurrent.futures` executor or a Dask `Client`. `decoder` takes a name as `Point.decoder` has it,
    in place of `list` and `radius`.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2)
    >>> point.failures, 0.01 < point.rate < 0.02
    (100, True)
    """
    decoder = _decoder(decoder, list, radius)
    seconds = None if time is None else _seconds(time)
    weights = {
        "errors": errors,
        "erasures": erasures,
        "row_erasures": row_erasures,
        "column_erasures": column_erasures,
        "insertions": insertions,
        "deletions": deletions,
    }
    sweeps = {kind: _sweep(kind, values) for kind, values in weights.items()}
    if not all(sweeps.values()):
        return []
    trials, failures = optional("trials", trials), optional("failures", failures)
    settings = (decoder, natural("seed", seed), algorithm)
    # If the largest of each kind fit in a word together, then so do all the others.
    _native.Experiment(code._native, [(kind, max(sweep)) for kind, sweep in sweeps.items()], *settings)
    file = None if output is None else _native.ResultFile(output)
    points = []
    for counts in itertools.product(*sweeps.values()):
        noise = tuple((kind, count) for kind, count in zip(sweeps, counts) if count)
        task, name = Task(code._description[1], noise, *settings), dict(noise)
        experiment = _native.Experiment(code._native, noise, *settings)
        bounds = experiment.bounds(failures) if trials is None and time is None else (trials, failures)
        if bounds is None:
            _warn([f"{name} is always decoded, so it is skipped; give trials or time to run it"])
            continue
        if (reduced := experiment.reduced_radius()) is not None:
            _warn([f"{name}: the erasures leave room for radius {reduced} only"])
        tally = _measure(task, experiment, (*bounds, seconds, shard), file, label, executor)
        point = _point(task.code, experiment.decoder(), label, noise, tally, [task.seed])
        if trials is None and point.trials == bounds[0]:
            stopped = f"{name} can fail only by too many candidates, so it stopped at {point.trials} trials"
            _warn([f"{stopped}; give trials or time to run more"])
        points.append(point)
    return points


def _only_seed(point: Point) -> int:
    if len(point.seeds) > 1:
        raise ValueError(f"the point adds up the seeds {quote(list(point.seeds))}; give the one to replay as seed")
    if not point.seeds:
        _warn(["the point does not record its seed, so seed 0 is replayed"], stacklevel=4)
    return point.seeds[0] if point.seeds else 0


def replay(point: Point, trial: int, *, seed: int | None = None) -> tuple[list[list[int]], Word]:
    """The message that was sent and the word that was received, in one trial of the point's simulation.

    A point that adds up several seeds needs `seed`.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2, failures=1)
    >>> message, word = replay(point, point.failed_trials[0])
    >>> code.decode_batch([word]).decoded
    [False]
    """
    seed = _only_seed(point) if seed is None else natural("seed", seed)
    task = Task(point.code, tuple(point.noise.items()), "unique", seed, "auto")
    line = json.loads(experiment_of(task).replay(natural("trial", trial)))
    message, symbols = ([[int(c or 0) for c in row] for row in line[key]] for key in ("message", "word"))
    erased = [j for j, c in enumerate(line["word"][0] if symbols else []) if c is None]
    lists = (("row_erasures", "values"), ("column_erasures", "coefficients"))
    known = ([(each["block"], [int(c) for c in each[part]]) for each in line.get(key, [])] for key, part in lists)
    return message, Word(symbols, erased, *known)


def merge(*files: File, output: File | None = None) -> list[Point]:
    """The totals in files of results, with no trial counted twice. The merged rows are added to `output`."""
    points, notes = _native.merge([*files], output)
    _warn(notes)
    return [_point(*point) for point in points]


@dataclasses.dataclass(frozen=True, repr=False)
class Figure:
    """A plot of failure rates, which a notebook shows: its SVG, and the same as a table for pgfplots."""

    svg: str
    table: str

    def save(self, path: File) -> None:
        """Writes the SVG, and beside it the table, ending in .dat."""
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"the figure is SVG, so its name must end in .svg, unlike {shorten(path)}")
        texts = {Path(path): self.svg, Path(path).with_suffix(".dat"): self.table}
        for target in texts:
            if _native.ResultFile(target).holds_results():
                raise ValueError(f"{shorten(target)} holds results, and is not overwritten")
        for target, text in texts.items():
            target.write_text(text, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def plot(*files: File) -> Figure:
    """The figure of `skewkit plot` for files of results."""
    svg, table, notes = _native.plot([*files])
    _warn(notes)
    return Figure(svg, table)
