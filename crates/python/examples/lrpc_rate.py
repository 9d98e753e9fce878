"""The failure rate of the LRPC decoder of `lrpc.py`, simulated on a Dask cluster.

With checks of rank d and an error of rank r, decoding fails when the n − k symbols of the syndrome do not span all r·d
dimensions of E·H. That has a probability near q^(r·d − (n − k)).
"""

import operator
from functools import reduce
from itertools import chain

from dask.distributed import Client, LocalCluster
from skewkit import Element, Field, LinearCode, Matrix, Subspace, simulate

n, k, check_rank, error_rank = 94, 47, 6, 7
field = Field(q=2, m=71)
check_support = Subspace.random(field, check_rank, seed=1)
parity_check = Matrix.random(field, n - k, n, entries=check_support, seed=2)
code = LinearCode.from_parity_check(parity_check)


def coordinates(basis: list[Element], matrix: Matrix, columns: int) -> Matrix:
    """The matrix as Σ b·M_b over the basis: the bits of one M_b after another, in rows of this length."""
    entries = Matrix(field, [*chain(*matrix.tolist())])
    bits = [*chain(*Matrix(field, basis).expand().solve(entries.expand()).tolist())]
    return Matrix(field, [bits[i : i + columns] for i in range(0, len(bits), columns)])


checks_in_bits = coordinates(check_support.basis, parity_check, n)


def decode(word: list[int]) -> object:
    received = Matrix(field, word)
    syndrome = received @ parity_check.T
    products = Subspace(field, syndrome)
    support = reduce(operator.and_, (h**-1 * products for h in check_support.basis))
    if support * check_support != products:
        return None

    # The error is Σ e·x_e and the checks are Σ h·H_h, so the coordinates of the syndrome at e·h are H_h·x_e.
    pairs = [e * h for e in support.basis for h in check_support.basis]
    x = checks_in_bits.solve(coordinates(pairs, syndrome, check_rank * (n - k)).T)
    return None if x is None else code.message_of((received - Matrix(field, support.basis) @ x.T)[0])


if __name__ == "__main__":
    with LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client:
        [point] = simulate(code, decoder=decode, errors=error_rank, trials=600, executor=client)

    estimate = 2.0 ** (error_rank * check_rank - (n - k))
    low, high = point.interval()
    print(f"{point.failures} of {point.trials} trials fail: [{low:.4f}, {high:.4f}], beside the estimate {estimate}")
    assert low < estimate < high and point.miscorrections == 0
