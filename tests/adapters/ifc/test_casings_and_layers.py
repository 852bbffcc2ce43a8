"""What is drawn round or beside the structure adds its weight, and none of its strength."""

import math

import pytest
from pytest import approx
from shapely import box

from kit.ifc_solids import extruded, layered, oblong, only, read
from kit.runs import small_floor
from loadpath.checks.analysis.weights.layers import wall_face_kPa
from loadpath.checks.analysis.weights.weigh import weigh
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Column
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project
from loadpath.samples.ifc_builder import IfcBuilder


def weight_kN(model):
    return sum(load.dead_kN for load in weigh(model, settings_of(read_project({})))[0])


@pytest.mark.parametrize(("material", "asked"), [(None, False), ("Concrete", True)])
def test_an_architects_column_round_the_engineers_lifts_is_only_its_extra_weight(material, asked):
    b = IfcBuilder()
    for storey in range(4):
        b.slab("S", box(-3, -3, 3, 3), 3 * storey + 3, 0.2)
        b.column("Lift", (0, 0), (3 * storey, 3 * storey + 3), (0.4, 0.4))
    b.column("Whole", (0, 0), (3, 12), (0.5, 0.5), material=material)
    model = assemble(read(b)).model
    assert [column.name for column in model.of(Column)] == ["Lift"] * 4
    assert weight_kN(model) == approx(25 * 9 * (0.5**2 - 0.4**2), rel=0.03)
    assert [doubt.kind for doubt in model.doubts] == ["role"] * asked


def test_a_pedestal_round_the_foot_of_a_column_is_no_casing():
    b = small_floor()
    b.column("Pedestal", (5, 5), (0, 1), (0.7, 0.7), material=None)
    assert not assemble(read(b)).model.set_aside


@pytest.mark.parametrize(
    ("layers", "drawn", "core"),
    [
        ([("Mineral wool", 0.12), ("Concrete", 0.25)], 0.37, 0.25),
        ([("Concrete", 0.07), ("Mineral wool", 0.1), ("Concrete", 0.18)], 0.35, 0.18),
        ([("Mineral wool", 0.12), ("Concrete", 0.25)], 0.25, 0.25),
    ],
)
def test_a_layered_wall_is_as_thick_as_its_core(layers, drawn, core):
    b = IfcBuilder()
    layered(b, b.wall("W", (0, 0), (4, 0), drawn, (0, 3), material=None), layers)
    found = only(b)
    assert (found.thickness, found.core.area, found.plan.area) == approx((core, 4 * core, 4 * drawn))
    assert wall_face_kPa(found, 25) == approx(sum(t * (25 if n == "Concrete" else 2) for n, t in layers))


@pytest.mark.parametrize(
    ("drawn", "core", "finishes"), [(0.2, 0.2, [0.05]), (0.225, 0.18, [0.05]), (0.28, 0.2, [0.05, 0.03])]
)
def test_a_slab_whose_layers_do_not_add_up_is_never_thicker_than_its_stated_concrete(drawn, core, finishes):
    b = IfcBuilder()
    layered(b, b.slab("S", box(0, 0, 6, 6), 3, drawn, material=None), [("Screed", 0.05), ("Concrete", 0.2)])
    assert (only(b).thickness, only(b).soffit_at(0, 0), only(b).doubts) == (approx(core), approx(3 - drawn), ())
    assert [finish.thickness for finish in read(b).finishes] == approx(finishes)


def test_a_steel_brace_is_weighed_and_asked_about():
    b = small_floor()
    length = math.hypot(5, 2.7)
    rod = extruded(b, oblong(b, 0.05, 0.05), length, at=(0, 0, 0.05), z=(5, 0, 2.7), x=(0, 1, 0))
    b.element("IfcMember", "Brace", [rod], material="Steel S355")
    model = assemble(read(b)).model
    assert weight_kN(model) == approx(78.5 * 0.05**2 * length, rel=0.05)
    assert [doubt.kind for doubt in model.doubts] == ["role"]


def test_a_column_of_no_known_material_that_is_too_slight_to_cast_is_steel():
    b = IfcBuilder()
    b.column("C", (0, 0), (0, 3), diameter=0.06, material=None)
    assert only(b).material.family == "steel"
