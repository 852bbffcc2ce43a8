"""A footing in one borehole under the loads of one edition, and the case that it makes with a formula."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from loadpath.checks.analysis.forces import STATES, ForceSet
from loadpath.checks.edition import Edition
from loadpath.checks.errors import Unstable
from loadpath.checks.footings.embedment import Embedment
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting
from loadpath.checks.footings.resultants import acting_together, at_base, local_pressure
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.whole import outline_on_plan, provenance_of
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.elements import Footing


@dataclass(frozen=True, eq=False)
class Situation:
    embedment: Embedment
    code: str
    footing: LoadedFooting
    provenance: Provenance  # of the loads
    local_kPa: float = 0.0  # see `local_pressure`

    @property
    def element(self) -> Footing:
        return self.embedment.whole.element


def situations_of(
    embedments: Sequence[Embedment], edition: Edition, rules: FootingRules, forces: ForceSet
) -> list[Situation]:
    """One footing in each of its boreholes."""
    whole, factors = embedments[0].whole, edition.load_factors
    element, base, loads = whole.element, whole.base, whole.loads(forces, edition)
    combinations, doubts = acting_together(loads, STATES if rules.quasi_permanent else ("uls", "sls"))
    provenance = provenance_of(loads).doubting(*doubts)
    from_above = [(row, "") for row in at_base(element, base.centre, loads, combinations)]
    for name, others in rules.factor_sets.items():
        again = whole.loads_under(forces, others.on(factors.basis))
        ultimate = at_base(element, base.centre, again, acting_together(again, ("uls",))[0])
        from_above += [(row, name) for row in ultimate if not row.seismic]
    local = 0.0 if embedments[0].options.rigid else local_pressure(element, base, loads)
    situations = []
    for embedment in embedments:
        ground, weight = embedment.profile.ground, embedment.weight
        water, (mx, my) = ground.water_kPa(embedment.depth_m) * base.area, weight.moment_kNm
        rows = tuple(
            BaseLoad(
                row.combination,
                row.state,
                row.F_kN,
                weight.G_kN,
                water,
                (row.moment_kNm[0] + mx, row.moment_kNm[1] + my),
                row.H_kN,
                row.seismic,
                row.least,
                factors.importance if row.state == "uls" and not row.seismic else 1.0,
                factor_set,
            )
            for row, factor_set in from_above
        )
        footing = LoadedFooting(
            base=base,
            ground=ground,
            depth_m=embedment.depth_m,
            loads=rows,
            options=embedment.options,
            slopes=embedment.slopes,
            no_loads=provenance.missing,
            height_over_width=embedment.height_over_width,
        )
        local_kPa = local and local + (weight.G_kN - water) / base.area
        situations.append(Situation(embedment, edition.name, footing, provenance, local_kPa))
    return situations


Formula = Callable[[Situation], Verdict | None]


def case_of(
    check: str, formula: Formula, situations: Sequence[Situation], *, related: tuple[str, ...] = (), place: str = ""
) -> Case[Situation]:
    """One check of one footing, in the worst of these boreholes."""
    first = situations[0]
    subject = Subject(first.element, check, first.code, related, place, at=first.footing.base.centre)
    # Kept, since the search for a fix asks which of a footing's other checks fail.
    on_its_ground = cache(partial(_with_ground, formula, check == "bearing"))
    return Case(subject, on_its_ground, situations, first.provenance, outline_on_plan(first.element))


def _with_ground(formula: Formula, shows_soil: bool, situation: Situation) -> Verdict | None:
    """The verdict with all that its borehole rests on. That goes for a footing with no equilibrium too."""
    try:
        verdict = formula(situation)
    except Unstable as error:
        verdict = Verdict(None, Working(), violations=(str(error),))
    if verdict is None:
        return None
    profile, working = situation.embedment.profile, verdict.working
    derived = [layer for layer in profile.derived if layer.steps and working.steps]
    if recalled := [text for layer in derived for text in layer.unverified]:
        working = replace(working, unverified=[*working.unverified, *recalled])
    return replace(
        verdict,
        working=working,
        inputs=(*verdict.inputs, *situation.embedment.inputs),
        doubts=(*verdict.doubts, *profile.doubts, *profile.soil_doubts),
        comparisons=(*verdict.comparisons, *derived) if shows_soil else verdict.comparisons,
    )
