"""Punching of the slabs at their columns, wall ends and wall corners."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from loadpath.checks.analysis.forces import Action, Actions, together
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Findings
from loadpath.checks.legacy import factors_of, judge, not_checked
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching import drawings
from loadpath.checks.punching.case import Forces, SlabData
from loadpath.checks.punching.codes import CODES
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.opinions import second_opinions
from loadpath.checks.punching.remedy import with_remedy, with_steel
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, Zone, assess, explain
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.checks.working import MM
from loadpath.geometry.elements import Column, Slab
from loadpath.geometry.perimeters.site import site_of
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Floor, Joint, Structure
from loadpath.steps.punching.floor import DEGENERATE, UNRESOLVED, FloorView, loaded_area
from loadpath.steps.punching.inputs import (
    DEFAULT_RHO_PERCENT,
    SlabAt,
    given_layout,
    load_doubts,
    ultimate,
    weakest_slab,
)
from loadpath.steps.punching.walls import wall_results

CARRYING, STANDING = "punching", "transfer_punching"  # a column under a slab, and one that stands on it
_BEYOND = 4.0  # effective depths within which a thinner slab may punch on a perimeter of its own


@dataclass
class _Loading:
    """The loaded areas of a joint, with the forces on each and what they rest on."""

    zones: list[tuple[Zone, Forces]]
    rows: list[tuple[Action, ...]]
    bases: list[Provenance]
    doubts: list[str]


def run(context: Context) -> Findings:
    findings, names, structure = Findings(), context.project.codes.punching, context.structure
    if not names:
        return findings
    joints: dict[Floor, list[Joint]] = {floor: [] for floor in structure.floors if not floor.on_ground}
    for joint in structure.joints:
        joints.setdefault(joint.floor, []).append(joint)
    standing = _standing_on_slabs(structure)
    done = 0
    for floor, on_floor in joints.items():
        bearing = [
            wall
            for wall in floor.walls
            if context.forces.on_wall(wall, floor, wall.plan, factors_of(names[0])).of("uls")
        ]
        view = FloorView(floor, on_floor, bearing)
        for joint in on_floor:
            context.progress("Checking punching", done, len(structure.joints))
            findings.results += _at_joint(context, view, joint, names)
            done += 1
        if floor in standing:
            from_above = FloorView(floor, standing[floor], bearing)
            for foot in from_above.joints:
                findings.results += _at_joint(context, from_above, foot, names, STANDING)
        findings.results += wall_results(context, view)
    return findings


def _standing_on_slabs(structure: Structure) -> dict[Floor, list[Joint]]:
    """The feet of columns with nothing under them but a spanning slab, each as a joint turned over."""
    floors = {slab: floor for floor in structure.floors for slab in floor.slabs}
    feet: dict[Floor, list[Joint]] = {}
    for column in structure.model.of(Column):
        for seat in structure.seats.get(column.id, ()):
            if isinstance(seat, Slab) and seat in floors:
                level = seat.top_at(*column.section.centroid.coords[0])
                doubts = ("the column rakes, and its thrust on the slab is not checked",) * any(column.lean)
                foot = Joint(column, floors[seat], seat, column.section, level, doubts=doubts)
                feet.setdefault(foot.floor, []).append(foot)
    return feet


def _actions(context: Context, joint: Joint, subject: Subject) -> Actions:
    if subject.check == CARRYING:
        return context.forces.at_joint(joint, factors_of(subject.code))
    storeys = context.forces.in_column(joint.column, factors_of(subject.code))
    missing = 'the load at its foot is not known: supply uls rows at "bottom" in a load table'
    return storeys[0].bottom if storeys else Actions(provenance=Provenance(missing=missing))


def _at_joint(
    context: Context, view: FloorView, joint: Joint, names: Sequence[str], check: str = CARRYING
) -> Iterator[Result]:
    related = (joint.slab.id, *(head.element.id for head in joint.heads if head.element is not None))
    at = joint.section.centroid.coords[0]
    for name in names:
        subject = Subject(joint.column, check, name, related, joint.slab.id, joint.floor.storey, at, joint.level)
        try:
            yield _checked(context, view, joint, subject)
            continue
        except OutsideMethod as error:
            reason = "; ".join([*view.setting(joint).framing, str(error)])
        except DEGENERATE as error:
            reason = UNRESOLVED.format(error)
        yield not_checked(subject, reason, plan=[Shape(joint.section.exterior, "status")])


def _checked(context: Context, view: FloorView, joint: Joint, subject: Subject) -> Result:
    code, setting = CODES[subject.code], view.setting(joint)
    slab, inputs, data, doubts = _slab_in_perimeter(context, view, joint, code)
    layout = given_layout(inputs)
    offset = code.rule(data).offset
    loading = _loading(context, view, joint, subject, offset)
    if subject.check == STANDING and "rho_percent" in code.reads:
        doubts.append("the slab's bottom steel is taken to be like its top steel")
    support = Support(data, tuple(loading.zones), joint.section)
    verdict = assess(code, support, layout)
    if setting.bypassed and verdict.utilisation > 1:
        raise OutsideMethod(
            f"that gives {verdict.utilisation:.2f}, but much of the load does not go through the slab's perimeter: "
            'supply its share as a row at "slab", and check the shear of the beams or the wall'
        )
    counted = layout if verdict.counted else None
    trace, site = verdict.traces[verdict.worst], loading.zones[verdict.worst][0].site
    working, index, clause = explain(verdict, support)
    for note in setting.notes:
        working.warn(note)
    for provenance in loading.bases:
        provenance.hand_to(working)
    violations = list(verdict.faults) if verdict.traces[0].utilisation > 1 else []
    if not trace.perimeter.contour.pieces:
        violations.append("openings and free edges leave nothing of the perimeter")
    result = judge(
        subject if slab is joint.slab else replace(subject, related=(*subject.related, slab.id)),
        verdict.utilisation,
        working,
        clause=clause,
        combination=loading.rows[verdict.worst][index].combination,
        inputs=[
            Input("h_mm", data.h_mm, "model"),
            *inputs.used,
            *(i for provenance in loading.bases for i in provenance.inputs),
        ],
        doubts=[
            *setting.framing,
            *setting.doubts,
            *doubts,
            *_thinner_beyond(view, joint, slab, data, counted),
            *_crowded_steel(view, joint, offset, counted),
            *(doubt for one in verdict.traces for doubt in one.doubts),
            *loading.doubts,
            *(doubt for provenance in loading.bases for doubt in provenance.doubts),
        ],
        violations=violations,
        plan=drawings.plan(site, trace),
        sketches=[
            drawings.sketch(
                f"{joint.column.label}: perimeter to {code.title}", site, trace, None if verdict.worst else counted
            )
        ],
    )
    if len(loading.zones) == 1 and trace.perimeter.whole and not setting.framing and subject.check == CARRYING:
        # Asked afresh: a second opinion must not add to what the verdict lists as assumed.
        rho = context.settings.inputs_of(slab, at=joint.column).assume("rho_percent", DEFAULT_RHO_PERCENT) / 100
        result = replace(
            result, comparisons=second_opinions(support.case, index, rho, view.spans(joint), verdict.counted)
        )
    if counted is not None:
        result = with_steel(result, "Shear reinforcement", support, counted, verdict)
    if result.status is Status.FAIL:
        result = with_remedy(
            result,
            joint.column.label,
            code,
            support,
            verdict,
            inputs.get("punching_steel"),
            inputs.get("punching_fy_MPa"),
        )
    return result


def _slab_in_perimeter(context: Context, view: FloorView, joint: Joint, code: PunchingRules) -> SlabAt:
    """The weakest slab that the punching cone reaches."""
    own = weakest_slab(context.settings, [joint.slab], joint.column, code)
    reach = max(code.rule(own.data).offset, own.data.d_mm / MM)
    others = view.other_slabs(joint, reach)
    return weakest_slab(context.settings, [joint.slab, *others], joint.column, code) if others else own


def _crowded_steel(view: FloorView, joint: Joint, offset: float, layout: Layout | None) -> list[str]:
    """A neighbour is taken to have as wide a zone of steel."""
    near = view.joints_within(joint.section, 2 * (layout.last_mm / MM + offset)) if layout else []
    return [
        f"the perimeter beyond its shear reinforcement may overlap that of {other.column.label}: check them as one"
        for other in near
        if other is not joint
    ]


def _thinner_beyond(view: FloorView, joint: Joint, slab: Slab, data: SlabData, layout: Layout | None) -> list[str]:
    reach = (_BEYOND * data.d_mm + (layout.last_mm if layout else 0.0)) / MM
    for other in view.other_slabs(joint, reach):
        if other.thickness < slab.thickness - 0.005 or (other.voided and not slab.voided):
            kind = "voided" if other.voided else "thinner"
            return [f"the {kind} slab {other.label} begins close to the perimeter, and its shear is not checked"]
    return []


def _loading(context: Context, view: FloorView, joint: Joint, subject: Subject, offset: float) -> _Loading:
    actions = _actions(context, joint, subject)
    rows, zones = ultimate(actions), view.setting(joint).zones
    forces = Forces.of(rows, 0.0)
    loading = _Loading(
        [(zone, forces.downwards()) for zone in zones],
        [rows] * len(zones),
        [actions.provenance],
        load_doubts(rows, forces),
    )
    for i, group in enumerate(view.overlapping(joint, offset)):
        loads = [_actions(context, member, subject) for member in group]
        overlap = f"its perimeter overlaps that of {', '.join(other.column.label for other in group[1:])}"
        if not all(one.of("uls") for one in loads):
            loading.doubts.append(f"{overlap}, whose load is not known")
            continue
        zone, summed = _joined(view, group, loads, f"group_{i + 1}" if i else "group")
        loading.zones.append((zone, Forces.of(summed, 0.0).downwards()))
        loading.rows.append(summed)
        loading.bases += [one.provenance for one in loads[1:]]
        loading.doubts.append(f"{overlap}, so they are also checked on one perimeter")
    return loading


def _joined(
    view: FloorView, group: Sequence[Joint], loads: Sequence[Actions], name: str
) -> tuple[Zone, tuple[Action, ...]]:
    """Close columns as one support, under their summed load."""
    sites = [view.setting(joint).site for joint in group]
    site = site_of(shapely.multipolygons([loaded_area(joint) for joint in group]).convex_hull, sites[0].plate)
    levers = [(one.frame.x - site.frame.x, one.frame.y - site.frame.y) for one in sites]
    return Zone(name, site), together([one.of("uls") for one in loads], levers)
