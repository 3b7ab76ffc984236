"""Filling a template. Every sentence passes through here whole, so this is where to translate."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from rftutor.text.quantities import Shown, qty

# Braces belong to TeX, so a placeholder is written <<name>>.
_TOKEN = re.compile(r"\\.|\$\$?|<<(?P<form>[#(]?)(?P<name>\w+)\)?>>", re.DOTALL)


def fill(template: str, values: Mapping[str, Any], *, exact: bool = False) -> str:
    """Put `values` into a Markdown template, as TeX inside ``$…$`` and as plain text outside.

    ``<<x>>`` shows a value with its unit, ``<<#x>>`` without it, and ``<<(x)>>`` without it and
    in brackets if it is negative or has two parts. With `exact`, a value that would be shown
    rounded is an error: a key must come from the numbers that the student sees.
    """
    placeholders, ending = _split(template)
    pieces = [
        before + _show(name, form, in_maths, values, exact)
        for before, name, form, in_maths in placeholders
    ]
    return "".join(pieces) + ending


@lru_cache(maxsize=4096)
def _split(template: str) -> tuple[list[tuple[str, str, str, bool]], str]:
    """Each placeholder's leading text, name, form and whether it is in maths; then the rest."""
    placeholders, start, in_maths = [], 0, False
    for token in _TOKEN.finditer(template):
        if token["name"] is None:
            in_maths ^= token[0].startswith("$")
        else:
            before, start = template[start : token.start()], token.end()
            placeholders.append((before, token["name"], token["form"], in_maths))
    return placeholders, template[start:]


def _show(name: str, form: str, in_maths: bool, values: Mapping[str, Any], exact: bool) -> str:
    if name not in values:
        raise ValueError(f"The text has the placeholder <<{name}>>, but no value for it.")
    value = values[name]
    if isinstance(value, str):
        return rf"\text{{{value}}}" if in_maths else value
    shown = value if isinstance(value, Shown) else qty(value)
    if exact and not shown.exact:
        raise ValueError(
            f"<<{name}>> is shown as {shown.plain}, which is not the value held. "
            "Round it with rounded() before computing the key."
        )
    if form:
        shown = shown.bare(bracketed=form == "(")
    return shown.tex if in_maths else shown.plain
