from dataclasses import replace

import pytest
from shapely import affinity, box

from kit.elements import beam, column, footing, slab, wall
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Material, Tier
from loadpath.geometry.model import Model

PLATE = box(0, 0, 12, 12)
SOFFIT = 2.78


def built(*elements, **options):
    return assemble(Model(elements), **options)


def only_joint(*elements):
    (joint,) = built(*elements).joints
    return joint


def seat_ids(structure, id):
    return [seat.id for seat in structure.seats[id]]


@pytest.mark.parametrize("top", [SOFFIT - 0.005, SOFFIT, 2.9, 3.0, 6.0])
def test_a_column_that_reaches_the_slab_is_joined_without_doubt(top):
    joint = only_joint(slab("S", PLATE), column("C", 6, 6, z=(0, top)))
    assert (joint.level, joint.doubts) == (3.0, ())
    assert (joint.above is joint.column) == (top == 6.0)


def test_a_column_200_mm_short_is_joined_with_a_doubt():
    assert "200 mm short" in str(only_joint(slab("S", PLATE), column("C", 6, 6, z=(0, SOFFIT - 0.2))).doubts[0])


def test_a_column_far_short_or_standing_on_the_slab_or_free_in_an_opening_is_no_joint():
    holed = slab("S", PLATE.difference(box(1, 1, 3, 3)))
    others = column("short", 6, 6, z=(0, 2.0)), column("upper", 9, 9, z=(3, 6)), column("free", 2, 2, z=(0, 6))
    assert built(holed, *others).joints == ()


def test_a_hole_cut_for_the_column_is_no_opening():
    joint = only_joint(slab("S", PLATE.difference(box(5.8, 5.8, 6.2, 6.2))), column("C", 6, 6))
    assert joint.floor.outline.area == pytest.approx(144)
    assert joint.doubts == ()


def test_a_column_beside_the_slab_does_not_move_its_edge():
    joint = only_joint(slab("S", PLATE), column("C", -0.2, 6))
    assert joint.floor.outline.equals(PLATE)
    assert "only touches" in str(joint.doubts[0])


def test_a_sleeve_beside_the_column_stays_open():
    plan = box(0, 0, 6, 12).difference(box(5.0, 5.0, 5.05, 5.05))
    (floor,) = built(slab("A", plan), slab("B", box(6, 0, 12, 12)), column("C", 5.5, 5.5)).floors
    assert len(floor.outline.interiors) == 1


@pytest.mark.parametrize(("gap", "step", "floors"), [(0, 0, 1), (0.002, 0, 1), (0.03, 0, 2), (0, 0.15, 2)])
def test_slabs_are_one_floor_only_where_they_abut_at_one_level(gap, step, floors):
    structure = built(slab("A", box(0, 0, 6, 12)), slab("B", box(6 + gap, 0, 12, 12), top=3 + step), column("C", 6, 6))
    assert len(structure.floors) == len(structure.joints) == floors
    assert all(floor.outline.geom_type == "Polygon" for floor in structure.floors)


def test_panels_that_stop_at_a_beam_are_one_floor():
    panels = slab("A", box(0, 0, 5.85, 12)), slab("B", box(6.15, 0, 12, 12))
    joint = only_joint(*panels, beam("B1", (6, 0), (6, 12)), column("C", 6, 6, size=(0.2, 0.2), z=(0, 2.4)))
    assert joint.floor.outline.area == pytest.approx(144)
    assert ([b.id for b in joint.beams], joint.doubts) == (["B1"], ())


def test_only_a_bearing_wall_counts_at_a_joint():
    walls = wall("W", (6, 6), (9, 6)), wall("partition", (6, 6), (6, 9), load_bearing=False)
    assert [w.id for w in only_joint(slab("S", PLATE), column("C", 6, 6), *walls).walls] == ["W"]


PANEL = box(5, 5, 7, 7)
HEADS = {
    "hung under": lambda: (slab("S", PLATE), slab("D", PANEL, SOFFIT, 0.1), column("C", 6, 6, z=(0, 2.68))),
    "sunk in": lambda: (slab("S", PLATE), slab("D", PANEL, 3, 0.32), column("C", 6, 6)),
    "let in": lambda: (slab("S", PLATE.difference(PANEL)), slab("D", PANEL, 3, 0.32), column("C", 6, 6)),
    "of the slab": lambda: (slab("S", PLATE, drops=(Tier(2.68, SOFFIT, PANEL, PANEL),)), column("C", 6, 6)),
    "of the column": lambda: (slab("S", PLATE), column("C", 6, 6, capital=(Tier(2.68, SOFFIT, PANEL, PANEL),))),
    "as a column": lambda: (
        slab("S", PLATE),
        column("D", 6, 6, size=(2, 2), z=(2.68, SOFFIT)),
        column("C", 6, 6, z=(0, 2.68)),
    ),
}


