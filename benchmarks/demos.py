"""From new control values to a serialised picture, against redrawing as `interact` does."""

import json
import time
from collections.abc import Callable
from functools import partial
from statistics import median

from IPython.core.pylabtools import print_figure

from rftutor import chapters, demos
from rftutor.figures import redraw
from rftutor.problems.draw import Draw
from rftutor.widgets import service, views
from tests.browser.chromium import launched
from tests.browser.driving import read_the_book

TARGET = 10
MOVES = 7

# From a slider's event until the frame that holds the new picture has been painted.
TIME_TO_PAINT = """async (root, moves) => {
    root.scrollIntoView({behavior: "instant"});
    const slider = root.querySelector("input");
    const times = [];
    for (let move = 0; move <= moves; move++) {
        const start = performance.now();
        await new Promise(resolve => {
            new MutationObserver(resolve).observe(root.querySelector("dl"), {childList: true});
            slider.value = Math.round(slider.max * move / moves);
            slider.dispatchEvent(new Event("input"));
        });
        await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
    }
    return times.slice(1);
}"""


def ours(demo: demos.Demo, have: list[str], positions: list[int]) -> str:
    return json.dumps(
        service.ask({"op": "frame", "id": demo.id, "positions": positions, "have": have})
    )


def interact(demo: demos.Demo, positions: list[int]) -> str:
    """A new Matplotlib figure, through the call that Jupyter's inline backend makes."""
    return print_figure(redraw.figure(demo.frame(positions).pictures), "png", base64=True)


def milliseconds(run: Callable[[list[int]], str], moves: list[list[int]]) -> float:
    """The median after the first move, which warms up. Repeated, it would be drawn from a cache."""
    times = []
    for positions in moves:
        start = time.perf_counter()
        run(positions)
        times.append(1000 * (time.perf_counter() - start))
    return median(times[1:])


def paint_times() -> list[float]:
    """Each demo's median, in headless Chromium, through the book's service."""
    with read_the_book() as address, launched() as browser:
        page = browser.new_page()
        times = []
        for slug in chapters.TITLES:
            page.goto(f"{address}{slug}.html")
            page.evaluate("window.MathJax?.startup?.promise")
            times += [
                median(x.evaluate(TIME_TO_PAINT, MOVES)) for x in page.locator(".rf-demo").all()
            ]
        return times


def main() -> bool:
    rows = []
    for demo in demos.catalog():
        draw = Draw(demo.id)
        moves = [[draw.step(0, len(x.stops) - 1) for x in demo.controls] for _ in range(1 + MOVES)]
        have = list(views.demo(demo)["backdrops"])
        own = milliseconds(partial(ours, demo, have), moves)
        peer = milliseconds(partial(interact, demo), moves)
        rows.append((own, peer, peer / own))
        print(f"{demo.id:44}{own:6.1f} ms{peer:7.0f} ms{peer / own:6.0f}×")
    own, peer, ratio = map(median, zip(*rows, strict=True))
    print(f"{f'Median of {len(rows)} demos':44}{own:6.1f} ms{peer:7.0f} ms{ratio:6.0f}×")
    painted = paint_times()
    print(
        f"Slider to paint in Chromium: median {median(painted):.0f} ms, worst {max(painted):.0f} ms"
    )
    return ratio >= TARGET
