"""The inputs of an element, each from the first source that gives it, with that source noted."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from loadpath.checks.doubts import CONCRETE_GRADE, EFFECTIVE_DEPTH
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.results import Input, Source
from loadpath.geometry.doubts import Doubt, Topic
from loadpath.geometry.elements import Element

T = TypeVar("T")
Layer = tuple[Source, Mapping[str, Any]]

DEFAULT_CONCRETE = "C25/30"


class Inputs:
    """Answers keys for one check. `used` then lists what was asked for and where it came from."""

    def __init__(self, element: Element, layers: list[Layer]) -> None:
        self._element, self._layers = element, layers
        self._used: dict[str, Input] = {}

    @property
    def used(self) -> tuple[Input, ...]:
        return tuple(self._used.values())

    def get(self, key: str) -> Any:
        """The value of `key`, or None where no source gives it."""
        for source, values in self._layers:
            if key in values:
                return self._note(key, values[key], source)
        return None

    def assume(self, key: str, default: T, topic: Topic) -> T:
        """The value of `key`, or `default`, which raises a question on `topic` whose answer sets the key."""
        if (value := self.get(key)) is not None:
            return value
        return self._note(key, default, "default", doubt=topic.doubt(self._element, keys={key: default}))

    def first_given(self, *keys: str) -> str | None:
        """Of keys that say the same thing in different ways, the one that the highest source gives."""
        return next((key for _, values in self._layers for key in keys if key in values), None)

    def concrete(self) -> Concrete:
        grade = concrete(self.assume("concrete", DEFAULT_CONCRETE, CONCRETE_GRADE))
        used = self._used["concrete"]
        self._note("concrete", grade.name, used.source, grade.conversion, used.doubt)
        return grade

    def effective_depth_mm(self, h_mm: float, cover_mm: float, bar_mm: float, topic: Topic, layers: int = 2) -> float:
        """`d_mm`, or the depth to the middle of `layers` of bars, with these defaults for cover and bar."""
        if self.first_given("d_mm", "cover_mm") == "d_mm":
            d_mm = self.get("d_mm")
        else:
            cover_mm, bar_mm = self.assume("cover_mm", cover_mm, topic), self.assume("bar_mm", bar_mm, topic)
            d_mm = h_mm - cover_mm - layers * bar_mm / 2
        if not 0 < d_mm < h_mm:
            raise OutsideMethod(EFFECTIVE_DEPTH.doubt(self._element, d_mm=d_mm, h_mm=h_mm))
        return float(d_mm)

    def _note(self, key: str, value: T, source: Source, note: str = "", doubt: Doubt | None = None) -> T:
        shown = value if isinstance(value, float | int | str) else str(value)
        self._used[key] = Input(key, shown, source, note, doubt)
        return value
