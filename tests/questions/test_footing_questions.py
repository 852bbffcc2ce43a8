"""The questions about footings."""

from dataclasses import replace

import pytest
from pytest import approx
from shapely import Polygon

from kit.elements import column, footing
from kit.footings import LOAM, context_of, forces, ground, pad, results_in
from kit.questions import assert_settled
from loadpath.checks.analysis.forces import Action
from loadpath.checks.findings import Results
from loadpath.checks.questions import questions_of
from loadpath.geometry.elements import Material

DESIGN = LOAM | {"phi_I_deg": 20, "c_I_kPa": 15}
GIVEN = {"footing": {"concrete": "C25/30", "d_mm": 540}}


def run_of(elements=None, rows=None, *, soil=None, actions=None):
    """A run, for any project, of a pad F on loam under `rows`."""
    actions = {"CF": rows or forces(600)} if actions is None else actions

    def run(project):
        context = context_of(elements or pad("F"), actions, **{"ground": soil or ground(), **project})
        results, model = results_in(context), context.structure.model
        return Results(results=tuple(results), questions=questions_of(results, (), model), model=model)

    return run


def assert_only_confirmed(question, before, after):
    assert question.elements
    assert [x.utilisation for x in after.results] == approx([x.utilisation for x in before.results])
    assert {x.id for x in after.questions} == {x.id for x in before.questions} - {question.id}


def test_with_no_soil_there_is_one_question():
    results = run_of([*pad("F"), *pad("G", 3)], actions={"CF": forces(600), "CG": forces(600)})(
        GIVEN | {"ground": None}
    )
    assert [(x.kind, x.elements) for x in results.questions] == [("no_soil", ("F", "G"))]


def test_the_bars_of_a_footing_are_one_question():
    question, before, after = assert_settled("footing_bars", run_of(), {"codes": {}})
    assert question.answer == {"footing": {"cover_mm": 50, "bar_mm": 16, "rho_percent": 0.15}}
    assert_only_confirmed(question, before, after)


def test_the_type_of_structure():
    run = run_of([*pad("F"), *pad("G", 6)], actions={"CF": forces(750), "CG": forces(350)})
    question, before, after = assert_settled("structure_type", run)
    assert question.answer == {"footing": {"structure": "concrete frame"}}
    assert_only_confirmed(question, before, after)


def test_a_buried_raft_is_taken_to_carry_no_soil():
    assert_only_confirmed(*assert_settled("basement_depth", run_of(pad("F", size=(7, 7), z=(-3.0, -2.1)))))


def test_a_design_strength_that_comes_from_the_service_values():
    assert_only_confirmed(*assert_settled("design_soil_strength", run_of(rows=forces(400, Hy_kN=90))))


def test_a_tower_needs_its_height():
    assert_settled(
        "building_height", run_of(), {"footing": {"structure": "tower"}}, {"footing": {"building_height_m": 30}}
    )


def test_a_base_above_the_ground():
    assert_settled("base_above_ground", run_of(), {"ground": ground(level_m=-4.0)}, {"ground": {"level_m": 0.0}})


def test_a_footing_with_nothing_on_it():
    assert_settled("footing_load", run_of(pad("F")[:1]), mended=run_of())


@pytest.mark.parametrize("rows", [forces(600)[:1], forces(600)[1:], [*forces(600), Action("W", "sls", 600, Hx_kN=50)]])
def test_combinations_that_the_table_lacks(rows):
    assert_settled("footing_combinations", run_of(rows=rows), mended=run_of(rows=forces(600, Hx_kN=50)))


@pytest.mark.parametrize("moment", [170, 600])
def test_a_footing_that_tips_or_overturns(moment):
    rows = forces(100, My_kNm=moment)
    assert_settled("footing_overturning", run_of(rows=rows), mended=run_of(pad("F", size=(5, 5)), rows))


def test_a_footing_that_the_load_from_above_holds_down():
    raft, wet = pad("F", size=(7, 7), z=(-3.0, -2.4)), ground(water_depth_m=0.0)
    mended = run_of(raft, [*forces(3000), Action("G", "sls", 2500)], soil=wet)
    assert_settled(
        "holding_down_load", run_of(raft, forces(3000), soil=wet), {"codes": {"foundations": ["GB50007"]}}, mended
    )
    thick = run_of(pad("F", size=(7, 7), z=(-3.0, 0.0)), forces(3000), soil=wet)
    assert_settled("holding_down_load", run_of(raft, forces(3000), soil=wet), mended=thick)


def test_a_long_thin_base():
    site = {"level_m": 0.0, "allowable_kPa": 200}
    run = run_of(pad("F", size=(20, 0.8), z=(-1.2, -0.9)), forces(1500), soil=site)
    for mended in ({"footing": {"rigid": True}}, {"analysis": {"subgrade_kN_m3": 20000}}):
        assert_settled("flexible_base", run, {"codes": {"foundations": ["allowable"], "punching": []}}, mended)


def test_strips_that_are_modelled_as_one():
    corner = Polygon([(0, 0), (8, 0), (8, 1), (1, 1), (1, 8), (0, 8)])
    joined = run_of([footing("S", 0, 0, z=(-1.5, -0.9), plan=corner)], actions={"S": forces(900)})
    single = run_of([footing("S", 0, 0, (8, 1), (-1.5, -0.9))], actions={"S": forces(900)})
    assert_settled("strip_network", joined, {"footing": {"structure": "masonry"}}, single)


def test_footings_on_both_sides_of_a_crest():
    def run(crest):
        soil = ground(slopes=[{"crest": crest, "angle_deg": 25, "height_m": 1}])
        elements = [*pad("F"), *pad("G", 40, z=(-2.5, -1.9))]
        return run_of(elements, soil=soil, actions={"CF": forces(300), "CG": forces(300)})

    question, _, _ = assert_settled("side_of_crest", run([[20, -9], [20, 9]]), mended=run([[60, -9], [60, 9]]))
    assert question.elements == ("G",)


def test_saturated_clay_with_no_undrained_strength():
    clay = DESIGN | {"soil": "clay"}
    wet, tested = (run_of(soil=ground(layer, water_depth_m=1.5)) for layer in (clay, clay | {"cu_kPa": 90}))
    assert_settled("bearing_data", wet, mended=tested)


def test_swelling_soil_is_outside_gb50007():
    run = run_of(soil=ground(LOAM | {"thickness_m": 3, "delta_swell": 0.02}, LOAM | {"name": "Lower"}))
    assert_settled("soil_outside_code", run, mended={"codes": {"foundations": ["TCVN9362"]}})


def test_the_recompression_of_a_pit():
    run = run_of(soil=ground(LOAM | {"Ec_MPa": 30}))
    assert_settled("recompression", run, mended={"footing": {"recompression": [0.3, 0.4, 1.2]}})


def test_a_base_that_lifts_off_in_an_earthquake():
    run = run_of(rows=[*forces(300), Action("Quake", "uls", 100, My_kNm=90, seismic=True)], soil=ground(DESIGN))
    assert_settled("seismic_lift_off", run, mended={"footing": {"seismic_edge_kPa": 600}})


def test_a_footing_of_steel():
    plate, stem = pad("F")
    assert_settled(
        "footing_material", run_of([replace(plate, material=Material("S235", "steel")), stem]), mended=run_of()
    )


def test_a_column_that_overhangs_its_footing():
    elements = [pad("F")[0], column("CF", 0.85, 0, z=(-0.9, 3))]
    assert_settled("footing_punching_shape", run_of(elements, forces(100)), mended=run_of())
