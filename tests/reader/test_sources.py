"""Which pages an edit makes stale."""

import pytest

from rftutor.reader import ReaderError, sources
from rftutor.reader.sources import Book
from tests.reader.books import cell, write_book

PAGES = {
    "s-matrix": "# S\n" + cell("from rftutor.theory import matching", "remove-cell"),
    "matching": "# Matching\n",
    "smith-chart": "# Smith\n",
    "tour": "# Tour\n" + cell('demo("smith-chart.drag")', "remove-input"),
    "selftest": "# Test\n",
}
CODE = {
    "problems/bank/selftest_2.py": "from .matching_stubs import stub",
    "problems/bank/matching_stubs.py": "from rftutor.figures.book import s_matrix",
    "problems/bank/smith_chart.py": "LINK = 'matching.html'",
}
EVERY = {"index", *PAGES}


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


@pytest.fixture
def snapshot(tmp_path):
    write_book(tmp_path / "book", PAGES)
    for name, text in CODE.items():
        write(tmp_path / "package" / name, text)

    def take():
        book = Book(tmp_path / "book", tmp_path / "package")
        return book.key, {slug: book.code_key(slug) for slug in book.slugs}

    return take


@pytest.mark.parametrize(
    ("path", "stale"),
    [
        ("problems/bank/selftest_1.py", {"selftest"}),
        ("problems/bank/selftest/plots.py", {"selftest"}),
        ("demos/matching.py", {"matching", "selftest"}),
        ("demos/smith_chart.py", {"smith-chart", "tour"}),
        ("figures/book/s_matrix.py", {"s-matrix", "matching", "selftest"}),
        ("theory/matching.py", EVERY),
        ("demos/_model.py", EVERY),
        ("problems/bank/__init__.py", EVERY),
        ("widgets/js/demo.js", EVERY),
        ("cli/book.py", set()),
        ("reader/service.py", set()),
        ("reader/replicas.py", set()),
        ("cluster/jobs.py", set()),
        ("exams/paper.py", set()),
        ("theory/__pycache__/lines.pyc", set()),
        ("theory/.lines.py.swp", set()),
    ],
)
def test_an_edit_reaches_only_the_pages_that_use_it(snapshot, tmp_path, path, stale):
    key, before = snapshot()
    write(tmp_path / "package" / path, "x = 1")
    new_key, after = snapshot()
    assert {slug for slug in before if before[slug] != after[slug]} == stale
    assert (new_key != key) == bool(stale)


def test_an_upgrade_reaches_every_page(snapshot, monkeypatch):
    _, before = snapshot()
    monkeypatch.setattr(sources.metadata, "version", lambda name: "999")
    assert not set(before.values()) & set(snapshot()[1].values())


def test_a_new_style_runs_no_page_again(snapshot, tmp_path):
    key, before = snapshot()
    write(tmp_path / "book/_static/more.css", "p {}")
    new_key, after = snapshot()
    assert new_key != key
    assert after == before


def test_a_missing_page_is_named(tmp_path):
    book = Book(write_book(tmp_path, {"matching": None}))
    with pytest.raises(ReaderError, match=r"matching\.md .* missing"):
        book.page("matching")


def test_a_page_that_lists_the_bank_follows_every_chapter(tmp_path):
    bank = "# Bank\n" + cell("from rftutor.widgets.bank import listing", "remove-input")
    write_book(tmp_path / "book", {**PAGES, "bank": bank})
    keys = set()
    for name in ("matching", "smith_chart", "selftest_1"):
        write(tmp_path / "package" / "problems" / "bank" / f"{name}.py", "x = 1")
        keys.add(Book(tmp_path / "book", tmp_path / "package").code_key("bank"))
    assert len(keys) == 3
