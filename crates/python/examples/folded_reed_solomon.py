"""A list decoder for folded Reed–Solomon codes, from own functionals.

A codeword holds f(1), f(g), f(g²), … in columns of h. Any s neighbours y_0, y_1, … in a column, from the point a on,
ask for Q_0(a) + Σ Q_(j + 1)(a)·y_j = 0. If f agrees with enough columns, then Q_0(x) + Σ Q_(j + 1)(x)·f(g^j·x) = 0.
"""

from collections.abc import Callable

from skewkit import Element, Field, PolyMatrix, SkewPoly, SkewRing, interpolate

ring = SkewRing(Field(257))
x, g = ring.x, ring.field.generator
columns, h, k, s, errors = 16, 16, 32, 6, 11
distance = columns - (k - 1) // h


def encode(f: SkewPoly) -> list[list[Element]]:
    return [f.remainder_eval_many([g ** (h * i + j) for j in range(h)]) for i in range(columns)]


def vanishing_at(a: Element, values: list[Element]) -> Callable[[list[SkewPoly]], object]:
    return lambda row: sum((q.remainder_eval(a) * y for q, y in zip(row[1:], values)), row[0].remainder_eval(a))


def list_decode(word: list[list[Element]]) -> set[SkewPoly]:
    windows = [(g ** (h * i + j), word[i][j : j + s]) for i in range(columns) for j in range(h - s + 1)]
    weights = [0] + [k - 1] * s
    functionals = [vanishing_at(a, values) for a, values in windows]
    basis = interpolate(ring, weights, functionals, moduli=[[x - a] * (s + 1) for a, _ in windows])

    # A row holds for every f that agrees with more windows than its weighted degree, which is on the diagonal.
    agreement = (columns - errors) * (h - s + 1)
    rows = [row for j, row in enumerate(basis) if row[j].degree + weights[j] < agreement]

    # The equation is linear in the coefficients f_i, which are k unknowns of degree below 1.
    equations = [[q0] + [x**i * sum(q * g ** (i * j) for j, q in enumerate(qs)) for i in range(k)] for q0, *qs in rows]
    candidates = (ring([f[0] for f in root]) for root in PolyMatrix(ring, equations).roots(1))
    return {f for f in candidates if sum(u != v for u, v in zip(encode(f), word)) <= errors}


# Two messages have five columns each, and every other column is from a message of its own.
messages = [ring.random(k, seed=seed) for seed in range(columns)]
word = [encode(messages[i % 2 if i < 10 else i])[i] for i in range(columns)]
found = list_decode(word)

print(f"{len(found)} messages are within {errors} errors, and half the distance is {distance / 2}")
assert found == set(messages[:2]) and 2 * errors > distance
