"""The concrete that is really there, however it was taken away."""

import numpy as np
import pytest
from pytest import approx
from shapely import box

from kit import elements
from kit.ifc_solids import extruded, lofted, only, square
from loadpath.geometry.bodies.real import depths_at, least_section, openings_in, section_at
from loadpath.samples.ifc_builder import IfcBuilder


def test_a_pit_and_a_recess_from_below_leave_what_is_between_them():
    b = IfcBuilder()
    pad = b.footing("F", (0, 0), (3, 3), (-0.6, 0))
    b.opening(pad, box(0.3, -0.5, 1, 0.5), (-0.2, 0.1))
    b.opening(pad, box(0.8, -0.5, 1.2, 0.5), (-0.7, -0.5))
    depths = depths_at(only(b), [(0, 0), (0.5, 0), (0.9, 0), (1.1, 0), (2, 0)])
    assert depths.solid == approx([0.6, 0.4, 0.3, 0.5, 0])
    assert depths.top[:4] == approx([0, -0.2, -0.2, 0]) and np.isnan(depths.top[4])
    assert depths.bottom[:4] == approx([-0.6, -0.6, -0.5, -0.5])


def test_a_round_duct_takes_its_chord():
    b = IfcBuilder()
    pad = b.footing("F", (0, 0), (3, 3), (-0.6, 0))
    circle = b.file.createIfcCircleProfileDef("AREA", None, None, 0.1)
    duct = b.opening(pad, box(0, 0, 1, 1), (0, 1))
    duct.Representation.Representations[0].Items = [extruded(b, circle, 4, at=(-2, 0, -0.3), z=(1, 0, 0), x=(0, 1, 0))]
    depths = depths_at(only(b), [(0.5, 0), (0.5, 0.06), (0.5, 0.2)])
    assert depths.solid == approx([0.4, 0.44, 0.6], abs=3e-3)
    assert depths.top - depths.bottom == approx([0.6] * 3)


def test_a_taper_is_measured_on_its_slope_and_between_levels():
    b = IfcBuilder()
    b.element("IfcFooting", "F", [lofted(b, square(3, 0), square(3, 0.3), square(1, 0.7))])
    pad = only(b)
    assert depths_at(pad, [(0, 0), (1, 0), (1, 1)]).solid == approx([0.7, 0.5, 0.5], abs=1e-6)
    assert depths_at(pad, [(0, 0), (1, 0)], low=0.1, high=0.6).solid == approx([0.5, 0.4], abs=1e-6)


@pytest.mark.parametrize("turn", [0, 33])
def test_a_wall_keeps_its_door_and_window(turn):
    b = IfcBuilder(rotation_deg=turn)
    wall = b.wall("W", (0, 0), (6, 0), 0.2, (0, 3))
    b.opening(wall, box(1, -1, 2, 1), (-0.1, 2.1))
    b.opening(wall, box(3, -1, 4.5, 1), (0.9, 2.4))
    wall = only(b)
    assert np.array(openings_in(wall)) == approx(np.array([(1, 2, 0, 2.1), (3, 4.5, 0.9, 2.4)]), abs=1e-5)
    assert wall.plan.area == approx(1.2) and section_at(wall, 1.5).area == approx(0.7)


def test_the_least_section_of_a_column_is_at_its_duct():
    b = IfcBuilder()
    column = b.column("C", (0, 0), (0, 3))
    b.opening(column, box(-1, -0.05, 1, 0.05), (2.0, 2.2))
    column = only(b)
    level, cut = least_section(column)
    assert (level, cut.area) == approx((2.1, 0.12))
    assert least_section(column, 0, 1.9)[1].area == approx(0.16)


def test_an_element_with_no_body_is_what_its_fields_say():
    slab = elements.slab("S", box(0, 0, 4, 4), slope=(0.75, 0.0))
    depths = depths_at(slab, [(3, 1)])
    assert (depths.top[0], depths.solid[0]) == approx((3.75, 0.22 * 1.25), abs=1e-6)
    assert section_at(elements.column("C", 0, 0, lean=(0.1, 0)), 2).centroid.x == approx(0.2, abs=1e-6)
