from collections import Counter

import pytest

from kit.shared import shared
from loadpath.adapters.dxf.source import open_dxf
from loadpath.drawings import read
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Column, Footing, Slab
from loadpath.project.schema import Project

pytestmark = pytest.mark.long


def structure_of(name):
    return assemble(read(open_dxf(shared(f"models/{name}.dxf")), Project())[0])


def test_flat_slab_plan():
    structure = structure_of("flat_slab_plan")
    assert (len(structure.model.of(Column)), len(structure.joints)) == (174, 174)
    assert [len(slab.plan.interiors) for slab in structure.model.of(Slab)] == [8, 8]


def test_foundation_plan_at_map_coordinates():
    model = structure_of("foundation_plan_rotated").model
    assert (len(model.of(Column)), len(model.of(Footing)), len(model.storeys)) == (122, 102, 1)
    assert max(abs(bound) for element in model.elements for bound in element.plan.bounds) < 100


def test_column_blocks_that_declare_inches():
    columns = structure_of("column_blocks").model.of(Column)
    assert len(columns) == 33
    assert Counter(column.diameter for column in columns) == {0.5: 14, None: 19}
    assert all(0.08 < column.plan.area < 0.26 for column in columns)


def test_a_bridge_is_read_from_its_plan_and_not_from_its_elevation():
    model = structure_of("chinese_bridge_foundations").model
    assert model.unit_m == 1
    assert {element.layer for element in model.elements} == {"平面(基础)"}
    assert Counter(element.kind for element in model.elements)["pile"] == 44 + 3 * 24  # three caps are blocks


@pytest.mark.parametrize("name", ["russian_plans_cp1251", "retaining_wall_sections"])
def test_what_is_no_structural_plan_gives_a_note(name):
    model = structure_of(name).model
    assert model.elements == ()
    assert "[dxf]" in model.notes[-1]
