"""Result files among other programs: pandas, holders of the lock, and a scheduler's signals."""

import fcntl
import signal
import subprocess
import sys

import pandas as pd
import pytest
import skewkit
from skewkit import Code, simulate

CODE = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)
PRELUDE = f"import os, signal, sys, threading, time, skewkit; from skewkit import Code; code = {CODE!r}\n"


def run_script(script, path):
    return subprocess.run([sys.executable, "-c", PRELUDE + script, path], capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("options", [{}, {"index": False}, {"sep": ";", "decimal": ","}, {"encoding": "utf-16"}])
def test_a_file_that_pandas_saved_resumes(tmp_path, options):
    path = tmp_path / "rates.csv"
    points = simulate(CODE, errors=[1, 2], trials=2000, output=path, label="NA")
    pd.read_csv(path).to_csv(path, **options)
    assert skewkit.merge(path) == points
    assert simulate(CODE, errors=2, trials=3000, output=path) == simulate(CODE, errors=2, trials=3000)
    assert pd.read_csv(path, sep=options.get("sep", ","), encoding=options.get("encoding")).trials.sum() == 5000


def test_a_torn_row_is_warned_of(tmp_path):
    path = tmp_path / "rates.csv"
    points = simulate(CODE, errors=2, trials=100, output=path)
    path.write_text(path.read_text() + 'skewkit-1,"",uni')
    with pytest.warns(UserWarning, match="ignored a half-written"):
        assert skewkit.merge(path) == points
    with pytest.warns(UserWarning, match="removed a half-written"):
        assert simulate(CODE, errors=2, trials=100, output=path) == points


def test_a_figure_does_not_overwrite_results(tmp_path):
    points = simulate(CODE, errors=2, trials=100, output=tmp_path / "rates.dat")
    with pytest.raises(ValueError, match="holds results"):
        skewkit.plot(tmp_path / "rates.dat").save(tmp_path / "rates.svg")
    assert skewkit.merge(tmp_path / "rates.dat") == points


@pytest.mark.parametrize("call", ["simulate(code, errors=2, output=sys.argv[1])", "merge(sys.argv[1])"])
def test_other_threads_run_and_ctrl_c_works_while_waiting_for_the_lock(tmp_path, call):
    script = f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    skewkit.{call}
except KeyboardInterrupt:
    print("interrupted")
"""
    with open(tmp_path / "rates.csv", "w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert run_script(script, file.name).stdout == "interrupted\n"


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_saves_the_trials_before_it_ends_the_process(tmp_path, name):
    # The signal comes when the trials 0 and 1 are counted, as the next range is handed out.
    script = f"""
from concurrent.futures import ThreadPoolExecutor
class Signalling(ThreadPoolExecutor):
    def submit(self, function, task, trials, most_lost):
        if trials[0] >= 4:
            signal.raise_signal(signal.{name})
        return super().submit(function, task, trials, most_lost)
signal.signal(signal.{name}, signal.SIG_DFL)
skewkit.simulate(code, errors=2, trials=10**12, output=sys.argv[1], executor=Signalling(1))
"""
    assert run_script(script, tmp_path / "rates.csv").returncode == -getattr(signal, name)
    assert skewkit.merge(tmp_path / "rates.csv")[0].trials == 2
