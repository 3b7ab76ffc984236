"""Running a page's cells, and computing what its widgets need in the static copy."""

import re
import tempfile
import traceback
from pathlib import Path
from typing import Any

from rftutor.reader import ReaderError

_CELL_SECONDS = 600
_STORED_NAME = re.compile(r'data-rf-stored=\\?"([^"\\]*)\\?"')
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


class PageError(ReaderError):
    """A page's code failed. `details` holds what is too long for the message."""

    def __init__(self, message: str, details: str = "") -> None:
        super().__init__(message)
        self.details = details


def stored_names(slug: str, text: str) -> list[str]:
    """The stored data that a page asks for; `text` is its HTML or its notebook's JSON."""
    names = list(dict.fromkeys(_STORED_NAME.findall(text)))
    for name in names:
        if not re.fullmatch(r"\w[\w.-]*", name):
            raise PageError(f"{slug}.md: {name!r} cannot name a file of stored data.")
    return names


def stored_script(slug: str, name: str) -> str:
    """The script that holds one widget's stored data."""
    try:
        from rftutor.widgets import page

        return page.stored(name)
    except Exception as error:
        cause = _summary(type(error).__name__, str(error))
        raise PageError(f"{slug}.md: storing {name}: {cause}", traceback.format_exc()) from None


def read_page(slug: str, text: str) -> Any:
    """The page as a notebook without outputs."""
    from myst_nb.core.read import MystMetadataParsingError, read_myst_markdown_notebook

    if not text.strip():
        raise PageError(f"{slug}.md is empty.")
    try:
        return read_myst_markdown_notebook(text, add_source_map=True)
    except MystMetadataParsingError as error:
        raise PageError(f"{slug}.md: {str(error).splitlines()[0]}", str(error)) from None


def run_page(slug: str, text: str) -> str:
    """The page as an executed notebook, in JSON."""
    import nbformat

    notebook = read_page(slug, text)
    if any(cell.cell_type == "code" for cell in notebook.cells):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            _run_cells(slug, notebook, Path(folder))
    return nbformat.writes(notebook)


def _run_cells(slug: str, notebook: Any, folder: Path) -> None:
    # On a new machine the first import reports on stderr that it is listing fonts: not in a cell.
    import matplotlib.font_manager  # noqa: F401
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    from rftutor.reader import kernels

    where = f"{slug}.md"

    def note_line(cell_index: int, **_: Any) -> None:
        nonlocal where
        where = f"{slug}.md:{notebook.metadata.source_map[cell_index]}"

    def refuse_stderr(cell: Any, **_: Any) -> None:
        text = "".join(out.text for out in cell.outputs if out.get("name") == "stderr")
        if text.strip():
            raise PageError(f"{where}: {_summary('the cell wrote to stderr', text)}", text)

    client = NotebookClient(
        notebook,
        km=kernels.manager(folder),
        timeout=_CELL_SECONDS,
        startup_timeout=_CELL_SECONDS,
        store_widget_state=False,
        record_timing=False,
        shutdown_kernel="immediate",
        on_cell_start=note_line,
        on_cell_executed=refuse_stderr,
    )
    try:
        client.execute(cleanup_kc=True, **kernels.launch_options(folder))
    except CellExecutionError as error:
        details = _COLOUR_CODE.sub("", error.traceback)
        raise PageError(f"{where}: {_summary(error.ename, error.evalue)}", details) from None
    except CellTimeoutError:
        raise PageError(f"{where}: the cell ran for more than {_CELL_SECONDS} s.") from None
    except DeadKernelError:
        raise PageError(f"{where}: the cell ended Python.") from None


def _summary(kind: str, text: str) -> str:
    return ": ".join([kind, *text.strip().splitlines()[:1]])[:300]
