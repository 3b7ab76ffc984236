"""Demos and problems, driven in the static copy and under `rftutor read`."""

import cmath
import re

import pytest
from playwright.sync_api import expect

from rftutor import answers, problems
from rftutor.problems import reading
from rftutor.widgets import page as front_end
from rftutor.widgets import views
from tests.browser.driving import (
    check,
    enter,
    keys,
    leave_prose_untypeset,
    open_problem,
    press,
    read_the_book,
    redrawn,
    titled,
)

VSWR = problems.get("standing-waves.vswr-from-load")


@pytest.fixture
def whole_page(page):
    """The page as a student has it, with MathJax at work beside the widgets."""
    page.unroute("**/mathjax/*.js*")
    return page


@pytest.fixture
def page(page):
    leave_prose_untypeset(page)
    return page


def click_chart(chart, gamma, radius):
    chart.scroll_into_view_if_needed()
    scale = chart.bounding_box()["width"] / 340
    x, y = 170 + radius * gamma.real, 170 - radius * gamma.imag
    chart.click(position={"x": x * scale, "y": y * scale})


def test_a_slider_moves_by_keyboard_and_the_readouts_follow(whole_page, book):
    whole_page.goto(f"{book}standing-waves.html")
    demo = titled(whole_page, "demo", "From the load to its pattern")
    slider, vswr = demo.get_by_role("slider").first, demo.locator("dd").first
    expect(vswr).to_have_text("3")
    with redrawn(demo):
        slider.press("ArrowRight")
    magnitude = float(slider.get_attribute("aria-valuetext"))
    assert magnitude > 0.5
    assert float(vswr.inner_text()) == pytest.approx((1 + magnitude) / (1 - magnitude), rel=0.01)
    slider.press("End")
    expect(vswr).to_have_text("∞")


def test_the_load_can_be_dragged(page, book):
    page.goto(f"{book}standing-waves.html")
    demo = titled(page, "demo", "From the load to its pattern")
    chart = demo.locator(".rf-draggable")
    click_chart(chart, 0.2, 144)
    box = chart.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"], steps=5)
    page.mouse.up()
    expect(demo.locator(".rf-value")).to_have_text(["1", "−90°"])
    expect(demo.locator("dd").first).to_have_text("∞")


def test_waves_move_until_paused(page, book):
    page.goto(f"{book}standing-waves.html")
    demo = titled(page, "demo", "Two waves and their sum")
    demo.scroll_into_view_if_needed()
    wave = demo.locator(".rf-oscillation").first
    expect(wave).not_to_have_attribute("d", wave.get_attribute("d"))
    press(demo, "Pause")
    still = wave.get_attribute("d")
    page.wait_for_timeout(200)
    assert wave.get_attribute("d") == still


def test_a_problem_from_first_try_to_new_numbers(whole_page, book):
    root, variant = open_problem(whole_page, book, VSWR), VSWR.variant(0)
    gamma, vswr = keys(variant)
    check(root, ["", ""], "Not marked")
    check(root, ["0.5∠30", vswr], "degrees or radians")
    expect(root.locator(".rf-sign")).to_have_count(0)
    check(root, [gamma, f"1/{vswr}"], "1 of 2 parts earn their mark. Attempt 1.")
    expect(root).to_contain_text("That is the travelling-wave ratio")
    expect(root.locator(".rf-echo").first).to_have_text(f"Read as {gamma}")
    check(root, [gamma, vswr], "Correct. 2 of 2 parts earn their mark. Attempt 2.")
    press(root, "Solution")
    expect(root.locator(".rf-help math").first).to_be_visible()
    seen = {root.locator(".rf-statement").inner_text()}
    for _ in range(7):
        before = root.locator(".rf-statement").inner_text()
        press(root, "New numbers")
        expect(root.locator(".rf-statement")).not_to_have_text(before)
        seen.add(root.locator(".rf-statement").inner_text())
    assert len(seen) >= (8 if book.startswith("file") else 6)
    z0, real, sign, imag = re.search(r"(\d+)\sΩ.* (\d+) (.) j(\d+)", root.inner_text()).groups()
    load = complex(int(real), int(imag) * (1 if sign == "+" else -1))
    gamma = (load - int(z0)) / (load + int(z0))
    check(root, [f"{gamma:.4f}", f"{(1 + abs(gamma)) / (1 - abs(gamma)):.4f}"], "Correct.")


def test_an_error_is_carried_forward_only_with_python(page, book):
    expected = "0 of 2" if book.startswith("file") else "1 of 2"
    check(open_problem(page, book, VSWR), ["0.9", "19"], expected)


def test_a_mark_goes_when_its_answer_changes(page, book):
    root = open_problem(page, book, VSWR)
    check(root, keys(VSWR.variant(0)), "Correct.")
    root.get_by_role("textbox").first.fill("7")
    expect(root.get_by_role("status")).to_have_count(0)
    expect(root.locator(".rf-sign")).to_have_count(1)


