"""Checks of plain arguments, and LaTeX for notebooks."""

import operator
import re
import secrets
from collections.abc import Iterable
from typing import SupportsIndex

from skewkit._foreign import is_sage


def is_integer(value: object) -> bool:
    """Whether it is one integer of any library. NumPy's arrays and SageMath's residues have `__index__` too."""
    if is_sage(value):
        return is_sage(value, "Integer")
    return hasattr(value, "__index__") and not getattr(value, "ndim", 0)


def natural(name: str, value: SupportsIndex) -> int:
    integer = operator.index(value)
    if integer < 0:
        raise ValueError(f"{name} must not be negative, and is {integer}")
    if integer >= 2**64:
        raise ValueError(f"{name} is past the limit of 2^64")
    return integer


def optional(name: str, value: SupportsIndex | None) -> int | None:
    return None if value is None else natural(name, value)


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
