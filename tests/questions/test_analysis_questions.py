"""Each question about derived and supplied forces, with the answer or the remedy that removes it."""

from dataclasses import replace
from functools import partial

import pytest
from shapely import Point, box

import loadpath
from kit.elements import beam, column, footing, slab, wall
from kit.frames import LOADS, flat_slabs
from kit.questions import asked, assert_settled, kinds, results_of
from kit.shared import shared
from kit.supplied import HEADER
from loadpath.checks.analysis.supplied.rows import Forces, ModelReaction
from loadpath.forces import ModelReactions
from loadpath.geometry.elements import Material
from loadpath.geometry.model import Model, Skipped, Unweighed
from loadpath.project.read import read_project
from loadpath.run import evaluate, job_of
from loadpath.sources import Opened

CODES = {"punching": ["EC2"], "foundations": [], "members": []}
PROJECT = {"codes": CODES, "slab": LOADS}
LOAM = {"name": "Loam", "thickness_m": 30, "gamma_kN_m3": 18, "phi_deg": 20, "c_kPa": 22, "E_MPa": 15}
FOUNDED = {**PROJECT, "codes": {**CODES, "foundations": ["TCVN9362"]}, "ground": {"level_m": 0, "layers": [LOAM]}}
WITH_COLUMNS = {**PROJECT, "codes": {**CODES, "members": ["TCVN5574-2018"]}}
BAY, FRAME = flat_slabs((1, 1)), flat_slabs((1, 1), footings=False)
EXPORT = "Frame,Station,OutputCase,StepType,P,V2,V3,T,M2,M3\n,m,,,kN,kN,kN,kN-m,kN-m,kN-m\n"
EXPORTED = {**WITH_COLUMNS, "table": {"states": {"*": "uls"}}}


def run_of(*elements, **model):
    return partial(results_of, elements, **model)


@pytest.fixture
def with_rows(tmp_path):
    def run(*rows, header=HEADER, elements=BAY):
        path = tmp_path / f"loads{len(list(tmp_path.iterdir()))}.csv"
        path.write_text(header + "\n".join(rows))
        return run_of(*elements, table=path)

    return run


def assert_confirmed(kind, run, project):
    """The answer changes no ratio, and raises no other question."""
    question, before, after = assert_settled(kind, run, project)
    assert [r.utilisation for r in after.results] == pytest.approx([r.utilisation for r in before.results])
    assert {q.id for q in after.questions} < {q.id for q in before.questions}
    return question


def test_floor_loads_are_one_question_about_every_slab():
    halves = [slab("A", box(-0.2, -0.2, 3, 6.2), 3, 0.2), slab("B", box(3, -0.2, 6.2, 6.2), 3, 0.2)]
    elements = [e for e in flat_slabs((1, 1), 2) if e.id != "S1"]
    question = assert_confirmed("floor_loads", run_of(*elements, *halves), {"codes": CODES})
    assert set(question.elements) == {"A", "B", "S2"}
    assert question.answer == {"slab": {"dead_kPa": 1.5, "live_kPa": 2.0}}


@pytest.mark.parametrize(("model_says", "words"), [(False, "calls non-bearing"), (None, "does not class")])
def test_load_bearing(model_says, words):
    columns = [column(f"C{y}", 0, y) for y in (0, 6)]
    support = wall("W", (6, 0), (6, 6), load_bearing=model_says)
    question = assert_confirmed(
        "load_bearing", run_of(slab("S", box(-0.2, -0.2, 6.1, 6.2)), *columns, support), PROJECT
    )
    assert question.text == f"Does wall W that the model {words} carry the floors?"
    assert question.answer == {"override": [{"select": "W", "kind": "wall", "load_bearing": True}]}


@pytest.mark.long
def test_the_concrete_walls_of_a_real_office_are_one_question():
    run = partial(loadpath.check, shared("models/hhs_office_flat_slab.ifc"))
    question = assert_confirmed("load_bearing", run, PROJECT)
    assert len(question.elements) == 48


def test_infill_that_the_model_does_not_class():
    infill = wall("W", (1, 3), (5, 3), z=(0, 2.8), material=Material("Brick", "masonry"))
    question = assert_confirmed(
        "load_bearing", run_of(*BAY, infill, footing("FW", 3, 3, (4, 1)), column("P", 3, 3.3, (0.2, 0.2))), FOUNDED
    )
    assert question.answer["override"][0]["load_bearing"] is False


def test_hung_walls():
    question = assert_confirmed("hung_walls", run_of(*BAY, wall("W", (0, -0.8), (6, -0.8), z=(3, 4))), PROJECT)
    assert question.elements == ("W",)


