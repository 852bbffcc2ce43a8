"""Patch tests, and convergence to the closed forms of beam and plate theory."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from kit.fem import NU, E, G, grid, mesh_of, rectangle
from loadpath.checks.analysis.fem.mesh import stiffness_matrix
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.fem.solver import Solver

PLANE_STRESS = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])


@pytest.mark.parametrize("t", [0.02, 0.8])
def test_a_distorted_patch_holds_constant_strain_and_curvature(t):
    points, triangles = grid(3, 2, 4, 4, jitter=0.3)
    mesh, (x, y, _) = mesh_of(points, triangles, t), points.T
    w, w_x, w_y = x**2 + 3 * x * y - 2 * y**2, 2 * x + 3 * y, 3 * x - 4 * y
    field = 1e-4 * np.column_stack([2 * x + 5 * y, x - 3 * y, w, w_y, -w_x, np.full_like(x, (1 - 5) / 2)])
    forces = (stiffness_matrix(mesh, mesh.gross()) @ field.ravel()).reshape(-1, 6)
    inner = (x > 0) & (x < 3) & (y > 0) & (y < 2)
    assert np.abs(forces[inner]).max() < 1e-9 * np.abs(forces).max()
    solution = Solution(mesh, ((mesh.gross(), field[None]),), *np.zeros((3, 1, *field.shape)))
    exact = 1e-4 * np.r_[t * PLANE_STRESS @ [2, -3, 6], t**3 / 12 * PLANE_STRESS @ [2, -4, 6], 0, 0]
    assert solution.shell_stresses(np.arange(len(triangles)))[0] == pytest.approx(np.tile(exact, (32, 1)), abs=1e-6)


@pytest.mark.parametrize("kind", ["shell", "bar"])
def test_an_element_in_space_has_six_rigid_motions_and_no_other_free_one(kind):
    points = Rotation.from_rotvec([0.3, -0.8, 0.5]).apply([[0, 0, 0], [1.3, 0.1, 0], [0.4, 0.9, 0]]) + 7
    if kind == "shell":
        mesh = mesh_of(points, [0, 1, 2])
    else:
        mesh = mesh_of(points[:2], pairs=[0, 1], rigidity=rectangle(0.3, 0.5), offset=(0.1, 0.2, -0.4))
    matrix = stiffness_matrix(mesh, mesh.gross()).toarray()
    turn = np.array([0.2, 0.5, -0.7])
    rigid = np.c_[np.cross(turn, mesh.points) + np.array([1, 2, 3]), np.tile(turn, (len(mesh.points), 1))]
    assert np.abs(matrix @ rigid.ravel()).max() < 1e-12 * np.abs(matrix).max()
    assert (np.linalg.eigvalsh(matrix) < 1e-10 * np.abs(matrix).max()).sum() == 6


def test_a_lintel_converges_to_the_beam_with_shear_strain():
    exact = 10 * 4**3 / (3 * E * 0.2 * 0.5**3 / 12) + 10 * 4 * 1.2 / (G * 0.2 * 0.5)
    errors = []
    for ny in (2, 4, 8):
        points, triangles = grid(4, 0.5, 4 * ny, ny)
        mesh, loads, tip = mesh_of(points, triangles), np.zeros((len(points), 6)), points[:, 0] == 4
        mesh.fixed[points[:, 0] == 0], loads[tip, 1] = True, 10 / tip.sum()
        errors.append(abs(Solver(mesh).solve(loads).displacements[0, tip, 1].mean() / exact - 1))
    assert errors[0] < 0.03 and errors[2] < 0.005


def square_plate(n, t):
    """6 m square on hard simple supports, under 10 kPa."""
    points, triangles = grid(6, 6, n, n)
    mesh, loads = mesh_of(points, triangles, t), np.zeros((len(points), 6))
    mesh.fixed[:, [0, 1, 5]] = True
    for axis in (0, 1):
        mesh.fixed[np.ix_(np.isin(points[:, axis], (0, 6)), [2, 3 + axis])] = True
    np.add.at(loads[:, 2], triangles, -10 * mesh.shells.areas[:, None] / 3)
    return Solver(mesh).solve(loads)


@pytest.mark.parametrize("t", [0.02, 1.2])
def test_a_plate_converges_to_navier_thin_or_thick(t):
    # Timoshenko and Woinowsky-Krieger, table 8; the shear deflection is the moment sum over the shear stiffness.
    exact = 0.0040624 * 10 * 6**4 * 12 * (1 - NU**2) / (E * t**3) + 0.073671 * 10 * 6**2 * 1.2 / (G * t)
    errors = [abs(-square_plate(n, t).displacements[0, :, 2].min() / exact - 1) for n in (4, 8, 16)]
    assert errors[0] > 2 * errors[1] > 4 * errors[2] and errors[2] < 0.006


def test_a_plate_gives_its_moments_and_shears_with_their_signs():
    solution = square_plate(24, 0.6)
    stresses = solution.shell_stresses(np.arange(len(solution.mesh.shells)))[0]
    x, y, _ = solution.mesh.shells.corners.mean(axis=1).T
    assert stresses[np.hypot(x - 3, y - 3) < 0.2, 3].mean() == pytest.approx(0.073671 * 360 * (1 + NU) / 2, rel=0.01)
    # At the middle of an edge the shear is 0.338 q a, and it falls by about q for each metre inwards.
    assert stresses[(x < 0.25) & (abs(y - 3) < 0.25), 6].mean() == pytest.approx(0.338 * 60 - 1.25, rel=0.03)


def row(count, length, **more):
    points = np.outer(np.linspace(0, length, count + 1), [1, 0, 0])
    pairs = np.c_[np.arange(count), np.arange(count) + 1]
    return mesh_of(points, pairs=pairs, rigidity=rectangle(0.3, 0.6), **more), np.zeros((count + 1, 6))


@pytest.mark.parametrize("count", [1, 5])
def test_a_cantilever_is_exact_in_all_six_directions(count):
    (mesh, loads), (EA, GA, _, GJ, EIy, EIz) = row(count, 2), rectangle(0.3, 0.6)
    mesh.fixed[0], loads[-1, :4] = True, (5, 7, -11, 3)
    solution = Solver(mesh).solve(loads)
    exact = [10 / EA, 7 * (8 / 3 / EIz + 2 / GA), -11 * (8 / 3 / EIy + 2 / GA), 6 / GJ, 22 / EIy, 14 / EIz]
    assert solution.displacements[0, -1] == pytest.approx(exact, rel=1e-9)
    assert solution.bar_end_forces([0])[0, 0, 0] == pytest.approx([5, 7, -11, 3, 22, 14])


def test_a_pinned_end_takes_no_moment():
    (mesh, loads), (_, GA, _, _, EI, _) = row(2, 6, fixity=np.array([[1, 1], [1, 0]])), rectangle(0.3, 0.6)
    mesh.fixed[[0, 2]], loads[1, 2] = True, -16
    prop = 16 * (5 * 6**3 / 48 / EI + 3 / GA) / (6**3 / 3 / EI + 6 / GA)
    assert Solver(mesh).solve(loads).reactions[0, 2] == pytest.approx([0, 0, prop, 0, 0, 0], abs=1e-9)


def test_a_web_under_a_strip_of_slab_converges_to_the_t_beam():
    flange, web = 0.6 * 0.15, 0.3 * 0.45
    inertia = flange * 0.15**2 / 12 + web * 0.45**2 / 12 + flange * web / (flange + web) * 0.3**2
    errors = []
    for n in (4, 8, 32):
        points, triangles = grid(12, 0.6, n, 2)
        axis = np.flatnonzero(points[:, 1] == 0.3)
        pairs = np.c_[axis[:-1], axis[1:]]
        mesh = mesh_of(points, triangles, 0.15, pairs, rectangle(0.3, 0.45), offset=(0, 0, -0.3))
        mesh.fixed[points[:, 0] == 0], loads = True, np.zeros((len(points), 6))
        loads[axis[-1], 2] = 1
        errors.append(abs(Solver(mesh).solve(loads).displacements[0, axis[-1], 2] * 3 * E * inertia / 12**3 - 1))
    assert errors[0] > errors[2] and errors[2] < 0.01
