"""The questions about piles and their caps."""

from dataclasses import replace

from kit.elements import footing
from kit.footings import LOAM, context_of, forces, pad, results_in
from kit.piles import CLAY, FOUR, cap, piles_at, project_of
from kit.questions import assert_settled
from loadpath.checks.findings import Results
from loadpath.checks.questions import questions_of

GROUP = [*cap(), *piles_at(FOUR)]


def run_of(elements=GROUP, actions=None):
    def run(project):
        context = context_of(elements, actions or {"C1": forces(1500)}, **project)
        results, model = results_in(context), context.structure.model
        return Results(results=tuple(results), questions=questions_of(results, (), model), model=model)

    return run


def passes(results):
    return {result.status for result in results.results} == {"pass"}


def test_the_type_of_pile_is_answered_for_piles_with_and_without_a_cap():
    run = run_of([*GROUP, *piles_at([(5, 0), (7, 0)], first=5)])
    assert_settled("pile_type", run, project_of(pile={"installation": None}))


def test_factors_of_a_code():
    for code, key in (("EC7", "model_factor"), ("TCVN10304", "importance_class")):
        question, _, after = assert_settled("pile_design", run_of(), project_of(code, pile={key: None}))
        assert list(question.answer["pile"]) == [key] and passes(after)


def test_a_plan_gives_no_length():
    run = run_of([*cap(), *(replace(pile, length_known=False) for pile in piles_at(FOUR))])
    _, before, after = assert_settled("pile_length", run, project_of(), {"pile": {"length_m": 15}})
    assert {x.status for x in before.results if x.check == "pile_bearing"} == {"not_checked"} and passes(after)


def test_a_pile_with_nothing_on_it():
    assert_settled("pile_load", run_of([*GROUP, *piles_at([(6, 0)], first=5)]), project_of(), run_of())


def test_two_caps_on_one_pile():
    elements = [*pad("F", -1.0), *pad("G", 1.01), *piles_at([(-1.6, 0), (0, 0), (1.6, 0)], z=(-17, -1.5))]
    run = run_of(elements, {"CF": forces(600), "CG": forces(600)})
    _, before, _ = assert_settled("pile_load", run, project_of(), run_of())
    assert {x.status for x in before.results if x.check == "pile_bearing"} == {"not_checked"}


def test_a_cap_whose_piles_are_not_modelled():
    project, mended = project_of(footing={"on_piles": True}), {"footing": {"on_piles": False}}
    assert_settled("pile_bearing", run_of(cap()), project, mended)


def test_lateral_load():
    run = run_of(actions={"C1": forces(1500, Hx_kN=200)})
    _, _, after = assert_settled("pile_lateral", run, project_of(), {"pile": {"lateral_kN": 40}})
    assert [(x.status, x.utilisation) for x in after.results if x.check == "pile_lateral"] == [("fail", 1.25)]


def test_downdrag():
    project = project_of(layers=[{**CLAY, "soil": "fill", "thickness_m": 6, "qsia_kPa": 0}, CLAY])
    _, before, after = assert_settled("downdrag", run_of(), project, {"pile": {"downdrag_kN": 100}})
    light, heavy = ([x.values["demand_kN"] for x in r.results if x.check == "pile_bearing"] for r in (before, after))
    assert round(heavy[0] - light[0]) == 100


def test_a_cap_with_no_column():
    run = run_of([footing("F", 0, 0, (2.4, 2.4), (-2, -1)), *piles_at(FOUR)], {"F": forces(1500)})
    assert passes(assert_settled("pile_cap", run, project_of(), {"footing": {"column_size_m": [0.5, 0.5]}})[2])


def test_a_footing_on_the_soil_beside_piles():
    run = run_of([*GROUP, *pad("G", 3)], {"C1": forces(1500), "CG": forces(600)})
    project = project_of(layers=[{**CLAY, **LOAM, "thickness_m": 40}])
    _, before, _ = assert_settled(
        "beside_piles", run, {**project, "codes": {"punching": [], "foundations": ["GB50007"]}}
    )
    assert {x.status for x in before.results if (x.element, x.check) == ("G", "settlement")} == {"review"}


def test_design_approach_3():
    assert passes(assert_settled("pile_approach_3", run_of(), project_of("EC7", approach="DA3"))[2])
