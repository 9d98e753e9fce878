"""Trials with a decoder that is a Python function."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from skewkit import _native
from skewkit._code import Code
from skewkit._linear import LinearCode
from skewkit._quoting import quote
from skewkit._results import Decoded, DecodingFailure, TooManyCandidates
from skewkit._stopped import Stopped
from skewkit._words import read_matrix, read_message, write_word

if TYPE_CHECKING:
    from skewkit._native import _Counts, _Noise, _Outcome, _Rows, _Word


class OwnTask:
    """All that a worker needs to run any trial. It is no tuple or dataclass, which Dask would take apart."""

    def __init__(
        self, code: Code | LinearCode, noise: _Noise, decoder: str, seed: int, function: Callable[..., Any], lists: bool
    ) -> None:
        self.code = code
        self.noise = noise
        self.decoder = decoder
        self.seed = seed
        self.function = function
        self.lists = lists

    @cached_property
    def experiment(self) -> _native.Experiment:
        return _native.Experiment.for_words(self.code._native, self.noise, self.decoder, self.seed)

    def count_trials(self, start: int, end: int, most_lost: int) -> _Counts | Stopped:
        """The decoder runs on the calling thread, so Ctrl-C and a debugger reach it."""
        outcomes: list[_Outcome] = []
        lost = 0
        try:
            for sent, word in self._draw(start, end):
                if lost == most_lost:
                    break
                outcomes.append(self._decode(sent, word))
                lost += outcomes[-1][0] != "right"
        except BaseException as error:
            return Stopped(_native.count_outcomes(start, outcomes), start + len(outcomes), error)
        return _native.count_outcomes(start, outcomes)

    def _draw(self, start: int, end: int) -> Iterator[tuple[_Rows, _Word]]:
        while start < end:
            drawn = self.experiment.draw(start, end - start)
            start += len(drawn)
            yield from drawn

    def _decode(self, sent: _Rows, word: _Word) -> _Outcome:
        try:
            answer = self.function(write_word(word) if isinstance(self.code, Code) else word[0][0])
            if answer is None:
                return "empty", None
            answers = self._listed(answer) if self.lists else [answer]
        except TooManyCandidates:
            return "too many", None
        except DecodingFailure:
            return "empty", None
        messages = [self._message(each, sent) for each in answers]
        verdict = "right" if sent in messages else "wrong" if messages else "empty"
        return verdict, len(messages) if self.lists else None

    @staticmethod
    def _listed(answer: Any) -> list[Any]:
        if not isinstance(answer, Iterable):
            raise TypeError(f"with list=True the decoder must return a list of messages, and returned {quote(answer)}")
        return list(answer)

    def _message(self, answer: Any, sent: _Rows) -> _Rows:
        """A malformed message is an error in the decoder, and must not be counted as a miscorrection."""
        message = answer.message if isinstance(answer, Decoded) else answer
        try:
            if isinstance(self.code, Code):
                rows, _ = read_message(self.code._native, self.code.ring, message)
            else:
                rows, _ = read_matrix(self.code.field, "message", message, lambda: [len(sent[0])])
                # With no symbols, a flat message reads as no rows.
                rows = rows or [[]]
            if rows != sent:
                self.experiment.check_message(rows)
        except (TypeError, ValueError) as cause:
            is_list = isinstance(message, list) and all(isinstance(each, Decoded) for each in message)
            hint = "; a list decoder needs list=True" if is_list and not self.lists else ""
            kind = TypeError if isinstance(cause, TypeError) else ValueError
            raise kind(
                f"the decoder returned {quote(message)}, which is no message of the code: {cause}{hint}"
            ) from None
        return rows

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "experiment"}
