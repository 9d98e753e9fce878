"""The results of simulations."""

from __future__ import annotations

import dataclasses
import os
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from skewkit import _native
from skewkit._quoting import quote

if TYPE_CHECKING:
    from skewkit._native import _Counts, _Noise

File = str | os.PathLike[str]


@dataclasses.dataclass(frozen=True)
class Point:
    """The counts for one code, decoder and amount of noise.

    A failure returned no message, and a miscorrection only wrong ones. `failed_trials` lists the first 100 of either.
    `seeds` are those of the runs that were counted. `decoder` starts with `own:` for a user's decoder.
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


def point_of(code: str, decoder: str, label: str, noise: _Noise, counts: _Counts, seeds: Iterable[int]) -> Point:
    trials, failures, miscorrections, too_many, list_sizes, failed_trials, _ = counts
    public = (trials, failures, miscorrections, too_many, list_sizes, failed_trials)
    return Point(code, decoder, label, dict(noise), *public, tuple(seeds))


def warn(notes: Iterable[str], stacklevel: int = 3) -> None:
    for note in notes:
        warnings.warn(note, stacklevel=stacklevel)


def merge(*files: File, output: File | None = None) -> list[Point]:
    """The totals in files of results, with no trial counted twice. The merged rows are added to `output`."""
    points, notes = _native.merge([*files], output)
    warn(notes)
    return [point_of(*point) for point in points]
