import math
import pickle

import numpy as np
import pytest
from skewkit import Code, Field, Matrix, PolyMatrix, Problem, SkewRing, Subspace

FIELDS = [Field(2, 7), Field(4, 3, twist=2), Field(2, 127), Field(2, 181), Field(3, 50), Field(2**100, 3), Field(13)]


@pytest.mark.parametrize("field", FIELDS, ids=repr)
def test_elements_of_every_width(field):
    a, b = field.random(seed=1), field(field.order - 1)
    assert int(b) == field.order - 1 and field(repr(a)) == a
    assert (a + b) * (a - b) == a**2 - b**2 and a / b * b == a and b ** (field.order - 1) == 1 == b * b**-1
    assert a.sigma() == a ** (field.q**field.twist) and a.sigma(-1).sigma() == a
    assert field.from_coordinates(a.coordinates()) == a and a.norm().sigma() == a.norm()
    ring = SkewRing(field, derivation=b)
    assert ring.x * a == a.sigma() * ring.x + b * (a.sigma() - a)


def test_both_sides_of_euclid():
    ring = SkewRing(Field(5, 3), derivation=7)
    f, g, h = (ring.random(length, seed=length) for length in (6, 4, 3))
    assert ring.x * ring.field.generator != ring.field.generator * ring.x
    d, u, v = (f * h).right_xgcd(g * h)
    assert d == u * f * h + v * g * h == h.left_monic() == (f * h).right_gcd(g * h)
    d, u, v = (h * f).left_xgcd(h * g)
    assert d == h * f * u + h * g * v == h.right_monic() == (h * f).left_gcd(h * g)
    assert f.left_lcm(g) % g == 0 and not f.right_lcm(g).left_divrem(g)[1]
    assert pow(f, 9, g) == f**9 % g and f.left_pow_mod(9, g) == (f**9).left_divrem(g)[1]
    assert f.remainder_eval(11) == f % (ring.x - ring.field(11))


def test_points_roots_and_closures():
    ring = SkewRing(Field(2, 8))
    minimal = ring.operator_minimal_polynomial([3, 5, 6])
    assert minimal.degree == len(minimal.root_space()) == 2 and minimal.operator_eval(6) == 0
    assert ring.operator_interpolate([1, 2], [7, 9]).operator_eval_many([1, 2, 3]) == [7, 9, 14]
    closure = ring.p_closure([1, 2])
    assert len(closure) == 3 and not ring.are_p_independent(closure)


def test_matrices_and_problems():
    ring = SkewRing(Field(3, 2))
    matrix = PolyMatrix(ring, [[ring.random(4, seed=3 * i + j) for j in range(2)] for i in range(3)])
    form, transformation = matrix.popov_form([0, 2], transformation=True)
    assert transformation @ matrix == form and form.is_popov([0, 2]) and form.pivots([0, 2]) == [0, 1, None]
    assert PolyMatrix(ring, [matrix.solve_left(form.rows[0])]) @ matrix == PolyMatrix(ring, form.rows[:1])
    assert all(f % ring.x**3 == 0 for row in (matrix.left_approximant_basis(3) @ matrix).rows for f in row)
    problem = Problem(ring, weights=[0, 1], points=[[1, 2], [3, 4], [5, 0]], evaluation="remainder")
    bases = {problem.solve(name).reduced_basis([0, 1]) for name in ("naive", "dc", "dc-minpoly", "approximant")}
    assert len(bases) == 1 and problem.is_minimal_basis(bases.pop())


@pytest.mark.parametrize("derivation", [0, 9])
def test_factoring(derivation):
    ring = SkewRing(Field(2, 7, twist=3), derivation=derivation)
    y, c = ring.x + ring.derivation, ring.field(77)
    irreducible = ring.random_irreducible(3, seed=1)
    f = c * (y**14 + 1) * irreducible**2 * y
    leading, factors = f.factor()
    assert leading == c and math.prod(factors, start=ring(c)) == f and not f.is_irreducible()
    assert [factor.degree for factor in factors] == [1] * 15 + [3, 3] and irreducible.is_irreducible()
    assert f % f.right_irreducible_divisor() == 0 == f.left_divrem(f.left_irreducible_divisor())[1]
    assert f.bound() % f == 0 and f.bound() * c * ring.x == c * ring.x * f.bound()
    assert (y**7 + 1).count_factorizations() == 3 * 7 * 15 * 31 * 63 * 127
    square = (y + 1) * (y + c)
    assert len(square.right_divisors()) == len(square.left_divisors()) == square.count_factorizations() + 2
    for call in (ring(0).factor, ring(0).bound, ring(0).right_divisors):
        with pytest.raises(ValueError, match="zero polynomial"):
            call()


