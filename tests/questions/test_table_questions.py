"""A load table held against the model. Four columns share a 6.4 m square slab, so statics gives each a quarter."""

from dataclasses import replace
from functools import partial

import openpyxl
import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, footing, slab, wall
from kit.frames import LOADS, Derived, flat_slabs
from kit.questions import asked, assert_settled, kinds, results_of
from kit.supplied import HEADER
from loadpath.forces import analysis_of
from loadpath.geometry.bodies.doubts import VARYING_SECTION

PROJECT = {
    "codes": {"punching": ["EC2"], "foundations": [], "members": []},
    "slab": {**LOADS, "concrete": "C40/50", "d_mm": 170, "rho_percent": 1.5},
}
BAY, FOUNDED = flat_slabs((1, 1), footings=False), flat_slabs((1, 1))
COLUMNS = [element.id for element in BAY if element.kind == "column"]
AREA = 6.4**2 / 4
OWN, DEAD, LIVE = 5 * AREA, 1.5 * AREA, 3 * AREA  # 51, 15 and 31 kN
ULTIMATE = 1.35 * (OWN + DEAD) + 1.5 * LIVE  # 136 kN
FRAMES = "Frame,OutputCase,CaseType,Station,P,V2,V3,M2,M3\n,,,m,kN,kN,kN,kN-m,kN-m\n"


@pytest.fixture
def table(tmp_path):
    def saved(*rows, header=HEADER):
        path = tmp_path / f"loads{len(list(tmp_path.iterdir()))}.csv"
        path.write_text(header + "\n".join(f"{row},0,0,0,0" for row in rows))
        return path

    return saved


def run_of(path, elements=BAY):
    return partial(results_of, elements, table=path)


def of(results, id):
    return next(result for result in results.results if result.element == id or id in result.related)


def doubted(*actions):
    """Without those that matter only near failure."""
    return {doubt.kind for one in actions for doubt in one.provenance.doubts if doubt.above is None}


@pytest.mark.parametrize("share", [0.75, 1, 1.4])
def test_a_sound_table_raises_no_question(table, share):
    combinations = [f"{id},slab,U{n},uls,{share * ULTIMATE / n}" for id in COLUMNS for n in (1, 2)]
    governing = [f"{id},slab,U{n},uls,{share * ULTIMATE}" for n, id in enumerate(COLUMNS)]
    cases = [f"{id},slab,{c},{c},{share * N}" for id in COLUMNS for c, N in (("dead", OWN + DEAD), ("live", LIVE))]
    for rows in (combinations, governing, cases):
        assert not run_of(table(*rows))(PROJECT).questions


@pytest.mark.parametrize("side, N, light", [(20, 300, False), (20, 20, True), (4, 60, True)])
def test_a_slab_too_wide_for_its_only_column_is_a_piece_of_a_floor(table, side, N, light):
    elements = [slab("S", box(-side / 2, -side / 2, side / 2, side / 2), thickness=0.2), column("C", 0, 0)]
    assert bool(asked(run_of(table(f"C,slab,U,uls,{N}"), elements)(PROJECT), "under_self_weight")) == light


INNER = flat_slabs((2, 2), footings=False)


def test_a_somewhat_lighter_table_is_asked_about_only_where_the_models_force_would_fail(table):
    def result(live_kPa, rows=None):
        project = {**PROJECT, "slab": {**PROJECT["slab"], "live_kPa": live_kPa}, "loads": {"patterned": False}}
        return of(results_of(INNER, project, rows and table(rows)), "C1-11")

    for live_kPa, derived_status, status in ((2, "pass", "pass"), (5, "fail", "review")):
        derived = result(live_kPa)
        supplied = result(live_kPa, f"C1-11,slab,U,uls,{0.75 * derived.values['V_kN']}")
        assert (derived.status, supplied.status) == (derived_status, status)
        assert kinds(supplied) <= {"light_forces"}


def test_a_table_without_the_moment_at_a_corner_column_is_asked_about(table):
    project = {**PROJECT, "codes": {**PROJECT["codes"], "members": ["EC2"]}, "design": {"reinforcement": "required"}}
    results = results_of(BAY, project, table(f"C1-00,top,U,uls,{ULTIMATE}", f"C1-00,bottom,U,uls,{ULTIMATE + 15}"))
    (axial,) = (result for result in results.results if (result.element, result.check) == ("C1-00", "axial"))
    assert axial.utilisation < 0.2 and "light_forces" in kinds(axial)
    assert "is 0 kN·m, but the model gives" in asked(results, "light_forces")[0].taken


