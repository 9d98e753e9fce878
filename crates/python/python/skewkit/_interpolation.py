"""Kötter–Nielsen–Høholdt interpolation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from skewkit import _native
from skewkit._arguments import weight
from skewkit._containers import any_order, in_order
from skewkit._poly import SkewRing
from skewkit._poly_matrix import PolyMatrix, wrap
from skewkit._quoting import quote


class Problem:
    """Find all rows (Q_0, …, Q_s) of skew polynomials that vanish at the points, each a row of s + 1 elements.

    In `operator` evaluation, point i asks for Σ_j Q_j(p_ij)_(parameters_i) = 0; the default parameters are 1. In
    `remainder` evaluation it asks for Q_0[p_i0] + Σ_(j ≥ 1) (Q_j·p_ij)[p_i0] = 0.

    >>> problem = Problem(SkewRing(Field(2, 8)), weights=[0, 1], points=[[1, 77], [2, 130], [4, 9]])
    >>> basis = problem.solve()
    >>> basis.weighted_degrees(problem.weights), problem.is_minimal_basis(basis)
    ([2, 2], True)
    """

    def __init__(
        self,
        ring: SkewRing,
        *,
        weights: Iterable[int],
        points: Iterable[Iterable[Any]],
        evaluation: str = "operator",
        parameters: Iterable[Any] | None = None,
    ) -> None:
        if evaluation not in ("operator", "remainder"):
            raise ValueError(f"evaluation must be 'operator' or 'remainder', and is {quote(evaluation)}")
        if evaluation == "remainder" and parameters is not None:
            raise ValueError("remainder evaluation takes no parameters")
        self.ring: SkewRing = ring
        self.weights: list[int] = [weight(value) for value in in_order(weights)]
        self.evaluation: str = evaluation
        self._points = ring.field._rows(any_order(points) if parameters is None else points)
        default = [1] * len(self._points) if evaluation == "operator" else None
        self._parameters = default if parameters is None else ring.field._integers(parameters)
        self._native = _native.Problem(ring._native, self.weights, self._points, self._parameters)

    def solve(self, algorithm: str = "auto") -> PolyMatrix:
        """A basis in ordered weak Popov form, by `auto`, `naive`, `dc`, `dc-minpoly` or `approximant`.

        Its `reduced_basis(problem.weights)` is the same for all of them.
        """
        return wrap(self.ring, self._native.solve(algorithm))

    def is_minimal_basis(self, basis: PolyMatrix) -> bool:
        """Whether the matrix is a basis of the solutions in weak Popov form."""
        return self._native.is_minimal_basis(basis._native)

    def __getstate__(self) -> dict[str, Any]:
        keys = {"ring": self.ring, "weights": self.weights, "evaluation": self.evaluation}
        return keys | {"points": self._points, "parameters": self._parameters}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Problem.__init__(self, **state)

    def __repr__(self) -> str:
        return f"<Problem: {len(self._points)} {self.evaluation} points, weights {self.weights}, over {self.ring!r}>"
