"""The weight of a building's concrete frame, as the analysis takes it and from the geometry kernel's own solids."""

import ifcopenshell.geom
import numpy as np
import pytest

from loadpath.adapters.ifc.identity import ids_of
from loadpath.checks.analysis.building.members import members_of
from loadpath.checks.analysis.building.volumes import weights_of
from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.weights.layers import unit_weight
from loadpath.checks.analysis.weights.own import surplus
from loadpath.checks.analysis.whole.basis import basis_of

CROSSINGS = 6e5  # of plumb lines with faces
# A slope of the golden ratio keeps the grid out of step with the walls.
TURN = np.array([[1, 0.618034], [-0.618034, 1]]) / np.hypot(1, 0.618034)


def both_weights_kN(job):
    """Of the concrete slabs that span, the beams, columns and walls of an IFC model. `job` is from `run.prepare`."""
    structure = job.structure
    given = given_of(structure.model, job.settings)
    basis = basis_of(Paths(structure, given), given, job.settings)
    weights = weights_of(members_of(structure, basis), basis)
    grounded = {slab for floor in structure.floors if floor.on_ground for slab in floor.slabs}
    concrete = [e for e in structure.model.elements if e.material.may_be_concrete and e not in grounded]
    frame = [e for e in concrete if e.kind in ("slab", "beam", "column", "wall")]
    unit, ids = given.concrete_kN_m3, {e.id for e in frame}
    analysed = sum(weights[e] for e in frame if e in weights)
    analysed += sum(load.dead_kN for load in surplus(structure.model, unit) if load.on.id in ids)
    # The kernel knows no layers, so those of a slab count as concrete on both sides.
    analysed += unit * sum(one.plan.area * one.thickness for one in structure.model.finishes if one.id in ids)
    file = job.opened.source.file
    numbers = {id: number for number, id in ids_of(file).items()}

    def products(elements):
        return [file.by_id(n) for n in sorted({numbers[e.id.partition("/")[0]] for e in elements})]

    # What lies in a footing is weighed with that, and void formers take the place of concrete.
    less = products(e for e in concrete if e.kind == "footing")
    if hollow := [e for e in frame if getattr(e, "voids", ())]:
        less += file.by_type("IfcBuildingElementProxy")
        analysed -= sum(min(unit_weight(e.formers, unit) or 10, 10) * e.formers_m3 for e in hollow)
    if not (solids := triangles_of(products(frame))):
        pytest.skip("this kernel builds none of the file's solids, so there is no yardstick")
    return analysed, unit * united_volume(solids, triangles_of(less))


def triangles_of(products):
    """For each product that the kernel can build, (n, 3, 3) in metres."""
    settings, solids = ifcopenshell.geom.settings(), []
    settings.set("no-normals", True)
    for product in products:
        try:
            shape = ifcopenshell.geom.create_shape(settings, product)
        except RuntimeError:
            continue
        matrix = np.array(shape.transformation.matrix).reshape(4, 4)
        vertices = np.array(shape.geometry.verts).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
        solids.append(vertices[np.array(shape.geometry.faces, int).reshape(-1, 3)])
    return solids


def united_volume(solids, less):
    """Of all that is in one of `solids` and in none of `less`, on a grid of plumb lines."""
    every = np.concatenate(solids)
    origin = every[:, :, :2].min(axis=(0, 1)) + 0.0123
    spacing = np.sqrt(np.abs(np.linalg.det(every[:, 1:, :2] - every[:, :1, :2])).sum() / 2 / CROSSINGS)
    found = [(*_crossings(solid, origin, spacing), k) for k, group in enumerate((solids, less)) for solid in group]
    line, z = (np.concatenate([one[i] for one in found]) for i in (0, 1))
    step = np.concatenate([1 - 2 * (np.arange(len(at)) % 2) for at, _, _ in found])
    void = np.concatenate([np.full(len(at), k) for at, _, k in found])
    order = np.lexsort((z, line))
    inside = (np.cumsum((step * (1 - void))[order]) > 0) & (np.cumsum((step * void)[order]) == 0)
    return np.diff(z[order])[inside[:-1]].sum() * spacing**2


def _crossings(triangles, origin, spacing):
    """The lines that pass through one solid, and the levels at which each enters and leaves it in turn."""
    xy = (triangles[:, :, :2] - origin) @ TURN / spacing
    seen = np.abs(np.linalg.det(xy[:, 1:] - xy[:, :1])) > 1e-6
    xy, levels = xy[seen], triangles[seen, :, 2]
    low = np.ceil(xy.min(axis=1)).astype(int)
    size = np.ceil(xy.max(axis=1)).astype(int) - low
    counts = size.prod(axis=1)
    face = np.repeat(np.arange(len(xy)), counts)
    at = low[face] + np.column_stack(
        np.divmod(np.arange(len(face)) - (np.cumsum(counts) - counts)[face], size[face, 1])
    )
    shares = np.einsum("ni,nij->nj", at - xy[face, 0], np.linalg.inv(xy[:, 1:] - xy[:, :1])[face])
    hit = (shares > 0).all(axis=1) & (shares.sum(axis=1) < 1)
    face, line = face[hit], at[hit] @ [1_000_003, 1]
    z = levels[face, 0] + (shares[hit] * (levels[face, 1:] - levels[face, :1])).sum(axis=1)
    order = np.lexsort((z, line))
    _, number, crossed = np.unique(line[order], return_inverse=True, return_counts=True)
    closed = order[crossed[number] % 2 == 0]
    return line[closed], z[closed]
