"""The slab and the shear reinforcement at a joint, from the project file and the model."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import ActionArray, Actions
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
_USUAL_LARGEST_MM = 20.0
_STRENGTHS = ("fck_MPa", "cube_MPa", "gamma_b", "sigma_cp_MPa")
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
    face: Literal["top", "bottom"] = "top"  # that is in tension
    borrowed: tuple[Input, ...] = ()  # from other slabs that are weaker in some respect

    @property
    def used(self) -> tuple[Input, ...]:
        return (*self.inputs.used, *(self.bars.inputs if self.bars else ()), *self.borrowed)

    @property
    def requires(self) -> str:
        return self.bars.requires if self.bars else ""

    def free_bar(self) -> tuple[float, bool] | None:
        """Where the tension bars are not given: the size that d allows for, and whether a larger is ruled out."""
        inputs, inset_mm = self.inputs, self.data.h_mm - self.data.d_mm
        keys = ("support_mm2_per_m", "rho_percent") if self.face == "top" else ("bottom_mm2_per_m",)
        if self.bars is None or inputs.first_given(*keys):
            return None
        if inputs.first_given("d_mm", "cover_mm") == "d_mm":
            return inputs.get("bar_mm") or min(2 * (inset_mm // 4), _USUAL_LARGEST_MM), True
        bar_mm = round(inset_mm - (inputs.get("cover_mm") or DEFAULT_COVER_MM))
        return (bar_mm, bool(inputs.first_given("bar_mm"))) if bar_mm > 0 else None


def weakest_slab(
    settings: Settings,
    slabs: Sequence[Slab],
    support: Element,
    rules: PunchingRules,
    reads: Sequence[str] = (),
    sized: Mapping[str, SizedBars] | None = None,
    face: Literal["top", "bottom"] = "top",
) -> SlabAt:
    """The thinnest of the slabs that a perimeter crosses, with the least depth, concrete and steel of any of them."""
    crossed = []
    for slab in slabs:
        inputs, bars = settings.inputs_of(slab, at=support), (sized or {}).get(slab.id)
        crossed.append(SlabAt(slab, inputs, _slab_data(inputs, slab, (*rules.reads, *reads), bars), [], bars, face))
    at = min(crossed, key=lambda one: (round(one.data.h_mm), round(one.data.d_mm), one.data.fck_MPa))
    at.doubts.extend(_slab_doubts(at, slabs))
    for other in crossed:
        if other.slab is not at.slab and (least := _lesser(at.data, other.data)) != at.data:
            at = at._replace(data=least, borrowed=(*at.borrowed, *other.used))
    return at


def _lesser(own: SlabData, other: SlabData) -> SlabData:
    """In each respect. Steel counts by its area, since a deeper slab is no weaker for its lower ratio."""
    d_mm = min(own.d_mm, other.d_mm)
    least = {name: min(getattr(own, name), getattr(other, name)) for name in _STRENGTHS}
    rho = other.rho * other.d_mm / d_mm
    return replace(own, d_mm=d_mm, rho=rho if rho < own.rho - 1e-9 else own.rho, **least)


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


def ultimate(actions: Actions) -> ActionArray:
    if (rows := actions.array("uls")).names:
        return rows
    raise OutsideMethod(actions.provenance.missing or PUNCHING_FORCE.doubt(what="there is no ultimate load"))


def load_doubts(names: Sequence[str], forces: Forces, holds_uplift: Callable[[Forces], bool]) -> list[Doubt]:
    """`holds_uplift` says whether the bars at the other face are known, and enough for these forces."""
    lowest = int(forces.V.argmin())
    if forces.V[lowest] < 0 and not holds_uplift(forces.times(np.where(forces.V < 0, -1.0, 0.0))):
        uplift = f"uplift of {-forces.V[lowest]:.3g} kN in {names[lowest]} is checked turned over"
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
