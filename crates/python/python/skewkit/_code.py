"""Codes of every family."""

from __future__ import annotations

import json
import operator
import os
import sys
import warnings
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from skewkit import _foreign, _native
from skewkit._arguments import is_integer, natural, optional, seed_or_fresh
from skewkit._channel import NOISE, Channel
from skewkit._containers import in_order
from skewkit._field import Element, Field
from skewkit._poly import SkewRing
from skewkit._results import Batch, Decoded, DecodingFailure, TooManyCandidates
from skewkit._words import check_array, read_message, read_word, to_array, write_word

_DERIVED = ("distance", "radius", "list_radius", "johnson_radius", "region")


def _counts(value: Any) -> int | list[int] | None:
    if value is None:
        return None
    return operator.index(value) if is_integer(value) else [operator.index(count) for count in in_order(value)]


class Code:
    """A `gabidulin`, `linearized-rs`, `skew-rs` or `reed-solomon` code, with the keys of a code description.

    `field` may replace `m` and `modulus`: a `Field`, or a field of SageMath or galois.

    Messages and words are matrices: lists of integers or elements, NumPy or galois arrays, or SageMath matrices. One
    row may be given as a vector. Results come back in the form that went in. A packet of a lifted word is a row of
    its shot, its locator and its symbols.

    >>> code = Code("gabidulin", q=2, m=64, n=64, k=32, interleaving=4)
    >>> code.distance, code.radius
    (33, 25)
    >>> message = code.random_message(seed=1)
    >>> decoded = code.decode(code.channel(errors=25).transmit(code.encode(message)))
    >>> decoded.message == message, decoded.errors
    (True, 25)
    """

    def __init__(
        self,
        family: str,
        *,
        k: int | Iterable[int],
        q: int | None = None,
        m: int | None = None,
        modulus: Any = None,
        twist: int | None = None,
        field: Any = None,
        derivation: Any = 0,
        n: int | None = None,
        blocks: Iterable[int] | None = None,
        interleaving: int | None = None,
        points: Iterable[Any] | None = None,
        classes: Iterable[Any] | None = None,
        folding: int = 1,
        lifted: bool = False,
        padding: int = 0,
    ) -> None:
        is_ordinary = family.lower().startswith("reed")
        self.field: Field = _field_of(field, q, m, modulus, twist, is_ordinary)
        self.ring: SkewRing = SkewRing(self.field, derivation=0 if is_ordinary else derivation)
        counts = {
            "k": k,
            "n": n,
            "blocks": blocks,
            "interleaving": interleaving,
            "folding": folding,
            "padding": padding,
        }
        keys: dict[str, Any] = {key: _counts(value) for key, value in counts.items()}
        keys |= {
            key: self.field._integers(value)
            for key, value in (("points", points), ("classes", classes))
            if value is not None
        }
        keys |= {"family": family, "derivation": int(self.ring.derivation), "lifted": bool(lifted)}
        self._native = _native.Code(self.field._native, json.dumps(keys, ensure_ascii=False))
        self.k: list[int] = self._native.dimensions()

    @classmethod
    def load(cls, description: str | os.PathLike[str]) -> Code:
        """The code in a TOML or JSON file, or in an inline description.

        >>> Code.load("family=reed-solomon,q=11,n=5,k=3")
        Code.load('family=reed-solomon,q=11,m=1,n=5,k=3')
        """
        summary, has_default_modulus = _native.Code.load(description)
        keys = {key: value for key, value in json.loads(summary).items() if key not in _DERIVED}
        if has_default_modulus:
            del keys["modulus"]
        keys["q"] = int(keys["q"])
        return cls(**keys)

    @classmethod
    def from_sage(cls, code: Any, *, interleaving: int = 1) -> Code:
        """SageMath's `GabidulinCode`, with its modulus, points and twist. Both encode a message alike."""
        q, twist = _foreign.twist_of(code.base_field(), code.twisting_homomorphism())
        points, k = code.evaluation_points(), code.dimension()
        return cls(
            "gabidulin", field=code.base_field(), q=q, twist=twist, points=points, k=k, interleaving=interleaving
        )

    def info(self) -> dict[str, Any]:
        """The description with every default filled in, and the distance and radii, as `skewkit info --json`."""
        return dict(json.loads(self._description[2]))

    @property
    def family(self) -> str:
        """The family's name."""
        return str(self._info["family"])

    @property
    def n(self) -> int:
        """The length, before folding or padding."""
        return int(self._info["n"])

    @property
    def interleaving(self) -> int:
        """The number s of interleaved rows."""
        return len(self.k)

    @property
    def distance(self) -> int:
        """The minimum distance."""
        return int(self._info["distance"])

    @property
    def radius(self) -> int:
        """The most errors that `decode` is likely to correct."""
        return int(self._info["radius"])

    @property
    def list_radius(self) -> int:
        """The default radius of `list_decode`."""
        return int(self._info["list_radius"])

    @property
    def points(self) -> list[Element]:
        """The locators, or the evaluation points. A folded code has none of its own."""
        return self.field._elements(map(int, self._info.get("points", ())))

    def random_message(self, *, seed: int | None = None) -> list[list[int]]:
        """A uniform message."""
        return self._native.random_message(seed_or_fresh(seed))

    def encode(self, message: Any) -> Any:
        """The codeword of a message: a row of k_j coefficients, or a polynomial, for each interleaved row."""
        return self.encode_batch([message])[0]

    def encode_batch(self, messages: Iterable[Any]) -> list[Any]:
        """`encode` for each message, on all cores."""
        read = [read_message(self.ring, self.k, message) for message in in_order(messages)]
        return [
            write_word(word, restore)
            for word, (_, restore) in zip(self._native.encode([rows for rows, _ in read]), read)
        ]

    def channel(
        self,
        *,
        errors: int = 0,
        erasures: int = 0,
        row_erasures: int = 0,
        column_erasures: int = 0,
        insertions: int = 0,
        deletions: int = 0,
        seed: int | None = None,
    ) -> Channel:
        """The channel that adds exactly this much noise. A lifted code has insertions and deletions."""
        counts = (errors, erasures, row_erasures, column_erasures, insertions, deletions)
        return Channel(self, {kind: natural(kind, count) for kind, count in zip(NOISE, counts)}, seed_or_fresh(seed))

    def weight(self, word: Any) -> int:
        """The weight in the code's metric; for a lifted code, the dimension."""
        return self._native.weight(read_word(self.field, word)[0])

    def distance_between(self, a: Any, b: Any) -> int:
        """The distance of two words in the code's metric."""
        return self._native.distance_between(read_word(self.field, a)[0], read_word(self.field, b)[0])

    def decode(self, word: Any, *, algorithm: str = "auto") -> Decoded:
        """The message of the nearest codeword. Raises `DecodingFailure` if the word is too far from the code."""
        received, restore = read_word(self.field, word)
        answer = self._native.decode([received], algorithm)[0]
        if answer is None:
            note = self.field._modulus_note()
            raise DecodingFailure("the word is too far from the code" + (f" ({note})" if note else ""))
        return Decoded(restore(answer[0]), *answer[1:])

    def decode_batch(self, words: Any, *, algorithm: str = "auto") -> Batch:
        """Decodes many words on all cores. The fastest form is one array of shape (words, rows, columns).

        >>> Code("reed-solomon", q=11, n=5, k=1).decode_batch([[3, 3, 3, 0, 1], [1, 2, 3, 4, 5]]).messages
        [[3], None]
        """
        if _foreign.is_array(words) and words.ndim == 3 and words.dtype.kind in "iu" and self.field.order <= 2**64:
            return self._decode_array(words, algorithm)
        read = [read_word(self.field, word) for word in in_order(words)]
        answers = self._native.decode([word for word, _ in read], algorithm)
        messages = [None if answer is None else restore(answer[0]) for answer, (_, restore) in zip(answers, read)]
        if None in answers:
            self._note_modulus(stacklevel=3)
        counts = ([-1 if answer is None else answer[place] for answer in answers] for place in (1, 2, 3))
        return Batch([answer is not None for answer in answers], messages, *counts)

    def list_decode(self, word: Any, *, radius: int | None = None, algorithm: str = "auto") -> list[Decoded]:
        """All messages within the radius, nearest first. Raises `TooManyCandidates` if they cannot be searched.

        If erasures leave no room for the radius that is given, it warns and goes as far as they allow.

        >>> code = Code("reed-solomon", q=11, n=5, k=1)
        >>> [decoded.message for decoded in code.list_decode([3, 3, 7, 7, 1], radius=3)]
        [[3], [7]]
        """
        received, restore = read_word(self.field, word)
        searched, answers, space = self._native.list_decode(received, optional("radius", radius), algorithm)
        found = [Decoded(restore(answer[0]), *answer[1:]) for answer in answers]
        if space is not None:
            dimension, particular, directions = space
            raise TooManyCandidates(dimension, restore(particular), [*map(restore, directions)], searched, found)
        if radius is not None and searched != radius:
            warnings.warn(f"the word's erasures leave room for radius {searched} only", stacklevel=2)
        if not found:
            self._note_modulus(stacklevel=3)
        return found

    def generator_matrix(self, row: int = 0) -> list[list[int]]:
        """The G of one interleaved row. Folded and lifted codes have none."""
        return self._native.matrix(natural("row", row), False)

    def parity_check_matrix(self, row: int = 0) -> list[list[int]]:
        """The H with G·Hᵀ = 0 that ends in an identity matrix."""
        return self._native.matrix(natural("row", row), True)

    def syndrome(self, word: Any) -> Any:
        """Each row of the word times its Hᵀ."""
        received, restore = read_word(self.field, word)
        return restore(self._native.syndrome(received))

    def message_of(self, codeword: Any) -> Any:
        """The message of a codeword. Raises `ValueError` for any other word."""
        received, restore = read_word(self.field, codeword)
        message = self._native.message_of(received)
        if message is None:
            raise ValueError("the word is not a codeword")
        return restore(message)

    def read_words(self, path: str | os.PathLike[str]) -> list[Any]:
        """The words in a file, in any notation that the command line reads. It warns of each line it skips."""
        words, notes = self._native.read_words(path)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return [write_word(word) for word in words]

    def _decode_array(self, words: Any, algorithm: str) -> Batch:
        numpy = sys.modules["numpy"]
        check_array(self.field, words)
        plain = words.view(numpy.ndarray)
        if words.dtype.kind == "i" and plain.size and plain.min() < 0:
            raise ValueError(f"{plain.min()} is not an element, because it is negative")
        messages, counts = self._native.decode_array(
            plain.astype(numpy.uint64, copy=False).tobytes(), words.shape, algorithm
        )
        shaped = numpy.frombuffer(messages, numpy.uint64).reshape(len(words), len(self.k), max(self.k))
        errors, insertions, deletions = numpy.frombuffer(counts, numpy.int64).reshape(-1, 3).T
        if (errors < 0).any():
            self._note_modulus(stacklevel=4)
        return Batch(errors >= 0, to_array(shaped, self.field, words), errors, insertions, deletions)

    def _note_modulus(self, stacklevel: int) -> None:
        if note := self.field._modulus_note():
            warnings.warn(note, stacklevel=stacklevel)

    @cached_property
    def _description(self) -> tuple[str, str, str]:
        return self._native.describe()

    @cached_property
    def _info(self) -> dict[str, Any]:
        return self.info()

    def __contains__(self, word: Any) -> bool:
        return self._native.message_of(read_word(self.field, word)[0]) is not None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self._description[1] == other._description[1]

    def __hash__(self) -> int:
        return hash(self._description[1])

    def __reduce__(self) -> tuple[Any, ...]:
        return Code.load, (self._description[1],)

    def __str__(self) -> str:
        return self._description[0]

    def __repr__(self) -> str:
        return f"Code.load({self._description[1]!r})" if len(self._description[1]) <= 200 else f"<Code: {self}>"

    def _repr_latex_(self) -> str:
        kind, sizes = str(self).split(" [")[0], [self.n, max(self.k), self.distance]
        return rf"$\text{{{kind} }} {sizes} \text{{ code over }} {self.field._latex()}$"


def _field_of(field: Any, q: int | None, m: int | None, modulus: Any, twist: int | None, is_ordinary: bool) -> Field:
    if field is None:
        if q is None:
            raise ValueError("a code needs q, or a field")
        return Field(q, 1 if m is None else m, modulus=modulus, twist=1 if twist is None else twist)
    if modulus is not None:
        raise ValueError("field cannot be combined with modulus")
    if not isinstance(field, Field):
        identity = _foreign.identity(field)
        default = identity.p**identity.degree if is_ordinary else None
        field = Field.from_foreign(field, q=default if q is None else q, twist=1 if twist is None else twist)
    for name, value in (("q", q), ("m", m), ("twist", twist)):
        if (
            value is not None
            and value != getattr(field, name)
            and not (name == "twist" and (value - field.twist) % field.m == 0)
        ):
            raise ValueError(f"{name} is {value}, but the field has {name} = {getattr(field, name)}")
    return field  # type: ignore[no-any-return]
