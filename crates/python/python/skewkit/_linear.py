"""Any linear code, and its channel."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from skewkit import _entries, _foreign, _native
from skewkit._arguments import natural, seed_or_fresh
from skewkit._code import Channel, Code
from skewkit._containers import in_order, is_row
from skewkit._field import Element, Field
from skewkit._matrix import Matrix, _wrap
from skewkit._progress import ProgressLine
from skewkit._quoting import quote
from skewkit._words import read_matrix

_Result = TypeVar("_Result")


class LinearCode:
    """The span of the rows of a matrix, in the sum-rank metric with these block lengths.

    The default is one block, which is the rank metric; or Hamming's metric if m = 1. The generator is a `Matrix`, a
    matrix of SageMath or galois, or rows of elements. Rows of plain integers need `field`. A row that depends on those
    above it is left out. A code, ours or SageMath's, stands for its generator matrix and brings its own metric.

    Messages and words are flat lists, or other vectors, and results come back in the form that went in. Codes are equal
    when they have the same field, blocks and codewords. `C + D` is their sum, and `C & D` their intersection.

    >>> code = LinearCode(Matrix(Field(3, 4), [[4, 76, 69, 31], [1, 27, 40, 42]]))
    >>> code.minimum_distance(), code.is_msrd(), code.weight_distribution()
    (3, True, [1, 0, 0, 3200, 3360])
    >>> code.encode([1, 0]), code.message_of([1, 27, 40, 42])
    ([4, 76, 69, 31], [0, 1])
    """

    def __init__(self, generator: Any, blocks: Iterable[int] | None = None, *, field: Any = None) -> None:
        if field is None and (own := _of_code(generator)):
            generator, blocks = own[0], own[1] if blocks is None else blocks
        matrix = _matrix_of(generator, field)
        lengths = None if blocks is None else _lengths(blocks)
        self.field: Field = matrix.field
        self._native = _native.LinearCode(self.field._native, matrix.tolist(), matrix.shape[1], lengths)
        # The code that this one was made the dual of. Its generator matrix gives this one's syndromes.
        self._dual: LinearCode | None = None

    @classmethod
    def from_parity_check(
        cls, parity_check: Any, blocks: Iterable[int] | None = None, *, field: Any = None
    ) -> LinearCode:
        """The words c with H·cᵀ = 0. The independent rows of H give the code's syndromes."""
        return LinearCode(_matrix_of(parity_check, field), blocks).dual()

    @classmethod
    def from_code(cls, code: Code) -> LinearCode:
        """A `Code` that is not interleaved, folded or lifted, with the same messages and weights.

        The codewords are the same too, except in a skew Reed–Solomon code. Its metric is the sum-rank metric only once
        the columns are sorted by conjugacy class and scaled, so each message gets that image of its codeword.

        >>> LinearCode.from_code(Code("linearized-rs", q=3, m=2, n=4, k=2)).blocks
        [2, 2]
        """
        if not isinstance(code, Code):
            raise TypeError(f"expected a Code, found {quote(code)}")
        return _code_of(code.field, _native.LinearCode.from_code(code.field._native, code._native))

    @property
    def n(self) -> int:
        """The length."""
        return self._native.sizes()[0]

    @property
    def k(self) -> int:
        """The dimension over the field."""
        return self._native.sizes()[1]

    @property
    def blocks(self) -> list[int]:
        """The block lengths."""
        return self._native.blocks()

    def generator_matrix(self) -> Matrix:
        """The k × n matrix G for which a codeword is its message times G."""
        return self._matrix(self._native.generator_matrix())

    def parity_check_matrix(self) -> Matrix:
        """The (n − k) × n matrix H that gives the syndromes."""
        return self._matrix(self._native.parity_check_matrix())

    def dual(self) -> LinearCode:
        """The words v with Σ c_i·v_i = 0 for every codeword c, in the same metric. G and H change places."""
        if self._dual is not None:
            return self._dual
        dual = _code_of(self.field, self._native.dual())
        dual._dual = self
        return dual

    def random_message(self, *, seed: int | None = None) -> list[int]:
        """A uniform message."""
        return self._native.random_message(seed_or_fresh(seed))

    def encode(self, message: Any) -> Any:
        """The message times the generator matrix."""
        symbols, restore = self._read("message", message, self.k)
        return restore(self._native.encode(symbols))

    def syndrome(self, word: Any) -> Any:
        """The word times the transpose of the parity-check matrix."""
        symbols, restore = self._read("word", word, self.n)
        return restore(self._native.syndrome(symbols))

    def message_of(self, codeword: Any) -> Any:
        """The message of a codeword. Raises `ValueError` for any other word."""
        symbols, restore = self._read("word", codeword, self.n)
        message = self._native.message_of(symbols)
        if message is None:
            raise ValueError("the word is not a codeword")
        return restore(message)

    def weight(self, word: Any) -> int:
        """The sum of the ranks over GF(q) of the word's blocks."""
        return self._native.weight(self._read("word", word, self.n)[0])

    def channel(self, *, errors: int = 0, seed: int | None = None) -> LinearChannel:
        """The channel that adds a uniform error of exactly this weight."""
        return LinearChannel(self, natural("errors", errors), seed_or_fresh(seed))

    def minimum_distance(self, *, limit: float | None = None) -> int:
        """The least weight of a nonzero codeword; for the zero code, one more than the largest weight of any word.

        It raises `ValueError` at once if it could have to visit more than `limit` codewords or supports, by default
        10^10. It uses all cores, stops at Ctrl-C, and shows its progress in a terminal or a notebook.
        """
        return _search(self._native.minimum_distance, "minimum distance", limit)

    def is_msrd(self, *, limit: float | None = None) -> bool:
        """Whether the code meets the Singleton bound of its metric: whether it is MSRD, MRD or MDS.

        That means d = n − k + 1 if no block is longer than m. It searches as `minimum_distance` does, but often less.
        """
        return _search(self._native.is_msrd, "Singleton bound", limit)

    def weight_distribution(self, *, limit: float | None = None) -> list[int]:
        """The number of codewords of each weight from 0 to n. It searches as `minimum_distance` does."""
        return _search(self._native.weight_distribution, "weight distribution", limit)

    def sigma(self, power: int = 1) -> LinearCode:
        """The image under σ^power. Its generator matrix is the image of this one."""
        return _code_of(self.field, self._native.sigma(operator.index(power) % self.field.m))

    def intersection(self, other: LinearCode) -> LinearCode:
        """The words that are in both codes, which must have the same field and blocks."""
        return _code_of(self.field, self._native.intersection(self._operand(other)))

    def schur_product(self, other: LinearCode) -> LinearCode:
        """The span of the entrywise products of a word of each code.

        >>> code = LinearCode.from_code(Code("reed-solomon", q=11, n=10, k=3))
        >>> code.schur_product(code).k
        5
        """
        return _code_of(self.field, self._native.schur_product(self._operand(other)))

    def _operand(self, other: Any) -> _native.LinearCode:
        if not isinstance(other, LinearCode):
            raise TypeError(f"expected a LinearCode, found {quote(other)}")
        if other.field != self.field:
            raise ValueError(f"the codes are over different fields: {quote(self.field)} and {quote(other.field)}")
        return other._native

    def _matrix(self, rows: list[list[int]]) -> Matrix:
        return _wrap(self.field, _entries.from_rows(self.field, rows, self.n))

    def _read(self, what: str, vector: Any, length: int) -> tuple[list[int], Callable[[list[int]], Any]]:
        """The integers of a vector, and how to give others its form."""
        if isinstance(vector, list | tuple) and not vector:
            return [], list
        rows, restore = read_matrix(self.field, what, vector, lambda: [length])
        if len(rows) != 1:
            raise ValueError(f"expected a {what} as one flat list of {length} symbols, found {len(rows)} rows")
        return rows[0], lambda symbols: restore([symbols])

    def __add__(self, other: LinearCode) -> LinearCode:
        if not isinstance(other, LinearCode):
            return NotImplemented
        return _code_of(self.field, self._native.sum(self._operand(other)))

    def __and__(self, other: LinearCode) -> LinearCode:
        return self.intersection(other) if isinstance(other, LinearCode) else NotImplemented

    def __contains__(self, word: Any) -> bool:
        return self._native.contains(self._read("word", word, self.n)[0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearCode) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return self._native.hash()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._dual is not None:
            return LinearCode.from_parity_check, (self._dual.generator_matrix(), self.blocks)
        return LinearCode, (self.generator_matrix(), self.blocks)

    def __str__(self) -> str:
        return self._native.title()

    def __repr__(self) -> str:
        return f"<LinearCode: {self}>"


class LinearChannel(Channel):
    """Adds uniform errors of an exact weight to flat words. `LinearCode.channel` makes one.

    >>> code = LinearCode(Matrix.identity(Field(2, 3), 6), blocks=[2, 4])
    >>> code.weight(code.channel(errors=4).transmit([0] * 6))
    4
    """

    code: LinearCode  # type: ignore[assignment]

    def __init__(self, code: LinearCode, errors: int, seed: int) -> None:
        super().__init__(code, {"errors": errors}, seed)  # type: ignore[arg-type]

    def transmit_batch(self, words: Iterable[Any]) -> list[Any]:
        """`transmit` for each word, on all cores."""
        sent = [self.code._read("word", word, self.code.n) for word in in_order(words)]
        first, self._sent = self._sent, self._sent + len(sent)
        received = self.code._native.transmit([word for word, _ in sent], self.noise["errors"], self.seed, first)
        return [restore(word) for word, (_, restore) in zip(received, sent)]


def _code_of(field: Field, native: _native.LinearCode) -> LinearCode:
    code = LinearCode.__new__(LinearCode)
    code.field, code._native, code._dual = field, native, None
    return code


def _of_code(code: Any) -> tuple[Matrix, list[int]] | None:
    """The generator matrix and the blocks, if this is a code."""
    if isinstance(code, Code):
        code = LinearCode.from_code(code)
    if isinstance(code, LinearCode):
        return code.generator_matrix(), code.blocks
    if _foreign.is_sage(code, "AbstractLinearRankMetricCode"):
        return Matrix.from_foreign(code.generator_matrix(), q=code.sub_field().order()), [code.length()]
    if _foreign.is_sage(code, "AbstractLinearCode"):
        return Matrix.from_foreign(code.generator_matrix()), [1] * code.length()
    return None


def _lengths(blocks: Any) -> list[int]:
    if isinstance(blocks, str) or not isinstance(blocks, Iterable):
        raise TypeError(f"blocks must list the block lengths, as [1] * n for Hamming's metric, and is {quote(blocks)}")
    return [natural("a block length", length) for length in in_order(blocks)]


def _matrix_of(rows: Any, field: Any) -> Matrix:
    """With no field given, it is that of the matrix, or the largest of its entries' fields."""
    # Iterating a code of SageMath would list all its codewords.
    if isinstance(rows, Code | LinearCode | Field) or _foreign.is_sage(rows, "AbstractCode"):
        raise TypeError(f"expected a matrix, found {quote(rows)}")
    if field is not None:
        return Matrix(field, rows)
    if isinstance(rows, Matrix):
        return rows
    if _foreign.is_sage(rows, "Matrix", "Vector") or _foreign.parent_field(rows) is not None:
        return Matrix.from_foreign(rows)
    listed = [list(in_order(item)) if is_row(item) else item for item in in_order(rows)]
    entries = [entry for item in listed for entry in (item if isinstance(item, list) else [item])]
    if fields := {entry.field for entry in entries if isinstance(entry, Element)}:
        if len({field for field in fields if field.degree > 1}) > 1:
            raise ValueError("the entries are from different fields; give the code's with field=")
        return Matrix(max(fields, key=lambda field: field.degree), listed)
    parent = next(filter(None, map(_foreign.parent_field, entries)), None)
    if parent is None:
        raise TypeError("integers do not tell their field: give a Matrix, or field=, or the Code itself")
    return Matrix(parent, listed)


def _search(method: Callable[[int | None, ProgressLine], _Result], title: str, limit: float | None) -> _Result:
    # A limit such as 1e12 or math.inf is a float.
    most = None if limit is None else natural("limit", math.floor(min(limit, 2**62)))
    with ProgressLine(title) as line:
        return method(most, line)
