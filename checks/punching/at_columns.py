"""The cases of a slab at a column that carries it, or that stands on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import shapely

from loadpath.checks.analysis.forces import Action, Actions, together
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.bands import as_drop, band_cases, bands_at, is_flush
from loadpath.checks.punching.check import CARRYING, STANDING, SupportCheck, holds_uplift
from loadpath.checks.punching.critical_section import NARROW_STRIP, WALL_LIKE, Forces, outlines_resolved
from loadpath.checks.punching.doubts import (
    BEAMS_AT_COLUMN,
    BOTTOM_BARS,
    PUNCHING_FORCE,
    SHARED_PERIMETER,
    SHEAR_NEARBY,
    SLAB_SHARE,
    THRUST_ON_SLAB,
)
from loadpath.checks.punching.floor import FloorView, loaded_area
from loadpath.checks.punching.framing import cast_in_place, framed_by
from loadpath.checks.punching.inputs import SlabAt, given_layout, load_doubts, steel_ratio, ultimate, weakest_slab
from loadpath.checks.punching.one_way import Side, check_one_way
from loadpath.checks.punching.opinions import second_opinions
from loadpath.checks.punching.reactions import at_foot, past_beams, through_band
from loadpath.checks.punching.remedy import other_geometry
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.shedding import holds_the_rest, shed
from loadpath.checks.punching.soundings import REACH
from loadpath.checks.punching.strips import strip_sides
from loadpath.checks.punching.support import Support, Zone, zones_of
from loadpath.checks.punching.thrust import square_to_slab, with_thrust
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.floors import sized_bars
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.assembly.doubts import INCLINED_JOINT
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Slab, Wall
from loadpath.geometry.perimeters.support_geometry import support_geometry
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Joint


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
        if one.loading.slab_only:  # else the slab alone has taken the whole reaction
            yield from band_cases(context, joint, False, edition, rules)


@dataclass
class _Loading:
    """The loaded areas of a joint, with the forces on each and what they rest on."""

    zones: list[tuple[Zone, Forces]]
    names: list[Sequence[str]]  # of the combinations
    provenance: Provenance
    doubts: list[Doubt]
    slab_only: bool
    signed: Forces  # on the column, before any uplift is turned over
    thrust_kN: float | None  # at an inclined joint, where the forces hold it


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

    def _weakest(self, slabs: Sequence[Slab], reads: Sequence[str] = (), turned: bool = False) -> SlabAt:
        column, bottom = self.joint.column, (self.check == STANDING) != turned
        sized = sized_bars(self.context, self.joint.floor, self.edition.name, column, bottom)
        return weakest_slab(
            self.context.settings, slabs, column, self.rules, reads, sized, "bottom" if bottom else "top"
        )

    @cached_property
    def loading(self) -> _Loading:
        joint, actions = self.joint, self._actions(self.joint)
        (names, rows, *_), zones, thrust = ultimate(actions), self.view.surroundings(joint).zones, None
        if actions.slab_only and (bands := bands_at(joint)):
            if is_flush(joint, bands):
                beams = [band.beam for band in bands]
                (names, rows, *_), _ = through_band(self.context.forces, joint, beams, self.edition.load_factors)
            elif drop := as_drop(joint, bands):
                zones, _ = zones_of(zones[0].geometry, [drop])
        if actions.slab_only and any(doubt.topic is INCLINED_JOINT for doubt in joint.doubts):
            rows, thrust = square_to_slab(rows, joint.slab.slope)
        elif self.check == STANDING and any(joint.column.lean) and rows[:, 3:].any():
            thrust = square_to_slab(rows, joint.slab.slope)[1]
        forces = Forces.of_rows(rows)
        loaded = [(zone, forces.downwards()) for zone in zones]
        provenance = actions.provenance.doubting(*actions.of_moment if self.rules.needs_edge_moment else ())
        loading = _Loading(loaded, [names] * len(zones), provenance, [], actions.slab_only, forces, thrust)
        for i, group in enumerate(self.view.overlapping(self.joint, self.rules.perimeter(self.slab_at.data).offset)):
            loads = [self._actions(member) for member in group]
            others = group[1].column.label if len(group) == 2 else f"{len(group) - 1} other columns"
            if not all(one.array("uls").names for one in loads):
                what = f"its perimeter overlaps that of {others}, whose load is not known"
                loading.doubts.append(PUNCHING_FORCE.doubt(what=what))
                continue
            zone, summed = _joined(self.view, group, loads, f"group_{i + 1}" if i else "group")
            loading.zones.append((zone, Forces.of(summed, 0.0).downwards()))
            loading.names.append([row.combination for row in summed])
            for one in loads[1:]:
                loading.provenance |= one.provenance
            loading.doubts.append(SHARED_PERIMETER.doubt(others=others))
        return loading

    @cached_property
    def checked(self) -> SupportCheck:
        zones = tuple((self._sounded(zone), forces) for zone, forces in self.loading.zones)
        support, layout = Support(self.slab_at.data, zones, self.joint.section), given_layout(self.slab_at.inputs)
        return SupportCheck(
            self.context.settings, self.rules, self.slab_at, support, self.loading.names, layout, self._may_size
        )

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
    def framed_by(self) -> list[Beam | Wall]:
        """The members to which the slab can shed all of its own share."""
        around = self.view.surroundings(self.joint)
        members = framed_by(self.joint, around.walls) if self.loading.slab_only and around.framing else []
        if not members or around.walls or not all(map(cast_in_place, members)):
            return members
        rest_kN = past_beams(self.context.forces, self.joint, self.edition.load_factors)
        return members if not rest_kN or holds_the_rest(self.rules, self.checked.bare, rest_kN) else []

    def _may_size(self) -> bool:
        """No steel is spent on a force that beams or a wall can take."""
        return not (self.view.surroundings(self.joint).bypassed if self.framing else self.framed_by)

    @outlines_resolved()
    def verdict(self) -> Verdict:
        checked, around = self.checked, self.view.surroundings(self.joint)
        assessment = checked.assessment
        if self.framing and around.bypassed and assessment.utilisation > 1:
            raise OutsideMethod(SLAB_SHARE.doubt(framing=around.framing, ratio=assessment.utilisation))
        verdict, index = checked.verdict(f"{self.joint.column.label}: perimeter to {self.edition.title}")
        for note in (*around.notes, *self._weak_ends()):
            verdict.working.warn(note)
        whole = assessment.traces[assessment.worst].perimeter.whole and not around.framing
        opinions = self._second_opinions(index) if whole else ()
        verdict = replace(verdict, doubts=tuple(self._doubts()), comparisons=opinions)
        if self.loading.thrust_kN is not None:
            verdict = with_thrust(
                verdict, checked.support.case, self.loading.thrust_kN, self.context.settings.sizes_steel
            )
        if verdict.fails and self.framed_by:
            return shed(verdict, self.framed_by, bool(self.context.settings.editions(BeamRules)))
        return verdict

    def remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        checked, kind = self.checked, self.slab_at.inputs.get("punching_steel")
        title = f"{self.joint.column.label}: proposed shear reinforcement to {self.edition.title}"
        yield from checked.shear_steel(title, verdict)
        yield other_geometry(self.rules, checked.support, checked.assessment.utilisation, kind)

    @outlines_resolved()
    def one_way_shear(self) -> Verdict | None:
        assert self.rules.one_way is not None
        rule, names = self.rules.one_way, self.loading.names[0]
        at = self._weakest([self.slab_at.slab], rule.reads)
        if (verdict := check_one_way(rule, at.data, self.strip, names, footing=False)) is None:
            return None
        if self.framing and verdict.fails:
            raise OutsideMethod(SLAB_SHARE.doubt(framing=self.framing, ratio=verdict.utilisation or 0.0))
        doubts = (*self._of_the_joint(), *at.doubts)
        plan = tuple(Shape(shape.geometry, "status") for shape in verdict.plan)
        return replace(verdict, inputs=at.used, doubts=doubts, plan=plan, requires=at.requires)

    def _sounded(self, zone: Zone) -> Zone:
        slab, data, within = self.slab_at.slab, self.slab_at.data, zone.room_mm / MM if zone.deeper_mm else None
        loss = self.view.soundings.thinning(slab, zone.geometry, self.rules, data, within=within)
        return replace(zone, loss=loss, outskirts=partial(self.view.outskirts, slab, ()))

    def _actions(self, joint: Joint) -> Actions:
        forces, factors = self.context.forces, self.edition.load_factors
        return forces.at_joint(joint, factors) if self.check == CARRYING else at_foot(forces, joint.column, factors)

    def _of_the_joint(self) -> Iterator[Doubt]:
        """Those that hold for any check here."""
        loading = self.loading
        for doubt in self.view.surroundings(self.joint).doubts:
            if doubt.topic is not INCLINED_JOINT or loading.thrust_kN is None:
                yield doubt
        if self.check == STANDING and any(self.joint.column.lean) and loading.thrust_kN is None:
            yield THRUST_ON_SLAB.doubt(what="its thrust is not known")
        other_face = partial(self._weakest, [self.slab_at.slab], turned=True)
        yield from load_doubts(loading.names[0], loading.signed, partial(holds_uplift, self.checked, other_face))
        yield from loading.doubts

    def _doubts(self) -> Iterator[Doubt]:
        if self.framing:
            yield BEAMS_AT_COLUMN.doubt(framing=self.framing)
        yield from (*self.slab_at.doubts, *self._of_the_joint())
        if self.check == STANDING and "rho_percent" in self.rules.reads and not self.slab_at.bars:
            yield BOTTOM_BARS.doubt(what="the column that stands on the slab is checked turned over")
        nearby = [SHEAR_NEARBY.doubt(what=what) for what in self._unchecked_nearby()]
        # The slab's own checks take one-way shear across strips, as does the second case here.
        across = self.strip or self.context.settings.checks_bending
        for trace in self.checked.assessment.traces:
            yield from (doubt for doubt in trace.doubts if doubt is not NARROW_STRIP)
            nearby += [NARROW_STRIP] * (NARROW_STRIP in trace.doubts and not across)
        yield from nearby if nearby and not self.framed_by else ()

    def _unchecked_nearby(self) -> Iterator[str]:
        checked, at = self.checked, self.slab_at
        if not (at.slab.voided or self.context.settings.checks_bending):  # which checks the ribs
            steel = checked.steel.layouts[0] if checked.assessment.counted else None
            reach = (REACH * at.data.d_mm + (steel.last_mm if steel else 0.0)) / MM
            if voided := next((slab for slab in self.view.other_slabs(self.joint, reach) if slab.voided), None):
                yield f"the voided slab {voided.label} begins close to the perimeter, and its shear is not checked"
        short, long = sorted(checked.bare.case.geometry.shape.width(angle) for angle in (0.0, math.pi / 2))
        if long >= WALL_LIKE * short:
            yield from self._weak_ends()

    def _weak_ends(self) -> Iterator[str]:
        """No code asks for this of a column, so it is a question only where the column is as long as a wall."""
        checked = self.checked
        ends = checked.ends_factor(checked.as_given) * checked.assessment.traces[0].utilisation
        if ends > 1 >= checked.assessment.utilisation:
            yield f"this is a blade column, whose ends may punch first: alone they would give {ends:.2f}"

    def _second_opinions(self, index: int) -> tuple[Working, ...]:
        if len(self.loading.zones) > 1 or self.check != CARRYING:
            return ()
        # Asked afresh: a second opinion must not add to what the verdict lists as assumed.
        at, checked = self.slab_at, self.checked
        inputs = self.context.settings.inputs_of(at.slab, at=self.joint.column)
        sized = checked.steel.bars.slab if checked.steel.bars else at.bars
        rho = sized.rho if sized else steel_ratio(inputs, at.data.d_mm)
        return second_opinions(
            checked.support.case, index, rho, self.view.spans(self.joint), checked.assessment.counted
        )


def _joined(
    view: FloorView, group: Sequence[Joint], loads: Sequence[Actions], name: str
) -> tuple[Zone, tuple[Action, ...]]:
    """Close columns as one support, under their summed load."""
    members = [view.surroundings(joint).geometry for joint in group]
    geometry = support_geometry(
        shapely.multipolygons([loaded_area(joint) for joint in group]).convex_hull, members[0].plate
    )
    levers = [(one.frame.x - geometry.frame.x, one.frame.y - geometry.frame.y) for one in members]
    return Zone(name, geometry, columns=len(group)), together([one.of("uls") for one in loads], levers)
