"""The drift of the storey under each floor, under wind and under earthquake, and its sensitivity θ."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from loadpath.checks.analysis.lateral.outcome import Limits, StoreyDrift
from loadpath.checks.context import Context
from loadpath.checks.doubts import CONCRETE_GRADE
from loadpath.checks.errors import Unstable
from loadpath.checks.inputs import DEFAULT_CONCRETE
from loadpath.checks.provenance import Provenance, united_inputs
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.structure import Floor


def cases(context: Context) -> Iterator[Case]:
    if (outcome := context.findings.lateral) is None:
        return
    for limits, drifts in outcome.drifts:
        by_floor: dict[Floor, list[StoreyDrift]] = defaultdict(list)
        for drift in drifts:
            by_floor[drift.floor].append(drift)
        for floor, own in by_floor.items():
            slab = max(floor.slabs, key=lambda slab: slab.plan.area)
            others = tuple(one.id for one in floor.slabs if one is not slab)
            subject = Subject(slab, "drift", limits.code, others, place=limits.load)
            check = partial(_buckled, outcome.unstable) if outcome.unstable else partial(storey_drift, limits)
            provenance = outcome.provenance | outcome.of_drifts | _grades(context, floor)
            soft = outcome.doubts_at(floor.level - own[0].height_m / 2) if limits.load == "earthquake" else ()
            yield Case(subject, check, own, provenance.doubting(*soft))


def _grades(context: Context, floor: Floor) -> Provenance:
    """The drift is as uncertain as the modulus of the floor and of the columns under it."""
    if context.settings.keys["analysis"]["E_GPa"]:
        return Provenance()
    used: list[Input] = []
    for element in (*floor.slabs, *(joint.column for joint in context.structure.joints if joint.floor is floor)):
        inputs = context.settings.inputs_of(element)
        if element.material.may_be_concrete:
            inputs.assume("concrete", DEFAULT_CONCRETE, CONCRETE_GRADE)
        used += inputs.used
    return Provenance(united_inputs(used))


def storey_drift(limits: Limits, storey: StoreyDrift) -> Verdict:
    working = Working(f"Storey drift under {limits.load}")
    height = working.given("h_mm", storey.height_m * MM)
    factor = working.given("factor", limits.on_drift, limits.why)
    working.given("d_e_mm", storey.drift_m * MM, "from the analysis, at the floor's worst corner")
    drift = working.step("drift_mm", "{factor}·{d_e_mm}", factor * storey.drift_m * MM)
    allowed = working.step("limit_mm", f"{{h_mm}}/{1 / limits.drift:.4g}", limits.drift * height, limits.clause)
    ratios = {"{drift_mm}/{limit_mm}": drift / allowed}
    if limits.sway and storey.top:
        sway = working.step("sway_mm", f"{{factor}}·{storey.sway_m * MM:.4g}", factor * storey.sway_m * MM)
        whole = working.given("H_mm", storey.above_base_m * MM)
        allowed = working.step("sway_limit_mm", f"{{H_mm}}/{1 / limits.sway:.4g}", limits.sway * whole, limits.clause)
        ratios["{sway_mm}/{sway_limit_mm}"] = sway / allowed
    theta = working.step("theta", "P·d/(V·h)", storey.theta)
    if limits.theta:
        ratios["{theta}/{theta_limit}"] = theta / working.given("theta_limit", limits.theta)
    formula = f"max({', '.join(ratios)})" if len(ratios) > 1 else next(iter(ratios))
    ratio = working.step("utilisation", formula, max(ratios.values()))
    fix = Fix(f"make the storey about {ratio:.2f} times as stiff against sway") if ratio > 1 else None
    return Verdict(ratio, working, limits.clause, storey.direction, fix=fix)


def _buckled(why: str, storey: StoreyDrift) -> Verdict:
    raise Unstable(why)
