"""The signals by which a scheduler or a closed terminal ends a process."""

import contextlib
import os
import signal
import threading
from collections.abc import Callable, Iterator
from types import FrameType

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class _Terminated(BaseException):
    pass


def _end_process(number: int) -> None:
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


@contextlib.contextmanager
def saved_on_termination(save: Callable[[], None]) -> Iterator[None]:
    """In this block, SIGTERM and SIGHUP stop the work and call `save` before they end the process.

    A signal that the program handles or ignores is left alone.
    """
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [number for number in _ENDING if is_main and signal.getsignal(number) == signal.SIG_DFL]
    process = os.getpid()
    received: list[int] = []

    def unwind(number: int, _: FrameType | None) -> None:
        # A pool may fork its workers inside the block.
        if os.getpid() != process:
            _end_process(number)
        received.append(number)
        if len(received) == 1:
            raise _Terminated

    try:
        for number in numbers:
            signal.signal(number, unwind)
        yield
    except _Terminated:
        save()
        _end_process(received[0])
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
