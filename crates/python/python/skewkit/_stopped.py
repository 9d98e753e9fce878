"""The exception of a user's decoder, on its way from a trial to the caller of `simulate`."""

from __future__ import annotations

import contextlib
import pickle
import sys
import traceback
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from skewkit._native import _Counts


class RemoteTraceback(Exception):  # noqa: N818
    """The text of a traceback in a worker's process."""


class Stopped:
    """The counts of the trials before the one that raised `error`."""

    def __init__(self, counts: _Counts, trial: int, error: BaseException) -> None:
        self.counts = counts
        self.trial = trial
        self.error = error

    def explained(self, note: str) -> BaseException:
        """The exception, with the trial's number and a note. Ctrl-C and the like are left as they are."""
        error = self.error
        if not isinstance(error, Exception):
            return error
        # A log, or Python before 3.11, shows the message without its notes.
        if type(error).__str__ is BaseException.__str__ and [*map(type, error.args)] in ([], [str]):
            object.__setattr__(error, "args", (f"{error} (in trial {self.trial})".lstrip(),))
        vars(error).update(trial=self.trial, __notes__=[*getattr(error, "__notes__", ()), note])
        return error

    def __reduce__(self) -> tuple[Any, ...]:
        text = "".join(traceback.format_exception(self.error))
        return _received, (self.counts, self.trial, _pickled(self.error), text)


def _rebuilt(kind: type[BaseException], arguments: tuple[Any, ...], attributes: dict[str, Any]) -> BaseException:
    error = kind.__new__(kind, *arguments)
    vars(error).update(attributes)
    return error


class _WithoutInit:
    """Pickles as the exception. Python's own way calls `__init__` with `args`, which many classes do not expect."""

    def __init__(self, *parts: Any) -> None:
        self._parts = parts

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, self._parts


def _pickled(error: BaseException) -> bytes:
    """As much of the exception as comes back from a pickle. One that does not come back would break a process pool."""
    # Dask's workers have cloudpickle, which can send a class that cannot be imported.
    dumps = sys.modules.get("cloudpickle", pickle).dumps
    kind = type(error)
    for form in (error, _WithoutInit(kind, error.args, vars(error)), _WithoutInit(kind, (str(error),), {})):
        with contextlib.suppress(Exception):
            data: bytes = dumps(form)
            copy = pickle.loads(data)
            if type(copy) is kind and str(copy) == str(error):
                return data
    return b""


def _received(counts: _Counts, trial: int, data: bytes, text: str) -> Stopped:
    error: BaseException = RuntimeError("the decoder raised an exception that cannot be sent from its worker")
    with contextlib.suppress(Exception):
        error = pickle.loads(data)
    object.__setattr__(error, "__cause__", RemoteTraceback(f"\n{text}"))
    return Stopped(counts, trial, error)
