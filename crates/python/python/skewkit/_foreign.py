"""What SageMath's and galois's objects mean. Neither is imported until a result is asked for in its terms."""

import contextlib
import importlib
import math
import sys
from functools import cache, cached_property
from types import ModuleType
from typing import Any, NamedTuple

from skewkit._quoting import quote


class _Parts(NamedTuple):
    p: int
    modulus: tuple[int, ...]


class Identity(_Parts):
    """What decides the meaning of an element's integer. A prime field has no modulus."""

    @cached_property
    def degree(self) -> int:
        return max(len(self.modulus) - 1, 1)

    @cached_property
    def order(self) -> int:
        return int(self.p**self.degree)

    def __str__(self) -> str:
        if not self.modulus:
            return f"GF({self.p})"
        terms = (
            f"{c}*x^{i}".removeprefix("1*").replace("*x^0", "").replace("x^0", "1")
            for i, c in enumerate(self.modulus)
            if c
        )
        return f"GF({self.p}^{self.degree}) modulo {' + '.join(reversed(list(terms)))}"


@cache
def _sage_classes(kind: type) -> frozenset[str]:
    return frozenset(base.__name__ for base in kind.__mro__ if base.__module__.startswith("sage."))


def is_sage_class(kind: type) -> bool:
    return bool(_sage_classes(kind))


def is_sage(value: object, *classes: str) -> bool:
    """Whether it is an object of SageMath; if classes are named, of one of those."""
    own = _sage_classes(type(value))  # type: ignore[arg-type]
    return not own.isdisjoint(classes) if classes else bool(own)


def is_array(value: object) -> bool:
    return "numpy" in sys.modules and isinstance(value, sys.modules["numpy"].ndarray)


def is_galois_field(value: object) -> bool:
    return "galois" in sys.modules and isinstance(value, type) and issubclass(value, sys.modules["galois"].FieldArray)


def is_galois_poly_class(kind: type) -> bool:
    return "galois" in sys.modules and issubclass(kind, sys.modules["galois"].Poly)


def is_galois_poly(value: object) -> bool:
    return is_galois_poly_class(type(value))


def is_extension(value: object) -> bool:
    """Whether it is a finite field of SageMath made by `.over()`, which wraps an ordinary one: its back end."""
    return is_sage(value, "RingExtension_generic") and is_sage(_backend(value), "FiniteField")


def _backend(value: Any) -> Any:
    return value.backend(force=True) if is_sage(value, "RingExtension_generic", "RingExtensionElement") else value


def parent_field(value: Any) -> Any:
    """The SageMath or galois field that the value is an element or array of, or None."""
    if is_galois_field(type(value)):
        return type(value)
    if is_sage(value, "Element") and is_sage(_backend(value.parent()), "FiniteField"):
        return value.parent()
    return None


@cache
def identity(field: Any) -> Identity:
    if is_galois_field(field):
        p, degree, modulus = field.characteristic, field.degree, field.irreducible_poly.coeffs[::-1]
    elif is_extension(field):
        return identity(_backend(field))
    elif is_sage(field, "FiniteField"):
        p, degree = field.characteristic(), field.degree()
        modulus = field.modulus().list() if degree > 1 else []
    else:
        raise TypeError(f"expected a finite field of skewkit, SageMath or galois, found {quote(field)}")
    return Identity(int(p), tuple(map(int, modulus)) if degree > 1 else ())


def to_integer(element: Any, field: Any) -> int:
    element = _backend(element)
    return int(element.to_integer() if is_sage(element) and identity(field).modulus else element)


def to_integers(elements: list[Any], field: Any) -> list[int]:
    """`to_integer` of each element of a SageMath field, which is looked at only once."""
    if is_extension(field):
        return to_integers([_backend(c) for c in elements], _backend(field))
    return [int(c.to_integer()) for c in elements] if identity(field).modulus else list(map(int, elements))


def from_integer(integer: int, field: Any) -> Any:
    if is_extension(field):
        return field(from_integer(integer, _backend(field)))
    return field.from_integer(integer) if is_sage(field) and identity(field).modulus else field(integer)


def generator(field: Any) -> Any:
    """The class of the variable in a field of SageMath. `gen()` of an extension need not generate it over GF(p)."""
    return field(_backend(field).gen())


def twist_of(field: Any, automorphism: Any) -> tuple[int, int]:
    """The q and the u with automorphism(c) = c^(q^u), where it fixes exactly GF(q)."""
    p, degree = identity(field).p, identity(field).degree
    a = generator(field)
    image = a if automorphism is None else automorphism(a)
    steps = next(i for i in range(1, degree + 1) if a ** (p**i) == image)
    e = math.gcd(steps, degree)
    return p**e, steps // e


def sage(module: str) -> ModuleType:
    """A module of SageMath, whose pip packages must first be loaded in this order."""
    if "sage.all" not in sys.modules:
        for name in ("modules", "pari", "ntl", "flint", "linbox"):
            with contextlib.suppress(ImportError):
                importlib.import_module(f"passagemath_{name}")
        if "passagemath_modules" not in sys.modules:
            importlib.import_module("sage.all")
    return importlib.import_module(f"sage.{module}")
