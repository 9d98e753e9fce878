import os
import signal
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
