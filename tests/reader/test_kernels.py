"""The kernels that run the pages."""

import json
import os
import subprocess
import sys
import time

import psutil
import pytest

from rftutor.reader.execute import PageError, run_page
from tests.processes import has_ended
from tests.reader.books import FRONT_MATTER, cell


def outputs(code):
    return json.loads(run_page("one", FRONT_MATTER + cell(code)))["cells"][0]["outputs"]


def printed(code):
    return "".join(text for output in outputs(code) for text in output["text"]).strip()


def test_a_page_leaves_nothing_behind_for_the_next():
    first = printed(
        "import os, numpy; numpy.left = name = os.environ['LEFT'] = '1'\n"
        "open('left', 'w').close(); print(os.getpid())"
    )
    assert has_ended(int(first))
    second = printed(
        "import os, numpy\n"
        "print(hasattr(numpy, 'left'), 'name' in dir(), 'LEFT' in os.environ, "
        "os.path.exists('left'))"
    )
    assert second == "False False False False"


def test_a_plot_is_shown():
    shown = outputs("import matplotlib.pyplot as plt\nplt.plot([1, 2]);")
    assert [output for output in shown if "image/png" in output["data"]]


def test_pages_still_run_after_one_has_ended_python():
    with pytest.raises(PageError, match="ended Python"):
        outputs("import os; os._exit(1)")
    assert printed("print(6 * 7)") == "42"


@pytest.mark.parametrize("platform", [sys.platform, "darwin"])
def test_a_kernel_ignores_the_users_settings_and_ends_with_the_build(tmp_path, platform):
    note = tmp_path / "note"
    code = (
        "import matplotlib, os, pathlib, time\n"
        "found = f'{os.getpid()} {matplotlib.get_backend()}'\n"
        f"pathlib.Path({f'{note}.new'!r}).write_text(found)\n"
        f"os.rename({f'{note}.new'!r}, {str(note)!r}); time.sleep(500)"
    )
    script = (
        "import sys, types; from rftutor.reader import execute, kernels\n"
        "kernels.sys = types.SimpleNamespace(**vars(sys) | {'platform': sys.argv[1]})\n"
        "execute.run_page('one', sys.argv[2])"
    )
    build = subprocess.Popen(
        [sys.executable, "-c", script, platform, FRONT_MATTER + cell(code)],
        env=os.environ | {"MPLBACKEND": "pdf", "TMPDIR": str(tmp_path)},
    )
    try:
        while not note.exists():
            assert build.poll() is None
            time.sleep(0.1)
        started = psutil.Process(build.pid).children(recursive=True)
    finally:
        build.kill()
        build.wait()
    pid, backend = note.read_text().split()
    assert "inline" in backend
    assert int(pid) in [process.pid for process in started]
    assert all(has_ended(process.pid) for process in started)
