"""The words of a simulation, made again."""

from __future__ import annotations

import json
import re
from typing import Any

from skewkit import _native
from skewkit._arguments import natural
from skewkit._code import Code
from skewkit._executor import Task
from skewkit._field import Field
from skewkit._linear import LinearCode
from skewkit._matrix import Matrix
from skewkit._points import Point, warn
from skewkit._quoting import quote
from skewkit._words import Word


def _only_seed(point: Point) -> int:
    if len(point.seeds) > 1:
        raise ValueError(f"the point adds up the seeds {quote(list(point.seeds))}; give the one to replay as seed")
    if not point.seeds:
        warn(["the point does not record its seed, so seed 0 is replayed"], stacklevel=4)
    return point.seeds[0] if point.seeds else 0


def _linear_code(description: str) -> LinearCode:
    keys = dict(re.findall(r"(\w+)=([^=]*)(?:,|$)", description))
    if "generator" not in keys:
        raise ValueError("results hold only a digest of so large a generator matrix; give the LinearCode as code")
    field = Field(int(keys["q"]), int(keys["m"]), modulus=keys.get("modulus"), twist=int(keys.get("twist", 1)))
    n = int(keys["n"])
    blocks = json.loads(keys["blocks"]) if "blocks" in keys else [n] if keys["metric"] == "rank" else [1] * n
    # A zero row keeps the length of a code of dimension 0.
    return LinearCode(Matrix(field, json.loads(keys["generator"]) or [[0] * n]), blocks=blocks)


def replay(
    point: Point, trial: int, *, seed: int | None = None, code: Code | LinearCode | None = None
) -> tuple[Any, Any]:
    """The message that was sent and the `Word` that was received, in one trial of the point's simulation.

    A point that adds up several seeds needs `seed`. For a `LinearCode` both are flat lists, and if its generator matrix
    is too large for results to hold, it needs `code`.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> [point] = simulate(code, errors=2, failures=1)
    >>> message, word = replay(point, point.failed_trials[0])
    >>> code.decode_batch([word]).decoded
    [False]
    """
    seed = _only_seed(point) if seed is None else natural("seed", seed)
    noise, trial = tuple(point.noise.items()), natural("trial", trial)
    if code is None and point.code.startswith("family=linear,"):
        code = _linear_code(point.code)
    if code is None:
        experiment = Task(point.code, noise, "unique", seed, "auto").experiment
    elif not isinstance(code, Code | LinearCode):
        raise TypeError(f"expected a Code or a LinearCode, found {quote(code)}")
    else:
        experiment = _native.Experiment.for_words(code._native, noise, point.decoder, seed)
        if experiment.code() != point.code:
            raise ValueError("the point is of another code, generator matrix or metric")
    [(message, word)] = experiment.draw(trial, 1)
    return (message[0], word[0][0]) if isinstance(code, LinearCode) else (message, Word(*word))
