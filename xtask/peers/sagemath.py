"""Loads SageMath's pip packages in the order that they need."""

import importlib
from typing import Any


def load() -> Any:
    """Returns a namespace with SageMath's usual names."""
    names = importlib.import_module("passagemath_modules")
    for part in ("pari", "ntl", "flint", "linbox"):
        importlib.import_module(f"passagemath_{part}")
    return names
