"""Times the searches of `LinearCode` in turn with SageMath's. Both sides start from their own generator matrix.

Usage: linear_codes.py ROUNDS
"""

import importlib
import operator
import sys
from collections import Counter
from functools import partial
from typing import Any

import sagemath
from contests import Contest, Job, run
from skewkit import Field, LinearCode, Matrix

sage = sagemath.load()
RankMetricCode = importlib.import_module("sage.coding.linear_rank_metric").LinearRankMetricCode
HammingMetricCode = importlib.import_module("sage.coding.linear_code").LinearCode


def generators(q: int, m: int, n: int, k: int) -> tuple[Matrix, Any]:
    ours = Matrix.random(Field.from_foreign(sage.GF(q**m, "a"), q=q), k, n, rank=k)
    return ours, ours.to_sage()


def rank_distance(q: int, m: int, n: int, k: int) -> Contest:
    ours, theirs = generators(q, m, n, k)
    subfield = sage.GF(q, "b")
    return Contest(
        lambda: LinearCode(ours).minimum_distance(),
        lambda: RankMetricCode(theirs, subfield).minimum_distance(),
        operator.eq,
    )


def rank_weights(q: int, m: int, n: int, k: int) -> Contest:
    ours, theirs = generators(q, m, n, k)
    subfield = sage.GF(q, "b")

    def count() -> list[int]:
        code = RankMetricCode(theirs, subfield)
        counts = Counter(map(code.rank_weight_of_vector, code))
        return [counts[weight] for weight in range(n + 1)]

    return Contest(lambda: LinearCode(ours).weight_distribution(), count, operator.eq)


def binary_weights(n: int, k: int) -> Contest:
    ours, theirs = generators(2, 1, n, k)
    return Contest(
        lambda: LinearCode(ours).weight_distribution(),
        lambda: HammingMetricCode(theirs).weight_distribution(),
        operator.eq,
    )


JOBS: list[Job] = [
    ("rank distance, [5, 2] over GF(2^5)", "SageMath", partial(rank_distance, 2, 5, 5, 2)),
    ("rank distance, [4, 3] over GF(2^4)", "SageMath", partial(rank_distance, 2, 4, 4, 3)),
    ("rank distance, [4, 2] over GF(3^4)", "SageMath", partial(rank_distance, 3, 4, 4, 2)),
    ("rank distance, [8, 2] over GF(2^6)", "SageMath", partial(rank_distance, 2, 6, 8, 2)),
    ("rank weights, [5, 2] over GF(2^5)", "SageMath", partial(rank_weights, 2, 5, 5, 2)),
    ("rank weights, [4, 2] over GF(3^4)", "SageMath", partial(rank_weights, 3, 4, 4, 2)),
    ("Hamming weights, [52, 26] over GF(2)", "SageMath", partial(binary_weights, 52, 26)),
]

if __name__ == "__main__":
    run(JOBS, int(sys.argv[1]))
