"""Patterns, stages, fields and the reach of doubts in the whole building. Expected values are statics by hand."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import box

import loadpath
from kit.buildings import BUILDINGS
from kit.codes import factors_of
from kit.elements import CONCRETE, beam, column, footing, slab, wall
from kit.figures import Figures
from kit.frames import Derived, flat_slabs, said
from kit.shared import shared
from loadpath.checks.analysis.whole.fields import stresses_in
from loadpath.geometry.elements import Pile
from loadpath.geometry.model import Skipped, Unweighed
from loadpath.run import prepare

EC2 = factors_of("EC2")
COARSE = {"loads": {"mesh_m": 1.0}}


def in_service(field):
    return next(field.of("sls"))[1]


def test_patterns_give_an_inner_column_more_force_and_a_moment_in_all_four_directions():
    built = Derived(flat_slabs((4, 4)), {"slab": {"dead_kPa": 0, "live_kPa": 5}, **COARSE})
    rows = built.joint("C1-22").of("uls")
    assert max(row.N_kN for row in rows) > 1.02 * rows[0].N_kN
    extremes = [max(sense * getattr(row, name) for row in rows) for name in ("Mx_kNm", "My_kNm") for sense in (1, -1)]
    assert extremes == pytest.approx([extremes[0]] * 4, rel=0.03)
    assert 0.3 < extremes[0] / (1.5 * 5 * 6 * 6**2 / 12) < 1  # of the fixed-end moment of the loaded strip


@pytest.mark.long
def test_a_planted_column_takes_more_when_the_building_goes_up_storey_by_storey():
    ours = Figures("transfer-beam", staged=True)
    (figure,) = (f for f in BUILDINGS["transfer-beam"]["expected"] if f.get("element") == "C11-2")
    (ends,) = ours.places.in_column(ours.named["C11-2"])
    forces = dict(zip((case.name for case in ours.solved.cases), ours.solved.by_case(ends.bottom[0]), strict=True))
    # The reference stages all the load, and the dead load is spread much as the self-weight is.
    assert forces["self_weight, staged"] / forces["self_weight"] == pytest.approx(
        figure["staged"] / figure["value"], rel=0.1
    )


def test_a_floor_that_hangs_from_the_one_above_stays_propped_until_that_is_built():
    frame = [e for e in flat_slabs((2, 1), 2, footings=False) if e.id not in ("C1-20", "C1-21")]
    walls = [wall(f"W{y}", (0.2, y), (11.8, y), z=(3, 5.8), load_bearing=True) for y in (0, 6)]
    built = Derived([*frame, *walls], COARSE)
    assert not any("staged" in row.combination for row in built.joint("C1-10").rows)
    assert any("at 3.00 m" in note and "propped" in note for note in built.findings.notes)


@pytest.fixture(scope="module")
def one_way():
    walls = [wall(f"W{x}", (x, 0), (x, 16), z=(0, 2.8), load_bearing=True) for x in (0, 5)]
    return Derived([slab("S", box(-0.1, 0, 5.1, 16), 3, 0.2), *walls], {"loads": {"mesh_m": 0.5}})


def test_a_one_way_slab_has_the_free_moment_and_the_shear_of_a_strip(one_way):
    forces = one_way.loads.in_slab(one_way["S"], EC2)
    (x, y), moments, solved = forces.moments.points.T, in_service(forces.moments), one_way.loads.model._solved
    shears = solved.service(stresses_in(solved.model.shells_of(one_way["S"]), solved, with_shears=True)[2].values)
    inner = (np.abs(y - 8) < 2) & (np.abs(x - 2.5) < 1.8)
    assert 2 * np.polyfit(x[inner], moments[inner, 0], 2)[0] == pytest.approx(-9.5, rel=0.02)  # m'' = -q
    assert np.polyfit(x[inner], shears[inner, 0], 1) == pytest.approx([-9.5, 9.5 * 2.5], rel=0.05)
    assert in_service(forces.loads) == pytest.approx(9.5)
    free = 5 * 9.5 * 5**4 / (384 * 31.476e6 * 0.2**3 / 11.52)
    assert free / 5 < in_service(forces.deflections).max() < free  # between fixed and pinned ends


def test_a_wall_carries_the_slab_at_its_top_and_its_own_weight_too_at_its_foot(one_way):
    (storey,) = one_way.loads.in_wall(one_way["W0"], EC2)
    top, bottom = storey.top.of("sls")[0], storey.bottom.of("sls")[0]
    assert bottom.N_kN == pytest.approx(5.2 * 16 * 9.5 / 2 + 16 * 0.2 * 2.8 * 25, rel=1e-4)
    assert top.N_kN == pytest.approx(5.2 * 16 * 9.5 / 2, rel=0.02)
    assert top.My_kNm > 0 > bottom.My_kNm


def test_a_simple_beam_has_the_textbook_diagram():
    parts = [footing(f"F{x}", x, 0, (0.6, 0.4)) for x in (0, 6)]
    for x in (0, 6):  # piles keep the footings from turning
        parts.append(
            Pile(
                id=f"P{x}",
                name="P",
                material=CONCRETE,
                plan=box(x - 0.1, -0.1, x + 0.1, 0.1),
                width=0.2,
                z_min=-9,
                z_max=-0.6,
            )
        )
    parts += [beam("B", (0, 0), (6, 0), top=0.6)]
    built = Derived(parts, {"loads": {"point": [{"select": "B", "at": [3, 0], "dead_kN": 100}]}})
    diagram = built.loads.in_beam(built["B"], EC2).in_service[0]
    clear = 5.4
    assert diagram.V_kN[[0, -1]] == pytest.approx(np.array([1, -1]) * (50 + 4.5 * clear / 2), rel=0.005)
    assert np.ptp(diagram.M_kNm) == pytest.approx(100 * clear / 4 + 4.5 * clear**2 / 8, rel=0.03)
    bending = (100 * clear**3 / 192 + 4.5 * clear**4 / 384) / (31.476e6 * 0.3 * 0.6**3 / 12)
    shear = (100 * clear / 4 + 4.5 * clear**2 / 8) / (31.476e6 / 2.4 * 0.18 / 1.2)
    assert diagram.w_m.max() == pytest.approx(bending + shear, rel=0.05)


def test_a_wall_that_the_slab_only_abuts_is_a_question_until_it_is_said_to_bear():
    parts = [*flat_slabs((1, 1), footings=False), wall("W", (6.3, 1), (6.3, 5), z=(0, 6))]
    for keys, asked in (({}, True), ({"wall": {"load_bearing": True}}, False)):
        inputs = Derived(parts, {**keys, **COARSE}).joint("C1-10").provenance.inputs
        assert any(one.name == "load_bearing" and one.doubt for one in inputs) == asked


def test_an_unreadable_element_is_a_doubt_only_near_and_under_its_place():
    unread = Skipped("X", "it has no body", unreadable=True, place=Unweighed("X", box(29.5, 0, 30.5, 1), 3, 4))
    built = Derived(flat_slabs((10, 1)), COARSE, skipped=(unread,))
    assert [bool(said(built.joint(id), "unreadable")) for id in ("C1-5.0", "C1-0.0")] == [True, False]


@pytest.mark.parametrize(("reach", "kinds"), [(3.6, set()), (4.6, {"idealisation"}), (6.0, {"no_support"})])
def test_a_cantilever_that_sags_far_is_asked_about_and_one_that_sags_twice_as_far_is_not_believed(reach, kinds):
    """qL⁴/8D over a span of 2L is 1/164, 1/79 and 1/36."""
    held = wall("W", (0, 0), (0, 3), 1.0, (0, 2.85), load_bearing=True)
    built = Derived([held, slab("S", box(-0.5, 0, reach, 3), 3, 0.15)], {"slab": {"dead_kPa": 15.5, "live_kPa": 0}})
    doubts = built.loads.in_slab(built["S"], EC2).provenance.doubts
    assert {doubt.kind for doubt in doubts} - {"unbelievable_forces"} == kinds


def test_a_block_that_cannot_stand_spoils_no_other():
    tipping = [slab("T", box(20, 0, 32, 6), 3, 0.2), column("P", 20.2, 3)]
    built = Derived([*flat_slabs((1, 1), footings=False), *tipping], COARSE)
    assert said(built.joint("P"), "unbelievable_forces")
    assert not built.joint("C1-10").provenance.doubts


@pytest.mark.long
def test_a_beam_beside_a_dropped_bay_has_the_shear_that_it_has_with_the_bay_level():
    def shears(project):
        results = loadpath.check(shared("faults/beam_at_dropped_bay.ifc"), project)
        names = {element.id: element.name for element in results.elements}
        found = {names[r.element]: r.values["Q_kN"] for r in results.results if r.check == "shear"}
        return found["B1"], found["B2"]

    fine = shears({"loads": {"mesh_m": 0.2}})
    assert fine == pytest.approx((71, 24), abs=5)
    assert shears({}) == pytest.approx(fine, abs=1.5)


def test_live_load_on_a_cantilever_pulls_on_the_back_columns_against_the_least_weight():
    """A strip with a back span of 4 m and a cantilever of 2 m, on thin posts: statics gives the reactions."""
    posts = [column(f"P{x}{y}", x, y, (0.1, 0.1)) for x in (0, 4) for y in (0, 2)]
    project = {"slab": {"dead_kPa": 0, "live_kPa": 0}, "loads": {"mesh_m": 0.5}}
    project["loads"]["point"] = [{"select": "S", "at": [6, 1], "live_kN": 100}]
    built = Derived([slab("S", box(-0.05, -0.05, 6.05, 2.05), thickness=0.4), *posts], project)
    weight = 10 * 6.1 * 2.1 * (4 - 3) / 4
    least = min(row.N_kN for row in built.joint("P00").of("uls"))
    assert 2 * least == pytest.approx(weight - 1.5 * 100 * 2 / 4, rel=0.02)


@pytest.mark.long
def test_halving_the_mesh_of_a_real_office_moves_its_largest_reactions_by_under_two_percent():
    elements = prepare(shared("models/hhs_office_flat_slab.ifc")).structure.model.elements
    reactions = []
    for size in (1.0, 0.5):
        keys = {"loads": {"mesh_m": size, "patterned": False}, "analysis": {"staged": False}}
        built = Derived(elements, {**keys, "wall": {"load_bearing": True}})
        assert any(f"a {size:g} m mesh" in note for note in built.findings.notes)
        joints = (built.loads.at_joint(joint, EC2).of("sls") for joint in built.structure.joints)
        reactions.append(np.array([rows[0].N_kN for rows in joints if rows]))
    order = np.argsort(-reactions[1])
    coarse, fine = (one[order] for one in reactions)
    assert coarse[:10] == pytest.approx(fine[:10], rel=0.02)
    assert coarse[:60] == pytest.approx(fine[:60], rel=0.03)


def test_a_sloping_roof_is_no_doubt_in_the_columns_under_it():
    roof = slab("S", box(-0.2, -0.2, 6.2, 6.2), 3.5, 0.2)
    roof = replace(roof, slope=(0.15, 0.0), z_min=2.82, z_max=3.98)
    posts = [column(f"C{x}{y}", x, y, z=(0, roof.top_at(x, y))) for x in (0, 6) for y in (0, 6)]
    built = Derived([roof, *posts], {"loads": {"mesh_m": 1.5}})
    assert any(joint.doubts for joint in built.structure.joints)
    assert not built.loads.in_column(built["C00"], factors_of("EC2"))[0].top.provenance.doubts
