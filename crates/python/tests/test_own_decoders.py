"""Functions as decoders in the simulator, and the figures of their results."""

import dataclasses
import functools
import os
import re
import signal
import subprocess
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from dask.distributed import Client, LocalCluster
from skewkit import Code, DecodingFailure, Field, LinearCode, Matrix, Word, merge, plot, replay, simulate

CODE = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
REPETITION = LinearCode(Matrix(Field(2, 3), [1, 1, 1]), blocks=[1, 2])


def counts(points):
    return [dataclasses.replace(point, decoder="") for point in points]


def first_symbol(word):
    return word[:1]


@pytest.fixture(scope="module")
def executors(tmp_path_factory):
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path_factory.mktemp("dask"))}
    with ThreadPoolExecutor(2) as threads, ProcessPoolExecutor(2) as processes:
        # The processes are forked before Dask starts its threads.
        processes.submit(int).result()
        with LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster, Client(cluster) as client:
            yield {"here": None, "threads": threads, "processes": processes, "dask": client}


@pytest.fixture(params=["here", "threads", "processes", "dask"])
def executor(request, executors):
    return executors[request.param]


@pytest.mark.parametrize(
    ("code", "options"),
    [
        (CODE, {"errors": [2, 3], "failures": 7}),
        (CODE, {"errors": 1, "erasures": [0, 1], "row_erasures": 1, "column_erasures": [0, 1], "trials": 150}),
        (CODE, {"errors": 2, "trials": 900, "shard": (2, 3), "seed": 5}),
        (Code("reed-solomon", q=7, n=7, k=3, systematic=True), {"errors": 3, "trials": 99}),
        (Code("gabidulin", q=2, m=70, n=8, k=[1, 2]), {"errors": [4, 5], "trials": 9}),
        (Code("linearized-rs", q=4, m=2, n=6, k=2, lifted=True), {"insertions": 2, "deletions": [3, 6], "trials": 50}),
    ],
)
def test_a_wrapped_decoder_gives_the_built_in_counts(code, options):
    assert counts(simulate(code, decoder=code.decode, **options)) == counts(simulate(code, **options))


@pytest.mark.parametrize(
    ("code", "errors"),
    [
        (Code("gabidulin", q=2, m=4, n=4, k=2, interleaving=3), 3),
        (Code("gabidulin", q=2, m=20, n=7, k=2, interleaving=3), 4),
    ],
)
def test_so_does_a_list_decoder(code, errors):
    options = {"errors": errors, "trials": 12, "list": True}
    assert counts(simulate(code, decoder=code.list_decode, **options)) == counts(simulate(code, **options))


def test_the_decoder_sees_the_words_of_replay():
    seen = []
    plain, erased = simulate(CODE, decoder=seen.append, errors=1, erasures=[0, 1], trials=1, seed=3)
    assert [Word(seen[0], [], [], []), seen[1]] == [replay(plain, 0)[1], replay(erased, 0)[1]] and seen[1].erased
    assert type(seen[0][0][0]) is int and plain.failures == 1


def test_executors_give_the_local_counts(executor):
    assert counts(simulate(CODE, decoder=CODE.decode, errors=2, failures=9, executor=executor)) == counts(
        simulate(CODE, errors=2, failures=9)
    )
    options = {"decoder": first_symbol, "errors": 1, "trials": 2000}
    [point] = simulate(REPETITION, **options, executor=executor)
    assert [point] == simulate(REPETITION, **options) and point.rate == pytest.approx(1 / 4, abs=0.03)


class Awkward(Exception):  # noqa: N818
    """Python cannot unpickle it."""

    def __init__(self, what, where):
        super().__init__(f"{what} at {where}")
        self.where = where


def breaks_on_failure(word):
    try:
        return CODE.decode(word)
    except DecodingFailure:
        raise Awkward("no pivot", 3) from None


