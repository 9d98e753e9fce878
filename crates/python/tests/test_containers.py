"""A container is read by its rows, or refused."""

import numpy as np
import pandas as pd
import pytest
from skewkit import Code, Field, PolyMatrix, Problem, SkewRing, Word

CODE = Code("gabidulin", q=2, m=64, n=4, k=2, interleaving=2)
MESSAGE = [[2**64 - 1, 5], [2**63 + 1, 0]]
RING = SkewRing(Field(11))


def test_a_data_frame_is_read_by_its_values():
    word = CODE.encode(MESSAGE)
    assert CODE.encode(pd.DataFrame(MESSAGE)) == word
    assert CODE.decode(pd.DataFrame(word)).message == MESSAGE
    assert CODE.decode(Word(pd.DataFrame(word, columns=list("abcd")), erased={1})).message == MESSAGE

    code, frame = Code("reed-solomon", q=11, n=3, k=1), pd.DataFrame([[7, 7, 1], [0, 4, 4]])
    assert code.decode_batch(frame).messages == [[7], [4]]
    assert code.decode(frame.iloc[0]).message == [7] and code.weight(frame.iloc[1:]) == 2
    assert code.channel().transmit_batch(frame) == frame.values.tolist()
    assert RING.field.echelon_form(frame) == RING.field.echelon_form(frame.values.tolist())
    assert PolyMatrix(RING, frame) == PolyMatrix(RING, frame.values.tolist())
    solved = [Problem(RING, weights=[0, 1, 1], points=points).solve() for points in (frame, frame.values)]
    assert solved[0] == solved[1]
    with pytest.raises(TypeError, match="expected an element"):
        code.decode(pd.DataFrame([[7, np.nan, 1]]))


class ByColumns:
    """Like the tables of polars and Arrow."""

    ndim, columns = 2, ("x", "y")

    def __iter__(self):
        return iter([[1, 3], [2, 4]])


class Sparse:
    shape = (2, 2)

    def __iter__(self):
        return iter([[0, 0], [1, 1]])


@pytest.mark.parametrize("container", [ByColumns(), Sparse(), {(1, 2): 0, (3, 4): 0}, {(1, 2), (3, 4)}, "12"])
def test_other_containers_are_refused(container):
    code = Code("reed-solomon", q=11, n=2, k=2)
    for use in (code.decode_batch, code.encode_batch, RING.field.echelon_form, lambda rows: PolyMatrix(RING, rows)):
        with pytest.raises(TypeError):
            use(container)
    with pytest.raises(TypeError):
        Code("reed-solomon", q=11, n=2, k=2, interleaving=2).decode([[1, 2], container])


def test_a_set_passes_only_where_the_order_makes_no_difference():
    assert RING.remainder_minimal_polynomial({1, 2}) == RING.remainder_minimal_polynomial([2, 1])
    with pytest.raises(TypeError, match="no order"):
        RING.remainder_interpolate({1, 2}, [3, 4])
    with pytest.raises(TypeError, match="keys"):
        Code("reed-solomon", q=11, k=1, points={1: 5, 2: 6})


def test_a_mask_is_not_taken_for_erased_columns():
    with pytest.raises(TypeError, match="mask"):
        Code("reed-solomon", q=11, n=3, k=1).decode(Word([4, 4, 9], erased=[False, False, True]))
