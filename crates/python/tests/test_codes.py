import multiprocessing
import os
import pickle
import signal
import threading

import numpy as np
import pytest
from skewkit import Code, DecodingFailure, TooManyCandidates, Word

CASES = [
    ("family=gabidulin,q=2,m=127,n=113,k=3", {"errors": 55}),
    ("family=gabidulin,q=2,m=181,n=20,k=[3,5]", {"errors": 4, "erasures": 1, "row_erasures": 2, "column_erasures": 1}),
    ("family=linearized-rs,q=9,m=30,n=40,k=10,interleaving=2,derivation=5", {"errors": 20}),
    ("family=skew-rs,q=4,m=5,n=14,k=4", {"errors": 5}),
    ("family=reed-solomon,q=257,n=257,k=100", {"errors": 50, "erasures": 57}),
    ("family=gabidulin,q=2,m=36,n=36,k=3,folding=6", {"errors": 4}),
    ("family=linearized-rs,q=4,m=6,n=17,k=6,interleaving=3,lifted=true", {"insertions": 9, "deletions": 2}),
]


@pytest.mark.parametrize(("description", "noise"), CASES)
def test_every_family_decodes(description, noise):
    code = Code.load(description)
    messages = [code.random_message(seed=seed) for seed in range(3)]
    words = code.channel(**noise, seed=1).transmit_batch(code.encode_batch(messages))
    assert code.decode_batch(words).messages == messages
    decoded = code.decode(words[0], algorithm="dc")
    assert decoded.errors == noise.get("errors", 11) and decoded.deletions == noise.get("deletions", 0)
    assert decoded in code.list_decode(words[0])


def test_failure_is_apart_from_bad_input():
    code = Code("reed-solomon", q=11, n=10, k=6)
    with pytest.raises(DecodingFailure):
        code.decode([7, 10, 3, 2, 4, 9, 5, 7, 5, 9])
    assert not issubclass(DecodingFailure, ValueError)
    for word, cause in [([1, 2], "10 column"), ([[0]] * 10, "transposed"), ([11] * 10, "11 is not"), ([-1] * 10, "-1")]:
        with pytest.raises(ValueError, match=cause):
            code.decode(word)
    with pytest.raises(ValueError, match="item 1"):
        code.decode_batch([[0] * 10, [0]])
    with pytest.raises(TypeError, match="float"):
        code.decode(np.zeros(10))
    with pytest.raises(ValueError, match="folding cannot be combined with interleaving"):
        Code("gabidulin", q=2, m=8, n=8, k=2, folding=2, interleaving=2)


def test_too_many_candidates_come_as_a_space():
    # Only one row has errors, so the others say nothing about where they are.
    code = Code("gabidulin", q=2, m=20, n=7, k=2, interleaving=3)
    with pytest.raises(TooManyCandidates) as caught:
        code.list_decode([[5, 9, 77, 300, 0, 0, 0], [0] * 7, [0] * 7])
    assert caught.value.dimension == 2 and caught.value.particular == [[0, 0]] * 3
    assert caught.value.directions == [[[1, 0], [0, 0], [0, 0]], [[0, 1], [0, 0], [0, 0]]]


def test_too_many_candidates_come_with_the_messages_that_can_be_searched():
    code = Code("gabidulin", q=2, m=64, n=64, k=32, interleaving=4)
    word = code.channel(errors=25, seed=1).transmit(code.encode(code.random_message(seed=1)))
    with pytest.raises(TooManyCandidates, match="can be searched is 25") as caught:
        code.list_decode(word)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.radius, error.messages) == (25, [code.decode(word)])


def test_erasures_shrink_the_list_radius_with_a_warning():
    with pytest.warns(UserWarning, match="room for radius 2 only"):
        found = Code("reed-solomon", q=11, n=5, k=1).list_decode([3, 3, None, None, 1], radius=3)
    assert [decoded.message for decoded in found] == [[3], [1]]


def test_a_failure_names_a_modulus_of_our_own_choice():
    for code in (Code("reed-solomon", q=2**94, n=2, k=1), Code.load("family=reed-solomon,q=2^94,n=2,k=1")):
        with pytest.raises(DecodingFailure, match="SageMath's often differs"):
            code.decode([1, 2])
        with pytest.warns(UserWarning, match="SageMath's often differs"):
            code.decode_batch([[1, 2]])
    with pytest.raises(DecodingFailure, match=r"from the code$"):
        Code("reed-solomon", q=2**94, modulus="x^94 + x^21 + 1", n=2, k=1).decode([1, 2])