def test_an_exception_keeps_the_trials_before_it(executor, tmp_path):
    options = {"errors": 2, "trials": 600, "output": tmp_path / "rates.csv", "executor": executor}
    [unbroken] = simulate(CODE, errors=2, trials=600)
    trial = unbroken.failed_trials[0]
    for _ in range(2):
        with pytest.raises(Awkward, match=rf"^no pivot at 3 \(in trial {trial}\)") as caught:
            simulate(CODE, decoder=breaks_on_failure, **options)
        assert (caught.value.trial, caught.value.where) == (trial, 3)
        assert "in breaks_on_failure" in "".join(traceback.format_exception(caught.value))
        [saved] = merge(options["output"])
        assert saved.trials == trial > 0 and saved.decoder in caught.value.__notes__[0]
    resumed = simulate(CODE, decoder=CODE.decode, decoder_name=saved.decoder, **options)
    assert resumed == merge(options["output"]) and counts(resumed) == counts([unbroken])


def fails_then_breaks(word):
    breaks_on_failure(word)


def test_an_exception_past_the_last_wanted_failure_is_not_raised(executor):
    trial = simulate(CODE, errors=2, failures=1)[0].failed_trials[0]
    assert simulate(CODE, decoder=fails_then_breaks, errors=2, failures=trial, executor=executor)[0].trials == trial


def test_dask_takes_closures_and_their_exceptions(executors):
    class LocalError(KeyError):
        pass

    def decode(word):
        raise LocalError(5)

    with pytest.raises(LocalError) as caught:
        simulate(CODE, decoder=decode, errors=2, executor=executors["dask"])
    assert (caught.value.args, caught.value.trial) == ((5,), 0)
    with pytest.raises(Exception, match="pickle"):
        simulate(CODE, decoder=decode, errors=2, executor=executors["processes"])


@pytest.mark.parametrize("answer", [False, 0, "no", [], [1, 2, 3], [[1, 2]] * 2, [[64] * 3] * 2, [[0.5] * 3] * 2])
def test_a_malformed_answer_is_an_error(answer):
    for code in (CODE, REPETITION):
        with pytest.raises((TypeError, ValueError), match=r"no message of the code.*trial 0"):
            simulate(code, decoder=lambda _: answer, errors=2, trials=5)


