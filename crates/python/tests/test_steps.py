"""Roots, against their definition; and the library's decoders, rebuilt from the public steps."""

import itertools
import math
import pickle

import pytest
from skewkit import Code, Field, PolyMatrix, SkewRing, interpolate

SMALL = [SkewRing(Field(2, 2)), SkewRing(Field(2, 2), derivation=2), SkewRing(Field(3, 2), derivation=4)]


def polynomials(ring, k):
    return [ring(list(coefficients)) for coefficients in itertools.product(range(ring.field.order), repeat=k)]


def rows_through(ring, point, count, seed):
    """Random rows, of which all but perhaps the first vanish at the point. The last one is dependent."""
    rows = [[ring.random(1 + seed % 2, seed=100 * seed + 10 * i + j) for j in range(len(point))] for i in range(count)]
    rows = [[(seed % 3 == 0 == i) - sum(q * f for q, f in zip(row, point)), *row] for i, row in enumerate(rows)]
    return PolyMatrix(ring, [*rows, [ring.x * q for q in rows[0]]] if rows else [[0] * (len(point) + 1)])


def check_space(roots, candidates, expected):
    assert sorted(map(repr, roots)) == sorted(map(repr, expected))
    assert [root for root in candidates if root in roots] == expected
    assert len(roots) == roots.size == len(expected) and bool(roots) == bool(expected)
    assert list(pickle.loads(pickle.dumps(roots))) == list(roots)
    if not expected:
        assert (roots.dimension, roots.particular, roots.directions) == (-1, None, [])
        return
    field, spanned = roots.particular[0].ring.field, [roots.particular]
    for direction in roots.directions:
        multiples = [[d * field(c) for d in direction] for c in range(field.order)]
        spanned = [[f + d for f, d in zip(root, multiple)] for root in spanned for multiple in multiples]
    assert sorted(map(repr, spanned)) == sorted(map(repr, expected)) and len(roots.directions) == roots.dimension


@pytest.mark.parametrize("ring", SMALL, ids=repr)
def test_roots_are_those_that_a_search_finds(ring):
    candidates = [[f, g] for f in polynomials(ring, 2) for g in polynomials(ring, 1)]
    dimensions = set()
    for count, seed in itertools.product(range(4), range(3)):
        rows = rows_through(ring, [ring.random(2, seed=seed), ring(1)], count, seed)
        expected = [[f, g] for f, g in candidates if not any(a + b * f + c * g for a, b, c in rows)]
        roots = rows.roots([2, 1])
        check_space(roots, candidates, expected)
        assert [ring.x**2, 0] not in roots
        dimensions.add(roots.dimension)
    assert {-1, 0, 3} < dimensions


@pytest.mark.parametrize("ring", SMALL, ids=repr)
def test_so_are_folded_roots(ring):
    c, candidates = ring.field.generator, [[f] for f in polynomials(ring, 2)]
    for count, seed in itertools.product(range(3), range(4)):
        f = ring.random(2, seed=seed)
        rows = rows_through(ring, [f, f * c], count, seed)
        expected = [[f] for [f] in candidates if not any(u + v * f + w * f * c for u, v, w in rows)]
        check_space(rows.folded_roots(2, c), candidates, expected)


def test_a_huge_space_is_not_listed():
    ring = SkewRing(Field(2, 200))
    roots = PolyMatrix(ring, [[0, 0, 0]])[:0].roots(50)
    assert roots and roots.size == 2**20000 and "dimension 100" in repr(roots)
    assert len({repr(root) for root in itertools.islice(roots, 9)}) == 9 and [ring.random(50), 1] in roots
    with pytest.raises(OverflowError, match="too many roots"):
        list(roots)


def test_bad_input_is_named():
    ring, code = SMALL[0], Code("gabidulin", q=2, m=2, n=2, k=1)
    row = PolyMatrix(ring, [[1, ring.x, 1]])
    horizontal = Code("gabidulin", q=2, m=2, n=2, k=1, interleaving=2, horizontal=True)
    refused = {
        "degree bound": lambda: row.roots([1]),
        "columns": lambda: row[:, :0].roots(1),
        "must not be negative": lambda: row.roots(-1),
        "limit of 2\\^28": lambda: row.roots(2**63),
        "list of 2 polynomial": lambda: [1] in row.roots(1),
        "not an element": lambda: row.folded_roots(1, 4),
        "m = ": lambda: row.bivariate_roots(1),
        "horizontal": lambda: horizontal.problem(horizontal.encode([[1], [1]])),
        "one per interleaved row": lambda: code.message_from([]),
        "degree of a message polynomial": lambda: code.message_from([ring.x]),
        "different rings": lambda: code.message_from([SMALL[1](1)]),
    }
    for told, call in refused.items():
        with pytest.raises(ValueError, match=told):
            call()


