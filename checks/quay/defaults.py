"""What a [[quay]] leaves out that could have made a check worse, each with its question."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from loadpath.checks.quay.doubts import BACKFILL_LEVEL, FLOODED_CELLS, QUAY_LOAD, QUAY_VALUE, SCOUR_LIMIT
from loadpath.checks.quay.inputs import FILL_KN_M3, SOAKED_KN_M3, WALL_KN_M3, Quay
from loadpath.checks.quay.site import Bed, Ship
from loadpath.checks.results import Input
from loadpath.checks.working import Value, show
from loadpath.geometry.elements import QuayWall
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection
from loadpath.geometry.sections.stretches import Weight

_BED_CHECKS = ("subsoil_pressure", "sliding_under_bed", "subsoil_capacity", "deep_slip")


def assumed(quay: Quay, key: str, value: Value, what: str, amendment: Mapping[str, Any] | None = None) -> Input:
    """A default whose answer sets `key`, such as "bed.slope", unless another amendment says it better."""
    table, _, inner = key.partition(".")
    amendment = amendment or {table: {inner: value} if inner else value}
    answer = {"quay": [{"select": quay["select"], "amend": True, **amendment}]}
    doubt = QUAY_VALUE.doubt(answer=answer, group=key, key=key, what=what, value=show(value))
    return Input(key, value, "default", doubt=doubt)


def assumed_weights(quay: Quay, weights: Mapping[QuayWall, Weight]) -> Iterator[Input]:
    unnamed = [block for block in weights if not quay.part_for(block)]
    fills = [block for block in unnamed if weights[block].fill]
    if quay["gamma_kN_m3"] is None and len(fills) < len(unnamed):
        yield assumed(quay, "gamma_kN_m3", WALL_KN_M3, "the unit weight of the wall")
    if quay["cell_fill_kN_m3"] is None and fills:
        # The key itself would also fill the cells that are modelled empty.
        parts = [{"select": block.id, "gamma_kN_m3": FILL_KN_M3, "fill": True} for block in fills]
        yield assumed(quay, "cell_fill_kN_m3", FILL_KN_M3, "the saturated weight of the fill", {"parts": parts})


def assumed_in_check(quay: Quay, section: CrossSection, check: str) -> Iterator[Input]:
    if check == "scour":
        if (scour := quay["scour"]) and scour["allowable_m_s"] is None and scour["allowable_kPa"] is None:
            yield Input("scour.allowable_kPa", "by the Shields curve", "default", doubt=SCOUR_LIMIT.doubt())
        return
    yield from _of_waves(quay)
    yield from _of_backfill(quay, section)
    yield from _of_ships(quay)
    if quay["ice"] and quay["ice"]["ridge_factor"] is None:
        yield _left_out("ice.ridge_factor", 1.0, load="force of ice ridges", none="1")
    if section.empty_cells:
        yield Input("cell_fill_kN_m3", "flooded", "default", doubt=FLOODED_CELLS.doubt())
    if quay["bed"] and check in _BED_CHECKS:
        yield from _of_bed(quay, section, check)


def _left_out(name: str, value: Value, *, load: str, none: str = "0", key: str = "") -> Input:
    """A load that is not given. Its question has no answer, since agreeing to it unread would flatter the wall."""
    return Input(name, value, "default", doubt=QUAY_LOAD.doubt(group=name, load=load, key=key or name, none=none))


def _of_waves(quay: Quay) -> Iterator[Input]:
    if (wave := quay["wave"]) is None:
        yield _left_out("wave", "none", load="wave action", none="wave.h_m = 0")
    elif wave["h_m"] and wave["harbour_h_m"] is None and quay["kind"] == "breakwater":
        yield _left_out("wave.harbour_h_m", 0.0, load="wave action on the harbour side")


def _of_backfill(quay: Quay, section: CrossSection) -> Iterator[Input]:
    if (backfill := quay["backfill"]) is None:
        if quay["kind"] == "quay":
            yield _left_out("backfill", "none", load="backfill", none='kind = "breakwater"')
        return
    if backfill["ground_level_m"] is None and section.has_parapet:
        doubt = BACKFILL_LEVEL.doubt(level_m=section.top)
        yield Input("backfill.ground_level_m", section.top, "default", doubt=doubt)
    if backfill["water_level_m"] is None:
        load = "residual water pressure"
        yield _left_out("backfill.water_level_m", "that of the sea", load=load, none="the lowest level of the sea")
    layers = [
        {"gamma_sat_kN_m3": layer["gamma_kN_m3"] + SOAKED_KN_M3} if layer["gamma_sat_kN_m3"] is None else {}
        for layer in backfill["layers"]
    ]
    if any(layers):
        value, what = f"gamma_kN_m3 + {SOAKED_KN_M3:g}", "the saturated weight of the backfill"
        yield assumed(quay, "backfill.layers.gamma_sat_kN_m3", value, what, {"backfill": {"layers": layers}})
    if quay["surcharge"] is None:
        yield _left_out("surcharge.q_kPa", 0.0, load="surcharge")


def _of_ships(quay: Quay) -> Iterator[Input]:
    ship = quay["ship"]
    if ship is None or ship["length_m"] is None:
        if quay["backfill"] and quay["kind"] == "quay" and "line_loads" not in quay.given:
            none = "line_loads = []"
            yield _left_out("bollard pull", "none", load="bollard pull", key="ship or line_loads", none=none)
        return
    if ship["bollards"] is None:
        yield assumed(quay, "ship.bollards", Ship.bollards, "the number of loaded bollards on one section")
    if ship["bollard_x_m"] is None:
        yield assumed(quay, "ship.bollard_x_m", Ship.bollard_x_m, "the distance of the bollards from the cope line")
    if ship["current_m_s"] is None:
        yield _left_out("ship.current_m_s", 0.0, load="current on the moored ship")
    if ship["wave_force_kN"] is None and quay["wave"] and quay["wave"]["h_m"]:
        yield _left_out("ship.wave_force_kN", 0.0, load="wave force on the moored ship")


def _of_bed(quay: Quay, section: CrossSection, check: str) -> Iterator[Input]:
    bed = quay["bed"]
    if bed["thickness_m"] and bed["gamma_submerged_kN_m3"] is None:
        what = "the submerged weight of the rubble"
        yield assumed(quay, "bed.gamma_submerged_kN_m3", Bed.gamma_submerged_kN_m3, what)
    if check != "deep_slip":
        return
    if bed["thickness_m"] and bed["phi_deg"] is None:
        yield assumed(quay, "bed.phi_deg", Bed.phi_deg, "the rubble's angle of friction")
    if section.base > quay["bed_level_m"] + MORTAR and bed["slope"] is None:
        yield assumed(quay, "bed.slope", Bed.slope, "the slope of the mound")
