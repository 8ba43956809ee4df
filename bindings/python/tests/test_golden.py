"""The fixture `golden` in a pytest of its own, with the command looking at the same folders."""

import os
import re
import shlex
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

TESTS = """
import io, os
import numpy as np, pytest
from PIL import Image

GREY = int(os.environ.get("GREY", 100))

def test_every_form(golden):
    array = np.full((3, 4), GREY, np.uint8)
    image, file = Image.fromarray(array), io.BytesIO()
    image.save(file, "bmp")
    for form in [array, array / 255, np.dstack([array] * 3), image, image.convert("CMYK"), file.getvalue()]:
        golden(form, "grey")

class TestDrawings:
    @pytest.mark.parametrize("name", ["a/b", "a:b"])
    def test_two(self, golden, name):
        golden("M0 0L1 1")
        golden('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="5"/></svg>')
"""


@pytest.fixture
def run(tmp_path):
    def run_pytest(*arguments, passes, **variables):
        env = {**os.environ, "CI": "", "COLUMNS": "500", **variables}
        done = subprocess.run(
            [sys.executable, "-m", "pytest", *arguments],
            cwd=tmp_path,
            env=env,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == (0 if passes else 1), done.stdout
        return done.stdout

    return run_pytest


def test_goldens_are_written_only_when_asked_and_compared_as_check_does(run, write, command, tmp_path):
    write({"tests/test_a.py": TESTS})
    goldens = tmp_path / "tests" / "golden"
    assert "it has no golden" in run(passes=False)
    assert "never written on CI" in run("--golden-update", passes=False, CI="true")
    assert not goldens.exists()
    run("--golden-update", passes=True)
    assert len(list(goldens.glob("test_a/*.png"))) == 5
    assert np.array_equal(Image.open(goldens / "test_a" / "grey.png").convert("L"), np.full((3, 4), 100))

    # Two levels are forgiven, and three are not.
    run(passes=True, GREY="102")
    _, _, *review = shlex.split(re.search(r"fairline review .*", run(passes=False, GREY="103"))[0])
    results = command("check", *review[:3], status=1).decode()
    assert "grey.png" in results and "obsolete" not in results
    command("check", *review, "--update")
    run(passes=True, GREY="103")
    assert b"nothing to review" in command("review", *review, "--no-open")
    write({"tests/golden/rules.toml": '[[rule]]\nfiles = "test_a/grey.png"\nthreshold = 9\n'})
    run(passes=True, GREY="112")


def test_the_manual_s_test_notices_a_changed_plot(run, write, manual):
    [source] = manual("python")
    write({"test_plot.py": source})
    run("--golden-update", passes=True)
    run("-p", "no:cacheprovider", passes=True, CI="1")
    write({"test_plot.py": source.replace("[0, 2, 1]", "[0, 1, 2, 1]")})
    assert "golden/test_plot/test_plot.png" in run(passes=False)


def test_what_is_no_image_and_a_shared_name_are_refused(run, write, tmp_path):
    source = """
import numpy as np
def test_bright(golden): golden(np.full((2, 2), 1.5))
def test_cut(golden): golden(b"\\x89PNG\\r\\n\\x1a\\n")
def test_first(golden): golden(np.eye(2), "eye")
def test_second(golden): golden(np.eye(2), "Eye")
"""
    write({"test_a.py": source})
    said = run("--golden-update", passes=False)
    assert (
        "3 failed, 1 passed" in said
        and "no levels of an image" in said
        and "also that of test_a.py::test_first" in said
    )
    assert [file.name for file in tmp_path.glob("golden/*/*")] == ["eye.png"]
