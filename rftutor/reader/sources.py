"""Where the book's sources are, and which of them each page depends on."""

import ast
import difflib
import hashlib
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from importlib import metadata
from pathlib import Path

import platformdirs
import yaml

from rftutor.reader import ReaderError

_PACKAGE = Path(__file__).resolve().parents[1]

# Parts of the package that no page depends on.
_UNRELATED = (
    "book/",
    "exercises/",
    "cli/",
    "cluster/",
    "course/",
    "homework/",
    "exams/",
    "reports/",
    "__main__.py",
    "reader/notebooks.py",
    "reader/replicas.py",
    "reader/service.py",
)

# Libraries whose version shows in a page.
_LIBRARIES = (
    "rftutor",
    "jupyter-book",
    "latex2mathml",
    "markdown-it-py",
    "matplotlib",
    "myst-nb",
    "myst-parser",
    "numpy",
    "pydata-sphinx-theme",
    "scikit-rf",
    "scipy",
    "sphinx",
    "sphinx-book-theme",
    "sphinx-mathjax-offline",
)

# A page that imports one of these modules lists every chapter's problems.
_WHOLE_BANK = ("widgets/bank/", "widgets/study/")
_CHAPTER_MODULE = re.compile(r"(problems/bank|demos|figures/book)/(\w+)")
_ITEM_ID = re.compile(r"([a-z-]+)\.(?!html$|md$)[\w-]+")
_CODE_CELL = re.compile(r"^(`{3,})\{code-cell\}[^\n]*\n(.*?)^\1", re.MULTILINE | re.DOTALL)
_CELL_OPTIONS = re.compile(r"\A(?:---\n.*?\n---\n|(?::[^\n]*\n)+)", re.DOTALL)


def digest(*parts: str | bytes) -> str:
    """A short fingerprint of the parts, in order."""
    total = hashlib.sha256()
    for part in parts:
        total.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return total.hexdigest()[:24]


def check_slugs(asked: Sequence[str], known: Sequence[str]) -> None:
    """Refuse a chapter that does not exist, and help to find the one that was meant."""
    for slug in asked:
        if slug not in known:
            close = difflib.get_close_matches(slug[:100], known, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Choose from {', '.join(known)}."
            raise ReaderError(f"There is no chapter {slug[:100]!r}. {hint}")


def installed_book() -> "Book":
    """The book inside the package or, in a checkout, beside it."""
    inside = _PACKAGE / "book"
    return Book(inside if inside.is_dir() else _PACKAGE.parent / "book")


class Book:
    """A snapshot of the sources: each file is read once, so an edit during a build is not lost."""

    def __init__(self, folder: Path, package: Path = _PACKAGE) -> None:
        self.folder = folder
        self._package = package
        self._pages: dict[str, str] = {}
        try:
            toc = yaml.safe_load((folder / "_toc.yml").read_text(encoding="utf-8"))
            chapters = [entry["file"] for part in toc["parts"] for entry in part["chapters"]]
            self.slugs: list[str] = [toc["root"], *chapters]
        except (yaml.YAMLError, KeyError, TypeError) as error:
            raise ReaderError("_toc.yml must give a root, and parts with chapters.") from error

    @property
    def cache(self) -> Path:
        """Where this book is built. Two installations do not disturb each other."""
        root = os.environ.get("RFTUTOR_CACHE") or platformdirs.user_cache_dir("rftutor", False)
        return Path(root).expanduser().resolve() / digest(os.fsencode(self.folder), sys.prefix)[:12]

    def page(self, slug: str) -> str:
        """The page's MyST text."""
        if slug not in self._pages:
            try:
                self._pages[slug] = (self.folder / f"{slug}.md").read_text(encoding="utf-8-sig")
            except FileNotFoundError:
                raise ReaderError(f"{slug}.md is in the table of contents but missing.") from None
            except UnicodeDecodeError:
                raise ReaderError(f"{slug}.md is not UTF-8 text.") from None
        return self._pages[slug]

    @cached_property
    def settings(self) -> dict[str, bytes]:
        """The book's files other than its pages."""
        paths = [*self.folder.glob("_*.yml"), *self.folder.glob("_static/**/*")]
        return _read(self.folder, paths)

    @cached_property
    def key(self) -> str:
        """Changes with anything that shows in the book."""
        return digest(self.layout_key, _digest_files(self._code), *map(self.page, self.slugs))

    @cached_property
    def layout_key(self) -> str:
        """Changes with anything that shows on every page."""
        return digest(self._shared_key, _digest_files(self.settings))

    def code_key(self, slug: str) -> str:
        """Changes with the code that the page runs: shared, its own, and any it borrows."""
        cells = (_CELL_OPTIONS.sub("", body) for _, body in _CODE_CELL.findall(self.page(slug)))
        needed = {slug}.union(*(self._chapters_used(cell, "") for cell in cells))
        files: dict[str, bytes] = {}
        while unread := [n for n in self._code if self._owner(n) in needed and n not in files]:
            for name in unread:
                files[name] = self._code[name]
                needed |= self._chapters_used(files[name], name)
        return digest(self._shared_key, _digest_files(files))

    @cached_property
    def _code(self) -> dict[str, bytes]:
        files = _read(self._package, self._package.rglob("*"))
        return {name: data for name, data in files.items() if not name.startswith(_UNRELATED)}

    @cached_property
    def _shared_key(self) -> str:
        shared = {name: data for name, data in self._code.items() if not self._owner(name)}
        return digest(_digest_files(shared), sys.version, *map(_version, _LIBRARIES))

    def _owner(self, path: str) -> str | None:
        """The page whose own code is at this path within the package, if it is not shared."""
        match = _CHAPTER_MODULE.match(path)
        if not match:
            return None
        name = match[2].replace("_", "-")
        fits = name.__eq__ if match[1] == "figures/book" else name.startswith
        return max(filter(fits, self.slugs), key=len, default=None)

    def _chapters_used(self, source: str | bytes, path: str) -> set[str]:
        """The chapters whose modules this code imports, or whose demos and problems it names."""
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError):
            return set()
        modules = list(_imports(tree, path))
        if any(f"{module}/".startswith(_WHOLE_BANK) for module in modules):
            modules += [name for name in self._code if name.startswith("problems/bank/")]
        used = {self._owner(module) for module in modules}
        for node in ast.walk(tree):
            is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
            if is_text and (match := _ITEM_ID.fullmatch(getattr(node, "value", ""))):
                used.add(match[1])
        return {slug for slug in self.slugs if slug in used}


def _imports(tree: ast.AST, path: str) -> Iterator[str]:
    """What the module at `path` imports, as paths within the package."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            base: list[str] = []
            if isinstance(node, ast.ImportFrom):
                base = ["rftutor", *path.split("/")][: -node.level] if node.level else []
                base += node.module.split(".") if node.module else []
            for alias in node.names:
                top, *rest = *base, *alias.name.split(".")
                if top == "rftutor":
                    yield "/".join(rest)


def _read(root: Path, paths: Iterable[Path]) -> dict[str, bytes]:
    """File contents by relative name, less what Python and editors leave lying about."""
    files = {}
    for path in paths:
        name = path.relative_to(root)
        litter = any(part.startswith((".", "#", "__pycache__")) for part in name.parts)
        if not litter and not path.name.endswith("~") and path.is_file():
            with suppress(FileNotFoundError):
                files[name.as_posix()] = path.read_bytes()
    return files


def _digest_files(files: dict[str, bytes]) -> str:
    return digest(*(digest(name, files[name]) for name in sorted(files)))


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return ""
