"""Slabs with folds, falls and kerbs become flat panels, and none of their concrete goes unweighed."""

import pytest
from pytest import approx
from shapely import Polygon, box

from kit.elements import beam, column, slab
from kit.ifc_solids import lofted, only, read
from loadpath.checks.analysis.weights.weigh import weigh
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project
from loadpath.samples.ifc_builder import IfcBuilder


def drawn(section, **placing):
    """A slab 6 m long, from its section."""
    b = IfcBuilder(**placing)
    b.run("IfcSlab", "S", Polygon(section), (0, 0), (6, 0))
    return b


def surplus_of(b):
    return weigh(assemble(read(b)).model, settings_of(read_project({"loads": {"concrete_kN_m3": 25}})))[0]


def test_a_slab_that_is_warped_by_less_than_its_thickness_is_one_level_plate():
    b = IfcBuilder()
    corners = [(0, 0, 2.88), (4, 0, 2.88), (4, 3, 2.92), (0, 3, 2.88)]
    b.element("IfcSlab", "S", [lofted(b, corners, [(x, y, z + 0.12) for x, y, z in corners])])
    found = only(b)
    assert (found.thickness, found.top, found.slope) == (approx(0.12), approx(3.02), (0, 0))
    assert found.plan.area == approx(12) and not found.doubts


@pytest.mark.parametrize("turn", [0, 33])
def test_a_ramp_between_two_levels_is_three_plates(turn):
    top = [(0, 3), (3, 3), (8, 3.4), (10, 3.4)]
    panels = read(drawn([*top, *((y, z - 0.2) for y, z in reversed(top))], rotation_deg=turn)).elements
    found = sorted(
        (round(s.top, 4), round(s.plan.area, 4), round(s.top - s.soffit_at(*s.plan.centroid.coords[0]), 4))
        for s in panels
    )
    assert found == [(3, 18, 0.2), (3.2, 30, 0.2), (3.4, 12, 0.2)]
    assert not any(panel.doubts for panel in panels)


def test_falls_give_the_least_thickness_and_are_weighed_where_they_are_deep():
    b = drawn([(0, 3), (8, 3), (8, 3.3), (0, 3.2)])
    assert (only(b).thickness, only(b).doubts) == (approx(0.2), ())
    loads = surplus_of(b)
    total = sum(load.dead_kN for load in loads)
    assert total == approx(25 * 6 * 8 * 0.1 / 2)
    assert sum(load.dead_kN * load.place.centroid.y for load in loads) / total == approx(8 * 2 / 3, rel=0.01)


def test_falls_to_a_gutter_give_the_thickness_at_the_gutter():
    b = drawn([(0, 3), (8, 3), (8, 3.3), (2, 3.2), (0, 3.22)])
    assert (only(b).thickness, only(b).doubts) == (approx(0.2), ())
    assert sum(load.dead_kN for load in surplus_of(b)) == approx(25 * 6 * (6 * 0.1 + 2 * 0.02) / 2)


def test_a_kerb_in_the_slabs_body_is_weighed():
    (load,) = surplus_of(drawn([(0, 3), (8, 3), (8, 3.7), (7.8, 3.7), (7.8, 3.2), (0, 3.2)]))
    assert (load.dead_kN, load.place.centroid.y) == (approx(25 * 6 * 0.2 * 0.5), approx(7.9))


@pytest.mark.parametrize("riser", [0.08, 0.15])
def test_the_riser_of_a_fold_joins_its_two_levels_into_one_floor(riser):
    section = [(0, 2.5), (3, 2.5), (3, 2.9), (4, 2.9), (4, 3), (3 - riser, 3), (3 - riser, 2.6), (0, 2.6)]
    (floor,) = assemble(read(drawn(section))).floors
    assert sorted((s.top, s.thickness) for s in floor.slabs) == [(2.6, 0.1), (3, 0.1), (3, 0.5)]
    assert sum(s.plan.area * s.thickness for s in floor.slabs) == approx(6 * Polygon(section).area)


@pytest.mark.parametrize(("framed", "thickness"), [(False, 0.12), (True, 0.2)])
def test_a_thick_bay_between_beams_is_no_drop_panel(framed, thickness):
    bay = box(3, 3, 7, 7)
    slabs = [slab("Thin", box(0, 0, 10, 10).difference(bay), thickness=0.12), slab("Thick", bay, thickness=0.2)]
    corners = bay.exterior.coords
    beams = [beam(f"B{i}", corners[i], corners[i + 1]) for i in range(4 * framed)]
    (joint,) = assemble(Model((*slabs, *beams, column("C", 5, 5)))).joints
    assert (joint.slab.thickness, len(joint.heads)) == (thickness, 0 if framed else 1)
