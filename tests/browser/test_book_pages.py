"""Every page of the built book."""

import gzip
import json
import re
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from rftutor import chapters, demos
from rftutor.reader.sources import installed_book
from tests.browser.driving import OVERLAYS, leave_prose_untypeset, redrawn, watch

SLUGS = installed_book().slugs
OPEN_SOLUTIONS = """() => document.querySelectorAll('.rf-problem button').forEach(
    button => ['Solution', 'Hint'].includes(button.textContent) && button.click())"""
PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, script, mjx-container').forEach(node => node.remove());
    return copy.textContent;
}"""

# A control's value, and the key that moves it on.
TAKE_HOLD = """control => {
    control.focus({preventScroll: true});
    const onward = control.value === control.max ? 'ArrowLeft' : 'ArrowRight';
    return [control.value, control.tagName === 'SELECT' ? 'ArrowDown' : onward];
}"""
PUT_BACK = """(control, value) => {
    control.value = value;
    control.dispatchEvent(new Event('input', {bubbles: true}));
}"""


@pytest.fixture(scope="module")
def tab(browser):
    """One tab for all the pages, since a new one takes longer to start than a page to load."""
    page = browser.new_page(viewport={"width": 390, "height": 800}, reduced_motion="reduce")
    return page, watch(page)


@pytest.fixture
def page(tab):
    page, faults = tab
    faults.clear()
    yield page
    assert faults == []


def file_of(url):
    return Path(url2pathname(urlsplit(url).path))


@cache
def compressed_size(file):
    return len(gzip.compress(file.read_bytes()))


def open_page(page, site, slug):
    page.goto((site / f"{slug}.html").as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    page.evaluate("document.fonts.ready")


@pytest.mark.parametrize("slug", SLUGS)
def test_a_page_is_whole_typeset_and_light(page, site, slug):
    loaded = set()

    def note(request):
        loaded.add(request.url)

    page.on("request", note)
    open_page(page, site, slug)
    page.remove_listener("request", note)
    files = [file_of(url) for url in loaded if url.startswith("file:")]
    assert site / f"{slug}.html" in files
    assert sum(map(compressed_size, files)) < 2_000_000
    assert not [file for file in files if file.parent.name == "stored"]

    page.evaluate(OPEN_SOLUTIONS)
    assert page.locator("mjx-merror, merror, .rf-demo > script, .rf-problem > script").count() == 0
    assert re.findall(r".{0,30}(?:\$|\\[a-zA-Z(\[]|<<).{0,30}", page.evaluate(PROSE)) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator(".rf-figure img:first-child[alt='']").count() == 0
    page.wait_for_function("[...document.images].every(image => image.naturalWidth > 0)")

    for url in page.evaluate("[...new Set([...document.links].map(link => link.href))]"):
        if url.startswith("file:"):
            anchor = urlsplit(url).fragment
            target = file_of(url).read_text(encoding="utf-8")
            if anchor.startswith("chapter="):
                assert anchor.removeprefix("chapter=") in chapters.TITLES, url
            else:
                assert not anchor or f'id="{anchor}"' in target, url


@pytest.mark.parametrize("slug", chapters.TITLES)
def test_no_control_is_dead(page, book, slug):
    leave_prose_untypeset(page, times=1)
    page.goto(f"{book}{slug}.html")
    shown = page.query_selector_all(".rf-demo")
    assert shown
    for demo in shown:
        start = demo.evaluate(OVERLAYS)
        for control in demo.query_selector_all("input, select"):
            first, key = control.evaluate(TAKE_HOLD)
            with redrawn(demo):
                page.keyboard.press(key)
            with redrawn(demo):
                control.evaluate(PUT_BACK, first)
        assert demo.evaluate(f"(root, start) => ({OVERLAYS})(root) === start", start)


def test_a_move_restyles_its_demo_and_not_the_whole_page(browser, page, site):
    open_page(page, site, "standing-waves")
    demo = page.locator(".rf-demo").first
    _, key = demo.locator("input").first.evaluate(TAKE_HOLD)
    for _ in range(2):  # The first move also loads the frames.
        browser.start_tracing(page=page, categories=["devtools.timeline"])
        with redrawn(demo):
            page.keyboard.press(key)
        page.evaluate("document.body.offsetHeight")
        events = json.loads(browser.stop_tracing())["traceEvents"]
    restyled = [x["args"].get("elementCount", 0) for x in events if x["name"] == "UpdateLayoutTree"]
    assert 0 < max(restyled) <= demo.locator("*").count()


@pytest.mark.parametrize("demo", demos.catalog(), ids=lambda demo: demo.id)
def test_stored_frames_fit_and_every_slider_still_moves(site, demo):
    script = (site / "_static" / "stored" / f"demo-{demo.id}.js").read_bytes()
    assert len(script) < 1_000_000
    data = json.loads(script[script.index(b"{") : script.rindex(b")")])
    for control, positions in zip(demo.controls, data["grid"], strict=True):
        assert control.start in positions
        assert len(positions) >= min(5, len(control.stops)), control.name


def test_search_works_with_no_network(page, book):
    page.goto(f"{book}search.html")
    for word, slug in [("VSWR", "standing-waves"), ("Wilkinson", "dividers")]:
        box = page.get_by_role("main").get_by_role("searchbox")
        box.fill(word)
        box.press("Enter")
        expect(page.locator(".search-summary")).to_contain_text("found")
        best = page.locator("#search-results li > a").evaluate_all("x => x.map(a => a.href)")[:5]
        assert f"{slug}.html" in [file_of(url).name for url in best]
