"""Roles from geometry alone: every name here is in no language."""

import pytest
from shapely import Point, box

from kit.elements import CONCRETE, column, footing, slab, wall
from kit.frames import flat_slabs
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Layer, Material
from loadpath.geometry.model import Model

UNKNOWN = Material("Xqz")
BAY = box(-0.2, -0.2, 6.2, 6.2)


def built(*more, frame=None, **said):
    return assemble(Model((*(flat_slabs((1, 1), 2) if frame is None else frame), *more)), **said)


def role(structure, id):
    decision = structure.model.roles[id]
    return decision.role, decision.close


def on_ground(structure):
    return {s.id for floor in structure.floors if floor.on_ground for s in floor.slabs}


@pytest.mark.parametrize(("thickness", "close"), [(0.07, False), (0.15, True), (0.6, True)])
def test_a_build_up_is_load_and_a_thick_one_is_asked_about(thickness, close):
    structure = built(slab("X", BAY, 3 + thickness, thickness, material=UNKNOWN))
    assert (role(structure, "X"), len(structure.joints)) == (("load", close), 8)
    assert [doubt.kind for doubt in structure.joints[0].doubts] == ["role"] * close


def test_a_planted_roof_in_three_layers_and_the_parapet_that_stands_on_it():
    layers = [slab(f"X{n}", BAY, 6.3 + 0.3 * n, 0.3, material=UNKNOWN) for n in range(3)]
    structure = built(*layers, wall("P", (1, 1), (5, 1), z=(6.9, 7.9)))
    assert {role(structure, layer.id)[0] for layer in layers} == {"load"}
    assert [seat.id for seat in structure.seats["P"]] == ["S2"]


def test_a_raised_floor_and_a_ceiling():
    raised, ceiling = slab("R", BAY, 3.3, 0.08, material=UNKNOWN), slab("K", BAY, 5.3, 0.08, material=UNKNOWN)
    structure = built(raised, ceiling)
    assert [structure.model.roles[id].use for id in "RK"] == ["finish", "lining"]
    assert len(structure.joints) == 8


def test_insulation_under_the_soffit_does_not_make_the_slab_its_finish():
    structure = built(slab("X", BAY, 2.8, 0.15, material=UNKNOWN))
    assert (role(structure, "X"), role(structure, "S1")) == (("load", True), ("structural", False))


def test_the_slab_at_which_the_columns_end_is_never_a_lining():
    posts = [column(f"C{x}{y}", x, y, z=(0, 2.9)) for x in (0, 6) for y in (0, 6)]
    structure = built(slab("L", BAY, 3, 0.1, material=UNKNOWN), slab("U", BAY, 3.2, 0.2), frame=posts)
    assert role(structure, "L") == ("structural", False)


def test_a_concrete_slab_that_stands_out_past_the_one_under_it_stays_structure():
    assert role(built(slab("U", box(-0.2, -0.2, 7.4, 6.2), 6.2, 0.2)), "U") == ("structural", False)


def test_a_name_alone_does_not_drop_a_slab_that_spans():
    frame = [e for e in flat_slabs((1, 1)) if e.kind != "slab"]
    named = slab("S", BAY, 3, 0.2, material=UNKNOWN, signs=frozenset(["finish", "non_bearing"]))
    assert role(built(named, frame=frame), "S") == ("structural", False)
    tiled = slab("S", BAY, 3, 0.2, material=Material("Tiled deck", "other", substance="tiles"))
    assert role(built(tiled, frame=frame), "S") == ("load", True)


def test_load_bearing_counts_only_where_the_model_tells_slabs_apart():
    def close(flag_of_floor):
        frame = [e for e in flat_slabs((1, 1)) if e.kind != "slab"]
        floor = slab("S", BAY, 3, 0.2, signs=frozenset([flag_of_floor]))
        top = slab("X", BAY, 3.15, 0.15, material=UNKNOWN, signs=frozenset(["non_bearing"]))
        return role(built(floor, top, frame=frame), "X")[1]

    assert (close("bearing"), close("non_bearing")) == (False, True)


def test_a_sill_is_load_and_a_narrow_strip_of_floor_is_not():
    infill = wall("W", (0.2, 0), (5.8, 0), z=(3, 5.8))
    sill = slab("X", box(2, -0.2, 4, 0.15), 3.9, 0.08, material=UNKNOWN)
    strip = slab("E", box(0.2, -0.6, 5.8, -0.2), 6, 0.2)
    structure = built(infill, sill, strip, wall("V", (0.2, -0.4), (5.8, -0.4), z=(0, 5.8)))
    assert (role(structure, "X")[0], role(structure, "E")[0]) == ("load", "structural")


def test_cladding_passes_outside_the_floors_and_a_shear_wall_lies_under_them():
    layers = tuple(Layer(Material(name), size) for name, size in (("A", 0.02), ("B", 0.04), ("Xqz", 0.2)))
    outside = wall("X", (0, -0.33), (6, -0.33), 0.26, (0, 6), material=UNKNOWN, layers=layers)
    within = wall("W", (1, 6), (5, 6), 0.26, (0, 6), material=UNKNOWN, layers=layers)
    structure = built(outside, within)
    assert (role(structure, "X"), role(structure, "W")) == (("load", True), ("structural", False))