def test_load_left_out():
    run = run_of(*BAY, unweighed=(Unweighed("stair East", box(-3.2, 1, -0.2, 4), 3.0, 6.0),))
    line = {"select": "S1", "points": [[0, 1], [0, 4]], "dead_kN_m": 10}
    mended = {"loads": {"line": [line], "allowed_for": ["stair *"]}}
    assert "stair East" in assert_settled("load_left_out", run, PROJECT, mended)[0].text


def test_unreadable_elements_are_one_question_with_the_forces_that_leave_them_out():
    results = results_of(BAY, PROJECT, skipped=(Skipped("X", "it has no body", unreadable=True),))
    (question,) = asked(results, "unreadable")
    assert (question.elements, question.results) == (("X",), len(results.results))


@pytest.mark.long
def test_left_out_part():
    """A column of the top storey is unreadable. Low in the building its bound is a small part of the load."""
    frame = [e for e in flat_slabs((3, 1), 6, 4.0, footings=False) if e.id != "C6-10"]
    unread = Skipped("X", "it has no body", "Post", True, place=Unweighed("X", box(3.7, -0.3, 4.3, 0.3), 15, 18))
    project = {**WITH_COLUMNS, "codes": {**WITH_COLUMNS["codes"], "punching": []}, "loads": {"mesh_m": 2.0}}
    project |= {"analysis": {"staged": False}}
    _, before, after = assert_settled("left_out_part", run_of(*frame, skipped=(unread,)), project)
    still = {result.element for result in after.results if "unreadable" in kinds(result)}
    assert {"X", "C1-10", "C5-10", "C6-00"} <= still
    assert {result.element for result in before.results if "left_out_part" in kinds(result)} - still


def test_no_support():
    loose = slab("R", box(-0.2, -0.2, 6.2, 6.2), 6.0, 0.2)
    question, before, _ = assert_settled("no_support", run_of(*BAY, loose), PROJECT, run_of(*flat_slabs((1, 1), 2)))
    assert question.elements == ("R",)
    assert all("no_support" in kinds(result) for result in before.results)
    assert [(r.code, r.status) for r in before.results if r.check == "load_path"] == [("statics", "not_checked")]


def test_foundation_not_modelled():
    run = run_of(*(e for e in BAY if e.kind != "footing" or not e.plan.contains(Point(0, 0))))
    question, before, after = assert_settled("foundation_not_modelled", run, PROJECT)
    assert question.elements == ("C1-00",)
    assert [r.status for r in before.results if r.check == "load_path"] == ["not_checked"]
    assert [r.utilisation for r in after.results] == [r.utilisation for r in before.results if r.check != "load_path"]


@pytest.mark.parametrize(
    "more",
    [
        [column("P", 9, 3), footing("FP", 9, 3, z=(-1.6, -1.0)), slab("R", box(8, 2, 10, 4))],
        [column("P", 9, 3, z=(3, 6)), slab("R", box(8, 2, 10, 4), 6.0)],
    ],
    ids=["a metre over its footing", "in the air"],
)
def test_a_foot_that_cannot_have_a_foundation_of_its_own_has_no_answer(more):
    results = results_of([*BAY, *more], PROJECT)
    assert not asked(results, "foundation_not_modelled")
    assert [(q.elements, q.answer) for q in asked(results, "no_support")] == [(("P",), None)]


def test_transfer_slab():
    planted = [*BAY, slab("R", box(2, 2, 4, 4), 6.0, 0.2), column("T", 3, 3, z=(3, 6))]
    mended = run_of(*planted, column("U", 3, 3), footing("FU", 3, 3))
    assert assert_settled("transfer_slab", run_of(*planted), PROJECT, mended)[0].elements == ("T",)


def test_a_transfer_slab_is_checked_like_any_other_where_slabs_are():
    roof = [slab("R", box(2, 2, 4, 4), 6.0, 0.2), column("T", 3, 3, z=(3, 6))]
    project = {**PROJECT, "codes": {**CODES, "members": ["EC2"]}, "design": {"reinforcement": "required"}}
    project["loads"] = {"mesh_m": 1.0, "point": [{"select": "R", "at": [3, 3], "dead_kN": 900}]}
    results = results_of([*FRAME, *roof], project)
    assert not asked(results, "transfer_slab")
    checks = {result.check: result.status for result in results.results if result.element == "S1"}
    assert {"bending", "one_way_shear", "deflection"} <= checks.keys() and checks["bending"] == "fail"


def test_load_on_ground_slab():
    frame, plan = flat_slabs((1, 1), footings=False), box(-1, -1, 7, 7)
    run, mended = run_of(*frame, slab("G", plan, 0.0)), run_of(*frame, footing("G", 0, 0, plan=plan))
    assert assert_settled("load_on_ground_slab", run, FOUNDED, mended)[0].elements == ("G",)


