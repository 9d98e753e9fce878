"""Codes of every family, and their channels."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from skewkit import _decoding, _native
from skewkit._arguments import natural, seed_or_fresh
from skewkit._containers import entries_of
from skewkit._decoding import method_of
from skewkit._field import Element, Field
from skewkit._foreign_codes import galois_keys, sage_keys
from skewkit._interpolation import Problem, wrap_problem
from skewkit._packed import Packer
from skewkit._parameters import field_of, keys_of, native_keys
from skewkit._poly import SkewRing
from skewkit._results import Batch, Decoded
from skewkit._stream import StreamDecoder
from skewkit._words import each_message, each_word, read_matrix, read_message, read_word, write_word

if TYPE_CHECKING:
    from skewkit._native import _Rows, _Word
    from skewkit._words import Restore


class Code:
    """A `gabidulin`, `linearized-rs`, `skew-rs` or `reed-solomon` code, with the keys of a code description.

    `field` may replace `m` and `modulus`: a `Field`, or a field of SageMath or galois.

    Messages and words are matrices: a `Matrix`, lists of integers or elements, NumPy or galois arrays, or SageMath
    matrices. One row may be given as a vector. Results come back in the form that went in. A packet of a lifted word
    is a row of its shot, its locator and its symbols. Over a field of up to 256 elements a matrix may be `bytes`,
    column by column.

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
        extended: bool = False,
        horizontal: bool = False,
        systematic: bool = False,
        times_generator: bool = False,
        first_root: int | None = None,
        root: Any = None,
        multipliers: Iterable[Any] | None = None,
        **others: Any,
    ) -> None:
        self.field: Field = field_of(field, q, m, modulus, twist, family)
        self.ring: SkewRing = SkewRing(self.field, derivation=0 if _native.is_commutative(family) else derivation)
        keys: dict[str, Any] = {"k": k, "n": n, "blocks": blocks, "interleaving": interleaving}
        keys |= {"points": points, "classes": classes, "folding": folding, "lifted": lifted, "padding": padding}
        keys |= {"extended": extended, "horizontal": horizontal, "systematic": systematic}
        keys |= {"times_generator": times_generator, "first_root": first_root, "root": root, "multipliers": multipliers}
        self._native = _native.Code(
            self.field._native, family, [int(self.ring.derivation)], native_keys(self.field, keys | others)
        )
        self.k: list[int] = self._native.dimensions()

    @classmethod
    def load(cls, description: str | os.PathLike[str]) -> Code:
        """The code in a TOML or JSON file, or in an inline description.

        >>> Code.load("family=reed-solomon,q=11,n=5,k=3")
        Code.load('family=reed-solomon,q=11,m=1,n=5,k=3')
        """
        summary, has_default_modulus = _native.Code.load(description)
        keys = keys_of(summary)
        if has_default_modulus:
            del keys["modulus"]
        return cls(**keys)

    @classmethod
    def from_sage(cls, code: Any, *, interleaving: int = 1) -> Code:
        """SageMath's `GabidulinCode` or `GeneralizedReedSolomonCode`. Both sides encode a message alike."""
        return cls(**sage_keys(code), interleaving=interleaving)

    @classmethod
    def from_galois(cls, code: Any, *, interleaving: int = 1, n: int | None = None) -> Code:
        """A `galois.ReedSolomon`, systematic or not, shortened to `n` if that is given. Both sides encode alike."""
        return cls(**galois_keys(code, n), interleaving=interleaving)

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
        """The default radius of `list_decode`. Horizontal interleaving has no list decoder, and gives `radius`."""
        return int(self._info.get("list_radius", self.radius))

    def failure_estimate(self, errors: int) -> float:
        """About how often `decode` does not return the message, for uniform errors of this weight t.

        It is 0 below half the distance, 1 past the radius, and q^(−m·(s·(n − k) − (s + 1)·t + 1)) in between, but never
        below the least normal float. Raises `ValueError` where that does not hold: between the two for a folded code or
        unequal dimensions, from half the distance on for a padded or extended code, and for a lifted code.

        >>> code = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
        >>> [code.failure_estimate(errors) for errors in (1, 2, 3)]
        [0.0, 0.015625, 1.0]
        """
        return self._native.failure_estimate(natural("errors", errors))

    @property
    def blocks(self) -> list[int]:
        """The block lengths, before folding. Skew RS and Reed–Solomon codes have none."""
        return list(self._info.get("blocks", [self.n] if "classes" in self._info else []))

    @property
    def classes(self) -> list[Element]:
        """The parameter of each block.

        >>> code = Code("linearized-rs", q=3, m=2, n=3, k=1)
        >>> code.blocks, code.classes
        ([2, 1], [1, a])
        """
        return self.field._elements([int(c) for c in self._info.get("classes", [])])

    @property
    def points(self) -> list[Element]:
        """The locators, or the evaluation points. A folded code has none of its own."""
        return self.field._elements(self._native.points()) if self._info["folding"] == 1 else []

    @property
    def multipliers(self) -> list[Element]:
        """The column multipliers of a Reed–Solomon code, cyclic or not. Other families have none."""
        return self.field._elements(self._native.multipliers())

    def random_message(self, *, seed: int | None = None) -> list[list[int]]:
        """A uniform message."""
        return self._native.random_message(seed_or_fresh(seed))

    def encode(self, message: Any) -> Any:
        """The codeword of a message: a row of k_j coefficients, or a polynomial, for each interleaved row.

        In a systematic code the rows are the first symbols of the codeword.

        >>> Code("reed-solomon", q=256, n=7, k=3, first_root=0, systematic=True).encode(b"abc")[:3]
        b'abc'
        """
        packed = None if type(message) is list else self._packer.encode(message)
        return self._encode_each([message])[0] if packed is None else packed

    def encode_batch(self, messages: Iterable[Any], *, shortened: bool = False) -> list[Any]:
        """`encode` for each message, on all cores. One string of bytes is cut into messages.

        With `shortened`, the last of those may be short. A systematic code then leaves out as many leading zeros of its
        codeword as the message lacks.

        >>> code = Code("reed-solomon", q=256, n=255, k=253, first_root=0, systematic=True)
        >>> code.encode_batch(b"\\1", shortened=True)
        [b'\\x01\\x03\\x02']
        """
        packed = self._packer.encode_batch(messages, shortened)
        return self._encode_each(messages) if packed is None else packed

    def _encode_each(self, messages: Iterable[Any]) -> list[Any]:
        each = each_message(self._native, self.field, messages)
        read = [read_message(self._native, self.ring, message) for message in each]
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
        noise = {
            "errors": errors,
            "erasures": erasures,
            "row_erasures": row_erasures,
            "column_erasures": column_erasures,
            "insertions": insertions,
            "deletions": deletions,
        }
        return Channel(self, {kind: natural(kind, count) for kind, count in noise.items()}, seed_or_fresh(seed))

    def weight(self, word: Any) -> int:
        """The weight in the code's metric; for a lifted code, the dimension."""
        return self._native.weight(self._read(word)[0])

    def distance_between(self, a: Any, b: Any) -> int:
        """The distance of two words in the code's metric."""
        return self._native.distance_between(self._read(a)[0], self._read(b)[0])

    def difference(self, a: Any, b: Any) -> Any:
        """The first word less the second, which for a received word and a codeword is the error."""
        first, restore = self._read(a)
        return write_word(self._native.difference(first, self._read(b)[0]), restore)

    def support(self, error: Any) -> list[list[list[Element]]]:
        """For each block, a basis over GF(q) of its columns' span; under horizontal interleaving, of its symbols'.

        A symbol is a vector of one element. Skew RS and Reed–Solomon codes have `positions` instead.

        >>> Code("gabidulin", q=2, m=8, n=4, k=2).support([3, 0, 3, 3])
        [[[a + 1]]]
        """
        bases = self._native.support(self._read(error)[0])
        return [[self.field._elements(vector) for vector in basis] for basis in bases]

    def positions(self, error: Any) -> list[int]:
        """The columns that are neither zero nor erased."""
        return self._native.positions(self._read(error)[0])

    def decode(self, word: Any, *, algorithm: str = "auto", decoder: str = "unique") -> Decoded:
        """The message of the nearest codeword. Raises `DecodingFailure` if the word is too far from the code.

        The rows of an interleaved word are decoded together. For a Reed–Solomon code, `decoder="combined"` also takes
        them apart, and so decodes whatever a standard decoder does.

        >>> Code("reed-solomon", q=11, n=3, k=1, interleaving=2).decode([[9, 4, 4], [7, 7, 1]], decoder="combined")
        Decoded(message=[[4], [7]], errors=2, insertions=0, deletions=0)
        """
        return _decoding.decode(self._packer, word, method_of(decoder, algorithm))

    def decode_codeword(self, word: Any, *, algorithm: str = "auto", decoder: str = "unique") -> Any:
        """The nearest codeword, where `decode` gives its message."""
        return _decoding.decode_codeword(self._packer, word, method_of(decoder, algorithm))

    def decode_error(self, word: Any, *, algorithm: str = "auto", decoder: str = "unique") -> Any:
        """The word less its nearest codeword. If columns are erased, it is a `Word` in which they still are.

        >>> code = Code("reed-solomon", q=11, n=5, k=1)
        >>> error = code.decode_error([3, 4, 3, 3, 0])
        >>> error, code.positions(error)
        ([0, 1, 0, 0, 8], [1, 4])
        """
        return _decoding.decode_error(self._packer, word, method_of(decoder, algorithm))

    def decode_syndrome(
        self, syndrome: Any, *, parity_check: Any = None, algorithm: str = "auto", decoder: str = "unique"
    ) -> Any:
        """The error of least weight with this `syndrome`. Raises `DecodingFailure` as `decode` does.

        >>> code = Code("gabidulin", q=2, m=8, n=8, k=2)
        >>> error, moore = [5, 0, 5, 9, 0, 12, 0, 0], code.dual().generator_matrix()
        >>> code.decode_syndrome(code.syndrome(error, parity_check=moore), parity_check=moore) == error
        True
        """
        matrix = self._parity_check(parity_check)
        rows, restore = read_matrix(self.field, "syndrome", syndrome, lambda: self._syndrome_lengths(matrix))
        word = self._native.word_with(rows, matrix)
        return _decoding.error_of(self._packer, word, restore, method_of(decoder, algorithm))

    def decode_batch(
        self, words: Any, *, algorithm: str = "auto", decoder: str = "unique", shortened: bool = False
    ) -> Batch:
        """Decodes many words on all cores. The fastest forms are one array and one string of bytes.

        The bytes are cut into words. With `shortened`, the last may be short, as `encode_batch` writes it.

        >>> Code("reed-solomon", q=11, n=5, k=1).decode_batch([[3, 3, 3, 0, 1], [1, 2, 3, 4, 5]]).messages
        [[3], None]
        """
        return _decoding.decode_batch(self._packer, words, method_of(decoder, algorithm), shortened)

    def list_decode(self, word: Any, *, radius: int | None = None, algorithm: str = "auto") -> list[Decoded]:
        """All messages within the radius, nearest first. Raises `TooManyCandidates` if they cannot be searched.

        If erasures leave no room for the radius that is given, it warns and goes as far as they allow.

        >>> code = Code("reed-solomon", q=11, n=5, k=1)
        >>> [decoded.message for decoded in code.list_decode([3, 3, 7, 7, 1], radius=3)]
        [[3], [7]]
        """
        return _decoding.list_decode(self._native, self.field, word, radius, algorithm)

    def problem(self, word: Any) -> Problem:
        """The first step of decoding: the word's interpolation problem, with its erasures, lifting or padding.

        Each point is a locator and a column of symbols, and the weights are (0, k_1 − 1, …, k_s − 1). A message that
        agrees with more independent points than a row's weighted degree is among that row's `roots`. A folded code
        gives whole columns, for `folded_roots` with the field's generator. Horizontal interleaving has no such problem.

        >>> code = Code("reed-solomon", q=11, n=5, k=1)
        >>> basis = code.problem([3, 4, 3, 3, 0]).solve()
        >>> [code.message_from(root) for root in basis[1:].roots(code.k)]
        [[[3]]]
        """
        return wrap_problem(self.ring, self._native.problem(self._read(word)[0]))

    def message_from(self, polynomials: Iterable[Any]) -> list[list[int]]:
        """The last step of decoding: the message whose codeword holds the values of a polynomial for each row.

        That is their coefficients, unless the code is `systematic` or has `times_generator`.
        """
        return self._native.message_from([self.ring(f)._native for f in entries_of(polynomials)])

    def stream_decoder(self) -> StreamDecoder:
        """A decoder for a lifted code that has received no packets yet."""
        return StreamDecoder(self)

    def generator_matrix(self, row: int = 0) -> list[list[int]]:
        """The G of one interleaved row. Folded and lifted codes have none."""
        return self._native.generator_matrix(natural("row", row))

    def parity_check_matrix(self, row: int = 0) -> list[list[int]]:
        """The H with G·Hᵀ = 0 that ends in an identity matrix."""
        return self._native.parity_check_matrix(natural("row", row))

    def dual(self) -> Code:
        """The dual code, of the same family. Its σ is the inverse if the dimensions differ or a class is that of −b.

        Folded, lifted, padded and skew RS codes, and those with dependent points, have no dual of their own kind.
        """
        keys = keys_of(self._native.dual())
        del keys["modulus"]
        return type(self)(**keys, field=self.field._twisted(keys["twist"]))

    def syndrome(self, word: Any, *, parity_check: Any = None) -> Any:
        """Each row of the word times Hᵀ, where H is `parity_check_matrix` or any matrix whose kernel is the code."""
        received, restore = self._read(word)
        return restore(self._native.syndrome(received, self._parity_check(parity_check)))

    def message_of(self, codeword: Any) -> Any:
        """The message of a codeword. Raises `ValueError` for any other word."""
        received, restore = self._read(codeword)
        message = self._native.message_of(received)
        if message is None:
            raise ValueError("the word is not a codeword")
        return restore(message)

    def read_words(self, path: str | os.PathLike[str], *, input: str = "text") -> list[Any]:
        """The words in a file of `text` in any notation, bare `hex` or `bytes`. It warns of each line it skips."""
        words, notes = self._native.read_words(path, input)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return [write_word(word) for word in words]

    def _read(self, word: Any) -> tuple[_Word, Restore]:
        return read_word(self._native, self.field, word)

    def _parity_check(self, matrix: Any) -> _Rows | None:
        if matrix is None:
            return None
        return read_matrix(self.field, "parity-check matrix", matrix, lambda: [self.n + self._info["padding"]])[0]

    def _syndrome_lengths(self, parity_check: _Rows | None) -> list[int]:
        columns = self.n + self._info["padding"]
        return [columns - k if parity_check is None else len(parity_check) for k in self.k]

    @cached_property
    def _packer(self) -> Packer:
        return Packer(self._native, self.field)

    @cached_property
    def _description(self) -> tuple[str, str, str]:
        return self._native.describe()

    @cached_property
    def _info(self) -> dict[str, Any]:
        return self.info()

    def __contains__(self, word: Any) -> bool:
        return self._native.message_of(self._read(word)[0]) is not None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self._description[1] == other._description[1]

    def __hash__(self) -> int:
        return hash(self._description[1])

    def __reduce__(self) -> tuple[Any, ...]:
        # A description does not hold the map from GF(q) of a field made by SageMath's `K.over(k)`.
        state = None if self.field._base is None else {"field": self.field, "ring": self.ring}
        return Code.load, (self._description[1],), state

    def __str__(self) -> str:
        return self._description[0]

    def __repr__(self) -> str:
        return f"Code.load({self._description[1]!r})" if len(self._description[1]) <= 200 else f"<Code: {self}>"

    def _repr_latex_(self) -> str:
        kind, sizes = str(self).split(" [")[0], [self.n, max(self.k), self.distance]
        return rf"$\text{{{kind} }} {sizes} \text{{ code over }} {self.field._latex()}$"


