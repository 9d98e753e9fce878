"""Failure rates."""

from __future__ import annotations

import builtins
import contextlib
import itertools
import math
from collections.abc import Callable, Iterable, Sized
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._arguments import is_integer, list_decoder, natural, optional
from skewkit._code import Code
from skewkit._containers import any_order, in_order
from skewkit._decoder_names import earlier_version, named
from skewkit._executor import Task, drive, drive_here
from skewkit._linear import LinearCode
from skewkit._own_decoder import OwnTask
from skewkit._points import File, Point, point_of, warn
from skewkit._quoting import quote
from skewkit._signals import saved_on_termination
from skewkit._stopped import Stopped

if TYPE_CHECKING:
    from skewkit._native import _Counts, _Stops

Sweep = int | Iterable[int]

_SWEEP_LIMIT = 2**20


def _built_in(code: Code | LinearCode, name: object, is_list: bool, radius: int | None) -> str:
    if not isinstance(name, str | None):
        raise TypeError(f"decoder must be a function or the name of a built-in decoder, and is {quote(name)}")
    if isinstance(code, LinearCode):
        raise ValueError("a LinearCode has no built-in decoder, so decoder must be a function")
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


def _finish(
    run: _native.Run, task: Task | OwnTask, experiment: _native.Experiment, executor: Any, seconds: float | None
) -> Stopped | None:
    if executor is not None:
        return drive(run, task, executor, seconds)
    if isinstance(task, OwnTask):
        return drive_here(run, task)
    while not run.is_done():
        run.advance(experiment)
    return None


def _measure(
    task: Task | OwnTask,
    experiment: _native.Experiment,
    stops: _Stops,
    file: _native.ResultFile | None,
    label: str,
    executor: Any,
) -> _Counts:
    trials, failures, seconds, shard = stops
    # An executor's time starts when its workers do, so `drive` keeps it.
    run = _native.Run(experiment, stops if executor is None else (trials, failures, None, shard), file, label)
    warn(file.take_notes() if file else (), stacklevel=4)
    with saved_on_termination(run.save) if file else contextlib.nullcontext():
        try:
            stop = _finish(run, task, experiment, executor, seconds)
        finally:
            run.save()
        if stop is not None:
            note = f"It was raised in trial {stop.trial} of {dict(task.noise)} under seed {task.seed}."
            if file:
                note += (
                    f" The trials before it are saved; a changed decoder keeps them with decoder_name={task.decoder!r}."
                )
            raise stop.explained(note)
    warn(file.take_notes() if file else (), stacklevel=4)
    return run.counts()


def _note_changed_decoder(function: Any, experiment: _native.Experiment, output: File) -> list[str]:
    try:
        stored, _ = _native.merge([output], None)
    except (OSError, ValueError):
        # The file is new, or the run itself says what is wrong with it.
        return []
    names = (decoder for code, decoder, *_ in stored if code == experiment.code())
    earlier = earlier_version(function, experiment.decoder(), names)
    if earlier is None:
        return []
    cause = "the decoder, or a value that it uses, differs from that of the stored results, so its trials start anew"
    return [f"{cause}; if its answers are the same, give decoder_name={earlier!r}"]


def _why_it_stopped(task: Task | OwnTask) -> str:
    if isinstance(task, OwnTask):
        return "is so little noise that a good decoder may never fail"
    return "can fail only by too many candidates"


def simulate(
    code: Code | LinearCode,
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
    decoder: str | Callable[[Any], Any] | None = None,
    decoder_name: str | None = None,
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

    `decoder` may also be your own function, which a `LinearCode` needs. It gets the words that a built-in decoder
    gets: lists of integers, inside a `Word` if there are erasures. It returns a message or a `Decoded`, or with
    `list=True` a list of them, and fails by `None` or `DecodingFailure`. Any other exception stops the run and is
    raised with the number of its `trial`, once the trials before it are saved. Results call the function by its name
    and a digest of its code and of the values that it uses, or else by `decoder_name`.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2)
    >>> point.failures, 0.01 < point.rate < 0.02
    (100, True)
    >>> simulate(code, errors=2, decoder=lambda word: code.decode(word).message)[0].trials == point.trials
    True
    """
    if not isinstance(code, Code | LinearCode):
        raise TypeError(f"expected a Code or a LinearCode, found {quote(code)}")
    if callable(decoder):
        if radius is not None or algorithm != "auto":
            raise ValueError("radius and algorithm are for the built-in decoders, and not for a function")
        naming: contextlib.AbstractContextManager[str] = named(decoder, bool(list), decoder_name, output is not None)
    elif decoder_name is not None:
        raise ValueError("decoder_name needs a function as the decoder")
    else:
        naming = contextlib.nullcontext(_built_in(code, decoder, list, radius))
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
    seed = natural("seed", seed)

    def prepare(noise: tuple[tuple[str, int], ...], name: str) -> tuple[Task | OwnTask, _native.Experiment]:
        if callable(decoder):
            task = OwnTask(code, noise, name, seed, decoder, bool(list))
            return task, task.experiment
        assert isinstance(code, Code)
        settings = (noise, name, seed, algorithm)
        return Task(code._description[1], *settings), _native.Experiment(code._native, *settings)

    points = []
    with naming as name:
        # If the largest of each kind fit in a word together, then so do all the others.
        _, experiment = prepare(tuple((kind, max(sweep)) for kind, sweep in sweeps.items()), name)
        file = None if output is None else _native.ResultFile(output)
        if callable(decoder) and decoder_name is None and output is not None:
            warn(_note_changed_decoder(decoder, experiment, output))
        for amounts in itertools.product(*sweeps.values()):
            noise = tuple((kind, count) for kind, count in zip(sweeps, amounts) if count)
            task, experiment = prepare(noise, name)
            bounds = experiment.bounds(failures) if trials is None and time is None else (trials, failures)
            if bounds is None:
                warn([f"{dict(noise)} is always decoded, so it is skipped; give trials or time to run it"])
                continue
            if (reduced := experiment.reduced_radius()) is not None:
                warn([f"{dict(noise)}: the erasures leave room for radius {reduced} only"])
            counts = _measure(task, experiment, (*bounds, seconds, shard), file, label, executor)
            point = point_of(experiment.code(), experiment.decoder(), label, noise, counts, [seed])
            if trials is None and point.trials == bounds[0]:
                stopped = f"{dict(noise)} {_why_it_stopped(task)}, so it stopped at {point.trials} trials"
                warn([f"{stopped}; give trials or time to run more"])
            points.append(point)
    return points
