"""The movement of one footing on special soils, against the limits of Table 16."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from loadpath.checks.codes.tcvn9362 import special_soils as sums
from loadpath.checks.codes.tcvn9362.classification import COLLAPSIBLE
from loadpath.checks.codes.tcvn9362.limits import footing_limits
from loadpath.checks.codes.tcvn9362.settlement import settle
from loadpath.checks.constants import Constant
from loadpath.checks.footings.allowance import allowance, settlement_limit
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.ground.soil import Layer
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

HEAVE_SHARE = Constant(
    "TCVN9362.heave_share",
    0.25,
    "Table 16: the share of the settlement limit that heave may reach",
    confirmed="TCVN 9362, 4.6.28 c",
)
_SUBLAYER_M = 0.05


class _Sublayer(NamedTuple):
    layer: Layer
    depth: float  # of its middle, below the surface
    thickness: float


def _sublayers(footing: LoadedFooting, key: str, least: float = 1e-9, bottom_m: float = np.inf) -> Iterator[_Sublayer]:
    """Below the base, in the layers whose strain `key` is at least `least`."""
    for layer, top, bottom in footing.ground.between(footing.depth_m, bottom_m):
        if (getattr(layer, key) or 0.0) >= least:
            edges = np.linspace(top, bottom, int(np.ceil((bottom - top) / _SUBLAYER_M - 1e-6)) + 1)
            yield from (_Sublayer(layer, depth, edges[1] - top) for depth in ((edges[1:] + edges[:-1]) / 2).tolist())


def _column(footing: LoadedFooting) -> StressColumn:
    return footing.stress or footing.column_under(footing.settling_load)


def _against_limit(
    footing: LoadedFooting, working: Working, names: list[str], clause: str, share: float = 1.0
) -> Verdict:
    allowed = allowance(footing_limits, footing)
    working.include(allowed.limits.working)
    total = working.step("total_mm", " + ".join(f"{{{name}}}" for name in names), sum(working[name] for name in names))
    limit = working.given("limit_mm", share * settlement_limit(allowed.limits), allowed.limits.clause)
    ratio = working.step("utilisation", "{total_mm}/{limit_mm}", total / limit)
    assumed = allowed.assumed(total / share, settlement_limit)
    return Verdict(ratio, working, clause, footing.settling_load.combination, assumed)


def _with_settlement(footing: LoadedFooting, title: str) -> Working:
    working = Working(title)
    ordinary = settle(footing, _column(footing))
    working.given("s_mm", ordinary.s_mm, "C.1")
    working.unverified += ordinary.working.unverified
    return working


def _reaches_the_end(footing: LoadedFooting, parts: list[_Sublayer], what: str) -> None:
    if parts and parts[-1].depth > footing.ground.bottom_m - _SUBLAYER_M:
        raise footing.ground.ends_above(f"the bottom of the {what} soil")


def _collapse_mm(working: Working, footing: LoadedFooting, parts: list[_Sublayer]) -> float:
    """Under the footing down to the least total stress, and under the soil's own weight below that."""
    _reaches_the_end(footing, parts, "collapsible")
    working.use(COLLAPSIBLE)
    column, ground = _column(footing), footing.ground
    p = working.given("p_kPa", footing.settling_load.N_kN / footing.base.area)
    depths = np.array([part.depth for part in parts])
    totals = column.at(depths - footing.depth_m) + ground.overburden_kPa(depths)
    whole = column.total_kPa + ground.overburden_kPa(footing.depth_m + column.z_m)
    parting = footing.depth_m + max(float(column.z_m[np.argmin(whole)]), footing.base.b)
    under_footing = own_weight = 0.0
    for (layer, depth, thickness), total in zip(parts, totals.tolist(), strict=True):
        if total < (onset := layer.need("p_collapse_kPa")):
            continue
        amount = 1000 * layer.need("delta_collapse") * thickness
        if depth <= parting:
            under_footing += amount * sums.collapse_factor(
                working, footing.base.b, footing.base.shape == "strip", p, onset
            )
        else:
            own_weight += amount
    working.given("S_footing_mm", under_footing, "(C.12), (C.13)")
    working.given("S_max_mm", own_weight, "under its own weight")
    stratum = depths[-1] + parts[-1].thickness / 2
    share = working.given("share", sums.wetted_share(footing.options.wetted_width_m or stratum, stratum), "(C.17)")
    return working.step("S_s_mm", "{S_footing_mm} + {share}·{S_max_mm}", under_footing + share * own_weight)


