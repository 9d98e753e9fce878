"""Reed–Solomon codes as they are deployed, against galois and SageMath."""

import pickle
from pathlib import Path

import galois
import numpy as np
import pytest
from skewkit import Code, DecodingFailure, Word, simulate

SAMPLES = Path(__file__).parents[3] / "samples"


@pytest.mark.parametrize(
    ("sample", "order", "modulus", "first_root", "exponent"),
    [
        ("qr", 256, 0x11D, 0, 1),
        ("data-matrix", 256, 0x12D, 1, 1),
        ("pdf417", 929, None, 1, 1),
        ("ccsds", 256, 0x187, 112, 11),
        ("dvb", 256, 0x11D, 0, 1),
        ("ethernet", 1024, 0x409, 0, 1),
    ],
)
def test_each_sample_is_the_code_of_galois(sample, order, modulus, first_root, exponent):
    code = Code.load(SAMPLES / f"{sample}.toml")
    field = galois.GF(order, irreducible_poly=modulus, compile="python-calculate")
    root = field(3 if modulus is None else 2) ** exponent
    word = field(code.encode(code.random_message(seed=1))[0])
    roots = root ** np.arange(first_root, first_root + code.n - code.k[0])
    assert not galois.Poly(word)(roots).any()
    assert pickle.loads(pickle.dumps(code)) == code


@pytest.mark.parametrize("systematic", [True, False])
@pytest.mark.parametrize(("n", "k", "order", "c"), [(15, 9, 16, 1), (5, 1, 16, 0), (12, 6, 13, 3)])
def test_galois_codes_encode_alike(n, k, order, c, systematic):
    field = galois.GF(order, compile="python-calculate")
    theirs = galois.ReedSolomon(n, k, field=field, c=c, systematic=systematic)
    for length in {n, n - k + 1}:
        ours = Code.from_galois(theirs, n=length)
        message = field.Random(ours.k[0], seed=length)
        word = theirs.encode(message)
        assert type(ours.encode(message)) is field and np.array_equal(ours.encode(message), word)
        assert np.array_equal(ours.decode(ours.channel(errors=ours.radius, seed=1).transmit(word)).message, message)
    assert np.array_equal(Code.from_galois(theirs).generator_matrix(), theirs.G)


@pytest.mark.parametrize("order", [59, 64])
def test_generalized_reed_solomon_codes_of_sage_encode_alike(sage, order):
    from sage.coding.grs_code import GeneralizedReedSolomonCode

    K = sage.GF(order, "t")
    theirs = GeneralizedReedSolomonCode(K.list()[:20], 8, K.list()[21:41])
    for code in (theirs, theirs.dual_code()):
        ours, message = Code.from_sage(code), sage.random_vector(K, code.dimension())
        assert ours.encode(message) == code.encode(message)
        assert ours.decode(ours.channel(errors=ours.radius).transmit(code.encode(message))).message == message
    assert Code.from_sage(theirs).dual() == Code.from_sage(theirs.dual_code())


def test_other_classes_are_refused_with_what_is_taken(sage):
    from sage.coding.hamming_code import HammingCode

    for other in (HammingCode(sage.GF(2), 3), None, galois.GF2):
        with pytest.raises(TypeError, match="GabidulinCode or GeneralizedReedSolomonCode"):
            Code.from_sage(other)
        with pytest.raises(TypeError, match=r"a galois\.ReedSolomon"):
            Code.from_galois(other)
    with pytest.raises(ValueError, match="shortened only"):
        Code.from_galois(galois.ReedSolomon(15, 9, field=galois.GF(16, compile="python-calculate")), n=6)


def test_bytes_come_back_as_bytes(tmp_path):
    code = Code("reed-solomon", q=256, n=12, k=4, first_root=0, systematic=True, interleaving=2)
    block = code.encode(b"skew kit")
    assert type(block) is bytes and block.startswith(b"skew kit")
    assert [list(block[0::2]), list(block[1::2])] == code.encode([list(b"se i"), list(b"kwkt")])
    assert code.encode([b"se i", b"kwkt"]) == [block[0::2], block[1::2]]

    spoilt = bytearray(b"XXXXXX" + block[6:])
    assert code.decode(spoilt).message == code.decode(memoryview(spoilt)).message == b"skew kit"
    assert code.decode_codeword(spoilt) == block and code.positions(code.decode_error(spoilt)) == [0, 1, 2]
    assert code.decode_syndrome(code.syndrome(spoilt)) == code.decode_error(spoilt)
    assert code.decode(Word(bytes(16) + block[16:], erased=range(8))).message == b"skew kit"
    assert code.encode_batch(b"skew kit" * 3) == [block] * 3
    assert code.decode_batch(block + spoilt).messages == [b"skew kit"] * 2

    (tmp_path / "blocks").write_bytes(block * 2)
    assert [code.decode(word).errors for word in code.read_words(tmp_path / "blocks", input="bytes")] == [0, 0]
    uneven = Code("reed-solomon", q=256, n=3, k=[1, 2], systematic=True)
    assert uneven.message_of(uneven.encode(b"abc")) == b"abc" and uneven.encode(b"abc")[:2] == b"ab"


def test_bad_bytes_are_refused():
    code = Code("reed-solomon", q=16, n=3, k=1)
    with pytest.raises(ValueError, match="ends inside a block"):
        code.decode_batch(bytes(7))
    with pytest.raises(ValueError, match="a block of 3 bytes, found 4"):
        code.decode(bytes(4))
    with pytest.raises(ValueError, match="16"):
        code.decode(bytes([1, 1, 16]))
    with pytest.raises(TypeError, match="flat sequence of bytes"):
        code.decode(memoryview(np.zeros(3, dtype=np.uint16)))
    with pytest.raises(ValueError, match="up to 256 elements"):
        Code("reed-solomon", q=257, n=3, k=1).encode(b"a")
    with pytest.raises(ValueError, match="lifted"):
        Code("gabidulin", q=2, m=4, n=2, k=1, lifted=True).encode(bytes(1))
    with pytest.raises(DecodingFailure):
        code.decode_codeword(bytes([1, 2, 3]))


def test_a_systematic_message_is_no_polynomial():
    code = Code("reed-solomon", q=16, n=5, k=2, first_root=1, root="a^3", systematic=True)
    with pytest.raises(TypeError, match="symbols"):
        code.encode(code.ring.x)
    assert code.points == [code.field.generator ** (3 * i) for i in reversed(range(5))]
    same = Code("reed-solomon", q=16, k=2, points=code.points, multipliers=code.multipliers, systematic=True)
    assert same.generator_matrix() == code.generator_matrix()
    assert simulate(code, errors=1, trials=50)[0].failures == 0
