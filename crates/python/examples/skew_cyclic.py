"""All skew cyclic codes of length 6 over GF(4), from the right divisors of x^6 − 1.

Such a code holds (σ(c_5), σ(c_0), …, σ(c_4)) with each codeword c. Its codewords are the left multiples of one divisor.
"""

from collections import Counter
from itertools import product

from skewkit import Field, Matrix, SkewPoly, SkewRing

n = 6
field = Field(q=2, m=2)
x = SkewRing(field).x


def generator_matrix(divisor: SkewPoly) -> Matrix:
    rows = [(x**i * divisor).coefficients for i in range(n - divisor.degree)]
    return Matrix(field, [row + [0] * (n - len(row)) for row in rows])


def is_skew_cyclic(generator: Matrix) -> bool:
    shifted: Matrix = generator[:, [n - 1, *range(n - 1)]].sigma()
    return shifted.row_space() == generator.row_space()


def distance(generator: Matrix) -> int:
    messages = Matrix(field, list(product(range(field.order), repeat=len(generator))))
    return min(sum(map(bool, codeword)) for codeword in (messages[1:] @ generator).tolist())


divisors = [divisor for divisor in (x**n - 1).right_divisors() if 0 < divisor.degree < n]
codes = [generator_matrix(divisor) for divisor in divisors]
assert all(map(is_skew_cyclic, codes))

for (k, d), count in sorted(Counter((len(code), distance(code)) for code in codes).items()):
    print(f"{count} × [{n}, {k}, {d}]")
