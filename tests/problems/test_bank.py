"""Every problem, over hundreds of seeds. Choose one chapter with ``-k standing-waves``."""

import ast
import cmath
import inspect
import json
import re
import sys
from collections import Counter
from functools import cache, lru_cache

import pytest

from rftutor import answers, chapters, problems
from rftutor.problems import code, storage
from rftutor.problems.authoring import Draw, Mistake
from rftutor.problems.draw import Redraw
from rftutor.text import html, rounded
from rftutor.widgets import stored, views
from tests.problems import fingerprints

SEEDS = range(300)
FAULTY_TEXT = re.compile(r"<<|>>|\$|\\[a-zA-Z]|<merror|\bnan\b|\binf\b|np\.|\de[-+]\d|\bNone\b")


@pytest.fixture(scope="module", params=problems.catalog(), ids=lambda problem: problem.id)
def problem(request):
    return request.param


@lru_cache(maxsize=1)
def both_forms(problem):
    drawn = [problem._forms(seed) for seed in SEEDS]
    return [typed for typed, _ in drawn], [with_options() for _, with_options in drawn]


def variants(problem, as_choice=False):
    return both_forms(problem)[as_choice]


def keys(variant):
    return [part.answer for part in variant.parts]


def mark_alone(variant, index, answer):
    """The result for one part when the others are right."""
    entered = keys(variant)
    entered[index] = answer
    return variant.mark(entered).parts[index]


def numbers(problem):
    for variant in variants(problem):
        for index, part in enumerate(variant.parts):
            if part.kind in ("number", "point"):
                yield variant, index, part


def test_is_described(problem):
    assert re.fullmatch(r"[a-z-]+\.[a-z0-9-]+", problem.id)
    assert problem.chapter in chapters.TITLES
    assert problem.difficulty in (1, 2, 3)
    assert problem.title and problem.topics and problem.section
    assert all(variant.hint and variant.steps for variant in variants(problem))
    for as_choice in (False, True):
        assert problem.variant(7, as_choice=as_choice) == variants(problem, as_choice)[7]


def test_is_marked_fairly(problem):
    for variant in [*variants(problem), *variants(problem, True)[:50], problem.textbook()]:
        assert variant.mark(keys(variant)).score == 1, variant.seed
        blank = variant.mark([""] * len(variant.parts))
        assert {part.status for part in blank.parts} == {"unreadable"}
    check_tolerances(problem)
    check_carry_forward(problem)
    check_designs(problem)
    check_code(problem)


def check_tolerances(problem):
    for variant, index, part in numbers(problem):
        width = part.tolerance.width(part.value)
        three_figures = answers.describe(rounded(part.value), part.unit)
        assert mark_alone(variant, index, three_figures).status == "correct", variant.seed
        if cmath.isfinite(part.value):
            inwards = -part.value / abs(part.value) if part.value else 1
            assert mark_alone(variant, index, part.value + width * inwards).status == "correct"
            assert mark_alone(variant, index, part.value + 1.01 * width * inwards).status == "wrong"
        if part.value != 0:
            assert mark_alone(variant, index, "0").status == "wrong", variant.seed
        if part.unit in ("dB", "dBm"):
            assert part.tolerance.relative == 0


def test_each_mistake_is_wrong_and_named(problem):
    for variant in variants(problem):
        for index, part in enumerate(variant.parts):
            for mistake in part.mistakes:
                answer = "ABCDEFGH"[mistake.value] if part.kind == "choice" else mistake.value
                result = mark_alone(variant, index, code.Returned(answer) if part.code else answer)
                assert (result.status, result.mistake) == ("wrong", mistake.code), variant.seed
                failing_call = re.match(
                    r"`[^`]+` should return `[^`]+`, [^`]+`[^`]+`\. ", result.feedback
                )
                said = result.feedback[failing_call.end() :] if part.code else result.feedback
                assert said == mistake.feedback != ""
                assert re.fullmatch("[a-z0-9-]+", mistake.code)
        assert any(part.mistakes or part.kind == "design" or part.several for part in variant.parts)


def check_carry_forward(problem):
    for variant, index, part in numbers(problem):
        if part.follows and variant.seed < 30:
            earlier = [other.value for other in variant.parts]
            for needed in part.follows.needs:
                earlier[needed] *= 0.97
            entered = keys(variant)
            for needed in part.follows.needs:
                entered[needed] = earlier[needed]
            try:
                entered[index] = part.follows.run(earlier=earlier)
            except ValueError:  # The slip has left the range of the formula.
                continue
            assert variant.mark(entered).parts[index].status == "correct", variant.seed


