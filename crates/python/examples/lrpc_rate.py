"""The failure rate of the LRPC decoder of `lrpc.py`, simulated on a Dask cluster.

With checks of rank d and an error of rank r, decoding fails when the n − k symbols of the syndrome do not span all r·d
dimensions of E·H. That has a probability near q^(r·d − (n − k)).
"""

import operator
from functools import reduce

from dask.distributed import Client, LocalCluster
from skewkit import Field, LinearCode, Matrix, Subspace, simulate

n, k, check_rank, error_rank = 94, 47, 6, 7
field = Field(q=2, m=71)
check_support = Subspace.random(field, check_rank, seed=1)
parity_check = Matrix.random(field, n - k, n, entries=check_support, seed=2)
code = LinearCode(parity_check).dual()


def decode(word: list[int]) -> list[int] | None:
    received = Matrix(field, word)
    syndrome = received @ parity_check.T
    products = Subspace(field, syndrome)
    support = reduce(operator.and_, (h**-1 * products for h in check_support.basis))
    if support * check_support != products:
        return None

    # The error is Σ e·x_e over a basis of its support, and its syndrome is linear in the vectors x_e over GF(q).
    system = reduce(Matrix.augment, (e * parity_check for e in support.basis))
    x = system.expand().solve(syndrome.T.expand())
    if x is None:
        return None
    error = sum(e * x.T[:, i * n : (i + 1) * n] for i, e in enumerate(support.basis))
    return list(code.message_of((received - error)[0]))


if __name__ == "__main__":
    with LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client:
        [point] = simulate(code, decoder=decode, errors=error_rank, failures=40, executor=client)

    estimate = 2.0 ** (error_rank * check_rank - (n - k))
    low, high = point.interval()
    print(f"{point.failures} of {point.trials} trials fail: [{low:.4f}, {high:.4f}], beside the estimate {estimate}")
    assert low < estimate < high and point.miscorrections == 0
