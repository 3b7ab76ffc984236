"""The one marker, which serves the book, homework and exams."""

import cmath
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal

from rftutor.answers import Unreadable
from rftutor.figures import Picture
from rftutor.problems import code, reading
from rftutor.problems.part import Part
from rftutor.problems.question import Mistake, Verdict
from rftutor.text import fill, qty

# The page marks stored variants in the same words.
FEEDBACK = {
    "correct": "Correct.",
    "carried": "Correct for your own earlier answer, so this part earns its mark.",
    "wrong": "Not right.",
    "close": "Close, but outside the tolerance. Keep more figures in your working.",
    "incomplete": "What you chose is right, but it is not everything that is right.",
}
CLOSE_WIDTHS = 3


@dataclass(frozen=True)
class PartResult:
    """The mark for one part. `feedback` is Markdown and `read_as` is plain text.

    `mistake` is the code of a recognised mistake, or of the reason why the answer is unreadable
    ("empty" for a blank). `figures` show the response of a design.
    """

    status: Literal["correct", "wrong", "unreadable"]
    feedback: str
    read_as: str = ""
    mistake: str | None = None
    figures: tuple[Picture, ...] = ()

    @property
    def score(self) -> float:
        return float(self.status == "correct")


_CORRECT = PartResult("correct", FEEDBACK["correct"])


@dataclass(frozen=True)
class Result:
    parts: tuple[PartResult, ...]

    @property
    def score(self) -> float:
        """From 0 to 1. Parts weigh equally."""
        return sum(part.score for part in self.parts) / len(self.parts)


def mark(parts: Sequence[Part], answers: Sequence[Any], decimal: str | None = None) -> Result:
    if isinstance(answers, str) or len(answers) != len(parts):
        raise ValueError(f"Give a list with one answer for each of the {len(parts)} parts.")
    values: list[Any] = []
    results = []
    for part, answer in zip(parts, answers, strict=True):
        try:
            value = reading.read(part, answer, decimal)
        except Unreadable as error:
            value, result = None, PartResult("unreadable", str(error), mistake=error.code)
        else:
            judged, read_as = _judge(part, value, values), reading.echo(part, value)
            result = PartResult(
                judged.status, judged.feedback, read_as, judged.mistake, judged.figures
            )
        values.append(value)
        results.append(result)
    return Result(tuple(results))


def _judge(part: Part, value: Any, earlier: Sequence[Any]) -> PartResult:
    if part.kind == "choice":
        return _judge_choice(part, value)
    if part.kind == "design":
        return _judge_design(part, value)
    if part.kind == "code":
        return _judge_code(part, value)
    return _judge_number(part, value, earlier)


def _named(mistakes: Sequence[Mistake]) -> PartResult:
    feedback = " ".join(dict.fromkeys(mistake.feedback for mistake in mistakes))
    return PartResult("wrong", feedback, mistake=mistakes[0].code)


def _judge_choice(part: Part, chosen: tuple[int, ...]) -> PartResult:
    if chosen == part.right:
        return _CORRECT
    if made := [mistake for mistake in part.mistakes if mistake.value in chosen]:
        return _named(made)
    return PartResult("wrong", FEEDBACK["incomplete" if set(chosen) < set(part.right) else "wrong"])


def _judge_number(part: Part, value: complex, earlier: Sequence[Any]) -> PartResult:
    tolerance = part.tolerance
    assert tolerance is not None
    if tolerance.admits(value, part.value):
        return _CORRECT
    carried = carried_key(part, earlier)
    if carried is not None and tolerance.admits(value, carried):
        return PartResult("correct", FEEDBACK["carried"])
    if made := [mistake for mistake in part.mistakes if tolerance.admits(value, mistake.value)]:
        return _named(made[:1])
    close = (
        part.kind == "number"
        and cmath.isfinite(part.value)
        and tolerance.distance(value, part.value) <= CLOSE_WIDTHS * tolerance.width(part.value)
    )
    return PartResult("wrong", FEEDBACK["close" if close else "wrong"])


@contextmanager
def _quietly() -> Iterator[None]:
    """A student's values may lie outside any formula's range."""
    with warnings.catch_warnings(action="ignore"):
        yield


def carried_key(part: Part, earlier: Sequence[Any]) -> complex | None:
    """The key that follows from these earlier answers, or None if none does."""
    if part.follows is None or any(earlier[index] is None for index in part.follows.needs):
        return None
    try:
        with _quietly():
            key = complex(part.follows.run(earlier=earlier))
    except (ArithmeticError, ValueError):
        return None
    return None if cmath.isnan(key) else key


def design_fault(part: Part, answer: Any) -> str | None:
    """What is wrong with a design, or None if it passes. Its response is not drawn."""
    try:
        result = _judge_design(part, reading.read(part, answer), drawn=False)
    except Unreadable as error:
        return str(error)
    return None if result.status == "correct" else result.feedback


def _judge_design(part: Part, values: tuple[float, ...], *, drawn: bool = True) -> PartResult:
    assert part.check is not None
    for field, value in zip(part.fields, values, strict=True):
        if not field.options and not (field.low <= value <= field.high and math.isfinite(value)):
            template = "<<label>> must be from <<#low>> to <<high>>."
            if math.isinf(field.high):
                template = "<<label>> must be finite, and at least <<low>>."
            low, high = qty(field.low, field.unit), qty(field.high, field.unit)
            feedback = fill(template, {"label": field.label, "low": low, "high": high})
            return PartResult("wrong", feedback, mistake="out-of-range")
    try:
        with _quietly():
            verdict: Verdict = part.check.run(values)
            feedback = fill(verdict.feedback, verdict.values)
            figures = tuple(verdict.figures) if drawn else ()
    except (ArithmeticError, ValueError):
        return PartResult("wrong", "No circuit can be built with these values.")
    return PartResult(
        "correct" if verdict.passed else "wrong",
        feedback,
        mistake=None if verdict.passed else verdict.mistake,
        figures=figures,
    )


def _judge_code(part: Part, results: tuple[Any, ...]) -> PartResult:
    task, tolerance = part.code, part.tolerance
    assert task is not None and tolerance is not None

    def agreement(table: tuple[Any, ...]) -> list[bool]:
        return [code.agrees(x, y, tolerance) for x, y in zip(results, table, strict=True)]

    right = agreement(task.expected)
    if all(right):
        return _CORRECT
    first = right.index(False)
    failed = isinstance(results[first], code.Failed)
    feedback = fill(
        "<<call>> should return <<key>>, but it failed: <<found>>."
        if failed
        else "<<call>> should return <<key>>, but it returned <<found>>.",
        {
            "call": code.code_span(code.call_text(task.name, task.inputs[first])),
            "key": code.code_span(code.literal(task.expected[first], 5)),
            "found": code.code_span(
                results[first].reason if failed else code.literal(results[first], 5)
            ),
        },
    )
    # A mistake must explain the call that is shown and most others. It need not explain all,
    # because students who make it treat the edge cases in different ways.
    likeness = [(agreement(mistake.value), mistake) for mistake in part.mistakes]
    made = [(sum(same), x) for same, x in likeness if same[first] and 2 * sum(same) > len(same)]
    if not made:
        return PartResult("wrong", feedback)
    mistake = max(made, key=lambda found: found[0])[1]
    return PartResult("wrong", f"{feedback} {mistake.feedback}", mistake=mistake.code)
