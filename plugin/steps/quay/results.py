"""Results of quay walls: one for each stretch, plane and check, on the blocks that stand on that plane."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import shapely
from shapely import affinity

from loadpath.checks.ground.site import Profile
from loadpath.checks.legacy import judge, not_checked
from loadpath.checks.quay.drawing import section_sketch
from loadpath.checks.quay.stability import Verdict
from loadpath.checks.quay.statics import Balance
from loadpath.checks.quay.wall import Finding, goda_for
from loadpath.checks.results import Input, Result, Subject, Table
from loadpath.geometry.elements import XY, Area, QuayWall
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection, between
from loadpath.geometry.sections.mesh_cut import cut_across
from loadpath.geometry.sections.stretches import Cut, Stretch
from loadpath.geometry.shapes import as_area
from loadpath.geometry.sketch import SectionPlane, Shape, Sketch
from loadpath.project.quay import QuaySection
from loadpath.steps.quay.inputs import assumed_inputs, rule_for

# SP 38 gives wave loads and scour, but no check of stability, so those must not go under its name.
STABILITY_CODE = "RD31.31.27"
_OTHER_CODES = {"scour": "SP38", "subsoil_capacity": "TCVN9362", "deep_slip": "TCVN9362"}
EXCLUDE_OR_CONFIRM = "exclude it, or confirm it in [[quay.parts]]"
_HANGING = 0.1  # the share of a stretch that its gaps and nibs may take
Outcome = tuple[Cut, Finding]


def open_results(blocks: Sequence[QuayWall], reason: str, origin: XY) -> list[Result]:
    """Sliding and overturning, not checked, for a whole wall."""
    first = min(blocks, key=lambda block: block.z_min)
    if first.drawn_in_section:
        drawn = [piece for block in blocks for piece in cut_across(block.mesh, SectionPlane((0, 0.5), (1, 0)))]
        plan = affinity.translate(shapely.union_all(drawn), 0, -origin[1])
    else:
        plan = shapely.union_all([block.plan for block in blocks])
    related = tuple(block.id for block in blocks if block is not first)
    at = None if plan.is_empty else plan.centroid.coords[0]
    subjects = [Subject(first, check, STABILITY_CODE, related, at=at) for check in ("sliding", "overturning")]
    return [not_checked(subject, reason, plan=[Shape(plan, "status")]) for subject in subjects]


def _badness(outcome: Outcome) -> tuple[int, float]:
    """A failure in one section outranks a check that is open in another, which outranks a pass."""
    verdict = outcome[1].outcome
    if isinstance(verdict, str):
        return 1, 0.0
    broken, ratio = verdict.rank
    return 2 if broken or not ratio <= 1 else 0, round(ratio, 9)


@dataclass(eq=False)
class Reporter:
    """Turns the findings of one wall into results."""

    keys: QuaySection
    inputs: tuple[Input, ...]
    doubts: tuple[str, ...]
    origin: XY
    several: bool  # the wall has more than one stretch
    _sketches: dict[tuple, Sketch] = field(default_factory=dict)

    def results(self, stretch: Stretch, outcomes: Sequence[Outcome], profile: Profile | None) -> Iterator[Result]:
        groups: dict[tuple[float, str], list[Outcome]] = {}
        for cut, finding in outcomes:
            level = -math.inf if finding.joint is None else round(finding.joint, 2)
            groups.setdefault((level, finding.check), []).append((cut, finding))
        governing = {key: max(groups[key], key=_badness) for key in sorted(groups, key=lambda key: key[0])}
        self._draw_details(list(governing.values()))
        levels = [*dict.fromkeys(level for level, _ in governing), math.inf]
        sections = list(dict.fromkeys(cut.section for cut in stretch.cuts))
        doubts = [*self.doubts, *(doubt for section in sections for doubt in self._section_doubts(section))]
        if stretch.hanging > _HANGING * (stretch.end - stretch.start):
            doubts.append(f"{stretch.hanging:.3g} m of gaps and short thin parts load this stretch, but are left out")
        if len(sections) > 1:
            refused = (f.outcome for _, f in groups[-math.inf, "sliding"] if isinstance(f.outcome, str))
            doubts += [f"a section of this stretch is not checked: {reason}" for reason in refused]
        for (level, check), (cut, finding) in governing.items():
            subject, plan = self._subject(stretch, cut, finding, (level, levels[levels.index(level) + 1]))
            verdict, shapes = finding.outcome, [Shape(plan, "status")]
            if isinstance(verdict, str):
                yield not_checked(subject, verdict, plan=shapes)
                continue
            soil = profile if check in ("subsoil_capacity", "deep_slip") else None
            assumed = [one for section in sections for one in assumed_inputs(self.keys, section, check)]
            result = judge(
                subject,
                verdict.ratio,
                verdict.working,
                clause=verdict.clause,
                combination=verdict.combination,
                inputs=[*self.inputs, *assumed, *(soil.inputs if soil else ())],
                doubts=[*doubts, *verdict.doubts, *(soil.doubts if soil else ())],
                violations=filter(None, [verdict.broken]),
                plan=shapes,
                sketches=filter(None, [self._sketch(cut, verdict)]),
            )
            yield _with_extras(result, verdict, cut)

    def _section_doubts(self, section: CrossSection) -> Iterator[str]:
        keys, backfill = self.keys, self.keys.backfill
        if keys.joint_levels_m is None and section.side_by_side:
            yield "parts that stand side by side are taken to act as one: joint_levels_m confirms where the joints are"
        if keys.joint_levels_m is None and section.has_sloping_joint:
            yield "a joint slopes, but only level ones are checked: joint_levels_m confirms where the joints are"
        for block in (part.element for part in section.enclosed() if part.element):
            if block.material.family == "unknown" and not rule_for(keys, block):
                yield f"{block.label} lies in a cell as fill would, but is weighed as wall: give it in [[quay.parts]]"
        for block in (part.element for part in section.aprons() if part.element):
            if not rule_for(keys, block):
                yield f"{block.label} reaches out like a deck, but is weighed as wall: {EXCLUDE_OR_CONFIRM}"
        if any(part.fill and part.underside < section.base + MORTAR for part in section.parts):
            yield "a cell has no floor, so only a part of its fill holds the wall down, but all of it is counted"
        if keys.kind != "submerged_breakwater" and section.top < min(keys.water_levels_m or ()):
            yield "the whole wall is under water: check the levels"
        if backfill and backfill.ground_level_m is not None and backfill.ground_level_m > section.top + 0.5:
            yield "the ground is higher than the wall, and is taken as level up to its back"

    def _subject(
        self, stretch: Stretch, cut: Cut, finding: Finding, course: tuple[float, float]
    ) -> tuple[Subject, Area]:
        """`course` is from this plane to the next: the result answers for the blocks within it."""
        low, high = max(course[0], -1e4) + MORTAR, min(course[1], 1e4) - MORTAR
        parts = [part for each in stretch.cuts for part in each.parts]
        own = [part for part in parts if part.underside < high and part.polygon.bounds[3] > low] or parts
        own.sort(key=lambda part: (part.fill, part not in cut.parts, round(part.underside, 2)))
        first, *others = dict.fromkeys(part.element for part in own if part.element)
        level = cut.section.base if finding.joint is None else finding.joint
        place = "base" if finding.joint is None else f"joint at {level:+.2f} m"
        place = f"{stretch.start:.1f} to {stretch.end:.1f} m, {place}" if self.several else place
        plan, at = stretch.plan, stretch.plan.representative_point().coords[0]
        if first.drawn_in_section:
            drawn = between(cut.section.body, low - MORTAR, high + MORTAR)
            shift = cut.plane.origin[0], self.keys.datum_m - self.origin[1]
            plan = as_area(affinity.affine_transform(drawn, [cut.plane.direction[0], 0, 0, 1, *shift]))
            at = plan.representative_point().coords[0]
        elif plan.contains(plan.centroid):
            at = plan.centroid.coords[0]
        related = tuple(block.id for block in others)
        code = _OTHER_CODES.get(finding.check, STABILITY_CODE)
        return Subject(first, finding.check, code, related, place, at=at, level_m=level + self.keys.datum_m), plan

    def _draw_details(self, governing: Sequence[Outcome]) -> None:
        """The DXF shows, of each stretch, the base in its worst sliding and the worst result of all."""
        drawable = [(cut, f) for cut, f in governing if isinstance(f.outcome, Verdict) and f.outcome.situation]
        for cut, finding in [*drawable[:1], *sorted(drawable, key=_badness)[-1:]]:
            assert isinstance(finding.outcome, Verdict)
            self._sketch(cut, finding.outcome, in_dxf=True)

    def _sketch(self, cut: Cut, verdict: Verdict, in_dxf: bool = False) -> Sketch | None:
        situation, balance = verdict.situation, verdict.balance
        if situation is None or balance is None:
            return None
        key = cut, situation, len(balance.loads), bool(verdict.arc)
        if key not in self._sketches:
            plane = balance.plane
            what = "deep slip" if verdict.arc else "base" if plane.is_base else f"joint at {plane.level:+.2f} m"
            first = next(part.element for part in cut.parts if part.element)
            where = "" if first.drawn_in_section else f" at {cut.chainage:.1f} m"
            title = f"{first.name or first.layer or first.id}{where}, {what}; {situation.name}"
            self._sketches[key] = section_sketch(title, verdict, cut.plane, in_dxf)
        return self._sketches[key]


def _with_extras(result: Result, verdict: Verdict, cut: Cut) -> Result:
    """The table of loads, Goda's figure beside the wave, and the weight that would mend sliding."""
    values = {**result.values, "chainage_m": cut.chainage}
    situation, balance = verdict.situation, verdict.balance
    if situation is None or balance is None:
        return replace(result, values=values)
    goda = goda_for(situation) if balance.plane.is_base and result.check in ("sliding", "overturning") else None
    if goda:
        values["P_goda_kN_m"] = goda["P_kN_m"]
    fix = ""
    if result.check == "sliding" and (result.utilisation or 0) > 1:
        more = balance.N * ((result.utilisation or 0) - 1) / balance.factors[0]
        fix = f"add {math.ceil(more)} kN/m of weight, net of buoyancy, above {balance.plane.level:+.2f} m"
    tables = () if verdict.arc else (_load_table(balance),)
    return replace(result, values=values, comparisons=(goda,) if goda else (), tables=tables, fix=fix)


def _load_table(balance: Balance) -> Table:
    pivot = balance.plane.land if balance.pivot == "land" else balance.plane.sea
    rows = tuple(
        (load.name, load.H or None, load.V or None, abs(load.arm - pivot) if load.V else load.arm, factor, moment)
        for load, factor in zip(balance.loads, balance.factors, strict=True)
        if abs(moment := factor * balance.tipping(load)) + abs(load.H) + abs(load.V) > 1e-9
    )
    headings = ("Load", "Landward (kN/m)", "Downward (kN/m)", "Arm (m)", "γ_f", "Tipping moment (kN·m/m)")
    return Table(
        "Loads above the plane", headings, rows, f"Moments are about the {balance.pivot} edge; a negative one restores."
    )
