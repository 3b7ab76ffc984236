"""Arithmetic that is exact at a line's singular points: shorts, opens and quarter waves."""

import numpy as np
from numpy.typing import ArrayLike

from ._checks import numbers
from ._types import Complex, Real

# A relative difference below this is what rounding leaves of zero, not physics.
ROUNDING = 16 * np.finfo(float).eps

_QUARTER_TURNS = np.array([1, 1j, -1, -1j])


def add(first: Complex, second: Complex) -> Complex:
    """The sum, which is exactly zero where the terms cancel to within rounding."""
    total = first + second
    cancelled = abs(total) < ROUNDING * abs(first)
    # Most calls are on single numbers, for which `where` is ten times slower than the sum.
    return total if cancelled is np.False_ else np.where(cancelled, 0, total)[()]


def divide(numerator: Complex, denominator: Complex) -> Complex:
    """The quotient, with x/0 = +∞ and x/∞ = 0, for complex numbers too."""
    with np.errstate(all="ignore"):
        quotient = np.divide(numerator, denominator)
    finite = np.isfinite(quotient)
    if finite is not np.True_ and not finite.all():
        quotient = np.where(np.isinf(denominator), 0, quotient)
        unbounded = np.isinf(numerator) | np.isinf(quotient) | np.equal(denominator, 0)
        quotient = np.where(unbounded, np.inf, quotient)
    # Adding zero clears any −0, which would turn a phase of 180° into −180°.
    return quotient + 0.0


def multiply(value: Complex, factor: Complex) -> Complex:
    """The product, in which an infinite `value` stays +∞ instead of gaining a NaN part."""
    infinite = np.isinf(value)
    return np.where(infinite, np.inf, np.where(infinite, 0, value) * factor) + 0.0


def phasor(turns: Real) -> Complex:
    """exp(j2π·turns), which is exactly 1, j, −1 or −j at whole quarter turns."""
    quarters = np.rint(4 * turns)
    rest = add(turns, -quarters / 4)
    return _QUARTER_TURNS[(quarters % 4).astype(int)] * np.exp(2j * np.pi * rest) + 0.0


def modulus(gamma: ArrayLike) -> Real:
    """|Γ|, which is exactly 1 for a reactive load."""
    size = np.abs(numbers(gamma))
    return np.where(np.abs(size - 1) < ROUNDING, 1.0, size)[()]


def half_wave_position(wavelengths: Real) -> Real:
    """The distance reduced to 0 ≤ l < 0.5, where rounding just short of 0.5 counts as 0."""
    position = np.mod(wavelengths, 0.5)
    return np.where(0.5 - position < ROUNDING, 0.0, position)[()]


def voltage_and_current(impedance: ArrayLike) -> tuple[Complex, Complex]:
    """A finite pair in the ratio of `impedance`: (Z, 1), or (1, 0) for an open circuit."""
    impedance = numbers(impedance)
    is_open = np.isinf(impedance)
    return np.where(is_open, 1, impedance), np.where(is_open, 0.0, 1.0)
