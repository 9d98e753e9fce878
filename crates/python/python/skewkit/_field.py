"""Finite fields."""

from __future__ import annotations

import importlib
import json
import operator
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from typing import Any

from skewkit import _foreign, _native
from skewkit._arguments import latex, natural, seed_or_fresh
from skewkit._containers import any_order, entries_of, in_order
from skewkit._modulus import read_modulus
from skewkit._native import Element as Element
from skewkit._quoting import quote, shorten
from skewkit._scalars import check_embeds, scalar_of

# A field with more bits than this may have to search for its modulus.
_QUICKLY_BUILT = 64

_build = lru_cache(maxsize=64)(_native.Field)


class Field:
    """GF(q^m) over GF(q), with the automorphism σ(c) = c^(q^twist).

    The modulus is over the prime field: text, its integer, its coefficients from the lowest up, or a polynomial of
    SageMath or galois. The default is Conway's. Calling the field makes an element, from its integer Σ c_i·p^i, from
    text, or from another library's.

    >>> F = Field(q=5, m=3)
    >>> F
    Field(q=5, m=3, modulus='x^3 + 3*x + 3')
    >>> F(74), F("z3^5"), F.generator.sigma()
    (2*a^2 + 4*a + 4, 2*a^2 + 4*a + 4, 2*a^2 + 4*a + 4)
    """

    def __init__(self, q: int, m: int = 1, *, modulus: Any = None, twist: int = 1) -> None:
        q, m = operator.index(q), operator.index(m)
        keys = {"q": q, "m": m, "twist": operator.index(twist), "modulus": read_modulus(modulus, q)}
        self._description = json.dumps(keys, ensure_ascii=False)
        self._native = _build(self._description, (q - 1).bit_length() * m <= _QUICKLY_BUILT)
        p, e, m, twist, coefficients, simd = self._native.shape()
        self.characteristic: int = p
        self.q: int = p**e
        self.m: int = m
        self.degree: int = e * m
        self.order: int = self.q**m
        self.twist: int = twist
        self.modulus: str = self._native.modulus_text()
        self.simd: str = simd
        self._identity = _foreign.Identity(p, tuple(coefficients) if self.degree > 1 else ())
        self._sage: Any = None
        # GF(q) and the image of its generator, if they are not the default ones.
        self._base: tuple[Field, int] | None = None

    @classmethod
    def from_foreign(cls, field: Any, *, q: int | None = None, twist: int = 1) -> Field:
        """A field of SageMath or galois with its own modulus, over GF(q).

        By default that is its prime field, or for SageMath's `K.over(k)` the base k with its embedding.
        """
        identity = _foreign.identity(field)
        base = field.base() if _foreign.is_extension(field) else None
        if q is None:
            q = identity.p if base is None else base.order()
        q = operator.index(q)
        m = next((m for m in range(1, identity.degree + 1) if q**m == identity.p**identity.degree), None)
        if m is None:
            raise ValueError(f"{shorten(identity)} has no subfield of {quote(q)} elements")
        ours = cls(q, m, modulus=identity.modulus or None, twist=twist)
        ours._sage = field if _foreign.is_sage(field) else None
        if base is not None and base.order() == q != identity.p:
            ours._base = cls.from_foreign(base, q=q), _foreign.to_integer(field(_foreign.generator(base)), field)
        return ours

    def to_sage(self) -> Any:
        """The SageMath field that this was made from, or else one with this modulus and the generator a."""
        if self._sage is None:
            make = _foreign.sage("rings.finite_rings.finite_field_constructor").GF
            self._sage = (
                make(self.order, "a", modulus=list(self._identity.modulus)) if self.degree > 1 else make(self.order)
            )
        return self._sage

    def to_galois(self) -> Any:
        """The galois array class with this modulus."""
        modulus = sum(c * self.characteristic**i for i, c in enumerate(self._identity.modulus))
        return importlib.import_module("galois").GF(self.characteristic, self.degree, irreducible_poly=modulus or None)

    def __call__(self, value: Any) -> Element:
        is_plain = type(value) is int and 0 <= value < self.order
        return Element(self, value if is_plain else self._integer(value))

    @property
    def generator(self) -> Element:
        """The element a: the class of the variable, or in a prime field the least primitive root."""
        return Element(self, self._native.generator())

    @cached_property
    def subfield(self) -> Field:
        """GF(q) as a field of its own, by default with Conway's modulus."""
        if self._base is not None:
            return self._base[0]
        return self if self.m == 1 else Field(self.q)

    def embed(self, value: Any) -> Element:
        """The image here of an element of `subfield`. Under Conway's moduli, the map is that of SageMath.

        >>> F = Field(4, 3)
        >>> c = F.embed(F.subfield.generator)
        >>> c == F.generator**21, F.restrict(c)
        (True, a)
        """
        return Element(self, self._embedding.embed([self.subfield._integer(value)])[0])

    def restrict(self, value: Any) -> Element:
        """The inverse of `embed`. Raises `ValueError` for an element outside GF(q)."""
        return Element(self.subfield, self._embedding.restrict([self._integer(value)])[0])

    def random(self, *, seed: int | None = None) -> Element:
        """A uniform element."""
        return Element(self, self._native.random(seed_or_fresh(seed)))

    def from_coordinates(self, coordinates: Iterable[Any]) -> Element:
        """Σ c_i·a^i, for m coordinates in GF(q)."""
        return Element(self, self._native.element_from_coordinates(self._integers(coordinates)))

    def dual_basis(self, basis: Iterable[Any]) -> list[Element]:
        """The basis b* over GF(q) with trace(b_i·b*_j) = 1 for i = j, and 0 otherwise."""
        return self._elements(self._native.dual_basis(self._integers(basis)))

    def normal_basis(self) -> list[Element]:
        """A basis c, σ(c), σ²(c), … over GF(q)."""
        return self._elements(self._native.normal_basis())

    def class_representatives(self, count: int) -> list[Element]:
        """One element of each of the first `count` nonzero conjugacy classes, of which there are q − 1."""
        return self._elements(self._native.class_representatives(min(natural("count", count), self.q - 1)))

    def rank_support(self, rows: Iterable[Iterable[Any]]) -> list[list[Element]]:
        """A basis of the GF(q)-span of a matrix's columns. Its length is the rank weight.

        >>> len(Field(2, 8).rank_support([[3, 5, 6]]))
        2
        """
        return self._on_rows(self._native.rank_support, [any_order(row) for row in in_order(rows)])

    def echelon_form(self, rows: Iterable[Iterable[Any]]) -> list[list[Element]]:
        """The reduced row echelon form of a matrix."""
        return self._on_rows(self._native.echelon_form, rows)

    def right_kernel(self, rows: Iterable[Iterable[Any]]) -> list[list[Element]]:
        """A basis of the vectors that the matrix sends to zero."""
        return self._on_rows(self._native.right_kernel, rows)

    def random_of_rank_weight(
        self, shape: tuple[int, int], weight: int, *, seed: int | None = None
    ) -> list[list[Element]]:
        """A matrix of (rows, columns) that is uniform among those of this rank weight."""
        shape = (natural("rows", shape[0]), natural("columns", shape[1]))
        rows = self._native.random_of_rank_weight(shape, natural("weight", weight), seed_or_fresh(seed))
        return [self._elements(row) for row in rows]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> dict[str, Any]:
        state = {"q": self.q, "m": self.m, "modulus": self.modulus, "twist": self.twist}
        return state if self._base is None else state | {"base": self._base}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Field.__init__(self, **{key: value for key, value in state.items() if key != "base"})
        self._base = state.get("base")

    def __repr__(self) -> str:
        if self.degree == 1:
            return f"Field(q={self.q})"
        twist = f", twist={self.twist}" if self.twist != 1 else ""
        return f"Field(q={self.q}, m={self.m}, modulus={self.modulus!r}{twist})"

    def _latex(self) -> str:
        return rf"\mathbb{{F}}_{{{self.characteristic}{f'^{{{self.degree}}}' if self.degree > 1 else ''}}}"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    @cached_property
    def _embedding(self) -> _native.Embedding:
        return _native.Embedding(self.subfield._native, self._native, None if self._base is None else self._base[1])

    def _key(self) -> tuple[object, ...]:
        return (self._identity, self.q, self.twist)

    def _check(self, identity: _foreign.Identity) -> None:
        check_embeds(identity, self._identity)

    def _integer(self, value: Any) -> int:
        if isinstance(value, Element) and value.field._identity == self._identity:
            return int(value)
        if type(value) is int and 0 <= value < self.order:
            return value
        if isinstance(value, str):
            return self._native.parse(value)
        scalar = scalar_of(value)
        if scalar is None:
            raise TypeError(f"expected an element of {shorten(self._identity)} or its integer, found {quote(value)}")
        return scalar.as_element(self._identity)

    def _integers(self, values: Iterable[Any]) -> list[int]:
        if type(values) is list and set(map(type, values)) == {int} and min(values) >= 0 and max(values) < self.order:
            return values.copy()
        return [self._integer(value) for value in entries_of(values)]

    def _rows(self, rows: Iterable[Iterable[Any]]) -> list[list[int]]:
        return [self._integers(row) for row in in_order(rows)]

    def _modulus_note(self) -> str | None:
        return self._native.modulus_note(self._description)

    def _elements(self, integers: list[int]) -> list[Element]:
        return Element._each(self, integers)

    def _on_rows(
        self, method: Callable[[list[list[int]]], list[list[int]]], rows: Iterable[Iterable[Any]]
    ) -> list[list[Element]]:
        return [self._elements(row) for row in method(self._rows(rows))]

    def _operand(self, value: Any) -> int | None:
        if isinstance(value, Element) and value.field._identity == self._identity:
            return int(value)
        scalar = scalar_of(value)
        return None if scalar is None else scalar.as_operand(self._identity)

    def _twisted(self, twist: int) -> Field:
        """The same field and map from GF(q), with another σ."""
        if twist == self.twist:
            return self
        field = Field(self.q, self.m, modulus=self._identity.modulus or None, twist=twist)
        field._sage, field._base = self._sage, self._base
        return field

    # The native `Element` calls these four.

    def _equals(self, own: Element, other: Any) -> bool:
        scalar = scalar_of(other)
        return NotImplemented if scalar is None else scalar.equals(int(own), self._identity)

    def _in_one_field(self, own: Element, other: Any) -> tuple[Element, Element] | None:
        field = other.field if isinstance(other, Element) and self.degree == 1 else self
        first, second = field._integer(own), field._operand(other)
        return None if second is None else (Element(field, first), Element(field, second))

    def _element_to_sage(self, element: Element) -> Any:
        return _foreign.from_integer(int(element), self.to_sage())

    def _element_to_latex(self, element: Element) -> str:
        return f"${latex(repr(element))}$"


def as_field(field: Any) -> Field:
    return field if isinstance(field, Field) else Field.from_foreign(field)
