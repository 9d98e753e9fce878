import pickle

import pytest
from skewkit import Code, Element, Field, Matrix, SkewRing, Subspace


@pytest.mark.parametrize("field", [Field(2, 6), Field(4, 3, twist=2), Field(3, 4)], ids=repr)
def test_operators_are_those_of_sets(field):
    def members(subspace):
        return {c for c in map(field, range(field.order)) if c in subspace}

    U, V, c = Subspace.random(field, 2, seed=1), Subspace.random(field, field.m - 1, seed=2), field.generator
    assert len(members(U)) == field.q**2 and members(U & V) == members(U) & members(V)
    assert members(U + V) == {u + v for u in members(U) for v in members(V)}
    assert members(c * U) == members(U * c) == {c * u for u in members(U)}
    assert Subspace(field, {u * v for u in members(U) for v in members(U)}) == U * U
    assert U & V <= U <= U + V and Subspace(field, []) < U and not U < U and not V + c * V <= V
    assert {c for c in map(field, range(field.order)) if not U.polynomial().operator_eval(c)} == members(U)
    assert len({U, Subspace(field, U.basis[::-1]), pickle.loads(pickle.dumps(U))}) == 1


def test_orders_and_the_subfield():
    field = Field(2**5, 20)
    assert field.subfield == Field(32) and field.subfield.subfield is field.subfield
    a, b = field.subfield(7), field.subfield(19)
    assert field.embed(a * b + a) == field.embed(a) * field.embed(b) + field.embed(a)
    assert field.restrict(field.embed(b)) == b and field.embed(a).multiplicative_order() == 31
    assert Field(2, 127).generator.multiplicative_order() == 2**127 - 1


def test_fields_made_by_over(sage):
    K, k = sage.GF(2**12, "z"), sage.GF(16, "b", modulus=[1, 0, 0, 1, 1])
    for root, _ in k.modulus().change_ring(K).roots():
        L = K.over(k.hom([root]))
        for field in (Field.from_foreign(L), pickle.loads(pickle.dumps(Field.from_foreign(L)))):
            assert (field.q, field.m) == (16, 3) and field.embed(k.gen()) == field(root) == field(L(k.gen()))
    field, c = Field.from_foreign(L), L(K.gen() ** 77)
    assert field(c).to_sage() == c and field(c).to_sage().parent() is L
    assert field.restrict(field(c).norm()).to_sage() == c.norm()
    assert Matrix.from_foreign(sage.matrix(L, [[c, c**2]])).to_sage() == sage.matrix(L, [[c, c**2]])
    assert SkewRing.from_sage(L["x", L.frobenius_endomorphism(8)]).field.twist == 2
    code, message = Code("gabidulin", field=L, n=3, k=1), sage.vector(L, [c])
    assert code.field.q == 16 and code.decode(code.channel(errors=1).transmit(code.encode(message))).message == message
    tower = sage.GF(2**12).over(sage.GF(16).over(sage.GF(4)))
    assert Field.from_foreign(tower).q == 16 and Field.from_foreign(K.over()).q == 2


def test_native_elements_keep_their_rules():
    field, prime = Field(5, 3), Field(5)
    a = field.generator
    assert a + 4 == a - 1 == -1 + a and 1 - a == -(a - 1) and 2 / a == a**-1 * 2 and prime(3) * 7 == 1 == prime(2) * -2
    assert prime(2) * a == a + a == a * prime(2) and (prime(2) - a).field == field and prime(1) + 5**40 == 1
    assert a ** (124 * 10**30 + 1) == a == a ** -(124 * 10**30 - 1) and a.sigma(10**30) == a.sigma(power=1)
    assert Element(field, 5) == a == 5 and hash(a) == hash(5) and a != prime(0) and a != "a" and a + True == a + 1
    assert (a * Field(125)(5)).field == field and a * SkewRing(field).x == SkewRing(field)([0, a])


def test_exceptions_name_the_cause():
    field = Field(4, 2)
    for kind, cause, call in [
        (ValueError, "different fields", lambda: Subspace(field, [1]) & Subspace(Field(2, 4), [1])),
        (ValueError, "dimension 3 is impossible", lambda: Subspace.random(field, 3)),
        (ValueError, "cannot be used", lambda: Subspace(field, [Field(8)(2)])),
        (ValueError, "cannot be used", lambda: field.embed(field.generator)),
        (ValueError, "not an element of the subfield", lambda: field.restrict(field.generator)),
        (ValueError, "zero has no", field(0).multiplicative_order),
        (ValueError, "ambiguous", lambda: field(1) - 2**70),
        (ZeroDivisionError, "zero", lambda: field(0) ** -1),
        (TypeError, "unsupported", lambda: field(1) * 1.5),
        (TypeError, "integer", lambda: field(1) ** 1.5),
    ]:
        with pytest.raises(kind, match=cause):
            call()
