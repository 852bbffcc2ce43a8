"""The axial check of each concrete column, storey by storey."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.columns.axial import check_segment
from loadpath.checks.columns.doubts import COLUMN_BARS, COLUMN_MATERIAL, EFFECTIVE_LENGTH
from loadpath.checks.columns.rules import ColumnRules, ColumnSegment
from loadpath.checks.columns.sections import section_of
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER, MEMBER_FORCES
from loadpath.checks.reinforcement.members import concrete_members
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL, steel
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM
from loadpath.geometry.elements import Column
from loadpath.geometry.sketch import Shape

DEFAULT_RHO_PERCENT = 1.0
DEFAULT_LENGTH_FACTOR = 1.0

_THINNEST_MM = 100.0  # a thinner column with no material is more likely steel or timber
_PLUMB = 0.0021  # a lean up to 1 in 500, with a margin for rounding, is a tolerance of building or of modelling
_NO_FORCES = MEMBER_FORCES.doubt(what="the column has no ultimate forces")


def cases(context: Context) -> Iterator[Case[Any]]:
    editions = context.settings.editions(ColumnRules)
    for column in concrete_members(context, Column, has_code=bool(editions)):
        for edition, rules in editions:
            yield from _segments(context, column, edition, rules)


def _segments(context: Context, column: Column, edition: Edition, rules: ColumnRules) -> Iterator[Case[Any]]:
    storeys = context.forces.in_column(column, edition.load_factors)
    if not storeys:
        yield refused(Subject(column, "axial", edition.name), _NO_FORCES, [Shape(column.section, "status")])
    for number, storey in enumerate(storeys, 1):
        level = min(storey.z_max, column.z_max)
        section = column.section_at(level)
        subject = Subject(
            column,
            "axial",
            edition.name,
            place=f"storey {number}" if len(storeys) > 1 else "",
            storey=_storey_name(context, storey) if len(storeys) > 1 else None,
            at=section.centroid.coords[0] if column.lean != (0.0, 0.0) else None,
            level_m=level,
        )
        check, provenance = (
            partial(_axial, context.settings, column, rules),
            storey.top.provenance | storey.bottom.provenance,
        )
        yield Case(subject, check, [storey], provenance, plan=(Shape(section, "status"),))


def _axial(settings: Settings, column: Column, rules: ColumnRules, storey: ColumnStorey) -> Verdict:
    top, bottom = storey.top.of("uls"), storey.bottom.of("uls")
    if not (top or bottom):
        raise OutsideMethod(storey.top.provenance.missing or storey.bottom.provenance.missing or _NO_FORCES)
    lean = math.hypot(*column.lean)
    cosine = 1 / math.hypot(1, lean) if lean > _PLUMB else 1.0
    section, length = section_of(column.section, column.diameter), (storey.z_max - storey.z_min) / cosine
    if not length > 0:
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what="the column has no length"))
    if section.b_mm < _THINNEST_MM and column.material.family == "unknown":
        what = f"the model gives no material, and a column {section.b_mm:.0f} mm thick is hardly concrete"
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what=what))
    inputs = settings.inputs_of(column)
    length_factor = inputs.assume("effective_length_factor", DEFAULT_LENGTH_FACTOR, EFFECTIVE_LENGTH)
    segment = ColumnSegment(
        section=section.raked(cosine) if cosine < 1 else section,
        l0_mm=round(length * MM, 2) * length_factor,
        concrete=inputs.concrete(),
        steel=steel(inputs.assume("steel", DEFAULT_STEEL, COLUMN_BARS)),
        rho_percent=inputs.assume("rho_percent", DEFAULT_RHO_PERCENT, COLUMN_BARS),
        **{key: inputs.get(key) for key in ("gamma_b", "bar_mm", "tie_mm", "tie_spacing_mm")},
    )
    verdict = check_segment(rules, segment, top + bottom, length, cosine)
    doubts = [*verdict.doubts, *column.height_doubts]
    if not (top and bottom):
        doubts.append(MEMBER_FORCES.doubt(what="the forces are known at one end of the column only"))
    if column.material.family == "unknown" and not section.rectangular and not column.diameter:
        doubts.append(COLUMN_MATERIAL.doubt(column))
    return replace(verdict, inputs=(Input("length_m", round(length, 6), "model"), *inputs.used), doubts=tuple(doubts))


def _storey_name(context: Context, storey: ColumnStorey) -> str | None:
    """Of the model's storey in which this segment of a tall column stands."""
    middle = (storey.z_min + storey.z_max) / 2
    return next((one.name for one in reversed(context.structure.model.storeys) if one.level < middle), None)
