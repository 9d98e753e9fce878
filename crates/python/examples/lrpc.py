"""The support of an error is recovered from its syndrome under a low-rank parity-check (LRPC) code.

The parity checks have their entries in a small subspace H, and the error in a secret subspace E. So the syndrome
nearly always spans E·H, and E is what its shifts by 1/h have in common, for h in a basis of H.
"""

import operator
from functools import reduce

from skewkit import Field, Matrix, Subspace

n, k, check_rank, error_rank = 94, 47, 6, 5
field = Field(q=2, m=71)

check_support = Subspace.random(field, check_rank, seed=1)
parity_check = Matrix.random(field, n - k, n, entries=check_support, seed=2)

error_support = Subspace.random(field, error_rank, seed=3)
error = Matrix.random(field, 1, n, entries=error_support, seed=4)
syndrome = error @ parity_check.T

# The decoder knows only the syndrome and the support of the checks.
products = Subspace(field, syndrome)
recovered = reduce(operator.and_, (h**-1 * products for h in check_support.basis))

print(f"the syndrome spans {products.dimension} dimensions, and its shifts share {recovered.dimension}")
assert products == error_support * check_support
assert recovered == error_support == Subspace(field, error)
