"""Marks as SVG elements. They carry no ids and need no CSS, since many share a page."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from rftutor.figures._geometry import (
    GAP,
    Box,
    Points,
    break_at_poles,
    clip_line,
    clip_polygon,
    path_data,
    thin,
)
from rftutor.figures._layout import AROUND, Layout
from rftutor.figures._marks import Arrow, Curve, Dot, Label, Mark, Oscillation, Region, Rule
from rftutor.figures._panels import Floats, Panel, Plot
from rftutor.figures._style import INK, REGION_OPACITY
from rftutor.figures._text import text_element, text_width

_NOTHING = "<g/>"
_HEAD_LENGTH = 10.0
# Round the frame, so that rounding cannot drop what lies on it.
_SLACK = 0.01
LEGEND_ROW = 18
_SWATCH = 26
# Outlines relative to the dot's centre.
_DOTS = {
    "circle": "m-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0-9,0z",
    "square": "m-4,-4h8v8h-8z",
    "diamond": "m0,-5.5l5.5,5.5-5.5,5.5-5.5-5.5z",
    "cross": "m-4.5,-4.5l9,9m0,-9l-9,9",
}


def _stroke(mark: Mark, data: str, attributes: str = "") -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, mark._dashes))}"' if mark._dashes else ""
    return (
        f'<path{attributes} d="{data}" fill="none" stroke="{mark._paint}" '
        f'stroke-width="{mark._width:g}" stroke-linejoin="round"{dashes}/>'
    )


def _fill(mark: Mark, data: str) -> str:
    return f'<path d="{data}z" fill="{mark._paint}" fill-opacity="{REGION_OPACITY}"/>'


def _group(*elements: str) -> str:
    present = [element for element in elements if element]
    return present[0] if len(present) == 1 else f"<g>{''.join(present)}</g>"


def _numbers(values: Floats) -> str:
    return (("%.1f " * len(values)) % tuple(values.tolist()))[:-1].replace(".0", "")


def _headed(paint: str, run: Points) -> tuple[Points, str]:
    """An arrowhead on the run's last point, and the run cut short so as not to blunt it."""
    tip = run[-1]
    distances = np.abs(run - tip)
    length = min(_HEAD_LENGTH, distances.max())
    if length < 0.5:
        return run, ""
    last = np.flatnonzero(distances >= length)[-1]
    back = (run[last] - tip) / distances[last] * length
    head = path_data(tip + back * np.array([0, 1 + 0.38j, 0.8, 1 - 0.38j]))
    return np.append(run[: last + 1], tip + 0.7 * back), f'<path d="{head}z" fill="{paint}"/>'


# A slider's move leaves most marks where they were, so these two remember their recent work.
# They take coordinates as bytes, since an array cannot be a key.
@lru_cache(maxsize=1024)
def _placed(panel: Panel, x: bytes, y: bytes) -> Points:
    points = panel._place(np.frombuffer(x), np.frombuffer(y))
    points.flags.writeable = False
    return points


@lru_cache(maxsize=1024)
def _traced(panel: Panel, x: bytes, y: bytes, arrow_paint: str | None) -> tuple[str, str]:
    """The path data of a curve's visible part, and its arrowhead."""
    points, frame = _placed(panel, x, y), panel._frame.grown(_SLACK)
    if isinstance(panel, Plot):
        points = break_at_poles(points, frame)
    else:
        points = np.where(np.isinf(np.frombuffer(x)) | np.isinf(np.frombuffer(y)), GAP, points)
    runs, head = clip_line(points, frame), ""
    if runs and arrow_paint:
        runs[-1], head = _headed(arrow_paint, runs[-1])
    return "".join(path_data(thin(run)) for run in runs), head


