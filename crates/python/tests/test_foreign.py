"""Against the real SageMath and galois."""

import galois
import pytest
from skewkit import Code, Field, PolyMatrix, SkewPoly, SkewRing


def test_sage_fields_keep_their_modulus(sage):
    K = sage.GF(2**8, "t", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1])
    field, c, d = Field.from_foreign(K, q=4), K.gen() ** 77, K.gen() ** 200
    assert (field(c) * field(d)).to_sage() == c * d and field(c).sigma().to_sage() == c**4
    assert Field(2, 8, modulus=K.modulus()).to_sage().modulus() == K.modulus()
    assert Field(sage.Integer(7))(sage.GF(7)(3)) == 3
    for stranger in (c, sage.GF(7)(1)):
        with pytest.raises(ValueError, match="cannot be used"):
            Field(2, 8)(stranger)
    with pytest.raises(TypeError, match="expected an element"):
        Field(2, 8)(sage.Integers(9)(3))


@pytest.mark.parametrize("with_derivation", [False, True])
def test_ore_polynomials_go_both_ways(sage, with_derivation):
    K = sage.GF(3**6, "a")
    sigma = K.frobenius_endomorphism(4)
    R = sage.OrePolynomialRing(K, K.derivation_module(twist=sigma)(K.gen() + 1) if with_derivation else sigma, "x")
    f, g = R.random_element(degree=5), R.random_element(degree=2)
    ours = SkewPoly.from_sage(f)
    assert (ours.ring.field.q, ours.ring.field.twist, repr(ours)) == (9, 2, str(f))
    assert (ours * g).to_sage() == f * g and tuple(h.to_sage() for h in ours.left_divrem(g)) == f.left_quo_rem(g)
    rebuilt = SkewRing(Field(9, 3, twist=2), derivation=int(ours.ring.derivation))
    assert rebuilt(f).to_sage().list() == f.list() and SkewRing.from_sage(rebuilt.to_sage()) == rebuilt


def test_polynomial_matrices_go_both_ways(sage):
    matrix = sage.random_matrix(sage.PolynomialRing(sage.GF(7), "x"), 3, 4)
    assert PolyMatrix.from_sage(matrix).popov_form([0, 1, 2, 3]).to_sage() == matrix.popov_form(shifts=[0, 1, 2, 3])


@pytest.mark.parametrize(("q", "m", "power"), [(2, 9, 1), (2, 9, 4), (4, 7, 2), (3, 7, 3)])
def test_a_gabidulin_code_becomes_ours(sage, q, m, power):
    from sage.coding.gabidulin_code import GabidulinCode

    K = sage.GF(q**m, "z", modulus="first_lexicographic" if q < 4 else None)
    points = [(K.gen() + 1) * K.gen() ** i for i in range(7)]
    theirs = GabidulinCode(K, 7, 3, K.subfield(sage.GF(q).degree()), K.frobenius_endomorphism(power), points)
    ours, message = Code.from_sage(theirs), sage.random_vector(K, 3)
    codeword = ours.encode(message)
    assert codeword == theirs.encode(message) and codeword.base_ring() is K
    assert ours.decode(ours.channel(errors=2).transmit(codeword)).message == message


def test_sage_matrices_come_back_as_matrices(sage):
    K = sage.GF(2**20, "a")
    code, message = Code("gabidulin", field=K, n=10, k=2, interleaving=2), sage.random_matrix(K, 2, 2)
    assert code.decode(code.channel(errors=4).transmit(code.encode(message))).message == message
    f = sage.OrePolynomialRing(K, K.frobenius_endomorphism(), "x")([K.gen(), 1])
    assert code.encode([f, f])[1] == sage.vector([f.operator_eval(point.to_sage()) for point in code.points])
    with pytest.raises(ValueError, match="cannot be used"):
        code.decode(sage.random_matrix(sage.GF(2**20, "a", modulus="first_lexicographic"), 2, 10))


def test_galois_arrays_keep_their_modulus():
    GF = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    code, message = Code("reed-solomon", field=GF, points=GF([2, 3, 4, 5, 6]), k=2), GF([7, 128])
    codeword = code.encode(message)
    assert type(codeword) is GF and (codeword == message[0] + message[1] * GF([2, 3, 4, 5, 6])).all()
    batch = code.decode_batch(GF([[codeword + GF([0, 0, 9, 0, 0])]]))
    assert type(batch.messages) is GF and (batch.messages[0, 0] == message).all()
    assert code.field.to_galois() is GF and Field(2, 8, modulus=GF.irreducible_poly).modulus == code.field.modulus
    for word in (codeword, list(codeword)):
        with pytest.raises(ValueError, match="cannot be used"):
            Code("reed-solomon", q=256, n=5, k=2).decode(word)


def test_text_is_read_as_sage_and_galois_mean_it(sage):
    for p, degree, k in [(2, 4, 2), (2, 12, 4), (3, 6, 3)]:
        c = sage.GF(p**k).gen() ** 2 + 1
        assert Field(p, degree)(str(c)) == sage.GF(p**degree)(c).to_integer()
    for style in ("poly", "power"):
        GF = galois.GF(2**8, compile="python-calculate")
        with GF.repr(style):
            assert Field(2, 8)(repr(GF(109))) == 109
    AES = galois.GF(2**8, irreducible_poly=0x11B, compile="python-calculate")
    with AES.repr("power"), pytest.raises(ValueError, match="primitive"):
        Field(2, 8, modulus=0x11B)(repr(AES(109)))
