"""What a [[quay]] says, as the checks take it, with all that it leaves to a default noted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from loadpath.checks.quay.earth import Backfill, Layer
from loadpath.checks.quay.scour import Sediment
from loadpath.checks.quay.site import Bed, Ice, LineLoad, Ship, Shore, Site, Surcharge, Wave
from loadpath.checks.quay.standing import Chart
from loadpath.checks.results import Input
from loadpath.checks.selectors import matches, selects
from loadpath.geometry.elements import Element, QuayWall
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection
from loadpath.geometry.sections.stretches import Weight
from loadpath.project.base import Section
from loadpath.project.quay import BackfillKeys, PartKeys, QuaySection

WALL_KN_M3, FILL_KN_M3 = 23.0, 18.0
_SOAKED_KN_M3 = 2.0
_NO_BOTTOM = -1e5
_SOIL = re.compile(
    r"(?<![a-z])(back|in)?fill(ing)?(?![a-z])|(?<![a-z])(sand|gravel|rubble|soil|ballast|rockfill|riprap)(?![a-z])"
    r"|засыпк|песок|песчан|грунт|щебен|постель|наброск|füllung|relleno|remblai|\bcát\b|填",
    re.IGNORECASE,
)
_PLAIN_KEYS = (
    "bed_level_m", "kind", "structure_class", "combination", "gamma_c", "friction_base", "friction_joint", "rho_t_m3",
    "berm_level_m", "berm_width_m", "bed_slope", "section_length_m",
)  # fmt: skip
_BED_CHECKS = ("subsoil_pressure", "sliding_under_bed", "subsoil_capacity", "deep_slip")


def chosen_by(pattern: str, element: Element) -> bool:
    aliases = element.aliases if isinstance(element, QuayWall) else ()
    return selects(pattern, element) or any(matches(pattern, alias, alias) for alias in aliases)


def is_excluded(keys: QuaySection, element: Element) -> bool:
    return any(chosen_by(pattern, element) for pattern in keys.exclude)


def rule_for(keys: QuaySection, block: QuayWall) -> PartKeys | None:
    """The [[quay.parts]] that names the block, and so confirms that it belongs to the wall."""
    return next((part for part in reversed(keys.parts) if chosen_by(part.select, block)), None)


def missing_keys(keys: QuaySection) -> list[str]:
    return [key for key in ("sea_side", "water_levels_m", "bed_level_m") if getattr(keys, key) is None]


def is_named_as_soil(block: QuayWall) -> bool:
    return bool(_SOIL.search(f"{block.material.name} {block.name} {block.layer}"))


def weight_of(keys: QuaySection, block: QuayWall) -> tuple[Weight, Input | None] | None:
    """With the default that it rests on, if any. None for steel, timber, rubber and the like."""
    rule = rule_for(keys, block)
    is_fill = is_named_as_soil(block) and block.material.family not in ("concrete", "masonry")
    if block.material.family == "concrete" and re.search(r"(^|[\s_-])(back|in)?fill\W*\d*$", block.name, re.IGNORECASE):
        is_fill = True  # exporters often give every element the one material
    if rule:
        return Weight(rule.gamma_kN_m3, is_fill if rule.fill is None else rule.fill), None
    if is_fill:
        if keys.cell_fill_kN_m3 is not None:
            return Weight(keys.cell_fill_kN_m3, True), None
        return Weight(FILL_KN_M3, True), Input("cell_fill_kN_m3", FILL_KN_M3, "default")
    if block.material.family in ("steel", "timber", "other"):
        return None
    if keys.gamma_kN_m3 is None:
        return Weight(WALL_KN_M3), Input("gamma_kN_m3", WALL_KN_M3, "default")
    return Weight(keys.gamma_kN_m3), None


def _given(keys: Section | None, *without: str) -> dict[str, Any]:
    return {key: value for key, value in (keys or ()) if value is not None and key not in without}


def site_for(keys: QuaySection, section: CrossSection) -> Site:
    levels = tuple(sorted(set(keys.water_levels_m or ())))
    wave = keys.wave if keys.wave and keys.wave.h_m else None
    chart = Chart(**_given(wave.chart)) if wave and wave.chart else None
    return Site(
        **{key: value for key, value in _given(keys).items() if key in _PLAIN_KEYS},
        water_levels_m=levels,
        design_soil_values=bool(keys.backfill and keys.backfill.design_values),
        wave=Wave(**_given(wave, "chart"), chart=chart) if wave else None,
        shore=Shore(**_given(keys.shore)),
        backfill=_backfill(keys.backfill, section.top, levels[0]) if keys.backfill else None,
        surcharge=Surcharge(**_given(keys.surcharge)),
        line_loads=tuple(LineLoad(**_given(load)) for load in keys.line_loads),
        ship=Ship(**_given(keys.ship)) if keys.ship else None,
        ice=Ice(**_given(keys.ice)) if keys.ice else None,
        bed=Bed(**_given(keys.bed)) if keys.bed else None,
        scour=Sediment(**_given(keys.scour)),
    )


def _backfill(keys: BackfillKeys, top: float, lowest_water: float) -> Backfill:
    layers = tuple(
        Layer(**{"bottom_m": _NO_BOTTOM, "gamma_sat_kN_m3": layer.gamma_kN_m3 + _SOAKED_KN_M3, **_given(layer)})
        for layer in keys.layers
    )
    ground = top if keys.ground_level_m is None else keys.ground_level_m
    return Backfill(ground, lowest_water if keys.water_level_m is None else keys.water_level_m, layers)


def given_inputs(keys: QuaySection) -> tuple[Input, ...]:
    def flat(name: str, value: Any) -> Iterator[Input]:
        if isinstance(value, Mapping):
            for key, inner in value.items():
                yield from flat(f"{name}.{key}".lstrip("."), inner)
        elif isinstance(value, tuple) and value and isinstance(value[0], Mapping):
            for number, inner in enumerate(value, 1):
                yield from flat(f"{name}[{number}]", inner)
        else:
            yield Input(name, str(list(value)) if isinstance(value, tuple) else value, "project file")

    return tuple(flat("", keys.model_dump(exclude_unset=True, exclude_none=True)))


def assumed_inputs(keys: QuaySection, section: CrossSection, check: str) -> Iterator[Input]:
    """What was left out, and could have made this check worse."""
    left_out = _left_out_of_scour(keys) if check == "scour" else _left_out_of_stability(keys, section, check)
    return (Input(name, value, "default", note) for name, value, note in left_out)


def _left_out_of_scour(keys: QuaySection) -> Iterator[tuple[str, Any, str]]:
    if keys.scour and keys.scour.allowable_m_s is None and keys.scour.allowable_kPa is None:
        yield "scour.allowable_kPa", "by the Shields curve", "give it, or allowable_m_s"


def _left_out_of_stability(keys: QuaySection, section: CrossSection, check: str) -> Iterator[tuple[str, Any, str]]:
    backfill, ship = keys.backfill, keys.ship
    if keys.wave is None:
        yield "wave", "none", "wave = { h_m = 0 } states calm water"
    elif keys.wave.h_m and keys.wave.harbour_h_m is None and keys.kind == "breakwater":
        yield "wave.harbour_h_m", 0.0, "the diffracted wave behind the wall"
    if backfill is None and keys.kind == "quay":
        yield "backfill", "none", 'kind = "breakwater" states a wall that stands free'
    if backfill and backfill.ground_level_m is None and section.has_parapet:
        yield "backfill.ground_level_m", section.top, "the top of what may be a parapet"
    if backfill and backfill.water_level_m is None:
        yield "backfill.water_level_m", "that of the sea", "no residual head"
    if backfill and any(layer.gamma_sat_kN_m3 is None for layer in backfill.layers):
        yield "backfill.layers.gamma_sat_kN_m3", f"gamma_kN_m3 + {_SOAKED_KN_M3:g}", ""
    if backfill and keys.surcharge is None:
        yield "surcharge.q_kPa", 0.0, ""
    moored = ship is not None and ship.length_m is not None
    if backfill and keys.kind == "quay" and not moored and "line_loads" not in keys.model_fields_set:
        yield "bollard pull", "none", "give ship or line_loads; line_loads = [] states that there is none"
    if ship and moored and ship.bollards is None:
        yield "ship.bollards", 1, ""
    if ship and moored and ship.bollard_x_m is None:
        yield "ship.bollard_x_m", 0.0, ""
    if ship and moored and ship.current_m_s is None:
        yield "ship.current_m_s", 0.0, ""
    if ship and moored and ship.wave_force_kN is None and keys.wave and keys.wave.h_m:
        yield "ship.wave_force_kN", 0.0, ""
    if section.empty_cells:
        yield "cell_fill_kN_m3", "flooded", "the cells hold water to the level of the sea"
    if keys.bed and keys.bed.thickness_m and check in _BED_CHECKS and keys.bed.gamma_submerged_kN_m3 is None:
        yield "bed.gamma_submerged_kN_m3", Bed.gamma_submerged_kN_m3, ""
    if keys.bed and keys.bed.thickness_m and check == "deep_slip" and keys.bed.phi_deg is None:
        yield "bed.phi_deg", Bed.phi_deg, ""
    on_mound = keys.bed_level_m is not None and section.base > keys.bed_level_m + MORTAR
    if keys.bed and on_mound and check == "deep_slip" and keys.bed.slope is None:
        yield "bed.slope", Bed.slope, ""
