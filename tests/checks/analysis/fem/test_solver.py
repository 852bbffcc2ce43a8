"""Ties, springs, mechanisms, P-delta and modes."""

from dataclasses import replace

import numpy as np
import pytest

from kit.fem import E, grid, mesh_of, rectangle
from loadpath.checks.analysis.fem.solver import Solver
from loadpath.checks.analysis.fem.ties import Ties
from loadpath.checks.errors import Unstable

SLENDER = (1e9, 1e12, 1e12, 1e5, 2e4, 5e4)  # no shear strain


def post(count=8, height=4.0):
    points = np.outer(np.linspace(0, height, count + 1), [0, 0, 1])
    mesh = mesh_of(points, pairs=np.c_[np.arange(count), np.arange(count) + 1], rigidity=SLENDER)
    mesh.fixed[0] = True
    return mesh, np.zeros((count + 1, 6))


def test_a_tie_follows_a_constant_curvature_between_its_hosts_and_along_a_chain():
    points = np.array([[0, 0, 0], [2, 0, 0], [0, 3, 0], [0.6, 1.5, 0], [0.6, 1.5, -1.0]])
    ties = Ties(np.array([4, 3]), np.array([[3, 3, 3], [0, 1, 2]]), np.array([[1, 0, 0], [0.2, 0.3, 0.5]]))
    x, y, z = points.T
    w_x, w_y = 2 * x + y, x - 6 * y
    field = np.column_stack([-z * w_x, -z * w_y, x**2 + x * y - 3 * y**2, w_y, -w_x, 0 * x]).ravel()
    assert mesh_of(points, ties=ties).elimination @ field == pytest.approx(field)


@pytest.mark.parametrize("exact", [True, False])
def test_meshes_that_do_not_match_bend_as_one(exact):
    (coarse, first), (fine, second) = grid(3, 0.6, 10, 2), grid(3, 0.6, 15, 3)
    points = np.r_[coarse, fine + np.array([3, 0, 0])]
    edge = np.flatnonzero(coarse[:, 0] == 3)
    weights = np.array([[3, 0, 0], [1, 2, 0], [0, 2, 1], [0, 0, 3]]) / 3
    ties = Ties(len(coarse) + np.arange(4), np.tile(edge, (4, 1)), weights)
    joined = {"ties": ties} if exact else {"links": ties, "link_stiffness": np.full((4, 6), 10 * E)}
    mesh, loads = mesh_of(points, np.r_[first, second + len(coarse)], **joined), np.zeros((len(points), 6))
    mesh.fixed[points[:, 0] == 0], loads[-4:, 1:3] = True, 0.25
    solution = Solver(mesh).solve(loads)
    beam = [6**3 / 3 / EI for EI in rectangle(0.6, 0.2)[:3:-1]]
    assert solution.displacements[0, -4:, 1:3].mean(axis=0) == pytest.approx(beam, rel=0.02)
    assert np.abs(solution.imbalance).max() < 1e-6


def test_a_long_strip_on_springs_settles_as_hetenyi_says():
    points = np.outer(np.linspace(-20, 20, 161), [1, 0, 0])
    mesh = mesh_of(points, pairs=np.c_[np.arange(160), np.arange(160) + 1], rigidity=SLENDER)
    mesh.springs[:, :4], loads = 5000 * 0.25, np.zeros((161, 6))
    loads[80, 2] = -100
    solution = Solver(mesh).solve(loads)
    assert solution.displacements[0, 80, 2] == pytest.approx(-100 * (5000 / 8e4) ** 0.25 / 1e4, rel=1e-3)
    assert solution.reactions[0, :, 2].sum() == pytest.approx(100)


def test_a_mechanism_is_held_and_named_and_spoils_nothing_else():
    points = [[0, 0, 0], [0, 0, 4], [5, 0, 0], [5, 0, 4]]
    mesh = mesh_of(points, pairs=[[0, 1], [2, 3]], rigidity=SLENDER, fixity=np.array([[1, 1], [0, 1]]))
    mesh.fixed[[0, 2]], loads = True, np.zeros((4, 6))
    loads[[1, 3], 0] = 3
    solver = Solver(mesh)
    solution = solver.solve(loads)
    assert solver.moving.tolist() == [3]
    assert solution.displacements[0, 1, 0] == pytest.approx(3 * 4**3 / (3 * 2e4))
    assert np.abs(solution.held[0, 3]).max() > 2.9 and not solution.held[0, :2].any()
    assert np.abs(solution.imbalance).max() < 1e-6


def under(mesh, force):
    return replace(mesh.gross(), shell_tensions=np.zeros((0, 3)), bar_tensions=np.full(len(mesh.bars), -force))


def test_p_delta_converges_to_the_beam_column_and_buckles_at_euler():
    (mesh, loads), euler = post(16), np.pi**2 * 2e4 / 8**2
    loads[-1, 0], k = 1, (euler / 2 / 2e4) ** 0.5
    solution = Solver(mesh, under(mesh, euler / 2)).solve(loads)
    sway = (np.tan(4 * k) - 4 * k) / (k * euler / 2)
    assert solution.displacements[0, -1, 0] == pytest.approx(sway, rel=2e-3)
    assert solution.reactions[0, 0, 4] == pytest.approx(-4 - euler / 2 * sway, rel=2e-3)
    Solver(mesh, under(mesh, 0.98 * euler))
    with pytest.raises(Unstable):
        Solver(mesh, under(mesh, 1.02 * euler))


def test_a_wall_buckles_at_euler():
    points, triangles = grid(0.5, 4, 2, 16)
    mesh, euler = mesh_of(points[:, [0, 2, 1]], triangles), np.pi**2 * E * 0.2**3 / 12 / 8**2
    mesh.fixed[points[:, 1] == 0] = True

    def state(share):
        return replace(mesh.gross(), shell_tensions=np.tile([0, -share * euler, 0], (64, 1)), bar_tensions=np.zeros(0))

    Solver(mesh, state(0.97))
    with pytest.raises(Unstable):
        Solver(mesh, state(1.05))


@pytest.mark.parametrize("count", [10, 40])
def test_the_periods_of_a_uniform_cantilever(count):
    mesh, _ = post(count)
    tonnes = np.r_[0.5, np.ones(count - 1), 0.5] * 2.0 * 4 / count
    periods, shapes = Solver(mesh).modes(tonnes, 3)
    exact = [
        2 * np.pi / root**2 * (2.0 * 4**4 / EI) ** 0.5 for root, EI in ((1.8751, 2e4), (1.8751, 5e4), (4.6941, 2e4))
    ]
    assert periods == pytest.approx(exact, rel=2 / count**2)
    assert np.einsum("anx,n,bnx->ab", shapes[..., :2], tonnes, shapes[..., :2]) == pytest.approx(np.eye(3), abs=1e-6)
