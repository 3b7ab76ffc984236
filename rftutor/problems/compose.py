"""Turning an author's parts into a variant's, and refusing numbers that would mark unfairly."""

import cmath
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rftutor.answers import Tolerance, check_unit, describe
from rftutor.figures import Picture, Smith
from rftutor.problems import code, source
from rftutor.problems.draw import Draw, Redraw
from rftutor.problems.marking import carried_key, design_fault
from rftutor.problems.part import LETTERS, Part
from rftutor.problems.question import Choice, Code, Design, Mistake, Number, Point, Question
from rftutor.text import fill, polar, qty, rounded

CHART_TOLERANCE = Tolerance(absolute=0.03)
_TOLERANCES = {
    "dB": Tolerance(absolute=0.1),
    "dBm": Tolerance(absolute=0.1),
    "dBW": Tolerance(absolute=0.1),
    "°": Tolerance(absolute=1),
}

Values = Mapping[str, Any]


def compose(question: Question, order: Draw, *, fixed: bool) -> list[Part]:
    """The question's parts. With `fixed` numbers, a mistake that hits the key is left out."""
    values = question.values
    parts: list[Part] = []
    for asked in question.parts:
        if isinstance(asked, Choice):
            part = _choice(asked, values, order)
        elif isinstance(asked, Design):
            part = _design(asked, values)
        elif isinstance(asked, Code):
            part = _code(asked, values, fixed=fixed)
        else:
            part = _point(asked, values) if isinstance(asked, Point) else _number(asked, values)
            part = _with_mistakes(part, asked.mistakes, values, fixed=fixed)
            _check_carry(part, parts, fixed=fixed)
        parts.append(part)
    return parts


def _clean(value: Any) -> float | complex:
    """A Python number, without the last bits, which differ between machines."""
    value = value.item() if hasattr(value, "item") else value
    return rounded(value * 0 if abs(value) < 1e-14 else value, 12)


def _tolerance(asked: Number | Code) -> Tolerance:
    return asked.tolerance or _TOLERANCES.get(asked.unit, Tolerance(relative=0.01))


def _number(asked: Number, values: Values) -> Part:
    check_unit(asked.unit)
    value = _clean(asked.value)
    if cmath.isnan(value):
        raise ValueError(f"The key of {asked.prompt!r} is not a number.")
    tolerance = _tolerance(asked)
    if value == 0 and not tolerance.absolute:
        raise ValueError(f"The key of {asked.prompt!r} can be zero: give an absolute tolerance.")
    return Part(
        "number",
        fill(asked.prompt, values, exact=True),
        answer=describe(value, asked.unit),
        key=(polar if asked.polar else qty)(value, asked.unit).plain,
        unit=asked.unit,
        value=value,
        tolerance=tolerance,
        follows=asked.follows,
    )


def _point(asked: Point, values: Values) -> Part:
    value = _clean(complex(asked.value))
    alt = "The plane of Γ, with a polar grid." if asked.grid == "polar" else "A Smith chart."
    return Part(
        "point",
        fill(asked.prompt, values, exact=True),
        answer=describe(value),
        key=f"Γ = {polar(value, digits=3).plain}",
        value=value,
        tolerance=CHART_TOLERANCE,
        follows=asked.follows,
        chart=Picture(Smith(asked.grid, scales=True), asked.marks, alt).render(),
    )


def apart(tolerance: Tolerance, first: complex, second: complex) -> bool:
    """Whether no answer can be taken for both values, and they read differently as options."""
    if cmath.isinf(first) or cmath.isinf(second):
        return first != second
    reach = tolerance.width(first) + tolerance.width(second)
    return tolerance.distance(first, second) > reach and rounded(first) != rounded(second)


def _with_mistakes(part: Part, mistakes: Sequence[Mistake], values: Values, *, fixed: bool) -> Part:
    assert part.tolerance is not None
    kept: list[Mistake] = []
    for mistake in mistakes:
        value = _clean(mistake.value)
        if isinstance(part.value, complex):
            value = complex(value)
        elif isinstance(value, complex):
            raise ValueError(f"The mistake {mistake.code!r} is complex, but the key is real.")
        if cmath.isnan(value):
            raise ValueError(f"The mistake {mistake.code!r} is not a number.")
        if not apart(part.tolerance, value, part.value):
            if not fixed:
                raise Redraw(f"the mistake {mistake.code!r} gives the right answer")
        elif all(apart(part.tolerance, value, other.value) for other in kept):
            kept.append(Mistake(mistake.code, value, fill(mistake.feedback, values)))
    return replace(part, mistakes=tuple(kept))


def _check_carry(part: Part, earlier: Sequence[Part], *, fixed: bool) -> None:
    if part.follows is None:
        return
    assert part.tolerance is not None
    if any(earlier[index].kind not in ("number", "point") for index in part.follows.needs):
        raise ValueError(f"{part.prompt!r} can follow only from numbers and points.")
    keys = [other.value for other in earlier]
    exact = carried_key(part, keys)
    if exact is None or not part.tolerance.admits(exact, part.value):
        raise ValueError(f"The rule for {part.prompt!r} gives {exact}, not the key {part.value}.")
    # A static page and an LMS carry nothing forward, so three figures must be enough there.
    rough = carried_key(part, [key and rounded(key) for key in keys])
    if not fixed and (rough is None or not part.tolerance.admits(rounded(rough), part.value)):
        raise Redraw(f"three-figure working misses the key of {part.prompt!r}")


