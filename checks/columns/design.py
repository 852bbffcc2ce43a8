"""One storey of a column to one edition: from its inputs to the verdicts on axial force and on shear."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from loadpath.checks.columns import fixes
from loadpath.checks.columns.doubts import (
    COLUMN_BARS,
    COLUMN_TIES,
    HEAVY_COLUMN_STEEL,
    LONG_TERM_SHARE,
    UNBRACED_STOREY,
)
from loadpath.checks.columns.layouts import from_ratio, laid_out
from loadpath.checks.columns.loads import loads_in
from loadpath.checks.columns.profiles import axes_of, least_cut, main_part, profile_of
from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.columns.sizing import (
    LAPPED_PERCENT,
    bar_violations,
    least_ties,
    steel_limits,
    tie_limits,
    tie_violations,
)
from loadpath.checks.columns.sketches import interaction_sketch, section_sketch
from loadpath.checks.columns.standing import Standing
from loadpath.checks.columns.steel import bars_are_given, steel_of, tie_keys
from loadpath.checks.columns.strength import (
    MOST_RATIO,
    Axial,
    Segment,
    Ties,
    axial,
    axial_demand,
    overload,
    shear,
    shear_overload,
    webs,
)
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.reinforcement.webs import recorded
from loadpath.checks.remedies import Remedy
from loadpath.checks.sections.laws import Materials
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

_NO_FORCE_N = 50.0  # less is the rounding of an analysis or of a table
_NEAR_BUCKLING = 0.7  # beyond it the magnified moment soars, and says little of how far a column is overloaded
_MORE_COVER_MM = 20.0  # a cover that is not given is asked for where so much more would fail
_COVER_MAY_MATTER = 0.7  # below this ratio it cannot


class Design:
    def __init__(self, settings: Settings, standing: Standing, rules: ColumnRules, usual_steel: str) -> None:
        self._standing, self._rules = standing, rules
        column, storey = standing.column, standing.storey
        inputs = self._inputs = settings.inputs_of(column)
        loads = loads_in(storey, column.lean, standing.cosine, inputs.get("long_term_share"))
        if np.abs(loads.N).max() < _NO_FORCE_N:
            raise OutsideMethod(MEMBER_FORCES.doubt(what="the column has no axial force"))
        if settings.sizes_steel and not bars_are_given(inputs):
            grade = inputs.get("steel") or usual_steel
        else:
            grade = inputs.assume("steel", usual_steel, COLUMN_BARS)
        self._grades = grade, inputs.get("tie_steel") or rules.tie_steel or grade
        self._concrete, self._gamma_b, self._opening = inputs.concrete(), inputs.get("gamma_b"), Working()
        cut = least_cut(column, storey.z_min, storey.z_max, standing.holds.beside(column)) if column.body else None
        shaft = main_part(column) if cut is None and not inputs.first_given("bars_xyd_mm") else column
        if shaft is not column:
            self._opening.warn("only a neck joins the parts of the section, so the largest is checked for all the load")
        axes = axes_of(shaft, loads.ends.reshape(-1, 2) / 1e6)
        free, factors, in_sway = self._lengths = standing.effective_lengths(inputs, axes)
        self.segment = Segment(
            rules=rules,
            materials=self._materials(self._concrete, self._opening),
            profile=profile_of(shaft, axes, cut, standing.cosine),
            loads=loads.turned(axes),
            free=free,
            factors=factors,
        )
        self._in_sway = in_sway and replace(self.segment, factors=in_sway)
        try:
            self.steel = steel_of(self.segment, inputs, axes, self._grades, settings.sizes_steel, self._in_sway)
        except InputError as error:
            raise InputError(error.cause, error.remedy, settings.file, f"column {column.label}") from None

    def axial(self) -> Verdict:
        segment, steel, section = self.segment, self.steel, self.steel.layout.section
        whole, lasting = axial(segment, section)
        doubts = list(self._open_questions(whole, lasting))
        governing = whole if lasting is None or segment.loads.quasi is None else lasting
        working, self._demand = self._working(), governing.demand
        ratio, violations = self._strength(working, governing)
        violations += bar_violations(working, segment, steel.layout, steel.bar_mm)
        violations += self._ties(working)
        passes = ratio <= 1 and not violations
        return self._verdict(
            ratio,
            working,
            passes,
            clause=self._rules.clauses[0],
            combination=governing.loads.names[governing.row],
            doubts=tuple(doubts),
            violations=tuple(violations),
            sketches=(section_sketch(section, steel.bars_in_words), interaction_sketch(governing)),
            steel=steel.quantities(self._standing.own_length_m),
        )

    def shear(self) -> Verdict:
        """Ties that are not given are asked for only where the concrete alone is not enough."""
        segment, steel, working = self.segment, self.steel, self._working()
        used, doubts, fix = steel.ties, [], None
        found = shear(segment, steel.layout.section, used)
        ratios = found.ratios * np.maximum(segment.loads.lasting_alone / segment.lasting_factor, 1)
        if ratios.max() > 1 and not steel.ties_sized:
            ties, enough = least_ties(
                segment, steel.layout, steel.tie_limits, steel.given._replace(tie_spacing_mm=None)
            )
            keys = {f"required_{key}": value for key, value in tie_keys(ties).items()}
            fix = Fix(f"use ties {steel.ties_in_words(ties)}", keys) if enough else None
            if steel.ties is None:
                doubts.append(COLUMN_TIES.doubt(self._standing.column))
                working.warn(f"the ties are not given, so the ratio is that with {steel.ties_in_words(ties)}")
                found = shear(segment, steel.layout.section, used := ties)
                ratios = found.ratios * np.maximum(segment.loads.lasting_alone / segment.lasting_factor, 1)
        if segment.loads.quasi is None:
            doubts += [LONG_TERM_SHARE.doubt(self._standing.column)] * bool(found.ratios.max() <= 1 < ratios.max())
            ratios = found.ratios
        row = int(ratios.round(7).argmax())
        working.given("N_kN", segment.loads.N[row] / 1e3)
        for way, name in enumerate("xy"):
            if way or not steel.layout.section.outline.diameter_mm:
                web, resistance = webs(steel.layout.section)[way], found.resistances[way]
                working.given(f"{name}_V_kN", found.V[row, way] / 1e3, f"along {name}")
                working.given(f"{name}_b_mm", web.b)
                working.given(f"{name}_d_mm", web.d)
                working.include(recorded(resistance.lines, row), f"{name}_")
                working.given(f"{name}_ratio", found.parts[row, way])
        way = int(found.parts[row].round(7).argmax())
        working.given("V_kN", found.V[row, way] / 1e3, "in the worse direction")
        working.given("resistance_kN", found.resistances[way].force[row] / 1e3)
        if ratios[row] > found.ratios[row]:
            working.given("long_term_factor", ratios[row] / found.ratios[row], "the long-term share over its γb")
        ratio, how = float(ratios[row]), "the larger; where both are above 0.5, at least their sum over 1.5"
        if ratio > 1 and (less := shear_overload(segment, steel.layout.section, used)) < 0.9 * ratio:
            ratio, how = less, "the load over the most that it carries, as the axial force leaves little for shear"
        working.given("ratio", ratio, how)
        return self._verdict(
            ratio,
            working,
            ratio <= 1,
            clause=self._rules.clauses[1],
            combination=segment.loads.names[row],
            doubts=tuple(doubts),
            violations=("the concrete has no resistance to shear under this axial force",) * (ratio >= MOST_RATIO),
            fix=fix,
        )

    def axial_remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        segment, steel = self.segment, self.steel
        if not any(bar_violations(Working(), segment, steel.layout, steel.bar_mm)) and self._demand <= 1:
            ties, _ = least_ties(segment, steel.layout, steel.tie_limits, steel.given._replace(tie_spacing_mm=None))
            yield Remedy([], hopeless=Fix(f"use ties {steel.ties_in_words(ties)}"))
            return
        if steel.rho_percent and steel.rho_percent < LAPPED_PERCENT:
            yield fixes.higher_ratio(segment, steel.given)
        elif not steel.bars_sized:
            yield fixes.other_bars(segment, steel.given)
        yield self._size_or_grade(None)

    def shear_remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        if verdict.fix is None:
            steel = self.steel
            yield self._size_or_grade(least_ties(self.segment, steel.layout, steel.tie_limits, steel.given)[0])

    def _size_or_grade(self, ties: Ties | None) -> Remedy:
        rho = None if self.steel.bars_sized else self.steel.percent
        return fixes.size_or_grade(self.segment, self.steel.given, rho, ties, self._concrete, self._materials)

    def _materials(self, concrete: Concrete, working: Working | None = None) -> Materials:
        bars, ties = map(steel, self._grades)
        return self._rules.materials(working or Working(), concrete, bars, ties, self._gamma_b)

    def _working(self) -> Working:
        working, layout = Working(), self.steel.layout
        working.include(self._opening)
        concrete = layout.section.outline
        working.given("A_mm2", concrete.area_mm2, "the least section" * (concrete != self.segment.profile.shaft))
        spread = f"evenly round the section, at a cover of {self.steel.given.cover_mm:g} mm"
        assumed = f"a layout assumed from rho_percent: {layout.bar_count} equal bars, {spread}"
        working.given("bars", self.steel.bars_in_words, assumed if self.steel.rho_percent else "")
        working.given("As_tot_mm2", layout.section.steel_mm2)
        if lost := layout.bar_count - len(layout.section.bars):
            working.warn(f"an opening cuts {lost} of the bars, which are not counted")
        return working

    def _strength(self, working: Working, found: Axial) -> tuple[float, list[str]]:
        segment, row, section = self.segment, found.row, self.steel.layout.section
        N, Mx, My = found.points[row]
        working.given("N_kN", N / 1e3, "along the axis" * (self._standing.cosine < 1))
        if found.loads is not segment.loads:
            working.given("gamma_b_long_term", segment.lasting_factor, "on Rb, under the long-term part alone")
        for way, name in ((1, "x"), (0, "y")):
            free = segment.free[way]
            why = "nothing holds its top" if free.cantilever else "a level does not hold it" if free.longer else ""
            how = f"bending about {name}: {segment.factors[way]:g} times {free.length_m:.4g} m"
            working.given(f"{name}_l0_mm", segment.l0_mm(way), how + f"; {why} this way" * bool(why))
            working.include(recorded(found.moments[way].lines, row), f"{name}_")
        way = int(round(segment.slenderness(1), 3) > round(segment.slenderness(0), 3))
        l0 = working.given("l0_mm", segment.l0_mm(way), "in the more slender direction")
        working.given("lambda_r", segment.slenderness(way))
        working.given("N_max_kN", found.surface.N_max / 1e3, "the section's resistance to N alone")
        ratio, violations = float(found.ratios[row]), []
        how = "the load over the resistance along its ray, by strain compatibility"
        if self._rules.simplified and N > 0 and segment.profile.is_rectangle:
            h, area = l0 / segment.slenderness(way) * math.sqrt(12), section.outline.area_mm2
            self._rules.simplified(working, segment.materials, self._concrete, area, section.steel_mm2, l0, h)
        if found.buckling[row] > _NEAR_BUCKLING and max(ratio, found.buckling[row]) > 1:
            ratio, how = overload(segment, found), "the load over the most that it carries, as it is near buckling"
        if found.buckling[row] >= 1:
            violations.append(f"the column is unstable: N is {found.buckling[row]:.3g} times its critical force")
        else:
            working.given("Mx_design_kNm", abs(Mx) / 1e6)
            working.given("My_design_kNm", abs(My) / 1e6)
            moment = working.step("M_kNm", "√({Mx_design_kNm}² + {My_design_kNm}²)", math.hypot(Mx, My) / 1e6)
            if N > _NO_FORCE_N:
                working.step("e0_mm", "1000·{M_kNm}/{N_kN}", 1e6 * moment / N)
            if found.surface.laws.reduction:
                working.given("phi", found.surface.ratios(found.points[row : row + 1]).phi[0])
            if found.magnifier > 1:
                most = self._rules.most_magnifier
                violations.append(f"slenderness magnifies a moment {found.magnifier * most:.3g} times, above {most:g}")
        working.given("ratio", ratio, how)
        working.step("resistance_kN", "{N_kN}/{ratio}", N / 1e3 / max(ratio, 1e-12))
        return ratio, violations

    def _ties(self, working: Working) -> list[str]:
        steel = self.steel
        if not steel.ties_sized:
            given = {"bar_mm": steel.bar_mm, "tie_mm": steel.given.tie_mm, "tie_spacing_mm": steel.given.tie_spacing_mm}
            if missing := [key for key, value in given.items() if value is None]:
                working.warn(f"the detailing of bars and ties is not fully checked: give {', '.join(missing)}")
        if not (steel.ties or steel.given.tie_mm or steel.given.tie_spacing_mm):
            return []
        tie_limits(working, self.segment, steel.layout, steel.bar_mm, placed=not steel.rho_percent)  # for its constants
        working.given("tie_spacing_max_mm", steel.tie_limits.spacing_mm)
        if (closer := steel.tie_limits.end_spacing_mm) and closer < (steel.given.tie_spacing_mm or 0):
            working.warn(f"near the floors and at laps, the ties must close up to {closer:.0f} mm")
        return list(
            tie_violations(steel.tie_limits, steel.given._replace(tie_mm=None) if steel.ties_sized else steel.given)
        )

    def _open_questions(self, whole: Axial, lasting: Axial | None) -> Iterator[Doubt]:
        """What is not known is asked for only where it could make the column fail."""
        segment, steel, column = self.segment, self.steel, self._standing.column
        if lasting and segment.loads.quasi is None and whole.demand <= 1 < lasting.demand:
            yield LONG_TERM_SHARE.doubt(column)
        if self._in_sway and whole.demand <= 1 < axial_demand(self._in_sway, steel.layout.section):
            yield UNBRACED_STOREY.doubt(column, found=max(self._in_sway.factors))
        if steel.percent > LAPPED_PERCENT + 1e-6 and steel_limits(Working(), segment).most_mm2 == math.inf:
            yield HEAVY_COLUMN_STEEL.doubt(column, most_percent=LAPPED_PERCENT)
        known = self._inputs.first_given("cover_mm", "bars_xyd_mm") or steel.bars_sized
        if not known and _COVER_MAY_MATTER < whole.demand <= 1:
            cover, layout = steel.given.cover_mm + _MORE_COVER_MM, steel.layout
            try:
                if steel.rho_percent:
                    layout = from_ratio(segment.profile, cover, steel.rho_percent, steel.given.bar_mm)
                else:
                    layout = laid_out(segment.profile, cover, layout.bar_count, layout.bar_mm)
            except OutsideMethod:
                return  # there is no room for so much cover
            if axial_demand(replace(segment, materials=segment.materials._replace(lasting=None)), layout.section) > 1:
                self._inputs.assume("cover_mm", steel.given.cover_mm, COLUMN_BARS)

    def _verdict(self, ratio: float, working: Working, passes: bool, **parts: Any) -> Verdict:
        if passes:
            for name, value in self.steel.required_keys.items():
                working.given(name, value)
        elif self.steel.bars_sized:
            working.warn(f"no steel within the code's limits is enough: the ratio is with {self.steel.requires}")
        verdict = Verdict(ratio if ratio < MOST_RATIO else None, working, requires=self.steel.requires, **parts)
        return self._standing.completed(verdict, self._inputs, self._lengths)