def test_walls_beside_a_floor_that_has_no_other_support_carry_it():
    walls = [wall(f"W{x}", (x, 0), (x, 6), 0.2, (0, 3), material=UNKNOWN) for x in (-0.3, 6.3)]
    assert role(built(slab("S", BAY), frame=walls), "W6.3") == ("structural", False)


def test_a_casing_round_a_column_is_no_second_column():
    ring = Point(0, 0).buffer(0.4).difference(Point(0, 0).buffer(0.35))
    structure = built(column("X", 0, 0, section=ring, z=(0, 2.8), material=UNKNOWN))
    assert (role(structure, "X")[0], len(structure.joints)) == ("load", 8)


@pytest.mark.parametrize(("said", "joints"), [("structural", 12), ("load", 8), ("ignored", 8)])
def test_the_user_has_the_last_word(said, joints):
    structure = built(slab("X", BAY, 3.15, 0.15, material=UNKNOWN), roles={"X": said})
    assert (role(structure, "X"), len(structure.joints), structure.model.doubts) == ((said, False), joints, ())


def basement(level=0.0):
    corners = [(0, 0), (9, 0), (9, 6), (0, 6), (0, 0)]
    walls = [wall(f"W{n}", corners[n], corners[n + 1], 0.3, (level - 2.8, level - 0.2)) for n in range(4)]
    return [*walls, slab("B", box(0, 0, 9, 6), level - 2.8, 0.2)]


@pytest.mark.parametrize("level", [0.0, 312.0])
def test_a_site_slab_round_a_basement_rests_on_the_ground(level):
    house = box(0, 0, 9, 6)
    slabs = slab("G", house, level, 0.2), slab("Site", box(-9, -11, 18, 17).difference(house), level, 0.2)
    structure = built(*slabs, frame=basement(level))
    assert on_ground(structure) == {"B", "Site"}
    assert any(doubt.kind == "on_ground" for e in structure.model.elements for doubt in e.height_doubts)
    assert on_ground(built(*slabs, frame=basement(level), on_ground={"Site": False})) == {"B"}


def test_one_slab_over_a_basement_and_the_soil_beside_it_is_parted():
    structure = built(slab("G", box(0, 0, 20, 6), 0, 0.2), frame=basement())
    areas = {s.id: s.plan.area for floor in structure.floors for s in floor.slabs}
    assert on_ground(structure) == {"B", "G/ground"}
    assert areas["G"] + areas["G/ground"] == pytest.approx(120) and 54 < areas["G"] < 58


def test_the_upper_slab_of_a_split_level_lies_between_its_own_footings():
    strips = [footing(f"F{y}", 14, y, (8, 0.6), (1.0, 1.4)) for y in (0, 6)]
    upper = slab("U", box(9, 0, 18, 6), 1.8, 0.25)
    assert "U" in on_ground(built(upper, *strips, frame=basement(1.8)))


def test_a_balcony_is_no_ground_slab_and_an_apron_is_asked_about():
    assert not on_ground(built(slab("X", box(6.2, 0, 10, 6), 3, 0.2, material=CONCRETE)))
    structure = built(slab("G", box(0, 0, 11.5, 6), 0, 0.2), frame=basement())
    (doubt,) = structure.floors[-1].slabs[0].doubts
    assert (on_ground(structure), doubt.keys) == ({"B"}, (("on_ground", False),))


def test_a_thick_basement_slab_on_the_tops_of_its_footings_rests_on_the_ground():
    pads = [footing(f"F{x}", x, 6, z=(-0.8, -0.3)) for x in (4, 10)]
    side = wall("W", (0, 0), (0, 12), 0.3, (-1, 3))
    assert on_ground(built(slab("G", box(0, 0, 12, 12), 0, 0.3), frame=[*pads, side])) == {"G"}


def test_a_precast_plank_is_not_checked_in_place_of_the_slab_that_is_cast_on_it():
    posts = [column(f"C{x}{y}", x, y, z=(0, 2.74)) for x in (0, 6) for y in (0, 6)]
    structure = built(slab("L", BAY, 2.8, 0.06), slab("U", BAY, 3, 0.2), frame=posts)
    assert (role(structure, "L"), [joint.slab.id for joint in structure.joints]) == (("load", True), ["U"] * 4)


def test_a_first_floor_whose_columns_are_missing_is_not_put_on_the_ground():
    assert on_ground(built(slab("U", box(-12, -12, 20, 20), 2.8, 0.2), frame=basement(2.8))) == {"B"}


def test_a_shear_wall_at_whose_face_the_slab_stops_is_no_cladding():
    structure = built(wall("W", (1, -0.3), (5, -0.3), 0.2, (0, 3), material=UNKNOWN))
    assert role(structure, "W") == ("structural", False)
