"""Encodes, checks and repairs sets of shards that other libraries wrote, through the command.

Usage: stored-shards.py SKEWKIT SETS.json, where each set has a layout, its data and parity, and hexadecimal shards.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def passes(program: str, case: dict[str, Any], folder: Path) -> bool:
    shards = [bytes.fromhex(shard) for shard in case["shards"]]
    paths = [folder / str(number) for number in range(len(shards))]

    def run(*action: str) -> bool:
        options = [f"--{key}={case[key]}" for key in ("data", "parity", "layout")]
        return subprocess.run([program, "shards", *action, *options, *paths], stdout=subprocess.DEVNULL).returncode == 0

    for path, shard in zip(paths[: case["data"]], shards):
        path.write_bytes(shard)
    if not (run("encode") and [path.read_bytes() for path in paths] == shards and run("check")):
        return False
    paths[0].write_bytes(shards[0][::-1])
    paths[1].unlink()
    output = folder / "repaired"
    return run("repair", f"--output={output}") and [(output / name).read_bytes() for name in "01"] == shards[:2]


def main(program: str, sets: str) -> None:
    cases = json.loads(Path(sets).read_text(encoding="utf-8"))
    for case in cases:
        with tempfile.TemporaryDirectory() as folder:
            if not passes(program, case, Path(folder)):
                sys.exit(f"failed: {case['data']} + {case['parity']} of {case['written_by']}")
    print(f"{len(cases)} sets of shards passed")


if __name__ == "__main__":
    main(*sys.argv[1:])
