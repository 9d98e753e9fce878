"""Channels."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from skewkit._containers import in_order
from skewkit._words import read_word, write_word

if TYPE_CHECKING:
    from skewkit._code import Code

NOISE = ("errors", "erasures", "row_erasures", "column_erasures", "insertions", "deletions")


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
        sent = [read_word(self.code.field, word) for word in in_order(words)]
        first, self._sent = self._sent, self._sent + len(sent)
        received = self.code._native.transmit(
            [word for word, _ in sent], [self.noise[kind] for kind in NOISE], self.seed, first
        )
        return [write_word(word, restore) for word, (_, restore) in zip(received, sent)]

    def __repr__(self) -> str:
        noise = "".join(f"{kind}={count}, " for kind, count in self.noise.items() if count)
        return f"<Channel: {noise}seed={self.seed}, for the {self.code}>"
