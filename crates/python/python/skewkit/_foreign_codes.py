"""The codes of SageMath and galois, as the arguments of a `Code` that encodes alike."""

import sys
from typing import Any

from skewkit import _foreign
from skewkit._arguments import natural


def sage_keys(code: Any) -> dict[str, Any]:
    if _foreign.is_sage(code, "GabidulinCode"):
        q, twist = _foreign.twist_of(code.base_field(), code.twisting_homomorphism())
        own = {"family": "gabidulin", "q": q, "twist": twist}
    elif _foreign.is_sage(code, "GeneralizedReedSolomonCode"):
        own = {"family": "reed-solomon", "multipliers": code.column_multipliers()}
    else:
        raise _wrong_class("SageMath's GabidulinCode or GeneralizedReedSolomonCode", code)
    return own | {"field": code.base_field(), "points": code.evaluation_points(), "k": code.dimension()}


def galois_keys(code: Any, n: int | None) -> dict[str, Any]:
    if "galois" not in sys.modules or not isinstance(code, sys.modules["galois"].ReedSolomon):
        raise _wrong_class("a galois.ReedSolomon", code)
    checks = code.n - code.k
    length = code.n if n is None else natural("n", n)
    if not checks < length <= code.n:
        raise ValueError(
            f"n is {length}, but this code can be shortened only to a length from {checks + 1} to {code.n}"
        )
    encoding = "systematic" if code.is_systematic else "times_generator"
    sizes = {"n": length, "k": length - checks}
    return {
        "family": "reed-solomon",
        "field": code.field,
        "first_root": code.c,
        "root": code.alpha,
        encoding: True,
    } | sizes


def _wrong_class(taken: str, found: Any) -> TypeError:
    return TypeError(f"expected {taken}, found {type(found).__name__.removesuffix('_with_category')}")
