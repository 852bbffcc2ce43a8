"""The cases of a slab at a column that carries it, or that stands on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import shapely

from loadpath.checks.analysis.forces import Action, Actions, together
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching import drawings
from loadpath.checks.punching.critical_section import NARROW_STRIP, Forces, PunchingCase, outlines_resolved
from loadpath.checks.punching.design import BARS_MM, DEFAULT_FY_MPA, least_layout
from loadpath.checks.punching.doubts import (
    BEAMS_AT_COLUMN,
    BOTTOM_BARS,
    PUNCHING_FORCE,
    SHARED_PERIMETER,
    SHEAR_NEARBY,
    SLAB_SHARE,
)
from loadpath.checks.punching.floor import FloorView, carried_by_beams, loaded_area
from loadpath.checks.punching.inputs import SlabAt, given_layout, load_doubts, steel_ratio, ultimate, weakest_slab
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.one_way import Side, check_one_way
from loadpath.checks.punching.opinions import second_opinions
from loadpath.checks.punching.remedy import in_words, layout_keys, other_geometry, quantity, shear_steel
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.soundings import REACH
from loadpath.checks.punching.strips import strip_sides
from loadpath.checks.punching.support import Assessment, Support, Zone, assess, explain
from loadpath.checks.punching.trace import Trace
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.floors import sized_bars
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Slab
from loadpath.geometry.perimeters.support_geometry import support_geometry
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Joint

CARRYING, STANDING = "punching", "transfer_punching"  # a column under a slab, and one that stands on it
_SAME_THICKNESS = 0.005  # m; slabs that differ by less are equally thick


def column_cases(context: Context, view: FloorView, joint: Joint, check: str) -> Iterator[Case[Any]]:
    """One for each edition. All combinations are checked at once, so the joint is its only situation."""
    related = (joint.slab.id, *(head.element.id for head in joint.heads if head.element is not None))
    at, outline = joint.section.centroid.coords[0], (Shape(joint.section.exterior, "status"),)
    for edition, rules in context.settings.editions(PunchingRules):
        subject = Subject(
            joint.column, check, edition.name, related, joint.slab.id, joint.floor.storey, at, joint.level
        )
        one = _JointCheck(context, view, joint, check, edition, rules)
        try:
            with outlines_resolved():
                slab, provenance = one.slab_at.slab, one.loading.provenance
                strip = one.strip
        except OutsideMethod as error:
            yield refused(subject, error, outline)
            continue
        if slab is not joint.slab:
            subject = replace(subject, related=(*related, slab.id))
        yield Case(subject, _JointCheck.verdict, (one,), provenance, outline, one.remedies)
        if strip:
            place = f"{joint.column.id}, {'under' if check == CARRYING else 'on'} the slab"
            across = replace(subject, element=slab, check="one_way_shear", related=(joint.column.id,), place=place)
            yield Case(across, _JointCheck.one_way_shear, (one,), provenance, outline)


@dataclass
class _Loading:
    """The loaded areas of a joint, with the forces on each and what they rest on."""

    zones: list[tuple[Zone, Forces]]
    rows: list[tuple[Action, ...]]
    provenance: Provenance
    doubts: list[Doubt]
    slab_only: bool


@dataclass(frozen=True, eq=False)
class _JointCheck:
    """One joint to one edition."""

    context: Context
    view: FloorView
    joint: Joint
    check: str
    edition: Edition
    rules: PunchingRules

    @cached_property
    def slab_at(self) -> SlabAt:
        """The weakest slab that the punching cone reaches."""
        joint = self.joint
        own = self._weakest([joint.slab])
        others = self.view.other_slabs(joint, max(self.rules.perimeter(own.data).offset, own.data.d_mm / MM))
        return self._weakest([joint.slab, *others]) if others else own

    def _weakest(self, slabs: Sequence[Slab], reads: Sequence[str] = ()) -> SlabAt:
        column = self.joint.column
        sized = sized_bars(
            self.context, self.joint.floor, self.edition.name, column if self.check == CARRYING else None
        )
        return weakest_slab(self.context.settings, slabs, column, self.rules, reads, sized)

    @cached_property
    def loading(self) -> _Loading:
        actions = self._actions(self.joint)
        rows, zones = ultimate(actions), self.view.surroundings(self.joint).zones
        forces = Forces.of(rows, 0.0)
        doubts = load_doubts(rows, forces)
        loaded = [(zone, forces.downwards()) for zone in zones]
        loading = _Loading(loaded, [rows] * len(zones), actions.provenance, doubts, actions.slab_only)
        for i, group in enumerate(self.view.overlapping(self.joint, self.rules.perimeter(self.slab_at.data).offset)):
            loads = [self._actions(member) for member in group]
            others = group[1].column.label if len(group) == 2 else f"{len(group) - 1} other columns"
            if not all(one.of("uls") for one in loads):
                what = f"its perimeter overlaps that of {others}, whose load is not known"
                loading.doubts.append(PUNCHING_FORCE.doubt(what=what))
                continue
            zone, summed = _joined(self.view, group, loads, f"group_{i + 1}" if i else "group")
            loading.zones.append((zone, Forces.of(summed, 0.0).downwards()))
            loading.rows.append(summed)
            for one in loads[1:]:
                loading.provenance |= one.provenance
            loading.doubts.append(SHARED_PERIMETER.doubt(others=others))
        return loading

    @cached_property
    def support(self) -> Support:
        zones = tuple((self._sounded(zone), forces) for zone, forces in self.loading.zones)
        return Support(self.slab_at.data, zones, self.joint.section)

    @cached_property
    def strip(self) -> list[Side]:
        """Where the slab is only a strip here, its faces for one-way shear."""
        if self.rules.one_way is None:
            return []
        return strip_sides(self.view, self.joint, self.slab_at.slab, self.loading.zones[0][1].V)

    @cached_property
    def framing(self) -> str:
        """What shares a reaction with the slab. Nothing does where the force is the slab's own share."""
        return "" if self.loading.slab_only else self.view.surroundings(self.joint).framing

    @cached_property
    def layout(self) -> Layout | None:
        return given_layout(self.slab_at.inputs) or self.sized_layout

    @cached_property
    def sized_layout(self) -> Layout | None:
        """Where steel is sized, none is given or ruled out, and the concrete alone is not enough."""
        inputs = self.slab_at.inputs
        if not self.context.settings.sizes_steel or given_layout(inputs) or inputs.get("punching_steel") == "none":
            return None
        plain = assess(self.rules, self.support)
        return self._least_layout(plain) if plain.utilisation > 1 and not self.framing else None

    def _least_layout(self, failing: Assessment) -> Layout | None:
        kind, fy_MPa = map(self.slab_at.inputs.get, ("punching_steel", "punching_fy_MPa"))
        kinds = [one for one in BARS_MM if one == kind]
        # A failure stands, even where the outlines leave no room to lay out steel.
        with suppress(OutsideMethod), outlines_resolved():
            return least_layout(self.rules, self.support, failing, kinds, fy_MPa or DEFAULT_FY_MPA)
        return None

    @cached_property
    def assessment(self) -> Assessment:
        return assess(self.rules, self.support, self.layout)

    @outlines_resolved()
    def verdict(self) -> Verdict:
        assessment, around = self.assessment, self.view.surroundings(self.joint)
        # Between such beams the slab takes force only for being clamped to the column, and sheds it as it cracks.
        restraint = self.check == CARRYING and carried_by_beams(self.joint)
        if (restraint or (self.framing and around.bypassed)) and assessment.utilisation > 1:
            raise OutsideMethod(SLAB_SHARE.doubt(framing=around.framing, ratio=assessment.utilisation))
        steel, worst = self.layout if assessment.counted else None, assessment.worst
        trace, geometry = assessment.traces[worst], self.support.zones[worst][0].geometry
        working, index, clause = explain(assessment, self.support)
        for note in around.notes:
            working.warn(note)
        violations = list(assessment.violations) if assessment.traces[0].utilisation > 1 else []
        if not trace.perimeter.contour.pieces:
            violations.append("openings and free edges leave nothing of the perimeter")
        plan, tables, own = drawings.plan(geometry, trace), [], self.support.case
        if steel:
            plan += drawings.steel_plan(own.geometry, steel, assessment.traces[0])
            tables.append(drawings.schedule("Shear reinforcement", own.geometry, steel, own.slab.d_mm))
        if sized := self.sized_layout:
            for key, value in layout_keys(sized).items():
                working.given(f"required_{key}", value)
        title = f"{self.joint.column.label}: perimeter to {self.edition.title}"
        return Verdict(
            assessment.utilisation,
            working,
            clause,
            self.loading.rows[worst][index].combination,
            inputs=(Input("h_mm", self.slab_at.data.h_mm, "model"), *self.slab_at.used),
            doubts=tuple(self._doubts(steel)),
            violations=tuple(violations),
            plan=tuple(plan),
            sketches=(drawings.sketch(title, geometry, trace, None if worst else steel),),
            tables=tuple(tables),
            requires="; ".join(filter(None, [self.slab_at.requires, in_words(sized) if sized else ""])),
            steel=(quantity(steel, own.slab),) if steel and self.context.settings.checks_bending else (),
            comparisons=self._second_opinions(index) if trace.perimeter.whole and not around.framing else (),
        )

    def remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        kind = self.slab_at.inputs.get("punching_steel")
        title = f"{self.joint.column.label}: proposed shear reinforcement to {self.edition.title}"
        perimeter = tuple(shape for shape in verdict.plan if shape.role == "status")
        with suppress(OutsideMethod), outlines_resolved():
            if layout := self._least_layout(self.assessment):
                yield shear_steel(self.rules, self.support, layout, title, perimeter)
        yield other_geometry(self.rules, self.support, self.assessment.utilisation, kind)

    @outlines_resolved()
    def one_way_shear(self) -> Verdict | None:
        assert self.rules.one_way is not None
        rule, names = self.rules.one_way, [row.combination for row in self.loading.rows[0]]
        at = self._weakest([self.slab_at.slab], rule.reads)
        if (verdict := check_one_way(rule, at.data, self.strip, names, footing=False)) is None:
            return None
        if self.framing and verdict.fails:
            raise OutsideMethod(SLAB_SHARE.doubt(framing=self.framing, ratio=verdict.utilisation or 0.0))
        doubts = (*self.view.surroundings(self.joint).doubts, *at.doubts, *self.loading.doubts)
        plan = tuple(Shape(shape.geometry, "status") for shape in verdict.plan)
        return replace(verdict, inputs=at.used, doubts=doubts, plan=plan, requires=at.requires)

    def _sounded(self, zone: Zone) -> Zone:
        slab, data, within = self.slab_at.slab, self.slab_at.data, zone.room_mm / MM if zone.deeper_mm else None
        return replace(zone, loss=self.view.soundings.thinning(slab, zone.geometry, self.rules, data, within=within))

    def _actions(self, joint: Joint) -> Actions:
        forces, factors = self.context.forces, self.edition.load_factors
        if self.check == CARRYING:
            return forces.at_joint(joint, factors)
        if storeys := forces.in_column(joint.column, factors):
            return storeys[0].bottom
        return Actions(provenance=Provenance(missing=PUNCHING_FORCE.doubt(what="the load at its foot is not known")))

    def _doubts(self, steel: Layout | None) -> Iterator[Doubt]:
        around = self.view.surroundings(self.joint)
        if self.framing:
            yield BEAMS_AT_COLUMN.doubt(framing=self.framing)
        yield from (*around.doubts, *self.slab_at.doubts)
        if self.check == STANDING and "rho_percent" in self.rules.reads and not self.slab_at.bars:
            yield BOTTOM_BARS.doubt(what="the column that stands on the slab is checked turned over")
        yield from (SHEAR_NEARBY.doubt(what=what) for what in self._unchecked_nearby(steel))
        for trace in self.assessment.traces:
            yield from (doubt for doubt in trace.doubts if not (doubt is NARROW_STRIP and self.strip))
        yield from self.loading.doubts

    def _unchecked_nearby(self, steel: Layout | None) -> Iterator[str]:
        """A weaker slab just beyond the perimeter, and neighbours, which are taken to have as wide a zone of steel."""
        slab, data, joint = self.slab_at.slab, self.slab_at.data, self.joint
        for other in self.view.other_slabs(joint, (REACH * data.d_mm + (steel.last_mm if steel else 0.0)) / MM):
            # Concrete alone is sounded that far out, but not beyond shear reinforcement.
            if (steel and other.thickness < slab.thickness - _SAME_THICKNESS) or (other.voided and not slab.voided):
                kind = "voided" if other.voided else "thinner"
                yield f"the {kind} slab {other.label} begins close to the perimeter, and its shear is not checked"
                break
        if (ends := _on_its_ends(self.support.case, self.assessment.traces[0])) > 1 and not self.rules.counts_shape:
            yield f"this is a blade column, whose ends may punch first: alone they would give {ends:.2f}"
        if steel:
            for near in self.view.joints_within(
                joint.section, 2 * (steel.last_mm / MM + self.rules.perimeter(data).offset)
            ):
                if near is not joint:
                    yield f"the perimeter beyond its shear reinforcement may overlap that of {near.column.label}"

    def _second_opinions(self, index: int) -> tuple[Working, ...]:
        if len(self.support.zones) > 1 or self.check != CARRYING:
            return ()
        # Asked afresh: a second opinion must not add to what the verdict lists as assumed.
        at = self.slab_at
        inputs = self.context.settings.inputs_of(at.slab, at=self.joint.column)
        rho = at.bars.rho if at.bars else steel_ratio(inputs, at.data.d_mm)
        return second_opinions(self.support.case, index, rho, self.view.spans(self.joint), self.assessment.counted)


def _on_its_ends(case: PunchingCase, trace: Trace) -> float:
    """The utilisation if only the ends of a long column carried load, each as far as the contour of a wall end runs."""
    short, long = sorted(case.geometry.shape.width(angle) for angle in (0.0, math.pi / 2))
    idle, length = 2 * (long - 2 * short - case.slab.d_mm / MM), trace.perimeter.contour.length
    if idle < 1e-6 or not length:
        return 0.0
    closed = case.geometry.shape.length + math.tau * case.slab.d_mm / MM / 2
    return trace.utilisation / (1 - idle / max(length, closed))


def _joined(
    view: FloorView, group: Sequence[Joint], loads: Sequence[Actions], name: str
) -> tuple[Zone, tuple[Action, ...]]:
    """Close columns as one support, under their summed load."""
    members = [view.surroundings(joint).geometry for joint in group]
    geometry = support_geometry(
        shapely.multipolygons([loaded_area(joint) for joint in group]).convex_hull, members[0].plate
    )
    levers = [(one.frame.x - geometry.frame.x, one.frame.y - geometry.frame.y) for one in members]
    return Zone(name, geometry), together([one.of("uls") for one in loads], levers)
