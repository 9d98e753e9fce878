"""Checks of plain arguments, and LaTeX for notebooks."""

import operator
import re
import secrets
from collections.abc import Iterable
from typing import SupportsIndex

from skewkit._foreign import is_sage
from skewkit._quoting import quote


def is_integer(value: object) -> bool:
    """Whether it is one integer of any library. NumPy's arrays and SageMath's residues have `__index__` too."""
    if type(value) is int:
        return True
    if is_sage(value):
        return is_sage(value, "Integer")
    return hasattr(value, "__index__") and not getattr(value, "ndim", 0)


def is_boolean(value: object) -> bool:
    """Whether it is True or False. Before version 2.3, NumPy's pass for integers as Python's do."""
    return isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", None) == "b"


def natural(name: str, value: SupportsIndex) -> int:
    integer = operator.index(value)
    if integer < 0:
        raise ValueError(f"{name} must not be negative, and is {quote(integer)}")
    if integer >= 2**64:
        raise ValueError(f"{name} is past the limit of 2^64, at {quote(integer)}")
    return integer


def optional(name: str, value: SupportsIndex | None) -> int | None:
    return None if value is None else natural(name, value)


def weight(value: SupportsIndex) -> int:
    """A column's weight. The library tests the limit, where the integer is small enough to reach it."""
    integer = operator.index(value)
    if abs(integer) >= 2**63:
        raise ValueError(f"the weight {quote(integer)} is past the limit of ±2^60")
    return integer


def list_decoder(radius: SupportsIndex | None) -> str:
    """The name of the list decoder with this radius."""
    return "list" if radius is None else f"list-{natural('radius', radius)}"


def seed_or_fresh(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else natural("seed", seed)


def latex(formula: str) -> str:
    return re.sub(r"\^(\d+)", r"^{\1}", formula).replace("*", " ")


def latex_matrix(rows: Iterable[Iterable[object]]) -> str:
    body = r" \\ ".join(" & ".join(latex(repr(entry)) for entry in row) for row in rows)
    return rf"$\begin{{pmatrix}} {body} \end{{pmatrix}}$"
