import pickle

import galois
import numpy as np
import pytest
from skewkit import Code, Field, Matrix, Problem, SingularMatrix, SkewRing, Subspace, Word

FIELDS = [Field(2), Field(256), Field(4, 3, twist=2), Field(2, 127), Field(3, 30), Field(2**100, 3), Field(13)]


@pytest.mark.parametrize("field", FIELDS, ids=repr)
def test_arithmetic_follows_the_entries(field):
    A, B = (Matrix.random(field, 3, 4, seed=seed) for seed in (1, 2))
    c = field(field.order - 1)
    entries = [(i, j) for i in range(3) for j in range(4)]
    assert all((A + B)[i, j] == A[i, j] + B[i, j] and (A - B)[i, j] == A[i, j] - B[i, j] for i, j in entries)
    assert all((c * A)[i, j] == c * A[i, j] and A.sigma(-1)[i, j] == A[i, j].sigma(-1) for i, j in entries)
    assert (A @ B.T)[2, 1] == sum(a * b for a, b in zip(A[2], B[1])) == (A @ B[1])[2] == (A[2] @ B.T)[1]
    assert A * c / c == A == -(A * -1) and A * B.T == A @ B.T and not A - A
    assert A.moore(2) == A.stack(A.sigma()) and A.T.stack(B.T) == A.augment(B).T


@pytest.mark.parametrize("field", FIELDS, ids=repr)
def test_elimination(field):
    S, A = Matrix.random(field, 5, 5, rank=5, seed=1), Matrix.random(field, 5, 7, rank=3, seed=2)
    assert S @ S.inverse() == S**0 == Matrix.identity(field, 5) == S**-2 @ S @ S
    assert S.determinant() * S.inverse().determinant() == 1 and A[:, :5].determinant() == 0
    assert (S @ A).echelon_form() == A.echelon_form() == A.row_space().stack(Matrix.zero(field, 2, 7))
    assert A.echelon_form()[:3, A.pivots()] == Matrix.identity(field, A.rank())
    right, left = A.right_kernel(), A.left_kernel()
    assert (right.shape, left.shape) == ((4, 7), (2, 5)) and not A @ right.T and not left @ A
    assert right.echelon_form() == right and S.right_kernel().shape == (0, 5)
    assert A @ A.solve(A[:, 2:]) == A[:, 2:] and A.solve_left(S @ A) @ A == S @ A and A.solve(S) is None
    assert S @ S.solve(A.T[0]) == A.T[0] == S.solve_left(A.T[0]) @ S
    assert S[:3].row_space_intersection(S[2:]) == S[2:3].row_space() and S[:3].row_space_sum(S[2:]) == S**0


def test_slices():
    rows = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
    M, array = Matrix(Field(11), rows), np.array(rows)
    for index in [np.s_[1:], np.s_[::-1, :2], np.s_[[2, 0]], np.s_[:, [1, 1]], np.s_[3:, :], np.s_[:, 0:0]]:
        assert M[index].shape == array[index].shape and M[index].tolist() == array[index].tolist()
    assert M[-1, np.int64(0)] == 7 and M[1] == [4, 5, 6] and M[1, :].tolist() == [[4, 5, 6]] and list(M) == rows
    assert M[:, 1].shape == (3, 1) and Matrix(M.field, [1, 2]).shape == (1, 2)


@pytest.mark.parametrize("field", [Field(2), Field(2, 70)], ids=repr)
def test_large_matrices_of_bits(field, sage):
    S = Matrix.random(field, 80, 80, rank=80, entries=field.subfield, seed=1)
    A = Matrix.random(field, 80, 130, rank=60, entries=field.subfield, seed=2)
    s, a = (matrix.restrict().to_sage() for matrix in (S, A))
    pairs = [(S.inverse(), ~s), (S @ A + A, s * a + a), (A.echelon_form(), a.rref()), (A[3:, ::2].T, a[3:, ::2].T)]
    assert all(ours == Matrix(field, theirs) for ours, theirs in pairs) and A.rank() == 60 and A[7] == A.tolist()[7]
    assert len({A, Matrix(field, map(iter, A)), S @ S.solve(A)}) == 1 and "80 × 130" in repr(A)


def test_expansion_and_the_subfield():
    field = Field(4, 5)
    word, basis = Matrix(field, field.random_of_rank_weight((2, 6), 3, seed=1)), field.normal_basis()
    assert word.rank_weight() == word.expand().rank() == word.expand(basis).restrict().rank() == 3
    assert word.expand().contract() == word == word.expand(basis).restrict().embed(field).contract(basis)
    assert word.expand().T[0][:5] == word[0, 0].coordinates()
    small = Matrix.random(field.subfield, 3, 3, seed=1)
    assert (small @ small).embed(field) == small.embed(field) ** 2
    assert field.restrict(small.embed(field).determinant()) == small.determinant()
    bits = Matrix(Field(2), [[1, 1], [0, 1]])
    assert word[:, :2] @ bits == word[:, :2] @ Matrix(field, bits) and (field.generator * bits).field == field