def test_the_moment_that_an_edge_joint_lacks_is_left_to_the_code(table):
    model = Derived(BAY)
    loads = model.with_table(table(f"C1-00,slab,U,uls,{ULTIMATE}"))
    actions = loads.at_joint(next(j for j in model.structure.joints if j.column.id == "C1-00"), factors_of("EC2"))
    assert not actions.provenance.doubts and "is 0 kN·m" in str(actions.of_moment[0])


def test_light_forces_can_be_confirmed(table):
    question, _, after = assert_settled("light_forces", run_of(table("C1-00,slab,U,uls,75")), PROJECT)
    assert question.elements == ("C1-00",) and f"{ULTIMATE:.0f} kN" in question.taken
    assert of(after, "C1-00").status == "pass"


@pytest.mark.parametrize(
    "rows",
    [
        [f"U,uls,{ULTIMATE / 9.81}"],  # tonnes
        [f"U,uls,{-ULTIMATE}"],
        [f"G,dead,{DEAD}", "Q,live,100"],  # the self-weight is left out, though the sum is heavy enough
    ],
)
def test_forces_under_the_self_weight_cannot_be_confirmed(table, rows):
    run = run_of(table(*(f"C1-00,slab,{row}" for row in rows)))
    assert_settled("under_self_weight", run, PROJECT, run_of(table(f"C1-00,slab,U,uls,{ULTIMATE}")))
    agreed = {**PROJECT, "override": [{"select": "C1-00", "confirmed": ["light_forces"]}]}
    assert "under_self_weight" in kinds(of(run(agreed), "C1-00"))


WALLED = [
    *(element for element in FOUNDED if element.id[-2] != "1" or element.kind == "slab"),
    wall("W", (6, -0.2), (6, 6.2), load_bearing=True),
    footing("FW", 6, 3, size=(1, 7)),
    beam("B", (0, 0), (0, 6)),
]


@pytest.mark.parametrize("N, light", [(8, True), (600, False)])
@pytest.mark.parametrize(
    "place", ["C1-00,top", "C1-00,bottom", "F00,footing", "W,slab", "W,footing", "FW,footing", "B,"]
)
def test_every_kind_of_place_is_held_against_the_model(table, place, N, light):
    model, factors = Derived(WALLED), factors_of("EC2")
    loads = model.with_table(table(f"{place},U,uls,{N}", f"{place},S,sls,{N}"))
    (storey,) = loads.in_column(model["C1-00"], factors)
    found = doubted(
        storey.top,
        storey.bottom,
        loads.in_beam(model["B"], factors),
        loads.on_wall(model["W"], model.structure.floors[0], model["W"].plan, factors),
        *(load.actions for id in ("F00", "FW") for load in loads.on_footing(model[id], factors)),
    )
    assert found & {"under_self_weight", "light_forces"} == ({"under_self_weight"} if light else set())


def test_rows_for_the_lengths_between_beams(table):
    model = Derived([*BAY, beam("X", (0, 0), (6, 0), top=1.6), beam("Y", (0, 0), (0, 6), top=1.6)])
    ends = (("top", 3, 140), ("bottom", 1.6, 150), ("top", 1.6, 190), ("bottom", 0, 200))
    rows = [f"C1-00,{z},{at},U,uls,{N}" for at, z, N in ends]

    def storeys(rows):
        loads = model.with_table(table(*rows, header=HEADER.replace("element", "element,z_m")))
        return loads.in_column(model["C1-00"], factors_of("EC2"))

    assert [(s.bottom.rows[0].N_kN, s.top.rows[0].N_kN) for s in storeys(rows)] == [(200, 190), (150, 140)]
    assert "missing_rows" in doubted(storeys([rows[0], *rows[2:]])[0].top)


TIED = [*BAY, beam("X", (0, 0), (6, 0), 0.3, 0.4, top=0.7)]


def test_the_analysis_writes_the_sections_at_a_tie_beam_and_they_read_back(tmp_path):
    model, factors = Derived(TIED, {"loads": {"mesh_m": 1.5, "patterned": False}}), factors_of("EC2")
    rows = analysis_of(model.structure, model.project, "model").rows
    lines = [",".join(map(str, (r.element.id, r.z_m, r.at, r.case, r.state, *r.forces))) for r in rows]
    (tmp_path / "forces.csv").write_text(HEADER.replace("element", "element,z_m") + "\n".join(lines))
    (derived,), (supplied,) = (
        loads.in_column(model["C1-00"], factors) for loads in (model.loads, model.with_table(tmp_path / "forces.csv"))
    )
    assert [(part.z_min, part.z_max) for part in supplied.parts] == [(0, pytest.approx(0.3)), (0.7, 2.8)]
    for ours, theirs in zip(derived.parts, supplied.parts, strict=True):
        for one, other in ((ours.top, theirs.top), (ours.bottom, theirs.bottom)):
            assert other.array("uls").values == pytest.approx(one.array("uls").values, abs=1e-6)
            assert other.provenance.inputs[0].source == "load table" and not other.provenance.doubts


