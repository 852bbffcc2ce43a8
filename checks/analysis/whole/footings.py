"""What each column, wall and beam hands to its footing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.fem.rigid import summed
from loadpath.checks.analysis.gaps import bearing_area
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.analysis.whole.cuts import Corners, Cut, handed_to, on_support
from loadpath.checks.analysis.whole.loads import Loads, Resting
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Column, Element, Footing, Pile


class Handed(NamedTuple):
    carried: Element
    area: Area
    forces: Array  # (5, columns), at the centroid of `area`
    provenance: LoadProvenance  # what it rests on, besides the sources that count in it


def on_footings(solved: Solved, loads: Loads, doubts: Mapping[Element, Sequence[Doubt]]) -> dict[Element, list[Handed]]:
    model, found = solved.model, []
    footings = [element for element in model.supports if isinstance(element, Footing | Pile)]
    for footing in footings:
        found += [(footing, *one) for one in _cuts(footing, model)]
    forces = solved.cutter.forces([cut for *_, cut in found])
    rows_of = defaultdict(list)
    for row, (footing, carried, _, cut) in enumerate(found):
        rows_of[footing].append(row)
        if isinstance(carried, Column) and not len(model.shells_of(footing)):  # half its lowest bar weighs on its foot
            forces[row, 2] -= model.bar_weights[model.bars_of(carried)[0]] / 2 * solved.own_weight
        elif isinstance(carried, Column) and (patch := model.patch(carried, footing)):
            springs = np.concatenate([one.reactions[:, patch[1]] for one in solved.cutter.solutions])
            forces[row] -= summed(springs, model.mesh.points[patch[1]] - cut.about).T  # those right under it

    handed: dict[Element, list[Handed]] = defaultdict(list)
    for footing, rows in rows_of.items():
        # The reactions are exact. What the cuts miss, such as a tie beam on a column's foot, goes to the heaviest.
        main = max(rows, key=lambda row: round(float(abs(solved.service(forces[row, 2]))), 3))
        about, nodes = found[main][3].about, model.supports[footing]
        outer = np.concatenate([one.reactions[:, nodes] + one.loads[:, nodes] for one in solved.cutter.solutions])
        arms = np.array([found[row][3].about for row in rows]) - about
        forces[main] -= (
            summed(outer, model.mesh.points[nodes] - about) + summed(forces[rows].transpose(2, 0, 1), arms)
        ).T
        for row in rows:
            _, carried, area, _ = found[row]
            provenance = NO_PROVENANCE.doubting(*doubts.get(carried, ()))
            handed[footing].append(Handed(carried, area, on_support(forces[row]), provenance))
    for support, resting in loads.on_footings.items():
        for wall in dict.fromkeys(one.wall for one in resting):
            own = [one for one in resting if one.wall is wall]
            handed[support].append(_from_partition(support, own, doubts.get(wall, ()), solved))
    return dict(handed)


def _cuts(footing: Element, model: BuildingModel) -> list[tuple[Element, Area, Cut]]:
    mesh, own, cuts = model.mesh, model.shells_of(footing), []
    for contact in model.contacts_of(footing):
        carried = contact.other if contact.host is footing else contact.host
        if isinstance(carried, Pile) or (isinstance(carried, Footing) and carried is contact.host):
            continue
        level = max(footing.z_max, carried.z_min)
        area = carried.section_at(level) if isinstance(carried, Column) else bearing_area(carried, footing)
        about, part = np.array([*area.centroid.coords[0], level]), model.parts[carried]
        if contact.host is footing:
            # On a raft, what follows a column is in that column's force already.
            in_columns = (one.nodes for one in model.contacts_of(carried) if len(own) and isinstance(one.host, Column))
            nodes = np.setdiff1d(contact.nodes, np.concatenate([contact.nodes[:0], *in_columns]))
            shells, bars = (
                handed_to(nodes, part.shells, mesh.shells.nodes),
                handed_to(nodes, part.bars, mesh.bars.nodes),
            )
            cuts.append((carried, area, Cut(about, shells, bars)))
        elif isinstance(carried, Column) and (patch := model.patch(carried, footing)):  # on a raft
            taken = handed_to(patch[1], own, mesh.shells.nodes)
            cuts.append((carried, area, Cut(about, Corners(taken.elements, -taken.weights))))
    return cuts


def _from_partition(footing: Element, resting: Sequence[Resting], doubts: Sequence[Doubt], solved: Solved) -> Handed:
    """A point beyond the footing reaches it at its nearest edge."""
    area = bearing_area(resting[0].wall, footing)
    forces, provenance = np.zeros((5, solved.cutter.cases)), NO_PROVENANCE.doubting(*doubts)
    for one in resting:
        reached = shapely.get_coordinates(shapely.shortest_line(area, shapely.points(one.points)))[::2]
        x, y = (reached - area.centroid.coords[0]).sum(axis=0)
        forces[:3] += np.outer([len(reached), -y, x], solved.in_every_case(one.each))
        provenance |= one.provenance
    return Handed(resting[0].wall, area, forces, provenance)