def test_arguments_that_do_not_fit_are_refused():
    for code, options, cause in [
        (REPETITION, {}, "no built-in decoder"),
        (REPETITION, {"decoder": first_symbol, "erasures": 1}, "only errors"),
        (CODE, {"decoder": "own:mine"}, "not built in"),
        (CODE, {"decoder": 5}, "must be a function"),
        (CODE, {"decoder": CODE.list_decode}, "needs list=True"),
        (CODE, {"decoder": CODE.decode, "list": True}, "must return a list"),
        (CODE, {"decoder": CODE.decode, "radius": 2}, "built-in"),
        (CODE, {"decoder": CODE.decode, "decoder_name": "n" * 121}, "from 1 to 120"),
        (CODE, {"decoder_name": "mine"}, "needs a function"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            simulate(code, errors=1, trials=1, **options)


def test_a_run_below_half_the_distance_is_neither_skipped_nor_endless():
    assert simulate(CODE, decoder=lambda _: None, errors=1)[0].failures == 100
    with pytest.warns(UserWarning, match="stopped at 10000 trials"):
        assert simulate(REPETITION, decoder=first_symbol, errors=0)[0].rate == 0


def defined(source, **names):
    exec(source, names)
    return names["decode"]


class Scaled:
    def __init__(self, factor):
        self.factor = factor

    def __call__(self, word):
        return [self.factor]


@pytest.mark.filterwarnings("ignore:.*start anew")
def test_different_functions_are_never_added_up(tmp_path):
    def constant(word, value=0):
        return [value]

    def closure(values):
        return lambda word: [int(values[0][0])]

    def unique(word):
        return None

    helper = "def decode(word): return helper()\ndef helper(): return [{}]"
    functions = [
        lambda word: word[:1],
        lambda word: word[1:2],
        unique,
        *(closure([[value]]) for value in (1, 2)),
        *(closure(Matrix(REPETITION.field, [value])) for value in (1, 2)),
        *(functools.partial(constant, value=value) for value in (1, 2)),
        *(Scaled(value) for value in (1, 2)),
        *(defined(helper.format(value)) for value in (1, 2)),
        *(defined("def decode(word): return [VALUE for _ in 'a']", VALUE=value) for value in (1, 2)),
    ]
    names = ["unique", "list", 'a,"b"\n', "own:", "é "]
    options = {"errors": 1, "output": tmp_path / "rates.csv"}
    for trials in (5, 9):
        points = [simulate(REPETITION, decoder=function, trials=trials, **options)[0] for function in functions]
        points += [
            simulate(REPETITION, decoder=unique, decoder_name=name, trials=trials, **options)[0] for name in names
        ]
    stored = merge(options["output"])
    assert len(stored) == len(points) and all(point in stored for point in points)
    assert plot(points, options["output"]).table.count("# curve") == len(functions) + len(names)


def test_a_decoder_that_counts_its_calls_resumes(tmp_path):
    calls = []

    def decode(word):
        calls.append(word)
        return word[:1]

    for trials in (10, 30, 35):
        simulate(REPETITION, decoder=decode, errors=1, trials=trials, output=tmp_path / "rates.csv")
    assert len(calls) == 35


def test_a_decoder_that_cannot_be_seen_into_says_how_to_resume(tmp_path):
    def hiding(values):
        return lambda word: [next(values)]

    options = {"errors": 1, "trials": 1, "output": tmp_path / "rates.csv"}
    for value in (1, 2):
        with pytest.warns(UserWarning, match="give decoder_name="):
            simulate(REPETITION, decoder=hiding(each for each in [value]), **options)
    assert len(merge(options["output"])) == 2


PROGRAM = """
import dataclasses, enum, functools, numpy, skewkit
code = skewkit.Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
WORDS, TABLE = {"a", "b", "c", "d"}, numpy.arange(5)
Mode = enum.Enum("Mode", "FAST SLOW")
@dataclasses.dataclass
class Settings:
    mode: Mode = Mode.FAST
    @property
    def size(self):
        return len(WORDS) + TABLE.size
@functools.cache
def size():
    import helper
    return Settings().size + helper.SIZE
def decode(word):
    return code.decode(word) if size() and "x" not in {"p", "q", "r"} else None
print(skewkit.simulate(code, decoder=decode, errors=2, trials=3, output="rates.csv")[0].decoder)
"""


def test_a_name_is_the_same_in_each_process_until_the_code_changes(tmp_path):
    def name(hash_seed, program, helper):
        (tmp_path / "helper.py").write_text(helper)
        command = [sys.executable, "-B", "-W", "error::UserWarning", "-W", "ignore:the decoder", "-c", program]
        return subprocess.check_output(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": hash_seed})

    first = name("1", PROGRAM, "SIZE = 1")
    assert first.startswith(b"own:decode#") and first == name("2", "# A comment\n" + PROGRAM, "SIZE = 1")
    assert name("1", PROGRAM.replace("+ TABLE", "- TABLE"), "SIZE = 1") != first != name("1", PROGRAM, "SIZE = 2")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_inside_the_decoder_saves_the_finished_trials(number, tmp_path):
    program = f"""
import os, signal, time, skewkit
signal.signal(signal.SIGINT, signal.default_int_handler)
calls = []
def decode(word):
    calls.append(word)
    if len(calls) == 50:
        os.kill(os.getpid(), {int(number)})
        time.sleep(600)
skewkit.simulate(skewkit.Code("reed-solomon", q=7, n=7, k=3), decoder=decode, trials=999, output="rates.csv")
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True).returncode == -number
    assert merge(tmp_path / "rates.csv")[0].trials == 49


def test_a_linear_code_is_replayed_from_its_results(tmp_path):
    large = LinearCode(Matrix.random(Field(2, 70), 20, 30, seed=1))
    others = [LinearCode(Matrix(field, [1, 2, 3])) for field in (Field(5), Field(4, 3, twist=2))]
    for index, code in enumerate([REPETITION, *others, large]):
        seen = []
        simulate(code, decoder=seen.append, errors=1, trials=3, seed=4, output=tmp_path / f"{index}.csv")
        [point] = merge(tmp_path / f"{index}.csv")
        message, word = replay(point, 2, code=large if code is large else None)
        assert word == seen[2] and code.weight(Matrix(code.field, word) - Matrix(code.field, code.encode(message))) == 1
    for code, cause in [(None, "only a digest"), (REPETITION, "another code")]:
        with pytest.raises(ValueError, match=cause):
            replay(point, 2, code=code)


def test_plot_takes_points_as_it_takes_files(tmp_path):
    file = tmp_path / "rates.csv"
    first, second = (simulate(CODE, errors=[2, 3], trials=500, seed=seed, output=file) for seed in (1, 2))
    assert plot(first, *second) == plot(file) == plot([file], merge(file))
    with pytest.warns(UserWarning, match="left out"):
        assert plot(simulate(CODE, errors=2, trials=100, seed=1), first) == plot(first)
    with pytest.raises(TypeError, match="a file of results or a Point"):
        plot(CODE)


def test_plot_draws_the_estimate_and_other_curves():
    points = simulate(CODE, errors=[2, 3], trials=500)
    forms = [CODE.failure_estimate, {3: 1, 2: 1 / 64}, [(2, 1 / 64), (3, 1)]]
    [figure] = {plot(points, estimate=True, curves={"mine": curve}) for curve in forms}
    assert "\n1 2 1.5625e-2" in figure.table and "\n2 2 1.5625e-2" in figure.table and ">mine<" in figure.svg
    for curve, cause in [([0.1, 0.2], "must be a function"), ({2: -1}, "not negative"), ({}, "no points")]:
        with pytest.raises((TypeError, ValueError), match=cause):
            plot(points, curves={"mine": curve})


def test_the_estimate_is_part_of_the_description():
    assert CODE.info()["failure_estimate"] == CODE.failure_estimate(2) == 1 / 64
    with pytest.raises(ValueError, match="no failure estimate for 5 error"):
        Code("gabidulin", q=2, m=9, n=9, k=3, padding=5).failure_estimate(5)


def test_the_lrpc_example_meets_its_estimate(tmp_path):
    program = Path(__file__).parents[1] / "examples" / "lrpc_rate.py"
    assert "beside the estimate 0.03125" in subprocess.check_output([sys.executable, program], cwd=tmp_path, text=True)


def test_a_changed_function_is_told_how_to_keep_its_trials(tmp_path):
    def at_most(limit):
        def cautious(word):
            return decoded if (decoded := CODE.decode(word)).errors <= limit else None

        return cautious

    options = {"errors": 2, "trials": 20, "output": tmp_path / "rates.csv"}
    [first] = simulate(CODE, decoder=at_most(2), **options)
    with pytest.warns(UserWarning, match=f"start anew.*{first.decoder}"):
        [second] = simulate(CODE, decoder=at_most(1), **options)
    assert second.failures == 20 > first.failures and len(merge(options["output"])) == 2


def test_a_tiny_estimate_leaves_the_figure_readable():
    long = Code("gabidulin", q=2, m=64, n=64, k=32, interleaving=4)
    figure = plot(simulate(long, errors=[24, 26], trials=10), estimate=True)
    assert "\n1 25 8.6362e-78 " in figure.table
    decades = [int(exponent) for exponent in re.findall(r">[−-](\d+)</tspan>", figure.svg)]
    assert 8 <= max(decades) <= 12
