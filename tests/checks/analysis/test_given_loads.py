"""The project file's load keys, and the loads of real models."""

import pytest

from kit.codes import factors_of
from kit.elements import beam, column, footing, wall
from kit.frames import LOADS, Derived, flat_slabs, said
from kit.shared import shared
from kit.supplied import HEADER
from loadpath.checks.constants import overriding
from loadpath.checks.errors import InputError
from loadpath.forces import forces_of
from loadpath.project.read import read_project
from loadpath.run import prepare

PLAIN_KN = 6.4**2 * 9.5 + 4 * 11.2
ORIGIN = (6e6, 5e5)


def world(*points):
    return [[ORIGIN[0] + x, ORIGIN[1] + y] for x, y in points]


def bay(**loads):
    return Derived(flat_slabs((1, 1)), {"loads": loads}, origin=ORIGIN)


def test_a_later_zone_replaces_an_earlier_one_and_the_slabs_load():
    store = {"select": "S1", "outline": world((0, 0), (4, 0), (4, 3), (0, 3)), "live_kPa": 7}
    aisle = {"select": "S*", "outline": world((2, 0), (4, 0), (4, 3), (2, 3)), "live_kPa": 4, "dead_kPa": 0}
    assert bay(zone=[store, aisle]).on_all_footings_kN() == pytest.approx(PLAIN_KN + 6 * 4 + 6 * (1 - 1.5))


def test_line_and_point_loads_go_to_the_columns_near_them():
    facade = {"select": "S1", "points": world((0, 0), (6, 0)), "dead_kN_m": 10}
    plant = {"select": "S1", "at": world((0, 6))[0], "live_kN": 40}
    plain, loaded = bay(), bay(line=[facade], point=[plant])
    added = [loaded.on_footing_kN(id) - plain.on_footing_kN(id) for id in ("F00", "F10", "F01", "F11")]
    assert added == pytest.approx([30, 30, 40, 0], abs=1.5)
    assert sum(added) == pytest.approx(100)


def test_a_point_load_may_stand_on_a_column():
    built = bay(point=[{"select": "C1-00", "at": world((0, 0))[0], "dead_kN": 500}])
    assert built.on_all_footings_kN() == pytest.approx(PLAIN_KN + 500)
    assert built.on_footing_kN("F00") > PLAIN_KN / 4 + 0.99 * 500  # as it shortens, the slab takes a little away


@pytest.mark.parametrize(
    "loads",
    [
        {"point": [{"select": "S1", "at": [3, 3], "dead_kN": 5}]},
        {"point": [{"select": "Level 9", "at": world((3, 3))[0], "dead_kN": 5}]},
        {"line": [{"select": "S1", "points": world((0, 0), (9, 0)), "dead_kN_m": 5}]},
        {"zone": [{"select": "S1", "outline": [[0, 0], [4, 0], [4, 3]], "live_kPa": 5}]},
    ],
)
def test_a_load_that_lands_on_nothing_is_an_error(loads):
    with pytest.raises(InputError, match=rf"loads\.{next(iter(loads))}\[1\].* no selected"):
        bay(**loads)


@pytest.mark.parametrize(
    "loads",
    [
        {"zone": [{"select": "S1", "outline": [[0, 0], [4, 4], [4, 0], [0, 4]], "live_kPa": 5}]},
        {"zone": [{"select": "S1", "outline": [[0, 0], [4, 0], [4, 3]]}]},
        {"line": [{"select": "S1", "points": [[1, 1], [1, 1]], "dead_kN_m": 5}]},
        {"point": [{"select": "S1", "at": [3, 3], "dead_kN": -5}]},
    ],
)
def test_meaningless_loads_are_refused_on_reading(loads):
    with pytest.raises(InputError):
        read_project({"loads": loads})


def test_a_plinth_wall_adds_its_weight_to_supplied_forces_but_is_no_load_on_its_own(tmp_path):
    built = Derived([footing("F", 0, 0), column("P", 0, 0, z=(0, 0.8)), wall("W", (0.2, 0.7), (1, 0.7), z=(0, 1))])
    assert all(load.actions.provenance.missing and not load.actions.rows for load in built.footing("F"))
    table = tmp_path / "loads.csv"
    table.write_text("element,at,combination,state,N_kN\nP,footing,S,sls,300\nP,footing,U,uls,400\n")
    loads = built.with_table(table)
    pedestal, plinth = (load.actions for load in loads.on_footing(built["F"], factors_of("GB50007")))
    assert (pedestal.of("sls")[0].N_kN, plinth.of("sls")[0].N_kN) == pytest.approx((300, 0.16 * 25))
    assert "only the self-weight of a wall" in said(plinth, "missing_forces")
    assert "gravity only" in plinth.provenance.notes[0]


