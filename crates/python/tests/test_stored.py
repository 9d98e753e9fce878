"""What version 0.1.0 pickled opens whole. The file holds `samples`, as that version made them."""

import pickle
from pathlib import Path

from skewkit import Code, Field, Matrix, PolyMatrix, Problem, SkewRing, Subspace, TooManyCandidates, Word, simulate

STORED = Path(__file__).with_name("stored-0.1.0.pickle")


def samples(sage):
    field = Field(4, 3, twist=2)
    ring = SkewRing(field, derivation=5)
    code = Code("linearized-rs", field=field, derivation=5, blocks=[2, 3], k=[1, 2], points=[3, 4, 1, 2, 4])
    cyclic = Code("reed-solomon", q=256, n=20, k=9, first_root=1, systematic=True)
    small, large = sage.GF(4, "w"), sage.GF(2**6, "t")
    equal = [
        field,
        Field(2, 94),
        field.random(seed=1),
        ring,
        ring.random(9, seed=2),
        Matrix.random(field, 2, 3, seed=3),
        Matrix.random(Field(2), 70, 65, seed=4),
        Matrix.random(Field(2, 9), 70, 65, entries=Field(2), seed=5),
        Matrix.zero(field, 0, 3),
        Subspace.random(field, 2, seed=6),
        PolyMatrix(ring, [[ring.x, 1]]),
        PolyMatrix(ring, [[ring.x, 1]]).left_kernel_basis(),
        field.random_of_rank_weight((2, 3), 2, seed=7),
        code,
        cyclic,
        Code("gabidulin", q=2, m=5, n=7, k=2, extended=True),
        Code("gabidulin", q=2, m=8, n=8, k=2, interleaving=2, horizontal=True),
        Word([1, 2, 3], erased=[1]),
        cyclic.decode([0] * 19 + [1]),
        cyclic.decode_batch([[0] * 20]),
        *simulate(code, errors=2, trials=200, seed=8),
    ]
    return {
        "equal": equal,
        "embedded": Field.from_foreign(large.over(small.hom([large.gen() ** 42]))),
        "problem": Problem(ring, weights=[0, 1], points=[[1, 2]], parameters=[9]),
        "channel": cyclic.channel(errors=3, seed=9),
        "too many": TooManyCandidates(1, [0], [[1]], 2),
    }


def test_pickles_of_the_release_open(sage):
    stored, fresh = pickle.loads(STORED.read_bytes()), samples(sage)
    assert stored["equal"] == fresh["equal"] and [*map(repr, stored["equal"])] == [*map(repr, fresh["equal"])]
    assert stored["embedded"].embed(2) == stored["embedded"].generator ** 42
    assert stored["problem"].solve() == fresh["problem"].solve()
    assert stored["channel"].transmit([0] * 20) == fresh["channel"].transmit([0] * 20)
    assert vars(stored["too many"]) == vars(fresh["too many"])