@pytest.mark.parametrize(
    ("description", "noise"),
    [
        ("family=gabidulin,q=2,m=181,n=20,k=[3,5]", {"errors": 4, "row_erasures": 2, "column_erasures": 1}),
        ("family=linearized-rs,q=9,m=6,n=20,k=5,interleaving=2,derivation=5", {"errors": 10}),
        ("family=skew-rs,q=4,m=5,n=14,k=4", {"errors": 5}),
        ("family=reed-solomon,q=256,n=30,k=10,first_root=1,systematic=true", {"errors": 8, "erasures": 4}),
        ("family=linearized-rs,q=4,m=6,n=17,k=6,interleaving=3,lifted=true", {"insertions": 9, "deletions": 2}),
    ],
)
def test_the_unique_decoder_is_rebuilt(description, noise):
    code = Code.load(description)
    message = code.random_message(seed=1)
    word = code.channel(**noise, seed=2).transmit(code.encode(message))
    problem = code.problem(word)
    basis = problem.solve()
    [root] = basis[1:].roots(code.k)
    assert code.message_from(root) == message == code.decode(word).message

    def condition(point, a):
        return lambda row: sum(q.operator_eval(c, a) for q, c in zip(row, point, strict=True))

    own = interpolate(code.ring, problem.weights, map(condition, problem.points, problem.parameters))
    assert problem.is_minimal_basis(own) and pickle.loads(pickle.dumps(problem)).solve() == basis


def rows_below(basis, weights, agreement):
    return basis[[j for j, degree in enumerate(basis.weighted_degrees(weights)) if degree < agreement]]


def test_the_list_decoder_is_rebuilt():
    code, longest = Code("gabidulin", q=2, m=4, n=4, k=1, interleaving=2), 0
    for seed in range(20):
        word = code.channel(errors=2, seed=seed).transmit(code.encode(code.random_message(seed=seed)))
        problem = code.problem(word)
        candidates = map(code.message_from, rows_below(problem.solve(), problem.weights, 4 - 2).roots(1))
        found = [message for message in candidates if code.distance_between(code.encode(message), word) <= 2]
        assert sorted(found) == sorted(decoded.message for decoded in code.list_decode(word, radius=2))
        longest = max(longest, len(found))
    assert longest > 1


def test_the_folded_decoder_is_rebuilt():
    code = Code("gabidulin", q=2, m=24, n=24, k=2, folding=3)
    message = code.random_message(seed=1)
    word = code.channel(errors=4, seed=2).transmit(code.encode(message))
    problem = code.problem(word)
    roots = rows_below(problem.solve(), problem.weights, 8 - 4).folded_roots(2, code.field.generator)
    assert [*map(code.message_from, roots)] == [message] == [code.decode(word).message]


def test_guruswami_sudan_is_rebuilt():
    code, multiplicity, radius = Code("reed-solomon", q=17, n=16, k=3), 2, 9
    first, second = (code.encode(code.random_message(seed=seed))[0] for seed in (1, 2))
    word = first[:8] + second[8:]

    def derivative(a, y, r, t):
        def in_x(q):
            return sum(q[i] * math.comb(i, r) * a ** (i - r) for i in range(r, q.degree + 1))

        return lambda row: sum(in_x(row[j]) * math.comb(j, t) * y ** (j - t) for j in range(t, len(row)))

    orders = [(r, t) for t in range(multiplicity) for r in range(multiplicity - t)]
    functionals = [derivative(a, y, r, t) for a, y in zip(code.points, word) for r, t in orders]
    weights = [2 * j for j in range(7)]
    rows = rows_below(interpolate(code.ring, weights, functionals), weights, multiplicity * (16 - radius))
    found = [code.message_from([f])[0] for f in rows.bivariate_roots(3)]
    found = [message for message in found if code.distance_between(code.encode(message), word) <= radius]
    assert len(found) >= 2 and sorted(found) == sorted(each.message for each in code.list_decode(word, radius=radius))