def choice_part(prompt: str, options: Sequence[str | Mistake], order: Draw, **more: Any) -> Part:
    """A choice among right texts and wrong ones. A wrong one with no code is only filler."""
    options = order.shuffled(options)
    texts = tuple(x.value if isinstance(x, Mistake) else x for x in options)
    if len(set(texts)) < len(texts):
        raise Redraw("two options read the same")
    right = tuple(index for index, x in enumerate(options) if isinstance(x, str))
    return Part(
        "choice",
        prompt,
        answer=", ".join(LETTERS[index] for index in right),
        key=" ".join(f"({LETTERS[index]}) {texts[index]}" for index in right),
        options=texts,
        right=right,
        mistakes=tuple(
            replace(x, value=index)
            for index, x in enumerate(options)
            if isinstance(x, Mistake) and x.code
        ),
        **more,
    )


def _choice(asked: Choice, values: Values, order: Draw) -> Part:
    several = not isinstance(asked.right, str)
    right = [asked.right] if isinstance(asked.right, str) else asked.right
    if not right:
        raise Redraw("no option is right")
    options: list[str | Mistake] = [fill(text, values) for text in right]
    options += [
        Mistake(x.code, fill(x.value, values), fill(x.feedback, values)) for x in asked.wrong
    ]
    return choice_part(fill(asked.prompt, values, exact=True), options, order, several=several)


def _design(asked: Design, values: Values) -> Part:
    fields = tuple(replace(x, label=fill(x.label, values, exact=True)) for x in asked.fields)
    example = list(zip(fields, asked.example, strict=True))

    def entered(digits: int) -> list[str]:
        return [
            LETTERS[int(x)] if field.options else describe(rounded(_clean(x), digits), field.unit)
            for field, x in example
        ]

    shown = (
        f"{field.label}: {field.options[int(x)] if field.options else qty(x, field.unit).plain}"
        for field, x in example
    )
    prompt = fill(asked.prompt, values, exact=True)
    part = Part("design", prompt, entered(5), "; ".join(shown), fields=fields, check=asked.check)
    for digits in (5, 4, 3):
        if (fault := design_fault(part, entered(digits))) is not None:
            raise Redraw(f"the example design, to {digits} figures, fails: {fault}")
    return part


def _results(function: Callable[..., Any], inputs: Sequence[tuple[Any, ...]]) -> tuple[Any, ...]:
    def clean(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(clean, value))
        return (
            _clean(value) if isinstance(value, float | complex) and cmath.isfinite(value) else value
        )

    return clean(code.outcomes(function, inputs))


def _check_result(result: Any, call: str, tolerance: Tolerance) -> None:
    if isinstance(result, tuple):
        for item in result:
            _check_result(item, call, tolerance)
    elif isinstance(result, code.Failed):
        raise ValueError(f"The reference call {call} fails: {result.reason}.")
    elif isinstance(result, float | complex) and result == 0 and not tolerance.absolute:
        raise ValueError(f"The reference call {call} gives zero: give an absolute tolerance.")


def _code(asked: Code, values: Values, *, fixed: bool) -> Part:
    check_unit(asked.unit)
    name, tolerance = asked.reference.__name__, _tolerance(asked)
    if not all(isinstance(arguments, tuple | list) for arguments in asked.inputs):
        raise ValueError(f"Each input of {name} must be a tuple of arguments, such as (0.5,).")
    inputs = tuple(dict.fromkeys(map(code.plain, asked.inputs)))
    if len(inputs) < 2:
        raise ValueError(f"{name} needs an input for the example, and others to hide.")
    results = _results(asked.reference, inputs)
    for arguments, result in zip(inputs, results, strict=True):
        _check_result(result, code.call_text(name, arguments), tolerance)
    signature = source.signature(asked.reference)
    starter = f"def {signature}:\n    return None  # Replace this line with your code."
    task = code.CodeTask(name, starter, source.standalone(asked.reference), inputs[1:], results[1:])

    kept: list[Mistake] = []
    for mistake in asked.mistakes:
        wrong = _results(mistake.value, task.inputs)
        if code.agrees(wrong, task.expected, tolerance):
            if not fixed:
                raise Redraw(f"no hidden input shows the mistake {mistake.code!r}")
        elif not any(code.agrees(wrong, other.value, tolerance) for other in kept):
            kept.append(Mistake(mistake.code, wrong, fill(mistake.feedback, values)))
    prompt = fill(
        "Write the function `<<signature>>`. <<task>> "
        "For example, `<<call>>` returns `<<result>>`.",
        {
            "signature": signature,
            "task": fill(asked.prompt, values, exact=True),
            "call": code.call_text(name, inputs[0]),
            "result": code.literal(results[0], 5),
        },
    )
    return Part(
        "code",
        prompt,
        answer=code.Tabulated(task),
        key=fill("The function `<<name>>` of the worked solution", {"name": name}),
        unit=asked.unit,
        tolerance=tolerance,
        mistakes=tuple(kept),
        code=task,
    )