@pytest.mark.parametrize("way", HEADS)
def test_a_head_is_found_however_it_is_modelled(way):
    structure = built(*HEADS[way](), column("upper", 6, 6, z=(3, 6)))
    (joint,) = structure.joints
    (head,) = joint.heads
    assert (joint.column.id, joint.slab.id, joint.above.id, joint.doubts) == ("C", "S", "upper", ())
    assert (head.outline.area, head.depth) == pytest.approx((4.0, 0.1))


def test_of_overlapping_columns_the_one_that_reaches_the_slab_is_kept():
    short = column("A", 6, 6, z=(0, 2.6), own_inputs={"d_mm": 150})
    structure = built(slab("S", PLATE), short, column("B", 6, 6, z=(0.09, SOFFIT)))
    (joint,) = structure.joints
    assert (joint.column.id, joint.column.own_inputs, joint.doubts) == ("B", {"d_mm": 150}, ())
    assert [(s.id, s.same_as) for s in structure.model.skipped] == [("A", "B")]


def test_overlapping_columns_of_different_size_keep_the_smaller_with_a_doubt():
    joint = only_joint(slab("S", PLATE), column("A", 6, 6, size=(0.6, 0.6)), column("B", 6, 6))
    assert joint.column.id == "B"
    assert "another section" in str(joint.doubts[0])


def test_a_doubled_slab_counts_once_and_a_clash_of_grades_is_a_doubt():
    first = slab("A", PLATE, material=Material("", "concrete", "C40/50"))
    second = replace(first, id="B", material=Material("", "concrete", "C20/25"))
    joint = only_joint(first, second, column("C", 6, 6))
    assert [s.id for s in joint.floor.slabs] == ["A"]
    assert "C20/25" in str(joint.doubts[0])


def test_columns_pass_through_a_ground_slab_unless_the_project_says_that_it_spans():
    parts = (
        slab("G", PLATE, 0, 0.1),
        slab("S", PLATE),
        column("C", 6, 6, z=(-0.9, 3)),
        footing("F", 6, 6, z=(-1.5, -0.9)),
    )
    structure = built(*parts)
    assert [floor.on_ground for floor in structure.floors] == [True, False]
    assert [joint.slab.id for joint in structure.joints] == ["S"]
    assert seat_ids(structure, "C") == ["F"]
    assert [joint.slab.id for joint in built(*parts, on_ground={"G": False}).joints] == ["G", "S"]


def test_a_floating_upper_slab_is_not_taken_for_a_ground_slab():
    structure = built(slab("S", PLATE), slab("loose", box(20, 0, 26, 6)), column("C", 6, 6))
    assert not any(floor.on_ground for floor in structure.floors)


def test_seats():
    structure = built(
        slab("S", PLATE),
        footing("F", 6, 6),
        beam("B", (0, 9), (12, 9)),
        wall("W", (0, 1), (6, 1), z=(0, SOFFIT)),
        column("lower", 6, 6, z=(0, SOFFIT)),
        column("upper", 6, 6, z=(3, 6)),
        column("transfer", 3, 3, z=(3, 6)),
        column("planted", 3, 9, z=(3, 6)),
        wall("W2", (0, 1), (6, 1), z=(3, 6)),
        wall("partition", (9, 2), (9, 6), z=(3, 6)),
    )
    seats = {id: seat_ids(structure, id) for id in structure.seats}
    assert seats == {
        "lower": ["F"],
        "upper": ["lower"],
        "transfer": ["S"],
        "planted": ["B"],
        "W": [],
        "W2": ["W"],
        "partition": ["S"],
    }


def test_a_raking_column_meets_the_slab_where_its_axis_does():
    upright = column("C", 4, 6)
    raking = replace(upright, lean=(0.5, 0.0), plan=box(3.8, 5.8, 5.7, 6.2))
    joint = only_joint(slab("S", PLATE), raking)
    assert joint.section.centroid.x == pytest.approx(4 + 0.5 * SOFFIT)
    assert "rakes by 27°" in str(joint.doubts[0])


def grounded(*elements):
    return {floor.slabs[0].id for floor in built(*elements).floors if floor.on_ground}


def test_a_low_roof_on_stubs_over_a_floor_spans():
    roof = slab("roof", box(5, 5, 8, 8), 3.8, 0.18)
    assert not grounded(slab("S", PLATE), column("C", 1, 1), roof, column("stub", 6, 6, z=(3, 3.8)))


