"""The axial check of a column, storey by storey."""

from __future__ import annotations

import math
from collections.abc import Iterator

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.legacy import factors_of, not_checked
from loadpath.checks.members.codes import CODES
from loadpath.checks.members.columns import check_column
from loadpath.checks.members.member import Shaft
from loadpath.checks.members.sections import section_of
from loadpath.checks.members.steels import steel
from loadpath.checks.results import Input, Result, Subject
from loadpath.checks.working import MM
from loadpath.geometry.elements import Column
from loadpath.geometry.sketch import Shape
from loadpath.steps.members.results import DEFAULT_STEEL, result_of

DEFAULT_RHO_PERCENT = 1.0
DEFAULT_LENGTH_FACTOR = 1.0

_THINNEST_MM = 100.0
_PLUMB = 0.0021  # a lean below this is a tolerance of building or of modelling
_NO_FORCES = 'the column has no ultimate forces: supply uls rows at "top" and "bottom" in a load table'


def column_results(context: Context, column: Column, code: str) -> Iterator[Result]:
    storeys = context.forces.in_column(column, factors_of(code))
    if not storeys:
        yield not_checked(Subject(column, "axial", code), _NO_FORCES, plan=[Shape(column.section, "status")])
    for number, storey in enumerate(storeys, 1):
        level = min(storey.z_max, column.z_max)
        section = column.section_at(level)
        place = f"storey {number}" if len(storeys) > 1 else ""
        at = section.centroid.coords[0] if column.lean != (0.0, 0.0) else None
        subject = Subject(column, "axial", code, (), place, _storey_name(context, storey) if place else None, at, level)
        plan = [Shape(section, "status")]
        try:
            yield _checked(context, column, storey, subject, plan)
        except OutsideMethod as error:
            yield not_checked(subject, str(error), plan=plan)


def _checked(context: Context, column: Column, storey: ColumnStorey, subject: Subject, plan: list[Shape]) -> Result:
    ends = [storey.top, storey.bottom]
    rows = [row for end in ends for row in end.of("uls")]
    if not rows:
        raise OutsideMethod(storey.top.provenance.missing or storey.bottom.provenance.missing or _NO_FORCES)
    lean = math.hypot(*column.lean)
    cosine = 1 / math.hypot(1, lean) if lean > _PLUMB else 1.0
    section, length = section_of(column.section, column.diameter), (storey.z_max - storey.z_min) / cosine
    if not length > 0:
        raise OutsideMethod("the column has no length: mend it in the model")
    if section.b_mm < _THINNEST_MM and column.material.family == "unknown":
        raise OutsideMethod(f"a column {section.b_mm:.0f} mm thick is hardly concrete: give it its material")
    inputs = context.settings.inputs_of(column)
    shaft = Shaft(
        section.raked(cosine) if cosine < 1 else section,
        round(length * MM, 2) * inputs.assume("effective_length_factor", DEFAULT_LENGTH_FACTOR),
        inputs.concrete(),
        steel(inputs.assume("steel", DEFAULT_STEEL)),
        inputs.assume("rho_percent", DEFAULT_RHO_PERCENT),
        *map(inputs.get, ("gamma_b", "bar_mm", "tie_mm", "tie_spacing_mm")),
    )
    outcome = check_column(CODES[subject.code], shaft, rows, length, cosine)
    outcome.doubts += column.height_doubts
    if not all(end.of("uls") for end in ends):
        outcome.doubts.append("the forces are known at one end of the column only")
    if column.material.family == "unknown" and not section.rectangular and not column.diameter:
        outcome.doubts.append("the model gives no material, and a section of this shape may not be concrete")
    given = [Input("length_m", round(length, 6), "model"), *inputs.used]
    return result_of(subject, outcome, given, [end.provenance for end in ends], plan)


def _storey_name(context: Context, storey: ColumnStorey) -> str | None:
    """Of the model's storey in which this length of a tall column stands."""
    middle = (storey.z_min + storey.z_max) / 2
    return next((one.name for one in reversed(context.structure.model.storeys) if one.level < middle), None)
