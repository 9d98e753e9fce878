"""Prints random questions with SageMath's answers, a line of JSON for each set of inputs.

Usage: sage_answers.py SEED ROUNDS
"""

import json
import random
import sys
from collections.abc import Callable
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
    (2, 1, 1, 1),
    (2, 1, 3, 1),
    (3, 1, 2, 1),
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


def rows(matrix: Any, entry: Callable[[Any], Any] = element) -> list[list[Any]]:
    return [[entry(c) for c in row] for row in matrix.rows()]


def asked(subject: str, inputs: Case, answers: Case) -> Case:
    return inputs | {"answers": {f"{subject}.{name}": answer for name, answer in answers.items()}}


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
    answers["order"] = f"{int(b.multiplicative_order()):x}"
    # SageMath maps fields into each other only if their generators have no names.
    small = sage.GF(q).random_element()
    answers["embedded"] = element(sage.GF(q**m)(small))
    return asked("element", {"a": element(a), "b": element(b), "small": element(small)}, answers)


def subfield_basis(field: Any, q: int) -> list[Any]:
    primitive = field.gen() ** ((field.order() - 1) // (q - 1))
    return [primitive**i for i in range(sage.GF(q).degree())]


def span_over_subfield(field: Any, q: int, vectors: list[list[Any]], length: int) -> Any:
    """As a space over the prime field."""
    prime, degree = field.prime_subfield(), field.degree()
    digits = [
        [digit for c in vector for digit in (scalar * c).polynomial().padded_list(degree)]
        for vector in vectors
        for scalar in subfield_basis(field, q)
    ]
    return sage.matrix(prime, len(digits), length * degree, digits).row_space()


def matrix_case(field: Any, q: int, m: int, twist: int) -> Case:
    def some(height: int, width: int) -> Any:
        inner = random.randint(1, 2 * min(height, width))
        left, right = ([field.random_element() for _ in range(inner * size)] for size in (height, width))
        return sage.matrix(field, height, inner, left) * sage.matrix(field, inner, width, right)

    n = random.randint(1, 4)
    a, b, square = some(random.randint(1, 3), n), some(random.randint(1, 3), n), some(n, n)
    columns = span_over_subfield(field, q, [list(column) for column in a.columns()], a.nrows())
    matrices = {
        "product": a * square,
        "power": square**5,
        "sigma": a.apply_map(lambda c: c ** (q**twist)),
        "echelon_form": a.rref(),
        "right_kernel": a.right_kernel().basis_matrix(),
        "left_kernel": a.left_kernel().basis_matrix(),
        "row_space_sum": (a.row_space() + b.row_space()).basis_matrix(),
        "row_space_intersection": a.row_space().intersection(b.row_space()).basis_matrix(),
    }
    answers: Case = {name: rows(matrix) for name, matrix in matrices.items()}
    answers |= {"rank": int(a.rank()), "rank_weight": int(columns.dimension() // sage.GF(q).degree())}
    answers |= {"determinant": element(square.determinant()), "inverse": None}
    if square.is_invertible():
        answers |= {"inverse": rows(square.inverse()), "solution": rows(square.solve_right(b.transpose()))}
    inputs: Case = {"a": rows(a), "b": rows(b), "square": rows(square)}
    if 1 < m <= 30:
        subfield, embedding = field.subfield(sage.GF(q).degree(), "b", map=True)
        factor = nonzero(field)
        basis = [factor * field.gen() ** i for i in reversed(range(m))]
        coordinates = field.free_module(embedding if subfield.degree() > 1 else subfield, basis, map=True)[2]
        inputs["basis"] = [element(c) for c in basis]
        answers["expansion"] = [[element(embedding(coordinates(c)[i])) for c in row] for row in a for i in range(m)]
    return asked("matrix", inputs, answers)


def subspace_case(field: Any, q: int, twist: int) -> Case:
    ring = sage.OrePolynomialRing(field, field.frobenius_endomorphism(sage.GF(q).degree() * twist), "x")
    shared = [field.random_element() for _ in range(random.randint(0, 1))]
    u, v = ([sum(shared, field.random_element()), *shared, field.random_element()] for _ in range(2))

    def span(elements: list[Any]) -> Any:
        return span_over_subfield(field, q, [[c] for c in elements], 1)

    def polynomial(space: Any) -> list[str]:
        f = ring.one()
        for digits in space.basis():
            if value := f.operator_eval(field(field.polynomial_ring()(list(digits)))):
                f = ring.minimal_vanishing_polynomial([value]) * f
        return poly(f)

    spaces = {
        "span": span(u),
        "sum": span(u) + span(v),
        "intersection": span(u).intersection(span(v)),
        "product": span([a * b for a in u for b in v]),
    }
    inputs = {"u": [element(c) for c in u], "v": [element(c) for c in v]}
    return asked("subspace", inputs, {name: polynomial(space) for name, space in spaces.items()})


def ore_case(field: Any, power: int, b: Any) -> Case:
    sigma = field.frobenius_endomorphism(power)
    ring = sage.OrePolynomialRing(field, field.derivation_module(twist=sigma)(b) if b else sigma, "x")

    def some(degree: int) -> Any:
        return ring([field.random_element() for _ in range(degree)] + [nonzero(field)])

    left, right, a = some(1), some(1), field.random_element()
    f, g = left * some(random.randint(0, 3)) * right, left * some(random.randint(0, 1)) * right
    answers: Case = {"text": str(f), "product": poly(f * g)}
    for side in ("left", "right"):
        answers[f"{side}_divrem"] = [poly(part) for part in getattr(f, f"{side}_quo_rem")(g)]
        answers[f"{side}_gcd"] = poly(getattr(f, f"{side}_gcd")(g))
        answers[f"{side}_xgcd"] = [poly(part) for part in getattr(f, f"{side}_xgcd")(g)]
        answers[f"{side}_lcm"] = poly(getattr(f, f"{side}_lcm")(g))
    answers["right_pow_mod"] = poly((f**11).right_quo_rem(g)[1])
    if not b:
        answers["operator_eval"] = element(f.operator_eval(a))
    if not b and power == 1 and field.degree() <= 30:
        answers["reduced_norm"] = [element(field(c)) for c in f.reduced_norm().list()]
    return asked("poly", {"derivation": element(b), "a": element(a), "f": poly(f), "g": poly(g)}, answers)


def in_order(values: list[list[str]]) -> list[list[str]]:
    return sorted(values, key=lambda value: json.dumps(value, separators=(",", ":")))


def ordinary_factoring_case(field: Any) -> Case:
    ring = sage.PolynomialRing(field, "x")
    f = sage.prod(
        ring.random_element(random.randint(1, 8)) ** random.randint(1, 3) for _ in range(random.randint(1, 3))
    )
    norms = [poly(factor) for factor, multiplicity in f.factor() for _ in range(multiplicity)]
    return asked("factoring", {"f": poly(f)}, {"is_irreducible": bool(f.is_irreducible()), "norms": in_order(norms)})


def skew_factoring_case(field: Any, power: int) -> Case:
    """SageMath has no derivations here, and can take minutes if the norm has a square factor."""
    ring = sage.OrePolynomialRing(field, field.frobenius_endomorphism(power), "x")
    f = ring.gen() ** 2
    while not f.reduced_norm().is_squarefree():
        f = ring([field.random_element() for _ in range(random.randint(1, 6))] + [nonzero(field)])
    sigma_order = ring.twisting_morphism().order()
    factors = [factor for factor, multiplicity in f.factor() for _ in range(multiplicity)]
    answers = {
        "is_irreducible": bool(f.is_irreducible()),
        "norms": in_order([poly(ring(factor.reduced_norm()))[::sigma_order] for factor in factors]),
        "count": f"{int(f.count_factorizations()):x}",
        "bound": poly(ring(f.optimal_bound().monic())),
        "right_irreducible_divisors": in_order([poly(d) for d in f.right_irreducible_divisors()]),
        "left_irreducible_divisors": in_order([poly(d) for d in f.left_irreducible_divisors()]),
    }
    return asked("factoring", {"f": poly(f)}, answers)


def central_case(field: Any, power: int, m: int) -> Case:
    """A product with a central factor, which SageMath can count but not always factor."""
    ring = sage.OrePolynomialRing(field, field.frobenius_endomorphism(power), "x")
    linear = [ring([nonzero(field), 1]) for _ in range(2)]
    f = linear[0] * (ring.gen() ** m - 1) ** random.randint(0, 2) * linear[1]
    return asked("factoring", {"f": poly(f)}, {"count": f"{int(f.count_factorizations()):x}"})


def poly_matrix_case(field: Any) -> Case:
    ring = sage.PolynomialRing(field, "x")
    height, inner, width = (random.randint(1, 4) for _ in range(3))
    factors = [
        sage.matrix(ring, *shape, lambda i, j: ring([field.random_element() for _ in range(random.randint(1, 3))]))
        for shape in ((height, inner), (inner, width))
    ]
    matrix = factors[0] * factors[1]
    of_rows, of_columns = ([random.randint(-4, 4) for _ in range(size)] for size in (height, width))
    row_orders, column_orders = ([random.randint(1, 4) for _ in range(size)] for size in (height, width))
    forms = {
        "popov": matrix.popov_form(shifts=of_columns),
        "column_popov": matrix.popov_form(shifts=of_rows, row_wise=False),
        "hermite": matrix.hermite_form(),
        "column_hermite": matrix.transpose().hermite_form().transpose(),
        "left_kernel": matrix.minimal_kernel_basis(shifts=of_rows, normal_form=True),
        "right_kernel": matrix.minimal_kernel_basis(shifts=of_columns, row_wise=False, normal_form=True),
        "left_approximants": matrix.minimal_approximant_basis(column_orders, of_rows, normal_form=True),
        "right_approximants": matrix.minimal_approximant_basis(row_orders, of_columns, False, normal_form=True),
    }
    inputs: Case = {"matrix": rows(matrix, poly), "row_weights": of_rows, "column_weights": of_columns}
    inputs |= {"row_orders": row_orders, "column_orders": column_orders}
    return asked("poly_matrix", inputs, {name: rows(form, poly) for name, form in forms.items()})


def main(seed: int, rounds: int) -> None:
    random.seed(seed)
    sage.set_random_seed(seed)
    for p, e, m, twist in SHAPES * rounds:
        field = sage.GF(p ** (e * m), "a")
        cases = [field_case(field, p**e, m, twist), matrix_case(field, p**e, m, twist)]
        if m > 1:
            cases += [subspace_case(field, p**e, twist)]
            cases += [ore_case(field, e * twist, b) for b in (field.zero(), nonzero(field))]
        else:
            cases += [ordinary_factoring_case(field), *(poly_matrix_case(field) for _ in range(3))]
        if 1 < m <= 7:
            cases += [skew_factoring_case(field, e * twist), central_case(field, e * twist, m)]
        for case in cases:
            print(json.dumps({"field": {"q": f"{p}^{e}", "m": m, "twist": twist}} | case, separators=(",", ":")))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
