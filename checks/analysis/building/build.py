"""From a structure to its model: mesh each part where it lies, tie the parts, hold them, and weigh them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.building.basis import Basis, Flaw
from loadpath.checks.analysis.building.beams import beam_part
from loadpath.checks.analysis.building.bearings import Bearings
from loadpath.checks.analysis.building.columns import column_part
from loadpath.checks.analysis.building.joining import join
from loadpath.checks.analysis.building.members import Members, members_of
from loadpath.checks.analysis.building.model import BuildingModel, Owner
from loadpath.checks.analysis.building.partitions import find_rests
from loadpath.checks.analysis.building.parts import Draft, Part
from loadpath.checks.analysis.building.plates import Mesher, PlatePart, plate_part
from loadpath.checks.analysis.building.proving import prove
from loadpath.checks.analysis.building.sizing import Sizes, sizes_for
from loadpath.checks.analysis.building.stations import find_stations
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.building.volumes import weights_of
from loadpath.checks.analysis.building.walls import openings_of, wall_part
from loadpath.checks.analysis.building.weighing import weigh
from loadpath.checks.analysis.fem.mesh import Mesh
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Element, Footing, Wall
from loadpath.geometry.meshes.own_frame import OwnFrame, own_frame
from loadpath.geometry.shapes import second_moments
from loadpath.geometry.structure import Structure

_TASK, _STEPS = "Building the model", 5
_SIDEWAYS = 0.5  # the ground's stiffness against sliding, as a share of that against settling


def build(structure: Structure, basis: Basis, progress: Progress = no_progress) -> BuildingModel:
    """Raises `OutsideMethod` where the structure is too large, or cannot be meshed or solved."""
    progress(_TASK, 0, _STEPS)
    members = members_of(structure, basis)
    sizes = sizes_for(members, basis.mesh_m)
    bearings = Bearings(structure, members)
    progress(_TASK, 1, _STEPS)
    draft = Draft()
    parts, guesses = _parts(draft, structure, members, bearings, sizes, basis)
    progress(_TASK, 2, _STEPS)
    points = np.concatenate([np.empty((0, 3)), *draft.points])
    fixed, springs, skews, supports = _supports(len(points), members, bearings, parts, basis)
    ties, links, link_stiffness, contacts = join(
        list(dict.fromkeys(parts.values())), bearings.joined, points, fixed[:, 0], basis
    )
    progress(_TASK, 3, _STEPS)
    resting, unsupported = find_rests(members, bearings.loose)
    model = BuildingModel(
        basis=basis,
        mesh=Mesh(points, draft.shells(), draft.bars(), fixed, springs, ties, links, link_stiffness, skews),
        mesh_m=sizes.plan,
        parts=parts,
        shell_owners=draft.shell_owners,
        bar_owners=draft.bar_owners,
        contacts=contacts,
        supports=supports,
        resting=resting,
        lying=members.lying,
        weights=weights_of(members, basis),
        flaws=[*bearings.flaws, *guesses, *unsupported],
        notes=[sizes.note] if sizes.note else [],
    )
    weigh(model)
    progress(_TASK, 4, _STEPS)
    prove(model)
    progress(_TASK, _STEPS, _STEPS)
    return model


def _parts(
    draft: Draft, structure: Structure, members: Members, bearings: Bearings, sizes: Sizes, basis: Basis
) -> tuple[dict[Owner, Part], list[Flaw]]:
    """In the order of rank."""
    loose, frame = bearings.loose, _frame(members.stiff)
    touches: dict[Element, list[Touch]] = defaultdict(list)
    for touch in bearings.joined:
        touches[touch.host].append(touch)
        touches[touch.other].append(touch)
    beams, walls = [b for b in members.beams if b not in loose], [w for w in members.walls if w not in loose]
    openings = {wall: openings_of(wall) for wall in walls}
    lines: list[Beam | Wall] = [*beams, *walls]
    stations = find_stations(lines, bearings.joined, openings, basis.point_loads, sizes.plan, frame.axes[:, 0])
    mesher = Mesher(frame, sizes.plan, stations)
    parts: dict[Owner, Part] = {}
    guesses = []
    for pad in members.pads:
        base = np.array([[*getattr(pad, "base", pad.plan).centroid.coords[0], pad.z_min]])
        parts[pad] = Part(elements=(pad,), nodes=draft.add_nodes(base), points=base)
    for column in (column for column in members.columns if column not in loose):
        parts[column] = column_part(draft, column, touches[column], basis.modulus(column), sizes.height)
    for raft in members.rafts:
        parts[raft] = plate_part(draft, [raft], raft.plan, touches[raft], (), False, mesher, basis)
    for floor in dict.fromkeys(floor for slab, floor in members.floor_of.items() if slab not in loose):
        joints = [joint for joint in structure.joints if joint.floor is floor]
        heads = [head for joint in joints for head in joint.heads]
        one_way = all(joint.beams or joint.walls for joint in joints)  # a slab on bare columns cannot be
        around = [touch for slab in floor.slabs for touch in touches[slab]]
        parts[floor] = plate_part(draft, floor.slabs, floor.outline, around, heads, one_way, mesher, basis)
        parts.update(dict.fromkeys(floor.slabs, parts[floor]))
        shapely.prepare(floor.outline)
        if one_way and (precast := tuple(slab for slab in floor.slabs if slab.material.precast)):
            guesses.append(Flaw("span", precast))
    for beam in beams:
        hosts = dict.fromkeys(parts.get(touch.host) for touch in touches[beam])
        plates = [part for part in hosts if isinstance(part, PlatePart)]
        parts[beam] = beam_part(draft, beam, stations[beam], touches[beam], plates, basis.modulus(beam))
    for wall in walls:
        parts[wall] = wall_part(
            draft, wall, stations[wall], touches[wall], openings[wall], basis.modulus(wall), sizes.height
        )
    return parts, guesses


def _frame(elements: Sequence[Element]) -> OwnFrame:
    centres = shapely.get_coordinates(shapely.centroid([element.plan for element in elements])).reshape(-1, 2)
    _, first = np.unique(centres.round(3) + 0.0, axis=0, return_index=True)
    centres = centres[np.sort(first)]  # a column counts once, whether it is drawn whole or storey by storey
    if not len(centres):
        return OwnFrame(np.zeros(2), np.eye(2))
    if np.ptp(centres, axis=0).max() < 0.1:
        return own_frame(centres.mean(axis=0), shapely.get_coordinates([element.plan for element in elements]))
    return own_frame(centres.mean(axis=0), centres)


def _supports(
    count: int, members: Members, bearings: Bearings, parts: Mapping[Owner, Part], basis: Basis
) -> tuple[np.ndarray, Array, Array, dict[Element, Indices]]:
    """What is fixed, the springs with their skews, and the nodes that hold each element."""
    fixed, springs, skews = np.zeros((count, 6), bool), np.zeros((count, 6)), np.zeros(count)
    supports = {element: parts[element].foot() for element in (*members.pads, *bearings.based)}
    for element, nodes in supports.items():
        if isinstance(element, Footing) and (turning := basis.rocking.get(element) or basis.subgrade.get(element)):
            hull, area, settling = element.base.convex_hull, element.base.area, basis.subgrade.get(element, 0.0)
            (xx, xy), (_, yy) = second_moments(hull) * area / hull.area
            sliding = _SIDEWAYS * area * (settling or turning)
            springs[nodes] = [sliding, sliding, settling * area, *turning * np.array([yy, xx, _SIDEWAYS * (xx + yy)])]
            fixed[nodes, 2], skews[nodes] = not settling, -xy / np.sqrt(xx * yy)
        else:
            fixed[nodes] = True
    for raft in members.rafts:
        part = parts[raft]
        assert isinstance(part, PlatePart)
        moduli = basis.bedding[raft](part.points[:, :2]) if raft in basis.bedding else basis.subgrade[raft]
        springs[part.nodes, :3] = np.outer(moduli * part.node_areas, [_SIDEWAYS, _SIDEWAYS, 1.0])
        supports[raft] = part.nodes
    return fixed, springs, skews, supports
