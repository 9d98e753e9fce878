"""No call hangs in a forked child, ends the interpreter for lack of memory, or ignores Ctrl-C.

Each case runs in a child of a fresh interpreter, where a hang or an abort shows as that case's outcome.
"""

import json
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it forks, and caps the address space")

HARNESS = """
import json, os, resource, signal, sys, threading
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from skewkit import *

def cap(megabytes):
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + (megabytes << 20)
    resource.setrlimit(resource.RLIMIT_AS, (size, size))

def interrupted_in(method):
    '''Sends Ctrl-C once the native method of this name has begun, which must then not run to its end.'''
    def watch(frame, event, function):
        if not event.startswith("c_") or function.__name__ != method or isinstance(function.__self__, str):
            return
        if event == "c_call":
            threading.Timer(0.01, os.kill, (os.getpid(), signal.SIGINT)).start()
        if event == "c_return":
            os.kill(os.getpid(), signal.SIGTERM)
    sys.setprofile(watch)

def outcome(case):
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        signal.alarm(60)
        try:
            exec(case, globals())
            result = "done"
        except BaseException as cause:
            result = f"{type(cause).__name__}: {cause}"
        # The interpreter still works.
        result += "" if Field(7)(3) * 5 == 1 else " and broken"
        os.write(writer, result.encode())
        os._exit(0)
    os.close(writer)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return os.read(reader, 1000).decode() if status == 0 else signal.Signals(-status).name

setup, cases = json.load(sys.stdin)
exec(setup)
print(json.dumps({case: outcome(case) for case in cases}))
"""


def outcomes(setup, cases):
    given = json.dumps([setup, cases])
    environment = os.environ | {"RAYON_NUM_THREADS": "2"}
    run = subprocess.run([sys.executable, "-c", HARNESS], input=given, capture_output=True, text=True, env=environment)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def assert_all_start_with(expected, found):
    assert found and {case: result for case, result in found.items() if not result.startswith(expected)} == {}


def test_a_forked_child_can_do_all_that_uses_threads():
    setup = """
keys = dict(q=1024, n=1023, k=511, first_root=0, systematic=True)
def use_threads():
    code, ring = Code("reed-solomon", **keys), SkewRing(Field(2, 16))
    word = code.encode(code.random_message())
    assert code.decode_batch([word] * 4).decoded == [True] * 4 and code.decode(word, algorithm="dc").errors == 0
    assert Code.load(repr(code)[11:-2]) == code != code.dual() and word in code and code.info() and code.multipliers
    assert simulate(code, errors=1, trials=4)[0].trials == 4
    for length in (2000, 100000):
        assert (ring.random(length) * ring.random(length)).degree > length
    return code
code = use_threads()
"""
    cases = [
        "use_threads()",
        "Code('reed-solomon', q=2**16, n=40000, k=20000, first_root=0, systematic=True).weight([1] * 40000)",
        "with ProcessPoolExecutor(1) as pool: assert simulate(code, errors=9, trials=3, executor=pool)[0].trials == 3",
    ]
    assert_all_start_with("done", outcomes(setup, cases))


def test_a_size_past_a_limit_is_refused_with_both():
    cases = {
        "SkewRing(F).random(10**12)": "degree 999999999999 is past the limit of 2^28",
        "SkewRing(F).x ** 10**12": "degree 1000000000000 is past the limit of 2^28",
        "SkewRing(F).random_irreducible(10**12)": "degree 1000000000000 is past the limit of 2^28",
        "F.random_of_rank_weight((10**6, 10**6), 2)": "1000000 × 1000000",
        "Field(2**61 - 1, 2).class_representatives(10**12)": "1000000000000 classes are past the limit of 2^28",
        "F.right_kernel([[0] * 10**6])": "999999 × 1000000",
        "Matrix.random(F, 10**6, 10**6, entries=Subspace(F, [1]))": "1000000 × 1000000",
        "SkewRing(Field(2, 22)).p_closure([1 << i for i in range(22)])": "has 4194303 elements, which is past",
        "simulate(Code('gabidulin', field=F, n=8, k=2), errors=range(10**30))": f"limit of 2^20, with {10**30}",
        "PolyMatrix(SkewRing(F), [[1]]).popov_form([2**70])": f"{2**70} is past the limit of ±2^60",
        "Problem(SkewRing(F), weights=[0, 2**70], points=[])": f"{2**70} is past the limit of ±2^60",
    }
    found = outcomes("F = Field(2, 8); assert len(Field(4, 2).class_representatives(10**12)) == 3", list(cases))
    assert_all_start_with("ValueError", found)
    assert [result for case, result in found.items() if cases[case] not in result] == []


def test_bits_stay_packed():
    # Unpacked, the smallest of these would take 400 MB.
    cases = [
        "assert not Matrix.zero(Field(2, 8), 23000, 23000)",
        "assert Matrix.identity(Field(2), 20000)[19999, 19999] == 1",
        "A = Matrix.random(Field(2), 5000, 10000); K = A.right_kernel(); assert len(K) >= 5000 and A @ K.T == 0",
        "A = Matrix.random(Field(2), 5000, 10000); b = A @ A[0]; assert A @ A.solve(b) == b and -A + A == 0",
        "A = Matrix.random(Field(2), 5000, 10000); assert A.stack(A)[5000:] == A.augment(A)[:, 10000:] == A",
    ]
    assert_all_start_with("done", outcomes("", [f"cap(350); {case}" for case in cases]))


