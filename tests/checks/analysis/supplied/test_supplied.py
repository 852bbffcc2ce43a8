import pytest
from pytest import approx
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, footing, wall
from kit.supplied import HEADER, Derived, Supplied, building, can_pass, forces
from loadpath.checks.analysis.combinations import Basis
from loadpath.checks.errors import InputError
from loadpath.forces import forces_of
from loadpath.geometry.model import Skipped
from loadpath.project.read import read_project

COLUMN_KN = 25 * 0.4 * 0.4 * 3


@pytest.fixture
def given(tmp_path):
    return lambda *rows, header=HEADER, **keys: Supplied(tmp_path, header + "\n".join(rows), **keys)


def test_no_table_leaves_the_derived_loads(tmp_path):
    assert Supplied(tmp_path, "").joint("A1") == Derived(None).floors(1)


def test_the_project_names_a_table_beside_itself(tmp_path):
    (tmp_path / "p.toml").write_text('[table]\nfile = "t.csv"')
    (tmp_path / "t.csv").write_text(HEADER + "A1,slab,U1,uls,777,0,0,0,0")
    structure = building()
    loads, _ = forces_of(structure, read_project(tmp_path / "p.toml"))
    supplied = [j for j in structure.joints if loads.at_joint(j, factors_of("EC2")).rows[0].N_kN == 777]
    assert [joint.column.id for joint in supplied] == ["A1"]


def test_rows_replace_the_derived_loads_and_can_pass(given):
    table = given("A1,slab,ULS1,uls,504.8,0,87,0,0", "A1,footing,SLS1,sls,900,0,60,0,0")
    joint, (load,) = table.joint("A1"), table.footing("FA")
    assert [forces(row) for row in joint.rows] == [(504.8, 0, 87, 0, 0)]
    assert joint.rows[0].moments_by_direction == (87, 0)
    assert can_pass(joint) and joint.provenance.inputs[0].source == "load table"
    assert [forces(row) for row in load.actions.rows] == [(900, 0, 60, 0, 0)]
    assert "no uls row" in str(load.actions.provenance.missing) and not load.actions.provenance.doubts
    assert table.joint("B") == Derived(None).floors(1)


def test_service_rows_do_not_stand_in_for_ultimate_ones(given):
    joint = given("A1,slab,S1,sls,300,0,0,0,0").joint("A1")
    assert not joint.of("uls") and "no uls row" in str(joint.provenance.missing)


@pytest.mark.parametrize(
    "header, row", [("element,at,combination,state,N_kN\n", "A1,slab,U,uls,5"), (HEADER, "A1,slab,U,uls,5,,-,0,0")]
)
def test_moments_that_are_left_out_are_assumed(given, header, row):
    inputs = given(row, header=header).joint("A1").provenance.inputs
    assert [i.name for i in inputs if i.source == "default"] == ["Mx_kNm", "My_kNm"]


def test_end_forces_give_the_published_punching_force(given):
    """Storey 1 of table 2.3.3 of the Yerevan flat-slab dissertation."""
    table = given("A1,top,U,uls,1461.6,9.1,-9.0,0,0", "A2,bottom,U,uls,1096.3,-12.6,12.7,0,0")
    assert forces(table.joint("A1").rows[0]) == approx((365.3, 21.7, -21.7, 0, 0))
    assert can_pass(table.joint("A1"))


def test_a_column_above_without_rows_is_not_taken_as_zero(given):
    joint = given("A1,top,U,uls,1461.6,0,0,0,0").joint("A1")
    assert not joint.rows and '"bottom" rows for A under Roof' in str(joint.provenance.missing)


def test_a_combination_in_one_of_the_two_columns_only_is_a_doubt(given):
    joint = given("A1,top,U,uls,900,0,0,0,0", "A1,top,W,uls,990,0,0,0,0", "A2,bottom,u,uls,400,0,0,0,0").joint("A1")
    assert [row.N_kN for row in joint.rows] == [500] and 'no row "W"' in str(joint.provenance.doubts[0])


