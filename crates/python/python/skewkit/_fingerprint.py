"""A digest of a function and of all that it refers to, which is the same in every process.

Two lambdas have one `__name__`, and so has a function before and after an edit. Their results must not be added up.
"""

from __future__ import annotations

import copyreg
import dis
import hashlib
import importlib.util
import io
import marshal
import sys
import threading
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from skewkit._quoting import quote

_SCALARS = {type(None), type(...), bool, int, float, complex, str, bytes}
# This version of the format writes equal values alike, whether or not they are one object.
_MARSHAL_VERSION = 2
# What these hold does not decide a decoder's answers.
_INERT = (io.TextIOBase, type(threading.Lock()), type(threading.RLock()))


class Opaque(Exception):  # noqa: N818
    """The function refers to a value whose contents cannot be seen."""


def fingerprint(value: object) -> bytes:
    """Raises `Opaque` if there is none."""
    try:
        return _Digests().of(value)
    except RecursionError:
        raise Opaque("values that are nested very deeply") from None
    except (ImportError, OSError, RuntimeError, ValueError) as cause:
        raise Opaque(f"something that cannot be read ({cause})") from cause


def _package(module: str) -> str:
    return module.partition(".")[0]


def _is_standard(module: str) -> bool:
    return _package(module) in sys.stdlib_module_names or _package(module) == "skewkit"


def _is_installed(path: str | None) -> bool:
    return path is not None and not {"site-packages", "dist-packages"}.isdisjoint(Path(path).parts)


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


def _contents(cell: types.CellType) -> list[object]:
    try:
        return [cell.cell_contents]
    except ValueError:
        return []


def _source_of(module: str) -> bytes | None:
    """The file of a module of the user's own, which need not have been imported yet."""
    if not module or _is_standard(module) or module == "__main__":
        return None
    spec = importlib.util.find_spec(_package(module))
    if spec is None or spec.origin is None or not spec.has_location or _is_installed(spec.origin):
        return None
    folders = spec.submodule_search_locations
    files = sorted(file for folder in folders for file in Path(folder).rglob("*.py")) if folders else [spec.origin]
    return b"".join(Path(file).read_bytes() for file in files)


def _reduced(value: Any) -> object:
    """What `pickle` would store of it."""
    try:
        reduce = copyreg.dispatch_table.get(type(value))
        parts: Any = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(parts, str):
            return getattr(value, "__module__", None), parts, getattr(value, "__wrapped__", None)
        return [list(part) if index in (3, 4) and part else part for index, part in enumerate(parts)]
    except RecursionError:
        raise
    except Exception as cause:
        raise Opaque(quote(value)) from cause


class _Digests:
    """One walk through the values. The user's code counts in full, and a library's by its name and version."""

    def __init__(self) -> None:
        # Each value is kept, so that no other gets its id.
        self._known: dict[int, tuple[object, bytes]] = {}
        # The package of the first function or class is the user's, even if it is installed.
        self._home: str | None = None

    def of(self, value: Any) -> bytes:
        if type(value) in _SCALARS or (type(value) in (list, tuple) and set(map(type, value)) <= _SCALARS):
            return hashlib.sha256(marshal.dumps(value, _MARSHAL_VERSION)).digest()
        if id(value) not in self._known:
            # A value that refers back to itself finds this.
            self._known[id(value)] = value, self.of(len(self._known))
            digests = [*map(self.of, self._parts(value))]
            if type(value) in (set, frozenset):
                digests.sort()
            self._known[id(value)] = value, hashlib.sha256(self.of(type(value).__name__) + b"".join(digests)).digest()
        return self._known[id(value)][1]

    def _parts(self, value: Any) -> list[object]:
        if type(value) in (list, tuple, set, frozenset):
            return list(value)
        if type(value) in (dict, types.MappingProxyType):
            return list(value.items())
        if isinstance(value, types.FunctionType):
            return self._function(value)
        if isinstance(value, types.CodeType):
            arguments = (value.co_argcount, value.co_kwonlyargcount, value.co_varnames)
            return [value.co_code, value.co_consts, value.co_names, arguments, getattr(value, "co_exceptiontable", b"")]
        if isinstance(value, types.MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, property):
            return [value.fget]
        if isinstance(value, types.ModuleType):
            return [value.__name__, self._library(value.__name__) or self._members(value)]
        if isinstance(value, type) and type(value) not in copyreg.dispatch_table:
            library = "<locals>" not in value.__qualname__ and self._library(value.__module__)
            return [value.__qualname__, library or [value.__bases__, self._members(value)]]
        return [] if isinstance(value, _INERT) else [_reduced(value)]

    def _function(self, function: types.FunctionType) -> list[object]:
        closure = [*map(_contents, function.__closure__ or ())]
        # A decorator may have changed `__module__`.
        if library := self._library(str(function.__globals__.get("__name__"))):
            return [library, function.__qualname__, function.__code__.co_name, closure]
        used = [(step.opname, step.argval) for step in _instructions(function.__code__)]
        names = dict.fromkeys(name for operation, name in used if operation in ("LOAD_GLOBAL", "LOAD_NAME"))
        variables = {name: function.__globals__[name] for name in names if name in function.__globals__}
        modules = [name for operation, name in used if operation == "IMPORT_NAME"]
        # An import may be relative to the function's own package.
        imports = modules and [*map(_source_of, [*modules, function.__globals__.get("__package__") or ""])]
        settings = [function.__defaults__, function.__kwdefaults__, vars(function)]
        return [function.__code__, settings, closure, variables, imports]

    def _library(self, module: str) -> tuple[str, str] | None:
        """The module's name and version, unless it is the user's own."""
        if _is_standard(module):
            return module, ""
        self._home = self._home or _package(module)
        if _package(module) == self._home or not _is_installed(getattr(sys.modules.get(module), "__file__", None)):
            return None
        return module, str(getattr(sys.modules.get(_package(module)), "__version__", ""))

    @staticmethod
    def _members(owner: object) -> dict[str, object]:
        """Those of a class or a module, without Python's own bookkeeping."""
        return {
            name: member
            for name, member in vars(owner).items()
            if not name.startswith(("__", "_abc_")) or isinstance(member, types.FunctionType)
        }
