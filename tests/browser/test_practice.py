"""Practice and the mock exam, in the static copy and under `rftutor read`."""

import re
from itertools import product

import pytest
from playwright.sync_api import expect

from rftutor import problems
from rftutor.widgets import stored
from tests.browser.driving import check, enter, keys, press
from tests.browser.studying import (
    FULL,
    VSWR,
    attempt,
    choose_chapters,
    open_saved_exam,
    remember,
    remembered,
    results,
    shown_variant,
)


@pytest.fixture
def page(phone):
    return phone


def next_problem(page):
    page.locator(".rf-problem").evaluate_all("roots => roots.forEach(root => root.remove())")
    press(page, "Next problem")
    root = page.locator(".rf-problem")
    return root, shown_variant(root)


def test_a_missed_problem_comes_first_and_help_comes_in_steps(page, served):
    page.goto(f"{served}practice.html")
    remember(page, [attempt(1, result="wrong")])
    choose_chapters(page)
    press(page, "Next problem")
    verdict = page.locator(".rf-verdict")
    expect(verdict).to_have_text("Choose at least one chapter.")
    choose_chapters(page, "5. Reflection", "7. Standing waves")
    page.reload()
    root, variant = next_problem(page)
    assert variant.problem == VSWR.id and variant.seed != 0
    expect(page.locator(".rf-study")).to_contain_text("You missed this one")
    offered = ["Check", "Hint", "New numbers"]
    for step, then in [("Hint", "First step"), ("First step", "Solution")]:
        expect(root.get_by_role("button")).to_have_text(offered)
        press(root, step)
        offered.insert(-1, then)
    expect(root).not_to_contain_text("Answer:")
    press(root, "Solution")
    expect(root).to_contain_text("Answer:")
    check(root, keys(variant), "Correct.")
    expect(verdict).to_contain_text("To master it")
    expect(page.locator(".rf-study")).to_contain_text(
        re.compile(r"(?<!\d)0 of \d+ problems mastered")
    )

    for count in range(1, 5):
        root, other = next_problem(page)
        assert other.chapter in ("reflection", "standing-waves")
        check(root, keys(other), "Correct.")
        expect(verdict).to_have_text("Mastered. It returns in 1 day.")
        assert (other.problem == VSWR.id) == (count == 4)
    assert other.statement != variant.statement
    expect(page.locator(".rf-study")).to_contain_text(
        re.compile(r"(?<!\d)4 of \d+ problems mastered")
    )


def test_the_static_copy_cycles_through_its_variants_and_a_repeat_masters_nothing(page, site):
    page.goto((site / "practice.html").as_uri() + "#chapter=standing-waves")
    views = stored.variants(VSWR)["variants"]
    missed = [attempt(n, result="wrong", variant=x["substance"]) for n, x in enumerate(views)]
    remember(page, missed[:3] + missed[4:])
    root, variant = next_problem(page)
    assert (variant.problem, variant.seed) == (VSWR.id, views[3]["seed"])
    check(root, ["0.99", "50"], "Not right")
    press(root, "New numbers")
    expect(page.locator(".rf-verdict")).to_contain_text("You have met these numbers before")
    assert shown_variant(root).seed == views[0]["seed"]
    check(root, keys(shown_variant(root)), "Correct.")
    expect(page.locator(".rf-verdict")).to_contain_text("on numbers that you had met before")
    expect(page.locator(".rf-study")).to_contain_text(
        re.compile(r"(?<!\d)0 of \d+ problems mastered")
    )


def start_exam(page, book, chapters, count, minutes=""):
    page.goto(f"{book}mock-exam.html")
    choose_chapters(page, *chapters)
    page.get_by_label("Questions").fill(f"{count}")
    page.get_by_label("Minutes").fill(f"{minutes}")
    press(page, "Start the exam")
    return page.locator(".rf-problem")


def all_wrong(variant):
    tries = product(*("AB" if part.options else ["0.77", "0.11", "0"] for part in variant.parts))
    return next(x for x in tries if {part.status for part in variant.mark(x).parts} == {"wrong"})


