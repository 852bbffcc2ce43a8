"""The cases of a stretch of wall: one for each plane and check, on the blocks that stand on that plane."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from shapely import affinity

from loadpath.checks.ground.site import Profile
from loadpath.checks.provenance import Provenance
from loadpath.checks.quay import misfits
from loadpath.checks.quay.defaults import assumed_in_check
from loadpath.checks.quay.drawing import section_sketch
from loadpath.checks.quay.inputs import Quay
from loadpath.checks.quay.statics import Balance
from loadpath.checks.quay.wall import MAIN_CHECKS, QuayCodes, SectionCheck
from loadpath.checks.results import Subject, Table
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import XY, Area
from loadpath.geometry.sections.cross_section import FAR, MORTAR, CrossSection, between
from loadpath.geometry.sections.stretches import Cut, Stretch
from loadpath.geometry.shapes import as_area
from loadpath.geometry.sketch import Shape, Sketch

_BASE = -math.inf  # stands for the level of the base, which may differ from section to section


class _CheckedCut(NamedTuple):
    cut: Cut
    check: SectionCheck

    @property
    def severity(self) -> tuple[bool, bool, float]:
        return self.check.verdict.severity


@dataclass(eq=False)
class CutWall:
    """One wall, with what all its stretches rest on."""

    quay: Quay
    codes: QuayCodes
    provenance: Provenance
    origin: XY
    several_stretches: bool
    _sketches: dict[object, Sketch] = field(default_factory=dict)

    def cases(
        self, stretch: Stretch, checked: Callable[[CrossSection], Sequence[SectionCheck]], profile: Profile | None
    ) -> Iterator[Case[_CheckedCut]]:
        """The situations of each case are the different sections of the stretch."""
        cuts = {cut.section: cut for cut in reversed(stretch.cuts)}
        groups: dict[tuple[float, str, str], list[_CheckedCut]] = {}
        for cut in reversed(cuts.values()):
            for check in checked(cut.section):
                level = _BASE if check.joint is None else round(check.joint, 2)
                groups.setdefault((level, check.name, check.code), []).append(_CheckedCut(cut, check))
        # Drawing is slow, so only the section that will govern is drawn.
        governing = {key: max(groups[key], key=lambda x: x.severity) for key in sorted(groups, key=lambda key: key[0])}
        self._draw_details(list(governing.values()))
        levels = [*dict.fromkeys(level for level, _, _ in governing), math.inf]
        # A section that is refused as a whole has no other checks, and those of the rest must not pass for it.
        at_base = (x.check.verdict for key in groups if key[:2] == (_BASE, MAIN_CHECKS[0]) for x in groups[key])
        refusals = [verdict.outside for verdict in at_base if verdict.outside and len(cuts) > 1]
        shared = self.provenance.doubting(*misfits.of_stretch(self.quay, stretch), *refusals)
        for (level, name, code), worst in governing.items():
            subject, plan = self._subject(stretch, worst, (level, levels[levels.index(level) + 1]))
            provenance = Provenance()  # a check that is not made assumes nothing
            if not worst.check.verdict.outside:
                assumed = tuple(one for section in cuts for one in assumed_in_check(self.quay, section, name))
                provenance = shared | Provenance(assumed)
                if profile and code in self.codes.subsoil and name in self.codes.subsoil[code].checks:
                    provenance |= Provenance(profile.inputs, (*profile.doubts, *profile.soil_doubts))
            shapes = (Shape(plan, "status"),)
            yield Case(subject, partial(self._verdict, worst), groups[level, name, code], provenance, shapes)

    def _subject(self, stretch: Stretch, governing: _CheckedCut, course: tuple[float, float]) -> tuple[Subject, Area]:
        """`course` is from this plane to the next: the result answers for the blocks within it."""
        (cut, check), datum = governing, self.quay["datum_m"]
        low, high = max(course[0], -FAR) + MORTAR, min(course[1], FAR) - MORTAR
        parts = [part for each in stretch.cuts for part in each.parts]
        own = [part for part in parts if part.underside < high and part.polygon.bounds[3] > low] or parts
        own.sort(key=lambda part: (part.fill, part not in cut.parts, round(part.underside, 2)))
        first, *others = dict.fromkeys(part.element for part in own if part.element)
        level = cut.section.base if check.joint is None else check.joint
        place = "base" if check.joint is None else f"joint at {level:+.2f} m"
        place = f"{stretch.start:.1f} to {stretch.end:.1f} m, {place}" if self.several_stretches else place
        plan, at = stretch.plan, stretch.plan.representative_point().coords[0]
        if first.drawn_in_section:
            drawn = between(cut.section.body, low - MORTAR, high + MORTAR)
            shift = cut.plane.origin[0], datum - self.origin[1]
            plan = as_area(affinity.affine_transform(drawn, [cut.plane.direction[0], 0, 0, 1, *shift]))
            at = plan.representative_point().coords[0]
        elif plan.contains(plan.centroid):
            at = plan.centroid.coords[0]
        related = tuple(block.id for block in others)
        return Subject(first, check.name, check.code, related, place, at=at, level_m=level + datum), plan

    def _verdict(self, governing: _CheckedCut, checked: _CheckedCut) -> Verdict:
        """The one that governs comes with its chainage, its drawing, its loads, and Goda's figure beside the wave."""
        cut, check = checked
        verdict, body, seaway = check.verdict, check.body, check.seaway
        if checked is not governing or verdict.outside:
            return verdict
        values = {**verdict.working.values, "chainage_m": cut.chainage}
        if body and seaway:
            tables = () if body.arc else (_load_table(body.balance),)
            verdict = replace(verdict, sketches=(self._sketch(checked),), tables=tables)
            wave, at = body.situation.wave, seaway.exposure(body.situation.still.water)
            is_main = check.joint is None and check.name in MAIN_CHECKS
            if is_main and wave and at and (goda := seaway.rules.goda(at, wave)):
                verdict, values["P_goda_kN_m"] = replace(verdict, comparisons=(goda,)), goda["P_kN_m"]
        return replace(verdict, working=replace(verdict.working, values=values))

    def _draw_details(self, governing: Sequence[_CheckedCut]) -> None:
        """The DXF shows, of each stretch, the base in its worst sliding and the worst result of all."""
        drawable = [checked for checked in governing if checked.check.body]
        for checked in [*drawable[:1], *sorted(drawable, key=lambda x: x.severity)[-1:]]:
            self._sketch(checked, in_dxf=True)

    def _sketch(self, checked: _CheckedCut, in_dxf: bool = False) -> Sketch:
        cut, body = checked.cut, checked.check.body
        assert body
        key = cut, body.situation, len(body.balance.loads), bool(body.arc)
        if key not in self._sketches:
            plane = body.balance.plane
            what = "deep slip" if body.arc else "base" if plane.is_base else f"joint at {plane.level:+.2f} m"
            first = next(part.element for part in cut.parts if part.element)
            where = "" if first.drawn_in_section else f" at {cut.chainage:.1f} m"
            title = f"{first.name or first.layer or first.id}{where}, {what}; {body.situation.name}"
            sketch = section_sketch(title, body, checked.check.verdict.working)
            self._sketches[key] = replace(sketch, plane=cut.plane, in_dxf=in_dxf, datum=self.quay["datum_m"])
        return self._sketches[key]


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