def test_patterns_and_the_plate_can_be_turned_off():
    assert [row.combination for row in bay(patterned=False).joint("C1-00").of("uls")] == ["1.35G + 1.5Q", "G + 1.5Q"]
    assert "tributary areas" in said(bay(method="tributary").joint("C1-00"), "tributary_areas")


def test_a_light_live_load_takes_the_higher_russian_factor():
    built = Derived(flat_slabs((1, 1)), {"slab": {"dead_kPa": 0, "live_kPa": 1.5, "self_weight_kPa": 4}})
    assert built.joint("C1-00", "SP63").rows[0].N_kN == pytest.approx(6.4**2 / 4 * (4.4 + 1.95), rel=0.003)


def test_overridden_factors_are_used_even_where_two_give_one_formula():
    with overriding({"EC2.ultimate_factors": ((2.0, 2.0, 0.0, 0.0), (2.0, 2.0, 0.0, 0.5))}):
        rows = bay().footing("F00", "EC2")[0].actions.of("uls")
    assert rows[0].N_kN == pytest.approx(2 * (6.4**2 * 6.5 / 4 + 11.2), rel=0.003)
    assert len({row.combination for row in rows}) == len(rows)


@pytest.mark.long
def test_halving_the_mesh_of_a_real_frame_hardly_moves_the_forces_in_its_columns():
    structure = prepare(shared("models/spanish_frame_rotated.ifc")).structure

    def reactions(mesh_m):
        keys = {"slab": LOADS, "loads": {"mesh_m": mesh_m, "patterned": False}, "analysis": {"staged": False}}
        loads, findings = forces_of(structure, read_project(keys))
        assert findings.tables[1].rows[-1] == ("Difference", 0, 0, 0)
        storeys = (loads.in_column(joint.column, factors_of("EC2"))[-1] for joint in structure.joints)
        return [row.N_kN for storey in storeys for row in storey.top.of("sls")]

    coarse, fine = zip(*sorted(zip(reactions(1.0), reactions(0.5), strict=True))[-10:], strict=True)
    assert coarse == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize("on_column_kN", [0, 200])
def test_slab_rows_that_leave_out_a_load_on_the_column_itself_cannot_pass(tmp_path, on_column_kN):
    point = [{"select": "C1-00", "at": [0, 0], "dead_kN": on_column_kN}] if on_column_kN else []
    built = Derived(flat_slabs((1, 1), 2), {"loads": {"point": point}})
    rows = [f"C{n}-00,slab,{state},{state},150,0,0,0,0" for n in (1, 2) for state in ("uls", "sls")]
    (tmp_path / "loads.csv").write_text(HEADER + "\n".join(rows))
    loads = built.with_table(tmp_path / "loads.csv")
    (load,) = loads.on_footing(built["F00"], factors_of("GB50007"))
    assert load.actions.of("sls")[0].N_kN == pytest.approx(300 + 2 * 12)
    assert ["more bears on" in str(doubt) for doubt in load.actions.provenance.doubts] == [True] * bool(on_column_kN)


def test_a_top_row_that_leaves_out_a_ground_beam_on_the_column_cannot_pass(tmp_path):
    plinth = [beam("B", (0, 0), (6, 0), top=0.9), wall("W", (0.2, 0), (5.8, 0), z=(0.9, 2.5), load_bearing=False)]
    built = Derived([*flat_slabs((1, 1)), *plinth])
    (tmp_path / "loads.csv").write_text(HEADER + "C1-00,top,U,uls,150,0,0,0,0\nC1-00,top,S,sls,100,0,0,0,0\n")
    loads = built.with_table(tmp_path / "loads.csv")
    assert '"bottom" rows' in said(loads.on_footing(built["F00"], factors_of("GB50007"))[0].actions, "missing_rows")
