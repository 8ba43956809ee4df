"""The tests are of the installed wheel. $FAIRLINE is the command that Cargo built, which gives the expected bytes."""

import os
import re
import subprocess
from pathlib import Path

import pytest

import fairline

ROOT = Path(__file__).resolve().parents[3]

assert ROOT not in Path(fairline.__file__).parents, "install the wheel, and run the tests from another folder"


@pytest.fixture
def examples():
    return ROOT / "examples"


@pytest.fixture
def command(tmp_path):
    """Runs the command in the test's folder, checks its status, and gives what it printed."""

    def run(*arguments, given="", status=0):
        program = os.environ.get("FAIRLINE", ROOT / "target" / "release" / "fairline")
        done = subprocess.run(
            [program, *arguments], input=given.encode(), cwd=tmp_path, capture_output=True, check=False
        )
        assert done.returncode == status, done.stderr.decode()
        return done.stdout

    return run


@pytest.fixture
def write(tmp_path):
    """Writes files, given by name, into the test's folder."""

    def write_all(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")

    return write_all


@pytest.fixture
def manual():
    """Gives the code blocks of the manual in a language."""
    text = (ROOT / "bindings" / "python" / "README.md").read_text(encoding="utf-8")
    found = re.findall(r"^(`{3,})(\w+)\n(.*?)^\1$", text, re.MULTILINE | re.DOTALL)
    return lambda language: [block for _, name, block in found if name == language]
