"""The questions about quay walls, and the amendments that answer them."""

from functools import partial

import pytest
from shapely import box

import loadpath
from kit.quay import BACKFILLED, PLAIN, SAND, SOLID, one, upright, wall_dxf, wall_ifc
from kit.questions import asked, assert_settled
from loadpath.checks.errors import InputError
from loadpath.checks.questions import laid_over
from loadpath.project.read import read_project
from loadpath.samples.ifc_builder import IfcBuilder

SHIP = {"length_m": 160.0, "A_wind_side_m2": 2000.0, "wind_m_s": 22.0, "current_m_s": 0.0}
ON_SAND = {"level_m": -9.0, "water_depth_m": 0.0, "layers": [{"thickness_m": 40, "gamma_kN_m3": 20, "phi_deg": 36}]}


def run_of(outlines=SOLID, **more):
    return partial(loadpath.check, wall_ifc(outlines, **more))


def quay(keys=PLAIN, **more):
    return {"quay": [{key: value for key, value in {**keys, **more}.items() if value is not None}]}


def amended(**keys):
    return {"quay": [{"select": "Quay*", "amend": True, **keys}]}


def assert_confirmed(kind, run, project):
    """The answer leaves the ratios as they were, and raises nothing new."""
    _, before, after = assert_settled(kind, run, project)
    assert [r.utilisation for r in after.results] == [r.utilisation for r in before.results]
    assert {q.id for q in after.questions} < {q.id for q in before.questions}
    return before, after


def test_marine_data_that_are_missing():
    assert_settled("marine_data", run_of(), quay(bed_level_m=None), amended(bed_level_m=-9.0))


def test_limits_that_are_missing():
    bed = {"thickness_m": 1.0, "allowable_kPa": 500, "subsoil_allowable_kPa": 300, "phi_subsoil_deg": 30}
    assert_settled("quay_key", run_of(), quay(), amended(bed=bed, scour={"allowable_m_s": 2.0}))


def test_loads_that_are_left_out_cannot_be_agreed_away():
    project = quay(BACKFILLED, wave=None, surcharge=None, line_loads=None, backfill={"layers": [SAND]})
    stated = amended(wave={"h_m": 0}, surcharge={"q_kPa": 0}, line_loads=[], backfill={"water_level_m": 0.0})
    _, before, after = assert_settled("quay_load", run_of(), project, stated)
    assert len(asked(before, "quay_load")) == 4
    assert one(after, "overturning").status == "pass"


def test_the_answers_for_several_assumed_values_are_fed_back_together():
    layers = [{**SAND, "bottom_m": -2.0}, {"gamma_kN_m3": 17.0, "phi_deg": 33.0}]
    keys = {"backfill": {"water_level_m": 0.0, "layers": layers}, "bed": {"thickness_m": 1.0}, "ship": SHIP}
    project = quay(BACKFILLED, **keys, gamma_kN_m3=None, section_length_m=20.0, bed_level_m=-10.0)
    before, after = assert_confirmed("quay_value", run_of(), {**project, "ground": ON_SAND})
    assert len(asked(before, "quay_value")) == 7
    assert one(after, "overturning").status == "pass"


def test_the_weight_of_modelled_fill_is_not_put_into_an_empty_cell():
    model = IfcBuilder()
    cells = box(0.5, -8, 5, 2), box(6, -8, 10.5, 2)
    model.run("IfcWall", "Quay", box(0, -9, 11, 3) - cells[0] - cells[1], (0, 0), (20, 0))
    model.run("IfcBuildingElementProxy", "Quay cell", cells[0], (0, 0), (20, 0), material="Sand")
    assert_confirmed("quay_value", partial(loadpath.check, model.file), quay())


def test_the_sea_side_of_a_drawn_section():
    assert_confirmed("quay_value", partial(loadpath.check, wall_dxf(SOLID)), quay())


def test_what_an_engineer_can_vouch_for():
    assert_confirmed("backfill_level", run_of([box(0, -9, 9, 1).union(box(0, 1, 1, 3))]), quay(BACKFILLED))
    assert_confirmed("flooded_cells", run_of([box(0, -9, 11, 3) - box(1, -8, 10, 2)]), quay())
    assert_confirmed("scour_limit", run_of(), quay(scour={"D50_m": 0.5}))
    assert_confirmed("upright_joints", run_of([box(0, -9, 4, 3), box(4, -9, 9, 3)]), quay())
    assert_confirmed("quay_section_length", run_of(), quay(BACKFILLED, ship=SHIP, section_length_m=30.0))


def test_depths_given_for_levels():
    assert_settled("quay_levels", run_of(), quay(bed_level_m=9.0), amended(bed_level_m=-9.0))


def test_a_block_that_may_be_no_part_of_the_wall():
    run = run_of([*SOLID, box(0, 3, 9, 4)], names=["Quay", "Quay rubble"])
    assert_settled("quay_parts", run, quay(), amended(exclude=["*rubble"]))


def test_a_cope_that_is_not_selected():
    run = run_of([*SOLID, box(0, 3, 9, 4)], names=["Quay", "Cope"])
    assert_settled("quay_neighbour", run, quay(), amended(exclude=["Cope"]))


def test_a_section_that_falls_into_pieces():
    run = partial(loadpath.check, upright(box(0, 0, 12, 11) - box(0.5, 0.5, 11.5, 10.5)))
    assert_settled("quay_section", run, quay(), amended(cell_fill_kN_m3=19.0))


def test_a_sea_side_within_the_wall():
    assert_settled("wall_axis", run_of(), quay(sea_side=[5.0, 4.0]), amended(sea_side="-y"))


def test_cohesion_in_the_backfill():
    project = quay(BACKFILLED, backfill={"water_level_m": 0.0, "layers": [{**SAND, "c_kPa": 10.0}]})
    assert_settled("beyond_quay_method", run_of(), project, amended(backfill={"layers": [{"c_kPa": 0.0}]}))


def test_service_values_under_the_wall():
    run, design = run_of(), {**ON_SAND, "layers": [{**ON_SAND["layers"][0], "phi_I_deg": 33}]}
    project = {**quay(BACKFILLED, bed={"thickness_m": 0.0}), "ground": ON_SAND}
    assert_settled("subsoil_strength", run, project, lambda keys: run({**keys, "ground": design}))


def test_an_amendment_keeps_the_place_of_its_table_and_a_plain_table_still_wins_whole():
    special = {**PLAIN, "select": "Quay 7"}
    first, second = read_project(laid_over({"quay": [PLAIN, special]}, amended(wave={"h_m": 1.0}))).quay
    assert (first.select, first.wave.h_m, first.wave.lambda_m, second.wave.h_m) == ("Quay*", 1.0, 50.0, 2.5)
    assert one(run_of()({"quay": [PLAIN, {"select": "Quay*"}]}), "sliding").status == "not_checked"


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (amended(gamma_kN_m3=23.0), "needs an earlier"),
        (laid_over(quay(), amended(wave={"h_m": 20.0})), "no wave is 20 m high"),
        ({**quay(), "codes": {"quay": ["RD31.31.27"]}}, "no code for waves"),
        ({**quay(), "codes": {"quay": ["EC2"]}}, "no code for quay"),
    ],
)
def test_a_faulty_amendment_or_list_of_codes_is_refused(project, words):
    with pytest.raises(InputError, match=words):
        run_of()(project)


def test_an_empty_list_of_codes_skips_the_walls():
    results = run_of()({**quay(), "codes": {"quay": []}})
    assert (results.results, len(results.skipped), results.exit_status) == ((), 1, 3)
