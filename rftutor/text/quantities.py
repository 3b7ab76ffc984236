"""Numbers as a reader sees them, in plain text and in TeX."""

import cmath
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Any

_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_RAISE = str.maketrans("-0123456789", _SUPERSCRIPTS)
_LOWER = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_UNIT_SYMBOLS = {
    "Ω": r"\Omega ",
    "µ": r"\mu ",
    "λ": r"\lambda ",
    "°": r"^\circ ",
    "%": r"\%",
    "·": r"\cdot ",
    "√W": r"\sqrt{\text{W}}",
}
_UNIT_PIECE = re.compile(rf"{'|'.join(_UNIT_SYMBOLS)}|[{_SUPERSCRIPTS}]+|[A-Za-z0-9/() ]+|.")
_NOISE = 1e-11


@dataclass(frozen=True)
class Shown:
    """A value ready for a template. `exact` says that showing it rounded nothing away."""

    number: str
    number_tex: str
    unit: str = ""
    exact: bool = True

    @property
    def plain(self) -> str:
        gap = "" if self.unit in ("", "°") or self.unit.startswith("°/") else "\N{NO-BREAK SPACE}"
        return f"{self.number}{gap}{self.unit}"

    @property
    def tex(self) -> str:
        return f"{self.number_tex}{_unit_tex(self.unit)}".rstrip()

    def bare(self, *, bracketed: bool = False) -> "Shown":
        """Without the unit; if `bracketed`, in brackets wherever a product would need them."""
        if bracketed and re.search("[−+∠×]", self.number):
            return Shown(f"({self.number})", f"({self.number_tex})", exact=self.exact)
        return Shown(self.number, self.number_tex, exact=self.exact)


@lru_cache(maxsize=256)
def _unit_tex(unit: str) -> str:
    gap = "" if unit == "" or unit.startswith("°") else r"\,"
    return gap + _UNIT_PIECE.sub(_unit_piece, unit)


def _unit_piece(match: re.Match[str]) -> str:
    piece = match[0]
    if piece[0] in _SUPERSCRIPTS:
        return f"^{{{piece.translate(_LOWER)}}}"
    return _UNIT_SYMBOLS.get(piece) or rf"\text{{{piece}}}"


def _decimal(value: float, digits: int) -> Decimal:
    # Dropping the last bits first makes 0.125 round the same way on every machine.
    return Context(prec=digits, rounding=ROUND_HALF_UP).create_decimal(f"{value:.12g}").normalize()


@lru_cache(maxsize=4096)
def _rounded_real(value: float, digits: int) -> float:
    return float(_decimal(value, digits)) + 0.0 if math.isfinite(value) else value


def rounded(value: Any, digits: int = 3) -> Any:
    """`value` to so many significant figures. Use it on a computed number that a statement gives.

    A part of a complex number that is only rounding noise beside the other becomes zero.
    """
    if not isinstance(value, complex):
        return _rounded_real(float(value), digits)
    if cmath.isinf(value):
        return complex(math.inf)
    if value.imag == 0:
        return complex(_rounded_real(float(value.real), digits))
    real, imag = (x if abs(x) > _NOISE * abs(value) else 0.0 for x in (value.real, value.imag))
    return complex(rounded(real, digits), rounded(imag, digits))


@lru_cache(maxsize=4096)
def _real(value: float) -> tuple[str, str]:
    """The plain and TeX forms of a number that is already rounded and not negative."""
    if math.isinf(value):
        return "∞", r"\infty "
    number = _decimal(value, 12)
    power = number.adjusted()
    if -5 < power < 6:
        return f"{number:f}", f"{number:f}"
    mantissa = f"{number.scaleb(-power):f}"
    return f"{mantissa}×10{str(power).translate(_RAISE)}", rf"{mantissa}\times 10^{{{power}}}"


@lru_cache(maxsize=4096)
def _rectangular(value: complex) -> tuple[str, str]:
    forms = []
    for real, imag, minus in zip(_real(abs(value.real)), _real(abs(value.imag)), "−-", strict=True):
        real = minus + real if value.real < 0 else real
        if value.imag == 0:
            forms.append(real)
        elif value.real == 0:
            forms.append(f"{minus if value.imag < 0 else ''}j{imag}")
        else:
            forms.append(f"{real} {minus if value.imag < 0 else '+'} j{imag}")
    return forms[0], forms[1]


def _same(shown: complex, held: complex) -> bool:
    return shown == held or abs(shown - held) <= _NOISE * abs(held)


def qty(value: Any, unit: str = "", digits: int | None = None) -> Shown:
    """A real or complex number that is already in `unit`.

    It is shown in full if six figures hold it, and otherwise to four, unless `digits` says.
    """
    return _qty(complex(value), unit, digits)


@lru_cache(maxsize=4096)
def _qty(value: complex, unit: str, digits: int | None) -> Shown:
    if cmath.isinf(value):
        value = complex(-math.inf if value.real == -math.inf else math.inf)
        return Shown(*_rectangular(value), unit)
    if cmath.isnan(value):
        raise ValueError("A value to be shown is not a number.")
    # No quantity in a sensible unit is this small: it is a zero that rounding has disturbed.
    if abs(value) < 1e-14:
        value = 0j
    if digits is None:
        digits = 6 if _same(rounded(value, 6), value) else 4
    shown = rounded(value, digits)
    return Shown(*_rectangular(shown), unit, exact=_same(shown, value))


def polar(value: Any, unit: str = "", digits: int | None = None) -> Shown:
    """A complex number as modulus and angle, the angle in (−180°, 180°] to a tenth of a degree."""
    modulus = qty(abs(value), unit, digits)
    if modulus.number in ("0", "∞"):
        return modulus
    degrees = math.degrees(cmath.phase(value))
    shown = round(round(degrees, 9), 1)
    angle = qty(180 if shown == -180 else shown, "°")
    return Shown(
        f"{modulus.number}∠{angle.plain}",
        rf"{modulus.number_tex}\angle {{{angle.number_tex}}}^\circ",
        unit,
        exact=modulus.exact and abs(shown - degrees) < 1e-8,
    )


def matrix(rows: Iterable[Iterable[Any]], digits: int | None = None) -> Shown:
    """A matrix of numbers, or of values from `qty`, `polar` and `tex`. Place it inside ``$…$``."""
    cells = [[x if isinstance(x, Shown) else qty(x, "", digits) for x in row] for row in rows]
    body = r" \\ ".join(" & ".join(cell.tex for cell in row) for row in cells)
    return Shown(
        "[" + "; ".join(", ".join(cell.plain for cell in row) for row in cells) + "]",
        rf"\begin{{bmatrix}} {body} \end{{bmatrix}}",
        exact=all(cell.exact for row in cells for cell in row),
    )


def tex(symbols: str) -> Shown:
    """Symbols that vary with the variant, such as ``s_{21}``. Never words."""
    return Shown(f"${symbols}$", symbols)