def test_a_column_above_that_is_off_centre_is_a_doubt(given):
    structure = building(column("A2", 0.05, 0, size=(0.3, 0.3), z=(3, 6)))
    joint = given("A1,top,U,uls,900,0,0,0,0", "A2,bottom,U,uls,400,0,0,0,0", structure=structure).joint("A1")
    assert "50 mm off centre" in str(joint.provenance.doubts[0])


def test_the_other_end_follows_by_statics(given):
    (storey,) = given("A2,top,U,uls,200,5,10,2,3").column("A2")
    assert forces(storey.bottom.rows[0]) == approx((200 + 1.35 * COLUMN_KN, 5 - 3 * 3, 10 + 2 * 3, 2, 3))
    assert can_pass(storey.top) and not can_pass(storey.bottom)


def test_slab_rows_on_every_floor_are_taken_down(given):
    rows = [
        f"{id},slab,{state},{state},{N},0,0,0,0" for id in ("A1", "A2") for state, N in (("uls", 420), ("sls", 300))
    ]
    (load,) = given(*rows).footing("FA")
    assert [row.N_kN for row in load.actions.rows] == approx([840 + 2 * 1.1 * COLUMN_KN, 600 + 2 * COLUMN_KN])
    assert can_pass(load.actions)


@pytest.mark.parametrize("N, uls, sls", [(420, 560, 400), (70, 280, 200)])
def test_derived_loads_under_a_supplied_joint_are_raised_never_lowered(given, N, uls, sls):
    table = given(f"A1,slab,U1,uls,{N},0,0,0,0")
    for actions in (table.footing("FA")[0].actions, table.column("A1")[0].top):
        assert [row.N_kN for row in actions.rows] == approx([uls, sls])
        assert not can_pass(actions)
    assert can_pass(table.column("A2")[0].top) and can_pass(table.footing("FB")[0].actions)


def test_a_heavier_column_on_a_transfer_slab_puts_what_is_below_in_doubt(given):
    structure = building(column("T", 3, 0, z=(3, 6)))
    table = given("T,bottom,U1,uls,2000,0,0,0,0", structure=structure)
    assert not can_pass(table.joint("B", 3)) and not can_pass(table.footing("FB")[0].actions)
    assert can_pass(table.joint("B", 6))
    assert can_pass(given("T,bottom,U1,uls,100,0,0,0,0", structure=structure).joint("B", 3))


def test_a_heavier_footing_row_puts_the_derived_floors_above_it_in_doubt(given):
    assert not can_pass(given("A1,footing,S1,sls,900,0,0,0,0").joint("A2", 6))
    assert can_pass(given("A1,footing,S1,sls,210,0,0,0,0").joint("A2", 6))


def test_a_load_case_in_one_of_the_two_columns_only_is_a_doubt(given):
    rows = [
        f"{end},{case},{N},0,0,0,0" for end, N in (("A1,top", 100), ("A2,bottom", 50)) for case in ("G,dead", "Q,live")
    ]
    assert can_pass(given(*rows).joint("A1"))
    assert 'no row "SDL"' in str(given(*rows, "A2,bottom,SDL,dead,50,0,0,0,0").joint("A1").provenance.doubts[0])


def test_a_row_of_totals_is_left_out_with_a_note(given):
    assert "rows left out" in given("A1,slab,U,uls,5,0,0,0,0", "Total,,,,5,0,0,0,0").findings.notes[0]


def combined_footing():
    return building(footing("FA", 3, 0, size=(8, 2)), footing("FB", 30, 0))


def test_a_derived_column_on_the_same_footing_is_not_left_out_of_the_sum(given):
    loads = given("A1,footing,S1,sls,900,0,0,0,0", structure=combined_footing()).footing("FA")
    assert [[(row.combination, row.N_kN) for row in load.actions.rows] for load in loads] == [
        [("S1", 900)],
        [("S1", 200)],
    ]
    assert loads[1].actions.provenance.doubts


