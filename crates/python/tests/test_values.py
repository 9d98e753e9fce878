"""A value of another library means the same in a constructor, an operator and a comparison."""

import copy
import itertools
import pickle

import galois
import numpy as np
import pandas as pd
import pytest
import skewkit
from skewkit import Code, Field, Matrix, PolyMatrix, Problem, SkewRing, Subspace, Word


def galois_field(order, **options):
    return galois.GF(order, compile="python-calculate", **options)


def spellings(field, sage):
    """Some values, each as every library writes it, and some of other fields."""
    p, prime = field.characteristic, Field(field.characteristic)
    theirs = galois_field(field.order)
    values = [True, False, "1", None, 1.0, Field(11)(1), sage.GF(11)(1), sage.Integers(9)(1)]
    values += [sage.Mod(1, p), sage.QQ(1), sage.QQ(1) / 3]
    for n in (0, 1, -1, p - 1, p, -p, p + 1, field.order, 2**70):
        values += [n, sage.Integer(n), *([np.int64(n)] if n < 2**63 else [])]
    for n in (0, 1, field.order - 1):
        values += [field(n), field(n).to_sage(), theirs(n), prime(n % p), sage.GF(p)(n), galois_field(p)(n % p)]
    return values


def is_zero_difference(a, b):
    try:
        return not (a - b)
    except (TypeError, ValueError):
        return None


@pytest.mark.parametrize("field", [Field(2), Field(7), Field(2, 8), Field(5, 3), Field(4, 2)], ids=repr)
def test_values_are_equal_if_their_difference_is_zero(field, sage):
    ring, p = SkewRing(field), field.characteristic
    elements = [field(n) for n in (0, 1, p - 1, field.order - 1)]
    ours = [*elements, Field(p)(1), *map(ring, elements), ring.x, Matrix.zero(field, 2, 3), Matrix.identity(field, 2)]
    equal_pairs = 0
    for own, other in itertools.product(ours, spellings(field, sage)):
        is_zero = is_zero_difference(own, other)
        if is_zero is not None:
            assert (own == other, own != other) == (is_zero, not is_zero), (own, other)
            equal_pairs += is_zero
        if is_zero and not isinstance(other, galois.FieldArray):
            assert other == own, (other, own)
    assert equal_pairs > 60


def test_sage_literals(sage):
    field, one, zero = Field(2, 8), sage.Integer(1), sage.Integer(0)
    a, x = field.generator, SkewRing(field).x
    assert a**255 == one == a**255 and (x * x) % x == zero and a == field.to_sage().gen() == a
    assert a == sage.Integer(2) and a != one and x != zero and x == x.to_sage() and x.to_sage() == x
    assert a != sage.GF(2**8, "t", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]).gen() and a**255 != sage.GF(3)(1)
    assert Field(7)(3) == sage.Mod(3, 7) == Field(7)(sage.QQ(6) / 2) and Field(7)(3) != sage.Mod(3, 14)
    assert Subspace(field, [1]) & Subspace(field, [a]) == zero and Subspace(field, [1]) != zero
    assert Matrix(field, [[1, 2]])[zero, one] == a and x != sage.PolynomialRing(sage.ZZ, "x").gen()


def test_equal_values_of_ours_hash_alike():
    for prime, field in [(Field(2), Field(2, 200)), (Field(3), Field(3, 4)), (Field(3), Field(3, 90))]:
        assert len({prime(1), field(1), SkewRing(field)(1), 1}) == 1
        for size in (3, 80):
            small = Matrix.random(prime, size, size, seed=1)
            assert len({small, Matrix(field, small)}) == 1


def test_a_matrix_equals_zero_and_multiples_of_the_identity(sage):
    field = Field(3, 4)
    G, S = Matrix.random(field, 2, 5, seed=1), Matrix.random(field, 3, 3, rank=3, seed=1)
    assert G @ G.right_kernel().T == 0 == G - G and G != 0 and sum([G, G]) == -G == 0 - G
    assert S @ S.inverse() == 1 == sage.Integer(1) == S**0 and S != 1 and G != 1 and -(S**0) == -1
    assert G == G.to_sage() == G and G.to_numpy() == G and G.T.to_numpy() != G and G != "G"
    assert G.to_sage() * G.T == G @ G.T == G * G.T.to_sage() and G - G.to_sage() == 0
    with pytest.raises(TypeError, match="unsupported"):
        S + 1

    P = PolyMatrix(SkewRing(field), G)
    assert P @ P.right_kernel_basis() == 0 and not P - P and P != 0 and P == G and G == P
    form, transformation = PolyMatrix(P.ring, S).popov_form(transformation=True)
    assert form == 1 and transformation == S.inverse() and form != P.ring.x


