"""A first solution under self-weight and a push, which shows what cannot stand as it was idealised."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from loadpath.checks.analysis.building.basis import Flaw, FlawKind
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.building.parts import SLACK, no_indices
from loadpath.checks.analysis.fem.shells import POISSON, Shells, elasticity
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.fem.triangles import gradients
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Column, Element, Slab, Wall

_PUSH = 0.1  # of the weight
_LEAST_WEIGHT = 5.0  # kN, tried on each pinned member: a small one may weigh too little to show that it turns
_MOST_TURN = 0.1  # radians, at a pin; a sound beam turns a tenth of that
_MOST_TILT = 0.02  # radians, of a wall of struts; a sound frame beside it sways a tenth of that
_PLANTED = 1e-3  # of its stiffness in shear: enough to hold a storey still, and too little to span
_MOST_ROUNDS = 4
_SAG = 1 / 100  # of the span
_LEAST_SAG, _MOST_SAG = 0.04, 0.3  # m


def prove(model: BuildingModel) -> None:
    """Fixes the pins and stiffens the walls that the building cannot do without, and lists them as flaws."""
    pins, struts = _slack(model)
    loads = _trial_loads(model, pins) if len(pins) or len(struts) else None
    for _ in range(_MOST_ROUNDS):
        if loads is None or not _stiffen(model, model.solver().solve(loads), *_slack(model)):
            break
    if len(moving := model.solver().moving):
        model.flaws.append(Flaw("mechanism", model.elements_at(moving)))


def _trial_loads(model: BuildingModel, pins: Indices) -> Array:
    weight = model.self_weight()
    loads = np.stack([weight, weight, np.zeros_like(weight), np.zeros_like(weight)])
    for member in dict.fromkeys(model.bar_owners[bar] for bar in pins):
        nodes = model.nodes_of(member)
        loads[1, nodes, 2] -= max(_LEAST_WEIGHT - model.weights[member], 0.0) / len(nodes)
    loads[2, :, 0] = loads[3, :, 1] = _PUSH * loads[1, :, 2]
    return loads


def _slack(model: BuildingModel) -> tuple[Indices, Indices]:
    """The bars with a pin, and the shells of walls that lack their stiffness in their plane or across it."""
    shells, thin = model.mesh.shells, np.zeros(len(model.mesh.shells), bool)
    for wall in (wall for flaw in model.flaws if flaw.kind == "bracing" for wall in flaw.elements):
        own = model.shells_of(wall)
        thin[own] = shells.bending[own, 1, 1] < shells.stretching[own, 1, 1] / 2
    return np.flatnonzero((model.mesh.bars.fixity < 1).any(axis=1)), np.flatnonzero(_are_struts(shells) | thin)


def _are_struts(shells: Shells) -> np.ndarray:
    return np.asarray(shells.stretching[:, 0, 0] < 2 * SLACK * shells.stretching[:, 1, 1])


def _stiffen(model: BuildingModel, solution: Solution, pins: Indices, struts: Indices) -> bool:
    mesh, bars, shells = model.mesh, model.mesh.bars, model.mesh.shells
    moved = solution.displacements[:, bars.nodes[pins]].reshape(len(solution.loads), len(pins), 12, 1)
    turns = (mesh.bar_strains[pins] @ moved)[..., 2:, 0]
    turns = turns.reshape(len(moved), len(pins), 2, 2)  # by case, bar, axis and end
    locked = (_greatest(np.linalg.norm(turns, axis=2)) > _MOST_TURN) & (bars.fixity[pins] < 1)
    corners = solution.displacements[:, shells.nodes[struts], :3]
    tilts = np.linalg.norm(gradients(shells.flat[struts]).transpose(0, 2, 1) @ corners, axis=(2, 3))
    walls = dict.fromkeys(model.shell_owners[i] for i in struts[_greatest(tilts) > _MOST_TILT])
    if not (locked.any() or walls):
        return False
    fixity = bars.fixity.copy()
    fixity[pins] = np.where(locked, 1.0, fixity[pins])
    _note(model, "pin", tuple(dict.fromkeys(model.bar_owners[i] for i in pins[locked.any(axis=1)])))
    stiffened = _braced(model, tuple(walls)) if walls else shells
    model.mesh = replace(mesh, bars=replace(bars, fixity=fixity), shells=stiffened)
    model.forget()
    return True


def _braced(model: BuildingModel, walls: tuple[Element, ...]) -> Shells:
    """A wall is first stiffened in its plane. One that still tilts gets its bending too, under a hinge.

    Masonry takes no tension, so it must not clamp the slab that lies on it, nor span over the one that it stands on.
    """
    shells, struts = model.mesh.shells, _are_struts(model.mesh.shells)
    stretching, bending = shells.stretching.copy(), shells.bending.copy()
    hinges = np.zeros_like(shells.corners) if shells.hinges is None else shells.hinges.copy()
    _note(model, "bracing", tuple(wall for wall in walls if struts[model.shells_of(wall)].any()))
    for wall in walls:
        own = model.shells_of(wall)
        moduli, planted = shells.stretching[own, 1, 1] * (1 - POISSON**2), wall in model.basis.planted
        soft = planted and struts[own].any() and not model.basis.lateral
        stretching[own] = elasticity(moduli, np.tile([_PLANTED, 1.0, _PLANTED], (len(own), 1)) if soft else None)
        _note(model, "arching", (wall,) if planted and not soft else ())
        if not struts[own].any():
            bending[own], levels = stretching[own], shells.corners[own, :, 2]
            floors = [one.nodes for one in model.contacts_of(wall) if isinstance(one.host, Slab)]
            heads = np.isin(shells.nodes[own], np.concatenate([no_indices(), *floors])) & (levels == levels.max())
            hinges[own] = heads[..., None] * shells.axes[own, :1]
    return replace(shells, stretching=stretching, bending=bending, hinges=hinges)


def _greatest(sizes: Array) -> Array:
    """Under the weight, or under the push in about its worst direction."""
    return np.maximum(sizes[:2].max(axis=0), np.linalg.norm(sizes[2:], axis=0))


def _note(model: BuildingModel, kind: FlawKind, elements: tuple[Element, ...]) -> None:
    if elements:
        model.flaws.append(Flaw(kind, elements))


def unbelievable_sag(model: BuildingModel, moved: Array, times: float = 1.0) -> Indices:
    """The nodes that sag over `times` a hundredth of their span: twice the way to the nearest column or wall."""
    mesh = model.mesh
    held = mesh.fixed[:, 2] | (mesh.springs[:, 2] > 0)
    firm = held.copy()
    for owner, part in model.parts.items():
        firm[part.nodes] |= isinstance(owner, Column | Wall)
    if not held.any():
        return np.empty(0, np.intp)
    # None can sag that far against a support unless it does against the highest or the lowest of them.
    down, reach, sag = moved[:, 2], np.zeros(len(moved)), np.zeros(len(moved))
    far = np.maximum(down[firm].max() - down, down - down[firm].min()) > _LEAST_SAG
    if far.any():
        reach[far], nearest = KDTree(mesh.points[firm]).query(mesh.points[far])
        sag[far] = np.abs(down[far] - down[firm][nearest])
    whole = np.linalg.norm(moved[:, :3] - [0.0, 0.0, down[held].min()], axis=1)
    return np.flatnonzero((sag > times * np.maximum(2 * _SAG * reach, _LEAST_SAG)) | (whole > _MOST_SAG) & ~held)
