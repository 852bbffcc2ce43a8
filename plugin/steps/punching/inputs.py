"""The slab and the shear reinforcement at a joint, from the project file and the model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from loadpath.checks.analysis.forces import Action, Actions
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.punching.case import Forces, SlabData
from loadpath.checks.punching.design import DEFAULT_FY_MPA
from loadpath.checks.punching.layout import SLACK_MM, Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.settings import Settings
from loadpath.checks.working import MM
from loadpath.geometry.elements import Element, Slab

DEFAULT_COVER_MM = 25.0
DEFAULT_BAR_MM = 16.0
DEFAULT_RHO_PERCENT = 1.0

_LEAST_COVER_MM = 20.0  # to the middle of the two layers of bars
_LAYOUT_KEYS = ("punching_bar_mm", "punching_legs", "punching_rows", "punching_first_mm", "punching_spacing_mm")


class SlabAt(NamedTuple):
    """The slab that a support is checked with."""

    slab: Slab
    inputs: Inputs
    data: SlabData
    doubts: list[str]


def weakest_slab(settings: Settings, slabs: Sequence[Slab], support: Element, code: PunchingRules) -> SlabAt:
    """Of the slabs that a perimeter crosses: the thinnest, then the least effective depth, concrete and steel."""
    found = []
    for slab in slabs:
        inputs = settings.inputs_of(slab, at=support)
        found.append(SlabAt(slab, inputs, _slab_data(inputs, slab, code), []))
    weakest = min(found, key=lambda one: (round(one.data.h_mm), *_strengths(one.data)))
    weakest.doubts.extend(_slab_doubts(weakest, slabs))
    for other in found:
        if any(theirs < own for theirs, own in zip(_strengths(other.data), _strengths(weakest.data), strict=True)):
            weakest.doubts.append(f"the perimeter also crosses slab {other.slab.label}, which is weaker in one respect")
    return weakest


def _strengths(data: SlabData) -> tuple[float, ...]:
    return round(data.d_mm), data.fck_MPa, data.cube_MPa, 0.0 if math.isnan(data.rho) else data.rho


def _slab_data(inputs: Inputs, slab: Slab, code: PunchingRules) -> SlabData:
    """Only the keys that the code reads are asked for, so that no other is listed as assumed."""

    def read(key: str) -> Any:
        return inputs.get(key) if key in code.reads else None

    grade, h_mm = inputs.concrete(), round(slab.thickness * MM, 3)
    return SlabData(
        d_mm=inputs.effective_depth_mm(h_mm, DEFAULT_COVER_MM, DEFAULT_BAR_MM),
        h_mm=h_mm,
        fck_MPa=grade.fck_MPa,
        cube_MPa=grade.cube_MPa,
        rho=inputs.assume("rho_percent", DEFAULT_RHO_PERCENT) / 100 if "rho_percent" in code.reads else math.nan,
        gamma_b=read("punching_gamma_b") or 1.0,
        sigma_cp_MPa=read("sigma_cp_MPa") or 0.0,
        beta=read("punching_beta"),
    )


def _slab_doubts(at: SlabAt, reached: Sequence[Slab]) -> list[str]:
    slab, inputs, data, _ = at
    doubts = list(slab.doubts)
    if (cover := data.h_mm - data.d_mm) < _LEAST_COVER_MM - SLACK_MM:
        doubts.append(f"d = {data.d_mm:.0f} mm leaves only {cover:.0f} mm over the bars' middle: is it this slab's?")
    if any(one.voided for one in reached) and not inputs.get("solid_at_columns"):
        doubts.append("the slab is voided but is taken as solid here: confirm that with solid_at_columns = true")
    if slab.material.precast:
        doubts.append("the slab is precast, and is checked as if it were continuous over the support")
    return doubts


def ultimate(actions: Actions) -> tuple[Action, ...]:
    if rows := actions.of("uls"):
        return rows
    raise OutsideMethod(
        actions.provenance.missing or 'there is no ultimate load: supply uls rows at "slab" in a load table'
    )


def load_doubts(rows: Sequence[Action], forces: Forces) -> list[str]:
    lowest = int(forces.V.argmin())
    if forces.V[lowest] < 0:
        return [
            f"uplift of {-forces.V[lowest]:.3g} kN in {rows[lowest].combination}: it is checked turned over, "
            "as if the bottom steel were like the top steel"
        ]
    return [] if forces.V.any() else ["the slab hands this support no load"]


def given_layout(inputs: Inputs) -> Layout | None:
    kind = inputs.get("punching_steel")
    if kind == "none" or inputs.first_given(*_LAYOUT_KEYS) is None:
        return None
    values = {key: inputs.get(key) for key in ("punching_steel", *_LAYOUT_KEYS)}
    if missing := [key for key, value in values.items() if value is None]:
        raise OutsideMethod(f"the shear reinforcement is given only in part: add {', '.join(missing)}")
    kind, bar_mm, legs, rows, first_mm, spacing_mm = values.values()
    return Layout(kind, bar_mm, legs, rows, first_mm, spacing_mm, inputs.assume("punching_fy_MPa", DEFAULT_FY_MPA))
