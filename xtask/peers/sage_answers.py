"""Prints random questions with SageMath's answers, a line of JSON for each set of inputs.

Usage: sage_answers.py SEED ROUNDS
"""

import json
import random
import sys
from typing import Any

import sagemath

sage = sagemath.load()
Case = dict[str, Any]

# (p, e, m, twist) for GF((p^e)^m); each has a Conway polynomial.
SHAPES = [
    (2, 1, 7, 3),
    (2, 4, 3, 1),
    (2, 1, 64, 1),
    (2, 1, 127, 5),
    (2, 1, 181, 1),
    (2, 8, 1, 1),
    (3, 2, 4, 3),
    (3, 1, 30, 1),
    (5, 1, 3, 1),
    (65537, 1, 2, 1),
    (7, 1, 1, 1),
    (2**61 - 1, 1, 1, 1),
]


def element(c: Any) -> str:
    return str(int(c) if c.parent().degree() == 1 else c.to_integer())


def poly(f: Any) -> list[str]:
    return [element(c) for c in f.list()]


def nonzero(field: Any) -> Any:
    return field.random_element() or field.one()


def field_case(field: Any, q: int, m: int, twist: int) -> Case:
    a, b = field.random_element(), nonzero(field)
    conjugates = [a ** (q**i) for i in range(m)]
    values = {
        "sum": a + b,
        "product": a * b,
        "quotient": a / b,
        "sigma": a ** (q**twist),
        "norm": sage.prod(conjugates),
        "trace": sum(conjugates),
    }
    answers = {name: element(value) for name, value in values.items()} | {"text": str(a)}
    if field.degree() > 1:
        answers["modulus"] = str(field.modulus())
    return {"a": element(a), "b": element(b), "answers": answers}


def ore_case(field: Any, power: int, b: Any) -> Case:
    sigma = field.frobenius_endomorphism(power)
    ring = sage.OrePolynomialRing(field, field.derivation_module(twist=sigma)(b) if b else sigma, "x")

    def some(degree: int) -> Any:
        return ring([field.random_element() for _ in range(degree)] + [nonzero(field)])

    left, right, a = some(1), some(1), field.random_element()
    f, g = left * some(random.randint(0, 3)) * right, left * some(random.randint(0, 1)) * right
    answers: Case = {"poly_text": str(f), "poly_product": poly(f * g)}
    for side in ("left", "right"):
        answers[f"{side}_divrem"] = [poly(part) for part in getattr(f, f"{side}_quo_rem")(g)]
        answers[f"{side}_gcd"] = poly(getattr(f, f"{side}_gcd")(g))
        answers[f"{side}_lcm"] = poly(getattr(f, f"{side}_lcm")(g))
    answers["right_pow_mod"] = poly((f**11).right_quo_rem(g)[1])
    if not b:
        answers["operator_eval"] = element(f.operator_eval(a))
    if not b and power == 1 and field.degree() <= 30:
        answers["reduced_norm"] = [element(field(c)) for c in f.reduced_norm().list()]
    return {"derivation": element(b), "a": element(a), "f": poly(f), "g": poly(g), "answers": answers}


def popov_case(field: Any) -> Case:
    ring = sage.PolynomialRing(field, "x")
    rows, inner, columns = (random.randint(1, 4) for _ in range(3))
    factors = [
        sage.matrix(ring, *shape, lambda i, j: ring([field.random_element() for _ in range(random.randint(1, 3))]))
        for shape in ((rows, inner), (inner, columns))
    ]
    matrix, weights = factors[0] * factors[1], [random.randint(-4, 4) for _ in range(columns)]
    entries, form = ([[poly(f) for f in row] for row in m] for m in (matrix, matrix.popov_form(shifts=weights)))
    return {"matrix": entries, "weights": weights, "answers": {"popov": form}}


def main(seed: int, rounds: int) -> None:
    random.seed(seed)
    sage.set_random_seed(seed)
    for p, e, m, twist in SHAPES * rounds:
        field = sage.GF(p ** (e * m), "a")
        cases = [field_case(field, p**e, m, twist)]
        if m > 1:
            cases += [ore_case(field, e * twist, b) for b in (field.zero(), nonzero(field))]
        else:
            cases += [popov_case(field) for _ in range(3)]
        for case in cases:
            print(json.dumps({"field": {"q": f"{p}^{e}", "m": m, "twist": twist}} | case, separators=(",", ":")))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