class Channel:
    """Adds uniform noise of an exact weight. `Code.channel` makes one.

    The i-th word that it transmits gets the error that `skewkit channel` gives the i-th word under the same seed.

    >>> code = Code("gabidulin", q=2, m=8, n=8, k=2)
    >>> code.weight(code.channel(errors=3).transmit([0] * 8))
    3
    """

    def __init__(self, code: Code, noise: dict[str, int], seed: int) -> None:
        self.code: Code = code
        self.noise: dict[str, int] = noise
        self.seed: int = seed
        self._sent = 0
        self.transmit_batch([])

    def transmit(self, word: Any) -> Any:
        """What is received, in the form of the word; inside a `Word` if there are erasures."""
        return self.transmit_batch([word])[0]

    def transmit_batch(self, words: Iterable[Any]) -> list[Any]:
        """`transmit` for each word, on all cores."""
        sent = [self.code._read(word) for word in each_word(self.code._native, self.code.field, words)]
        first, self._sent = self._sent, self._sent + len(sent)
        received = self.code._native.transmit([word for word, _ in sent], [*self.noise.items()], self.seed, first)
        return [write_word(word, restore) for word, (_, restore) in zip(received, sent)]

    def __repr__(self) -> str:
        noise = "".join(f"{kind}={count}, " for kind, count in self.noise.items() if count)
        return f"<Channel: {noise}seed={self.seed}, for the {self.code}>"