def test_a_slab_just_above_the_start_of_a_second_lift_spans():
    lifts = wall("lower", (0, 0), (12, 0), z=(0, 2.7)), wall("upper", (0, 0), (12, 0), z=(2.7, 6))
    assert not grounded(slab("S", PLATE, 3.0, 0.15), *lifts)


def test_a_platform_on_short_columns_spans_but_a_slab_between_two_lifts_may_rest():
    platform = slab("S", PLATE, 1.2, 0.2), column("C", 6, 6, z=(0, 1))
    assert only_joint(*platform).column.id == "C"
    assert grounded(*platform, column("upper", 6, 6, z=(1.2, 4))) == {"S"}


@pytest.mark.parametrize(
    ("thickness", "foot", "more", "rests"),
    [
        (0.12, -2.0, {}, True),
        (0.12, -2.5, {}, False),
        (0.2, -2.0, {}, False),
        (0.2, -1.0, {"voided": True}, False),
        (0.2, -1.0, {"material": Material("", "concrete", precast=True)}, False),
    ],
)
def test_a_lowest_slab_that_columns_pass_through(thickness, foot, more, rests):
    assert bool(grounded(slab("G", PLATE, 0, thickness, **more), column("C", 6, 6, z=(foot, 3)))) == rests


def test_a_ground_slab_that_could_span_is_a_doubt_on_the_feet_until_it_is_confirmed():
    def doubts(ground, **options):
        (joint,) = built(ground, slab("S", PLATE), column("C", 6, 6, z=(-1, 3)), **options).joints
        assert joint.doubts == ()
        return joint.column.height_doubts

    assert doubts(slab("G", PLATE, 0, 0.2))[0].keys == (("on_ground", True),)
    assert not doubts(slab("G", PLATE, 0, 0.2), on_ground={"G": True})
    assert not doubts(slab("G", PLATE, 0, 0.2, on_ground=True))
    assert not doubts(slab("G", PLATE, 0, 0.12))


def test_a_drop_panel_may_stand_out_past_a_corner():
    panel = slab("D", box(-1, -1, 1.4, 1.4), SOFFIT, 0.15)
    joint = only_joint(slab("S", PLATE), panel, column("C", 0.2, 0.2, z=(0, SOFFIT - 0.15)))
    assert ([head.element.id for head in joint.heads], joint.doubts) == (["D"], ())


def test_of_a_doubled_slab_the_one_with_the_opening_is_kept():
    holed = slab("B", PLATE.difference(box(6.4, 5.5, 7.4, 6.5)))
    assert only_joint(slab("A", PLATE), holed, column("C", 6, 6)).floor.outline.area == pytest.approx(143)


@pytest.mark.parametrize(
    ("double", "doubt"),
    [
        (slab("B", PLATE.difference(box(6.4, 4, 10.4, 8))), "lacks an opening"),
        (slab("B", PLATE, 2.96, 0.18), "is thicker"),
        (slab("B", PLATE, 3.05), "lies in slab"),
    ],
)
def test_a_double_that_is_weaker_than_the_slab_is_a_doubt(double, doubt):
    assert doubt in str(only_joint(slab("A", PLATE), double, column("C", 6, 6)).doubts[0])


def test_a_footing_with_a_smaller_double_is_in_doubt():
    (kept,) = built(footing("A", 0, 0), footing("B", 0, 0, size=(1.6, 1.6))).model.elements
    assert list(map(str, kept.doubts)) == ["it is larger than its duplicate B"]


@pytest.mark.parametrize("degrees", range(0, 90, 7))
def test_columns_that_overlap_by_just_half_are_two_at_any_angle(degrees):
    sections = (affinity.rotate(box(x, 2, x + 0.4, 2.4), degrees, origin=(6, 6)) for x in (6, 6.2))
    columns = (column(f"C{i}", 0, 0, section=section) for i, section in enumerate(sections))
    assert len(built(slab("S", PLATE), *columns).joints) == 2


def test_a_column_drawn_from_a_deep_finished_floor_stands_on_the_one_below():
    structure = built(slab("S", PLATE), column("C", 6, 6, z=(0, SOFFIT)), column("D", 6, 6, z=(3.2, 6)))
    assert seat_ids(structure, "D") == ["C"]


@pytest.mark.parametrize(("gap", "on_ground"), [(0.01, True), (-0.2, False)])
def test_a_thick_doorstep_that_stands_clear_of_the_columns_rests_on_the_ground(gap, on_ground):
    columns = [column(f"C{y}", 0, y, z=(-1.5, 3)) for y in (0, 6)]
    step = slab("Step", box(0.2 + gap, -0.2, 1.2, 6.2), top=0.0, thickness=0.6)
    assert assemble(Model((step, *columns))).floors[0].on_ground is on_ground