def check_collapse(footing: LoadedFooting) -> Verdict | None:
    if not (parts := list(_sublayers(footing, "delta_collapse", COLLAPSIBLE.value))):
        return None
    working = _with_settlement(footing, "TCVN 9362 collapse")
    _collapse_mm(working, footing, parts)
    return _against_limit(footing, working, ["s_mm", "S_s_mm"], "section 5, C.3")


def check_suffusion(footing: LoadedFooting) -> Verdict | None:
    """The water that leaches salts also sets off any collapse, so the two are added."""
    if not (parts := list(_sublayers(footing, "delta_suffusion"))):
        return None
    _reaches_the_end(footing, parts, "saline")
    working, names = _with_settlement(footing, "TCVN 9362 suffusion"), ["s_mm", "suffusion_mm"]
    strains = [part.layer.need("delta_suffusion") for part in parts]
    working.include(sums.suffusion(thickness_m=[part.thickness for part in parts], delta_suffusion=strains))
    if collapsible := list(_sublayers(footing, "delta_collapse", COLLAPSIBLE.value)):
        _collapse_mm(working, footing, collapsible)
        names.append("S_s_mm")
    return _against_limit(footing, working, names, "section 10, C.5")


def check_shrinkage(footing: LoadedFooting) -> Verdict | None:
    if not (parts := list(_sublayers(footing, "delta_shrink", bottom_m=footing.depth_m + sums.SHRINKAGE.value[1]))):
        return None
    working = _with_settlement(footing, "TCVN 9362 shrinkage")
    strains = [part.layer.need("delta_shrink") for part in parts]
    working.include(sums.shrinkage(thickness_m=[part.thickness for part in parts], delta_shrink=strains))
    return _against_limit(footing, working, ["s_mm", "shrinkage_mm"], "section 6, C.4")


def check_swelling(footing: LoadedFooting) -> Verdict | None:
    """Where the wetted area is not known it is taken as wide, which leaves the soil freest to swell."""
    if not (parts := list(_sublayers(footing, "delta_swell"))):
        return None
    working, column, ground = Working("TCVN 9362 heave"), _column(footing), footing.ground
    width, length = footing.options.wetted_width_m, footing.options.wetted_length_m
    working.recalled("TCVN 9362 C.4: the swelling zone ends where p_t reaches the swelling pressure")
    swelling, total = [], 0.0
    for part in parts:
        weight = ground.weight_kPa(part.depth)
        pressure = float(column.at(part.depth - footing.depth_m)) + weight - ground.weight_kPa(footing.depth_m)
        if width and length:
            pressure += weight * sums.confinement(working, part.depth, width, length)
        if part.layer.p_swell_kPa is None or pressure < part.layer.p_swell_kPa:
            total += 1000 * part.layer.need("delta_swell") * part.thickness * sums.swelling_factor(working, pressure)
            swelling.append(part)
    _reaches_the_end(footing, swelling, "swelling")
    working.given("zone_m", sum(part.thickness for part in swelling), "where p_t is below the swelling pressure")
    working.step("heave_mm", "Σ δ·h·m", total, "(C.22)")
    working.warn("the unevenness of heave, limited to half of Δs/L, depends on where water gets in and is not checked")
    return _against_limit(footing, working, ["heave_mm"], "section 6, C.4", working.use(HEAVE_SHARE))