class _Overlay:
    """Draws the marks of one picture, and keeps their labels apart."""

    def __init__(self, panel: Panel, marks: Sequence[Mark]) -> None:
        self.panel = panel
        self.frame = panel._frame.grown(_SLACK)
        self.picture = Box(0, 0, panel.width, panel.height)
        self.placed = [(mark, _placed(panel, mark.x.tobytes(), mark.y.tobytes())) for mark in marks]
        curves = [points for mark, points in self.placed if isinstance(mark, Curve)]
        self.layout = Layout(self.picture, self.frame, np.concatenate([[], *curves]))

    def draw(self) -> list[str]:
        placed = self.placed
        # Dots and fixed text cannot move, so they claim their room before any other label.
        for mark, points in placed:
            if isinstance(mark, Dot):
                for point in self.visible(points):
                    self.layout.reserve(point, 10)
        order = sorted(range(len(placed)), key=lambda i: not isinstance(placed[i][0], Label))
        elements = {index: self.element(*placed[index]) for index in order}
        return [elements[index] for index in range(len(placed))]

    def visible(self, points: Points) -> list[complex]:
        return [point for point in points.tolist() if self.frame.holds(point)]

    def element(self, mark: Mark, points: Points) -> str:
        match mark:
            case Curve():
                return self.curve(mark)
            case Dot():
                return self.dot(mark, points)
            case Label():
                return self.label(mark, complex(points[0]))
            case Arrow():
                return self.arrow(mark, points)
            case Rule():
                return self.rule(mark, complex(points[0]))
            case Oscillation():
                return self.oscillation(mark, points)
        corners = clip_polygon(points, self.frame)
        return _fill(mark, path_data(thin(corners))) if len(corners) > 2 else _NOTHING

    def curve(self, mark: Curve) -> str:
        arrow_paint = mark._paint if mark.arrow else None
        data, head = _traced(self.panel, mark.x.tobytes(), mark.y.tobytes(), arrow_paint)
        return _group(_stroke(mark, data), head) if data else _NOTHING

    def dot(self, mark: Dot, points: Points) -> str:
        centres = self.visible(points)
        if not centres:
            return _NOTHING
        data = "".join(f"M{at.real:.1f},{at.imag:.1f}{_DOTS[mark.shape]}" for at in centres)
        if mark.hollow or mark.shape == "cross":
            shape = f'<path d="{data}" fill="none" stroke="{mark._paint}" stroke-width="2"/>'
        else:
            shape = f'<path d="{data}" fill="{mark._paint}"/>'
        return _group(shape, self.beside(mark, [(centres[0], way) for way in AROUND], 7.5))

    def label(self, mark: Label, point: complex) -> str:
        if not self.picture.grown(1).holds(point):
            return _NOTHING
        return self.layout.write_at(point, mark.label, mark._paint, mark.anchor)

    def arrow(self, mark: Arrow, points: Points) -> str:
        runs = clip_line(points, self.frame)
        if not runs:
            return _NOTHING
        start, end = complex(runs[0][0]), complex(runs[0][-1])
        shaft, head = _headed(mark._paint, runs[0])
        shaft, tail = _headed(mark._paint, shaft[::-1]) if mark.both else (shaft, "")
        normal = (end - start) * 1j or -1j
        normal = -normal if normal.imag > 0 else normal
        stops = [start + share * (end - start) for share in (0.5, 0.75, 0.25)]
        spots = [(stop, way) for stop in stops for way in (normal, -normal)]
        return _group(_stroke(mark, path_data(shaft)), head, tail, self.beside(mark, spots, 4))

    def rule(self, mark: Rule, point: complex) -> str:
        left, top, right, bottom = self.panel._frame
        if mark.upright:
            start, end = complex(point.real, top), complex(point.real, bottom)
        else:
            start, end = complex(right, point.imag), complex(left, point.imag)
        if not self.frame.holds(start):
            return _NOTHING
        spots = [(at, way) for at in (start, end) for way in AROUND[:4]]
        line = _stroke(mark, path_data(np.array([start, end])))
        return _group(line, self.beside(mark, spots, 4))

    def oscillation(self, mark: Oscillation, points: Points) -> str:
        if self.panel._axes[1].log:
            raise ValueError("An oscillation cannot be drawn on a logarithmic y axis.")
        zero = self.panel._place(np.ones(1), np.zeros(1))[0].imag
        im = self.panel._place(mark.x, mark.quadrature).imag - zero
        finite = np.isfinite(mark.y) & np.isfinite(mark.quadrature) & ~np.isnan(points)
        points, im = points[finite], im[finite]
        if len(points) < 2:
            return _NOTHING
        re = points.imag - zero
        path = _stroke(
            mark,
            path_data(thin(points)),
            f' class="rf-oscillation" data-x="{_numbers(points.real)}" data-re="{_numbers(re)}"'
            f' data-im="{_numbers(im)}" data-zero="{zero:.1f}"',
        )
        swing = np.hypot(re, im).max()
        corners = complex(points.real.min(), zero - swing), complex(points.real.max(), zero + swing)
        if all(map(self.frame.holds, corners)):
            return path
        # The page moves this line, so only a viewport can clip it.
        left, top, right, bottom = self.panel._frame
        width, height = right - left, bottom - top
        return (
            f'<svg x="{left}" y="{top}" width="{width}" height="{height}" '
            f'viewBox="{left} {top} {width} {height}" overflow="hidden">{path}</svg>'
        )

    def beside(self, mark: Mark, spots: list[tuple[complex, complex]], gap: float) -> str:
        return self.layout.write_near(spots, mark.label, mark._paint, gap) if mark.label else ""


def legend(panel: Panel, marks: Sequence[Mark]) -> tuple[str, int]:
    """The legend, in centred rows below the panel, and its height."""
    spacing = 14
    entries = {
        (mark.label, mark._paint): mark
        for mark in marks
        if mark.label and isinstance(mark, Curve | Region | Oscillation)
    }
    rows: list[list[tuple[Mark, float]]] = []
    for mark in entries.values():
        width = _SWATCH + 5 + text_width(mark.label) + spacing
        if not rows or sum(taken for _, taken in rows[-1]) + width > panel.width + spacing:
            rows.append([])
        rows[-1].append((mark, width))
    elements = []
    for number, row in enumerate(rows):
        x = max(0, round((panel.width + spacing - sum(width for _, width in row)) / 2))
        y = panel.height + LEGEND_ROW * number + 10
        for entry, width in row:
            if isinstance(entry, Region):
                elements.append(_fill(entry, f"M{x},{y - 6}h{_SWATCH}v12h-{_SWATCH}"))
            else:
                elements.append(_stroke(entry, f"M{x},{y}h{_SWATCH}"))
            at = complex(x + _SWATCH + 5, y)
            elements.append(text_element(at, entry.label, INK, "start", halo=False))
            x += round(width)
    return (_group(*elements), LEGEND_ROW * len(rows) + 3) if rows else ("", 0)


def overlay(panel: Panel, marks: Sequence[Mark]) -> tuple[tuple[str, ...], int]:
    """An element for each mark and then the legend, if any; and the legend's height."""
    elements = _Overlay(panel, marks).draw()
    strip, height = legend(panel, marks)
    return (*elements, strip) if strip else tuple(elements), height
