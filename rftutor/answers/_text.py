"""Bring the many ways of typing a sign down to one, and read the digits of a number."""

import math
import re
import unicodedata
from functools import cache, lru_cache

from ._table import LIMITS, TABLE, refusal


@cache
def _replacements(rules: str) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), new.replace("$", "\\")) for pattern, new in TABLE[rules]]


def _rewrite(text: str, rules: str) -> str:
    """Apply one of the table's lists of replacements."""
    for pattern, replacement in _replacements(rules):
        # Few rules apply to any one answer, and a search is much cheaper than a substitution.
        if pattern.search(text):
            text = pattern.sub(replacement, text)
    return text


def normalise(text: object) -> str:
    """The text with plain dashes, spaces and brackets, and no closing full stop."""
    if text is None:
        raise refusal("empty")
    if not isinstance(text, str):
        raise refusal("not-text")
    if len(text) > LIMITS["length"]:
        raise refusal("too-long", limit=LIMITS["length"])
    return _plain(text)


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    # NFKC alone would turn 10⁹ into 109 and 1½ into 11/2.
    plain = _rewrite(unicodedata.normalize("NFKC", _rewrite(text, "beforeNfkc")), "afterNfkc")
    if not plain:
        raise refusal("empty")
    return plain


@lru_cache(maxsize=4096)
def expand_idioms(text: str) -> str:
    """Normalised text with forms such as "2:1" and "30°15'" put in terms of the grammar."""
    for code, pattern in TABLE["traps"].items():
        if re.search(pattern, text):
            raise refusal(code)
    return _rewrite(text, "idioms")


def _is_grouped(digits: str, mark: str) -> bool:
    return re.fullmatch(f"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+", digits) is not None


def _with_decimal_point(typed: str, decimal: str | None) -> str:
    digits = re.sub("[ ']", "", typed)
    marks = re.sub("[0-9]", "", digits)
    if marks == "," and _is_grouped(typed, ",") and decimal != ",":
        whole = digits.replace(",", "")
        if decimal == ".":
            return whole
        small = digits.replace(",", ".").rstrip("0").rstrip(".")
        raise refusal("ambiguous-comma", text=typed, small=small, large=whole)
    if len(marks) <= 1:
        return digits.replace(",", ".")
    if _is_grouped(digits, ",") or (decimal == "," and _is_grouped(digits, ".")):
        return digits.replace(marks[0], "")
    whole, _, fraction = digits.rpartition(marks[-1])
    if marks[0] != marks[-1] and _is_grouped(whole, marks[0]):
        return f"{whole.replace(marks[0], '')}.{fraction}"
    raise refusal("not-a-number", text=typed)


def read_number(typed: str, exponent: str, decimal: str | None) -> float:
    """The value of digits with any decimal and grouping marks, times ten to the `exponent`."""
    value = float(f"{_with_decimal_point(typed, decimal)}e{exponent}")
    if math.isinf(value):
        raise refusal("too-large")
    if value == 0 and re.search("[1-9]", typed):
        raise refusal("too-small")
    return value
