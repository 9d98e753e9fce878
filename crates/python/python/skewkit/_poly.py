"""Skew polynomial rings and their elements."""

from __future__ import annotations

import operator
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from skewkit import _foreign, _native
from skewkit._arguments import is_integer, latex, natural, seed_or_fresh
from skewkit._containers import OwnMatrix, any_order, is_row
from skewkit._field import Element, Field, as_field
from skewkit._quoting import quote
from skewkit._scalars import scalar_of

_CLOSURE_LIMIT = 2**20
# An x that is no part of a longer name, or of a hexadecimal number.
_VARIABLE = re.compile(r"(?<![A-Za-z_])x(?!\w)")


def is_polynomial(value: Any) -> bool:
    if isinstance(value, SkewPoly):
        return True
    return _foreign.is_sage(value, "OrePolynomial", "Polynomial") or _foreign.is_galois_poly(value)


class SkewRing:
    """F[x; σ, δ], where x·c = σ(c)·x + δ(c) and δ(c) = derivation·(σ(c) − c).

    Calling the ring makes a polynomial: from its coefficients, low degree first, from a constant, or from a
    polynomial of SageMath or galois in an equal ring.

    >>> ring = SkewRing(Field(5, 3))
    >>> x, a = ring.x, ring.field.generator
    >>> x * a, a * x
    ((2*a^2 + 4*a + 4)*x, a*x)
    """

    def __init__(self, field: Any, *, derivation: Any = 0) -> None:
        self.field: Field = as_field(field)
        self.derivation: Element = self.field(derivation)
        self._native = _native.Ring(self.field._native, int(self.derivation))
        self._sage: Any = None

    @classmethod
    def from_sage(cls, ring: Any) -> SkewRing:
        """An Ore or ordinary polynomial ring of SageMath, with its modulus, twist and derivation."""
        base, sigma = ring.base_ring(), getattr(ring, "twisting_morphism", lambda: None)()
        q, twist = _foreign.twist_of(base, sigma)
        delta, a = getattr(ring, "twisting_derivation", lambda: None)(), _foreign.generator(base)
        ours = cls(
            Field.from_foreign(base, q=q, twist=twist), derivation=delta(a) / (sigma(a) - a) if delta and sigma else 0
        )
        ours._sage = ring
        return ours

    def to_sage(self) -> Any:
        """The SageMath ring that this was made from, or else an equal one in x."""
        if self._sage is None:
            field = self.field
            twist = field.to_sage().frobenius_endomorphism(field.degree // field.m * field.twist)
            if self.derivation and field.m > 1:
                twist = field.to_sage().derivation_module(twist=twist)(self.derivation.to_sage())
            self._sage = _foreign.sage("rings.polynomial.ore_polynomial_ring").OrePolynomialRing(
                field.to_sage(), twist, "x"
            )
        return self._sage

    def __call__(self, value: Any) -> SkewPoly:
        if is_polynomial(value):
            polynomial = _own(value)
            if polynomial.ring is not self and polynomial.ring != self:
                rings = f"{quote(polynomial.ring)} and {quote(self)}"
                raise ValueError(f"the polynomials are from different rings: {rings}")
            return polynomial if polynomial is value else SkewPoly(self, polynomial._native)
        if isinstance(value, str) and _VARIABLE.search(value):
            raise ValueError(f"text is read as a constant, so {quote(value)} cannot have an x; compute with ring.x")
        return SkewPoly(self, self._native.poly(self.field._integers(value if is_row(value) else [value])))

    @property
    def x(self) -> SkewPoly:
        """The variable."""
        return self([0, 1])

    def random(self, length: int, *, seed: int | None = None) -> SkewPoly:
        """A uniform polynomial of degree below `length`."""
        return SkewPoly(self, self._native.random(natural("length", length), seed_or_fresh(seed)))

    def random_irreducible(self, degree: int, *, seed: int | None = None) -> SkewPoly:
        """A polynomial that is uniform among the monic irreducible ones of this degree."""
        return SkewPoly(self, self._native.random_irreducible(natural("degree", degree), seed_or_fresh(seed)))

    def operator_minimal_polynomial(self, points: Iterable[Any], parameters: Iterable[Any] | None = None) -> SkewPoly:
        """The monic f of lowest degree with f(point)_parameter = 0 at each point. The default parameters are 1."""
        points = any_order(points) if parameters is None else points
        return SkewPoly(self, self._native.minimal_polynomial(*self._operator_points(points, parameters)))

    def remainder_minimal_polynomial(self, points: Iterable[Any]) -> SkewPoly:
        """The monic f of lowest degree with f[point] = 0 at each point."""
        return SkewPoly(self, self._native.minimal_polynomial(*self._remainder_points(any_order(points))))

    def operator_interpolate(
        self, points: Iterable[Any], values: Iterable[Any], parameters: Iterable[Any] | None = None
    ) -> SkewPoly:
        """The f of degree below n with these values at n independent points, in operator evaluation."""
        return SkewPoly(
            self, self._native.interpolate(*self._operator_points(points, parameters), self.field._integers(values))
        )

    def remainder_interpolate(self, points: Iterable[Any], values: Iterable[Any]) -> SkewPoly:
        """The f of degree below n with these values at n P-independent points, in remainder evaluation.

        >>> SkewRing(Field(7)).remainder_interpolate([0, 1, 2], [1, 2, 5])
        x^2 + 1
        """
        return SkewPoly(self, self._native.interpolate(*self._remainder_points(points), self.field._integers(values)))

    def are_p_independent(self, points: Iterable[Any]) -> bool:
        """Whether the remainder minimal polynomial of the n points has degree n."""
        points = self.field._integers(any_order(points))
        return self.remainder_minimal_polynomial(points).degree == len(points)

    def p_closure(self, points: Iterable[Any]) -> list[Element]:
        """Every remainder root of the points' minimal polynomial, up to a limit of 2^20 of them."""
        points = self.field._integers(any_order(points))
        closure = self._native.p_closure(points, _CLOSURE_LIMIT + 1)
        if len(closure) > _CLOSURE_LIMIT:
            raise ValueError(
                f"the P-closure has {quote(self._closure_size(points))} elements, which is past the limit of 2^20; "
                "test one by the minimal polynomial"
            )
        return self.field._elements(closure)

    def _closure_size(self, points: list[int]) -> int:
        """A conjugacy class in which the points have rank r has (q^r − 1)/(q − 1) roots."""
        classes = defaultdict(list)
        for point in self.field._elements(points):
            classes[(point + self.derivation).norm()].append(point)
        q, ranks = self.field.q, (self.remainder_minimal_polynomial(members).degree for members in classes.values())
        return sum((q**rank - 1) // (q - 1) for rank in ranks)

    def _operator_points(self, points: Iterable[Any], parameters: Iterable[Any] | None) -> tuple[list[int], list[int]]:
        integers = self.field._integers(points)
        return integers, [1] * len(integers) if parameters is None else self.field._integers(parameters)

    def _remainder_points(self, points: Iterable[Any]) -> tuple[list[int], list[int]]:
        integers = self.field._integers(points)
        return [1] * len(integers), integers

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewRing) and (self.field, self.derivation) == (other.field, other.derivation)

    def __hash__(self) -> int:
        return hash((self.field, self.derivation))

    def __getstate__(self) -> dict[str, Any]:
        return {"field": self.field, "derivation": int(self.derivation)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        SkewRing.__init__(self, **state)

    def __repr__(self) -> str:
        return f"SkewRing({self.field!r}{f', derivation={int(self.derivation)}' if self.derivation else ''})"

    def _repr_latex_(self) -> str:
        twist = "" if self.field.m == 1 else r"; \sigma, \delta" if self.derivation else r"; \sigma"
        return f"${self.field._latex()}[x{twist}]$"


class SkewPoly:
    """A polynomial Σ f_i·x^i, made by calling a `SkewRing`. `//`, `%` and `divmod` divide on the right.

    `f[i]` is f_i, and zero beyond the degree. So a polynomial is no sequence: iterate over its `coefficients`.

    >>> ring = SkewRing(Field(5, 3))
    >>> f, g = ring([0, 74, 5, 0, 5]), ring([1, 13, 89])
    >>> q, r = f.left_divrem(g)
    >>> g * q + r == f == (f // g) * g + f % g
    True
    >>> f[2], f[9], f.leading_coefficient
    (a, 0, a)
    """

    __slots__ = ("_in_x", "_native", "ring")
    _in_x: list[int]

    # Python would otherwise iterate by `__getitem__`, for ever.
    __iter__ = None

    def __init__(self, ring: SkewRing, native: _native.Poly) -> None:
        self.ring: SkewRing = ring
        self._native = native

    @classmethod
    def from_sage(cls, polynomial: Any) -> SkewPoly:
        """An Ore or ordinary polynomial of SageMath."""
        return SkewRing.from_sage(polynomial.parent())(polynomial.list())

    def to_sage(self) -> Any:
        """The same polynomial of `ring.to_sage()`."""
        return self.ring.to_sage()([c.to_sage() for c in self.coefficients])

    @property
    def coefficients(self) -> list[Element]:
        """The f_i, low degree first."""
        return self.ring.field._elements(self._native.coefficients())

    @property
    def degree(self) -> int:
        """The degree, and −1 for zero."""
        degree = self._native.degree()
        return -1 if degree is None else degree

    @property
    def leading_coefficient(self) -> Element:
        """The coefficient of the highest power, and 0 for zero."""
        return Element(self.ring.field, self._native.coefficient_in_y(max(self.degree, 0)))

    def linearized(self) -> str:
        """The polynomial written as a linearized one."""
        return self._native.text(True)

    def left_monic(self) -> SkewPoly:
        """c·self for the c that makes it monic."""
        return self._new(self._native.monic(False))

    def right_monic(self) -> SkewPoly:
        """self·c for the c that makes it monic."""
        return self._new(self._native.monic(True))

    def right_divrem(self, divisor: Any) -> tuple[SkewPoly, ...]:
        """(q, r) with self = q·divisor + r."""
        return tuple(map(self._new, self._native.divrem(self._of(divisor), True)))

    def left_divrem(self, divisor: Any) -> tuple[SkewPoly, ...]:
        """(q, r) with self = divisor·q + r."""
        return tuple(map(self._new, self._native.divrem(self._of(divisor), False)))

    def right_gcd(self, other: Any) -> SkewPoly:
        """The monic d of highest degree with self = s·d and other = t·d."""
        return self._new(self._native.gcd(self._of(other), True))

    def left_gcd(self, other: Any) -> SkewPoly:
        """The monic d of highest degree with self = d·s and other = d·t."""
        return self._new(self._native.gcd(self._of(other), False))

    def right_xgcd(self, other: Any) -> tuple[SkewPoly, ...]:
        """(d, u, v) with d = u·self + v·other the right gcd."""
        return tuple(map(self._new, self._native.xgcd(self._of(other), True)))

    def left_xgcd(self, other: Any) -> tuple[SkewPoly, ...]:
        """(d, u, v) with d = self·u + other·v the left gcd."""
        return tuple(map(self._new, self._native.xgcd(self._of(other), False)))

    def left_lcm(self, other: Any) -> SkewPoly:
        """The monic u·self = v·other of lowest degree."""
        return self._new(self._native.lcm(self._of(other), False))

    def right_lcm(self, other: Any) -> SkewPoly:
        """The monic self·u = other·v of lowest degree."""
        return self._new(self._native.lcm(self._of(other), True))

    def right_pow_mod(self, exponent: int, modulus: Any) -> SkewPoly:
        """The r of self^exponent = q·modulus + r."""
        return self._pow_mod(exponent, modulus, True)

    def left_pow_mod(self, exponent: int, modulus: Any) -> SkewPoly:
        """The r of self^exponent = modulus·q + r."""
        return self._pow_mod(exponent, modulus, False)

    def operator_eval(self, point: Any, parameter: Any = 1) -> Element:
        """Σ f_i·D^i(point), with D(c) = σ(c)·parameter + δ(c)."""
        return self.operator_eval_many([point], [parameter])[0]

    def remainder_eval(self, point: Any) -> Element:
        """The r of self = q·(x − point) + r."""
        return self.remainder_eval_many([point])[0]

    def operator_eval_many(self, points: Iterable[Any], parameters: Iterable[Any] | None = None) -> list[Element]:
        """`operator_eval` at each point, in quasi-linear time."""
        return self.ring.field._elements(self._native.evaluate(*self.ring._operator_points(points, parameters)))

    def remainder_eval_many(self, points: Iterable[Any]) -> list[Element]:
        """`remainder_eval` at each point, in quasi-linear time."""
        return self.ring.field._elements(self._native.evaluate(*self.ring._remainder_points(points)))

    def root_space(self, parameter: Any = 1) -> list[Element]:
        """A basis over GF(q) of the points at which `operator_eval` is zero."""
        return self.ring.field._elements(self._native.root_space(self.ring.field._integer(parameter)))

    def reduced_norm(self) -> list[Element]:
        """The coefficients of the reduced norm, a polynomial over GF(q) in the central (x + derivation)^m."""
        return self.ring.field._elements(self._native.reduced_norm())

    def is_irreducible(self) -> bool:
        """Whether it is neither constant nor a product of two polynomials that are not."""
        return self._native.is_irreducible()

    def factor(self) -> tuple[Element, list[SkewPoly]]:
        """The leading coefficient, and monic irreducible factors from left to right, by rising degree.

        >>> x = SkewRing(Field(2, 2)).x
        >>> (x**3 + x).factor(), (x**3 + x).count_factorizations()
        ((1, [x, x + a + 1, x + a]), 9)
        """
        leading, factors = self._native.factor()
        return self.ring.field(leading), [self._new(factor) for factor in factors]

    def count_factorizations(self) -> int:
        """The number of lists of factors that `factor` could give, in any order of degrees."""
        return self._native.count_factorizations()

    def right_irreducible_divisor(self) -> SkewPoly:
        """A monic irreducible d of least degree with self = s·d."""
        return self._new(self._native.irreducible_divisor(True))

    def left_irreducible_divisor(self) -> SkewPoly:
        """A monic irreducible d of least degree with self = d·s."""
        return self._new(self._native.irreducible_divisor(False))

    def right_divisors(self) -> list[SkewPoly]:
        """Every monic d with self = s·d, by rising degree, up to a limit of 2^16 of them."""
        return [self._new(divisor) for divisor in self._native.divisors(True)]

    def left_divisors(self) -> list[SkewPoly]:
        """Every monic d with self = d·s, by rising degree, up to a limit of 2^16 of them."""
        return [self._new(divisor) for divisor in self._native.divisors(False)]

    def bound(self) -> SkewPoly:
        """The monic multiple of least degree that is a polynomial over GF(q) in the central (x + derivation)^m."""
        return self._new(self._native.bound())

    def _new(self, native: _native.Poly) -> SkewPoly:
        return SkewPoly(self.ring, native)

    def _of(self, value: Any) -> _native.Poly:
        if isinstance(value, SkewPoly) and value.ring is self.ring:
            return value._native
        if isinstance(value, OwnMatrix):
            raise TypeError("a polynomial and a matrix cannot be combined; ring(row) has a row as its coefficients")
        constant = None if is_polynomial(value) else self.ring.field._operand(value)
        return self.ring(value if constant is None else constant)._native

    def _pow_mod(self, exponent: int, modulus: Any, right: bool) -> SkewPoly:
        if operator.index(exponent) < 0:
            raise ValueError("the exponent must not be negative")
        return self._new(self._native.pow_mod(operator.index(exponent), self._of(modulus), right))

    def __getitem__(self, index: int) -> Element:
        if not is_integer(index):
            raise TypeError(f"the index of a coefficient must be an integer, and is {quote(index)}")
        power, degree = operator.index(index), self.degree
        if power < 0:
            raise IndexError(f"there is no coefficient {quote(power)}; the last one is leading_coefficient")
        if power >= degree or not self.ring.derivation:
            return Element(self.ring.field, self._native.coefficient_in_y(min(power, degree + 1)))
        # With a derivation, one coefficient takes as long to find as all of them.
        if not hasattr(self, "_in_x"):
            self._in_x = self._native.coefficients()
        return Element(self.ring.field, self._in_x[power])

    def __add__(self, other: Any) -> SkewPoly:
        return self._new(self._native.add(self._of(other)))

    __radd__ = __add__

    def __sub__(self, other: Any) -> SkewPoly:
        return self._new(self._native.sub(self._of(other)))

    def __rsub__(self, other: Any) -> SkewPoly:
        return self._new(self._of(other).sub(self._native))

    def __mul__(self, other: Any) -> SkewPoly:
        return self._new(self._native.mul(self._of(other)))

    def __rmul__(self, other: Any) -> SkewPoly:
        return self._new(self._of(other).mul(self._native))

    def __neg__(self) -> SkewPoly:
        return 0 - self

    def __pow__(self, exponent: int, modulus: Any = None) -> SkewPoly:
        return (
            self._new(self._native.pow(natural("the exponent", exponent)))
            if modulus is None
            else self.right_pow_mod(exponent, modulus)
        )

    __divmod__ = right_divrem

    def __floordiv__(self, divisor: Any) -> SkewPoly:
        return self.right_divrem(divisor)[0]

    def __mod__(self, divisor: Any) -> SkewPoly:
        return self.right_divrem(divisor)[1]

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SkewPoly):
            return self._native.equals(other._native)
        if isinstance(other, int | Element) or (not is_polynomial(other) and scalar_of(other) is not None):
            return self.degree <= 0 and (self.coefficients or [self.ring.field(0)])[0] == other
        try:
            return self._native.equals(self._of(other))
        except ValueError:
            return False
        except TypeError:
            return NotImplemented

    def __hash__(self) -> int:
        integers = self._native.coefficients()
        return hash(sum(integers) if len(integers) <= 1 else tuple(integers))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.ring, (self._native.coefficients(),)

    def __repr__(self) -> str:
        return self._native.text(False)

    def _repr_latex_(self) -> str:
        return f"${latex(repr(self))}$"


def _own(polynomial: Any) -> SkewPoly:
    """A polynomial of any library, in the ring that it has there."""
    if isinstance(polynomial, SkewPoly):
        return polynomial
    if _foreign.is_sage(polynomial):
        return SkewPoly.from_sage(polynomial)
    commutative = SkewRing(Field.from_foreign(polynomial.field, q=polynomial.field.order))
    return commutative(polynomial.coeffs[::-1].tolist())