def test_rows_may_name_the_footing(given):
    (load,) = given("FA,footing,S1,sls,900,0,0,0,0").footing("FA")
    assert (load.carried.id, load.actions.rows[0].N_kN) == ("A1", 900)
    (load,) = given("FA,,S1,sls,900,0,0,0,0", structure=combined_footing()).footing("FA")
    assert load.carried is None and load.area.centroid.x == approx(3)
    with pytest.raises(InputError, match="but not both"):
        given("FA,,S1,sls,900,0,0,0,0", "B,footing,S1,sls,1,0,0,0,0", structure=combined_footing())


def test_rows_may_name_a_wall_or_a_beam(given):
    structure = building(wall("W", (1, 2), (5, 2)), footing("FW", 3, 2, size=(4, 1)), beam("G", (0, 0), (6, 0)))
    rows = ("W,slab,U1,uls,800,0,0,0,0", "W,footing,S1,sls,700,0,0,0,0", "G,,U1,uls,90,,,,", "G,,U1,uls,-120,,,,")
    table = given(*rows, structure=structure)
    end = table.loads.on_wall(table.element("W"), structure.floors[0], box(1, 1.9, 1.3, 2.1), factors_of("EC2"))
    assert end.rows[0].N_kN == approx(200) and end.provenance.doubts
    assert table.footing("FW")[0].actions.rows[0].N_kN == 700
    shears = table.loads.in_beam(table.element("G"), factors_of("EC2"))
    assert [row.N_kN for row in shears.end_shears] == [-120] and shears.supports and can_pass(shears)
    assert not can_pass(table.footing("FB")[0].actions)


def test_a_wall_takes_the_forces_at_its_ends(given):
    structure = building(wall("W", (1, 2), (5, 2)), footing("FW", 3, 2, size=(4, 1)))
    table = given("W,top,U,uls,700,0,90,0,0", "W,bottom,U,uls,780,0,120,10,0", structure=structure)
    (storey,) = table.loads.in_wall(table.element("W"), factors_of("EC2"))
    assert [forces(end.rows[0]) for end in (storey.top, storey.bottom)] == [(700, 0, 90, 0, 0), (780, 0, 120, 10, 0)]
    assert table.footing("FW")[0].actions.rows == storey.bottom.rows


def test_a_node_under_a_wall_that_lacks_a_combination_is_a_doubt(given):
    structure = building(wall("W", (1, 2), (5, 2)), footing("FW", 3, 2, size=(4, 1)))
    rows = ("1,2,footing,S,sls,100", "5,2,footing,S,sls,300", "1,2,footing,T,sls,200")
    table = given(*rows, header="x_m,y_m,at,combination,state,N_kN\n", structure=structure)
    assert "1 of the 2 points" in str(table.footing("FW")[0].actions.provenance.doubts[0])


def test_the_shears_of_two_load_cases_at_opposite_ends_of_a_beam_do_not_cancel(given):
    table = given("G,,D,dead,-100,,,,", "G,,L,live,60,,,,", structure=building(beam("G", (0, 0), (6, 0))))
    assert table.loads.in_beam(table.element("G"), factors_of("EC2")).end_shears[0].N_kN == approx(135 + 90)


CASES = ("A1,slab,G,dead,300,0,10,0,0", "A1,slab,Q,live,100,0,4,0,0", "A1,slab,EX,seismic,5,0,60,0,0")


@pytest.mark.parametrize(
    "code, expected",
    [
        ("EC2", [(555, 19.5), (450, 16), (335, 71.2), (325, -48.8)]),
        ("ACI318", [(520, 18.4), (420, 14), (465, 76), (455, -44), (275, 69), (265, -51)]),  # with 0.9 G ± E
        ("SP63", [(510, 17.8), (390, 13.8), (416, 74.1), (406, -45.9)]),  # 0.9 x 1.3 G + 0.5 x 1.2 Q ± E
    ],
)
def test_load_cases_get_the_factors_of_each_code(given, code, expected):
    joint = given(*CASES).joint("A1", code=code)
    assert [(row.N_kN, row.My_kNm) for row in joint.of("uls")] == [approx(pair) for pair in expected]
    assert [row.seismic for row in joint.of("uls")] == [N not in (555, 450, 520, 420, 510, 390) for N, _ in expected]
    assert joint.of("sls")[0].N_kN == 400 and can_pass(joint)


