"""The fixture `golden`: where the files are. The native module decides whether two pictures match."""

from __future__ import annotations

import os
import shlex
import uuid
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from . import _native
from ._messages import refusal, settle

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import GoldenOptions

# By golden, in lower case since some systems ignore that: the test that has it.
_OWNERS = pytest.StashKey[dict[str, str]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    help = "write the goldens that are missing or have changed, unless this is CI"
    parser.getgroup("fairline").addoption("--golden-update", action="store_true", help=help)


@pytest.fixture
def golden(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Golden:
    """Call it with a picture, to compare that with `golden/MODULE/TEST.png` beside the test."""
    cache = getattr(request.config, "cache", None)
    return Golden(request.node, cache.mkdir("fairline") if cache else tmp_path_factory.getbasetemp() / "fairline")


class Golden:
    """Compares the pictures of one test with their goldens, as `fairline check` does."""

    def __init__(self, test: pytest.Item, cache: Path) -> None:
        self._test, self._unnamed = test, 0
        self._goldens = test.path.parent / "golden"
        self._actuals = cache / _shown(self._goldens, test.config.rootpath).replace("..", "up").replace(":", "")

    def __call__(self, picture: object, name: str | None = None, **options: Unpack[GoldenOptions]) -> None:
        """Fails unless `picture` matches: a matplotlib figure, a Pillow image, an array, bytes, or a drawing."""
        __tracebackhide__ = True
        from ._calls import call_of
        from ._images import image_of

        file = self._file(name)
        stored = [
            path.read_bytes() if path.exists() else None
            for path in (self._goldens / file, self._goldens / "rules.toml")
        ]
        names = (_shown(self._goldens), file)
        png, failure = settle(_native.golden(call_of(options, None, picture), image_of(picture), names, stored))
        # Every picture is kept, or `fairline review` would take the goldens of those that pass for obsolete.
        _write(self._actuals / file, png)
        if failure is None:
            return
        if self._test.config.getoption("--golden-update") and not _is_on_ci():
            _write(self._goldens / file, png)
        else:
            pytest.fail(self._explained(file, failure))

    def _file(self, name: str | None) -> str:
        """The golden's path under its folder. Without a `name` it has the test's, and a number from the second on."""
        test = self._test
        if name is None:
            self._unnamed += 1
            name = ".".join(node.name for node in test.listchain() if node is test or isinstance(node, pytest.Class))
            name += f" {self._unnamed}" if self._unnamed > 1 else ""
        file = f"{_native.file_stem(test.path.stem)}/{_native.file_stem(name)}.png"
        owners = test.config.stash.setdefault(_OWNERS, {})
        if (owner := owners.setdefault(str(self._goldens / file).lower(), test.nodeid)) != test.nodeid:
            raise refusal("usage", f"the golden {file} is also that of {owner}", "give one of them another name")
        return file

    def _explained(self, file: str, failure: str) -> str:
        review = ["fairline", "review", _shown(self._actuals), "--golden", _shown(self._goldens), "--filter", file]
        remedy = "goldens are never written on CI" if _is_on_ci() else "`--golden-update` accepts it"
        return (
            f"{_shown(self._goldens / file)}: {failure}\nthe picture is {_shown(self._actuals / file)}\n"
            f"help: {remedy}; to see both, run {shlex.join(review)}"
        )


def _is_on_ci() -> bool:
    return os.environ.get("CI", "").lower() not in ("", "0", "false")


def _shown(path: Path, start: Path | str = ".") -> str:
    """`path` from `start`, unless it is on another drive."""
    try:
        return Path(os.path.relpath(path, start)).as_posix()
    except ValueError:
        return path.as_posix()


def _write(path: Path, content: bytes) -> None:
    """Writes a file whole or not at all."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
