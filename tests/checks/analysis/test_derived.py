"""From slabs through columns, walls and beams to footings. Expected values are statics by hand."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, footing, slab, wall
from kit.frames import Derived, flat_slabs, placed, said, turn
from loadpath.checks.analysis.schedules import GRAVITY_ONLY
from loadpath.checks.doubts import CONCRETE_GRADE, UNREADABLE
from loadpath.geometry.elements import Finish, Material, Tier
from loadpath.geometry.model import Skipped

AREA = 12.4**2
FLOOR_KN = AREA * (5 + 1.5 + 3)
COLUMN_KN = 0.16 * 2.8 * 25
ONE_STOREY_KN = FLOOR_KN + 9 * COLUMN_KN
GUESS = CONCRETE_GRADE  # any topic serves, as the doubts of elements are passed on untouched
COARSE = {"loads": {"mesh_m": 1.0}}
MASONRY = Material("Brick", "masonry")


def without(elements, *ids):
    return [element for element in elements if element.id not in ids]


def changed(elements, id, **changes):
    return [replace(element, **changes) if element.id == id else element for element in elements]


def row(actions, name):
    return next(action for action in actions.rows if action.combination == name)


def defaults(actions):
    return {given.name for given in actions.provenance.inputs if given.source == "default"}


@pytest.fixture(scope="module")
def tower():
    return Derived(flat_slabs(storeys=4), COARSE)


def test_all_load_reaches_the_footings(tower):
    assert tower.on_all_footings_kN() == pytest.approx(4 * ONE_STOREY_KN, rel=1e-7)
    assert [floor["G + Q (kN)"] for floor in tower.table("Load on each floor")] == [round(FLOOR_KN, 1)] * 4
    assert tower.table("Balance of the building")[-1]["G + Q (kN)"] == 0
    assert tower.table("Balance of the building")[0]["G + Q (kN)"] == pytest.approx(4 * ONE_STOREY_KN, abs=0.06)
    assert not tower.findings.results


def test_with_all_loads_given_nothing_stands_in_the_way_of_a_pass(tower):
    for actions in (
        tower.joint("C2-01"),
        tower.footing("F11")[0].actions,
        tower.loads.in_column(tower["C3-00"], factors_of("EC2"))[0].top,
    ):
        assert not (defaults(actions) or actions.provenance.doubts or actions.provenance.missing)
        assert GRAVITY_ONLY in actions.provenance.notes


def test_the_joint_takes_the_jump_in_the_columns_forces(tower):
    below, above = (tower.loads.in_column(tower[id], factors_of("EC2"))[0] for id in ("C2-01", "C3-01"))
    assert (below.z_min, below.z_max) == (3, 6)
    for joint in tower.joint("C2-01").of("uls"):
        top, bottom = row(below.top, joint.combination), row(above.bottom, joint.combination)
        assert joint.N_kN == pytest.approx(top.N_kN - bottom.N_kN)
        # The two faces of the slab are 0.1 m from its mid-plane.
        step = top.My_kNm - bottom.My_kNm - 0.1 * (top.Hx_kN + bottom.Hx_kN)
        assert (joint.My_kNm, joint.Hx_kN) == pytest.approx((step, top.Hx_kN - bottom.Hx_kN), abs=1e-4)


def test_an_edge_column_is_turned_towards_the_slab_and_its_foot_is_pushed_outwards(tower):
    assert tower.service("C1-01").My_kNm > 50  # the slab lies at +x
    assert tower.service("C1-10").Mx_kNm < -50  # the slab lies at +y
    foot = tower.footing("F01")[0].actions.of("sls")[0]
    top = tower.loads.in_column(tower["C1-01"], factors_of("EC2"))[0].top.of("sls")[0]
    assert foot.My_kNm == pytest.approx(-top.My_kNm / 2, rel=0.1)  # carried over to a fixed foot
    assert foot.Hx_kN == pytest.approx((foot.My_kNm - top.My_kNm) / 2.8)


def test_each_code_factors_the_same_loads(tower):
    total = tower.service("C1-11").N_kN
    for code, name, kPa in [
        ("EC2", "1.35G + 1.5Q", 1.35 * 6.5 + 4.5),
        ("ACI318", "1.4G", 1.4 * 6.5),
        ("SP63", "1.1G1 + 1.3G2 + 1.2Q", 5.5 + 1.95 + 3.6),
        ("GB50007", "G + 0.5Q", 8.0),
    ]:
        assert row(tower.joint("C1-11", code), name).N_kN == pytest.approx(total * kPa / 9.5)


def test_the_tributary_figure_stands_beside_each_reaction(tower):
    inner = next(r for r in tower.table("Floor reactions") if r["Support"] == "column C1-11")
    assert inner["Tributary (kN)"] == pytest.approx(36 * 9.5)
    assert 1.1 < inner["Ratio"] < 1.35
    lowest = next(r for r in tower.table("Column load schedule") if r["Column"] == "C1-11")
    assert lowest["G + Q (kN)"] == pytest.approx(tower.on_footing_kN("F11"), abs=0.06)


def test_a_column_through_all_floors_acts_as_a_stack_of_them(tower):
    parts = without(flat_slabs(storeys=4), "C2-01", "C3-01", "C4-01")
    tall = Derived(changed(parts, "C1-01", z_max=12.0), COARSE)
    storeys = tall.loads.in_column(tall["C1-01"], factors_of("EC2"))
    assert [storey.z_min for storey in storeys] == [0, 3, 6, 9]
    ours, stacked = storeys[2].top.rows[0], tower.loads.in_column(tower["C3-01"], factors_of("EC2"))[0].top.rows[0]
    assert (ours.N_kN, ours.My_kNm) == pytest.approx((stacked.N_kN, stacked.My_kNm), rel=1e-6)


def test_a_column_or_wall_weighs_the_same_drawn_to_the_soffit_or_through_the_slab():
    for top in (2.8, 3.0):
        assert Derived(changed(flat_slabs(), "C1-11", z_max=top)).on_all_footings_kN() == pytest.approx(ONE_STOREY_KN)
        walls = Derived(changed(on_two_walls(), "W0", z_max=top))
        assert walls.on_all_footings_kN() == pytest.approx(5.2 * 8 * 9.5 + 2 * 1.6 * 2.8 * 25)


def test_a_doubtful_wall_or_beam_is_a_doubt_on_the_columns_that_it_relieves():
    for member in (wall("X", (1, 3), (5, 3), load_bearing=True), beam("X", (0.2, 0), (5.8, 0))):
        built = Derived([*flat_slabs((1, 1)), replace(member, doubts=(GUESS.doubt(),))])
        assert built.joint("C1-00").provenance.doubts == (GUESS.doubt("X"),)


def test_a_column_off_the_axis_of_the_one_below_keeps_the_building_in_moment_balance():
    parts = [*without(flat_slabs((1, 1), 2), "C2-00"), column("C2-00", 0.05, 0, (0.3, 0.4), (3, 6))]
    built = Derived(parts)
    moment = 0.0
    for id, x in (("00", 0), ("01", 0), ("10", 6), ("11", 6)):
        lower, upper = (built.loads.in_column(built[f"C{n}-{id}"], factors_of("EC2"))[0] for n in (1, 2))
        top, bottom = lower.top.of("sls")[0], upper.bottom.of("sls")[0]
        moment += top.N_kN * x + top.My_kNm - bottom.N_kN * (x + 0.05 * (id == "00")) - bottom.My_kNm
    assert moment == pytest.approx(6.4**2 * 9.5 * 3, rel=1e-6)


def test_default_loads_follow_the_load_down():
    given = [{"select": ["S1", "S2", "S3"], "dead_kPa": 1, "live_kPa": 2}]
    built = Derived(flat_slabs((1, 1), 4), {"slab": {}, "override": given, **COARSE})
    assert not defaults(built.joint("C1-00"))
    assert defaults(built.joint("C4-00")) == defaults(built.footing("F00")[0].actions) == {"dead_kPa", "live_kPa"}


def test_the_columns_on_a_combined_footing_have_the_same_rows():
    built = Derived([*without(flat_slabs(), "F00", "F10"), footing("F", 3, 0, (8, 2))])
    first, second = ([(r.state, r.combination) for r in load.actions.rows] for load in built.footing("F"))
    assert first == second
    assert len(set(first)) == len(first)


def test_finishes_partitions_and_drops_are_weighed():
    drop = box(5, 5, 7, 7)
    parts = changed(flat_slabs(), "S1", drops=(Tier(2.7, 2.8, drop, drop),), z_min=2.7)
    partition = wall("P", (1, 3), (5, 3), 0.1, (3, 5.5), material=MASONRY)
    built = Derived([*parts, partition], finishes=(Finish("screed", box(0, 0, 5, 4), 3.0, 0.05),))
    assert built.on_all_footings_kN() == pytest.approx(ONE_STOREY_KN + 4 * 0.1 * 25 + 0.4 * 2.5 * 20 + 20 * 0.05 * 22)


def test_a_slab_that_lies_on_another_is_load_on_it():
    built = Derived([*flat_slabs(), slab("topping", box(1, 1, 5, 5), 3.1, 0.1)])
    assert built.on_all_footings_kN() == pytest.approx(ONE_STOREY_KN + 16 * 2.5)
    assert not built.findings.results


def test_a_transfer_column_loads_the_floor_under_it_and_is_flagged():
    roof = [slab("R", box(2, 2, 4, 4), 6.0, 0.2), column("T", 3, 3, z=(3, 6))]
    built = Derived([*flat_slabs((1, 1)), *roof])
    assert built.service("C1-00").N_kN == pytest.approx((6.4**2 * 9.5 + 4 * 9.5 + COLUMN_KN) / 4, rel=0.003)
    assert [(r.element, r.check, r.status) for r in built.findings.results] == [("T", "load_path", "not_checked")]


def test_a_wall_that_stands_on_a_slab_holds_up_less_than_one_that_goes_on_to_the_ground():
    upper, lower = (wall(f"W{z}", (1, 3), (5, 3), z=(z, z + 2.8), load_bearing=True) for z in (3, 0))
    planted, grounded = (Derived([*flat_slabs((1, 1), 2), *walls], COARSE) for walls in ([upper], [upper, lower]))
    assert planted.on_all_footings_kN() == pytest.approx(2 * (6.4**2 * 9.5 + 4 * COLUMN_KN) + 4 * 0.2 * 2.8 * 25)
    assert planted.service("C2-00").N_kN > 2 * grounded.service("C2-00").N_kN
    assert not planted.joint("C2-00").provenance.doubts


def on_two_walls(**more):
    walls = [wall(f"W{x}", (x, 0), (x, 8), z=(0, 2.8), **more) for x in (0, 5)]
    return [slab("S", box(-0.1, 0, 5.1, 8), 3, 0.2), *walls, *(footing(f"F{x}", x, 4, (1, 8)) for x in (0, 5))]


def test_walls_take_the_floor_to_their_strip_footings():
    built = Derived(on_two_walls(load_bearing=True))
    half = 5.2 * 8 * 9.5 / 2
    assert built.on_footing_kN("F0") == pytest.approx(half + 0.2 * 8 * 2.8 * 25, rel=1e-4)
    assert not defaults(built.footing("F0")[0].actions)
    part = built.loads.on_wall(built["W0"], built.structure.floors[0], box(-0.1, 0, 0.1, 4), factors_of("EC2"))
    assert part.of("sls")[0].N_kN == pytest.approx(half / 2, rel=0.003)


@pytest.mark.parametrize("wall_is", [{}, {"material": MASONRY}, {"load_bearing": False}])
def test_a_wall_that_is_only_guessed_to_bear_is_an_assumption_until_the_project_says_so(wall_is):
    assert defaults(Derived(on_two_walls(**wall_is)).footing("F0")[0].actions) == {"load_bearing"}
    assert not defaults(Derived(on_two_walls(**wall_is), {"wall": {"load_bearing": True}}).footing("F0")[0].actions)


@pytest.mark.parametrize("wall_is", [{"material": MASONRY}, {"load_bearing": False}])
def test_infill_takes_no_load_off_the_columns(wall_is):
    built = Derived([*flat_slabs(), wall("W", (0.2, 6), (5.8, 6), z=(0, 2.8), **wall_is)])
    assert sum(built.service(j.column.id).N_kN for j in built.structure.joints) == pytest.approx(FLOOR_KN)
    assert not defaults(built.joint("C1-11"))
    handed = built.loads.on_wall(built["W"], built.structure.floors[0], built["W"].plan, factors_of("EC2"))
    assert "carry no floor" in str(handed.provenance.missing)


def framed_floor():
    edges = [((0.2, y), (5.8, y)) for y in (0, 6)] + [((x, 0.2), (x, 5.8)) for x in (0, 6)]
    return [*flat_slabs((1, 1)), *(beam(f"B{n}", *ends) for n, ends in enumerate(edges))]


def test_beams_add_their_downstands_and_take_the_floor_to_the_columns():
    built = Derived(framed_floor(), {"analysis": {"cracked": False}})  # as the solid model below
    downstand = 0.3 * 0.4 * 25
    assert built.on_all_footings_kN() == pytest.approx(6.4**2 * 9.5 + 4 * COLUMN_KN + 4 * 5.6 * downstand)
    forces = built.loads.in_beam(built["B0"], factors_of("EC2"))
    assert np.ravel(forces.supports) == pytest.approx([-0.4, 0, 5.6, 6.0], abs=1e-6)
    # By symmetry each face of a column takes an eighth of what lies clear of the columns: 56.3 kN in service. The
    # flange also cuts slab that bears on the other beam. A quarter of this floor in 27-node bricks, with 17,000
    # freedoms, gives 56.0 kN over the width of the column and 60.2 kN over that of the flange.
    assert forces.in_service[0].V_kN[0] == pytest.approx(60.2, rel=0.03)
    eighth = ((6.4**2 - 4 * 0.16) * (1.35 * 6.5 + 4.5) + 4 * 1.35 * 5.6 * downstand) / 8
    assert forces.diagrams[0].V_kN[0] == pytest.approx(eighth * 60.2 / 56.3, rel=0.03)
    assert built.joint("C1-00").slab_only
    assert built.joint("C1-00").rows[0].N_kN < eighth
    for diagram in forces.diagrams[:1]:
        assert diagram.V_kN[0] > 0 > diagram.M_kNm[0]


def test_edge_beams_twist_and_their_slab_sags_as_in_a_solid_model():
    """The 27-node bricks give 2.570 mm in the middle, and a twist of 0.740 mrad at the middle of a beam."""
    built = Derived(framed_floor(), {"analysis": {"cracked": False}})
    solved = built.loads.model._solved
    middle, edge = solved.model.displacement_at(solved.gravity, built["S1"], [(3, 3, 2.9), (3, 0, 2.9)]).sum(axis=0)
    assert middle[2] == pytest.approx(-2.570e-3, rel=0.03)
    assert edge[3] == pytest.approx(-0.740e-3, rel=0.08)


def test_a_beam_hands_its_load_to_the_beams_it_bears_on():
    parts = [*without(framed_floor(), "S1"), beam("B", (2, 0.15), (2, 5.85), 0.2, 0.4)]
    built = Derived(parts, {"loads": {"point": [{"select": "B", "at": [2, 3], "dead_kN": 100}]}})
    handed = built.loads.beam_on_beam(built["B"], built["B0"], factors_of("EC2"))
    assert handed.of("sls")[0].N_kN == pytest.approx(50 + 5.7 * 2 / 2, rel=1e-3)
    assert built.loads.beam_on_beam(built["B0"], built["B"], factors_of("EC2")).of("sls")[0].N_kN < 0
    assert np.ravel(built.loads.in_beam(built["B"], factors_of("EC2")).supports) == pytest.approx(
        [-0.15, 0.15, 5.55, 5.85], abs=0.16
    )


def test_a_ground_beam_takes_a_wall_to_the_pads():
    tie, brick = beam("G", (1, 0), (5, 0), 0.3, 0.5, top=0.0), wall("W", (1, 0), (5, 0), 0.1, (0, 2), material=MASONRY)
    built = Derived([*flat_slabs((1, 1)), tie, brick])
    ends = [load for pad in ("F00", "F10") for load in built.footing(pad) if load.carried.id == "G"]
    first, second = (load.actions.of("sls")[0].N_kN for load in ends)
    assert first + second == pytest.approx(4 * 0.15 * 25 + 0.8 * 20)
    assert first == pytest.approx(second, rel=0.01)  # the pads turn, and the slab's mesh is not symmetric


def test_a_beam_at_a_step_carries_both_floors_and_is_weighed_once():
    beams = [beam(f"B{x}", (x, 0.2), (x, 5.8), 0.4, 0.8) for x in (0, 6, 12)]
    slabs = [slab("A", box(0.2, 0.2, 5.8, 5.8), 3.0, 0.2), slab("B", box(6.2, 0.2, 11.8, 5.8), 2.7, 0.2)]
    built = Derived([*without(flat_slabs((2, 1)), "S1"), *beams, *slabs])
    assert not built.findings.results
    least = 2 * 5.6**2 * 9.5 + 3 * 5.6 * 0.32 * 25 + 6 * COLUMN_KN
    assert least <= built.on_all_footings_kN() < 1.1 * least  # with the load on top of the beams
    assert built.on_footing_kN("F10") > 1.5 * built.on_footing_kN("F00")


def test_tributary_areas_are_the_hand_check_with_a_doubt_that_reaches_the_footing():
    built = Derived(flat_slabs(), {"loads": {"method": "tributary"}})
    assert [built.service(id).N_kN for id in ("C1-11", "C1-00")] == pytest.approx([36 * 9.5, 3.2**2 * 9.5])
    assert built.on_all_footings_kN() == pytest.approx(ONE_STOREY_KN)
    assert said(built.joint("C1-11"), "tributary_areas") and said(built.footing("F11")[0].actions, "tributary_areas")


def test_by_tributary_areas_a_beam_carries_the_triangle_of_floor_beside_it():
    built = Derived(framed_floor(), {"loads": {"method": "tributary"}})
    triangle = (5.6**2 / 4 + 5.6 * 0.4) * (1.35 * 6.5 + 4.5) + 1.35 * 5.6 * 3.0  # between the column faces
    diagram = built.loads.in_beam(built["B0"], factors_of("EC2")).diagrams[0]
    assert diagram.V_kN[0] == pytest.approx(triangle / 2, rel=0.05)


def test_a_floor_with_no_support_is_reported_and_puts_what_is_below_in_doubt():
    built = Derived([*flat_slabs(), slab("loose", box(1, 1, 5, 5), 6.0, 0.2)])
    (result,) = built.findings.results
    assert (result.element, result.check, result.status) == ("loose", "load_path", "not_checked")
    assert "152 kN" in result.reason
    assert any("152 kN reaches no support" in note for note in built.findings.notes)
    assert built.joint("C1-00").provenance.doubts
    assert built.footing("F22")[0].actions.provenance.doubts


def test_a_column_that_stands_on_nothing_puts_the_floors_above_and_below_in_doubt():
    built = Derived(changed(flat_slabs(storeys=2), "C2-11", z_min=4.0))
    assert [result.element for result in built.findings.results] == ["C2-11"]
    assert built.joint("C1-11").provenance.doubts
    assert built.joint("C2-01").provenance.doubts


def test_a_missing_footing_is_reported_only_where_foundations_are_modelled():
    assert [result.element for result in Derived(without(flat_slabs(), "F11")).findings.results] == ["C1-11"]
    assert not Derived(flat_slabs(footings=False)).findings.results
    soil = {"layers": [{"name": "Loam", "thickness_m": 20, "gamma_kN_m3": 18}]}
    assert not Derived(flat_slabs(footings=False), {"ground": soil}).findings.results


def test_a_pedestal_with_no_frame_above_gives_no_load():
    built = Derived([footing("F", 0, 0), column("P", 0, 0, z=(0, 0.8))])
    for actions in (built.footing("F")[0].actions, built.loads.in_column(built["P"], factors_of("EC2"))[0].bottom):
        assert not actions.rows
        assert actions.provenance.missing.kind == "missing_forces"


def test_a_column_that_carries_nothing_at_its_top_is_a_doubt():
    built = Derived(changed(flat_slabs((1, 1)), "C1-00", z_max=6.0))
    assert "nothing was found on top" in said(built.footing("F00")[0].actions, "missing_forces")
    assert not built.footing("F11")[0].actions.provenance.doubts


def test_guessed_heights_and_unread_elements_are_doubts():
    built = Derived(changed(flat_slabs((1, 1)), "C1-00", height_doubts=(GUESS.doubt(),)))
    assert not built.joint("C1-00").provenance.doubts
    assert built.footing("F00")[0].actions.provenance.doubts == (GUESS.doubt("C1-00"),)
    assert built.loads.in_column(built["C1-00"], factors_of("EC2"))[0].top.provenance.doubts == (GUESS.doubt("C1-00"),)
    unread = Derived(flat_slabs((1, 1)), skipped=(Skipped("X", "no body", unreadable=True),))
    assert [(d.topic, d.about) for d in unread.joint("C1-00").provenance.doubts] == [(UNREADABLE, {"X"})]


@pytest.mark.parametrize(("degrees", "mirrored"), [(35.7, False), (211, True)])
@pytest.mark.parametrize("symmetric", [True, False])
def test_every_row_is_the_same_when_the_model_is_turned_mirrored_and_moved(degrees, mirrored, symmetric):
    parts = flat_slabs((2, 1))
    if not symmetric:
        parts = changed(parts, "S1", plan=box(-0.2, -0.2, 12.2, 6.2).difference(box(7, 1, 9, 2)))
        parts += [beam("B", (0.2, 0), (5.8, 0)), wall("W", (9, 6), (11, 6), load_bearing=True)]
        parts += [column("round", 3, 4, diameter=0.35), wall("P", (1, 1), (5, 3), 0.1, (3, 5), material=MASONRY)]
    matrix = turn(degrees, mirrored)
    first, second = Derived(parts, COARSE), Derived([placed(part, matrix, (700, -300)) for part in parts], COARSE)
    for joint in first.structure.joints:
        for a, b in zip(first.joint(joint.column.id).rows, second.joint(joint.column.id).rows, strict=True):
            assert a.combination == b.combination
            assert (b.N_kN, *b.moments_by_direction) == pytest.approx(
                (a.N_kN, *matrix @ a.moments_by_direction), abs=1e-3
            ), a.combination


def test_a_facade_that_stands_off_the_slab_edge_is_hung_on_it_with_a_doubt():
    built = Derived([*flat_slabs((1, 1)), wall("W", (0, -0.8), (6, -0.8), z=(3, 4))])
    assert built.on_all_footings_kN() == pytest.approx(6.4**2 * 9.5 + 4 * COLUMN_KN + 6 * 0.2 * 25)
    assert "hung" in said(built.joint("C1-00"), "hung_walls")


def test_a_raft_never_has_more_service_load_than_the_building():
    built = Derived([*flat_slabs((2, 2), footings=False), footing("R", 6, 6, (14, 14))])
    by_row = zip(*(load.actions.of("sls") for load in built.footing("R")), strict=True)
    assert max(sum(row.N_kN for row in rows) for rows in by_row) == pytest.approx(12.4**2 * 9.5 + 9 * COLUMN_KN)


def test_a_column_in_a_bearing_wall_shares_the_load_with_it():
    built = Derived([*flat_slabs((2, 1)), wall("W", (6, 0), (6, 4), load_bearing=True), footing("FW", 6, 3, (1, 3))])
    assert built.on_all_footings_kN() == pytest.approx(12.4 * 6.4 * 9.5 + 6 * COLUMN_KN + 3.8 * 0.2 * 2.8 * 25)
    assert not built.joint("C1-10").provenance.doubts
