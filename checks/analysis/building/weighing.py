"""Each element's weight shared among its finite elements, and the level at which each is built."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.checks.analysis.building.beams import BeamPart
from loadpath.checks.analysis.building.columns import ColumnPart
from loadpath.checks.analysis.building.model import BuildingModel, Lumps
from loadpath.checks.analysis.building.parts import no_indices
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Column, Element
from loadpath.geometry.structure import Floor

_DOWN = np.array([0.0, 0.0, -1.0, 0.0, 0.0, 0.0])


def weigh(model: BuildingModel) -> None:
    """Fills the model's weights, levels and lumps."""
    shells, bars = model.mesh.shells, model.mesh.bars
    _find_levels(model)
    model.shell_weights, model.bar_weights = np.zeros(len(shells)), np.zeros(len(bars))
    lumps: list[tuple[Indices, Array, Array]] = [(no_indices(), np.empty((0, 6)), np.empty(0))]

    def add(nodes: Indices, forces: Array, level: float | Array) -> None:
        lumps.append((nodes, forces, np.broadcast_to(level, len(nodes))))

    for element, weight in model.weights.items():
        part, own = model.parts.get(element), model.shells_of(element)
        if len(own):
            sizes = shells.areas[own] * shells.thickness[own]
            model.shell_weights[own] = weight * sizes / sizes.sum()
        elif part is not None and len(part.bars):
            lengths = bars.lengths[part.bars]
            if isinstance(part, BeamPart):  # not what is only run on to the next axis
                lengths = np.diff(np.clip(part.stations.s, 0, part.beam.axis.length)) + 1e-9
                for contact in model.contacts_of(element):  # nor what lies in a column, which holds that weight
                    if isinstance(contact.host, Column) and element.material.may_be_concrete:
                        lengths[np.isin(bars.nodes[part.bars], contact.nodes).all(axis=1)] = 1e-9
            model.bar_weights[part.bars] = weight * lengths / lengths.sum()
        elif element in model.resting:
            for rest in model.resting[element]:
                if rest.carrier is not None:
                    each = _DOWN * weight * rest.share / len(rest.points)
                    add(*model.nodal(rest.carrier, rest.points, each), element.z_max)
        elif (floor := model.lying.get(element, element)) in model.parts:  # or a slab too small to have a shell
            level = model.shell_levels[model.parts[floor].shells[0]]
            nodes, areas = model.tributary(floor, element.plan)
            if areas.sum() > 0:
                add(nodes, np.outer(weight * areas / areas.sum(), _DOWN), level)
            else:
                add(*model.nodal(floor, shapely.get_coordinates(element.plan.centroid), weight * _DOWN), level)
    for nodes, weights, levels in (
        (shells.nodes, model.shell_weights, model.shell_levels),
        (bars.nodes, model.bar_weights, model.bar_levels),
    ):
        count = nodes.shape[1]
        add(nodes.ravel(), np.outer(np.repeat(weights / count, count), _DOWN), np.repeat(levels, count))
    model.lumps = Lumps(*(np.concatenate(column) for column in zip(*lumps, strict=True)))


def _find_levels(model: BuildingModel) -> None:
    mesh = model.mesh
    model.shell_levels = mesh.points[mesh.shells.nodes, 2].max(axis=1)
    model.bar_levels = mesh.points[mesh.bars.nodes, 2].max(axis=1)
    level_of: dict[Element, float] = {}
    for owner, part in model.parts.items():
        if isinstance(owner, Floor):
            model.shell_levels[part.shells] = owner.level
            level_of.update(dict.fromkeys(owner.slabs, owner.level))
    for owner, part in model.parts.items():
        if isinstance(part, BeamPart):  # it is cast with its floor, even as an upstand
            floors = [level_of[c.host] for c in model.contacts_of(owner) if c.host in level_of]
            model.bar_levels[part.bars] = min(floors, default=part.points[:, 2].max())
        elif isinstance(part, ColumnPart):  # and a column reaches the floor once it reaches the joint's underside
            model.bar_levels[part.bars] = part.zones[1:, 0]
