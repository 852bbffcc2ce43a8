"""The questions that bodies, the structure and the IFC reader raise, and what settles each."""

from functools import partial

import pytest
from shapely import Polygon, box

import loadpath
from kit.elements import column, footing, slab
from kit.ifc_solids import by_axis, layered
from kit.questions import asked, assert_settled, results_of
from kit.runs import GIVEN, small_floor
from loadpath.samples.ifc_builder import IfcBuilder

PROJECT = {"codes": {"punching": ["EC2"], "members": [], "foundations": []}, "slab": {**GIVEN, "d_mm": 160}}
WITH_COLUMNS = {"slab": PROJECT["slab"]}
PLATE = box(-0.5, -0.5, 10.5, 10.5)
GRID = [(x, y) for x in (0, 5, 10) for y in (0, 5, 10)]


def building(*more, plate=PLATE, z=(0, 3), **middle):
    """Nine columns under one slab. `middle` changes the middle column."""
    columns = [column(f"C{x}-{y}", x, y, z=z) for x, y in GRID if (x, y) != (5, 5)]
    return partial(results_of, [slab("S", plate), *columns, column("M", 5, 5, **{"z": z, **middle}), *more])


def ifc(builder):
    return partial(loadpath.check, builder.file)


def ratios(results):
    return {(r.element, r.check, r.code, r.place): r.utilisation for r in results.results}


def test_the_smallest_section_of_a_stepped_column_can_be_confirmed():
    b = small_floor()
    lifts = [b.upright_solid(box(2, 2, 2.6, 2.6), (0, 1.4)), b.upright_solid(box(2.1, 2.1, 2.5, 2.5), (1.4, 2.76))]
    b.element("IfcColumn", "Stepped", lifts)
    question, before, after = assert_settled("varying_section", ifc(b), PROJECT)
    assert question.answer == {"override": [{"select": "Stepped", "kind": "column", "confirmed": ["varying_section"]}]}
    assert ratios(before) == ratios(after)


def test_of_overlapping_columns_only_one_that_lies_within_the_other_can_be_confirmed():
    assert_settled("varying_section", building(column("Wide", 5, 5, size=(0.5, 0.5))), PROJECT)
    assert_settled("modelled_twice", building(column("Long", 5, 5, size=(0.3, 0.7))), PROJECT, building())


def test_a_curved_slab_has_no_answer():
    b = IfcBuilder()
    soffit = [(y / 4, 3 + y * (32 - y) / 256) for y in range(33)]
    b.run("IfcSlab", "S", Polygon([*soffit, *((y, z + 0.2) for y, z in reversed(soffit))]), (0, 0), (8, 0))
    for x, y in ((1, 1), (7, 1), (1, 7), (7, 7)):
        b.column("C", (x, y), (0, 3.5))
    assert_settled("uneven_thickness", ifc(b), PROJECT, ifc(small_floor()))


def test_the_layer_that_is_taken_for_a_slabs_concrete_can_be_confirmed():
    b = IfcBuilder()
    layered(b, b.slab("S", box(0, 0, 4, 4), 3, 0.38, material=None), [("Xqz", 0.13), ("Zzy", 0.25)])
    for x, y in ((1, 1), (3, 1), (1, 3), (3, 3)):
        b.column("C", (x, y), (0, 2.62))
    assert '"Zzy", of 250 mm' in assert_settled("core_layer", ifc(b), PROJECT)[0].taken


def test_a_member_that_is_rebuilt_along_its_axis_can_be_confirmed():
    b = small_floor()
    by_axis(b, "IfcBeam", "B 300x500", (0, 0, 3), (5, 0, 3))
    question, before, after = assert_settled("rebuilt_body", ifc(b), PROJECT)
    assert "300 x 500 mm" in question.taken
    assert ratios(before) == ratios(after)


def test_a_duplicate_with_another_opening_has_no_answer():
    one, other = (PLATE.difference(box(x, 4, x + 1, 5)) for x in (2, 6))
    assert_settled("modelled_twice", building(slab("T", other), plate=one), PROJECT, building())


@pytest.mark.parametrize(("thickness", "on_ground"), [(0.2, True), (0.3, False)])
def test_a_low_floor_is_settled_as_a_whole(thickness, on_ground):
    halves = [slab(id, box(x, -0.5, x + 5.5, 10.5), 0, thickness) for id, x in (("G1", -0.5), ("G2", 5))]
    question, before, after = assert_settled("on_ground", building(*halves, z=(-1, 3)), WITH_COLUMNS)
    assert question.elements == ("G1", "G2")
    assert {keys["on_ground"] for keys in question.answer["override"]} == {on_ground}
    assert ratios(before) == ratios(after)
    assert {q.id for q in after.questions} < {q.id for q in before.questions}


def test_a_gap_over_a_column_can_be_confirmed():
    columns = [column(f"C{x}-{y}", x, y, z=(0, 2.6 if x == y == 5 else 3)) for x, y in GRID]
    question, before, after = assert_settled("column_gap", partial(results_of, [slab("S", PLATE), *columns]), PROJECT)
    assert question.elements == ("C5-5",)
    assert ratios(before) == ratios(after)


def test_a_column_beside_the_slab_has_no_answer():
    assert_settled("partial_bearing", building(column("Edge", 10.6, 2.5)), PROJECT, building(column("Edge", 10.2, 2.5)))


def test_a_raking_column_has_no_answer_in_the_hand_check():
    by_hand = PROJECT | {"loads": {"method": "tributary"}}
    assert_settled("inclined_joint", building(lean=(0.2, 0.0)), by_hand, building())


def test_a_footing_that_rests_partly_on_another_has_no_answer():
    def with_neighbour_at(x):
        return building(footing("F1", 5, 5), footing("F2", x, 5, z=(-1.2, -0.6)))

    assert_settled("overlapping_footings", with_neighbour_at(6.5), PROJECT, with_neighbour_at(7.5))


def test_a_guessed_length_unit_can_be_confirmed():
    b = small_floor(unit="mm")
    b.file.by_type("IfcUnitAssignment")[0].Units[0].Prefix = None
    question, before, after = assert_settled("model_unit", ifc(b), PROJECT)
    assert "millimetres" in question.text
    assert ratios(before) == ratios(after)


def test_an_opening_that_is_not_cut_has_no_answer():
    b = small_floor()
    b.file.remove(b.file.by_type("IfcRelVoidsElement")[0])
    assert_settled("uncut_opening", ifc(b), PROJECT, ifc(small_floor()))


def test_lightweight_concrete_has_no_answer():
    b = small_floor()
    b.file.by_type("IfcMaterial")[0].Name = "Lightweight concrete"
    _, before, _ = assert_settled("lightweight_concrete", ifc(b), PROJECT, ifc(small_floor()))
    assert len(asked(before, "lightweight_concrete")) == 1
