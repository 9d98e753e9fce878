"""The arguments of a code, as the native module takes them."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

from skewkit import _foreign, _native
from skewkit._arguments import is_integer, natural
from skewkit._containers import in_order
from skewkit._field import Field
from skewkit._quoting import quote

_FORMS = _native.key_forms()
_FLAG_WORDS = {"": False, "false": False, "no": False, "0": False, "true": True, "yes": True, "1": True}
_DERIVED = ("distance", "radius", "list_radius", "johnson_radius", "region", "failure_estimate")


def keys_of(summary: str) -> dict[str, Any]:
    """The arguments of a code, from its summary in JSON."""
    keys = {key: value for key, value in json.loads(summary).items() if key not in _DERIVED}
    return keys | {"q": int(keys["q"])}


def native_keys(field: Field, keys: dict[str, Any]) -> dict[str, int | list[int]]:
    """The keys that are given, each with its value in plain integers."""
    if unknown := keys.keys() - _FORMS.keys():
        raise TypeError(f"Code() got an unexpected keyword argument {quote(min(unknown))}")
    return {key: _plain(field, key, value) for key, value in keys.items() if value is not None}


def _plain(field: Field, key: str, value: Any) -> int | list[int]:
    if _FORMS[key] == "flag":
        return _flag(key, value)
    if _FORMS[key] == "element":
        return [field._integer(value)]
    if _FORMS[key] == "elements":
        return field._integers(value)
    if is_integer(value):
        return natural(key, value)
    if not isinstance(value, Iterable):
        raise TypeError(f"{key} takes integers, and is {quote(value)}")
    return [natural(key, count) for count in in_order(value)]


def _flag(key: str, value: Any) -> bool:
    """Text means what it does in a description, although Python finds "false" true."""
    if not isinstance(value, str):
        return bool(value)
    if value.lower() not in _FLAG_WORDS:
        raise ValueError(f"{key} must be True or False, and is {quote(value)}")
    return _FLAG_WORDS[value.lower()]


def field_of(field: Any, q: int | None, m: int | None, modulus: Any, twist: int | None, family: str) -> Field:
    if field is None:
        if q is None:
            raise ValueError("a code needs q, or a field")
        return Field(q, 1 if m is None else m, modulus=modulus, twist=1 if twist is None else twist)
    if modulus is not None:
        raise ValueError("field cannot be combined with modulus")
    ours = field if isinstance(field, Field) else _from_foreign(field, q, twist, family)
    for name, value in (("q", q), ("m", m)):
        if value is not None and value != getattr(ours, name):
            raise ValueError(f"{name} is {quote(value)}, but the field has {name} = {getattr(ours, name)}")
    if twist is not None and (twist - ours.twist) % ours.m != 0:
        raise ValueError(f"twist is {quote(twist)}, but the field has twist = {ours.twist}")
    return ours


def _from_foreign(field: Any, q: int | None, twist: int | None, family: str) -> Field:
    if q is None and _native.is_commutative(family):
        identity = _foreign.identity(field)
        q = identity.p**identity.degree
    return Field.from_foreign(field, q=q, twist=1 if twist is None else twist)
