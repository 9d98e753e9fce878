"""Times our package in turn with SageMath and python-flint, on the same fresh inputs, and compares the answers.

Usage: algebra.py ROUNDS
"""

import importlib
import operator
import sys
from collections.abc import Callable
from functools import partial
from itertools import repeat
from typing import Any

import sagemath
from contests import Contest, Job, run
from skewkit import Field, Matrix, SkewRing

sage = sagemath.load()
flint = importlib.import_module("flint")


def echelon_form(q: int, rows: int, columns: int) -> Contest:
    theirs = sage.random_matrix(sage.GF(q, "a"), rows, columns)
    return Contest(Matrix.from_foreign(theirs).echelon_form, theirs.echelon_form, lambda a, b: a == Matrix(a.field, b))


def element_operation(q: int, m: int, operation: Callable[[Any, Any], Any]) -> Contest:
    field, count = Field(q, m), 10_000
    a, b = field.random(), field.random() or field(1)

    def many(a: Any, b: Any) -> Any:
        for result in map(operation, repeat(a, count), repeat(b)):  # noqa: B007
            pass
        return result

    return Contest(partial(many, a, b), partial(many, a.to_sage(), b.to_sage()), lambda a, b: a == field(b), count)


def as_flint(f: Any) -> Any:
    return flint.nmod_poly([int(c) for c in f.coefficients], f.ring.field.order)


def gcd(p: int, length: int) -> Contest:
    ring = SkewRing(Field(p))
    common = ring.random_irreducible(2)
    f, g = (ring.random(length - 2) * common for _ in range(2))
    return Contest(partial(f.right_gcd, g), partial(as_flint(f).gcd, as_flint(g)), lambda a, b: as_flint(a) == b)


def ordinary_factoring(p: int, degree: int) -> Contest:
    f = SkewRing(Field(p)).random(degree + 1)
    return Contest(f.factor, as_flint(f).factor, lambda a, b: len(a[1]) == sum(count for _, count in b[1]))


def skew_factoring(p: int, m: int, degree: int) -> Contest:
    ring = SkewRing(Field(p, m))
    # Two different degrees keep the norm free of squares, over which SageMath can take minutes.
    f = ring.random_irreducible(degree // 3) * ring.random_irreducible(degree - degree // 3)
    return Contest(f.factor, f.to_sage().factor, lambda a, b: len(a[1]) == len(b) == 2)


JOBS: list[Job] = [
    ("echelon form, GF(2), 1024 × 1024", "SageMath", partial(echelon_form, 2, 1024, 1024)),
    ("echelon form, GF(2), 2048 × 2048", "SageMath", partial(echelon_form, 2, 2048, 2048)),
    ("echelon form, GF(2), 500 × 1500", "SageMath", partial(echelon_form, 2, 500, 1500)),
    ("echelon form, GF(2^8), 512 × 512", "SageMath", partial(echelon_form, 2**8, 512, 512)),
    ("echelon form, GF(2^4), 300 × 600", "SageMath", partial(echelon_form, 2**4, 300, 600)),
    ("echelon form, GF(2^12), 300 × 300", "SageMath", partial(echelon_form, 2**12, 300, 300)),
    ("echelon form, GF(65537), 300 × 300", "SageMath", partial(echelon_form, 65537, 300, 300)),
    ("echelon form, GF(2^64), 40 × 80", "SageMath", partial(echelon_form, 2**64, 40, 80)),
    ("product of elements, GF(2^64)", "SageMath", partial(element_operation, 2, 64, operator.mul)),
    ("sum of elements, GF(2^64)", "SageMath", partial(element_operation, 2, 64, operator.add)),
    ("product of elements, GF(2^8)", "SageMath", partial(element_operation, 2, 8, operator.mul)),
    ("product of elements, GF(3^40)", "SageMath", partial(element_operation, 3, 40, operator.mul)),
    ("gcd, GF(65537), 10,000 coefficients", "python-flint", partial(gcd, 65537, 10_000)),
    ("gcd, GF(65537), 100,000 coefficients", "python-flint", partial(gcd, 65537, 100_000)),
    ("gcd, GF(2^60 − 93), 10,000 coefficients", "python-flint", partial(gcd, 2**60 - 93, 10_000)),
    ("gcd, GF(3), 10,000 coefficients", "python-flint", partial(gcd, 3, 10_000)),
    ("factoring, GF(65537), degree 500", "python-flint", partial(ordinary_factoring, 65537, 500)),
    ("factoring, GF(2^7) with σ = c², degree 60", "SageMath", partial(skew_factoring, 2, 7, 60)),
]


if __name__ == "__main__":
    run(JOBS, int(sys.argv[1]))
