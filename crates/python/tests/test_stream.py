"""The streaming decoder agrees with `decode` after every packet."""

import gc
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from skewkit import Code, DecodingFailure, Field, Matrix

CODE = Code("gabidulin", q=2, m=8, n=8, k=2, lifted=True)


def decoded(code, packets):
    try:
        return code.decode(packets)
    except DecodingFailure:
        return None


@pytest.mark.parametrize(
    "description",
    [
        "family=linearized-rs,q=9,m=4,n=11,k=[3,2],derivation=5",
        "family=gabidulin,q=2,m=181,n=9,k=3",
        "family=gabidulin,q=2,m=24,n=24,k=3,folding=3",
    ],
)
def test_each_answer_is_that_of_the_packets_so_far(description):
    code = Code.load(description + ",lifted=true")
    message = code.random_message(seed=1)
    packets = code.channel(insertions=2, deletions=1, seed=2).transmit(code.encode(message))
    packets = packets[:2] + packets
    decoder = code.stream_decoder()
    assert decoder.answer() is None
    for count, packet in enumerate(packets, 1):
        before = decoder.dimension
        assert decoder.push(packet) == (count not in (3, 4)) == decoder.dimension - before
        assert decoder.dimension == code.weight(packets[:count])
        assert decoder.answer() == decoded(code, packets[:count])
        if count % 3 == 0:
            decoder = pickle.loads(pickle.dumps(decoder))
    assert decoder.answer().message == message


@pytest.mark.parametrize("form", [list, np.array, lambda word: Matrix(CODE.field, word), lambda word: map(bytes, word)])
def test_packets_come_in_any_form(form):
    packets, decoder = list(form(CODE.encode([[7, 9]]))), CODE.stream_decoder()
    assert all(map(decoder.push, packets))
    assert repr(decoder.answer()) == repr(CODE.decode(packets))


def test_a_refused_packet_changes_nothing():
    decoder = CODE.stream_decoder()
    refused = {"empty": [], "elements in a packet": [0, 1], "shot index": [1, 1, 1], "256 is not": [0, 1, 256]}
    refused |= {"erased": [0, 1, None], "cannot be used": [0, 1, Field(2, 7)(5)], "negative": [-1, 1, 1]}
    for told, packet in refused.items():
        with pytest.raises(ValueError, match=told):
            decoder.push(packet)
    for packet in (0, CODE.encode([[7, 9]])):
        with pytest.raises(TypeError):
            decoder.push(packet)
    assert decoder.dimension == 0
    with pytest.raises(ValueError, match="not lifted"):
        Code("gabidulin", q=2, m=8, n=8, k=2).stream_decoder()


def test_a_decoder_keeps_its_code_and_serves_many_threads():
    code = Code("gabidulin", q=2, m=200, n=200, k=50, lifted=True)
    message = code.random_message(seed=1)
    packets, decoder = code.encode(message), code.stream_decoder()
    del code
    gc.collect()
    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(decoder.push, packets * 2)) == 200 == decoder.dimension
    assert decoder.answer().message == message
