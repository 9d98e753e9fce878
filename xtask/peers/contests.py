"""Times our package in turn with a peer, on the same fresh inputs, and compares the answers.

Each line printed is JSON: the job, the peer, our median seconds, and the median of the peer's time over ours.
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple


class Contest(NamedTuple):
    """Each side is called once, since SageMath caches its results."""

    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    agree: Callable[[Any, Any], bool]
    operations: int = 1


# The names of the job and of the peer, and what makes the inputs of a round.
Job = tuple[str, str, Callable[[], Contest]]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def run(jobs: list[Job], rounds: int) -> None:
    for name, peer, prepare in jobs:
        seconds, gains = [], []
        for _ in range(rounds):
            contest = prepare()
            (our_time, ours), (their_time, theirs) = timed(contest.ours), timed(contest.theirs)
            if not contest.agree(ours, theirs):
                sys.exit(f"{peer} has another answer for the {name}")
            seconds.append(our_time / contest.operations)
            gains.append(their_time / our_time)
        print(json.dumps([name, peer, statistics.median(seconds), statistics.median(gains)]), flush=True)
