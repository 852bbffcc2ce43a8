"""The slab and the shear reinforcement at a joint, from the project file and the model."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from loadpath.checks.analysis.forces import Action, Actions
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.punching.critical_section import Forces, SlabData
from loadpath.checks.punching.design import DEFAULT_FY_MPA
from loadpath.checks.punching.doubts import (
    BOTTOM_BARS,
    PRECAST_CONTINUITY,
    PUNCHING_FORCE,
    SMALL_COVER,
    SOLID_AT_COLUMNS,
    STEEL_IN_PART,
    STEEL_STRENGTH,
    TOP_BARS,
    WEAKER_SLAB,
)
from loadpath.checks.punching.layout import SLACK_MM, Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.results import Input
from loadpath.checks.settings import Settings
from loadpath.checks.working import MM
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Slab

DEFAULT_COVER_MM = 25.0
DEFAULT_BAR_MM = 16.0
DEFAULT_RHO_PERCENT = 1.0

_LEAST_COVER_MM = 20.0  # to the middle of the two layers of bars
_LAYOUT_KEYS = ("punching_bar_mm", "punching_legs", "punching_rows", "punching_first_mm", "punching_spacing_mm")


class SizedBars(NamedTuple):
    """The tension steel at a support, where the design of the slab has settled it."""

    d_mm: float
    rho: float
    requires: str  # empty where all of it was given
    inputs: tuple[Input, ...]


class SlabAt(NamedTuple):
    """The slab that a support is checked with."""

    slab: Slab
    inputs: Inputs
    data: SlabData
    doubts: list[Doubt]
    bars: SizedBars | None = None

    @property
    def used(self) -> tuple[Input, ...]:
        return (*self.inputs.used, *(self.bars.inputs if self.bars else ()))

    @property
    def requires(self) -> str:
        return self.bars.requires if self.bars else ""


def weakest_slab(
    settings: Settings,
    slabs: Sequence[Slab],
    support: Element,
    rules: PunchingRules,
    reads: Sequence[str] = (),
    sized: Mapping[str, SizedBars] | None = None,
) -> SlabAt:
    """Of the slabs that a perimeter crosses: the thinnest, then the least effective depth, concrete and steel."""
    crossed = []
    for slab in slabs:
        inputs, bars = settings.inputs_of(slab, at=support), (sized or {}).get(slab.id)
        crossed.append(SlabAt(slab, inputs, _slab_data(inputs, slab, (*rules.reads, *reads), bars), [], bars))
    weakest = min(crossed, key=lambda one: (round(one.data.h_mm), *_strengths(one.data)))
    weakest.doubts.extend(_slab_doubts(weakest, slabs))
    for other in crossed:
        if any(theirs < own for theirs, own in zip(_strengths(other.data), _strengths(weakest.data), strict=True)):
            weakest.doubts.append(WEAKER_SLAB.doubt(slab=other.slab.label))
    return weakest


def _strengths(data: SlabData) -> tuple[float, ...]:
    return round(data.d_mm), data.fck_MPa, data.cube_MPa, 0.0 if math.isnan(data.rho) else data.rho


def _slab_data(inputs: Inputs, slab: Slab, reads: Sequence[str], bars: SizedBars | None) -> SlabData:
    """Only the keys that the code reads are asked for, so that no other is listed as assumed."""

    def read(key: str) -> Any:
        return inputs.get(key) if key in reads else None

    grade, h_mm = inputs.concrete(), round(slab.thickness * MM, 3)
    d_mm = bars.d_mm if bars else inputs.effective_depth_mm(h_mm, DEFAULT_COVER_MM, DEFAULT_BAR_MM, TOP_BARS)
    return SlabData(
        d_mm=d_mm,
        h_mm=h_mm,
        fck_MPa=grade.fck_MPa,
        cube_MPa=grade.cube_MPa,
        rho=(bars.rho if bars else steel_ratio(inputs, d_mm)) if "rho_percent" in reads else math.nan,
        gamma_b=read("punching_gamma_b") or 1.0,
        sigma_cp_MPa=read("sigma_cp_MPa") or 0.0,
        beta=read("punching_beta"),
    )


def steel_ratio(inputs: Inputs, d_mm: float) -> float:
    """√(ρx·ρy) of the top bars, as a fraction."""
    if inputs.first_given("support_mm2_per_m", "rho_percent") == "support_mm2_per_m":
        return math.sqrt(math.prod(both_ways(inputs.get("support_mm2_per_m")))) / (MM * d_mm)
    return inputs.assume("rho_percent", DEFAULT_RHO_PERCENT, TOP_BARS) / 100


def both_ways(area: float | Sequence[float]) -> tuple[float, float]:
    return (area, area) if isinstance(area, int | float) else (area[0], area[1])


def _slab_doubts(at: SlabAt, reached: Sequence[Slab]) -> list[Doubt]:
    slab, inputs, data, *_ = at
    doubts = list(slab.doubts)
    if (cover := data.h_mm - data.d_mm) < _LEAST_COVER_MM - SLACK_MM:
        doubts.append(SMALL_COVER.doubt(slab, d_mm=data.d_mm, cover_mm=cover))
    if any(one.voided for one in reached) and not inputs.get("solid_at_columns"):
        doubts.append(SOLID_AT_COLUMNS.doubt(keys={"solid_at_columns": True}))
    if slab.material.precast:
        doubts.append(PRECAST_CONTINUITY.doubt(slab))
    return doubts


def ultimate(actions: Actions) -> tuple[Action, ...]:
    if rows := actions.of("uls"):
        return rows
    raise OutsideMethod(actions.provenance.missing or PUNCHING_FORCE.doubt(what="there is no ultimate load"))


def load_doubts(rows: Sequence[Action], forces: Forces) -> list[Doubt]:
    lowest = int(forces.V.argmin())
    if forces.V[lowest] < 0:
        uplift = f"uplift of {-forces.V[lowest]:.3g} kN in {rows[lowest].combination} is checked turned over"
        return [BOTTOM_BARS.doubt(what=uplift)]
    return [] if forces.V.any() else [PUNCHING_FORCE.doubt(what="the slab hands this support no load")]


def given_layout(inputs: Inputs) -> Layout | None:
    kind = inputs.get("punching_steel")
    if kind == "none" or inputs.first_given(*_LAYOUT_KEYS) is None:
        return None
    values = {key: inputs.get(key) for key in ("punching_steel", *_LAYOUT_KEYS)}
    if missing := [key for key, value in values.items() if value is None]:
        raise OutsideMethod(STEEL_IN_PART.doubt(missing=", ".join(missing)))
    kind, bar_mm, legs, rows, first_mm, spacing_mm = values.values()
    fy_MPa = inputs.assume("punching_fy_MPa", DEFAULT_FY_MPA, STEEL_STRENGTH)
    return Layout(kind, bar_mm, legs, rows, first_mm, spacing_mm, fy_MPa)
