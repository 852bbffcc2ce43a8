"""The questions about beams and columns, and what settles each."""

from dataclasses import replace

import pytest
from shapely import box

from kit.elements import beam, column
from kit.members import NEW, OLD, checked, only
from kit.questions import asked, assert_settled, kinds
from loadpath.geometry.elements import Material

COLUMN = {"concrete": "B25", "steel": "CB400-V", "rho_percent": 1.5, "effective_length_factor": 1.0}
STIRRUPS = {"stirrup_mm": 8, "stirrup_spacing_mm": 100}
BEAM = {"concrete": "B25", "cover_mm": 30, "bar_mm": 20, "hanger_mm": 10, "hangers_per_side": 4, **STIRRUPS}
COLUMNS = [column(f"C{x}{y}", x, y) for x in (0, 6) for y in (0, 5)]
MAIN_BEAMS = [beam("B", (0, 0), (6, 0)), beam("far", (0, 5), (6, 5))]


@pytest.fixture
def of_column(tmp_path):
    def runner(forces="1000,0,0,0,0", member=None, code=NEW, ends=("top", "bottom")):
        rows = "".join(f"C,{end},U,uls,{forces}\n" for end in ends)
        return lambda project: checked(tmp_path, [member or column("C", 0, 0)], rows, code, **project)

    return runner


@pytest.fixture
def of_beams(tmp_path):
    def runner(*beams, Q_kN=60):
        rows = "".join(f"{one.id},slab,U,uls,{Q_kN},0,0,0,0\n" for one in beams)
        return lambda project: checked(tmp_path, [*COLUMNS, *beams], rows, **project)

    return runner


def assert_passes_as_taken(before, after, id, check):
    first, second = only(before, id, check), only(after, id, check)
    assert (first.status, second.status, second.utilisation) == ("review", "pass", first.utilisation)


def test_a_columns_bars(of_column):
    project = {"column": {"concrete": "B25", "effective_length_factor": 1.0}}
    question, before, after = assert_settled("column_bars", of_column(), project)
    assert question.answer == {"column": {"steel": "CB400-V", "rho_percent": 1.0}}
    assert_passes_as_taken(before, after, "C", "axial")


def test_the_effective_length(of_column):
    project = {"column": {key: value for key, value in COLUMN.items() if key != "effective_length_factor"}}
    _, before, after = assert_settled("effective_length", of_column(), project)
    assert_passes_as_taken(before, after, "C", "axial")


@pytest.mark.parametrize(
    "case",
    [
        {"forces": "1000,50,0,0,0"},
        {"member": column("C", 0, 0, lean=(0.1, 0.0))},
    ],
)
def test_no_answer_passes_a_column_that_bends(of_column, case):
    _, before, _ = assert_settled("column_bending", of_column(**case, code=OLD), {"column": COLUMN}, of_column())
    assert only(before, "C", "axial").status in ("review", "not_checked")


def test_a_column_in_tension(of_column):
    _, before, _ = assert_settled(
        "column_tension", of_column("-100,0,0,0,0", code=OLD), {"column": COLUMN}, of_column()
    )
    assert "100 kN" in only(before, "C", "axial").reason


def test_ties_are_asked_for_where_the_concrete_does_not_carry_the_shear(of_column):
    run, project = of_column("1000,0,0,110,0"), {"column": {**COLUMN, "rho_percent": 2.5}}
    _, before, after = assert_settled("column_ties", run, project, {"column": {"tie_mm": 8, "tie_spacing_mm": 100}})
    assert (only(before, "C", "shear").status, only(after, "C", "shear").status) == ("review", "pass")


def test_a_column_does_not_pass_above_its_long_term_limit(of_column):
    run, project = of_column("2350,0,0,0,0"), {"column": {**COLUMN, "cover_mm": 40}}
    _, before, after = assert_settled("long_term_share", run, project, {"column": {"long_term_share": 0.7}})
    all_of_it = run({"column": {**project["column"], "long_term_share": 1}})
    assert [only(one, "C", "axial").status for one in (before, after, all_of_it)] == ["review", "pass", "fail"]


def test_a_cross_of_no_material(of_column):
    cross = box(-0.3, -0.1, 0.3, 0.1) | box(-0.1, -0.3, 0.1, 0.3)
    member = replace(column("C", 0, 0, section=cross), material=Material())
    _, before, after = assert_settled("column_material", of_column(member=member, code=OLD), {"column": COLUMN})
    assert_passes_as_taken(before, after, "C", "axial")


def test_heavy_steel_in_a_column(of_column):
    project = {"column": {**COLUMN, "rho_percent": 4}}
    assert_settled("heavy_column_steel", of_column(code=OLD), project, {"column": {"rho_percent": 3}})


def test_forces_that_are_zero(of_column, of_beams):
    assert_settled("member_forces", of_column("0,0,0,0,0"), {"column": COLUMN}, of_column())
    assert "member_forces" in kinds(only(of_beams(MAIN_BEAMS[0], Q_kN=0)({"beam": BEAM}), "B", "shear"))


def test_members_too_thin_for_concrete(of_column, of_beams):
    post = replace(column("C", 0, 0, (0.08, 0.08)), material=Material())
    steel = replace(post, material=Material("S355", "steel"))
    assert_settled("unbelievable_structure", of_column(member=post), mended=of_column(member=steel))
    assert_settled("implausible_member", of_beams(beam("B", (0, 0), (6, 0), 0.02)), mended=of_beams(MAIN_BEAMS[0]))


def test_a_beam_with_no_reinforcement_raises_one_question_that_has_no_answer(of_beams):
    run = of_beams(*MAIN_BEAMS, beam("second", (3, 0.15), (3, 4.85), 0.2, 0.3))
    _, before, after = assert_settled("beam_stirrups", run, {"beam": {"concrete": "B25"}}, {"beam": BEAM})
    for check in ("shear", "hanger"):
        assert kinds(only(before, "B", check)) == {"beam_stirrups"}
        assert "cover_mm = 35" in only(before, "B", check).assumed
        assert only(after, "B", check).status == "pass"


def test_the_cover_and_bars_of_a_beam_whose_stirrups_are_given(of_beams):
    project = {"beam": {"concrete": "B25", **STIRRUPS}}
    question, before, after = assert_settled("beam_bars", of_beams(MAIN_BEAMS[0]), project)
    assert question.answer == {"beam": {"cover_mm": 35, "bar_mm": 20}}
    assert_passes_as_taken(before, after, "B", "shear")


def test_a_deep_beam(of_beams):
    deep = beam("B", (0, 0), (6, 0), 0.3, 2.9)
    assert_settled("deep_or_curved_beam", of_beams(deep), {"beam": BEAM}, of_beams(MAIN_BEAMS[0]))


def test_a_secondary_beam_that_is_deeper_than_its_main_beam(of_beams):
    run = of_beams(*MAIN_BEAMS, beam("second", (3, 0.15), (3, 4.85), 0.2, 0.7))
    _, before, after = assert_settled("hanger_anchorage", run, {"beam": BEAM})
    assert_passes_as_taken(before, after, "B", "hanger")
    without_hangers = run({})
    assert not asked(without_hangers, "hanger_anchorage")
    assert any("reaches below" in text for text in only(without_hangers, "B", "hanger").warnings)


def test_a_secondary_beam_that_runs_through(of_beams):
    run = of_beams(*MAIN_BEAMS, beam("second", (3, -2), (3, 4.85), 0.2, 0.3))
    question, before, after = assert_settled("crossing_beam_shear", run, {"beam": BEAM})
    assert question.elements == ("second",)
    assert_passes_as_taken(before, after, "B", "hanger")
