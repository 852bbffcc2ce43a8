"""Model-computed cases of slabs, and the rule for deflection against an iterated cracked plate."""

from dataclasses import replace

import numpy as np
import pytest

from kit.fem import grid, mesh_of
from loadpath.calc import calculate
from loadpath.checks.analysis.fem.shells import elasticity
from loadpath.checks.analysis.fem.solver import Solver
from loadpath.checks.codes.aci318_19 import service as aci
from loadpath.checks.codes.ec2.service import InService
from loadpath.checks.sections.service import Section
from loadpath.checks.slabs.deflection import curvatures
from loadpath.checks.slabs.wood_armer import on_bar_axes, wood_armer


@pytest.mark.parametrize(
    ("moments", "expected"),
    [
        ((30, 20, 5), (35, 25, 0, 0)),
        ((0, 0, -12), (12, 12, 12, 12)),
        ((25, -40, 10), (27.5, 0, 0, 44)),
        ((-60, -45, 15), (0, 0, 75, 60)),
        ((-8, 20, 12), (4, 32, 15.2, 0)),
        ((4, 30, -15), (19, 45, 3.5, 0)),
    ],
)
def test_every_branch_of_wood_armer(moments, expected):
    found = calculate("wood-armer", dict(zip(("mx_kNm_m", "my_kNm_m", "mxy_kNm_m"), moments, strict=True)))
    assert [found[f"{face}_{axis}_kNm_m"] for face in ("bottom", "top") for axis in "xy"] == pytest.approx(expected)


def test_the_design_moments_resist_the_moment_in_every_direction():
    moments = np.random.default_rng(1).normal(0, 30, (3, 200))
    for angle in np.linspace(0, np.pi, 19):
        bottom, top = np.array([np.cos(angle) ** 2, np.sin(angle) ** 2]) @ wood_armer(*moments)
        normal = on_bar_axes(*moments, angle)[0]
        assert (normal <= bottom + 1e-9).all() and (-normal <= top + 1e-9).all()


def test_strips_at_a_column():
    inputs = {"span_mm": 7200, "c_mm": 500, "d_mm": 240, "fck_MPa": 30, "fyk_MPa": 500}
    cut = {"offset_mm": [0, 250, 500, 900, 1800, 2700, 3600], "m_top_kNm_m": [210, 200, 160, 115, 60, 32, 24]}
    found, strips = calculate("slab-strips-ec2", inputs | cut), ("inner", "outer", "middle")
    assert [found[f"m_{strip}_kNm_m"] for strip in strips] == pytest.approx([168.06, 87.5, 37], rel=0.005)
    assert [found[f"As_{strip}_mm2_m"] for strip in strips] == pytest.approx([1749.1, 873.06, 361.48], rel=0.005)
    assert [found[key] for key in ("At_mm2", "As_inner_least_mm2_m", "rho")] == pytest.approx(
        [5904.1, 1640, 0.0070245], rel=0.005
    )


def test_the_curvature_of_a_strip():
    law = InService(32837, 2.896, 2.5, 0.0004)
    assert 1e6 * law.curvature(Section(1, 240, 205, 0.905), 34e3, 45e3) == pytest.approx(8.7143, rel=0.005)
    beam, moment = Section(1, 508, 446.02, 1935.5 / 304.8), (11.967 + 14.594) * 7620**2 / 8 / 304.8
    assert 304.8 * aci.InService(27569, 3.3954).effective_inertia(beam, moment) == pytest.approx(1.5845e9, rel=0.01)


def cracked_plate(support, load_kPa, h=180.0, steel=0.6):
    """The deflection of a square bay by iteration, by our rule, and by that rule with no twist."""
    law, strip, E = InService(32837, 2.896, 2.5, 0.0).curvature, Section(1, h, h - 35, steel), 30e6
    points, triangles = grid(6, 6, 12, 12)
    mesh, every = mesh_of(points, triangles, t=h / 1000), np.arange(len(triangles))
    on_x, on_y = (np.isin(points[:, k], (0, 6)) for k in (0, 1))
    mesh.fixed[:, [0, 1, 5]] = True
    mesh.fixed[on_x & on_y if support == "columns" else on_x | on_y, 2] = True
    if support != "simple":
        mesh.fixed[on_x, 4] = mesh.fixed[on_y, 3] = True
    loads = np.zeros((len(points), 6))
    np.add.at(loads[:, 2], triangles.ravel(), -load_kPa * 0.125 / 3)

    def solved(turn, shares):
        heading = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn])
        shells = replace(mesh.shells, heading=heading, bending=elasticity(np.full(len(turn), E), shares))
        solution = Solver(replace(mesh, shells=shells)).solve(loads)
        own = solution.shell_stresses(every)[0, :, 3:6]
        moments = np.array([on_bar_axes(*m, -angle) for m, angle in zip(own, turn, strict=True)]).T
        return -solution.displacements[0, :, 2].min(), moments

    rigidity, shares = E / 1000 * h**3 / 12, np.ones((len(every), 3))
    elastic, moments = solved(0.0 * every, shares)
    by_rule = []
    for taken in (moments, moments * [[1], [1], [0]]):
        m, real, linear = curvatures(law, lambda face: strip, taken, 1.25 * wood_armer(*taken), rigidity)
        by_rule.append(elastic * (real * abs(m)).sum() / (linear * abs(m)).sum())
    greatest = np.zeros((2, len(every)))
    for _ in range(12):
        mx, my, mxy = moments
        radius = np.hypot((mx - my) / 2, mxy)
        principal = 1000 * np.abs([(mx + my) / 2 + radius, (mx + my) / 2 - radius]) + 1e-3
        greatest = (greatest + principal) / 2 if greatest.any() else principal
        left = greatest / rigidity / law(strip, greatest, 1.25 * greatest)
        shares = np.column_stack([*left, np.sqrt(left.prod(axis=0))])
        iterated, moments = solved(np.arctan2(2 * mxy, mx - my) / 2, shares)
    return iterated, *by_rule


@pytest.mark.parametrize(("support", "load_kPa"), [("simple", 9), ("simple", 14), ("fixed", 16), ("columns", 8)])
def test_the_rule_for_deflection_follows_an_iterated_cracked_plate(support, load_kPa):
    iterated, ours, _ = cracked_plate(support, load_kPa)
    assert 0.95 < ours / iterated < 1.45
