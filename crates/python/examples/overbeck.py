"""Overbeck's distinguisher tells a scrambled Gabidulin code from a random code.

A Gabidulin code and its image under σ share all but one dimension. Scrambling the rows over F and the columns over
GF(q) keeps that, while the two spaces of a random code are as far apart as they can be.
"""

from skewkit import Code, Field, Matrix

n, k = 40, 12
field = Field(q=2, m=41)


def dimension_with_image(generator: Matrix) -> int:
    return generator.stack(generator.sigma()).rank()


def looks_like_gabidulin(generator: Matrix) -> bool:
    return dimension_with_image(generator) == generator.rank() + 1


secret = Matrix(field, Code("gabidulin", field=field, n=n, k=k).generator_matrix())
row_scrambler = Matrix.random(field, k, k, rank=k, seed=1)
column_scrambler = Matrix.random(field, n, n, rank=n, entries=field.subfield, seed=2)
public = row_scrambler @ secret @ column_scrambler
random_code = Matrix.random(field, k, n, rank=k, seed=3)

print(f"C + σ(C) has dimension {dimension_with_image(public)} for the scrambled code")
print(f"and {dimension_with_image(random_code)} for a random one")
assert looks_like_gabidulin(public) and not looks_like_gabidulin(random_code)

# Going on to n − 1 dimensions leaves one parity check, whose Moore matrix checks the whole code.
check = public.moore(n - k).right_kernel().sigma(k + 1 - n)
assert not public @ check.moore(n - k).T
print("the public code is the dual of a Gabidulin code with known locators")