def test_each_wind_case_acts_alone_in_both_senses(given):
    joint = given(*CASES[:2], "A1,slab,WX,wind,0,0,60,0,0", "A1,slab,WY,wind,0,40,0,0,0").joint("A1")
    assert max(row.My_kNm for row in joint.of("uls")) == approx(1.35 * 10 + 1.5 * 0.7 * 4 + 1.5 * 60)
    assert min(row.Mx_kNm for row in joint.of("uls")) == approx(-1.5 * 40)
    assert not any(row.Mx_kNm and abs(row.My_kNm) > 20 for row in joint.rows)


def test_the_use_of_a_live_case_sets_its_lasting_share(given):
    joint = given(*CASES[:2], uses={"q": "storage"}).joint("A1")
    assert joint.of("quasi")[0].N_kN == approx(300 + 0.8 * 100)


@pytest.mark.parametrize("importance, N", [(1.1, 550), (0.9, 500)])
def test_the_importance_factor_raises_ready_made_combinations_and_never_lowers_them(given, importance, N):
    table = given("A1,slab,U,uls,500,0,0,0,0")
    joint = next(joint for joint in table.structure.joints if joint.column.id == "A1")
    assert table.loads.at_joint(joint, factors_of("EC2").on(Basis(importance))).rows[0].N_kN == approx(N)


def test_live_cases_whose_moments_cancel_also_act_alone(given):
    joint = given(CASES[0], "A1,slab,Q1,live,50,0,40,0,0", "A1,slab,Q2,live,50,0,-40,0,0").joint("A1")
    assert max(row.My_kNm for row in joint.of("uls")) == approx(13.5 + 60)


def test_incomplete_load_cases_do_not_pass(given):
    assert "dead" in str(given(*CASES[1:]).joint("A1").provenance.missing)
    assert "no live load" in str(given(CASES[0]).joint("A1").provenance.doubts[0])


def test_a_table_of_tensions_is_a_doubt(given):
    table = given("A1,slab,U,uls,-500,0,0,0,0", "A2,slab,U,uls,-400,0,0,0,0")
    assert "positive in compression" in str(table.joint("A1").provenance.doubts[0])


@pytest.mark.parametrize(
    "name, storey, z, found",
    [
        ("a", "Ground", "", ("A1", 3)),
        ("А", "first", "", ("A2", 6)),  # a Cyrillic letter
        ("A2", "Roof", "", ("A2", 6)),
        ("B", "First", "", ("B", 3)),
        ("B", "", "5.9", ("B", 6)),
        ("twin", "", "", ("A1", 3)),
        ("Twin of A", "", "", ("A1", 3)),
    ],
)
def test_matching_by_name(given, name, storey, z, found):
    structure = building(skipped=(Skipped("twin", "duplicate", "Twin of A", same_as="A1"),))
    header = "element,storey,z_m,at,combination,state,N_kN\n"
    table = given(f"{name},{storey},{z},slab,U1,uls,777", header=header, structure=structure)
    supplied = [j for j in structure.joints if table.loads.at_joint(j, factors_of("EC2")).rows[0].N_kN == 777]
    assert [(joint.column.id, joint.level) for joint in supplied] == [found]


def test_the_top_of_a_column_may_be_given_under_a_deep_beam(given):
    table = given("B,4.7,top,U,uls,777", header="element,z_m,at,combination,state,N_kN\n")
    assert table.column("B")[1].top.rows[0].N_kN == 777


