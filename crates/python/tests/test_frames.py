"""The combined decoder, and bytes and arrays that cross whole."""

import warnings

import galois
import numpy as np
import pytest
from skewkit import Code, DecodingFailure, merge, simulate

CCSDS = Code("reed-solomon", q=256, n=255, k=223, first_root=112, systematic=True, interleaving=5)


def scattered_frame():
    """Six errors in each row, in thirty columns."""
    message = np.random.default_rng(1).integers(256, size=(5, 223), dtype=np.uint8)
    word = CCSDS.encode(message)
    for row in range(5):
        word[row, 6 * row : 6 * row + 6] ^= 0x55
    return message, word


@pytest.mark.parametrize("form", [np.array, np.ndarray.tolist, lambda matrix: matrix.T.tobytes()])
def test_scattered_errors_need_the_combined_decoder_and_a_failure_says_so(form):
    message, word = scattered_frame()
    for method in (CCSDS.decode, CCSDS.decode_codeword, CCSDS.decode_error):
        with pytest.raises(DecodingFailure, match='decoder="combined" decodes it'):
            method(form(word))
    decoded = CCSDS.decode(form(word), decoder="combined")
    assert decoded.errors == 30 and np.array_equal(decoded.message, form(message))
    assert np.array_equal(CCSDS.decode_codeword(form(word), decoder="combined"), form(CCSDS.encode(message)))
    assert CCSDS.positions(CCSDS.decode_error(form(word), decoder="combined")) == list(range(30))

    words = [form(CCSDS.encode(message)), form(word)]
    for batch in (words, b"".join(words) if isinstance(words[0], bytes) else np.array(words)):
        with pytest.warns(UserWarning, match="decodes the failed word 1") as caught:
            assert list(CCSDS.decode_batch(batch).decoded) == [True, False]
        assert caught[0].filename == __file__
        assert list(CCSDS.decode_batch(batch, decoder="combined").errors) == [0, 30]


def test_a_hopeless_frame_gets_no_advice():
    with pytest.raises(DecodingFailure) as failure:
        CCSDS.decode(np.random.default_rng(2).bytes(5 * 255))
    assert "combined" not in str(failure.value)
    with pytest.raises(ValueError, match='"unique" or "combined"'):
        CCSDS.decode(bytes(5 * 255), decoder="list")
    with pytest.raises(ValueError, match="other than reed-solomon"):
        Code("gabidulin", q=2, m=4, n=4, k=2).decode([0] * 4, decoder="combined")


def test_the_simulator_takes_the_combined_decoder(tmp_path):
    code = Code("reed-solomon", q=4, n=4, k=2, interleaving=2)
    [unique] = simulate(code, errors=2, trials=3000)
    [combined] = simulate(code, errors=2, trials=3000, decoder="combined", output=tmp_path / "rates.csv")
    assert combined.failures + combined.miscorrections < unique.failures + unique.miscorrections
    assert merge(tmp_path / "rates.csv")[0].decoder == "combined"


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.uint64])
@pytest.mark.parametrize(
    "description",
    [
        "family=reed-solomon,q=256,n=200,k=190,first_root=0,systematic=true",
        "family=reed-solomon,q=243,n=60,k=50,interleaving=3",
        "family=reed-solomon,q=1024,n=140,k=130",
        "family=gabidulin,q=2,m=8,n=8,k=2,folding=2",
    ],
)
def test_arrays_and_bytes_give_what_lists_give(description, dtype):
    warnings.simplefilter("ignore")
    code = Code.load(description)
    messages = np.random.default_rng(3).integers(min(code.field.order, 256), size=(70, code.interleaving, code.k[0]))
    messages = messages.astype(dtype)[:, 0] if code.interleaving == 1 else messages.astype(dtype)
    words = code.encode_batch(messages)
    assert [word.tolist() for word in words] == code.encode_batch(messages.tolist())
    assert words[0].dtype == code.encode_batch([messages[0]])[0].dtype and np.array_equal(
        code.encode(messages[0]), words[0]
    )

    received = np.array([code.channel(errors=i % (code.radius + 2), seed=i).transmit(w) for i, w in enumerate(words)])
    found, expected = code.decode_batch(received), code.decode_batch(received.tolist())
    assert False in expected.decoded and type(found.decoded) is (list if received.ndim == 2 else np.ndarray)
    for name in ("decoded", "errors", "insertions", "deletions"):
        assert list(getattr(found, name)) == getattr(expected, name)
    assert all(m is None or np.array_equal(f, m) for f, m in zip(found.messages, expected.messages))
    assert np.array_equal(code.decode(received[1]).message, expected.messages[1])
    if code.field.order <= 256:
        blocks = code.decode_batch(b"".join(word.astype(np.uint8).T.tobytes() for word in received))
        assert blocks.errors == expected.errors
        assert blocks.messages == [m and np.array(m, np.uint8).T.tobytes() for m in expected.messages]


def test_arrays_keep_their_class_and_their_refusals():
    code, field = Code("reed-solomon", q=16, n=15, k=11), galois.GF(16, compile="python-calculate")
    words = code.encode_batch(field.Random((20, 11), seed=1))
    assert type(words[0]) is type(code.decode_batch(field(words)).messages[0]) is field
    for bad in (-1, 16, 256):
        with pytest.raises(ValueError, match=f"{bad} is not an element"):
            code.decode_batch(np.full((20, 15), bad))


def test_a_short_last_block_is_taken_on_request():
    code = Code("reed-solomon", q=256, n=255, k=253, first_root=0, systematic=True)
    stream = b"".join(code.encode_batch(bytes(253) + b"\1", shortened=True))
    assert stream == bytes(255) + b"\1\3\2"
    assert code.decode_batch(stream[:-1] + b"\7", shortened=True).messages == [bytes(253), b"\1"]
    assert code.encode_batch(b"") == code.decode_batch(b"").messages == []
    with pytest.raises(ValueError, match="ends inside a block"):
        code.decode_batch(stream)
    with pytest.raises(ValueError, match="one string of bytes"):
        code.decode_batch([[1, 3, 2]], shortened=True)
