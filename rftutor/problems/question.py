"""What a problem's author writes. All texts are templates, filled from the question's `values`."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from rftutor.answers import Tolerance
from rftutor.figures import Picture
from rftutor.problems.rules import Call


@dataclass(frozen=True)
class Mistake:
    """A wrong answer that students really give: a number, an option's text, or a function.

    `code` names it for good, so that it can be counted across a class.
    """

    code: str
    value: Any
    feedback: str


@dataclass(frozen=True)
class Number:
    """A real or complex number in `unit`. A complex `value` makes it a complex question.

    The tolerance is 1 %, 0.1 dB or 1° unless given. `follows` recomputes the key from the
    student's earlier answers. `plausible` bounds the filler options (their modulus, if complex)
    when the part is asked as multiple choice, and `polar` shows a complex key as 0.5∠30°.
    """

    prompt: str
    value: Any
    unit: str = ""
    _: KW_ONLY
    tolerance: Tolerance | None = None
    mistakes: Sequence[Mistake] = ()
    follows: Call | None = None
    plausible: tuple[float, float] | None = None
    polar: bool = False


@dataclass(frozen=True)
class Point:
    """A point of a Smith chart, clicked or typed as Γ. `marks` are drawn on the chart as given."""

    prompt: str
    value: complex
    _: KW_ONLY
    grid: Literal["impedance", "admittance", "both", "polar"] = "impedance"
    marks: Sequence[Any] = ()
    mistakes: Sequence[Mistake] = ()
    follows: Call | None = None


@dataclass(frozen=True)
class Choice:
    """One right option, or a list of them for "choose all that apply". Options are shuffled."""

    prompt: str
    right: str | Sequence[str]
    wrong: Sequence[Mistake]


@dataclass(frozen=True)
class Field:
    """One value of a design: a real number from `low` to `high`, or one of `options`."""

    label: str
    unit: str = ""
    _: KW_ONLY
    low: float = 0.0
    high: float = math.inf
    options: tuple[str, ...] = ()


@dataclass(frozen=True)
class Design:
    """Values that are marked by simulation.

    `check` receives the student's values as its first argument (an option as its index), and
    returns a `Verdict`. `example` is one design that passes.
    """

    prompt: str
    fields: Sequence[Field]
    _: KW_ONLY
    example: Sequence[float]
    check: Call


@dataclass(frozen=True)
class Verdict:
    """What the simulation of a design found. `mistake` is a code, as for a `Mistake`.

    `figures` may be a generator, which is run only when a student's design is marked.
    """

    passed: bool
    feedback: str
    _: KW_ONLY
    values: Mapping[str, Any] = field(default_factory=dict)
    figures: Iterable[Picture] = ()
    mistake: str | None = None


@dataclass(frozen=True)
class Code:
    """A function to write, which must return what `reference` does. For homework only.

    Each of `inputs` holds one call's arguments: the first is shown as an example, and the rest
    are hidden. The source of `reference` ends the worked solution, so it must stand alone, and
    have the same name and parameters in every variant. Results are in `unit`, and each number in
    them has the tolerance of a `Number`.
    """

    prompt: str
    reference: Callable[..., Any]
    _: KW_ONLY
    inputs: Sequence[Sequence[Any]]
    unit: str = ""
    tolerance: Tolerance | None = None
    mistakes: Sequence[Mistake] = ()


class Question:
    """A statement and its parts, with a hint and a solution in steps.

    `section` replaces the problem's own, for a variant that another section teaches.
    """

    def __init__(
        self,
        statement: str,
        *parts: Number | Point | Choice | Design | Code,
        hint: str,
        solution: Sequence[str],
        values: Mapping[str, Any] | None = None,
        figures: Sequence[Picture] = (),
        solution_figures: Sequence[Picture] = (),
        section: str = "",
    ) -> None:
        if not parts:
            raise ValueError("A question needs at least one part.")
        self.statement = statement
        self.parts = parts
        self.hint = hint
        self.solution = [solution] if isinstance(solution, str) else list(solution)
        self.values = values or {}
        self.figures = figures
        self.solution_figures = solution_figures
        self.section = section