def test_an_exam_gives_no_feedback_survives_a_reload_and_is_reviewed(page, served):
    questions = start_exam(page, served, ["5. Reflection", "7. Standing waves"], 4)
    expect(questions).to_have_count(4)
    variants = [shown_variant(root) for root in questions.all()]
    assert [x.chapter for x in variants] == ["reflection"] * 2 + ["standing-waves"] * 2
    enter(questions.nth(0), keys(variants[0]))
    enter(questions.nth(1), all_wrong(variants[1]))
    second = page.context.new_page()
    second.goto(page.url)
    enter(second.locator(".rf-problem").nth(2), keys(variants[2]))
    expect(page.locator(".rf-total")).to_have_text("3 of 4 answered")
    page.reload()
    expect(page.locator(".rf-total")).to_have_text("3 of 4 answered")
    assert [shown_variant(root) for root in questions.all()] == variants
    assert questions.locator("button:not(.rf-nudges *), .rf-sign, .rf-help").count() == 0
    assert remembered(page) == []

    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    press(page, "Hand in")
    for tab in page, second:
        expect(tab.locator(".rf-verdict")).to_have_text("You scored 2 of 4, or 50 %.")
    assert asked == ["Blank or unreadable answers in question 4. Hand in anyway?"]
    page.reload()
    expect(questions.locator(".rf-help")).to_contain_text(["Answer:"] * 4)
    expect(questions.nth(0).locator(".rf-sign").first).to_have_text("✓")
    expect(questions.nth(1).locator(".rf-sign").first).to_have_text("✗")
    expect(questions.nth(3)).to_contain_text("Not answered.")
    assert questions.locator("input:enabled").count() == 0
    by_problem = {x["problem"]: x["result"] for x in remembered(page)}
    assert [by_problem[x.problem] for x in variants] == ["right", "wrong", "right", "help"]
    assert len(remembered(page)) == 4
    press(page, "New exam")
    expect(page.get_by_role("button", name="Start the exam")).to_be_visible()


def test_the_clock_runs_while_away_and_hands_the_exam_in(page, site):
    page.add_init_script("""const now = Date.now;
        Date.now = () => now() + 60000 * (localStorage.minutesLater ?? 0)""")
    question = start_exam(page, f"{site.as_uri()}/", ["5. Reflection"], 1, minutes=10)
    enter(question, keys(shown_variant(question)))
    page.evaluate("localStorage.minutesLater = 5")
    page.reload()
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^[0-5]:\d\d left"))
    page.evaluate("localStorage.minutesLater = 10")
    expect(page.locator(".rf-verdict")).to_have_text("Time ran out. You scored 1 of 1, or 100 %.")
    assert results(page) == ["right"]


def test_the_number_of_questions_fits_the_chapters_until_one_is_typed(page, site):
    page.goto((site / "mock-exam.html").as_uri())
    count = page.get_by_label("Questions")
    press(page, "Start the exam")
    first = [x for x in problems.catalog() if x.chapter == "transmission-lines"]
    expect(page.locator(".rf-problem")).to_have_count(sum(".code-" not in x.id for x in first))
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Abandon this exam")
    press(page, "All")
    expect(count).to_have_value("10")
    count.fill("12")
    choose_chapters(page, "5. Reflection")
    expect(count).to_have_value("12")


def test_a_static_copy_draws_no_design_since_it_cannot_check_one(page, site):
    count = sum(
        x.chapter == "line-transformers" and ".code-" not in x.id for x in problems.catalog()
    )
    start_exam(page, f"{site.as_uri()}/", ["Half-wave"], count)
    expect(page.locator(".rf-study")).to_contain_text(f"have {count - 1} problems")


def test_an_exam_of_the_first_format_is_marked_and_leads_on_to_practice(page, served):
    questions = open_saved_exam(page, served)
    expect(page.locator(".rf-total")).to_be_in_viewport()
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Hand in")
    expect(page.locator(".rf-verdict")).to_have_text("You scored 3.5 of 5, or 70 %.")
    expect(questions.locator(".rf-heading")).to_contain_text(
        [f": {x} of 1" for x in (0.5, 1, 1, 1, 0)]
    )
    page.get_by_role("link", name="Practise the chapters where you lost marks").click()
    expect(page.locator(".rf-chapters summary")).to_contain_text(
        re.compile(r"5\. Reflection.*; 11\. Half")
    )
    assert next_problem(page)[1].problem == "reflection.return-loss"


def test_an_exam_is_still_marked_when_the_store_is_full_or_held_rubbish(page, site):
    page.goto((site / "mock-exam.html").as_uri())
    page.evaluate("""localStorage["rftutor.exam.1"] = '{"id": "x", "questions": [7]}'""")
    page.add_init_script(FULL)
    question = start_exam(page, f"{site.as_uri()}/", ["5. Reflection"], 1)
    enter(question, keys(shown_variant(question)))
    expect(page.locator(".rf-total")).to_contain_text("do not reload")
    press(page, "Hand in")
    expect(page.locator(".rf-verdict")).to_contain_text("You scored 1 of 1")
