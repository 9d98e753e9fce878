"""Times one job of our package on bytes, and prints the median seconds for a set of shards or for a block.

Usage: byte_jobs.py shards FORM MISSING CORRUPT | encode FORM | decode FORM ERRORS, where FORM is `bytes` or `array`.
`shards` takes 10 + 4 of a mebibyte, and encodes if none is missing or corrupt. The others take RS(255, 223).
"""

import importlib
import os
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

skewkit, numpy = importlib.import_module("skewkit"), importlib.import_module("numpy")

BLOCKS = 20_000
CODE = "family=reed-solomon,q=256,n=255,k=223,first_root=0,systematic=true"


def median_seconds(work: Callable[[], Any], expected: list[bytes], rounds: int) -> float:
    seconds = []
    for _ in range(rounds):
        start = time.perf_counter()
        found = work()
        seconds.append(time.perf_counter() - start)
        if list(map(bytes, found)) != expected:
            sys.exit("the package answers wrongly")
        del found
    return statistics.median(seconds)


def in_form(form: str, blocks: list[bytes]) -> Any:
    data = b"".join(blocks)
    return data if form == "bytes" else numpy.frombuffer(data, "uint8").reshape(len(blocks), -1)


def shards(form: str, missing: int, corrupt: int) -> float:
    layout, length = skewkit.Shards(10, 4, layout="cauchy"), 1 << 20
    data = [os.urandom(length) for _ in range(10)]
    stored = data + layout.encode(data)
    spoilt = [os.urandom(length) if number < corrupt else shard for number, shard in enumerate(stored)]
    given = [None] * missing + list(spoilt if form == "bytes" else in_form(form, spoilt))[missing:]
    if missing == corrupt == 0:
        return median_seconds(lambda: layout.encode(given[:10]), stored[10:], 21)
    return median_seconds(lambda: layout.repair(given).shards, stored, 21)


def encode(form: str) -> float:
    code, messages = skewkit.Code.load(CODE), [os.urandom(223) for _ in range(BLOCKS)]
    words, given = code.encode_batch(messages), in_form(form, messages)
    if code.decode_batch(words).errors != [0] * BLOCKS or [word[:223] for word in words] != messages:
        sys.exit("the package encodes wrongly")
    return median_seconds(lambda: code.encode_batch(given), words, 5) / BLOCKS


def decode(form: str, errors: int) -> float:
    code, messages = skewkit.Code.load(CODE), [os.urandom(223) for _ in range(BLOCKS)]
    given = in_form(form, code.channel(errors=errors).transmit_batch(code.encode_batch(messages)))
    return median_seconds(lambda: code.decode_batch(given).messages, messages, 5) / BLOCKS


if __name__ == "__main__":
    jobs: dict[str, Callable[..., float]] = {"shards": shards, "encode": encode, "decode": decode}
    print(jobs[sys.argv[1]](sys.argv[2], *map(int, sys.argv[3:])))
