"""Interpolation with functionals that are written in Python."""

import math
import threading

import pytest
from skewkit import Field, Matrix, PolyMatrix, Problem, SkewRing, interpolate

RINGS = [
    SkewRing(Field(2, 8)),
    SkewRing(Field(9, 3, twist=2), derivation=7),
    SkewRing(Field(2, 127), derivation=3),
    SkewRing(Field(2, 300)),
    SkewRing(Field(13)),
]
RING = RINGS[0]


def at_points(ring, points, parameters):
    """The functionals of operator evaluation, and their moduli."""
    pairs = list(zip(points, parameters))
    functionals = [lambda row, p=p, a=a: sum(f.operator_eval(c, a) for f, c in zip(row, p)) for p, a in pairs]
    return functionals, [[ring.operator_minimal_polynomial([c], [a]) for c in p] for p, a in pairs]


@pytest.mark.parametrize("ring", RINGS, ids=lambda ring: str(ring.field.degree))
def test_evaluations_give_the_basis_of_their_points(ring):
    points = [*Matrix.random(ring.field, 40, 3, seed=1), [0, 0, 0]] * 2
    parameters = Matrix.random(ring.field, 1, 41, seed=2)[0] * 2
    weights = [0, 4, -3]
    expected = Problem(ring, weights=weights, points=points, parameters=parameters).solve().reduced_basis(weights)
    functionals, moduli = at_points(ring, points, parameters)
    basis = interpolate(ring, weights, iter(functionals))
    assert basis.is_weak_popov(weights, ordered=True) and basis.reduced_basis(weights) == expected
    for algorithm in ("auto", "naive", "dc", "dc-minpoly"):
        assert interpolate(ring, weights, functionals, moduli, algorithm) == basis


def test_auto_gives_the_same_basis_where_it_has_a_choice():
    ring = SkewRing(Field(1009))
    functionals, moduli = at_points(ring, [[1, a**7 % 1009] for a in range(600)], range(600))
    assert interpolate(ring, [0, 9], functionals, moduli) == interpolate(ring, [0, 9], functionals)


def test_derivatives_give_multiple_roots():
    ring = SkewRing(Field(7))
    x, orders = ring.x, [(a, r) for a in (2, 5) for r in range(9)]

    def hasse(a, r):
        return lambda row: sum(math.comb(i, r) * a ** (i - r) * row[0][i] for i in range(r, row[0].degree + 1))

    functionals, moduli = [hasse(a, r) for a, r in orders], [[(x - a) ** (r + 1)] for a, r in orders]
    assert interpolate(ring, [0], functionals, moduli, "dc") == [[(x - 2) ** 9 * (x - 5) ** 9]]
    assert interpolate(ring, [0, 1], []) == 1 == interpolate(ring, [0, 1], [], [], "dc")


@pytest.mark.parametrize("algorithm", ["auto", "naive", "dc"])
@pytest.mark.parametrize("kind", [ZeroDivisionError, ValueError, TypeError, StopIteration, KeyboardInterrupt])
def test_an_exception_comes_out_unchanged_and_at_once(kind, algorithm, capfd):
    raised, calls = kind("mine"), []

    def functional(row):
        calls.append(row)
        if len(calls) == 100:
            raise raised
        return 0

    with pytest.raises(kind) as caught:
        interpolate(RING, [0, 0], [functional] * 300, [[1, 1]] * 300, algorithm)
    assert caught.value is raised and caught.traceback[-1].name == "functional"
    assert len(calls) == 100 and capfd.readouterr() == ("", "")


def test_a_functional_runs_on_the_calling_thread_and_may_use_the_library():
    threads = set()

    def functional(row):
        threads.add(threading.get_ident())
        [[modulus]] = interpolate(RING, [0], [lambda row: row[0][0]])
        assert (RING.random(20000) * modulus).degree > 100
        value = (row[0] % modulus)[0]
        row.clear()
        return value

    assert interpolate(RING, [0], [functional]) == PolyMatrix(RING, [[RING.x]])
    assert threads == {threading.get_ident()}


@pytest.mark.parametrize(
    ("arguments", "kind", "told"),
    [
        (([0], [lambda _: 0, lambda _: None]), TypeError, "functional 1 must give an element of the field, and gave"),
        (([0], [lambda row: row[0]]), TypeError, "functional 0 must give an element"),
        (([0], [lambda row: row[0][0] == 0]), TypeError, "gave False"),
        (([0], [lambda _: 256]), ValueError, "functional 0 is not in the field: 256"),
        (([0], [lambda _: Field(2, 7)(3)]), ValueError, "functional 0 is not in the field: an element of"),
        (([0], [lambda row: row[0][1], lambda row: row[0][0]]), ValueError, "the basis fails functional 0"),
        (([0], [3]), TypeError, "functional 0 must be a function"),
        (([], []), ValueError, "at least one weight"),
        (([2**61], []), ValueError, "limit"),
        (([0], [len], None, "dc"), ValueError, "dc needs moduli"),
        (([0], [len], None, "approximant"), ValueError, "only on evaluation points"),
        (([0], [len], None, "quick"), ValueError, "unknown algorithm"),
        (([0], [len], []), ValueError, "expected 1 lists of moduli"),
        (([0], [len], [RING.x]), TypeError, r"moduli\[0\] must be a list"),
        (([0, 0], [len], [[RING.x]]), ValueError, r"moduli\[0\] must have 2 entries"),
        (([0, 0], [len], [[RING.x, 0]]), ValueError, r"moduli\[0\]\[1\] is zero"),
        (([0], [len], [[RINGS[1].x]]), ValueError, "different rings"),
    ],
)
def test_bad_input_is_named(arguments, kind, told):
    with pytest.raises(kind, match=told):
        interpolate(RING, *arguments)
