"""A code's answers, as results, exceptions and warnings. Each function here is called by a method of `Code`."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._arguments import list_decoder
from skewkit._arrays import check_array, to_array
from skewkit._field import Field
from skewkit._results import Batch, Decoded, DecodingFailure, TooManyCandidates
from skewkit._words import Restore, each_word, read_word, write_word

if TYPE_CHECKING:
    from skewkit._native import _Decoded, _Word

# The method's caller, as seen from one of these functions.
_CALLER = 3


def decode(code: _native.Code, field: Field, word: Any, algorithm: str) -> Decoded:
    received, restore = read_word(code, field, word)
    return _decoded(_nearest(code, field, received, algorithm), restore)


def decode_codeword(code: _native.Code, field: Field, word: Any, algorithm: str) -> Any:
    received, restore = read_word(code, field, word)
    return write_word(_nearest_codeword(code, field, received, algorithm), restore)


def decode_error(code: _native.Code, field: Field, received: _Word, restore: Restore, algorithm: str) -> Any:
    # A code that has no errors is refused even if the word would not decode.
    code.check_has_errors()
    return write_word(code.difference(received, _nearest_codeword(code, field, received, algorithm)), restore)


def _nearest(code: _native.Code, field: Field, received: _Word, algorithm: str) -> _Decoded:
    [(_, found, _)] = code.run("unique", [received], algorithm)
    if not found:
        note = field._modulus_note()
        raise DecodingFailure("the word is too far from the code" + (f" ({note})" if note else ""))
    return found[0]


def _nearest_codeword(code: _native.Code, field: Field, received: _Word, algorithm: str) -> _Word:
    message, *_ = _nearest(code, field, received, algorithm)
    return code.encode([message])[0]


def decode_each(code: _native.Code, field: Field, words: Any, algorithm: str) -> Batch:
    read = [read_word(code, field, word) for word in each_word(code, field, words)]
    answers = code.run("unique", [word for word, _ in read], algorithm)
    nearest = [found[0] if found else None for _, found, _ in answers]
    messages = [None if each is None else restore(each[0]) for each, (_, restore) in zip(nearest, read)]
    if None in nearest:
        _note_modulus(field)
    counts = ([-1 if each is None else each[place] for each in nearest] for place in (1, 2, 3))
    return Batch([each is not None for each in nearest], messages, *counts)


def decode_array(code: _native.Code, field: Field, words: Any, algorithm: str) -> Batch:
    numpy = sys.modules["numpy"]
    check_array(field, words)
    plain = words.view(numpy.ndarray)
    if words.dtype.kind == "i" and plain.size and plain.min() < 0:
        raise ValueError(f"{plain.min()} is not an element, because it is negative")
    messages, counts = code.decode_array(plain.astype(numpy.uint64, copy=False).tobytes(), words.shape, algorithm)
    dimensions = code.dimensions()
    shaped = numpy.frombuffer(messages, numpy.uint64).reshape(len(words), len(dimensions), max(dimensions))
    errors, insertions, deletions = numpy.frombuffer(counts, numpy.int64).reshape(-1, 3).T
    if (errors < 0).any():
        _note_modulus(field)
    return Batch(errors >= 0, to_array(shaped, field, words), errors, insertions, deletions)


def list_decode(code: _native.Code, field: Field, word: Any, radius: int | None, algorithm: str) -> list[Decoded]:
    received, restore = read_word(code, field, word)
    [(searched, found, space)] = code.run(list_decoder(radius), [received], algorithm)
    messages = [_decoded(each, restore) for each in found]
    if space is not None:
        dimension, particular, directions = space
        raise TooManyCandidates(dimension, restore(particular), [*map(restore, directions)], searched, messages)
    if radius is not None and searched != radius:
        warnings.warn(f"the word's erasures leave room for radius {searched} only", stacklevel=_CALLER)
    if not messages:
        _note_modulus(field)
    return messages


def _decoded(found: _Decoded, restore: Restore) -> Decoded:
    message, errors, insertions, deletions = found
    return Decoded(restore(message), errors, insertions, deletions)


def _note_modulus(field: Field) -> None:
    if note := field._modulus_note():
        warnings.warn(note, stacklevel=_CALLER + 1)
