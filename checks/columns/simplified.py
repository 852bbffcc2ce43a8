"""The simplified axial method, for an edition that has no other: whether the load is axial, and what would carry it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.analysis.forces import Action
from loadpath.checks.columns.detailing import HEAVY_STEEL_PERCENT
from loadpath.checks.columns.doubts import COLUMN_BARS, COLUMN_BENDING, COLUMN_TENSION
from loadpath.checks.columns.layouts import USUAL_BAR_MM
from loadpath.checks.columns.profiles import least_cut
from loadpath.checks.columns.sections import Section, section_of
from loadpath.checks.columns.simplified_rules import UPPER_BOUNDS, AxialStrength, ColumnSegment, SimplifiedRules
from loadpath.checks.columns.standing import Standing
from loadpath.checks.columns.steel import DEFAULT_RHO_PERCENT, bars_are_given
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.limits import utilisation
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt

# Less than these is the rounding of an analysis or of a table.
_NO_FORCE_KN = 0.05
_NO_MOMENT_KNM = 0.005


def simplified_axial(settings: Settings, rules: SimplifiedRules, usual_steel: str, standing: Standing) -> Verdict:
    standing.refuse_the_impossible()
    column, storey, cosine = standing.column, standing.storey, standing.cosine
    cut = least_cut(column, storey.z_min, storey.z_max, standing.holds.beside(column)) if column.body else None
    section, inputs = section_of(column.section, column.diameter), settings.inputs_of(column)
    (c, s), narrow = section.along, section.b_mm / section.h_mm if section.rectangular else 1.0
    free, factors, _ = lengths = standing.effective_lengths(inputs, np.array([[s, -c], [c, s]]), simplified=True)
    across, along = (round(one.length_m * MM, 2) * factor for one, factor in zip(free, factors, strict=True))
    segment = ColumnSegment(
        section=section.raked(cosine) if cosine < 1 else section,
        l0_mm=max(across, along * narrow),  # as slender across the shorter side as the column is either way
        concrete=inputs.concrete(),
        steel=steel(inputs.assume("steel", usual_steel, COLUMN_BARS)),
        rho_percent=_rho_percent(inputs, section),
        **{key: inputs.get(key) for key in ("gamma_b", "bar_mm", "tie_mm", "tie_spacing_mm")},
    )
    rows = [row for part in storey.parts or (storey,) for end in (part.top, part.bottom) for row in end.of("uls")]
    verdict = check_segment(rules, segment, rows, standing.length_m, cosine)
    if cut is not None:
        weakened = COLUMN_BENDING.doubt(
            what="an opening or a taper weakens the column, which this method does not cover"
        )
        verdict = replace(verdict, doubts=(*verdict.doubts, weakened))
    return standing.completed(verdict, inputs, lengths)


def _rho_percent(inputs: Inputs, section: Section) -> float:
    key = bars_are_given(inputs)
    if key == "bars_xyd_mm" and inputs.first_given("rho_percent", key) == key:  # a model gives both
        return 100 * sum(bar_area(bar[2]) for bar in inputs.get(key)) / section.area_mm2
    if key == "bar_count":
        return float(
            100 * inputs.get(key) * bar_area(inputs.assume("bar_mm", USUAL_BAR_MM, COLUMN_BARS)) / section.area_mm2
        )
    return inputs.assume("rho_percent", DEFAULT_RHO_PERCENT, COLUMN_BARS)


def check_segment(
    rules: SimplifiedRules, segment: ColumnSegment, rows: Sequence[Action], length_m: float, cosine: float = 1.0
) -> Verdict:
    """`rows` are the ultimate forces at both ends, and `cosine` is that of the column's rake."""
    if not all(math.isfinite(row.N_kN + row.Mx_kNm + row.My_kNm + row.Hx_kN + row.Hy_kN) for row in rows):
        raise OutsideMethod(MEMBER_FORCES.doubt(what="a force or moment in the column is not a number"))
    heaviest, lightest = max(rows, key=lambda row: row.N_kN), min(rows, key=lambda row: row.N_kN)
    working = Working()
    working.given("N_kN", max(heaviest.N_kN, 0.0) / cosine, "along the axis" if cosine < 1 else "")
    verdict, strength = rules.axial(working, segment)
    outside, bending = verdict.outside, []
    if lightest.N_kN < -_NO_FORCE_KN:
        outside = COLUMN_TENSION.doubt(N_kN=-lightest.N_kN, combination=lightest.combination)
    elif heaviest.N_kN < _NO_FORCE_KN:
        outside = MEMBER_FORCES.doubt(what="the column has no axial force")
    elif cosine < 1:
        bending = [COLUMN_BENDING.doubt(what="the column rakes, so it also bends, which is not checked")]
    else:
        bending = list(_eccentricity(working, rules, segment.section, rows, length_m))
    fix = _fix(verdict, segment, strength, within_method=not outside) if utilisation(verdict) > 1 else None
    if rules.warning:
        working.warn(rules.warning)
    return replace(
        verdict,
        working=_without_upper_bounds(working) if outside and not verdict.fails else working,
        combination=heaviest.combination,
        doubts=tuple(filter(None, (outside, verdict.outside, *bending, *verdict.doubts))),
        outside=outside,
        fix=fix,
    )


def _eccentricity(
    working: Working, rules: SimplifiedRules, section: Section, rows: Sequence[Action], length_m: float
) -> Iterator[Doubt]:
    e0, side, moment, combination = 0.0, section.b_mm, 0.0, ""
    for row in rows:
        # A shear puts at least half of H·l on one end, whatever moments are given with it.
        for Mx, My in (row.moments_by_direction, (row.Hx_kN * length_m / 2, row.Hy_kN * length_m / 2)):
            if abs(Mx) + abs(My) > _NO_MOMENT_KNM:
                part, across = section.eccentricity(Mx, My)
                if (arm := MM * part / max(row.N_kN, _NO_FORCE_KN)) / across > e0 / side + 1e-9:
                    e0, side, moment, combination = arm, across, part, row.combination
    divisor = working.use(rules.eccentricity_divisor)
    working.given("M_kNm", moment, "in the most eccentric combination")
    working.given("e0_mm", e0)
    if e0 > working.given("e0_max_mm", side / divisor, f"h/{divisor:g}") + 1e-6:
        yield COLUMN_BENDING.doubt(
            what=f"the eccentricity of {e0:.1f} mm in {combination} is above h/{divisor:g} = {side / divisor:.1f} mm, "
            "and bending is not checked"
        )


def _fix(verdict: Verdict, segment: ColumnSegment, strength: AxialStrength, within_method: bool) -> Fix:
    """The resistance is linear in the steel and in the area, so there is nothing to search for."""
    working, area = verdict.working, segment.section.area_mm2
    stress = working["N_kN"] * 1000 / strength.phi / area
    needed = math.ceil(1e4 * (stress - strength.concrete) / strength.steel) / 100
    if needed <= HEAVY_STEEL_PERCENT and within_method:
        working.given("required_rho_percent", needed)
        return Fix(f"for N alone, raise rho_percent to {needed:g}")
    larger = working.given("required_area_m2", math.ceil(area * utilisation(verdict) / 1e3) / 1e3)
    return Fix(f"for N alone, enlarge the section to {larger:g} m² at the same steel ratio, or raise the grade")


def _without_upper_bounds(working: Working) -> Working:
    """They must not be read as an answer."""
    steps = [step for step in working.steps if step.name not in UPPER_BOUNDS]
    return replace(working, steps=steps, values={step.name: step.value for step in steps})