def test_lists_work_beside_a_matrix():
    field = Field(2, 6)
    code = Code("gabidulin", field=field, n=6, k=2)
    G, E = code.generator_matrix(), field.random_of_rank_weight((2, 6), 2, seed=1)
    M, H = Matrix.random(field, 2, 2, seed=1), Matrix(field, code.parity_check_matrix())
    words = M @ G
    assert words == M @ Matrix(field, G) == M * G and G @ H.T == 0 == G * H.T and list(zip(*words)) == words.T
    assert words + E == E + words == words + Matrix(field, E) and (words + E) - words == E == (E - words) + words
    assert Matrix(field, G) == G == Matrix(field, G) and words != G and words != [[1], [2, 3]] and words != [[64] * 6]
    assert (
        words.stack(G).rank() == 2 and words.augment(E).shape == (2, 12) and words.row_space_sum(G) == words.row_space()
    )
    assert Matrix(field, G).solve_left(words.tolist()) == M and M.solve(words.tolist()) == G
    assert words[:1] == words[0] and words[:, 0] == words.T[0] and M.right_kernel() == field.right_kernel(M)
    assert M.solve(b"\x01\x02") == M.solve(range(1, 3)) == M.solve(np.array([1, 2])) == M.inverse() @ [1, 2]
    bits = Matrix.random(Field(2), 6, 6, seed=1)
    assert E @ bits == Matrix(field, E) @ bits and bits @ E[0] == Matrix(field, bits) @ E[0]
    with pytest.raises(ValueError, match="expected 2 rows"):
        words + E[:1]


def test_a_list_is_still_extended_by_a_matrix():
    M = Matrix(Field(7), [[1, 2]])
    rows = []
    for _ in range(3):
        rows += M
    assert type(rows) is list and rows == [[1, 2]] * 3 and rows[:1] + M == [[2, 4]]


def test_one_row_works_as_a_list():
    field = Field(2, 4)
    ring, row = SkewRing(field), Matrix(field, field.normal_basis())
    code = Code("gabidulin", field=field, n=4, k=4, interleaving=2)
    for use in [
        ring,
        field.dual_basis,
        ring.are_p_independent,
        ring.p_closure,
        ring.operator_minimal_polynomial,
        (ring.x + 1).remainder_eval_many,
        lambda v: ring.operator_interpolate(v, v, [1] * 4),
        lambda v: row.expand(v).contract(v),
        lambda v: Subspace(field, v),
        lambda v: Matrix(field, [v, v]),
        lambda v: PolyMatrix(ring, [v]).solve_left(v),
        lambda v: field.rank_support([v]),
        lambda v: Code("gabidulin", field=field, points=v, k=2),
        lambda v: Code("reed-solomon", field=Field(16), n=4, multipliers=v, k=2),
        lambda v: code.encode([v, v]),
        lambda v: code.decode([v, v]),
        lambda v: Problem(ring, weights=[0] * 4, points=[v] * 4, parameters=v).solve(),
    ]:
        assert use(row) == use(row[0])
    assert field.from_coordinates(row[:, :1].expand()) == row[0, 0]
    with pytest.raises(TypeError, match="2 × 4 matrix"):
        ring(row.moore(2))
    with pytest.raises(TypeError, match="cannot be combined"):
        ring.x * row


def test_a_polynomial_matrix_is_sliced_as_a_matrix():
    M = Matrix(Field(13), [[1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 12]])
    ring = SkewRing(M.field)
    P = PolyMatrix(ring, M)
    indices = [0, -1, np.int64(1), slice(None), slice(1, None), slice(None, None, -2), slice(0, 0), [2, 0], []]
    for index in [*indices, *itertools.product(indices, repeat=2)]:
        assert P[index] == M[index] and getattr(P[index], "shape", None) == getattr(M[index], "shape", None)
    assert P[:, 0] == PolyMatrix(ring, [[1], [5], [9]]) and list(P) == M.tolist() and len(P) == 3
    with pytest.raises(IndexError, match="no column 4"):
        P[0, 4]


