"""Pictures, text and the wheel's own command, against the command that Cargo built."""

import inspect
import signal
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from xml.etree import ElementTree

import pytest

import fairline

OWN_COMMAND = Path(sys.executable).with_name("fairline")


@pytest.mark.filterwarnings("ignore::fairline.FairlineNote")
@pytest.mark.parametrize("format", ["svg", "png", "pdf"])
def test_the_gallery_has_the_bytes_of_the_command(command, examples, format):
    figures = sorted(examples.glob("*.toml"))
    assert len(figures) > 30
    for figure in figures:
        ours = fairline.render(figure, format=format)
        assert isinstance(ours, str if format == "svg" else bytes)
        theirs = command("render", figure, "--format", format, "-o", "-")
        assert (ours.encode() if format == "svg" else ours) == theirs, figure.name


def test_the_files_of_a_text_are_in_the_working_folder_or_are_handed_in(examples, monkeypatch):
    source, table = (examples / "temperature.toml").read_text(), (examples / "global-temperature.csv").read_bytes()
    wanted = fairline.render(examples / "temperature.toml")
    assert fairline.render(source, files={"global-temperature.csv": table}) == wanted
    monkeypatch.chdir(examples)
    assert fairline.render(source) == wanted
    with pytest.raises(fairline.FairlineError, match="global-temperature.csv"):
        fairline.render(source, files={})


def test_text_is_that_of_the_command(command, examples, tmp_path):
    font = examples.parent / "fonts" / "Tinos-Italic.woff2"
    wanted = command("text", "fi ж", "--font", font, "--feature=liga=0").decode()
    assert fairline.text("fi ж", font=font, feature={"liga": 0}) + "\n" == wanted
    command("text", "arch", "--along", "M0 0Q200 -200 400 0", "--fill=red", "-o", "a.png")
    assert (
        fairline.text("arch", "png", along=fairline.spline("M0 0Q200 -200 400 0"), fill="red")
        == (tmp_path / "a.png").read_bytes()
    )


def test_a_notebook_is_given_pictures():
    for shown in [
        fairline.spline([[0, 0], [1, 2], [3, 1]]),
        fairline.spline([[0, 0, 0], [1, 2, 3]]),
        fairline.render("M0 0L1 1"),
    ]:
        assert ElementTree.fromstring(shown._repr_svg_()).find(".//{*}path") is not None


def test_help_lists_the_options_and_the_wheel_is_whole(examples):
    assert "step_at\n    Where a step jumps" in inspect.getdoc(fairline.path)
    assert "-abi3-" in metadata.distribution("fairline").read_text("WHEEL")
    names = {file.name: file for file in metadata.files("fairline")}
    assert {"py.typed", "_options.pyi", "LICENSE-OFL", "LICENSE-MIMALLOC"} <= set(names)
    for licence in examples.parent.glob("LICENSE-*"):
        assert names[licence.name].read_binary() == licence.read_bytes()


def test_the_types_take_what_works_and_refuse_what_does_not(write, tmp_path):
    source = """
import fairline
data: str = fairline.path([[0, 0], [1, 1]], basis="natural", start_tangent=[1, 0], lambda_=None, fit=(4, 3))
png: bytes = fairline.render(fairline.spline(data), "png", show=["points"], width="3cm")
svg: str = fairline.render(data) + fairline.text("a", variation={"wght": 700})
fairline.path(data, basis="lineer")  # type: ignore[arg-type]
fairline.path(data, stepAt=1)  # type: ignore[call-arg]
"""
    write({"a.py": source})
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "a.py"], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("arguments", "status"), [("path --d M0,0L1,1", 0), ("--help", 0), ("path none.csv", 2), ("pth", 2)]
)
def test_the_wheel_brings_the_command(command, arguments, status):
    done = subprocess.run([OWN_COMMAND, *arguments.split()], capture_output=True, check=False)
    assert (done.returncode, done.stdout) == (status, command(*arguments.split(), status=status))


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT to send")
def test_ctrl_c_stops_the_command():
    with subprocess.Popen(
        [OWN_COMMAND, "edit", "--no-open"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as editor:
        assert editor.stdout.readline().startswith("http://127.0.0.1")
        editor.send_signal(signal.SIGINT)
        assert "Traceback" not in editor.communicate(timeout=60)[1]
