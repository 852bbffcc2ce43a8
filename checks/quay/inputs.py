"""What a [[quay]] says, as the checks take it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from loadpath.checks.quay.earth import Backfill, Layer
from loadpath.checks.quay.site import Bed, Chart, Ice, LineLoad, Sediment, Ship, Shore, Site, Surcharge, Wave
from loadpath.checks.results import Input
from loadpath.checks.selectors import matches, selects
from loadpath.checks.settings import Keys
from loadpath.geometry.elements import Element, QuayWall
from loadpath.geometry.sections.cross_section import CrossSection
from loadpath.geometry.sections.stretches import Weight

WALL_KN_M3 = 23.0  # plain concrete, which is lighter than reinforced
FILL_KN_M3 = 18.0  # loose saturated sand
SOAKED_KN_M3 = 2.0  # what sand gains when its pores fill with water
_NO_BOTTOM = -1e5  # a level below any wall
_SOIL = re.compile(
    r"(?<![a-z])(back|in)?fill(ing)?(?![a-z])|(?<![a-z])(sand|gravel|rubble|soil|ballast|rockfill|riprap)(?![a-z])"
    r"|засыпк|песок|песчан|грунт|щебен|постель|наброск|füllung|relleno|remblai|\bcát\b|填",
    re.IGNORECASE,
)
_NAMED_FILL = re.compile(r"(^|[\s_-])(back|in)?fill\W*\d*$", re.IGNORECASE)
_PLAIN_KEYS = (
    "bed_level_m", "kind", "structure_class", "combination", "gamma_c", "friction_base", "friction_joint", "rho_t_m3",
    "berm_level_m", "berm_width_m", "bed_slope", "section_length_m",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Quay:
    """One [[quay]], with its amendments. `quay["bed"]` is None where that key is not given and has no default."""

    keys: Keys
    given: Keys

    def __getitem__(self, key: str) -> Any:
        return self.keys[key]

    def selects(self, element: Element) -> bool:
        return _chosen_by(self["select"], element)

    def excludes(self, element: Element) -> bool:
        return any(_chosen_by(pattern, element) for pattern in self["exclude"])

    def part_for(self, block: QuayWall) -> Keys | None:
        """The [[quay.parts]] that names the block, and so confirms that it belongs to the wall."""
        return next((part for part in reversed(self["parts"]) if _chosen_by(part["select"], block)), None)

    def weight_of(self, block: QuayWall) -> Weight | None:
        """None for steel, timber, rubber and the like."""
        family = block.material.family
        is_fill = is_named_as_soil(block) and family not in ("concrete", "masonry")
        if family == "concrete" and _NAMED_FILL.search(block.name):
            is_fill = True  # exporters often give every element the one material
        if part := self.part_for(block):
            return Weight(part["gamma_kN_m3"], fill=is_fill if part["fill"] is None else part["fill"])
        if is_fill:
            return Weight(self.given.get("cell_fill_kN_m3", FILL_KN_M3), fill=True)
        return None if family in ("steel", "timber", "other") else Weight(self.given.get("gamma_kN_m3", WALL_KN_M3))

    def site_for(self, section: CrossSection) -> Site:
        levels = tuple(sorted(set(self["water_levels_m"])))
        wave = self["wave"] if self["wave"] and self["wave"]["h_m"] else None
        chart = Chart(**wave["chart"]) if wave and wave["chart"] else None
        return Site(
            **{key: self[key] for key in _PLAIN_KEYS if self[key] is not None},
            water_levels_m=levels,
            design_soil_values=bool(self["backfill"] and self["backfill"]["design_values"]),
            wave=Wave(**_stated({**wave, "chart": chart})) if wave else None,
            shore=Shore(**_stated(self["shore"])),
            backfill=self["backfill"] and _backfill(_stated(self["backfill"]), section.top, levels[0]),
            surcharge=Surcharge(**_stated(self["surcharge"])),
            line_loads=tuple(LineLoad(**_stated(load)) for load in self["line_loads"]),
            ship=self["ship"] and Ship(**_stated(self["ship"])),
            ice=self["ice"] and Ice(**_stated(self["ice"])),
            bed=self["bed"] and Bed(**_stated(self["bed"])),
            scour=Sediment(**_stated(self["scour"])),
        )

    @property
    def inputs(self) -> tuple[Input, ...]:
        return tuple(_flattened("", self.given))


def is_named_as_soil(block: QuayWall) -> bool:
    return bool(_SOIL.search(f"{block.material.name} {block.name} {block.layer}"))


def _chosen_by(pattern: str, element: Element) -> bool:
    aliases = element.aliases if isinstance(element, QuayWall) else ()
    return selects(pattern, element) or any(matches(pattern, alias, alias) for alias in aliases)


def _stated(keys: Keys | None) -> dict[str, Any]:
    return {key: value for key, value in (keys or {}).items() if value is not None}


def _backfill(keys: Keys, top: float, lowest_water: float) -> Backfill:
    layers = tuple(
        Layer(**{"bottom_m": _NO_BOTTOM, "gamma_sat_kN_m3": layer["gamma_kN_m3"] + SOAKED_KN_M3, **_stated(layer)})
        for layer in keys["layers"]
    )
    return Backfill(keys.get("ground_level_m", top), keys.get("water_level_m", lowest_water), layers)


def _flattened(name: str, value: Any) -> Iterator[Input]:
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _flattened(f"{name}.{key}".lstrip("."), inner)
    elif isinstance(value, tuple) and value and isinstance(value[0], Mapping):
        for number, inner in enumerate(value, 1):
            yield from _flattened(f"{name}[{number}]", inner)
    else:
        yield Input(name, str(list(value)) if isinstance(value, tuple) else value, "project file")
