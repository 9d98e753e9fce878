"""Matrices over a field."""

from __future__ import annotations

import importlib
import operator
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from skewkit import _entries, _foreign, _native
from skewkit._arguments import latex_matrix, natural, optional, seed_or_fresh
from skewkit._containers import OwnMatrix, in_order
from skewkit._field import Element, Field, as_field
from skewkit._in_place import is_adding_in_place
from skewkit._indices import Block, Entry, selection
from skewkit._quoting import quote
from skewkit._scalars import embeds, scalar_of
from skewkit._subspace import Subspace

_MOST_SHOWN = 2500


class SingularMatrix(ValueError, ZeroDivisionError):  # noqa: N818
    """A square matrix has no inverse."""


class Matrix(OwnMatrix):
    """An immutable matrix over a `Field`, from rows of anything that the field takes, or from one such row.

    The rows may also be an array of NumPy or galois, a matrix of SageMath, or a `Matrix` with the same modulus. `@` and
    `*` multiply matrices, and `*` also by an element. The other matrix in a sum, product or comparison may be a list
    of rows; a flat list is a vector, and a product with it is a list. `M[i, j]` is an element, `M[i]` a row as a list,
    and slices or lists of indices give a matrix.

    >>> M = Matrix(Field(7), [[1, 2, 3], [4, 5, 6]])
    >>> M.echelon_form()
    [1 0 6]
    [0 1 2]
    >>> M @ M.right_kernel()[0], M[:, :2].determinant()
    ([0, 0], 4)
    """

    __slots__ = ("_native", "field")
    # Otherwise NumPy would take the entries for integers, and compute with those.
    __array_ufunc__ = None

    def __init__(self, field: Any, rows: Any) -> None:
        self.field: Field = as_field(field)
        native = rows._over(self.field) if isinstance(rows, Matrix) else _entries.read(self.field, rows)
        self._native: _native.Matrix = native

    @classmethod
    def zero(cls, field: Any, rows: int, columns: int) -> Matrix:
        """The zero matrix."""
        ours = as_field(field)
        return _wrap(ours, _native.Matrix.zero(ours._native, _shape(rows, columns)))

    @classmethod
    def identity(cls, field: Any, size: int) -> Matrix:
        """The identity matrix."""
        ours = as_field(field)
        return _wrap(ours, _native.Matrix.identity(ours._native, natural("size", size)))

    @classmethod
    def random(
        cls,
        field: Any,
        rows: int,
        columns: int,
        *,
        rank: int | None = None,
        entries: Field | Subspace | None = None,
        seed: int | None = None,
    ) -> Matrix:
        """A matrix that is uniform among all, or among those of this rank. A square one of full rank is invertible.

        `entries` is `field.subfield` for a matrix over GF(q), or a `Subspace`, which takes no rank but the full one.

        >>> F = Field(2, 8)
        >>> P = Matrix.random(F, 4, 4, rank=4, entries=F.subfield)
        >>> P.sigma() == P, P.determinant()
        (True, 1)
        """
        ours, shape, rank, seed = as_field(field), _shape(rows, columns), optional("rank", rank), seed_or_fresh(seed)
        if isinstance(entries, Subspace) and entries.field == ours:
            if rank not in (None, min(shape)):
                raise ValueError(f"with entries in a subspace, the rank can only be the full one, {min(shape)}")
            return _wrap(ours, _native.Matrix.random_in(entries._native, shape, rank is not None, seed))
        in_subfield = entries not in (None, ours)
        if in_subfield and not (isinstance(entries, Field) and entries.order == ours.q):
            raise ValueError(f"entries must be the subfield or a subspace of {quote(ours)}, and is {quote(entries)}")
        return _wrap(ours, _native.Matrix.random(ours._native, shape, rank, in_subfield, seed))

    @classmethod
    def from_foreign(cls, matrix: Any, *, q: int | None = None, twist: int = 1) -> Matrix:
        """A matrix of SageMath or galois, over its own field as `Field.from_foreign` reads that."""
        field = matrix.base_ring() if _foreign.is_sage(matrix, "Matrix", "Vector") else _foreign.parent_field(matrix)
        if field is None:
            raise TypeError(f"expected a matrix of SageMath or galois, found {type(matrix).__name__}")
        return cls(Field.from_foreign(field, q=q, twist=twist), matrix)

    def tolist(self) -> list[list[int]]:
        """The rows, as the integers of their entries."""
        return self._native.rows()

    def to_numpy(self) -> Any:
        """The same as an array of `uint64`, or of Python's integers if the field has more than 2^64 elements."""
        numpy = importlib.import_module("numpy")
        if self.field.order > 2**64:
            return numpy.array(self.tolist(), dtype=object).reshape(self.shape)
        return numpy.frombuffer(self._native.words(), dtype="<u8").reshape(self.shape)

    def to_galois(self) -> Any:
        """The same matrix over `field.to_galois()`."""
        kind = self.field.to_galois()
        return kind(self.to_numpy().astype(kind.dtypes[0]))

    def to_sage(self) -> Any:
        """The same matrix over `field.to_sage()`."""
        field = self.field.to_sage()
        integers = [c for row in self.tolist() for c in row]
        elements = {c: _foreign.from_integer(c, field) for c in set(integers)}
        entries = [elements[c] for c in integers]
        return _foreign.sage("matrix.constructor").matrix(field, *self.shape, entries)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._native.shape()

    @property
    def T(self) -> Matrix:  # noqa: N802
        """The transpose."""
        return self._new(self._native.transpose())

    def stack(self, other: Any) -> Matrix:
        """These rows, then the other's."""
        return self._combine(_native.Matrix.stack, self._operand(other))

    def augment(self, other: Any) -> Matrix:
        """These columns, then the other's."""
        return self._combine(_native.Matrix.augment, self._operand(other, as_column=self.shape[0] != 1))

    def entrywise_product(self, other: Any) -> Matrix:
        """The product of the entries in each place, for a matrix of the same shape.

        >>> Matrix(Field(7), [[1, 2], [3, 4]]).entrywise_product([[2, 2], [0, 4]]).tolist()
        [[2, 4], [0, 2]]
        """
        return self._combine(_native.Matrix.entrywise_product, self._operand(other, as_column=self.shape[1] == 1))

    def sigma(self, power: int = 1) -> Matrix:
        """σ^power of each entry."""
        return self._new(self._native.sigma(operator.index(power) % self.field.m))

    def moore(self, count: int) -> Matrix:
        """The rows of M, σ(M), …, σ^(count − 1)(M). For one row, this is its Moore matrix.

        >>> Matrix(Field(2, 4), [1, 2]).moore(3).tolist()
        [[1, 2], [1, 4], [1, 3]]
        """
        return self._new(self._native.moore(natural("count", count)))

    def inverse(self) -> Matrix:
        """The inverse. Raises `SingularMatrix` if there is none."""
        try:
            return self._new(self._native.inverse())
        except ZeroDivisionError as cause:
            raise SingularMatrix(*cause.args) from None

    def determinant(self) -> Element:
        """The determinant."""
        return self.field(self._native.determinant())

    def rank(self) -> int:
        """The rank over the field."""
        return self._native.rank()

    def rank_weight(self) -> int:
        """The rank over GF(q): the dimension of the span of the columns, which is the rank of `expand()`."""
        return self._native.rank_weight()

    def echelon_form(self) -> Matrix:
        """The reduced row echelon form, with its zero rows."""
        return self._new(self._native.echelon_form()[0])

    def pivots(self) -> list[int]:
        """The columns in which the rows of the echelon form start."""
        return self._native.echelon_form()[1]

    def right_kernel(self) -> Matrix:
        """A basis of the vectors v with M @ v = 0, as rows in reduced echelon form."""
        return self._new(self._native.right_kernel())

    def left_kernel(self) -> Matrix:
        """A basis of the vectors v with v @ M = 0, as rows in reduced echelon form."""
        return self.T.right_kernel()

    def solve(self, right_side: Any) -> Any:
        """An X with M @ X = right_side, or None if there is none. A flat list gives a list."""
        right_side = _listed(right_side)
        field, system, wanted = self._in_one_field(self._operand(right_side, as_column=True))
        solution = system.solve(wanted)
        if solution is None:
            return None
        return _wrap(field, solution).T[0] if _entries.is_vector(right_side) else _wrap(field, solution)

    def solve_left(self, right_side: Any) -> Any:
        """An X with X @ M = right_side, or None if there is none. A flat list gives a list."""
        right_side = _listed(right_side)
        if _entries.is_vector(right_side):
            return self.T.solve(right_side)
        wanted = self._operand(right_side)
        if wanted.shape[1] != self.shape[1]:
            raise ValueError(f"expected {self.shape[1]} columns in the right side, found {wanted.shape[1]}")
        solution = self.T.solve(wanted.T)
        return None if solution is None else solution.T

    def row_space(self) -> Matrix:
        """The basis of the rows' span that is in reduced echelon form. Equal spaces give equal matrices."""
        return self._new(self._native.row_space())

    def row_space_sum(self, other: Any) -> Matrix:
        """That basis for the sum of the two row spaces."""
        return self.stack(other).row_space()

    def row_space_intersection(self, other: Any) -> Matrix:
        """That basis for the intersection of the two row spaces."""
        return self._combine(_native.Matrix.row_space_intersection, self._operand(other))

    def expand(self, basis: Iterable[Any] | None = None) -> Matrix:
        """m rows of coordinates over GF(q) in place of each row. The default basis is 1, a, a², …

        The result is still over this field, and `restrict` takes it to GF(q) as a field of its own.

        >>> Matrix(Field(2, 3), [6, 3]).expand().tolist()
        [[0, 1], [1, 1], [1, 0]]
        """
        return self._new(self._native.expand(None if basis is None else self.field._integers(basis)))

    def contract(self, basis: Iterable[Any] | None = None) -> Matrix:
        """The inverse of `expand`."""
        return self._new(self._native.contract(None if basis is None else self.field._integers(basis)))

    def restrict(self) -> Matrix:
        """The same matrix over `field.subfield`. Raises `ValueError` if an entry is outside GF(q)."""
        return self._mapped(self.field.subfield, self.field._embedding.restrict)

    def embed(self, field: Field) -> Matrix:
        """The same matrix over a field whose `subfield` is this one's."""
        field = as_field(field)
        field.subfield._check(self.field._identity)
        return self._mapped(field, field._embedding.embed)

    def _new(self, native: _native.Matrix) -> Matrix:
        return _wrap(self.field, native)

    def _over(self, field: Field) -> _native.Matrix:
        """The same entries in a field that has this one's modulus, or has this one as its prime field."""
        field._check(self.field._identity)
        return self._native if field == self.field else _entries.from_rows(field, self.tolist(), self.shape[1])

    def _mapped(self, field: Field, images: Callable[[list[int]], list[int]]) -> Matrix:
        return _wrap(field, _entries.from_rows(field, [images(row) for row in self.tolist()], self.shape[1]))

    def _operand(self, value: Any, *, as_column: bool = False) -> Matrix:
        """The matrix that a value stands for beside this one. A vector is one row, or one column."""
        if isinstance(value, Matrix):
            return value
        field = _entries.field_for(value, self.field)
        if not _entries.is_vector(value):
            return Matrix(field, value)
        row = Matrix(field, [value])
        return row.T if as_column else row

    def _term(self, value: Any) -> Matrix | None:
        """The same in a sum, where 0 is the zero matrix. None for a value that cannot be added."""
        if isinstance(value, Matrix):
            return value
        if not _entries.is_operand(value):
            is_zero = scalar_of(value) is not None and self.field(0) == value
            return Matrix.zero(self.field, *self.shape) if is_zero else None
        if isinstance(value, list | tuple) and not value and not len(self):
            return self
        return self._operand(value, as_column=self.shape[1] == 1)

    def _in_one_field(self, other: Matrix) -> tuple[Field, _native.Matrix, _native.Matrix]:
        """A matrix over the prime field is taken into the other's field."""
        if other.field is self.field or other.field == self.field:
            return self.field, self._native, other._native
        small, large = sorted((self.field, other.field), key=lambda field: field.degree)
        if small.degree > 1 or small.characteristic != large.characteristic:
            raise ValueError(f"the matrices are over different fields: {quote(self.field)} and {quote(other.field)}")
        return large, self._over(large), other._over(large)

    def _combine(self, method: Callable[[_native.Matrix, _native.Matrix], _native.Matrix], other: Matrix) -> Matrix:
        field, first, second = self._in_one_field(other)
        return _wrap(field, method(first, second))

    def _equals_scalar(self, value: Any) -> bool:
        """As in SageMath, a scalar stands for its multiple of the identity."""
        rows, columns = self.shape
        if self.field(0) == value:
            return not self
        if rows != columns or not rows:
            return rows == columns
        corner: Element = self[0, 0]
        return corner == value and self._equals(Matrix.identity(self.field, rows) * corner)

    def _equals(self, other: Matrix) -> bool:
        own, theirs = self.field._identity, other.field._identity
        if own == theirs:
            return self._native.equals(other._native)
        if self.shape != other.shape or not (embeds(own, theirs) or embeds(theirs, own)):
            return False
        _, first, second = self._in_one_field(other)
        return first.equals(second)

    def __add__(self, other: Any) -> Matrix:
        term = self._term(other)
        return NotImplemented if term is None else self._combine(_native.Matrix.add, term)

    def __radd__(self, other: Any) -> Matrix:
        extends_a_list = isinstance(other, list) and is_adding_in_place(sys._getframe(1))
        return NotImplemented if extends_a_list else self.__add__(other)

    def __sub__(self, other: Any) -> Matrix:
        term = self._term(other)
        return NotImplemented if term is None else self._combine(_native.Matrix.sub, term)

    def __rsub__(self, other: Any) -> Matrix:
        term = self._term(other)
        return NotImplemented if term is None else term - self

    def __neg__(self) -> Matrix:
        return self if self.field.characteristic == 2 else self._new(self._native.scaled(self.field.characteristic - 1))

    def __matmul__(self, other: Any) -> Any:
        if isinstance(other, Matrix):
            return self._combine(_native.Matrix.mul, other)
        if not _entries.is_operand(other):
            return NotImplemented
        product = self @ self._operand(other, as_column=True)
        return product.T[0] if _entries.is_vector(other) else product

    def __rmatmul__(self, other: Any) -> Any:
        if not _entries.is_operand(other):
            return NotImplemented
        product = self._operand(other) @ self
        return product[0] if _entries.is_vector(other) else product

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Element):
            if self.field.degree == 1 < other.field.degree:
                return Matrix(other.field, self) * other
        elif isinstance(other, Matrix) or _entries.is_operand(other):
            return self @ other
        scalar = self.field._operand(other)
        return NotImplemented if scalar is None else self._new(self._native.scaled(scalar))

    def __rmul__(self, other: Any) -> Any:
        return self.__rmatmul__(other) if _entries.is_operand(other) else self.__mul__(other)

    def __truediv__(self, other: Any) -> Matrix:
        return NotImplemented if isinstance(other, Matrix) else self * (self.field(1) / other)

    def __pow__(self, exponent: int) -> Matrix:
        exponent = operator.index(exponent)
        base = self if exponent >= 0 else self.inverse()
        return self._new(base._native.pow(natural("the exponent", abs(exponent))))

    def __getitem__(self, index: Any) -> Any:
        match selection(index, self.shape):
            case Entry(i, j):
                return Element(self.field, self._native.entry(i, j))
            case Block(rows, columns):
                return self._new(self._native.select(rows, columns))
            case row:
                return self.field._elements(self._native.row(row))

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[list[Element]]:
        return (self[i] for i in range(len(self)))

    def __bool__(self) -> bool:
        return not self._native.is_zero()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy() if dtype is None else importlib.import_module("numpy").array(self.tolist(), dtype)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Matrix):
            return self._equals(other)
        if scalar_of(other) is not None:
            return self._equals_scalar(other)
        try:
            term = self._operand(other, as_column=self.shape[1] == 1) if _foreign.is_array(other) else self._term(other)
        except (TypeError, ValueError):
            return False
        return NotImplemented if term is None else self._equals(term)

    def __hash__(self) -> int:
        return self._native.hash()

    def __reduce__(self) -> tuple[Any, ...]:
        return (Matrix, (self.field, self.tolist())) if len(self) else (Matrix.zero, (self.field, *self.shape))

    def __repr__(self) -> str:
        rows, columns = self.shape
        if not 0 < rows * columns <= _MOST_SHOWN:
            return f"<Matrix: {rows} × {columns} over {self.field!r}>"
        texts = [[repr(c) for c in row] for row in self]
        width = max(len(text) for row in texts for text in row)
        return "\n".join(f"[{' '.join(text.rjust(width) for text in row)}]" for row in texts)

    def _repr_latex_(self) -> str | None:
        return latex_matrix(self) if self.shape[0] * self.shape[1] <= _MOST_SHOWN else None


def _listed(value: Any) -> Any:
    """Any other iterable as a list, so that it can be looked at more than once."""
    is_known = isinstance(value, Matrix) or _foreign.is_array(value) or _foreign.is_sage(value)
    return value if is_known else list(in_order(value))


def _shape(rows: int, columns: int) -> tuple[int, int]:
    return natural("rows", rows), natural("columns", columns)


def _wrap(field: Field, native: _native.Matrix) -> Matrix:
    matrix = Matrix.__new__(Matrix)
    matrix.field, matrix._native = field, native
    return matrix