class OldBoolean:
    """A Boolean of NumPy 2.2, which passes for an integer."""

    dtype, ndim = np.dtype(bool), 0

    def __index__(self):
        return 1


@pytest.mark.parametrize("make", [list, np.array, pd.Series, pd.array, lambda mask: [OldBoolean() for _ in mask]])
def test_a_mask_is_never_read_as_indices(make):
    mask, M = make([False, False, True]), Matrix.identity(Field(11), 3)
    code = Code("reed-solomon", q=11, n=3, k=1)
    for use in (
        lambda: M[mask],
        lambda: M[:, mask],
        lambda: M[mask[0], 0],
        lambda: PolyMatrix(SkewRing(M.field), M)[mask],
        lambda: code.decode(Word([4, 4, 9], erased=mask)),
        lambda: code.decode(Word([4, 4, 9], erased=np.array([0, 0, 1]))),
    ):
        with pytest.raises(TypeError, match="mask"):
            use()


def test_a_modulus_is_over_the_prime_field(sage):
    cubic, GF3 = Field(3, 3, modulus="x^3 + 2*x + 1"), galois_field(3)
    theirs = galois.Poly([1, 0, 2, 1], field=GF3)
    in_sage = [sage.PolynomialRing(base, "x")([1, 2, 0, 1]) for base in (sage.GF(3), sage.GF(9), sage.ZZ, sage.QQ)]
    lists = [[1, -1, 0, 1], np.array([1, 2, 0, 1]), Matrix(Field(3), [1, 2, 0, 1]), theirs.coeffs[::-1]]
    for modulus in [theirs, theirs.coefficients(order="asc"), sage.Integer(34), np.int8(34), *in_sage, *lists]:
        assert Field(3, 3, modulus=modulus) == cubic
    for kind, cause, q, m, modulus in [
        (ValueError, "prime field", 4, 2, galois.Poly([1, 2, 1], field=galois_field(4))),
        (ValueError, "prime field", 2, 4, galois.Poly([1, 0, 1], field=galois_field(3))),
        (ValueError, "prime field", 3, 2, sage.PolynomialRing(sage.GF(5), "x")([2, 1, 1])),
        (ValueError, "prime field", 3, 2, sage.PolynomialRing(sage.GF(9), "x")([sage.GF(9).gen(), 1, 1])),
        (ValueError, "prime field", 3, 2, [Field(5)(c) for c in (2, 1, 1)]),
        (ValueError, "highest", 3, 3, theirs.coeffs),
        (ValueError, "highest", 3, 3, list(theirs.coeffs)),
        (TypeError, "1.5", 2, 2, [1.5, 1, 1]),
        (TypeError, "integer", 2, 2, np.ones(3)),
        (TypeError, "1/2", 3, 2, sage.PolynomialRing(sage.QQ, "x")([1, sage.QQ(1) / 2, 1])),
        (TypeError, "expected a modulus", 2, 2, sage.GF(11)(7)),
    ]:
        with pytest.raises(kind, match=cause):
            Field(q, m, modulus=modulus)


def test_a_polynomial_is_never_taken_for_a_constant():
    GF7, ring = galois_field(7), SkewRing(Field(7))
    theirs, x = galois.Poly([1, 2, 3], field=GF7), ring.x
    assert ring(theirs) == x**2 + 2 * x + 3 == theirs and x * theirs == x * ring(theirs) and x != theirs
    codeword = Code("reed-solomon", field=GF7, points=[0, 1, 2, 3], k=3).encode(theirs)
    assert type(codeword) is GF7 and (codeword == theirs(GF7([0, 1, 2, 3]))).all()
    twisted = SkewRing(Field(2, 8))
    for stranger in (theirs, galois.Poly([1, 1]), galois.Poly([1, 1], field=galois_field(256))):
        with pytest.raises(ValueError, match="different rings"):
            twisted(stranger)
    with pytest.raises(ValueError, match="cannot be used"):
        twisted.field(theirs)
    with pytest.raises(ValueError, match="cannot have an x"):
        twisted("x^2 + 1")
    assert twisted("0x1f") == 31 == twisted("a^4 + a^3 + a^2 + a + 1")


