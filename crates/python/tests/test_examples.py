"""The examples in the docstrings and the manual, and the type stubs."""

import doctest
import importlib.metadata
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
import skewkit

PACKAGE = Path(__file__).parents[1]
DOCS = PACKAGE.parents[1] / "docs"
NAMES = {name: getattr(skewkit, name) for name in skewkit.__all__}


def test_docstrings():
    runner = doctest.DocTestRunner()
    owners = [(skewkit, False)] + [(owner, True) for owner in NAMES.values() if callable(owner)]
    for owner, recurse in owners:
        for test in doctest.DocTestFinder(recurse=recurse).find(owner, module=False, globs=dict(NAMES)):
            runner.run(test)
    assert runner.failures == 0 and runner.tries > 40


@pytest.mark.parametrize(
    "page", [PACKAGE / "README.md", *(DOCS / f"{name}.md" for name in ("python", "algebra", "linear-codes", "shards"))]
)
def test_pages(page, tmp_path, monkeypatch, sage):
    monkeypatch.chdir(tmp_path)
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8", optionflags=doctest.ELLIPSIS)
    assert results.failed == 0 and results.attempted > 0


def test_stubs_match_the_native_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "skewkit._native"], check=True, cwd=tmp_path)


def test_no_optional_library_is_imported():
    script = (
        "import sys, skewkit; skewkit.Code('gabidulin', q=2, m=4, n=4, k=2).decode([0, 0, 0, 1]);"
        "assert not {'numpy', 'galois', 'sage', 'dask', 'pandas'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("name", ["LICENSE-APACHE", "LICENSE-MIT"])
def test_the_wheel_has_the_licence_texts(name):
    shipped = importlib.metadata.distribution("skewkit").read_text(f"licenses/{name}")
    assert shipped == (PACKAGE.parents[1] / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("overbeck", "dimension 13 for"),
        ("lrpc", "30 dimensions, and its shifts share 5"),
        ("skew_cyclic", "[6, 3, 4]"),
        ("folded_reed_solomon", "2 messages are within 11 errors"),
    ],
)
def test_the_short_programs_run(name, shown, capsys):
    program = PACKAGE / "examples" / f"{name}.py"
    runpy.run_path(str(program))
    assert shown in capsys.readouterr().out and len(program.read_text(encoding="utf-8").splitlines()) < 50
