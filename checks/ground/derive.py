"""Completes a layer from its tests and from the codes' tables. A value that was given is never replaced."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar

from loadpath.checks import codes
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.doubts import SOIL_TESTS
from loadpath.checks.ground.soil import Layer
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt, Topic


@dataclass
class DraftLayer:
    """A layer while its missing values are being derived."""

    known: dict[str, Any]  # under the keys of the project file
    label: str
    working: Working
    doubts: list[Doubt] = field(default_factory=list)

    def pick(self, *keys: str) -> dict[str, Any]:
        return {key: self.known[key] for key in keys if key in self.known}

    def take(self, source: Working, topic: Topic = SOIL_TESTS, /, **names: str) -> list[str]:
        """Fill each missing key from the value so named in `source`, whose working is kept if any was used."""
        taken = [key for key, name in names.items() if key not in self.known and name in source.values]
        self.known.update({key: source[names[key]] for key in taken})
        if taken:
            self.include(source, topic)
        return taken

    def include(self, source: Working, topic: Topic = SOIL_TESTS) -> None:
        """Keep a calculation. Its warnings become doubts on `topic`."""
        warnings, source.warnings = source.warnings, []
        self.working.include(source)
        for warning in warnings:
            self.doubt(topic, warning)

    def doubt(self, topic: Topic, what: str) -> None:
        self.working.warn(said := f"{self.label}: {what}")
        self.doubts.append(topic.doubt(what=said))


@dataclass(frozen=True)
class SoilRules:
    """How an edition derives the values of a layer."""

    listed_under: ClassVar[str] = "foundations"
    complete: Callable[[DraftLayer], None]


def complete_layer(given: Mapping[str, Any]) -> tuple[Layer, Working, tuple[Doubt, ...]]:
    """A layer from its project keys. Tests that contradict themselves raise `OutsideMethod`."""
    known = {key: value for key, value in given.items() if value is not None and value != ()}
    if not {"gamma_kN_m3", "gamma_tests_kN_m3"} & known.keys():
        raise OutsideMethod("the layer has no unit weight: give gamma_kN_m3 or gamma_tests_kN_m3")
    label = f'layer "{known["name"]}"' if known.get("name") else "a layer"
    draft = DraftLayer(known, label, Working(f"Soil values of {label}"))
    # There is one ground for all checks, so every edition helps to complete it, whichever are chosen.
    for rules in dict.fromkeys(filter(None, (codes.edition(name).rules_for(SoilRules) for name in codes.LISTED))):
        rules.complete(draft)
    layer = Layer(**draft.pick(*(one.name for one in fields(Layer))))
    return layer, draft.working, tuple(dict.fromkeys(draft.doubts))
