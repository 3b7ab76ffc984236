"""What the design problems on matching share: drawing a load, and judging a network."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from rftutor.figures import Mark, Picture, Rule
from rftutor.figures.book._matching import chart, response, response_plot, vswr
from rftutor.problems.authoring import CHART_LENGTH, Draw, Field, Verdict, polar, qty
from rftutor.theory import matching, reflection, standing_waves
from rftutor.theory.tuners import Element

Network = Sequence[Element]

REACH = 0.2
NEAR_MISS = 0.2
HOPELESS = 100


class Slip(NamedTuple):
    """A mistake, and the network that a student who made it believes they have built."""

    code: str
    intended: Network
    feedback: str


WRONG_DIRECTION = (
    "The VSWR is <<vswr>>, above the limit of <<limit>>. Your distance would be right if $\\Gamma$ "
    "turned anticlockwise. Towards the generator it turns clockwise."
)


def length_field(label: str) -> Field:
    return Field(label, "λ", high=2)


def mirrored(wavelengths: float) -> float:
    """The length that turns the other way round the chart."""
    return -wavelengths % 0.5


def mismatch(ratio: float) -> float:
    """m = (VSWR − 1)/√VSWR, which is the size of the susceptance that cancels this VSWR."""
    return abs(matching.single_reactance(ratio, 1)[0].element.susceptance)


def draw_load(draw: Draw, lowest: float, highest: float) -> tuple[int, complex]:
    """A line's impedance, and a complex load with a VSWR between these limits."""
    z0 = draw.choice([50, 75])
    load = complex(draw.step(15, 160, by=5), draw.step(10, 90, by=5) * draw.choice([1, -1]))
    # Rounded, so that a load exactly on a limit is drawn alike on every machine.
    ratio = round(float(standing_waves.vswr(reflection.coefficient(load, z0))), 6)
    draw.require(lowest <= ratio <= highest)
    return z0, load


def load_values(load: complex, z0: float, limit: float) -> dict[str, Any]:
    """The values with which a design's statement and solution begin."""
    gamma = complex(reflection.coefficient(load, z0))
    ratio = float(standing_waves.vswr(gamma))
    return {
        "z0": qty(z0, "Ω"),
        "load": qty(load, "Ω"),
        "limit": limit,
        "gamma": polar(gamma, digits=3),
        "angle": qty(round(math.degrees(cmath.phase(gamma)), 1), "°"),
        "vswr": ratio,
        "m": mismatch(ratio),
    }


def forgiving(
    build: Callable[..., Network], lengths: Sequence[float], load: complex, z0: float, limit: float
) -> bool:
    """Whether `build(*lengths)` meets the limit with every length misread from a chart."""
    error = CHART_LENGTH.absolute
    # Elements broadcast, so one simulation covers every corner.
    corners = np.meshgrid(*((length - error, length + error) for length in lengths))
    return min(lengths) >= error and bool(vswr(build(*corners), load, z0).max() <= limit)


def judge(
    network: Network,
    load: complex,
    z0: float,
    limit: float,
    slips: Iterable[Slip],
    grid: str = "admittance",
    guides: Sequence[Mark] = (),
) -> Verdict:
    """Simulate a network at the design frequency, and show its path and its response."""
    found = float(vswr(network, load, z0))
    code = None
    if found <= limit:
        feedback = "The VSWR is <<vswr>>, within the limit of <<limit>>."
    elif found <= limit + NEAR_MISS:
        code = "near-miss"
        feedback = (
            "The VSWR is <<vswr>>, a little above the limit of <<limit>>. The path ends near the "
            "centre of the chart: check your values, and keep more figures."
        )
    elif found > HOPELESS:
        feedback = "Almost everything is reflected: the path ends on the rim of the chart."
    elif slip := next((x for x in slips if vswr(x.intended, load, z0) <= limit), None):
        code, feedback = slip.code, slip.feedback
    else:
        feedback = (
            "The VSWR is <<vswr>>, above the limit of <<limit>>. Follow the path on the chart: it "
            "should end at the centre."
        )

    def figures() -> Iterator[Picture]:
        yield chart(network, load, z0, grid, guides)
        curve = response(network, load, z0, REACH, label="your design, with Z_L fixed")
        plot = response_plot(REACH)
        if curve.y.min() < plot.y.high:
            marks = [Rule(y=limit, label="limit"), curve]
            yield Picture(plot, marks, "The VSWR of your design against frequency.")

    values = {"vswr": qty(found, digits=4 if found < 2 else 3), "limit": limit}
    return Verdict(found <= limit, feedback, values=values, figures=figures(), mistake=code)
