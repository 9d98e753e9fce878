"""Kötter–Nielsen–Høholdt interpolation."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from skewkit import _native
from skewkit._arguments import is_boolean, weight
from skewkit._containers import any_order, entries_of, in_order
from skewkit._field import Element
from skewkit._poly import SkewPoly, SkewRing
from skewkit._poly_matrix import PolyMatrix, wrap
from skewkit._quoting import quote
from skewkit._scalars import scalar_of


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

    @property
    def points(self) -> list[list[Element]]:
        """A row for each point."""
        return [self.ring.field._elements(point) for point in self._points]

    @property
    def parameters(self) -> list[Element] | None:
        """The parameter of each point; None in remainder evaluation."""
        return None if self._parameters is None else self.ring.field._elements(self._parameters)

    def solve(self, algorithm: str = "auto") -> PolyMatrix:
        """A basis in ordered weak Popov form, by `auto`, `naive`, `dc`, `dc-minpoly` or `approximant`.

        Its `reduced_basis(problem.weights)` is the same for all of them.
        """
        return wrap(self.ring, self._native.solve(algorithm))

    def is_minimal_basis(self, basis: PolyMatrix) -> bool:
        """Whether the matrix is a basis of the solutions in weak Popov form."""
        return self._native.is_minimal_basis(basis._native)

    # A problem that was made from a word fetches these two when they are first needed.

    @cached_property
    def _points(self) -> list[list[int]]:
        return self._native.points()

    @cached_property
    def _parameters(self) -> list[int] | None:
        return self._native.parameters()

    def __getstate__(self) -> dict[str, Any]:
        keys = {"ring": self.ring, "weights": self.weights, "evaluation": self.evaluation}
        return keys | {"points": self._points, "parameters": self._parameters}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Problem.__init__(self, **state)

    def __repr__(self) -> str:
        return f"<Problem: {len(self._points)} {self.evaluation} points, weights {self.weights}, over {self.ring!r}>"


def wrap_problem(ring: SkewRing, native: _native.Problem) -> Problem:
    """For a problem in operator evaluation."""
    problem = Problem.__new__(Problem)
    problem.ring, problem.weights, problem.evaluation, problem._native = ring, native.weights(), "operator", native
    return problem


def interpolate(
    ring: SkewRing,
    weights: Iterable[int],
    functionals: Iterable[Callable[[list[SkewPoly]], Any]],
    moduli: Iterable[Iterable[Any]] | None = None,
    algorithm: str = "auto",
) -> PolyMatrix:
    """The rows (Q_0, …, Q_s) that all the functionals send to zero, as a basis in ordered weak Popov form.

    A functional takes a row, as a list with a polynomial for each weight, and gives an element. It must be linear
    over the field from the left. For each i, the rows that the first i functionals send to zero must be closed under
    Q ↦ x·Q; so a derivative comes after the lower derivatives at its point.

    `moduli[i][column]` is a nonzero M such that functional i does not change when a multiple f·M is added to that
    column. `dc` works modulo these, in quasi-linear time. `naive` needs none, and takes quadratic time. Both give the
    same matrix, and `auto` chooses between them if there are moduli.

    >>> ring = SkewRing(Field(7))
    >>> low_terms = [lambda row, i=i: (row[0] + row[1] * ring([1, 1, 4]))[i] for i in range(3)]
    >>> interpolate(ring, [0, 0], low_terms)
    [x^2 + x     6*x]
    [  x + 2   x + 5]
    """
    if not isinstance(ring, SkewRing):
        raise TypeError(f"expected a SkewRing, found {quote(ring)}")
    weights = [weight(value) for value in in_order(weights)]
    functions = list(in_order(functionals))
    for index, function in enumerate(functions):
        if not callable(function):
            raise TypeError(f"functional {index} must be a function of a row, and is {quote(function)}")

    def evaluate(index: int, row: list[_native.Poly]) -> int:
        return _integer_of(ring, index, functions[index]([SkewPoly(ring, f) for f in row]))

    table = None if moduli is None else _read_moduli(ring, moduli, len(functions), len(weights))
    return wrap(ring, _native.interpolate(ring._native, weights, len(functions), evaluate, table, algorithm))


def _integer_of(ring: SkewRing, index: int, value: Any) -> int:
    """The integer of a functional's value. True would pass for 1, but it comes from a test such as `… == 0`."""
    scalar = None if is_boolean(value) else scalar_of(value)
    if isinstance(value, SkewPoly):
        raise TypeError(f"functional {index} must give an element of the field, and gave a polynomial f; take f[0]")
    if scalar is None:
        raise TypeError(f"functional {index} must give an element of the field, and gave {quote(value)}")
    try:
        return scalar.as_element(ring.field._identity)
    except ValueError as cause:
        raise ValueError(f"the value of functional {index} is not in the field: {cause}") from None


def _read_moduli(ring: SkewRing, moduli: Iterable[Any], count: int, columns: int) -> list[list[_native.Poly]]:
    rows = list(in_order(moduli))
    if len(rows) != count:
        raise ValueError(f"expected {count} lists of moduli, one for each functional, found {len(rows)}")
    table = []
    for index, row in enumerate(rows):
        if not isinstance(row, Iterable):
            raise TypeError(f"moduli[{index}] must be a list with a modulus for each column, and is {quote(row)}")
        polynomials = [ring(modulus) for modulus in entries_of(row)]
        if len(polynomials) != columns:
            raise ValueError(f"moduli[{index}] must have {columns} entries, one per weight, and has {len(polynomials)}")
        if not all(polynomials):
            raise ValueError(f"moduli[{index}][{polynomials.index(ring(0))}] is zero")
        table.append([modulus._native for modulus in polynomials])
    return table
