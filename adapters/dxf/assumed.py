"""Sizes that had to be assumed or guessed, and whether a key under [dxf] can confirm them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from loadpath.adapters.dxf.doubts import DRAWING_SIZES, UNLABELLED_SIZE
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element


class TakenSizes:
    """The values taken for each key that the project leaves out.

    A key holds for all elements of its kind and comes before the drawing's text. So it confirms an assumed value only
    where all of them have that value; otherwise each element is confirmed on its own.
    """

    def __init__(self) -> None:
        self._values: dict[str, set[float | None]] = defaultdict(set)
        self._keys: dict[Doubt, str] = {}

    def note(self, key: str, value: float | None) -> None:
        """In the unit of the key. None stands for an element that no value of the key would leave as it is."""
        self._values[key].add(value and round(value, 9))

    def doubt(self, key: str, what: str) -> Doubt:
        """To be confirmed on its element, unless `answered` finds that the key will do."""
        doubt = UNLABELLED_SIZE.doubt(what=what)
        self._keys[doubt] = key
        return doubt

    def answered(self, elements: Sequence[Element]) -> list[Element]:
        """The elements, once all values are noted, with the keys as answers wherever they change no element."""
        values = {key: self._values[key] for key in self._keys.values()}
        keys = {key: value for key, taken in values.items() for value in taken if len(taken) == 1 and value is not None}
        sizes = ", ".join(f"{key} = {value:g}" for key, value in keys.items())
        by_key = {
            doubt: DRAWING_SIZES.doubt(answer={"dxf": keys}, what=str(doubt), sizes=sizes)
            for doubt, key in self._keys.items()
            if key in keys
        }

        def swapped(doubts: Sequence[Doubt]) -> tuple[Doubt, ...]:
            return tuple(by_key.get(replace(doubt, about=frozenset()), doubt) for doubt in doubts)

        return [replace(e, doubts=swapped(e.doubts), height_doubts=swapped(e.height_doubts)) for e in elements]