def test_random_kinds():
    field = Field(3, 6)
    plane = Subspace.random(field, 2, seed=1)
    assert Matrix.random(field, 3, 3, seed=5) == Matrix.random(field, 3, 3, seed=5) != Matrix.random(field, 3, 3)
    for seed in range(10):
        scrambler = Matrix.random(field, 4, 6, rank=2, entries=field.subfield, seed=seed)
        assert scrambler.restrict().rank() == 2
        small = Matrix.random(field, 4, 4, rank=4, entries=plane, seed=seed)
        assert small.determinant() and Subspace(field, small) == plane


@pytest.mark.parametrize("field", [Field(2), Field(2, 8), Field(2, 64), Field(3, 40), Field(2, 127)], ids=repr)
def test_conversions(field, sage):
    M = Matrix.random(field, 2, 3, seed=1).stack(Matrix(field, [field.order - 1] * 3))
    for matrix in (M, M[:0]):
        assert Matrix(field, matrix.to_numpy()) == matrix == Matrix(field, np.asarray(matrix))
        assert Matrix.from_foreign(matrix.to_sage()) == matrix == pickle.loads(pickle.dumps(matrix))
    assert Matrix(field, sage.matrix(sage.ZZ, M.tolist())) == M
    with pytest.raises(ValueError, match="cannot be used"):
        Matrix(Field(7), M.to_sage())
    assert M.to_sage().determinant() == M.determinant().to_sage() and M.to_numpy().tolist() == M.tolist()
    assert len({M, M.T.T, M.T}) == 2 and M._repr_latex_().startswith("$")


def test_galois_arrays():
    aes = galois.GF(2**8, irreducible_poly=0x11B)
    theirs = aes([[1, 2], [3, 0x53]])
    ours = Matrix.from_foreign(theirs)
    assert type(ours.to_galois()) is aes and (ours.inverse().to_galois() == np.linalg.inv(theirs)).all()
    with pytest.raises(ValueError, match="cannot be used"):
        Matrix(Field(2, 8), theirs)


def test_codes_take_matrices_as_words():
    field = Field(2, 12)
    code = Code("gabidulin", field=field, n=10, k=4, interleaving=2)
    message = Matrix.random(field, 2, 4, seed=1)
    codeword = code.encode(message)
    assert codeword == message @ Matrix(field, code.points).moore(4)
    received = code.channel(errors=3, seed=1).transmit(codeword)
    assert (received - codeword).rank_weight() == 3 and code.decode_error(received) == received - codeword
    assert code.decode(Word(received, erased=[0])).message == message
    assert code.decode_batch([received, codeword]).messages == [message, message]
    assert Problem(SkewRing(field), weights=[0, 3, 3], points=Matrix(field, code.points).stack(received).T).solve()
    with pytest.raises(ValueError, match="cannot be used"):
        code.decode(Matrix.zero(Field(2, 12, modulus="x^12 + x^3 + 1"), 2, 10))


def test_exceptions_name_the_cause():
    field = Field(4, 2)
    wide, line = Matrix(field, [[1, 2, 3], [2, 4, 6]]), Subspace(field, [1])
    for kind, cause, call in [
        (SingularMatrix, "singular: its rank is 1", lambda: wide[:, :2].inverse()),
        (ValueError, "singular", lambda: wide[:, :2] ** -1),
        (ValueError, "not square", wide.determinant),
        (ValueError, "expected 3 rows in the right factor, found 2", lambda: wide @ wide),
        (ValueError, "expected 3 columns", lambda: wide.stack(wide.T)),
        (ValueError, "expected 3 columns", lambda: wide.solve_left(wide.T)),
        (ValueError, "entries in every row", lambda: Matrix(field, [[1], [1, 2]])),
        (ValueError, "different fields", lambda: wide + Matrix(Field(2, 4), wide)),
        (ValueError, "different fields", lambda: wide @ Matrix.identity(Field(3), 3)),
        (ValueError, "16 is not", lambda: Matrix(field, np.array([[16]]))),
        (ValueError, "-1 is not", lambda: Matrix(Field(2, 64), np.array([[-1]]))),
        (ValueError, "ambiguous", lambda: wide * 2),
        (ValueError, "subfield", wide.restrict),
        (ValueError, "subfield", wide.contract),
        (ValueError, "dependent", lambda: wide.expand([1, 1])),
        (ValueError, "rank 3 is impossible", lambda: Matrix.random(field, 2, 5, rank=3)),
        (ValueError, "full one", lambda: Matrix.random(field, 2, 5, rank=1, entries=line)),
        (ValueError, "entries must be", lambda: Matrix.random(field, 2, 5, entries=Field(2))),
        (ValueError, "limit", lambda: Matrix.zero(field, 10**9, 10**9)),
        (ValueError, "limit", lambda: Matrix.zero(field, 1, 10**5).right_kernel()),
        (ValueError, "limit", lambda: Matrix.zero(field, 10**5, 0) @ Matrix.zero(field, 0, 10**5)),
        (ZeroDivisionError, "zero", lambda: wide / 0),
        (IndexError, "no column 3", lambda: wide[0, 3]),
        (TypeError, "integer", lambda: wide[[True, False]]),
        (TypeError, "integers", lambda: Matrix(field, np.eye(2))),
        (TypeError, "rows", lambda: Matrix(field, 3)),
        (TypeError, "unsupported|ufunc", lambda: np.eye(2, dtype=int) @ wide),
    ]:
        with pytest.raises(kind, match=cause):
            call()