def test_options_give_nothing_away(problem):
    for index in range(min(len(variant.parts) for variant in variants(problem, True))):
        parts = [variant.parts[index] for variant in variants(problem, True)]
        singles = [part for part in parts if part.kind == "choice" and not part.several]
        assert all(len(set(part.options)) == len(part.options) >= 3 for part in singles)
        for count, sample in Counter(len(part.options) for part in singles).items():
            positions = Counter(part.answer for part in singles if len(part.options) == count)
            assert max(positions.values()) <= sample / count + 2 * sample**0.5

        ranks, longest = Counter(), 0
        for part in singles:
            if isinstance(part.value, float):
                shown = [answers.read_value(option, part.unit) for option in part.options]
                assert shown[part.right[0]] == pytest.approx(part.value, rel=0.005)
                ranks[sum(x < shown[part.right[0]] for x in shown)] += 1
            elif part.value is None:
                lengths = [len(re.sub("<[^>]*>", "", html.inline(x))) for x in part.options]
                key = lengths.pop(part.right[0])
                longest += key > 1.1 * max(lengths)
        assert max(ranks.values(), default=0) <= len(parts) / 2, "the key's size gives it away"
        assert longest <= len(parts) / 2, "the key's length gives it away"


def check_designs(problem):
    for variant in variants(problem)[:40]:
        for index, part in enumerate(variant.parts):
            if part.kind != "design":
                continue
            assert mark_alone(variant, index, part.answer).figures, "show the response"
            draw, passes = Draw(f"guess {variant.seed}"), 0
            odd = ["0", "0.25", "0.5", "1", "50", "1e-9", "1e9", "-1", "inf"]
            for _ in range(20):
                guess = ["A" if field.options else draw.choice(odd) for field in part.fields]
                result = mark_alone(variant, index, guess)
                assert result.status != "unreadable" and not FAULTY_TEXT.search(
                    html.inline(result.feedback)
                )
                assert all(figure.render().overlay for figure in result.figures)
                passes += result.status == "correct"
            assert passes <= 5


def check_code(problem):
    tasks = [part.code for variant in variants(problem) for part in variant.parts if part.code]
    assert bool(tasks) == (".code-" in problem.id)
    assert len({task.starter for task in tasks}) <= 1, "one answer cell serves every variant"
    assert len({task.inputs for task in tasks}) >= 0.9 * len(tasks)
    for variant in variants(problem)[:60]:
        for index, part in enumerate(variant.parts):
            if task := part.code:
                assert len(task.inputs) >= 5 and "rftutor" not in task.solution
                assert task.solution in variant.solution
                assert not any(code.call_text(task.name, x) in part.prompt for x in task.inputs)
                for source, status in (task.solution, "correct"), (task.starter, "unreadable"):
                    exec(source, namespace := {})
                    assert mark_alone(variant, index, namespace[task.name]).status == status
                for value in task.expected:
                    constant = code.Returned([value] * len(task.inputs))
                    assert mark_alone(variant, index, constant).status != "correct"


def test_is_stored_exactly(problem):
    drawn = [*variants(problem)[:10], *variants(problem, True)[:3], problem.textbook()]
    loaded = storage.load(json.loads(json.dumps(storage.dump(drawn), allow_nan=False)))
    assert loaded == drawn
    assert repr(loaded) == repr(drawn), "1, 1.0 and 1+0j are equal, but are not marked alike"


def test_variants_differ_in_substance(problem):
    assert len({views.substance(variant) for variant in variants(problem)}) >= 4


def check_code_is_typeset(variant):
    texts = [variant.statement, variant.hint, variant.solution]
    for part in variant.parts:
        texts += [part.prompt, part.key, *(mistake.feedback for mistake in part.mistakes)]
    for text in texts:
        prose = re.sub(r"<code.*?</code>", "", html.block(text), flags=re.DOTALL)
        assert not FAULTY_TEXT.search(prose), text


def test_text_is_typeset(problem):
    for variant in [*variants(problem)[:25], *variants(problem, True)[:5], problem.textbook()]:
        if any(part.code for part in variant.parts):
            check_code_is_typeset(variant)
            continue
        view = views.variant(variant, {})
        texts = [view["statement"], view["hint"], view["solution"]]
        for part in view["parts"]:
            texts += [part["prompt"], part["key"], *part.get("options", [])]
            texts += [mistake["feedback"] for mistake in part["mistakes"]]
        for text in texts:
            assert not FAULTY_TEXT.search(text), text
        assert all(image.alt for image in (*variant.figures, *variant.solution_figures))
        stored.dumps(view)


@cache
def literals():
    modules = [x for name, x in sys.modules.items() if name.startswith("rftutor.problems.bank.")]
    nodes = [node for module in modules for node in ast.walk(ast.parse(inspect.getsource(module)))]
    return {node.value for node in nodes if isinstance(node, ast.Constant)}


def test_sentences_are_whole_and_can_be_translated(problem):
    for seed in range(30):
        try:
            question = problem._ask(Draw(str(seed)))
        except Redraw:
            continue
        texts = [question.statement, question.hint, *question.solution]
        for part in question.parts:
            right = getattr(part, "right", [])
            texts += [part.prompt, *([right] if isinstance(right, str) else right)]
            mistakes: list[Mistake] = getattr(part, "mistakes", None) or getattr(part, "wrong", [])
            texts += [x for m in mistakes for x in (m.value, m.feedback) if isinstance(x, str)]
        assert set(texts) <= literals(), set(texts) - literals()


def test_variants_have_not_changed(problem):
    recorded = json.loads(fingerprints.path(problem.id).read_text(encoding="utf-8"))
    assert fingerprints.of(problem) == recorded[problem.id]["variants"], fingerprints.ADVICE
