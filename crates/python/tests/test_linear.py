"""Any linear code. The Rust tests compare its searches with their definitions."""

import io
import itertools
import pickle
import subprocess
import sys

import galois
import numpy
import pytest
from skewkit import Code, Field, LinearCode, Matrix
from skewkit._progress import ProgressLine

F = Field(3, 4)
ROWS = [[4, 76, 69, 31], [1, 27, 40, 42]]
CODE = LinearCode(Matrix(F, ROWS))


def test_a_generator_comes_in_any_form(sage):
    elements = [[F(c) for c in row] for row in ROWS]
    matrix = Matrix(F, ROWS)
    for generator in (elements, matrix.to_sage(), [list(row) for row in matrix.to_sage()]):
        assert LinearCode(generator).generator_matrix() == matrix
    dependent = LinearCode([ROWS[0], [0] * 4, ROWS[0], ROWS[1]], field=F)
    assert (dependent.k, dependent.generator_matrix(), dependent.minimum_distance()) == (2, matrix, 3)
    assert LinearCode(galois.GF(2)([[1, 1, 0]])).blocks == [1, 1, 1]


def test_words_keep_their_form():
    word = CODE.encode([5, 7])
    assert word == (Matrix(F, [5, 7]) @ Matrix(F, ROWS)).tolist()[0] and word in CODE and [1, 0, 0, 0] not in CODE
    assert CODE.encode([F(5), F(7)]) == [F(c) for c in word] and CODE.encode(Matrix(F, [5, 7])) == Matrix(F, word)
    assert CODE.message_of(numpy.array(word)).tolist() == [5, 7] and CODE.message_of(bytes(word)) == b"\5\7"
    assert CODE.syndrome([F(1), F(2), F(3), F(4)]) == CODE.parity_check_matrix() @ [F(1), F(2), F(3), F(4)]


@pytest.mark.parametrize(("q", "m", "blocks"), [(2, 3, [5]), (3, 2, [2, 3]), (4, 2, [1, 4]), (5, 1, None)])
def test_weights_are_those_of_all_codewords(q, m, blocks):
    code = LinearCode(Matrix.random(Field(q, m), 2, 5, rank=2, seed=1), blocks)
    weights = [code.weight(code.encode(message)) for message in itertools.product(range(q**m), repeat=2)]
    assert code.weight_distribution() == [weights.count(weight) for weight in range(6)]
    assert code.minimum_distance() == min(weights[1:])


def test_counts_may_pass_64_bits():
    code = LinearCode.from_code(Code("gabidulin", q=2, m=127, n=6, k=3))
    counts = code.weight_distribution()
    assert counts[:5] == [1, 0, 0, 0, 651 * (2**127 - 1)] and sum(counts) == 2 ** (3 * 127) and code.is_msrd()


def test_the_zero_code_and_the_whole_space():
    zero = LinearCode(Matrix.zero(F, 0, 3))
    assert (zero.k, zero.encode([]), zero.message_of([0] * 3), zero.weight_distribution()) == (
        0,
        [0] * 3,
        [],
        [1, 0, 0, 0],
    )
    whole = zero.dual()
    assert (whole.k, whole.syndrome([1, 2, 3]), whole.minimum_distance()) == (3, [], 1)
    assert pickle.loads(pickle.dumps(zero)) == zero and whole.parity_check_matrix().shape == (0, 3)


def test_codes_compare_as_spaces_with_a_metric():
    same = LinearCode(Matrix(F, ROWS).echelon_form())
    assert same == CODE and hash(same) == hash(CODE) and CODE.dual().dual() == CODE
    assert CODE not in (LinearCode(ROWS, [2, 2], field=F), LinearCode(ROWS, field=Field(3, 4, twist=3)), ROWS)
    assert LinearCode(Matrix(Field(2, 200), ROWS)) != CODE


def test_a_gabidulin_code_meets_its_image():
    def gabidulin(k):
        return LinearCode.from_code(Code("gabidulin", q=2, m=70, n=8, k=k))

    code = gabidulin(3)
    assert code + code.sigma() == gabidulin(4) and code & code.sigma(-1) == gabidulin(2)


@pytest.mark.parametrize("field", [Field(2), F, Field(2, 200)])
def test_matrices_multiply_entry_by_entry(field):
    a, b = (Matrix.random(field, 70, 90, seed=seed) for seed in (1, 2))
    assert a.entrywise_product(b) == [[x * y for x, y in zip(u, v)] for u, v in zip(a, b)]
    with pytest.raises(ValueError, match="expected 70 rows, found 90"):
        a.entrywise_product(b.T)


