"""What decoders return and raise."""

import dataclasses
from typing import Any


class DecodingFailure(Exception):  # noqa: N818
    """The word is too far from the code. Bad input raises `ValueError` or `TypeError` instead."""


class TooManyCandidates(DecodingFailure):
    """A list decoder has more than 2^16 candidates: `particular` + Σ direction·c for all constants c.

    `directions` holds `dimension` messages, or only the first of them if they have more than 2^22 coefficients.
    """

    def __init__(self, dimension: int, particular: Any, directions: list[Any]) -> None:
        super().__init__(dimension, particular, directions)
        self.dimension: int = dimension
        self.particular: Any = particular
        self.directions: list[Any] = directions

    def __str__(self) -> str:
        return f"too many candidates, in an affine space of dimension {self.dimension}; try a smaller radius"


@dataclasses.dataclass(frozen=True, slots=True)
class Decoded:
    """A message, in the form that the word had, and the word's distance from its codeword without erasures."""

    message: Any
    errors: int
    insertions: int = 0
    deletions: int = 0


@dataclasses.dataclass(frozen=True)
class Batch:
    """The results for many words, each field with an entry per word.

    For a list of words the fields are lists, and a failure has the message None. For a 3-dimensional array over a
    field of up to 2^64 elements they are arrays; a failure then has a zero message, and shorter rows end in zeros.
    The counts of a failure are −1.
    """

    decoded: Any
    messages: Any
    errors: Any
    insertions: Any
    deletions: Any

    def __len__(self) -> int:
        return len(self.decoded)
