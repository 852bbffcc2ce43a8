"""The model of small buildings, tidy and untidy, against statics and beam theory."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import LineString, Point, box

from kit.elements import beam, column, footing, slab, wall
from kit.fem import E, G, model_of
from kit.frames import flat_slabs, placed, turn
from loadpath.checks.analysis.building import sizing
from loadpath.checks.analysis.fem.rigid import summed
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.bodies.solids import Body, Prism
from loadpath.geometry.elements import Material

STEEL, BRICK = Material("S355", "steel"), Material("Brick", "masonry")


def table(name="", x=0.0, top=3.0, foot=0.0, head=None):
    """A slab of 4.4 m square on four columns."""
    z = (foot, top if head is None else head)
    posts = [column(f"C{name}{i}{j}", x + 4 * i, 4 * j, z=z) for i in (0, 1) for j in (0, 1)]
    return [slab(f"S{name}", box(x - 0.2, -0.2, x + 4.2, 4.2), top, 0.2), *posts]


def mixed():
    return [
        slab("S", box(-0.2, -0.2, 7.2, 5.2).difference(box(4, 1, 5, 2.5))),
        column("A", 0, 0, diameter=0.4),
        column("B", 0, 5, size=(0.3, 0.4)),
        column("C", 7, 0),
        beam("AB", (0, 0.2), (0, 4.8)),
        beam("cross", (0.15, 2.9), (6.9, 2.9), depth=0.45),
        wall("W1", (7, 2), (7, 5.1), z=(0, 2.78)),
        wall("W2", (4.7, 5), (6.9, 5), z=(0, 2.78)),
        wall("P", (1, 1), (3, 2), 0.1, (3, 5), load_bearing=False),
    ]


@pytest.mark.parametrize(("degrees", "mirrored", "shift"), [(35.7, False, (0, 0)), (200, True, (3000, -900))])
def test_turning_mirroring_and_moving_change_nothing(degrees, mirrored, shift):
    first, second = model_of(mixed()), model_of([placed(e, turn(degrees, mirrored), shift) for e in mixed()])
    for id in ("A", "B", "C", "W1", "W2"):
        assert second.reaction(id)[2] == pytest.approx(first.reaction(id)[2], rel=1e-5)
        assert second.reaction(id)[:2] == pytest.approx(turn(degrees, mirrored) @ first.reaction(id)[:2], abs=1e-3)


@pytest.mark.parametrize("head", [2.8, 2.9, 3.0])
def test_overlaps_weigh_once_however_they_are_drawn(head):
    edge = beam("B", (0, 0), (4, 0), 0.3, 0.5)
    volume = 4.4**2 * 0.2 + 4 * 0.16 * 2.8 + 3.6 * 0.3 * 0.3
    assert model_of([*table(head=head), edge]).carried_kN == pytest.approx(25 * volume)


def test_loads_keep_their_size_and_their_place():
    building = model_of(table())
    model, top, zone = building.model, building["S"], Point(1, 3).buffer(0.9)
    for loads, force, at in (
        (model.area_load(top, (0, 0, -2), zone), 2 * zone.area, (1, 3)),
        (model.line_load(top, LineString([(0.3, 1), (3.3, 1)]), (0, 0, -5)), 15, (1.8, 1)),
        (model.point_load(top, (4.5, 1.7), (0, 0, -9)), 9, (4.5, 1.7)),
    ):
        assert summed(loads, model.mesh.points - [*at, 0]) == pytest.approx([0, 0, -force, 0, 0, 0], abs=1e-6)


def test_the_patch_of_a_joint_takes_the_slab_and_follows_the_column():
    building = model_of(table())
    model, floor = building.model, building.structure.floors[0]
    node, patch = model.patch(building["C00"], floor)
    assert np.ptp(model.mesh.points[patch], axis=0) == pytest.approx([0.4, 0.4, 0], abs=1e-5)
    handed = building.solution.resultant(model.shells_of(floor), [], patch, model.mesh.points[node])[0]
    assert -handed[2] - building.solution.loads[0, patch, 2].sum() == pytest.approx(25 * 0.2 * 4.4**2 / 4, rel=0.005)


def test_a_thick_panel_over_a_column_has_its_own_depth_and_is_not_rigid():
    panel = box(-1, -1, 1, 1)
    pieces = [slab("S", box(-3, -3, 3, 3).difference(panel), 3.0, 0.2), slab("drop", panel, 3.0, 0.35)]
    building = model_of([*pieces, column("C", 0, 0)])
    model = building.model
    assert model.mesh.shells.thickness[model.shells_of(building["drop"])] == pytest.approx(0.35)
    patch = model.patch(building["C"], building.structure.floors[0])[1]
    assert np.abs(model.mesh.points[patch, :2]).max() == pytest.approx(0.2, abs=1e-5)


def test_a_gap_is_tied_and_named_and_a_loose_slab_is_left_out():
    adrift = slab("adrift", box(20, 0, 23, 3), 6.0)
    short = beam("short", (0.4, 0), (3.8, 0), top=2.0, depth=0.3)
    building = model_of([*table(), adrift, short])
    assert building.flawed("loose") == {"adrift"} and building.flawed("gap") == {"short", "C00"}
    assert building.carried_kN == pytest.approx(25 * (4.4**2 * 0.2 + 4 * 0.16 * 2.8 + 3.4 * 0.09))


def test_a_movement_joint_is_not_tied():
    building = model_of([*table("a"), *table("b", x=4.43)])
    pushed = building.model.solver().solve(building.model.area_load(building["Sa"], (1, 1, -1)))
    assert not pushed.displacements[0, building.model.nodes_of(building["Sb"])].any()


def test_a_step_in_a_slab_carries_its_moment():
    walls = [wall("W", (0, 0), (0, 1), z=(0, 3))]
    upper, lower = slab("U", box(-0.1, 0, 1.5, 1), 3.0, 0.2), slab("L", box(1.5, 0, 3, 1), 2.9, 0.2)
    building = model_of([*walls, upper, lower], 0.3)
    turned = building.model.displacement_at(building.solution, building["U"], (0, 0.5, 2.9))[0, 0, 4]
    bent = building.sag("L", (3, 0.5, 2.8)) - building.sag("U", (0, 0.5, 2.9)) - 3 * turned
    assert bent == pytest.approx(5 * 3**4 / (8 * E * 0.2**3 / 12), rel=0.05)


def test_a_raking_column_bends_under_its_weight():
    post = replace(column("C", 0, 0), lean=(0.3, 0.0), plan=box(-0.2, -0.2, 1.1, 0.2))
    assert model_of([post]).reaction("C") == pytest.approx([0, 0, 12, 0, -12 * 0.45, 0], abs=1e-6)


def test_a_sloping_roof_weighs_along_its_slope():
    roof = replace(slab("S", box(-0.2, -0.2, 4.2, 4.2), 4.0, 0.2), slope=(0.75, 0.0), z_min=2.1, z_max=5.65)
    posts = [column(f"C{i}{j}", 4 * i, 4 * j, z=(0, 2.25 + 3 * i)) for i in (0, 1) for j in (0, 1)]
    building = model_of([roof, *posts])
    assert not building.model.flaws and building.model.mesh.shells.thickness == pytest.approx(0.2)
    assert building.carried_kN == pytest.approx(25 * (4.4**2 * 0.25 + 0.16 * 15))


def test_a_wall_carries_nothing_through_its_door():
    plain = wall("W", (0, 0), (5, 0))
    body = Body((Prism.standing(plain.plan, 0, 3),), (Prism.standing(box(1.5, -1, 3.5, 1), -1, 2.2),))
    building = model_of([replace(plain, body=body)], 0.4)
    assert building.model.mesh.shells.areas.sum() == pytest.approx(15 - 4.4)
    x = building.model.mesh.points[building.model.supports[building["W"]], 0]
    assert not ((x > 1.51) & (x < 3.49)).any()


def test_walls_that_meet_bend_as_one_section():
    web, flange = wall("web", (0.1, 0), (2, 0), z=(0, 24)), wall("flange", (0, -1), (0, 1), z=(0, 24))
    building = model_of([web, flange], 0.5)
    loads = building.model.point_load(building["flange"], (0, 0, 24), (10, 0, 0))
    sway = building.model.solver().solve(loads).displacements[0, :, 0].max()
    inertia = 0.2 * 2**3 / 12 + 2 * 0.2**3 / 12 + 0.8 * 0.5**2
    assert sway == pytest.approx(10 * 24**3 / (3 * E * inertia) + 10 * 24 * 1.2 / (G * 0.4), rel=0.03)


def test_masonry_bears_but_does_not_brace():
    brick = wall("M", (0.5, 2), (3.5, 2), z=(0, 2.8), material=BRICK)
    bare, filled = model_of(table()), model_of([*table(), brick])
    sways = [
        b.model.solver()
        .solve(b.model.area_load(b["S"], (1, 0, 0)))
        .displacements[0, b.model.nodes_of(b["S"]), 0]
        .mean()
        for b in (bare, filled)
    ]
    assert sways[1] == pytest.approx(sways[0], rel=0.05) and not filled.model.flaws
    assert filled.reaction("M")[2] > 20 * 3 * 0.2 * 2.8 + 30


def test_masonry_braces_where_nothing_else_does():
    walls = [wall(f"M{y}", (0, y), (4, y), z=(0, 2.8), material=BRICK) for y in (0, 4)]
    assert model_of([slab("S", box(0, -0.1, 4, 4.1), 3.0, 0.2), *walls]).flawed("bracing") == {"M0", "M4"}


@pytest.mark.parametrize("cross_walls", [False, True])
def test_masonry_that_braces_does_not_clamp_its_slab(cross_walls):
    walls = [wall(f"M{y}", (0, y), (24, y), z=(0, 2.8), material=BRICK) for y in (0, 4)]
    walls += [wall(f"X{x}", (x, 0), (x, 4), z=(0, 2.8), material=BRICK) for x in (0, 24)] * cross_walls
    building = model_of([slab("S", box(-0.1, -0.1, 24.1, 4.1), 3.0, 0.2), *walls])
    model, floor = building.model, building["S"]
    solution = model.solver().solve(model.area_load(floor, (0, 0, -10)))
    middle, edge = model.displacement_at(solution, floor, [(12, 2, 2.9), (12, 0, 2.9)])[0, :, 2]
    assert edge - middle == pytest.approx(5 * 10 * 4**4 / 384 / (E * 0.2**3 / 12 / 0.96), rel=0.05)


def test_a_steel_beam_is_pinned_unless_it_would_fall():
    posts = [column("A", 0, 0), column("B", 6, 0)]
    span = beam("span", (0.2, 0), (5.8, 0), 0.15, 0.3, material=STEEL, section_area=0.005)
    bracket = beam("bracket", (6.2, 0), (8, 0), 0.15, 0.3, material=STEEL, section_area=0.005)
    building = model_of([*posts, span, bracket])
    assert building.flawed("pin") == {"bracket"}
    moments = -building.solution.bar_end_forces(building.model.bars_of(span))[0, :, :, 4]
    assert [moments[0, 0], moments.max()] == pytest.approx([0, 78.5 * 0.005 * 5.6**2 / 8], abs=0.002)


def test_a_partition_loads_its_floor_and_stiffens_nothing():
    screen = wall("P", (0.5, 1), (3.5, 1), 0.1, (3, 5), load_bearing=False)
    bare, loaded = model_of(table()), model_of([*table(), screen])
    assert loaded.model.mesh.freedoms == bare.model.mesh.freedoms
    assert loaded.carried_kN - bare.carried_kN == pytest.approx(15)
    assert loaded.reaction("C00")[2] - bare.reaction("C00")[2] == pytest.approx(15 * 0.75 / 2, rel=0.05)


def test_a_beam_that_is_notched_for_its_slab_loses_the_overlap_only_once():
    whole = beam("B", (0.2, 0), (3.8, 0))
    notched = beam("B", (0.2, 0), (3.8, 0), section_area=0.3 * 0.4)
    for one in (whole, notched):
        assert model_of([*table(), one]).carried_kN - model_of(table()).carried_kN == pytest.approx(3.6 * 0.12 * 25)


def test_a_stiff_raft_and_a_pad_settle_by_load_over_subgrade():
    raft, pad = footing("R", 2, 2, (6, 6), (-2, 0)), footing("F", 20, 0)
    building = model_of([*table(), raft, pad, column("lone", 20, 0)], subgrade={raft: 1e4, pad: 1e4})
    load = 25 * (72 + 4.4**2 * 0.2 + 4 * 0.16 * 2.8)
    assert building.sag("R", (2, 2, -1)) == pytest.approx(load / 36e4, rel=0.002)
    assert building.sag("F", (20, 0, 0)) == pytest.approx(12 / 4e4)


def test_staging_gives_a_planted_column_the_weight_that_the_floors_above_would_bridge():
    elements = [e for e in flat_slabs((2, 2), 3, 3.0, footings=False) if e.id != "C1-11"]
    building = model_of(elements, 1.0)
    staged = building.model.staged_self_weight([3.0, 6.0, 9.0])
    assert np.abs(staged.imbalance).max() < 1e-6 and not staged.held.round(6).any()
    assert staged.reactions[0, :, 2].sum() == pytest.approx(building.carried_kN)
    bars = building.model.bars_of(building["C2-11"])
    assert staged.bar_end_forces(bars)[0, 0, 0, 0] < 1.1 * building.solution.bar_end_forces(bars)[0, 0, 0, 0] < 0


def test_a_hung_floor_is_propped_until_its_hangers_are_built():
    hung = [slab("H", box(1, 1, 3, 3), 3.0, 0.2), column("hanger", 2, 2, z=(2.8, 6.0))]
    elements = [*table(top=6.0), *hung]
    building = model_of(elements)
    staged = building.model.staged_self_weight([3.0, 6.0])
    assert "hanger" not in {element.id for element in building.model.supports}
    assert staged.reactions[0, :, 2].sum() == pytest.approx(building.carried_kN)


def test_a_floor_that_hangs_far_over_its_supports_is_named():
    posts = [column(f"C{i}{j}", 2 * i, 2 * j) for i in (0, 1) for j in (0, 1)]
    assert model_of([slab("S", box(-0.2, -0.2, 12, 2.2), thickness=0.2), *posts]).sagging == {"S"}


def test_a_large_model_is_coarsened_with_a_note_or_refused(monkeypatch):
    monkeypatch.setattr(sizing, "MOST", 1000)
    assert "coarsened from 0.1 m" in model_of(table(), 0.1).model.notes[0]
    monkeypatch.setattr(sizing, "MOST", 50)
    with pytest.raises(OutsideMethod, match="too large"):
        model_of(table())
