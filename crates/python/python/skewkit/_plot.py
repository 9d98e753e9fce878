"""Figures of failure rates."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._points import File, Point, point_of, warn
from skewkit._quoting import quote, shorten

if TYPE_CHECKING:
    from skewkit._native import _Plotted

Curve = Callable[[int], Any] | Mapping[Any, Any] | Iterable[tuple[Any, Any]]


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


def _files_and_points(sources: Iterable[Any]) -> tuple[list[File], list[Point]]:
    files: list[File] = []
    points: list[Point] = []
    for source in sources:
        is_many = isinstance(source, Iterable) and not isinstance(source, str | bytes | os.PathLike)
        for each in source if is_many else [source]:
            if isinstance(each, Point):
                points.append(each)
            elif isinstance(each, str | os.PathLike):
                files.append(each)
            else:
                raise TypeError(f"expected a file of results or a Point, found {quote(each)}")
    return files, points


def _independent(points: list[Point], notes: list[str]) -> list[Point]:
    """A point does not say which trials it has, so of those that may share some, only the largest is kept."""
    kept: list[Point] = []
    for point in sorted(points, key=lambda point: -point.trials):
        sharing = [
            other for other in kept if not (point.seeds and other.seeds and {*point.seeds}.isdisjoint(other.seeds))
        ]
        if not sharing:
            kept.append(point)
        elif point not in sharing:
            notes.append(
                f"{point.noise}: a point of {point.trials} trials is left out, as it may share some with another"
            )
    return kept


def _totals(points: list[Point], notes: list[str]) -> list[_Plotted]:
    """One point for each curve and noise. Different seeds are added up, as they are in files."""
    groups: dict[tuple[str, str, str, tuple[tuple[str, int], ...]], list[Point]] = {}
    for point in points:
        noise = tuple(sorted((kind, count) for kind, count in point.noise.items() if count))
        groups.setdefault((point.code, point.decoder, point.label, noise), []).append(point)
    totals: list[_Plotted] = []
    for key, group in groups.items():
        counts = [(point.trials, point.failures, point.miscorrections) for point in _independent(group, notes)]
        trials, failures, miscorrections = map(sum, zip(*counts))
        totals.append((*key, (trials, failures, miscorrections)))
    return totals


def _pairs(name: str, curve: Any, weights: list[int]) -> list[tuple[float, float]]:
    if callable(curve):
        curve = {weight: curve(weight) for weight in weights}
    try:
        return [(float(weight), float(rate)) for weight, rate in (curve.items() if hasattr(curve, "items") else curve)]
    except (TypeError, ValueError) as cause:
        expected = "a function of the weight, a dict of rates by weight, or pairs of a weight and a rate"
        raise TypeError(f"the curve {quote(name)} must be {expected}, and is {quote(curve)}") from cause


def plot(
    *files: File | Point | Iterable[File | Point], estimate: bool = False, curves: Mapping[str, Curve] | None = None
) -> Figure:
    """The figure of `skewkit plot`, for files of results, points, and lists of either.

    `estimate` adds each code's `failure_estimate`. `curves` adds your own by their names. Each is a dict of rates by
    weight, pairs of the two, or a function, which is called with each simulated weight.

    >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
    >>> figure = plot(simulate(code, errors=[2, 3]), estimate=True, curves={"bound": {2: 4 / 2**6, 3: 1}})
    >>> figure.table.splitlines()[1:3]
    ['# curve 1: estimate for the 2-interleaved gabidulin [6, 3] code over GF(2^6)', '# curve 2: bound']
    """
    if not isinstance(curves, Mapping | None):
        raise TypeError(f"curves must be a dict of curves by their names, and is {quote(curves)}")
    paths, points = _files_and_points(files)
    stored, notes = _native.merge(paths, None)
    drawing = _native.Plot(_totals([*(point_of(*point) for point in stored), *points], notes))
    warn(notes)
    own = [(name, _pairs(name, curve, drawing.weights())) for name, curve in (curves or {}).items()]
    return Figure(*drawing.draw(bool(estimate), own))
