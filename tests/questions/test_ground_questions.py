"""The questions about the ground, as one pad footing meets them."""

import pytest
from shapely import box

from kit.elements import slab
from kit.footings import LOAM, ground, pad
from kit.frames import flat_slabs
from kit.questions import asked, assert_settled, results_of

CODES = {"foundations": ["TCVN9362"], "punching": [], "members": []}
INDEX = {"name": "Loam", "thickness_m": 20, "gamma_kN_m3": 18.2, "W": 0.27, "W_L": 0.36, "W_p": 0.22}
SAND = {**LOAM, "phi_deg": 34, "c_kPa": 0, "phi_I_deg": 32, "c_I_kPa": 0}


@pytest.fixture
def settle(tmp_path):
    """Settles a question in the ground `given`, by its answer or else by the ground `mended`."""

    def settled(kind, given, mended=None, N_kN=400):
        table = tmp_path / "loads.csv"
        table.write_text(f"element,combination,state,N_kN\nF,S,sls,{N_kN}\nF,U,uls,{1.2 * N_kN}\n")

        def run(project):
            return results_of(pad("F"), project, table)

        project = {"codes": CODES, **({"ground": given} if given else {})}
        mend = mended and (lambda keys: run({**keys, "ground": mended}))
        question, before, after = assert_settled(kind, run, project, mend)
        if not mended:
            assert [r.utilisation for r in after.results] == [r.utilisation for r in before.results]
            assert {q.id for q in after.questions} < {q.id for q in before.questions}
        return question, before

    return settled


def slope(at_m, angle_deg=20.0):
    return [{"crest": [[at_m, -30], [at_m, 30]], "angle_deg": angle_deg, "height_m": 4.0}]


def test_no_soil(settle):
    settle("no_soil", None, ground())


def test_a_missing_value_is_named_with_its_layer(settle):
    question, before = settle("soil_value", ground({**LOAM, "E_MPa": None}), ground())
    assert 'E_MPa of layer "Loam"' in question.text
    assert len(asked(before, "soil_value")) == 1


def test_an_assumed_level_and_dry_ground(settle):
    settle("ground_level", ground(level_m=None))
    settle("groundwater", ground(water_depth_m=None))


def test_a_borehole_that_is_far_or_short(settle):
    settle("far_borehole", {"boreholes": [{"name": "BH1", "x_m": 500, "y_m": 0, **ground()}]})
    settle("short_borehole", ground({**LOAM, "thickness_m": 2.5}), ground())


def test_values_from_tables_or_from_few_tests(settle):
    settle("tabulated_soil", ground({**INDEX, "gamma_s_kN_m3": 27.0}))
    settle("soil_tests", ground({**LOAM, "gamma_tests_kN_m3": [18.4, 18.5, 18.6]}))


def test_swelling_soil_that_is_not_tested(settle):
    clay = {**LOAM, **INDEX, "free_swell": 0.1}
    settle("special_soil", ground(clay), ground({**clay, "delta_swell": 0.001, "p_swell_kPa": 50}))


def test_a_base_on_a_crest(settle):
    settle("crest_at_base", ground(slopes=slope(0.5)), ground())


def test_a_slope_that_does_not_stand_by_itself(settle):
    settle("unstable_slope", ground(SAND, slopes=slope(14.0, 40.0)), ground(SAND))


def test_circles_that_overrate_a_base_near_a_crest(settle):
    settle("slip_circles", ground(SAND, slopes=slope(3.0)), ground(SAND), N_kN=1400)


def test_a_thick_ground_slab_under_the_columns_becomes_a_raft():
    def run(project, thickness=0.4):
        base = slab("G", box(-1, -1, 7, 7), top=0.0, thickness=thickness, on_ground=True)
        return results_of([base, *flat_slabs((1, 1), footings=False)], project)

    project = {"codes": {"foundations": ["allowable"], "punching": [], "members": []}, "ground": {"allowable_kPa": 150}}
    _, _, after = assert_settled("raft", run, project | {"slab": {"dead_kPa": 3, "live_kPa": 0}})
    (bearing,) = (x for x in after.results if (x.element, x.check) == ("G", "bearing"))
    assert bearing.values["F_kN"] == pytest.approx(6.4**2 * 8 + 4 * 0.16 * 2.8 * 25, rel=0.001)
    thin = run(project, 0.15)
    assert asked(thin, "load_on_ground_slab") and not asked(thin, "raft")
