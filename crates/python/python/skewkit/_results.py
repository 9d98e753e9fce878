"""What decoders return and raise."""

import dataclasses
from collections.abc import Iterable
from typing import Any


class DecodingFailure(Exception):  # noqa: N818
    """The word is too far from the code. Bad input raises `ValueError` or `TypeError` instead."""


class MissingDescription(FileNotFoundError, ValueError):  # noqa: N818
    """A text such as `runs/q=2/code.toml` is neither the name of a file nor an inline description."""


class TooManyCandidates(DecodingFailure):
    """A list decoder has more than 2^16 candidates: `particular` + Σ direction·c for all constants c.

    `directions` holds `dimension` messages, or only the first of them if they have more than 2^22 coefficients.
    `radius` is the largest radius that can be searched, or None, and `messages` is the list within it.
    """

    def __init__(
        self,
        dimension: int,
        particular: Any,
        directions: list[Any],
        radius: int | None = None,
        messages: Iterable["Decoded"] = (),
    ) -> None:
        super().__init__(dimension, particular, directions)
        self.dimension: int = dimension
        self.particular: Any = particular
        self.directions: list[Any] = directions
        self.radius: int | None = radius
        self.messages: list[Decoded] = list(messages)

    def __str__(self) -> str:
        searched = f"the largest radius that can be searched is {self.radius}, with {len(self.messages)} message(s)"
        advice = "no radius can be searched" if self.radius is None else searched
        return f"too many candidates, in an affine space of dimension {self.dimension}; {advice}"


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