def test_a_lack_of_memory_is_a_memory_error():
    setup = """
F, wide = Field(3, 4), Field(2, 1000)
ring, A, bits = SkewRing(F), Matrix.random(F, 4000, 4000), Matrix.zero(Field(2), 20000, 20000)
long, tall = ring.random(2 * 10**7), PolyMatrix(ring, [[1]] * 10**4)
rows = Code("gabidulin", q=2, m=300, n=8, k=2, interleaving=2**21)
"""
    cases = [
        "Matrix.zero(F, 23000, 23000)",
        "Matrix.identity(F, 23000)",
        "Matrix.random(F, 23000, 23000)",
        "Matrix.random(F, 9000, 9000, rank=2)",
        "Matrix(wide, [[0] * 3000] * 3000)",
        "F.random_of_rank_weight((9000, 9000), 2)",
        "Field(2**61 - 1, 2).class_representatives(5 * 10**6)",
        "[A.stack(A) for _ in range(9)]",
        "[A.T for _ in range(9)]",
        "[A[:100, :1000] for _ in range(10**4)]",
        "A.inverse()",
        "A.expand()",
        "A.moore(9)",
        "A[:, :1].stack(A[:, :1]).moore(2) @ A[:1].augment(A[:1])",
        "bits.tolist()",
        "bits.moore(1)",
        "ring.random(2**28)",
        "ring.x ** 2**28",
        "long * long",
        "long.coefficients",
        "repr(long)",
        "tall.popov_form()",
        "interpolate(ring, [0] * 10**4, [len])",
        "list(islice(PolyMatrix(ring, [[ring.x**10**4, 1, 0]]).roots([10**4 + 1, 9]), 10**5))",
        "tall @ PolyMatrix(ring, [[1] * 10**4])",
        "rows.random_message()",
        "rows.encode([[0, 0]] * 2**21)",
        "simulate(rows, errors=5, trials=1)",
        "Code('gabidulin', field=wide, n=900, k=1).encode_batch([[1]] * 10**4)",
    ]
    assert_all_start_with("MemoryError: this needs", outcomes(setup, [f"cap(400); {case}" for case in cases]))


def test_so_is_a_lack_that_no_estimate_foresees():
    cases = [
        "Code('reed-solomon', q=2**16, n=8000, k=7999).generator_matrix()",
        "Code('reed-solomon', q=256, n=255, k=100).read_words('/dev/zero', input='bytes')",
    ]
    assert_all_start_with("MemoryError: the computation", outcomes("", [f"cap(400); {case}" for case in cases]))


def test_ctrl_c_ends_any_long_call():
    setup = """
F = Field(3, 300)
ring, A = SkewRing(F), Matrix.random(F, 200, 300)
f, g = ring.random(1000), ring.random(999)
points, S, U = f.coefficients, A[:, :200], Subspace(F, A[0][:150])
P = PolyMatrix(ring, [[f, g], [g, f], [f, 1]])
code = Code("gabidulin", field=F, n=300, k=100, interleaving=16)
"""
    cases = {
        "run": "code.decode(A[:16])",
        "encode": "code.encode(A[:16, :100])",
        "message_of": "A[:16] in code",
        "parity_check_matrix": "code.parity_check_matrix()",
        "syndrome": "code.syndrome(A[:16], parity_check=A)",
        "interpolate": "ring.remainder_interpolate(points, points)",
        "minimal_polynomial": "ring.remainder_minimal_polynomial(points)",
        "evaluate": "f.remainder_eval_many(points)",
        "mul": "f * g",
        "xgcd": "f.left_xgcd(g)",
        "pow_mod": "pow(f, 2**99, g)",
        "reduced_norm": "f.reduced_norm()",
        "right_kernel": "A.right_kernel()",
        "echelon_form": "F.echelon_form(A)",
        "inverse": "S.inverse()",
        "determinant": "S.determinant()",
        "pow": "S**1000",
        "dual_basis": "F.dual_basis(A[0])",
        "product": "U * U",
        "reduce": "P.popov_form()",
        "left_approximant_basis": "P.left_approximant_basis(10**4)",
        "roots": "P[:1].roots(10**4)",
        "folded_roots": "P.folded_roots(10**4, 3)",
        "solve": "Problem(ring, weights=[0] * 200, points=A.T).solve()",
    }
    found = outcomes(setup, [f"interrupted_in({method!r}); {call}" for method, call in cases.items()])
    assert_all_start_with("KeyboardInterrupt", found)


def test_ctrl_c_ends_own_functionals():
    setup = "ring = SkewRing(Field(3, 300)); moduli = [[ring.random(1000)], [ring.random(1000)]] * 2"
    calls = [
        "interpolate(ring, [0, 0], [len] * 10**6)",
        "interpolate(ring, [0], [lambda _: threading.Event().wait()])",
        "interpolate(ring, [0], [len] * 4, moduli, 'dc')",
    ]
    assert_all_start_with("KeyboardInterrupt", outcomes(setup, [f"interrupted_in('interpolate'); {c}" for c in calls]))
