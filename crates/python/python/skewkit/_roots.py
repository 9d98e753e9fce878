"""The common roots of the rows of a polynomial matrix."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from skewkit import _native
from skewkit._containers import entries_of
from skewkit._field import Element
from skewkit._poly import SkewPoly, SkewRing


class _Equations(Protocol):
    """What is needed of a `PolyMatrix`, whose module imports this one."""

    ring: SkewRing
    rows: tuple[tuple[SkewPoly, ...], ...]
    _native: _native.PolyMatrix

    @property
    def shape(self) -> tuple[int, int]: ...


class Roots:
    """An affine space of roots: `particular` + Σ direction·c for all constants c. `PolyMatrix.roots` makes one.

    A root is a list with a polynomial for each unknown. Iterating makes the roots one at a time, and `in` tests one
    without a search. With no root, the space is empty and false.

    >>> x = SkewRing(Field(3)).x
    >>> roots = PolyMatrix(x.ring, [[x**2, x, 1]]).roots(2)
    >>> roots.particular, roots.directions, roots.size
    ([2*x, 0], [[2, x]], 3)
    >>> list(roots), [x, 0] in roots
    ([[2*x, 0], [2*x + 2, x], [2*x + 1, 2*x]], False)
    """

    def __init__(self, equations: _Equations, bounds: list[int], folding: Element | None = None) -> None:
        self._equations, self._bounds, self._folding = equations, bounds, folding
        native = equations._native
        self._native = native.roots(bounds) if folding is None else native.folded_roots(bounds[0], int(folding))

    @property
    def dimension(self) -> int:
        """The number of directions: 0 for one root, and −1 for none."""
        return -1 if self._native is None else self._native.dimension()

    @property
    def size(self) -> int:
        """The number of roots. `len` gives it too, while it is below 2^63."""
        return int(self._equations.ring.field.order**self.dimension) if self else 0

    @property
    def particular(self) -> list[SkewPoly] | None:
        """The first root, or None if there is none."""
        return next(iter(self), None)

    @property
    def directions(self) -> list[list[SkewPoly]]:
        """A basis of the differences of roots. Constants multiply a direction from the right."""
        return [] if self._native is None else [self._wrap(direction) for direction in self._native.directions()]

    def _wrap(self, root: list[_native.Poly]) -> list[SkewPoly]:
        return [SkewPoly(self._equations.ring, f) for f in root]

    def __iter__(self) -> Iterator[list[SkewPoly]]:
        if self._native is not None:
            for root in iter(self._native.walk().next, None):
                yield self._wrap(root)

    def __contains__(self, root: Iterable[Any]) -> bool:
        unknowns = [self._equations.ring(f) for f in entries_of(root)]
        if len(unknowns) != len(self._bounds):
            raise ValueError(f"a root is a list of {len(self._bounds)} polynomial(s), and this has {len(unknowns)}")
        if any(f.degree >= k for f, k in zip(unknowns, self._bounds)):
            return False
        if self._folding is not None:
            unknowns = [unknowns[0] * self._folding**j for j in range(self._equations.shape[1] - 1)]
        return not any(sum(q * f for q, f in zip(row, [1, *unknowns])) for row in self._equations.rows)

    def __len__(self) -> int:
        if self.dimension >= sys.maxsize.bit_length() or self.size > sys.maxsize:
            raise OverflowError(f"a space of dimension {self.dimension} has too many roots for len or a list")
        return self.size

    def __bool__(self) -> bool:
        return self._native is not None

    def __getstate__(self) -> dict[str, Any]:
        return {"equations": self._equations, "bounds": self._bounds, "folding": self._folding}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Roots.__init__(self, **state)

    def __repr__(self) -> str:
        kind = f"an affine space of dimension {self.dimension}" if self else "none"
        return f"<Roots: {kind}, over {self._equations.ring!r}>"
