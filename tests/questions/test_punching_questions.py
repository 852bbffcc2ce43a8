"""Each question of the punching checks goes with its answer, or with its remedy where it has none."""

from dataclasses import replace
from functools import partial

import pytest
from shapely import box
from shapely.errors import GEOSException

from kit import questions
from kit.elements import beam, column, footing, slab
from kit.frames import flat_slabs
from kit.joints import FIELD, GIVEN
from kit.questions import assert_settled, kinds
from loadpath.checks.punching import floor
from loadpath.geometry.elements import Material

SLAB, COLUMN = slab("S", FIELD, thickness=0.24), column("C", 0, 0)
BEAMS = [beam("X", (0, 0), (6, 0)), beam("Y", (0, 0), (0, 6))]
STUDS = {
    f"punching_{key}": value
    for key, value in {"steel": "studs", "bar_mm": 12, "legs": 20, "rows": 9, "first_mm": 80, "spacing_mm": 60}.items()
}


def project(code="EC2", **keys):
    given = {key: value for key, value in (GIVEN | keys).items() if value is not None}
    return {"codes": {"punching": [code], "members": [], "foundations": []}, "slab": given}


@pytest.fixture
def run_of(tmp_path):
    """Whole runs of some elements. Each force is (element, place, N_kN)."""

    def run_of(*elements, forces=(("C", "slab", 300),)):
        def run(keys):
            rows = "".join(f"{id},{at},ULS{1 + (force < 0)},uls,{force},0,0\n" for id, at, force in forces)
            table = tmp_path / "loads.csv"
            table.write_text("element,at,combination,state,N_kN,Mx_kNm,My_kNm\n" + rows)
            return questions.results_of(elements, keys, table)

        return run

    return run_of


def punching(results):
    return [result for result in results.results if result.check.endswith("punching")]


def assert_confirmed(kind, run, keys):
    """The answer turns a review into a pass, with the same ratio."""
    question, before, after = assert_settled(kind, run, keys)
    pairs = [pair for pair in zip(punching(before), punching(after), strict=True) if kind in kinds(pair[0])]
    assert pairs
    for old, new in pairs:
        assert (old.status, new.status, new.utilisation) == ("review", "pass", old.utilisation), new.reason
    return question


def test_top_bars(run_of):
    question = assert_confirmed("slab_top_bars", run_of(SLAB, COLUMN), project(d_mm=None, rho_percent=None))
    assert question.answer == {"slab": {"cover_mm": 25, "bar_mm": 16, "rho_percent": 1}}


def test_bottom_bars_under_uplift(run_of):
    forces = [("C", "slab", 120), ("C", "slab", -100)]
    assert_confirmed("slab_bottom_bars", run_of(SLAB, COLUMN, forces=forces), project())


def test_bottom_bars_under_a_column_that_stands_on_the_slab(run_of):
    run = run_of(SLAB, COLUMN, column("T", 5, 5, z=(3, 6)), forces=[("C", "slab", 300), ("T", "bottom", 200)])
    assert assert_settled("slab_bottom_bars", run, project())[0].elements == ("T",)


def test_little_cover(run_of):
    assert assert_confirmed("slab_cover", run_of(SLAB, COLUMN), project(d_mm=230)).elements == ("S",)


def test_voided_slab(run_of):
    assert_confirmed("solid_at_columns", run_of(replace(SLAB, voided=True), COLUMN), project())


def test_precast_slab(run_of):
    precast = replace(SLAB, material=replace(SLAB.material, precast=True))
    assert_confirmed("precast_continuity", run_of(precast, COLUMN), project())


def test_strength_of_shear_steel(run_of):
    assert_confirmed("punching_steel_strength", run_of(SLAB, COLUMN, forces=[("C", "slab", 780)]), project(**STUDS))


def test_beams_at_a_column(run_of):
    assert_confirmed("beams_at_column", run_of(SLAB, COLUMN, *BEAMS), project())


def test_close_columns(run_of):
    run = run_of(SLAB, COLUMN, column("D", 0.6, 0), forces=[("C", "slab", 200), ("D", "slab", 200)])
    assert assert_confirmed("shared_perimeter", run, project()).elements == ("C", "D")


def test_shear_steel_given_in_part(run_of):
    keys = project(**STUDS | {"punching_rows": None})
    assert_settled("punching_steel_layout", run_of(SLAB, COLUMN), keys, {"slab": {"punching_rows": 9}})


def test_low_beta_at_an_edge(run_of):
    run = run_of(slab("S", box(-0.2, -10, 10, 10), thickness=0.24), COLUMN, forces=[("C", "slab", 100)])
    assert_settled("punching_beta", run, project(punching_beta=1.15), {"slab": {"punching_beta": "simplified"}})


def test_no_force(run_of):
    assert_settled("punching_force", run_of(SLAB, COLUMN, forces=[("C", "slab", 0)]), project(), run_of(SLAB, COLUMN))


def test_share_of_the_slab(run_of):
    whole = run_of(SLAB, COLUMN, *BEAMS, forces=[("C", "slab", 900)])
    assert_settled("slab_share", whole, project(), run_of(SLAB, COLUMN, *BEAMS))


def test_steel_beams_that_take_over_from_a_slab():
    corners, steel = [(0, 0), (5, 0), (5, 5), (0, 5)], Material("S355", "steel")
    beams = [beam(f"B{i}", corners[i - 1], corners[i], 0.25, 0.2, 2.88, material=steel) for i in range(4)]
    run = partial(questions.results_of, [*flat_slabs((1, 1), span=5.0, footings=False, thickness=0.12), *beams])
    keys = project(d_mm=83, rho_percent=0.5, dead_kPa=12.0, live_kPa=0.0)
    assert {result.utilisation for result in punching(assert_settled("beams_carry_floor", run, keys)[2])} == {1.0}


def test_raking_column_on_a_slab(run_of):
    upright, forces = column("T", 5, 5, z=(3, 6)), [("C", "slab", 300), ("T", "bottom", 200)]
    raking = run_of(SLAB, COLUMN, replace(upright, lean=(0.2, 0.0)), forces=forces)
    assert_settled("thrust_on_slab", raking, project(), run_of(SLAB, COLUMN, upright, forces=forces))


def test_duct_through_the_middle_of_a_column(run_of):
    pierced = slab("S", FIELD - box(-0.08, -0.08, 0.08, 0.08), thickness=0.24)
    assert_settled("irregular_joint", run_of(pierced, column("C", 0, 0, z=(0, 2.76))), project(), run_of(SLAB, COLUMN))


def test_blade_column_whose_ends_may_punch(run_of):
    blade, forces = column("C", 0, 0, size=(2.0, 0.2)), [("C", "slab", 900)]
    assert_settled("shear_near_support", run_of(SLAB, blade, forces=forces), project(), run_of(SLAB, blade))


def test_outline_that_gives_no_perimeter(run_of, monkeypatch):
    def degenerate(*_):
        raise GEOSException("side location conflict")

    def mended(keys):
        monkeypatch.undo()
        return run_of(SLAB, COLUMN)(keys)

    monkeypatch.setattr(floor, "support_geometry", degenerate)
    _, before, _ = assert_settled("perimeter_outline", run_of(SLAB, COLUMN), project(), mended)
    assert [result.status for result in punching(before)] == ["not_checked"]


def test_column_that_pulls_on_its_footing(run_of):
    pad = footing("F", 0, 0)
    pulling, pressing = (run_of(pad, COLUMN, forces=[("C", "footing", force)]) for force in (-100, 100))
    assert_settled("column_anchorage", pulling, project(), pressing)
