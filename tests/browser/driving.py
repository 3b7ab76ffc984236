"""Using the book as a student does."""

import re
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import expect

RFTUTOR = [sys.executable, "-m", "rftutor"]
expect.set_options(timeout=60_000)


@contextmanager
def running(command, **options):
    process = subprocess.Popen(command, text=True, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.communicate(timeout=60)


@contextmanager
def read_the_book():
    command = [*RFTUTOR, "read", "--port", "0", "--no-browser"]
    with running(command, stdout=subprocess.PIPE) as service:
        yield next(
            found[0] for line in service.stdout if (found := re.search(r"http://\S+/", line))
        )


def watch(page):
    """A list that fills with the page's faults. A request to another host is stopped, too."""
    faults = []
    # Other tests share the cores, and these check what happens, not how soon.
    page.set_default_timeout(180_000)

    def refuse(route):
        faults.append(f"request to the network: {route.request.url}")
        route.abort()

    page.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), refuse)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("console", lambda m: m.type == "error" and faults.append(f"{m.text} {m.location}"))
    return faults


def leave_prose_untypeset(page, times=None):
    """Skip MathJax, which is half of a page's loading and which no widget uses."""
    page.route("**/mathjax/*.js*", lambda route: route.fulfill(body=""), times=times)


def open_problem(page, book, problem):
    page.goto(f"{book}{problem.chapter}.html")
    return page.locator(f'[data-rf-stored="problem-{problem.id}"]')


def titled(page, kind, title):
    return page.locator(f".rf-{kind}", has=page.locator(".rf-heading", has_text=title))


def press(root, name):
    root.get_by_role("button", name=name, exact=True).click()


def enter(root, answers):
    """Type or choose an answer for each part of a problem."""
    expect(root.locator(".rf-part")).to_have_count(len(answers))
    for part, answer in zip(root.locator(".rf-part").all(), answers, strict=True):
        if part.locator(".rf-option").count():
            for letter in answer.split(", "):
                part.locator(f"input[value={letter}]").check()
            continue
        texts = [answer] if isinstance(answer, str) else answer
        for box, text in zip(part.locator("input, select").all(), texts, strict=True):
            is_menu = box.evaluate("box => box.tagName") == "SELECT"
            box.select_option(text) if is_menu else box.fill(text)


def check(root, answers, expected):
    enter(root, answers)
    press(root, "Check")
    expect(root.get_by_role("status")).to_contain_text(expected)


def keys(variant):
    return [part.answer for part in variant.parts]


# What is drawn, without the phase of any animation.
OVERLAYS = """root => [...root.querySelectorAll('.rf-picture')].map(picture => {
    const copy = picture.cloneNode(true);
    copy.querySelectorAll('.rf-oscillation').forEach(path => path.removeAttribute('d'));
    return copy.innerHTML;
}).join()"""


@contextmanager
def redrawn(demo):
    """Wait, on leaving the block, until the demo's pictures are not what they were on entering."""
    before = demo.evaluate_handle(f"root => ({{ root, drawn: ({OVERLAYS})(root) }})")
    yield
    before.evaluate(f"""async ({{ root, drawn }}) => {{
        for (const end = Date.now() + 60000; ({OVERLAYS})(root) === drawn; ) {{
            if (Date.now() > end) throw new Error("The picture did not change: " + root.innerText);
            await new Promise(resolve => setTimeout(resolve, 4));
        }}
    }}""")
