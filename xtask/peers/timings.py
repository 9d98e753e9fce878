"""Times one job of SageMath, python-flint or our package, and prints the median seconds.

Usage: timings.py sage-decode M N K ERRORS | sage-product P E M LENGTH | flint-product P E M LENGTH
                | python-list M N K S | python-array M N K S
"""

import functools
import importlib
import random
import statistics
import sys
import time
import timeit
import warnings
from collections.abc import Callable

import sagemath


def median_seconds(work: Callable[[], object]) -> float:
    calls, _ = timeit.Timer(work).autorange()
    return statistics.median(timeit.repeat(work, number=calls, repeat=3)) / calls


def sage_decode(m: int, n: int, k: int, errors: int) -> float:
    sage = sagemath.load()
    field = sage.GF(2**m, "a")
    code = importlib.import_module("sage.coding.gabidulin_code").GabidulinCode(field, n, k, sage.GF(2))
    decoder, seconds = code.decoder(), []
    for _ in range(3):
        codeword = code.encode(sage.random_vector(field, k))
        coefficients = sage.random_matrix(sage.GF(2), errors, n).change_ring(field)
        word = codeword + sage.random_vector(field, errors) * coefficients
        start = time.perf_counter()
        found = decoder.decode_to_code(word)
        seconds.append(time.perf_counter() - start)
        if found != codeword:
            sys.exit("SageMath decodes wrongly")
    return statistics.median(seconds)


def sage_product(p: int, e: int, m: int, length: int) -> float:
    sage = sagemath.load()
    field = sage.GF(p ** (e * m), "a")
    ring = sage.OrePolynomialRing(field, field.frobenius_endomorphism(e), "x")
    f, g = (ring([field.random_element() for _ in range(length)]) for _ in range(2))
    return median_seconds(lambda: f * g)


def flint_product(p: int, e: int, m: int, length: int) -> float:
    flint, degree = importlib.import_module("flint"), e * m
    if degree == 1:
        f, g = (flint.nmod_poly([random.randrange(p) for _ in range(length)], p) for _ in range(2))
    else:
        field = flint.fq_default_ctx(p, degree)
        ring = flint.fq_default_poly_ctx(field)
        f, g = (ring([field([random.randrange(p) for _ in range(degree)]) for _ in range(length)]) for _ in range(2))
    return median_seconds(lambda: f * g)


def through_python(m: int, n: int, k: int, s: int, *, as_array: bool) -> float:
    code = importlib.import_module("skewkit").Code("gabidulin", q=2, m=m, n=n, k=k, interleaving=s)
    messages = [code.random_message() for _ in range(1000)]
    words = code.channel(errors=code.radius).transmit_batch(code.encode_batch(messages))
    array = importlib.import_module("numpy").array(words, dtype="uint64") if as_array else None
    seconds = []
    for _ in range(9):
        start = time.perf_counter()
        found = code.decode_batch(array).messages if as_array else [code.decode(word).message for word in words]
        seconds.append((time.perf_counter() - start) / len(words))
        if (found.tolist() if as_array else found) != messages:  # type: ignore[union-attr]
            sys.exit("the package decodes wrongly")
    return statistics.median(seconds)


if __name__ == "__main__":
    warnings.simplefilter("ignore", FutureWarning)
    jobs: dict[str, Callable[..., float]] = {
        "sage-decode": sage_decode,
        "sage-product": sage_product,
        "flint-product": flint_product,
        "python-list": functools.partial(through_python, as_array=False),
        "python-array": functools.partial(through_python, as_array=True),
    }
    print(jobs[sys.argv[1]](*map(int, sys.argv[2:])))
