"""The analysis of the whole building as the report shows it."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.gravity_cases import CASES
from loadpath.checks.analysis.schedules import GRAVITY_ONLY, Shown
from loadpath.checks.analysis.stacks import Storey
from loadpath.checks.analysis.whole.places import Places
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.checks.findings import Findings
from loadpath.checks.judge import sentence
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element, Wall
from loadpath.geometry.wireframe import Wireframe

KINDS = ("self_weight", "dead", "live")  # the cases of `Solved.gravity`
_MODES_DRAWN = 3


def shown_of(places: Places) -> Shown:
    solved, floors = places.solved, {}
    floor_models = [one for one in solved.ledger.paths.floor_models if one.floor in solved.model.parts]
    for floor_model in floor_models:
        assert floor_model.floor is not None
        nodes = np.concatenate(
            [solved.model.nodes_of(floor_model.floor), *map(solved.model.nodes_of, floor_model.beams)]
        )
        floors[floor_model] = np.resize([*-places.loads.nodal[:, nodes, 2].sum(axis=1), 0.0], CASES)

    def at_foot(storey: Storey) -> Array | None:
        ends = places.storeys.get(storey)
        return solved.by_kind(ends.bottom[0]) if ends and solved.resting_on(ends.bottom).loaded else None

    return Shown(floors, {one: _reactions(one, places) for one in floor_models}, at_foot, notes_of(solved))


def notes_of(solved: Solved) -> list[str]:
    model = solved.model
    size = (
        f"The building was analysed as one model, of {model.mesh.freedoms:,} freedoms with a {model.mesh_m:g} m mesh."
    )
    notes = [*([] if solved.lateral and solved.lateral.outcome else [sentence(GRAVITY_ONLY)]), size, *model.notes]
    if springs := model.basis.subgrade.values():
        notes.append(f"The footings lie on springs of {_span(springs)} kN/m³. Under a raft or strip they do not pull.")
    elif springs := model.basis.rocking.values():
        notes.append(f"Footings under ground beams or floors turn on springs of {_span(springs)} kN/m³.")
    return notes


def _span(values: Collection[float]) -> str:
    return " to ".join(dict.fromkeys(f"{value:,.0f}" for value in (min(values), max(values))))


def _reactions(floor_model: FloorModel, places: Places) -> dict[Element, Array]:
    """A column takes the step in its axial force, so that what the beams bring is counted."""
    solved = places.solved
    reactions: dict[Element, Array] = {}
    for connection in floor_model.connections:
        if (level := connection.level) and level.below in places.storeys:
            forces = places.joints[connection.joint][:3].copy() if connection.joint in places.joints else None
            forces = np.zeros((1, solved.cutter.cases)) if forces is None else forces
            above = places.storeys[level.above].bottom[0] if level.above in places.storeys else 0.0
            forces[0] = places.storeys[level.below].top[0] - above
            reactions[connection.column] = solved.by_kind(forces)
    for wall in (line for line in floor_model.lines if isinstance(line, Wall)):
        if floor_model.floor and (forces := places.on_wall(wall, floor_model.floor, wall.plan)) is not None:
            reactions[wall] = solved.by_kind(forces[:1])
    return reactions


def add_to(findings: Findings, solved: Solved) -> None:
    """The outcome of the lateral load, and the model with its deflected shapes."""
    model, mesh, lateral = solved.model, solved.model.mesh, solved.lateral
    moved, modes = dict(zip(KINDS, solved.gravity.displacements[..., :3], strict=True)), {}
    if lateral:
        findings.lateral = lateral.outcome
        findings.tables += lateral.tables
        winds = {case.name: column for case, column in lateral.static.items() if case.kind == "wind"}
        moved |= {name: lateral.solution.displacements[column, :, :3] for name, column in winds.items()}
    if lateral and lateral.modes:
        first = zip(range(1, _MODES_DRAWN + 1), lateral.modes.periods_s, lateral.modes.shapes, strict=False)
        modes = {f"Mode {number}, {period:.2f} s": shape[:, :3] for number, period, shape in first}
    if owners := tuple(owner.id for owner in (*model.shell_owners, *model.bar_owners)):
        shapes = {name: shape for name, shape in moved.items() if shape.any()}
        findings.wireframe = Wireframe(mesh.points, mesh.shells.nodes, mesh.bars.nodes, owners, shapes, modes)
