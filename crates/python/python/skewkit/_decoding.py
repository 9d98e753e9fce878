"""A code's answers, as results, exceptions and warnings. Each public function here is called by a method of `Code`."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING, Any

from skewkit import _foreign, _native
from skewkit._arguments import list_decoder
from skewkit._field import Field
from skewkit._packed import Method, Packer, refuse_shortened
from skewkit._quoting import quote
from skewkit._results import Batch, Decoded, DecodingFailure, TooManyCandidates
from skewkit._words import Restore, each_word, read_word, write_word

if TYPE_CHECKING:
    from skewkit._native import _Decoded, _Word

# The method's caller, as seen from one of these functions.
_CALLER = 3

_ADVICE = 'decoder="combined" decodes {}, by also taking its rows apart'

# So many failed words of a batch are given to the combined decoder, to see whether it is worth advising.
_ADVICE_TRIES = 16

_USUAL = Method("unique", "auto")


def method_of(decoder: str, algorithm: str) -> Method:
    if (decoder, algorithm) == _USUAL:
        return _USUAL
    if decoder not in ("unique", "combined"):
        raise ValueError(f'decoder must be "unique" or "combined", and is {quote(decoder)}')
    return Method(decoder, algorithm)


def decode(packer: Packer, word: Any, method: Method) -> Decoded:
    if type(word) is not list and (decoded := _decode_packed(packer, word, method)) is not None:
        return decoded
    received, restore = read_word(packer.code, packer.field, word)
    return _decoded(_nearest(packer, received, method), restore)


def decode_codeword(packer: Packer, word: Any, method: Method) -> Any:
    if (found := _from_block(packer, word, method, "codeword")) is not None:
        return found[0]
    received, restore = read_word(packer.code, packer.field, word)
    return write_word(_nearest_codeword(packer, received, method), restore)


def decode_error(packer: Packer, word: Any, method: Method) -> Any:
    if (found := _from_block(packer, word, method, "error")) is not None:
        return found[0]
    return error_of(packer, *read_word(packer.code, packer.field, word), method)


def error_of(packer: Packer, received: _Word, restore: Restore, method: Method) -> Any:
    # A code that has no errors is refused even if the word would not decode.
    packer.code.check_has_errors()
    return write_word(packer.code.difference(received, _nearest_codeword(packer, received, method)), restore)


def _decode_packed(packer: Packer, word: Any, method: Method) -> Decoded | None:
    """None if the word cannot cross whole."""
    if (found := _from_block(packer, word, method, "message")) is not None:
        return Decoded(*found)
    if not _foreign.is_array(word) or packer.as_arrays(word[None], packer.word_shape) is None:
        return None
    batch = _decode_array_list(packer, word[None], method)
    if not batch.decoded[0]:
        raise _failure(packer, method, lambda other: _decode_array_list(packer, word[None], other).decoded[0])
    return Decoded(batch.messages[0], batch.errors[0])


def _from_block(packer: Packer, word: Any, method: Method, output: str) -> tuple[bytes, int] | None:
    """That output and the number of errors, if the word is a block of bytes."""
    blocks = packer.blocks
    if blocks is None or (block := packer.as_block(word, blocks.word_length)) is None:
        return None
    [found], [errors] = blocks.decode(block, method, output, shortened=False, joined=False)
    if errors < 0:
        raise _failure(
            packer, method, lambda other: blocks.decode(block, other, output, shortened=False, joined=False)[1][0] >= 0
        )
    return found, errors


def _nearest(packer: Packer, received: _Word, method: Method) -> _Decoded:
    [(_, found, _)] = packer.code.run(method.decoder, [received], method.algorithm)
    if not found:
        raise _failure(packer, method, lambda other: packer.code.run(other.decoder, [received], other.algorithm)[0][1])
    return found[0]


def _nearest_codeword(packer: Packer, received: _Word, method: Method) -> _Word:
    message, *_ = _nearest(packer, received, method)
    return packer.code.encode([message])[0]


def _failure(packer: Packer, method: Method, succeeds: Callable[[Method], object]) -> DecodingFailure:
    note = packer.field._modulus_note()
    message = "the word is too far from the code" + (f" ({note})" if note else "")
    if packer.code.is_weaker_than_combined(method.decoder) and succeeds(method._replace(decoder="combined")):
        message += "; " + _ADVICE.format("it")
    return DecodingFailure(message)


def decode_batch(packer: Packer, words: Any, method: Method, shortened: bool) -> Batch:
    batch, word_at = _decode_any(packer, words, method, shortened)
    if False in batch.decoded:
        _note_modulus(packer.field)
        failed = (index for index, is_decoded in enumerate(batch.decoded) if not is_decoded)
        for index in islice(failed, _ADVICE_TRIES if packer.code.is_weaker_than_combined(method.decoder) else 0):
            if _decode_any(packer, word_at(index), method._replace(decoder="combined"), shortened)[0].decoded[0]:
                warnings.warn(_ADVICE.format(f"the failed word {index}"), stacklevel=_CALLER)
                break
    return batch


def _decode_any(packer: Packer, words: Any, method: Method, shortened: bool) -> tuple[Batch, Callable[[int], Any]]:
    """The results, and a function that gives a batch of one of the words."""
    blocks = packer.blocks
    if blocks is not None and (data := packer.as_blocks(words, blocks.word_length)) is not None:
        length = blocks.word_length
        batch = _listed_batch(*blocks.decode(data, method, "message", shortened, joined=False))
        return batch, lambda index: data[index * length : (index + 1) * length]
    refuse_shortened(shortened)
    if _foreign.is_array(words) and words.ndim == 3 and words.dtype.kind in "iu" and packer.field.order <= 2**64:
        batch = packer.decode_arrays(words, method)
    elif packer.as_arrays(words, packer.word_shape) is not None:
        batch = _decode_array_list(packer, words, method)
    else:
        words = list(each_word(packer.code, packer.field, words))
        batch = _decode_each(packer.code, packer.field, words, method)
    return batch, lambda index: words[index : index + 1]


def _listed_batch(messages: list[Any], errors: list[int]) -> Batch:
    """For a code that is not lifted."""
    if -1 not in errors:
        return Batch([True] * len(errors), messages, errors, [0] * len(errors), [0] * len(errors))
    messages = [None if count < 0 else message for message, count in zip(messages, errors)]
    others = [-1 if count < 0 else 0 for count in errors]
    return Batch([count >= 0 for count in errors], messages, errors, others, others.copy())


def _decode_array_list(packer: Packer, words: Any, method: Method) -> Batch:
    batch = packer.decode_arrays(words if words.ndim == 3 else words[:, None], method)
    return _listed_batch(packer.listed(batch.messages, words), batch.errors.tolist())


def _decode_each(code: _native.Code, field: Field, words: list[Any], method: Method) -> Batch:
    read = [read_word(code, field, word) for word in words]
    answers = code.run(method.decoder, [word for word, _ in read], method.algorithm)
    nearest = [found[0] if found else None for _, found, _ in answers]
    messages = [None if each is None else restore(each[0]) for each, (_, restore) in zip(nearest, read)]
    counts = ([-1 if each is None else each[place] for each in nearest] for place in (1, 2, 3))
    return Batch([each is not None for each in nearest], messages, *counts)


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
