"""Each column's own worst arrangements of live load."""

import numpy as np
import pytest
from shapely import LineString, Point, box

from kit.plates import analyse
from loadpath.checks.analysis.gravity_cases import LIGHT, LIVE, UNWEIGHED
from loadpath.checks.analysis.plate.analysis import Analyser
from loadpath.checks.analysis.plate.layout import ColumnSupport, Layout, LineSupport, LoadsFromAbove, Panel, Patch
from loadpath.checks.analysis.plate.turning import Turned


def floor(outline, columns, lines=(), load=(0, 0, 1, 0), mesh_m=0.25):
    return Layout(
        outline, (Panel(outline, 2e4),), tuple(columns), tuple(lines), patches=(Patch(outline, load),), mesh_m=mesh_m
    )


@pytest.mark.parametrize(
    ("load", "cases"), [((0, 0, 1, 0), slice(LIVE, LIGHT)), ((0, 0, 0, 1), slice(LIGHT, UNWEIGHED))]
)
def test_a_long_strip_has_the_envelope_of_a_continuous_beam(load, cases):
    """On endless equal spans an inner reaction lies between -0.183 and 1.183 qL, by the three-moment equation."""
    columns = [ColumnSupport(Point(4.0 * n, y)) for n in range(41) for y in (0, 0.5)]
    forces = analyse(floor(box(0, 0, 160, 0.5), columns, load=load)).columns[40:42, 0, cases]
    assert forces[:, 0].sum() == pytest.approx(2, rel=0.002)
    assert forces.max(axis=1).sum() == pytest.approx(2 * 1.183, rel=0.03)
    assert forces.min(axis=1).sum() == pytest.approx(-2 * 0.183, abs=0.07)


def test_a_column_beside_a_wall_has_the_envelope_of_unit_loads_placed_one_by_one():
    places = [(0.2, 0.2), (7.8, 0.2), (0.2, 5.8), (7.8, 5.8), (4.6, 3.0)]
    columns = [ColumnSupport(box(x - 0.2, y - 0.2, x + 0.2, y + 0.2), 2e6, (9e4, 9e4, 0)) for x, y in places]
    layout = floor(box(0, 0, 8, 6), columns, [LineSupport(LineString([(3.6, 1), (3.6, 5)]), 0.2, 2e6)], mesh_m=0.5)
    turned, analyser = Turned(layout), Analyser()
    whole = analyser.analyse(turned).columns[4]
    cells = np.array([(x + 0.25, y + 0.25) for x in np.arange(0, 8, 0.5) for y in np.arange(0, 6, 0.5)])
    effects = []
    for some in np.split(cells, 8):  # a unit load in each of 24 cases at a time
        forces = np.zeros((24, 3, whole.shape[1]))
        forces[:, 0, :24] = 0.25 * np.eye(24)
        loaded = analyser.analyse(turned, LoadsFromAbove(some, forces, np.zeros((5, 2, whole.shape[1])))).columns[4]
        effects += list((loaded - whole)[:, :24].T)
    for weights in ([1, 0, 0], [-1, 0, 0], [1, 2, 0], [1, -2, 0], [1, 1.5, 1.5]):
        envelope = np.maximum(np.array(effects) @ weights, 0).sum()
        assert (weights @ whole[:, LIVE:LIGHT]).max() == pytest.approx(envelope, rel=0.03, abs=0.03)
    assert whole[0, LIVE:LIGHT].max() > 1.1 * whole[0, LIVE]
