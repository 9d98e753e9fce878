"""Bytes and arrays of integers, which cross to the native code whole, with no Python object for a symbol."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

from skewkit import _bytes, _foreign, _native
from skewkit._arrays import check_array, to_array
from skewkit._field import Field
from skewkit._results import Batch

# NumPy's fixed costs make a smaller array quicker as a list.
_FEWEST_SYMBOLS = 128


class Method(NamedTuple):
    decoder: str
    algorithm: str


class Packer:
    """A code's way for such values. Its `as_` methods give None for any other value, and for a faulty one."""

    def __init__(self, code: _native.Code, field: Field) -> None:
        self.code = code
        self.field = field
        self.blocks = _native.Blocks.of(code)
        dimensions = code.dimensions()
        self.word_shape = code.word_shape()
        is_rectangular = self.word_shape is not None and len(set(dimensions)) == 1
        self.message_shape = (len(dimensions), dimensions[0]) if is_rectangular else None

    def as_block(self, value: Any, length: int) -> bytes | None:
        if type(value) is not bytes:
            if not _bytes.is_bytes(value):
                return None
            value = _bytes.plain(self.field, value)
        return value if len(value) == length else None

    def as_blocks(self, items: Any, length: int) -> bytes | None:
        """For one string of bytes, or a list with one for each block."""
        if _bytes.is_bytes(items):
            return _bytes.plain(self.field, items)
        is_listed = type(items) in (list, tuple) and items and type(items[0]) is bytes
        if is_listed and set(map(type, items)) == {bytes} and set(map(len, items)) == {length}:
            return b"".join(items)
        return None

    def as_arrays(self, items: Any, shape: tuple[int, int] | None) -> Any:
        """An array of matrices of this shape, or of vectors if that has one row, as one of three dimensions."""
        if self.message_shape is None or shape is None or not _is_integer_array(items) or items.size < _FEWEST_SYMBOLS:
            return None
        if self.field.order > 2**64 or shape not in (items.shape[1:], (1, *items.shape[1:])):
            return None
        check_array(self.field, items)
        plain = items.view(sys.modules["numpy"].ndarray)
        if (plain.dtype.kind == "i" and plain.min() < 0) or int(plain.max()) >= self.field.order:
            return None
        return plain.reshape(-1, *shape)

    def encode(self, message: Any) -> Any:
        """The codeword, or None if the message cannot cross whole."""
        if self.blocks is not None and (block := self.as_block(message, self.blocks.message_length)) is not None:
            return self.blocks.encode(block, shortened=False, joined=False)[0]
        words = self.encode_batch(message[None], shortened=False) if _is_integer_array(message) else None
        return None if words is None else words[0]

    def encode_batch(self, items: Any, shortened: bool) -> list[Any] | None:
        """The same for many."""
        if self.blocks is not None and (data := self.as_blocks(items, self.blocks.message_length)) is not None:
            return self.blocks.encode(data, shortened, joined=False)  # type: ignore[no-any-return]
        refuse_shortened(shortened)
        if (messages := self.as_arrays(items, self.message_shape)) is None:
            return None
        assert self.word_shape is not None
        if self.blocks is None:
            words = _from_integers(self.code.encode_array(_to_integers(messages)), self.word_shape)
        else:
            words = _from_blocks(
                self.blocks.encode(_to_blocks(messages), shortened=False, joined=True), self.word_shape
            )
        return self.listed(to_array(words, self.field, items), items)

    def decode_arrays(self, words: Any, method: Method) -> Batch:
        """For any array of integers that has three dimensions. The results are arrays."""
        numpy = sys.modules["numpy"]
        if self.blocks is not None and (plain := self.as_arrays(words, self.word_shape)) is not None:
            assert self.message_shape is not None
            blocks, counts = self.blocks.decode(_to_blocks(plain), method, "message", shortened=False, joined=True)
            messages, errors = _from_blocks(blocks, self.message_shape), numpy.array(counts, numpy.int64)
            insertions, deletions = numpy.minimum(errors, 0), numpy.minimum(errors, 0)
        else:
            check_array(self.field, words)
            plain = words.view(numpy.ndarray)
            if words.dtype.kind == "i" and plain.size and plain.min() < 0:
                raise ValueError(f"{plain.min()} is not an element, because it is negative")
            integers, triples = self.code.decode_array(_to_integers(plain), words.shape, method)
            dimensions = self.code.dimensions()
            messages = _from_integers(integers, (len(dimensions), max(dimensions)))
            errors, insertions, deletions = numpy.frombuffer(triples, numpy.int64).reshape(-1, 3).T
        return Batch(errors >= 0, to_array(messages, self.field, words), errors, insertions, deletions)

    @staticmethod
    def listed(matrices: Any, like: Any) -> list[Any]:
        """The matrices of an array; as vectors if they have one row and `like` holds vectors."""
        return list(matrices[:, 0] if like.ndim == 2 and matrices.shape[1] == 1 else matrices)


def refuse_shortened(shortened: bool) -> None:
    """For a batch that is not in blocks of bytes."""
    if shortened:
        raise ValueError("shortened needs one string of bytes, over a field of up to 256 elements")


def _is_integer_array(value: Any) -> bool:
    if not _foreign.is_array(value) or value.dtype.kind not in "iu":
        return False
    return type(value) is sys.modules["numpy"].ndarray or _foreign.is_galois_field(type(value))


def _to_blocks(matrices: Any) -> bytes:
    return matrices.astype("uint8", copy=False).transpose(0, 2, 1).tobytes()  # type: ignore[no-any-return]


def _from_blocks(blocks: Any, shape: tuple[int, int]) -> Any:
    numpy, (rows, columns) = sys.modules["numpy"], shape
    return numpy.ascontiguousarray(numpy.frombuffer(blocks, "uint8").reshape(-1, columns, rows).transpose(0, 2, 1))


def _to_integers(matrices: Any) -> bytes:
    return matrices.astype("uint64", copy=False).tobytes()  # type: ignore[no-any-return]


def _from_integers(integers: bytearray, shape: tuple[int, int]) -> Any:
    return sys.modules["numpy"].frombuffer(integers, "uint64").reshape(-1, *shape)
