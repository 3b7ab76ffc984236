"""Write a value as plain text that reads back to the same value."""

import cmath
import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from ._table import PHRASES


def _magnitude(number: float, digits: int) -> str:
    if math.isinf(number):
        return "∞"
    # Ties round up, as they do at school and in JavaScript.
    rounded = Decimal(abs(number)).normalize(Context(prec=digits, rounding=ROUND_HALF_UP))
    return f"{rounded:f}" if -5 < rounded.adjusted() < 6 else f"{rounded:e}".replace("+", "")


def describe(value: complex, unit: str = "", digits: int = 6) -> str:
    """`value`, which is in `unit`, to at most `digits` significant figures.

    >>> describe(35 + 20j, "Ω"), describe(30, "°"), describe(2.4e9, "Hz"), describe(float("inf"))
    ('35 + j20 Ω', '30°', '2.4e9 Hz', '∞')
    """
    if not 1 <= digits <= 17:
        raise ValueError(f"A value is written with 1 to 17 digits, not {digits}.")
    return _describe(complex(value), unit, digits)


@lru_cache(maxsize=4096)
def _describe(value: complex, unit: str, digits: int) -> str:
    if cmath.isnan(value):
        return PHRASES["undefined"]
    # A part that is mere rounding noise beside the other is left out.
    size = max(abs(value.real), abs(value.imag))
    noise = size * 1e-13 if digits <= 12 and math.isfinite(size) else 0
    real, imag = (part if abs(part) > noise else 0.0 for part in (value.real, value.imag))
    text = ("-" if real < 0 else "") + _magnitude(real, digits)
    if imag:
        plus, minus = (f"{text} + ", f"{text} - ") if real else ("", "-")
        text = f"{minus if imag < 0 else plus}j{_magnitude(imag, digits)}"
    return text + unit if not unit or unit.startswith("°") else f"{text} {unit}"
