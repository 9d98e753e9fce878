"""Shards, from every kind of buffer."""

import os
import pickle
import random
import signal
import threading

import numpy as np
import pytest
from skewkit import Shards

FORMS = [bytes, bytearray, memoryview, lambda shard: np.frombuffer(shard, np.uint8).repeat(2)[::2]]
FORMS += [lambda shard: np.frombuffer(shard, np.int8).reshape(1, -1)]


def stored(shards, length, seed=1):
    data = [random.Random(seed + number).randbytes(length) for number in range(shards.data)]
    return data + shards.encode(data)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("shards", [Shards(6, 5, "cauchy"), Shards(6, 4, groups=2, local=2)])
def test_any_buffer_is_encoded_and_repaired_and_left_alone(shards, form):
    good = stored(shards, 150_001)
    assert shards.encode(map(form, good[:6])) == good[6:]
    spoilt = [good[0][:70_000], None, good[3], good[2], *good[4:9], good[9][::-1], *good[10:]]
    given = [shard and form(shard) for shard in spoilt]
    repaired = shards.repair(given)
    assert (repaired.missing, repaired.damaged, repaired.lost, repaired.unchecked) == ([1], [0, 2, 3, 9], [], [])
    assert repaired.shards == good and all(type(repaired.shards[number]) is bytes for number in (0, 1, 2, 3, 9))
    assert [shard if shard is None else bytes(shard) for shard in given] == spoilt


def test_a_matrix_holds_a_shard_in_each_row():
    shards = Shards(2, 3, layout="zfec")
    assert shards.encode(np.array([[0x68], [0x69]], np.uint8)) == [b"\x6a", b"\x6c", b"\x60"]
    with pytest.raises(ValueError, match='fit the layout "zfec"'):
        Shards(2, 3, layout="backblaze").repair(np.frombuffer(b"hijl`", np.uint8).reshape(5, 1))


def test_what_cannot_be_repaired_or_checked_is_reported():
    shards = Shards(3, 2, layout="backblaze")
    good = stored(shards, 100)
    repaired = shards.repair([None, good[1][:40], good[2][:70], *good[3:]])
    assert (repaired.lost, repaired.unchecked) == ([(70, 100)], [(40, 70)])
    assert repaired.shards == [shard[:70] + bytes(30) for shard in good[:3]] + good[3:]
    assert shards.repair([None] * 3 + good[3:]).shards == [None] * 3 + good[3:]


def test_sources_are_enough():
    shards = Shards(12, 4, groups=2)
    good, sources = stored(shards, 64), shards.sources({np.int64(2)})
    assert sources == [0, 1, 3, 4, 5, 6, 7, 16] and len(shards.sources([2, 3])) == 12
    assert (
        shards.repair([shard if number in sources else None for number, shard in enumerate(good)]).shards[2] == good[2]
    )


def test_it_is_a_value():
    for shards in (Shards(10, 4, layout="ZFEC"), Shards(12, 2, groups=2)):
        assert pickle.loads(pickle.dumps(shards)) == eval(repr(shards)) == shards
    assert len({Shards(12, 2, groups=2), Shards(12, 2, groups=2, local=1), Shards(12, 2, "zfec")}) == 2


def test_bad_input_is_refused():
    shards = Shards(2, 1, layout="cauchy")
    for error, cause, call in [
        (ValueError, "either layout", lambda: Shards(2, 1)),
        (ValueError, "either layout", lambda: Shards(2, 1, "zfec", local=1)),
        (ValueError, "unknown layout", lambda: Shards(2, 1, "par2")),
        (ValueError, "limit of 256", lambda: Shards(2**63, 2**63, "zfec")),
        (ValueError, "expected 2 data shards, found 3", lambda: shards.encode([b"a"] * 3)),
        (ValueError, "pad them", lambda: shards.encode([b"a", b"bc"])),
        (ValueError, "expected 3 shards, found 2", lambda: shards.repair([b"a"] * 2)),
        (ValueError, "every shard is missing", lambda: shards.repair([None] * 3)),
        (ValueError, "too many are missing", lambda: shards.sources([0, 1])),
        (TypeError, "list of shards", lambda: shards.encode(b"ab")),
        (TypeError, "another buffer", lambda: shards.encode([b"a", None])),
        (TypeError, "single bytes", lambda: shards.encode(np.zeros((2, 4), np.int64))),
        (TypeError, "mask", lambda: shards.sources([True, False, False])),
    ]:
        with pytest.raises(error, match=cause):
            call()


def test_a_long_repair_releases_the_lock_and_stops_at_ctrl_c():
    noise = memoryview(random.Random(1).randbytes(1 << 25))
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        Shards(100, 30, "zfec").repair([noise[start : start + (1 << 24)] for start in range(130)])
