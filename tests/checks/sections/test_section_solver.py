"""The section solver: an independent sum over fibres, and what must hold for any section."""

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from kit.sections import CASES
from loadpath.calc import calculate
from loadpath.checks.codes.aci318_19 import sections as aci
from loadpath.checks.codes.ec2 import sections as ec2
from loadpath.checks.codes.sp63 import sections as sp63
from loadpath.checks.errors import InputError
from loadpath.checks.sections.planes import limit_planes
from loadpath.checks.sections.section import outline_of, reinforced
from loadpath.checks.sections.surface import Surface
from loadpath.checks.working import Working

LAWS = {
    "ec2": ec2.laws(Working(), 30, 500),
    "aci": aci.laws(Working(), 35, 420),
    "sp63": sp63.laws(Working(), 14.5, 0.85, 30000, 435, 400),
}
SHAPES = {
    "hollow": (box(0, 0, 800, 600) - box(200, 150, 500, 450), [(x, y, 25) for x in (50, 400, 750) for y in (50, 550)]),
    "ell": (
        box(0, 0, 600, 200) | box(0, 0, 200, 700),
        [(50, 50, 20), (550, 50, 20), (550, 150, 16), (50, 650, 20), (150, 650, 32)],
    ),
    "wall": (box(0, 0, 200, 4000), [(x, y, 10) for x in (40, 160) for y in range(50, 4000, 300)]),
    "tee": (box(-150, 0, 150, 600) | box(-900, 480, 900, 600), [(-90, 50, 16), (90, 50, 16)]),
}


def surface(polygon, bars, laws):
    return Surface(reinforced(outline_of(polygon), np.array(bars, float), polygon.centroid.coords[0]), laws)


def loads(count=60):
    return np.random.default_rng(1).normal([1e6, 0, 0], [1e6, 1.5e8, 1.5e8], (count, 3))


@pytest.mark.parametrize("name", ["hollow", "ell"])
def test_loads_summed_over_fibres_lie_on_the_surface(name):
    polygon, bars = SHAPES[name]
    fibres = np.mgrid[2.5:800:5, 2.5:700:5].reshape(2, -1).T
    fibres = fibres[shapely.contains_xy(polygon, *fibres.T)]
    points, corners = np.vstack([fibres, np.array(bars)[:, :2]]), shapely.get_coordinates(polygon)
    rng, rows = np.random.default_rng(2), []
    for angle, share in zip(rng.uniform(0, 7, 30), rng.uniform(0.15, 1, 30), strict=True):
        way = np.array([np.cos(angle), np.sin(angle)])
        strain = 0.0035 * (1 - ((corners @ way).max() - points @ way) / (share * np.ptp(corners @ way)))
        stress = 20 * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)
        steel = np.clip(2e5 * strain, -500 / 1.15, 500 / 1.15) - stress
        force = np.append(25 * stress[: len(fibres)], steel[len(fibres) :] * np.pi * np.array(bars)[:, 2] ** 2 / 4)
        x, y = force @ (points - polygon.centroid.coords[0])
        rows.append([force.sum(), -y, x])
    assert surface(polygon, bars, LAWS["ec2"]).ratios(np.array(rows)).utilisation == pytest.approx(1, rel=0.003)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("code", LAWS)
def test_every_limit_plane_is_found_again_between_those_of_the_mesh(name, code):
    found, rng = surface(*SHAPES[name], LAWS[code]), np.random.default_rng(3)
    bars, areas = np.array(found.section.bars), np.array(found.section.areas_mm2)
    planes = limit_planes(found.section.outline, bars, LAWS[code], rng.uniform(0, 7, 40), rng.uniform(0.02, 2, 40))
    N, x, y = planes.concrete + np.vstack([areas, areas * bars.T]) @ planes.bar_stresses
    phi = np.interp(planes.stretch, (0.0021, 0.0051), (0.65, 0.9)) if code == "aci" else 1.0
    expected = np.maximum(1 / phi, N / found.N_max if code == "aci" else 0)
    rays = np.column_stack([N, -y, x])
    assert found.ratios(rays).utilisation == pytest.approx(expected, rel=0.005)
    assert found.screened(rays).max() == pytest.approx(np.max(expected), rel=0.005)


@pytest.mark.parametrize("code", LAWS)
def test_turning_the_section_with_its_loads_changes_nothing(code):
    polygon, bars = SHAPES["ell"]
    c, s = np.cos(0.6), np.sin(0.6)
    turned = [(c * x - s * y, s * x + c * y, d) for x, y, d in bars]
    other = surface(affinity.rotate(polygon, 0.6, (0, 0), use_radians=True), turned, LAWS[code])
    after = other.ratios(loads() @ np.array([[1, 0, 0], [0, c, s], [0, -s, c]])).utilisation
    assert after == pytest.approx(surface(polygon, bars, LAWS[code]).ratios(loads()).utilisation, rel=0.005)


@pytest.mark.parametrize("code", LAWS)
def test_more_load_or_a_hole_is_never_safer(code):
    bars = SHAPES["hollow"][1]
    solid = surface(box(0, 0, 800, 600), bars, LAWS[code])
    ratios = solid.ratios(loads()).utilisation
    assert solid.ratios(1.5 * loads()).utilisation == pytest.approx(1.5 * ratios, rel=1e-4)
    hollow = surface(box(0, 0, 800, 600) - box(200, 150, 600, 450), bars, LAWS[code])
    assert (hollow.ratios(loads()).utilisation > 0.998 * ratios).all()
    assert solid.ratios(np.zeros((1, 3))).utilisation == 0


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"bars_xyd_mm": [[0, 0, 20], [195, 0, 20]]}, "bar 2 lies wholly or partly outside"),
        ({"holes_xy_mm": [[[-170, -30], [0, -30], [0, 30], [-170, 30]]]}, "bar 4 lies"),
        ({"bars_xyd_mm": [[0, 0, 20], [5, 0, 20]]}, "bars 1 and 2 overlap"),
        ({"bars_xyd_mm": []}, "at least one bar"),
        ({"shape": "circle"}, "sizes of a rectangle"),
        ({"holes_xy_mm": [[[0, 0], [900, 0], [0, 50]]]}, "one piece"),
    ],
)
def test_bad_input_gets_one_message(change, said):
    with pytest.raises(InputError, match=said):
        calculate("section-ec2", {**CASES["ec2-biaxial-rectangle"]["inputs"], **change})