def test_the_reader_can_declare_the_comma(page, book):
    root = open_problem(page, book, VSWR)
    gamma, vswr = VSWR.variant(0).parts
    entered = [gamma.answer, f"{vswr.value:.3f}".replace(".", ",")]
    check(root, entered, "could mean")
    press(root, "My comma is a decimal mark")
    page.reload()
    check(root, entered, "Correct.")


def test_a_point_is_clicked_on_the_chart(page, book):
    problem = problems.get("standing-waves.read-a-pattern")
    root, variant = open_problem(page, book, problem), problem.variant(0)
    enter(root, [*keys(variant)[:2], ""])
    click_chart(root.locator(".rf-pointable"), variant.parts[2].value, 130)
    expect(root.locator(".rf-chosen")).to_be_visible()
    press(root, "Check")
    expect(root.get_by_role("status")).to_contain_text("Correct.")


def test_a_design_is_simulated_or_says_how_to_get_it_checked(page, book):
    problem = problems.get("matching.design-single-stub")
    root = open_problem(page, book, problem)
    if book.startswith("file"):
        check(root, keys(problem.variant(0)), "rftutor read")
        expect(root).to_contain_text("One right answer")
    else:
        check(root, keys(problem.variant(0)), "Correct.")
        expect(root.locator(".rf-feedback .rf-picture").first).to_be_visible()


def test_the_selftest_scores_first_attempts_by_chapter(page, book):
    page.goto(f"{book}selftest.html")
    variants = problems.selftest()
    questions = page.locator(".rf-problem").all()
    assert len(questions) == len(variants) == 70
    wrong = "A" if keys(variants[0]) != ["A"] else "B"
    check(questions[0], [wrong], "Not right")
    check(questions[0], keys(variants[0]), "Correct.")
    for root, variant in zip(questions[1:], variants[1:], strict=True):
        enter(root, keys(variant))
    press(page, "Mark all that I have answered")
    expect(page.locator(".rf-total")).to_contain_text("69 right of 70 answered")
    page.reload()
    expect(page.locator(".rf-total")).to_contain_text("69 right of 70 answered")
    expect(questions[0]).to_contain_text("You missed this one earlier.")
    count = sum(variant.chapter == "impedance" for variant in variants)
    row = page.get_by_role("row", name="Impedance and admittance").get_by_role("cell")
    expect(row).to_have_text([f"{count - 1}/{count}", "0", "1"])
    page.on("dialog", lambda dialog: dialog.accept())
    before = page.locator(".rf-statement").all_inner_texts()
    press(page, "Start again with fresh values")
    expect(page.locator(".rf-total")).to_contain_text("0 right of 0 answered")
    after = page.locator(".rf-statement").all_inner_texts()
    assert sum(old != new for old, new in zip(before, after, strict=True)) > 40
    page.reload()
    expect(page.locator(".rf-statement")).to_have_text(after, use_inner_text=True)


def test_when_the_service_stops_problems_still_mark_and_demos_say_why(browser, site):
    page = browser.new_page()
    with read_the_book() as address:
        root = open_problem(page, address, VSWR)
    check(root, keys(VSWR.variant(0)), "Correct.")
    demo = page.locator(".rf-demo").first
    demo.get_by_role("slider").first.press("End")
    expect(demo).to_contain_text("Run “rftutor read” again")
    page.close()


def trial_answers(part):
    if part.kind == "choice":
        return [part.answer, "", *"ABCD"[: len(part.options)]]
    width = part.tolerance.width(part.value)
    values = [part.value + n * width for n in (0, 0.9, 1.1, 2.9, 3.1)] + [0, 2j]
    values += [mistake.value for mistake in part.mistakes]
    texts = [answers.describe(x, part.unit, 9) for x in values if not cmath.isnan(x)]
    return [*texts, "", "three", "1,250"]


def test_the_page_marks_every_problem_as_python_does(page):
    page.evaluate(f"() => {{ {front_end._core()}; window.markInPage = markInPage; }}")
    for problem in [x for x in problems.catalog() if ".code-" not in x.id]:
        for variant in (problem.variant(1), problem.textbook()):
            trials, expected = [], []
            for index, part in enumerate(variant.parts):
                for text in [] if part.kind == "design" else trial_answers(part):
                    entered = [text if other is part else "" for other in variant.parts]
                    marked = views.result(variant.mark(entered))["parts"][index]
                    trials.append([entered, index])
                    expected.append(marked)
            found = page.evaluate(
                "([variant, trials]) => trials.map(([x, n]) => markInPage(variant, x).parts[n])",
                [views.variant(variant, {}), trials],
            )
            assert list(map(outcome, found)) == list(map(outcome, expected)), problem.id


def outcome(marked):
    # The two languages escape a refusal's quotation marks differently; its code stands for it.
    refused = marked["status"] == "unreadable" and marked["mistake"] not in reading.REFUSALS
    return marked["status"], marked["mistake"], None if refused else marked["feedback"]