def test_pickles_keep_both_matrices():
    for code in (CODE, LinearCode.from_parity_check(ROWS, [1, 3], field=F)):
        copy = pickle.loads(pickle.dumps(code))
        assert copy == code and copy.generator_matrix() == code.generator_matrix()
        assert copy.parity_check_matrix() == code.parity_check_matrix()
    assert copy.parity_check_matrix() == ROWS
    channel = CODE.channel(errors=2)
    assert pickle.loads(pickle.dumps(channel)).transmit([0] * 4) == channel.transmit([0] * 4)


def test_the_channel_draws_the_errors_of_the_code_it_came_from():
    code, words = Code("linearized-rs", q=5, m=3, n=9, k=3), [[0] * 9] * 20
    received = LinearCode.from_code(code).channel(errors=4, seed=1).transmit_batch(words)
    assert received == code.channel(errors=4, seed=1).transmit_batch(words)


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: LinearCode(ROWS, [2, 3], field=F), ValueError, "add up to 5, but the length n is 4"),
        (lambda: LinearCode(ROWS, [5, -1], field=F), ValueError, "must not be negative"),
        (lambda: LinearCode(ROWS), TypeError, "give a Matrix, or field="),
        (lambda: LinearCode([], field=F), ValueError, "the length n is 0"),
        (lambda: LinearCode([[F(1), Field(2, 4)(1)]]), ValueError, "different fields"),
        (lambda: CODE.encode([1, 2, 3]), ValueError, "expected 2 symbols in the message, found 3"),
        (lambda: CODE.encode([[1], [2]]), ValueError, "one flat list of 2 symbols, found 2 rows"),
        (lambda: CODE.encode([1, 81]), ValueError, "81 is not an element"),
        (lambda: CODE.encode([1, Field(2, 4)(3)]), ValueError, "cannot be used in"),
        (lambda: CODE.weight([1, None, 0, 0]), ValueError, "erased"),
        (lambda: CODE.message_of([1, 0, 0, 0]), ValueError, "not a codeword"),
        (lambda: CODE.channel(errors=5), ValueError, "the error weight is 5"),
        (lambda: CODE + LinearCode(ROWS, field=Field(9, 2)), ValueError, "different fields"),
        (lambda: CODE.schur_product(ROWS), TypeError, "expected a LinearCode"),
        (lambda: CODE.weight_distribution(limit=5), ValueError, "past the limit of 5; limit="),
        (lambda: LinearCode.from_code(Code("gabidulin", q=2, m=4, n=4, k=2, interleaving=2)), ValueError, "interleav"),
    ],
)
def test_bad_input_is_named(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("stream", "shown"), [(io.StringIO, ""), (Terminal, "\rit: 1 of 4 (25%)\r" + " " * 16 + "\r")])
def test_progress_is_shown_only_to_a_person(stream, shown, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream())
    with ProgressLine("it") as line:
        line(1, 4)
    line(2, 4)
    assert sys.stderr.getvalue() == shown


INTERRUPTED = """
import io, signal, sys, time
from skewkit import *

class Impatient(io.StringIO):
    def isatty(self):
        return True

    def write(self, text):
        if not self.tell():
            signal.raise_signal(signal.SIGINT)
        return super().write(text)

def is_idle():
    before = time.process_time()
    time.sleep(0.2)
    return time.process_time() - before < 0.01

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.stderr = Impatient()
try:
    LinearCode(Matrix.random(Field(2), 55, 110, seed=1)).weight_distribution(limit=2**100)
except KeyboardInterrupt:
    print(any(is_idle() for _ in range(50)), sys.stderr.getvalue().split())
"""


def test_ctrl_c_at_the_first_report_stops_every_thread():
    shown = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True, text=True, timeout=60, check=True)
    assert shown.stdout.startswith("True ['weight', 'distribution:'")


def test_a_code_brings_its_own_metric(sage):
    from sage.coding.grs_code import GeneralizedReedSolomonCode
    from sage.coding.linear_rank_metric import LinearRankMetricCode

    field = sage.GF(16, "a")
    over_gf4 = LinearRankMetricCode(sage.matrix(field, [[field.gen() ** i for i in range(4)]]), field.subfield(2))
    reed_solomon = GeneralizedReedSolomonCode(field.list()[:6], 2)
    assert [LinearCode(code).minimum_distance() for code in (over_gf4, reed_solomon)] == [2, 5]
    assert LinearCode(Code("linearized-rs", q=3, m=2, n=4, k=2)).blocks == [2, 2]
    assert LinearCode(CODE, blocks=[1, 3]) == LinearCode(Matrix(F, ROWS), blocks=[1, 3]) != CODE
    assert CODE.minimum_distance(limit=1e12) == 3
    for refused in (reed_solomon, CODE, F):
        with pytest.raises(TypeError, match="expected a matrix"):
            LinearCode.from_parity_check(refused)
    with pytest.raises(TypeError, match="block lengths"):
        LinearCode(CODE, blocks=2)
