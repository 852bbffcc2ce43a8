"""Small finite-element models for the tests: grids of shells, rows of bars, and whole buildings."""

import numpy as np

from loadpath.checks.analysis.building.basis import Basis
from loadpath.checks.analysis.building.build import build
from loadpath.checks.analysis.building.proving import unbelievable_sag
from loadpath.checks.analysis.fem.bars import Bars
from loadpath.checks.analysis.fem.mesh import Mesh
from loadpath.checks.analysis.fem.shells import Shells, elasticity
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Wall
from loadpath.geometry.model import Model

E, NU = 30e6, 0.2
G = E / (2 + 2 * NU)


def grid(length, width, nx, ny, jitter=0.0):
    """Points in the plane z = 0, and triangles. `jitter` moves the inner points, as a share of a cell."""
    x, y = np.meshgrid(np.linspace(0, length, nx + 1), np.linspace(0, width, ny + 1), indexing="ij")
    shifts = np.random.default_rng(1).uniform(-jitter, jitter, (2, nx - 1, ny - 1))
    x[1:-1, 1:-1] += shifts[0] * length / nx
    y[1:-1, 1:-1] += shifts[1] * width / ny
    n = np.arange(x.size).reshape(x.shape)
    a, b, c, d = (corner.ravel() for corner in (n[:-1, :-1], n[1:, :-1], n[1:, 1:], n[:-1, 1:]))
    return np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()]), np.r_[np.c_[a, b, c], np.c_[a, c, d]]


def mesh_of(points, triangles=(), t=0.2, pairs=(), rigidity=(1,) * 6, fixity=1.0, offset=(0, 0, 0), **more):
    """Nothing is fixed yet. `offset` is that of the bars from their nodes, and their y is the world's."""
    points = np.asarray(points, float)
    triangles, pairs = np.reshape(triangles, (-1, 3)).astype(int), np.reshape(pairs, (-1, 2)).astype(int)
    n, m = len(triangles), len(pairs)
    material = elasticity(np.full(n, E))
    shells = Shells(triangles, points[triangles], np.tile([1.0, 0, 0], (n, 1)), np.full(n, t), material, material)
    across, sections = np.tile([0, 1.0, 0], (m, 1)), np.tile(np.asarray(rigidity, float), (m, 1))
    bars = Bars(pairs, points[pairs] + offset, across, sections, np.ones((m, 2)) * fixity)
    return Mesh(points, shells, bars, np.zeros((len(points), 6), bool), np.zeros((len(points), 6)), **more)


def rectangle(b, h):
    """The rigidities of a bar that is b along its y and h along its z."""
    return E * b * h, G * b * h / 1.2, G * b * h / 1.2, G * 0.2 * b**3 * h, E * b * h**3 / 12, E * h * b**3 / 12


def model_of(elements, mesh_m=0.75, **basis):
    """All walls bear unless they say otherwise."""
    structure = assemble(Model(tuple(elements)))
    bearing = {wall for wall in structure.model.of(Wall) if wall.load_bearing is not False}
    moduli, weights = {"steel": 210e6, "masonry": 5e6}, {"steel": 78.5, "masonry": 20.0}
    basis = Basis(
        lambda e: moduli.get(e.material.family, E),
        lambda e: weights.get(e.material.family, 25.0),
        bearing,
        mesh_m=mesh_m,
        **basis,
    )
    return Analysed(structure, build(structure, basis))


class Analysed:
    """A building under its own weight, asked about by id."""

    def __init__(self, structure, model):
        self.structure, self.model = structure, model
        self.solution = model.solver().solve(model.self_weight())
        self._by_id = {element.id: element for element in structure.model.elements}
        assert np.abs(self.solution.imbalance).max() < 1e-6

    def __getitem__(self, id):
        return self._by_id[id]

    def reaction(self, id, solution=None):
        return (solution or self.solution).reactions[0, self.model.supports[self[id]]].sum(axis=0)

    def sag(self, id, point, solution=None):
        return -self.model.displacement_at(solution or self.solution, self[id], point)[0, 0, 2]

    def flawed(self, kind):
        return {element.id for flaw in self.model.flaws if flaw.kind == kind for element in flaw.elements}

    @property
    def sagging(self):
        return {e.id for e in self.model.elements_at(unbelievable_sag(self.model, self.solution.displacements[0]))}

    @property
    def carried_kN(self):
        return self.solution.reactions[0, :, 2].sum()