def test_the_level_of_the_ground_alone_asks_for_no_foundations():
    """It is the answer to another question, and must not raise one that has none."""
    elements = [*FRAME, slab("G", box(-1, -1, 7, 7), 0.0)]
    assert not asked(results_of(elements, {**PROJECT, "ground": {"level_m": 0}}), "load_on_ground_slab")


def test_missing_forces():
    mended = {"loads": {"point": [{"select": "P", "at": [0, 0], "dead_kN": 100}]}}
    run = run_of(footing("F", 0, 0), column("P", 0, 0))
    assert assert_settled("missing_forces", run, WITH_COLUMNS, mended)[0].elements == ("P",)


def test_carries_no_floor():
    tie = beam("T", (0, 0), (6, 0), 0.3, 0.4, top=0.4)
    assert assert_confirmed("carries_no_floor", run_of(*BAY, tie), WITH_COLUMNS).elements == ("T",)


def test_guessed_supports():
    run = run_of(*BAY, unweighed=(Unweighed("stair East", box(-3.2, 1, -0.2, 4), 3.0, 4.5, (50.0, 27.0)),))
    assert "stair East" in assert_confirmed("guessed_supports", run, PROJECT).text


def test_tributary_areas():
    by_hand = {**PROJECT, "loads": {"method": "tributary"}}
    _, before, _ = assert_settled("tributary_areas", run_of(*FRAME), by_hand, {"loads": {"method": "plate"}})
    assert "pass" not in {result.status for result in before.results}


def test_idealisation():
    short = beam("B", (0.4, 0), (5.8, 0), top=1.5)
    question = assert_confirmed("idealisation", run_of(*FRAME, short), WITH_COLUMNS)
    assert question.elements == ("B",)
    assert "200 mm" in question.taken


def test_unbelievable_forces():
    far = slab("S1", box(-0.2, -0.2, 18, 6.2), 3, 0.2)
    run, mended = run_of(far, *(e for e in FRAME if e.id != "S1")), run_of(*flat_slabs((3, 1), footings=False))
    question, before, _ = assert_settled("unbelievable_forces", run, PROJECT, mended)
    assert question.elements[0] == "S1"
    assert {(result.status, result.utilisation) for result in before.results} == {("not_checked", None)}


def test_missing_rows(with_rows):
    run, mended = (with_rows(f"C1-00,slab,A,{state},200,0,0,0,0", elements=FRAME) for state in ("sls", "uls"))
    question, _, _ = assert_settled("missing_rows", run, PROJECT, mended)
    assert question.elements == ("C1-00",) and "no uls row" in question.taken


def test_omitted_components(with_rows):
    run, mended = with_rows("C1-00,slab,U,uls,200,,,,"), with_rows("C1-00,slab,U,uls,200,0,0,0,0")
    assert_settled("omitted_components", run, PROJECT, mended)


def exported(step="", P=-100):
    return f"C1-00,0,U,{step},{P},0,0,0,1,1", f"C1-00,3,U,{step},{P},0,0,0,1,1"


def test_local_axes(with_rows):
    question = assert_confirmed("local_axes", with_rows(*exported(), header=EXPORT), EXPORTED)
    assert question.answer == {"table": {"local_axis_deg": 0}}


def test_envelopes(with_rows):
    run, mended = (with_rows(*exported(step), header=EXPORT) for step in ("Max", ""))
    assert_settled("envelopes", run, EXPORTED, mended)


def test_table_conventions(with_rows):
    run, mended = (with_rows(*(f"{id},slab,U,uls,{N},0,0,0,0" for id in ("C1-00", "C1-11"))) for N in (-200, 200))
    assert_settled("table_conventions", run, PROJECT, mended)


def test_shared_forces(with_rows):
    elements = [wall("W", (0, 0), (6, 0)), footing("F1", 1, 0), footing("F2", 5, 0)]

    def run(*ids):
        rows = (f"{id},footing,{state},{state},200,0,0,0,0" for id in ids for state in ("uls", "sls"))
        return with_rows(*rows, elements=elements)

    assert assert_settled("shared_forces", run("W"), FOUNDED, run("F1", "F2"))[0].elements == ("W",)


def test_unused_reactions():
    def run(role, project):
        job = job_of(Opened("model.ifc", "ifc", None, Model(tuple(BAY))), read_project(project))
        reaction = ModelReaction("R", "N1", (0, 0, 0), "Wind", role, Forces(50))
        return evaluate(replace(job, reactions=ModelReactions([reaction])))

    assert "Wind" in assert_settled("unused_reactions", partial(run, None), FOUNDED, partial(run, "ignore"))[0].taken
