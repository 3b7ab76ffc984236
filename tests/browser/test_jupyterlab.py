"""A chapter and the workbench as a notebook, in a real JupyterLab with a real kernel."""

import json
import os
import secrets
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from rftutor import problems
from rftutor.workbench import link
from tests.browser.driving import RFTUTOR, check, keys, press, running, titled, watch


@pytest.fixture
def lab(tmp_path):
    """The address of a JupyterLab that has nothing of the user's own settings."""
    subprocess.run([*RFTUTOR, "notebooks", str(tmp_path / "book")], check=True)
    chapter, bench = (tmp_path / "book" / f"{x}.ipynb" for x in ("standing-waves", "workbench"))
    notebook = nbformat.read(chapter, 4)
    (code,) = (x.source for x in nbformat.read(bench, 4).cells if x.cell_type == "code")
    notebook.cells.append(nbformat.v4.new_code_cell(code))
    nbformat.write(notebook, chapter)
    folders = ["JUPYTER_CONFIG", "JUPYTER_DATA", "JUPYTER_RUNTIME", "JUPYTERLAB_SETTINGS"]
    environment = os.environ | {f"{name}_DIR": str(tmp_path / name) for name in folders}
    environment["JUPYTERLAB_WORKSPACES_DIR"] = str(tmp_path / "workspaces")
    token = secrets.token_hex()
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
        f"--IdentityProvider.token={token}",
        "--expose-app-in-browser",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    with running(command, cwd=tmp_path / "book", env=environment) as server:
        while not (found := list(tmp_path.glob("JUPYTER_RUNTIME/jpserver-*-open.html"))):
            assert server.poll() is None
            time.sleep(0.2)
        (record,) = found[0].parent.glob("jpserver-*.json")
        yield f"{json.loads(record.read_text())['url']}lab/tree/standing-waves.ipynb?token={token}"


def test_a_chapter_runs_and_its_widgets_work(browser, lab):
    # A window this tall shows every cell; JupyterLab draws only those in view. Moving waves would
    # have it painted again and again.
    page = browser.new_page(viewport={"width": 1300, "height": 16000}, reduced_motion="reduce")
    faults = watch(page)
    page.goto(lab)
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    # The last widget. Until it is drawn, JupyterLab is still at work on the page.
    bench = page.locator(".rf-bench")
    expect(bench).to_be_visible()

    demo = titled(page, "demo", "From the load to its pattern")
    demo.get_by_role("slider").first.press("End")
    expect(demo.locator("dd").first).to_have_text("∞")

    problem = problems.get("standing-waves.vswr-from-load")
    root = titled(page, "problem", problem.title)
    check(root, ["0.9", "19"], "1 of 2")
    gamma, _ = problem.variant(0).parts
    check(root, [f"-({gamma.answer})", ""], "Not right")
    expect(root.locator(".rf-feedback math")).to_be_visible()
    check(root, keys(problem.variant(0)), "Correct.")
    before = root.locator(".rf-statement").inner_text()
    press(root, "New numbers")
    expect(root.locator(".rf-statement")).not_to_have_text(before)

    bench.get_by_role("slider").first.press("End")
    expect(bench.get_by_label("Inductance, nH")).to_have_value("795.8 nH")
    expect(bench.locator("tbody")).to_contain_text("20 + j4970")
    file = {"name": "a.s1p", "mimeType": "text/plain", "buffer": b"# MHz RI\n433 0.5 0\n434 0.6 0"}
    bench.locator("[type=file]").set_input_files(file)
    expect(bench.locator(".rf-bench-summary")).to_contain_text("VSWR 3.00")
    press(bench, "Match it for me")
    expect(bench.locator(".rf-bench-summary")).to_contain_text("VSWR 1.00")
    design = link.decode(bench.get_by_label("Link to this design").input_value())
    assert (design.frequency, len(design.elements)) == ("433 MHz", 2)
    assert page.locator("[data-mime-type$='stderr']").count() == 0
    page.close()
    assert faults == []
