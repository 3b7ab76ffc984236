"""A problem: a function that draws a question, with its place in the book."""

import operator
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, replace

from rftutor.problems.compose import compose
from rftutor.problems.draw import Draw, Redraw
from rftutor.problems.options import as_options
from rftutor.problems.question import Number, Point, Question
from rftutor.problems.variant import Variant
from rftutor.text import fill

MAX_DRAWS = 500


@dataclass(frozen=True)
class Problem:
    """`difficulty` is 1 for one idea, 2 for several steps, and 3 for a design or a long chain."""

    id: str
    title: str
    chapter: str
    section: str
    difficulty: int
    topics: tuple[str, ...]
    _ask: Callable[[Draw], Question] = field(repr=False)
    _as_choice: bool = field(default=False, repr=False)

    def variant(self, seed: int, *, as_choice: bool | None = None) -> Variant:
        """The variant for `seed`, which depends on nothing but the seed and the problem's id.

        With `as_choice`, its numbers and points are asked as multiple choice.
        """
        return self._variant(operator.index(seed), as_choice)

    def textbook(self, *, as_choice: bool | None = None) -> Variant:
        """The variant with the textbook's own numbers, for a problem that has them."""
        return self._variant(None, as_choice)

    def _variant(self, seed: int | None, as_choice: bool | None) -> Variant:
        typed, with_options = self._forms(seed)
        return with_options() if (self._as_choice if as_choice is None else as_choice) else typed

    def _forms(self, seed: int | None) -> tuple[Variant, Callable[[], Variant]]:
        """The variant with typed answers, and a function that turns it into multiple choice."""
        fixed = seed is None
        draw = Draw(f"{self.id}:{seed}", textbook=fixed)
        # Options have a stream of their own, so the numbers are the same in either form.
        order = Draw(f"{self.id}:{seed}:options")
        for _ in range(MAX_DRAWS):
            try:
                question = self._ask(draw)
                parts = compose(question, order, fixed=fixed)
                break
            except Redraw as redraw:
                reason = redraw
        else:
            raise ValueError(f"{self.id} found no numbers in {MAX_DRAWS} draws: {reason}.")
        steps = [fill(step, question.values) for step in question.solution]
        steps += [f"```python\n{part.code.solution}\n```" for part in parts if part.code]
        typed = Variant(
            problem=self.id,
            seed=seed,
            title=self.title,
            chapter=self.chapter,
            section=f"{self.chapter}-{question.section}" if question.section else self.section,
            statement=fill(question.statement, question.values, exact=True),
            parts=tuple(parts),
            hint=fill(question.hint, question.values),
            steps=tuple(steps),
            figures=tuple(picture.render() for picture in question.figures),
            solution_figures=tuple(picture.render() for picture in question.solution_figures),
        )

        def with_options() -> Variant:
            stream = copy(order)
            choices = tuple(
                as_options(part, asked, stream, fixed=fixed)
                if isinstance(asked, Number | Point)
                else part
                for part, asked in zip(parts, question.parts, strict=True)
            )
            return replace(typed, parts=choices)

        return typed, with_options


def sketch(problem: Problem, seed: int) -> Variant:
    """A variant without its figures, which take most of the time."""

    def ask(draw: Draw) -> Question:
        question = copy(problem._ask(draw))
        question.figures = question.solution_figures = ()
        return question

    return replace(problem, _ask=ask).variant(seed, as_choice=False)