def test_a_flag_as_text_means_what_it_says():
    sizes = {"family": "reed-solomon", "q": 7, "n": 4, "k": 2}
    assert Code(**sizes, systematic="no") == Code(**sizes) != Code(**sizes, systematic="True")
    with pytest.raises(ValueError, match="True or False"):
        Code(**sizes, systematic="never")


def test_a_code_keeps_its_embedding(sage):
    small, large = sage.GF(4, "w"), sage.GF(2**6, "t")
    for image in large["x"](small.modulus()).roots(multiplicities=False):
        field = Field.from_foreign(large.over(small.hom([image])))
        code = Code("gabidulin", field=field, n=3, k=[1, 2])
        for made in (pickle.loads(pickle.dumps(code)), copy.deepcopy(code), code.dual()):
            assert made.field.embed(small.gen()) == image == made.ring.field.embed(small.gen())


def test_a_message_quotes_a_line_at_most(tmp_path):
    field, text, many, huge = Field(2, 8), "z" * 10**6, [1] * 10**6, 7**20000
    ring, code, M = SkewRing(field), Code("gabidulin", q=2, m=8, n=8, k=2), Matrix.identity(field, 40)
    dense = Field(2, 1018, modulus=2**1019 - 1)
    uses = [
        field,
        ring,
        lambda v: field([v]),
        lambda v: field(1) + v,
        lambda v: Field(v),
        lambda v: Field(2, v),
        lambda v: Field(2, 8, modulus=v),
        lambda v: Field(2, 8, modulus=[v, None]),
        lambda v: Field.from_foreign(v),
        lambda v: Matrix(field, [[1], v]),
        lambda v: Matrix.zero(field, v, 1),
        lambda v: Matrix.random(field, 1, 1, entries=v),
        lambda v: M[v, [v]],
        lambda v: code.decode(v),
        lambda v: code.decode([v] * 8),
        lambda v: code.decode([0] * 8, algorithm=v),
        lambda v: code.read_words(v),
        lambda v: code.read_words(tmp_path, input=v),
        lambda v: Code(v, q=2, m=8, n=8, k=2),
        lambda v: Code("gabidulin", q=2, m=8, n=v, k=2),
        lambda v: Code("gabidulin", field=field, m=v, n=8, k=2),
        lambda v: Code("gabidulin", q=2, m=8, n=8, k=2, **{v: 1}),
        Code.load,
        lambda v: Problem(ring, weights=[0, v], points=[], evaluation=v),
        lambda v: skewkit.simulate(code, errors=4, decoder=v),
        lambda v: skewkit.simulate(code, errors=4, time=v),
        skewkit.merge,
        lambda v: skewkit.Figure("", "").save(v),
    ]
    strangers = [lambda: field(dense(2)), lambda: M + Matrix.zero(dense, 1, 1), lambda: ring(SkewRing(dense).x)]
    calls = [lambda use=use, value=value: use(value) for use in uses for value in (text, [many, M], huge, -huge)]
    for index, call in enumerate(calls + strangers):
        with pytest.raises((TypeError, ValueError, OSError, IndexError, OverflowError)) as caught:
            call()
        assert len(str(caught.value)) < 300 and "\n" not in str(caught.value), divmod(index, 4)


@pytest.mark.parametrize("name", ["missing.toml", "q=2/missing.toml"])
def test_a_missing_file_is_named_as_one(tmp_path, name):
    code, missing = Code("reed-solomon", q=11, n=3, k=1), tmp_path / "folder" / name
    for use in [
        Code.load,
        code.read_words,
        lambda path: code.read_words(path, input="bytes"),
        skewkit.merge,
        skewkit.plot,
        lambda path: skewkit.simulate(code, errors=2, trials=1, output=path),
        lambda path: skewkit.Figure("", "").save(path.with_suffix(".svg")),
    ]:
        with pytest.raises(FileNotFoundError):
            use(missing)
