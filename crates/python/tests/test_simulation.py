import copy
import os
import pickle
import signal
import types
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
import skewkit
from dask.distributed import Client, LocalCluster
from skewkit import Code, simulate

CODE = Code("gabidulin", q=2, m=6, n=6, k=3, interleaving=2)


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
@pytest.mark.parametrize("goal", [{"trials": 30_000}, {}, {"failures": 333}, {"trials": 500, "list": True}])
def test_executors_give_the_local_counts(kind, goal):
    with kind(2) as executor:
        assert simulate(CODE, errors=[2, 3], **goal, executor=executor) == simulate(CODE, errors=[2, 3], **goal)


def test_the_counts_are_those_of_the_command_line():
    [point] = simulate(CODE, errors=2, trials=10_000, seed=1)
    assert (point.failures, point.failed_trials[:3]) == (151, [8, 41, 60])


def test_results_resume_merge_and_plot(tmp_path):
    first, second = tmp_path / "first.csv", tmp_path / "second.csv"
    simulate(CODE, errors=2, trials=10_000, shard=(2, 2), output=first, label="=1+1 <b>")
    with ThreadPoolExecutor(2) as executor:
        resumed = simulate(CODE, errors=2, trials=20_000, output=first, label="=1+1 <b>", executor=executor)
    simulate(CODE, errors=2, trials=5_000, output=second)
    assert resumed == simulate(CODE, errors=2, trials=20_000, label="=1+1 <b>") == skewkit.merge(first, second)
    skewkit.plot(first).save(tmp_path / "rates.svg")
    assert "=1+1 &lt;b&gt;" in (tmp_path / "rates.svg").read_text()
    with pytest.raises(FileNotFoundError):
        skewkit.merge(tmp_path / "missing.csv")
    with pytest.warns(UserWarning, match="always decoded"):
        assert simulate(CODE, errors=1) == []


class KillsAWorker:
    """A Dask client that kills a worker's process once the run is well under way."""

    def __init__(self, client):
        self.client, self.nthreads, self.killed = client, client.nthreads, None

    def submit(self, function, task, trials, *arguments, **options):
        if trials[0] > 5_000 and self.killed is None:
            self.killed = min(self.client.run(os.getpid).values())
            os.kill(self.killed, signal.SIGKILL)
        return self.client.submit(function, task, trials, *arguments, **options)


def test_a_dask_cluster_that_loses_a_worker_gives_the_local_counts(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        executor = KillsAWorker(client)
        points = simulate(CODE, errors=2, trials=200_000, executor=executor)
    assert executor.killed is not None
    assert points == simulate(CODE, errors=2, trials=200_000)


def test_replay_takes_the_seed_of_its_run(tmp_path):
    [point] = simulate(CODE, errors=2, failures=5, seed=7, output=tmp_path / "rates.csv")
    for source in (point, skewkit.merge(tmp_path / "rates.csv")[0], pickle.loads(pickle.dumps(point))):
        words = [skewkit.replay(source, trial)[1] for trial in point.failed_trials]
        assert CODE.decode_batch(words).decoded == [False] * 5
    simulate(CODE, errors=2, failures=5, seed=8, output=tmp_path / "rates.csv")
    [both] = skewkit.merge(tmp_path / "rates.csv")
    with pytest.raises(ValueError, match=r"seeds \[7, 8\]"):
        skewkit.replay(both, 0)
    assert skewkit.replay(both, 3, seed=7) == skewkit.replay(point, 3)


def test_a_point_pickled_without_its_seed_opens():
    [point] = simulate(CODE, errors=2, failures=1)
    stored = copy.copy(point)
    del stored.__dict__["seeds"]
    stored = pickle.loads(pickle.dumps(stored))
    with pytest.warns(UserWarning, match="seed 0"):
        assert stored == point and skewkit.replay(stored, 3) == skewkit.replay(point, 3)


def test_a_list_simulation_claims_only_what_is_certain():
    [point] = simulate(Code("gabidulin", q=2, m=64, n=64, k=32, interleaving=4), errors=26, list=True, failures=5)
    assert (point.trials, point.too_many) == (5, 5)
    with pytest.warns(UserWarning, match="can fail only by too many candidates"):
        [point] = simulate(Code("gabidulin", q=2, m=20, n=7, k=2, interleaving=3), errors=2, list=True)
    assert point.trials == 10_000


def test_a_sweep_is_refused_before_any_of_it_runs(tmp_path):
    for errors, cause in [(range(2, 8), "error weight is 7"), (range(10**12), "limit")]:
        with pytest.raises(ValueError, match=cause):
            simulate(CODE, errors=errors, trials=10, output=tmp_path / "rates.csv")
    assert not (tmp_path / "rates.csv").exists()


class Queue:
    """An executor with one worker, on a clock of its own: it starts late, and a trial takes a millisecond."""

    _max_workers = 1

    def __init__(self):
        self.now, self.free_at = 0.0, 30.0

    def monotonic(self):
        return self.now

    def submit(self, function, task, trials, most_lost):
        counts, _ = function(task, trials, most_lost)
        duration = counts[0] / 1000
        self.free_at = end = max(self.free_at, self.now) + duration

        def result():
            self.now = max(self.now, end)
            return counts, duration

        return types.SimpleNamespace(result=result, cancel=lambda: False)


@pytest.mark.parametrize("seconds", [0.5, 5])
def test_an_executor_gives_each_weight_its_time(monkeypatch, seconds):
    queue = Queue()
    monkeypatch.setattr(skewkit._executor, "time", types.SimpleNamespace(monotonic=queue.monotonic, perf_counter=float))
    points = simulate(CODE, errors=[1, 2, 3], trials=10**9, time=seconds, executor=queue)
    assert [point.trials for point in points] == [pytest.approx(1000 * seconds, rel=0.1)] * 3


def test_a_decoder_can_be_given_by_its_name():
    code = Code("reed-solomon", q=11, n=10, k=2)
    [point] = simulate(code, errors=6, trials=30, list=True, radius=6)
    assert simulate(code, errors=6, trials=30, decoder=point.decoder) == [point] and point.list_sizes
    with pytest.raises(ValueError, match='unknown decoder "lists"'):
        simulate(code, errors=6, decoder="lists")
    with pytest.raises(ValueError, match="cannot be combined"):
        simulate(code, errors=6, decoder="unique", list=True)