def test_rows_at_the_ends_alone_miss_the_moment_at_a_bracket(table):
    bracket = beam("X", (0, 0), (1.5, 0), 0.3, 0.4, top=1.6)
    heavy = {"loads": {"mesh_m": 1.5, "point": [{"select": "X", "at": [1.4, 0], "dead_kN": 200}]}}
    model = Derived([*flat_slabs((1, 1), span=3, footings=False), bracket], heavy)
    loads = model.with_table(table("C1-00,top,U,uls,100", "C1-00,bottom,U,uls,400"))
    assert "missing_rows" in doubted(loads.in_column(model["C1-00"], factors_of("EC2"))[0].top)


def test_end_forces_that_leave_the_floor_too_little(table):
    run = run_of(table("C1-00,top,U,uls,300", "C2-00,bottom,U,uls,290"), flat_slabs((1, 1), 2))
    assert asked(run(PROJECT), "under_self_weight")[0].elements == ("C1-00",)


@pytest.mark.parametrize("having", [COLUMNS[1:], COLUMNS[1:2]])
@pytest.mark.parametrize("first, second", [("U1,uls,130", "U2,uls,150"), ("G,dead,60", "SDL,dead,15")])
def test_a_missing_combination_or_case(table, having, first, second):
    def run(ids):
        rows = [f"{id},slab,{row}" for id in COLUMNS for row in (first, "Q,live,30")[: 1 + ("dead" in first)]]
        return run_of(table(*rows, *(f"{id},slab,{second}" for id in ids)))

    question, _, _ = assert_settled("missing_rows", run(having), PROJECT, run(COLUMNS))
    assert set(question.elements) == set(COLUMNS) - set(having)


@pytest.mark.parametrize("names, case_type", [(("P1", "P2"), "LinStatic"), (("Dead", "Live"), "")])
def test_load_cases_called_combinations(table, names, case_type):
    rows = (f"C1-00,{name},{case_type},{z},{-N}" for name, N in zip(names, (100, 60), strict=True) for z in (0, 3))
    wrong, right = ({"table": {"states": dict(zip(names, s, strict=True))}} for s in (["uls"] * 2, ["dead", "live"]))
    _, before, after = assert_settled(
        "case_as_combination", run_of(table(*rows, header=FRAMES)), PROJECT | wrong, right
    )
    assert of(after, "C1-00").utilisation / of(before, "C1-00").utilisation == pytest.approx(2.25)


def named(*names):
    renamed = dict(zip(COLUMNS, names, strict=True))
    return [replace(element, name=renamed.get(element.id, "")) for element in BAY]


def test_labels_that_may_match_by_chance(table):
    def run(labels, forces):
        rows = (f"{label},U,,{z},{-N}" for label, N in zip(labels, forces, strict=True) for z in (0, 3))
        return run_of(table(*rows, header=FRAMES), named(*labels))

    project, marks = PROJECT | {"table": {"states": {"U": "uls"}}}, ["C1", "C2", "C3", "C4"]
    question, _, _ = assert_settled("table_labels", run("1234", [136] * 4), project)
    assert question.answer == {"table": {"names": {label: label for label in "1234"}}}
    assert_settled("table_labels", run(marks, [110, 136, 136, 250]), project)
    assert not run(marks, [130, 136, 140, 150])(project).questions


def test_a_hidden_sheet_of_forces(tmp_path):
    book = openpyxl.Workbook()
    for name, N in (("Shown", 136), ("Hidden", 400)):
        sheet = book.create_sheet(name)
        sheet.append(HEADER.strip().split(","))
        sheet.append(["C1-00", "slab", name, "uls", N, 0, 0, 0, 0])
    sheet.sheet_state = "hidden"
    book.save(tmp_path / "loads.xlsx")
    assert_settled("hidden_rows", run_of(tmp_path / "loads.xlsx"), PROJECT)


@pytest.mark.parametrize("place", ["C1-00,footing", "C1-00,bottom", "F00,footing"])
@pytest.mark.parametrize("held_as", ["doubts", "height_doubts"])
def test_a_doubt_about_a_column_reaches_its_footing_whatever_the_source_of_the_forces(table, place, held_as):
    doubt = VARYING_SECTION.doubt()
    model = Derived([replace(e, **{held_as: (doubt,)}) if e.id == "C1-00" else e for e in FOUNDED])
    loads = model.with_table(table(f"{place},U,uls,150", f"{place},S,sls,110"))
    assert doubted(loads.on_footing(model["F00"], factors_of("EC2"))[0].actions) == {"varying_section"}