def test_kernels_hermite_forms_and_columns():
    ring = SkewRing(Field(3, 3), derivation=5)
    tall = PolyMatrix(ring, [[ring.random(3, seed=3 * i + j) for j in range(2)] for i in range(4)])
    kernel = tall.left_kernel_basis([0, 3, 0, -1])
    assert kernel.is_popov([0, 3, 0, -1]) and kernel @ tall == PolyMatrix(ring, [[0, 0]] * 2)
    columns = kernel.right_kernel_basis()
    assert columns.is_popov(column_wise=True) and columns == tall.reduced_basis(column_wise=True)
    nothing = pickle.loads(pickle.dumps(columns.left_kernel_basis().left_kernel_basis()))
    assert nothing.shape == (0, 2) and (nothing @ kernel).shape == (0, 4) and tall.right_kernel_basis().shape == (2, 0)

    form, transformation = tall.hermite_form(transformation=True)
    assert transformation @ tall == form and form.rows[:2] == ((1, 0), (0, 1))
    form, transformation = tall.popov_form([1, 0, 0, 0], transformation=True, column_wise=True)
    assert tall @ transformation == form and form.pivots([1, 0, 0, 0], column_wise=True) == [0, 3]
    assert tall.hermite_form(column_wise=True).rows[0] == (1, 0)

    basis = tall.left_approximant_basis([1, 4])
    assert all(f % ring.x == 0 == g % ring.x**4 for f, g in (basis @ tall).rows) and sum(basis.weighted_degrees()) < 9
    assert tall.right_approximant_basis([2] * 4) == tall.right_approximant_basis(2)
    with pytest.raises(ValueError, match="expected 2 orders"):
        tall.left_approximant_basis([1, 2, 3])


def test_fields_never_mix_silently():
    ours, aes = Field(2, 8), Field(2, 8, modulus=0x11B)
    for mix in (
        lambda: ours(3) + aes(3),
        lambda: SkewRing(ours).x * aes(3),
        lambda: SkewRing(ours).x * SkewRing(aes).x,
        lambda: SkewRing(ours).x + SkewRing(Field(2, 127)).x,
        lambda: Code("gabidulin", field=ours, n=2, k=1).decode([aes(1), aes(2)]),
        lambda: ours(3) + 2,
    ):
        with pytest.raises(ValueError, match=r"cannot be used|different rings|ambiguous"):
            mix()
    assert ours(3) != aes(3) and Field(2)(1) + ours(2) == ours(3)


def test_exceptions_name_the_cause():
    field = Field(2, 4)
    for kind, cause, call in [
        (ZeroDivisionError, "zero", lambda: field(1) / 0),
        (ZeroDivisionError, "zero", lambda: SkewRing(field).x % 0),
        (ValueError, "^q = 6 is not a prime power", lambda: Field(6)),
        (ValueError, "reducible", lambda: Field(2, 2, modulus=[1, 0, 1])),
        (ValueError, "limit", lambda: Field(2, 10**30)),
        (ValueError, "16 is not", lambda: field(16)),
        (TypeError, "1.5", lambda: field(1.5)),
        (ValueError, "dependent", lambda: SkewRing(field).operator_interpolate([1, 1], [0, 0])),
    ]:
        with pytest.raises(kind, match=cause):
            call()


def test_everything_pickles_and_shows_itself():
    ring = SkewRing(Field(4, 3, twist=2), derivation=5)
    f = ring([1, 2, 33])
    code = Code("linearized-rs", field=ring.field, derivation=5, blocks=[2, 3], k=[1, 2], points=[3, 4, 1, 2, 4])
    for value in (Field(7), ring.field, ring.field(33), ring, f, PolyMatrix(ring, [[f, 1]]), code):
        assert pickle.loads(pickle.dumps(value)) == value and value._repr_latex_().startswith("$")
    assert f._repr_latex_() == "$(a^{5} + 1) x^{2} + a x + 1$"
    problem = Problem(ring, weights=[0, 1], points=[[1, 2]], parameters=[9])
    assert pickle.loads(pickle.dumps(problem)).solve() == problem.solve()


@pytest.mark.parametrize("derivation", [0, 5])
@pytest.mark.parametrize("field", FIELDS, ids=repr)
def test_coefficients_by_index(field, derivation):
    ring = SkewRing(field, derivation=derivation)
    given = [field.random(seed=i) for i in range(5)] + [field(3)]
    f = ring(given)
    assert [f[i] for i in range(8)] == [*given, 0, 0] and f[10**30] == 0 and f[np.int64(2)] == given[2]
    assert f.leading_coefficient == given[-1] and ring(0).leading_coefficient == 0 == ring(0)[0]
    with pytest.raises(IndexError, match="no coefficient -1"):
        f[-1]
    with pytest.raises(TypeError, match="must be an integer"):
        f[1:]


def test_a_polynomial_is_no_sequence():
    ring = SkewRing(Field(2, 8))
    f, field = ring([1, 2, 3]), ring.field
    uses = [list, reversed, bytes, lambda f: 9 in f, lambda f: Matrix(field, f), lambda f: Matrix(field, [f])]
    uses += [lambda f: PolyMatrix(ring, [f]), lambda f: Subspace(field, f), f.operator_eval_many]
    uses += [lambda f: Field(2, 2, modulus=f), lambda f: Code("gabidulin", field=field, n=4, k=f)]
    for use in uses:
        with pytest.raises(TypeError):
            use(f)
    assert np.array([f, f]).shape == (2,) and np.array(f).shape == ()


def test_rows_and_transpose_of_a_polynomial_matrix():
    ring = SkewRing(Field(4, 3), derivation=5)
    rows = [[ring.random(3, seed=3 * i + j) for j in range(3)] for i in range(2)]
    matrix = PolyMatrix(ring, rows)
    assert matrix[1] == rows[1] == matrix[-1] and [list(column) for column in zip(*rows)] == matrix.T
    assert matrix[:0].T.shape == (3, 0) and matrix[:0].T.T.shape == (0, 3)