def test_a_skipped_line_is_warned_of(tmp_path):
    (tmp_path / "words.txt").write_text("Received words\n1 2 3\n")
    with pytest.warns(UserWarning, match="`Received words` is taken for a title"):
        assert Code("reed-solomon", q=11, n=3, k=1).read_words(tmp_path / "words.txt") == [[[1, 2, 3]]]


def test_linear_structure_and_polynomial_messages():
    code = Code("gabidulin", q=3, m=4, n=4, k=2, derivation=7)
    codeword = code.encode(code.ring([5]))
    assert codeword == code.encode([5, 0]) and codeword in code and code.message_of(codeword) == [5, 0]
    assert code.syndrome([0, 0, 0, 9]) == [0, 9] and code.generator_matrix()[0] == code.points
    assert code.decode(Word(codeword, erased=[0, 3])).message == [5, 0]


@pytest.mark.parametrize(
    ("q", "m", "dtype"), [(2, 64, np.uint64), (2, 7, np.uint8), (3, 30, np.int64), (2, 70, object)]
)
def test_arrays_come_back_as_arrays(q, m, dtype):
    code = Code("gabidulin", q=q, m=m, n=7, k=2, interleaving=2)
    messages = np.array([code.random_message(seed=seed) for seed in range(5)], dtype=dtype)
    words = np.array(code.channel(errors=2, seed=1).transmit_batch(code.encode_batch(messages)))
    words[4] = code.channel(errors=6, seed=1).transmit(words[4])
    batch = code.decode_batch(words)
    assert list(batch.decoded) == [True] * 4 + [False] and list(batch.errors) == [2] * 4 + [-1]
    assert np.array_equal(batch.messages[:4], messages[:4]) and batch.messages[0].dtype == dtype


def test_a_batch_releases_the_lock_and_stops_at_ctrl_c():
    code = Code("gabidulin", q=2, m=1024, n=256, k=2)
    word = code.channel(errors=100, seed=1).transmit([0] * 256)
    # The timer can fire only if the lock is free, and the batch would otherwise take minutes.
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        code.decode_batch([word] * 2000, algorithm="dc-minpoly")


def decode_zeros(code):
    return code.decode_batch([[0] * code.n] * 8).errors


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_has_threads_of_its_own():
    code = Code("gabidulin", q=2, m=8, n=8, k=2)
    expected = decode_zeros(code)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(decode_zeros, (code,)).get(timeout=60) == expected


def test_arguments_are_checked_by_their_keys():
    sizes = {"q": 4, "m": 3, "k": 2}
    assert Code("linearized-rs", **sizes, blocks=3) == Code("linearized-rs", **sizes, blocks=(3,), folding=None)
    for family, arguments, cause in [
        ("gabidulin", {"n": -1}, "n must not be negative"),
        ("gabidulin", {"n": [3]}, "n must be one integer"),
        ("gabidulin", {"blocks": [2**64]}, "blocks is past the limit"),
        ("gabidulin", {"points": [1, 64]}, "64 is not an element"),
        ("gabidulim", {"n": 3}, "did you mean `gabidulin`"),
    ]:
        with pytest.raises(ValueError, match=cause):
            Code(family, **sizes, **arguments)
    with pytest.raises(TypeError, match="unexpected keyword argument 'length'"):
        Code("gabidulin", **sizes, length=3)


def test_warnings_name_the_caller():
    code = Code("reed-solomon", q=2**94, n=3, k=1)
    with pytest.warns(UserWarning) as caught:
        code.decode_batch([[1, 2, 3]])
        code.list_decode([1, 2, 3])
        code.list_decode([1, None, None], radius=2)
    assert [warning.filename for warning in caught] == [__file__] * 3


def test_blocks_and_classes_give_the_codeword():
    given = Code("linearized-rs", q=5, m=3, blocks=[2, 3], classes=[7, 9], k=2, derivation=4)
    assert (given.blocks, [*map(int, given.classes)]) == ([2, 3], [7, 9])
    for code in (given, Code("gabidulin", q=2, m=100, n=4, k=2, derivation=2**90)):
        f = code.ring.random(2, seed=1)
        parameters = [a for a, length in zip(code.classes, code.blocks, strict=True) for _ in range(length)]
        assert code.encode(f) == f.operator_eval_many(code.points, parameters)
    assert Code("gabidulin", q=2, m=8, n=8, k=2, folding=2).blocks == [8]
    for code in (Code("reed-solomon", q=7, n=3, k=1), Code("skew-rs", q=3, m=2, n=3, k=1)):
        assert code.blocks == code.classes == []
