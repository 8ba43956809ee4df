"""Errors and warnings, with their place and their remedy."""

import sys
import warnings
from types import FrameType
from typing import NamedTuple, TypeVar, cast

from ._native import Message

T = TypeVar("T")


class Place(NamedTuple):
    """Where in the input something is. Lines and columns count from 1, and the points of an array from 0."""

    file: str | None = None
    line: int | None = None
    column: int | None = None
    point: int | None = None


class _Report(Exception):
    kind: str
    """For an error, `input`, `usage`, `limit` or `io`."""
    reason: str
    """What happened, without the place and the remedy."""
    help: str | None
    """The remedy."""
    place: Place


class FairlineError(_Report, ValueError):
    """Bad input, or a bad option."""


class FairlineWarning(_Report, UserWarning):
    """Something was lost, or is in doubt."""


class FairlineNote(FairlineWarning):
    """Something was chosen, such as the columns of a table."""


def refusal(kind: str, reason: str, help: str | None = None) -> FairlineError:
    """An error that Python finds."""
    error = FairlineError(reason if help is None else f"{reason}\nhelp: {help}")
    error.kind, error.reason, error.help, error.place = kind, reason, help, Place()
    return error


def note(reason: str, help: str) -> None:
    """Tells of a choice that Python made."""
    report = FairlineNote(f"{reason}\nhelp: {help}")
    report.kind, report.reason, report.help, report.place = "note", reason, help, Place()
    warnings.warn(report, stacklevel=_frames_to_caller())


def report_of(message: Message) -> FairlineError | FairlineWarning:
    kinds: dict[str, type[FairlineError | FairlineWarning]] = {"warning": FairlineWarning, "note": FairlineNote}
    report = kinds.get(message.level, FairlineError)(message.text)
    report.kind, report.reason, report.help = message.level, message.reason, message.help
    report.place = Place(*message.place)
    return report


def settle(outcome: tuple[T | None, list[Message]]) -> T:
    """The value of a native call, once its warnings are given. Its error is raised."""
    value, messages = outcome
    for report in map(report_of, messages):
        if isinstance(report, FairlineError):
            raise report
        warnings.warn(report, stacklevel=_frames_to_caller())
    return cast(T, value)


def _frames_to_caller() -> int:
    """How far up the first frame outside this package is, so that a warning names the user's line."""
    frame: FrameType | None = sys._getframe(1)
    count = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, count = frame.f_back, count + 1
    return count
