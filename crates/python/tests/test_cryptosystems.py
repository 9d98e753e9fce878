"""Extended and horizontal codes, errors, syndromes and duals."""

import pickle

import numpy as np
import pytest
from skewkit import Code, Word, simulate


def test_a_horizontal_error_and_its_support_come_from_a_syndrome():
    code = Code("gabidulin", q=2, m=61, n=50, k=25, interleaving=6, horizontal=True)
    error = code.channel(errors=21, seed=1).transmit(np.zeros((6, 50), dtype=np.uint64))
    dual = code.dual()
    assert dual.field == code.field and (dual.k, dual.radius, code.list_radius) == ([25] * 6, 21, 21)
    for checks in (None, dual.generator_matrix()):
        found = code.decode_syndrome(code.syndrome(error, parity_check=checks), parity_check=checks)
        assert isinstance(found, np.ndarray) and np.array_equal(found, error)

    [basis] = code.support(error)
    spanning = [int(element) for [element] in basis]
    one_row = Code("gabidulin", q=2, m=61, n=21 + error.size, k=1, extended=True)
    assert len(basis) == one_row.weight(spanning + error.flatten().tolist()) == 21
    with pytest.raises(ValueError, match="horizontal"):
        code.list_decode(error)
    with pytest.raises(ValueError, match="not orthogonal"):
        code.syndrome(error, parity_check=code.generator_matrix())


def test_the_new_kinds_pickle_and_simulate():
    extended = Code("gabidulin", q=2, m=27, n=41, k=9, extended=True)
    horizontal = Code("linearized-rs", q=3, m=4, n=8, k=[2, 3], horizontal=True, systematic=True)
    for code in (extended, horizontal, horizontal.dual()):
        assert pickle.loads(pickle.dumps(code)) == code
    low, high = simulate(extended, errors=16, trials=5000)[0].interval(0.999)
    assert low < 0.231 < high
    assert simulate(horizontal, errors=1, erasures=3, trials=200)[0].failures == 0


def test_an_error_keeps_its_erasures_and_a_lifted_word_has_none():
    code = Code("reed-solomon", q=11, n=5, k=1)
    assert code.decode_error([3, 4, 3, None, 3]) == Word([0, 1, 0, 0, 0], [3], [], [])
    assert code.difference([3, 4, 3, 3, 3], [3] * 5) == [0, 1, 0, 0, 0]
    lifted = Code("gabidulin", q=2, m=4, n=2, k=1, lifted=True)
    assert lifted.decode_codeword(lifted.encode([5])) == lifted.encode([5])
    with pytest.raises(ValueError, match="lifted"):
        lifted.decode_error([])