def test_matching_by_position_far_from_the_origin(given):
    header = "x (mm),y (mm),at,combination,state,N_kN\n"
    structure = building(origin=(500_000.0, 6_000_000.0))
    table = given("500006100,6000000050,footing,S,sls,777", header=header, structure=structure)
    assert table.footing("FB")[0].actions.rows[0].N_kN == 777
    with pytest.raises(InputError, match=r"nearest is FB, 1.00 m away"):
        given("500008000,6000000000,footing,S,sls,777", header=header, structure=structure)


def test_nodes_under_a_wall_are_summed_about_its_centroid(given):
    structure = building(wall("W", (1, 2), (5, 2)), footing("FW", 3, 2, size=(4, 1)))
    rows = ("1,2,footing,S,sls,100", "5,2,footing,S,sls,300")
    table = given(*rows, header="x_m,y_m,at,combination,state,N_kN\n", structure=structure)
    assert forces(table.footing("FW")[0].actions.rows[0]) == approx((400, 0, 400, 0, 0))


@pytest.mark.parametrize(
    "rows, message",
    [
        (["A11,slab,U,uls,1,0,0,0,0"], 'line 2: no column.*"A11". The nearest are A1'),
        (["A,slab,U,uls,1,0,0,0,0"], "matches 2 places.*storey"),
        (["B,slab,U,uls,1,0,0,0,0"], "B under First.*B under Roof"),
        (["S1,slab,U,uls,1,0,0,0,0"], "is a slab"),
        (["FA,slab,U,uls,1,0,0,0,0"], "does not apply to the footing"),
        (["A1,,U,uls,1,0,0,0,0"], '"at" is not given'),
        (["A1,roof,U,uls,1,0,0,0,0"], '"roof" is not a place'),
        (["A1,slab,U,snow,1,0,0,0,0"], '"snow" is not a state'),
        (["A1,slab,U,,1,0,0,0,0"], 'whether "U" is factored'),
        (["A1,slab,U,uls,,0,0,0,0"], "a number is missing"),
        (["A1,slab,U,uls,1e300,0,0,0,0"], "too large"),
        (["A1,slab,U,uls,1,0,0,0,0", "A1,slab,u,uls,2,0,0,0,0"], "line 3.*second time.*after line 2"),
        (["A1,slab,G,dead,1,0,0,0,0"] * 2, "second time"),
    ],
)
def test_refusals(given, rows, message):
    with pytest.raises(InputError, match=message):
        given(*rows)


def test_rows_for_a_floor_or_footing_that_is_not_there_are_reported(given):
    table = given("X,slab,U,uls,1,0,0,0,0", "X,footing,S,sls,1,0,0,0,0", structure=building(column("X", 50, 0)))
    assert [note.split(",")[0] for note in table.findings.notes] == [
        "No floor was found on X",
        "No footing was found under X",
    ]


@pytest.mark.parametrize(
    "header, rows",
    [
        ("element,combination,N_kN,torque_kNm,axial_kN\n", ["G,U,90,-14,5", "G,U,-120,9,-30"]),
        (
            "Frame,Station,OutputCase,P,V2,V3,T,M2,M3\n,m,,kN,kN,kN,kN-m,kN-m,kN-m\n",
            ["G,0,U,-5,90,0,-14,0,0", "G,6,U,30,-120,0,9,0,0"],
        ),
    ],
)
def test_a_beam_takes_the_worse_of_its_ends_in_shear_torque_and_axial_force(given, header, rows):
    table = given(*rows, header=header, structure=building(beam("G", (0, 0), (6, 0))), states={"U": "uls"})
    (ends,) = table.loads.in_beam(table.element("G"), factors_of("EC2")).end_shears
    assert (ends.N_kN, ends.Mx_kNm, ends.Hx_kN) == (-120, 14, -30)


def test_a_raft_under_supplied_forces_has_no_derived_fields(given):
    table = given("A1,footing,S1,sls,900,0,0,0,0", structure=combined_footing())
    assert table.loads.in_slab(table.element("FA"), factors_of("EC2")).moments is None
