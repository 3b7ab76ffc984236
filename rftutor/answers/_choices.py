"""Read the letters of the options that a student has chosen."""

import re
from functools import lru_cache
from string import ascii_lowercase

from ._table import TABLE, refusal
from ._text import normalise

_CHOICE = TABLE["choice"]


def _index(letter: str, count: int, last: str) -> int:
    index = ascii_lowercase.find(_CHOICE["letters"].get(letter, letter))
    if index < 0:
        raise refusal("ambiguous-letter", text=letter.upper(), last=last)
    if index >= count:
        raise refusal("no-such-option", text=letter.upper(), last=last)
    return index


def read_choice(text: str, count: int) -> tuple[int, ...]:
    """The sorted, zero-based indices of the options named in `text`, out of `count` options.

    A Cyrillic or Greek letter counts as the Latin letter that it looks like.

    >>> read_choice("c and (a)", 4)
    (0, 2)
    """
    if not 1 <= count <= len(ascii_lowercase):
        raise ValueError(f"A question has from 1 to 26 options, not {count}.")
    return _read(normalise(text), count)


@lru_cache(maxsize=1024)
def _read(typed: str, count: int) -> tuple[int, ...]:
    last = ascii_lowercase[count - 1].upper()
    letters = re.sub(_CHOICE["label"], "", typed.lower())
    words = [word for word in re.split(_CHOICE["separator"], letters) if word]
    chosen: set[int] = set()
    for position, word in enumerate(words):
        if 0 < position < len(words) - 1 and word in _CHOICE["and"].split():
            continue
        # A run such as "AC" names each option once; anything else is a word.
        is_run = re.fullmatch("[a-zα-ωа-џґ]+", word) and len(set(word)) == len(word) <= count
        if not is_run or word in _CHOICE["notLetters"].split():
            raise refusal("not-a-choice", text=word, last=last)
        chosen.update(_index(letter, count, last) for letter in word)
    if not chosen:
        raise refusal("not-a-choice", text=typed, last=last)
    return tuple(sorted(chosen))
