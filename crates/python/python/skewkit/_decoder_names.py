"""What results call a user's function."""

from __future__ import annotations

import contextlib
import functools
import secrets
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from skewkit import _native
from skewkit._fingerprint import Opaque, fingerprint
from skewkit._quoting import quote

_DIGEST_BYTES = 6
_TITLE_BYTES = 100
# The caller of `simulate`, as seen from inside `named`.
_CALLER = 4

# A decoder that fills a cache or counts its calls is still the same. This maps the fingerprint that it had after a run
# to the one that it had before.
_BEFORE: dict[bytes, bytes] = {}


def _title(function: Any) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    name = str(getattr(function, "__name__", type(function).__name__))
    return name.encode(errors="replace")[:_TITLE_BYTES].decode(errors="ignore")


def _automatic(function: Any, digest: bytes) -> str:
    return _native.own_decoder(f"{_title(function)}#{digest[:_DIGEST_BYTES].hex()}")


def earlier_version(function: Any, name: str, stored: Iterable[str]) -> str | None:
    """The name under which results hold a function of the same title, if they have none under this one's own name.

    Lambdas and partials share their titles on purpose.
    """
    title, names = name.rpartition("#")[0], sorted(stored)
    if name in names or isinstance(function, functools.partial) or _title(function) == "<lambda>":
        return None
    return next((other for other in names if other.rpartition("#")[0] == title), None)


@contextlib.contextmanager
def named(function: Callable[[Any], Any], is_list: bool, given: str | None, is_stored: bool) -> Iterator[str]:
    """The name for the runs in this block: the one that is given, or the function's own with its fingerprint."""
    if given is not None:
        if not isinstance(given, str):
            raise TypeError(f"decoder_name must be a string, and is {quote(given)}")
        yield _native.own_decoder(given)
        return
    try:
        digest = fingerprint((function, is_list))
    except Opaque as cause:
        digest = secrets.token_bytes(_DIGEST_BYTES)
        if is_stored:
            advice = f"to resume it, give decoder_name={_automatic(function, digest)!r}"
            warnings.warn(f"a later run cannot recognise a decoder that uses {cause}; {advice}", stacklevel=_CALLER)
    digest = _BEFORE.get(digest, digest)
    try:
        yield _automatic(function, digest)
    finally:
        with contextlib.suppress(Opaque):
            _BEFORE.setdefault(fingerprint((function, is_list)), digest)
