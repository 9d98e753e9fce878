"""A field's modulus in any form, as a description states it."""

from collections.abc import Iterable
from typing import Any

from skewkit import _foreign
from skewkit._containers import entries_of
from skewkit._quoting import quote, shorten
from skewkit._scalars import scalar_of


def read_modulus(modulus: Any, q: int) -> str | int | None:
    """Text, or the integer Σ c_i·p^i. A polynomial of another library must have its coefficients in GF(p)."""
    if modulus is None or isinstance(modulus, str):
        return modulus
    if _foreign.is_galois_poly(modulus):
        return _text(list(modulus.coeffs[::-1]), q)
    if _foreign.is_sage(modulus, "Polynomial", "OrePolynomial"):
        return _text(modulus.list(), q)
    scalar = scalar_of(modulus)
    if scalar is not None and scalar.field is None:
        return scalar.integer
    if scalar is not None or not isinstance(modulus, Iterable):
        raise TypeError(f"expected a modulus as text, an integer, a polynomial or a list, found {quote(modulus)}")
    coefficients = list(entries_of(modulus))
    _check_order(modulus, coefficients)
    return _text(coefficients, q)


def _check_order(modulus: Any, coefficients: list[Any]) -> None:
    """galois lists coefficients from the highest down, so its elements pass only if that is plainly undone."""
    if not any(_foreign.is_galois_field(type(c)) for c in coefficients):
        return
    integers = [int(c) for c in coefficients]
    is_reversed_view = _foreign.is_array(modulus) and modulus.strides[0] < 0
    if not is_reversed_view and integers != integers[::-1]:
        raise ValueError(
            "galois lists coefficients from the highest down, and a modulus is listed from the lowest up; "
            "give the galois.Poly itself, or a list of integers"
        )


def _text(coefficients: list[Any], q: int) -> str:
    terms = (f"{_coefficient(c, q)}*x^{i}" for i, c in enumerate(coefficients))
    return " + ".join(terms).replace("+ -", "- ")


def _coefficient(value: Any, q: int) -> int:
    if isinstance(value, str):
        return int(value)
    scalar = scalar_of(value)
    if scalar is None:
        raise TypeError(f"a coefficient of the modulus must be an integer or an element, and is {quote(value)}")
    if scalar.field is not None and (q % scalar.field.p or scalar.integer >= scalar.field.p):
        raise ValueError(
            f"the modulus must be over the prime field of GF({quote(q)}), and has the coefficient {quote(value)} "
            f"from {shorten(scalar.field)}"
        )
    return scalar.integer
