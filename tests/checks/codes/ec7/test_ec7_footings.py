"""EN 1997-1 and the allowable pressure: published examples through `calc`, and the same from a model."""

import math
import random

import pytest
from shapely import Point, affinity, box

from kit.footings import LOAM, checked, forces, ground, pad
from kit.questions import results_of
from loadpath.calc import calculate
from loadpath.checks.analysis.forces import Action
from loadpath.checks.errors import InputError

SAND = {"name": "Sand", "thickness_m": 30, "gamma_kN_m3": 18, "phi_deg": 35, "c_kPa": 0, "Es_MPa": 60}
CLAY = {"name": "Clay", "thickness_m": 30, "gamma_kN_m3": 18, "cu_kPa": 90, "Es_MPa": 20}
# Bond and Harris, Decoding Eurocode 7, example 10.1: Vd, q_ult and the utilisation.
DRAINED = {
    "DA1-1": (1818.3, 903.5, 0.53668),
    "DA1-2": (1431.9, 394.4, 0.96815),
    "DA2": (1818.3, 903.47, 0.75136),
    "DA3": (1818.3, 394.4, 1.2294),
}


def calc(method, *names, **inputs):
    values = calculate(method, inputs).values
    return [values[name] for name in names]


def codes(name):
    return {"foundations": [name], "punching": [], "members": [], "piles": []}


@pytest.fixture
def run(tmp_path):
    """One pad under unfactored cases, each given as its state, N, Hx and My."""

    def results(project, *cases, code="EC7", **footing):
        table = tmp_path / "loads.csv"
        rows = "".join(f"F,{case[0]},{','.join(map(str, case))},0,0\n" for case in cases)
        table.write_text("element,combination,state,N_kN,Hx_kN,My_kNm,Hy_kN,Mx_kNm\n" + rows)
        return results_of(pad("F", **footing)[:1], {"codes": codes(code), **project}, table)

    return results


def one(results, check):
    (result,) = (result for result in results.results if result.check == check)
    return result


@pytest.mark.parametrize("approach", DRAINED)
def test_a_pad_on_sand(approach):
    given = {"B_m": 1.5, "L_m": 2.5, "V_G_kN": 800, "V_Q_kN": 450, "W_kN": 46.875, "q_kPa": 9, "gamma_kN_m3": 18}
    found = calc("ec7-bearing", "Vd_kN", "q_ult_kPa", "utilisation", **given, phi_deg=35, c_kPa=0, approach=approach)
    assert found == pytest.approx(DRAINED[approach], rel=0.002)


def test_a_pad_on_clay_that_is_eccentric_both_ways():
    given = {"B_m": 3, "L_m": 5, "V_kN": 595, "H_kN": 158.114, "MB_kNm": 200, "ML_kNm": 150, "q_kPa": 27, "cu_kPa": 90}
    found = calc("ec7-bearing", "B_eff_m", "L_eff_m", "sc", "ic", "R_kN", **given)
    assert found == pytest.approx([2.328, 4.496, 1.104, 0.956, 5392], rel=0.002)


@pytest.mark.parametrize(
    ("approach", "V", "H", "e", "expected", "holds"),
    [
        ("DA1-1", 716.9, 274.6, 0.9241, [2.05, 279.8, 574], 413.9),
        ("DA1-2", 557, 274.7, 0.6365, [2.63, 92, 242], 257.27),
    ],
)
def test_the_strip_under_a_retaining_wall(approach, V, H, e, expected, holds):
    soil = {"q_kPa": 15.2, "gamma_kN_m3": 19, "phi_deg": 32.5, "c_kPa": 0, "approach": approach}
    names = "B_eff_m", "q_ult_kPa", "Rd_kN", "eccentricity_ok"
    *found, ok = calc("ec7-bearing", *names, B_m=3.9, V_kN=V, H_kN=H, MB_kNm=V * e, **soil)
    assert found == pytest.approx(expected, rel=0.005)
    assert ok is True
    found = calc("ec7-sliding", "Rd_kN", Vd_kN=V, Hd_kN=H, phi_cv_deg=30, approach=approach)
    assert found == pytest.approx([holds], rel=0.005)


def test_the_other_methods():
    assert calc("ec7-uplift", "utilisation", G_dst_kN=300, Q_dst_kN=100, G_stb_kN=1000) == pytest.approx([450 / 900])
    assert calc("ec7-sliding", "Rd_kN", Vd_kN=500, Hd_kN=1, cu_kPa=70, A_eff_m2=3, approach="DA3") == pytest.approx(
        [150]
    )
    assert calc("ec7-sliding", "Rd_kN", Vd_kN=100, Hd_kN=1, cu_kPa=70, A_eff_m2=3) == pytest.approx([40])
    wide = {"B_m": 200, "L_m": 200, "p0_kPa": 100, "layer_bottoms_m": [1, 3], "Es_MPa": [10, 5]}
    assert calc("ec7-settlement", "s_mm", **wide) == pytest.approx([10 + 40], rel=0.002)
    found = calc("allowable-bearing", "utilisation", B_m=2, L_m=3, N_kN=600, ML_kNm=150, allowable_kPa=200)
    assert found == pytest.approx([(100 + 150 / 3) / 200])
    with pytest.raises(InputError, match="not both"):
        calc("ec7-bearing", B_m=2, q_kPa=0, V_kN=1)


@pytest.mark.parametrize(("given", "governs"), [("DA1", "DA1-2"), ("DA2", "DA2"), ("DA3", "DA3")])
def test_the_pad_on_sand_from_a_model(run, given, governs):
    cases = ("dead", 800, 0, 0), ("live", 450, 0, 0)
    results = run({"ground": ground(SAND, design_approach=given)}, *cases, size=(1.5, 2.5), z=(-0.5, 0.0))
    bearing = one(results, "bearing")
    assert [bearing.values[name] for name in ("Vd_kN", "q_ult_kPa")] == pytest.approx(DRAINED[governs][:2], rel=0.002)
    assert bearing.status == ("fail" if given == "DA3" else "pass")
    assert bool(bearing.fix) == (given == "DA3")
    # Steinbrenner's factors for a corner, with no lateral strain.
    settlement = one(results, "settlement").values
    assert settlement["p0_kPa"] == pytest.approx((1250 + 46.875) / 3.75 - 9)
    m, n = 2.5 / 1.5, settlement["zn_m"] / 0.75
    root = math.hypot(1, m, n)
    F1 = m * math.log((1 + math.hypot(1, m)) * math.hypot(m, n) / (m * (1 + root)))
    F1 += math.log((m + math.hypot(1, m)) * math.hypot(1, n) / (m + root))
    F2 = n / 2 * math.atan(m / (n * root))
    assert settlement["s_mm"] == pytest.approx(settlement["p0_kPa"] * 4 * 0.75 * (F1 + F2) / math.pi / 60, rel=0.002)


def test_wind_slides_and_lifts_a_footing_under_its_least_weight(run):
    project = {"ground": ground(SAND, design_approach="DA2"), "design": {"importance_factor": 1.0}}
    results = run(project, ("dead", 200, 0, 0), ("live", 300, 0, 0), ("wind", 130, 5, 0), z=(-1.0, 0.0))
    assert one(results, "footing_sliding").utilisation == pytest.approx(7.5 * 1.1 / (105 * math.tan(math.pi / 6)))
    assert one(results, "uplift").utilisation == pytest.approx((195 - 180) / 90)


def test_water_lifts_against_the_permanent_load_alone(run):
    project = {"ground": ground(SAND, water_depth_m=0.0, design_approach="DA1"), "design": {"importance_factor": 1.1}}
    uplift = one(run(project, ("dead", 50, 0, 0), ("live", 300, 0, 0), z=(-1.0, 0.0)), "uplift")
    assert uplift.utilisation == pytest.approx(1.1 * 40 / (0.9 * 150))


def test_wind_that_lifts_only_when_factored_is_no_missing_row(run):
    results = run({"ground": ground()}, ("dead", 200, 0, 0), ("wind", 150, 0, 0), code="GB50007")
    assert "footing_combinations" not in {question.kind for question in results.questions}


@pytest.mark.parametrize(("code", "check", "name"), [("EC7", "bearing", "Vd_kN"), ("TCVN9362", "capacity", "N_kN")])
def test_the_importance_factor_reaches_the_footings_own_weight(run, code, check, name):
    def force(importance):
        project = {
            "ground": ground({**LOAM, "phi_I_deg": 18, "c_I_kPa": 15}),
            "design": {"importance_factor": importance},
        }
        return one(run(project, ("dead", 300, 0, 0), code=code), check).values[name]

    assert force(1.15) == pytest.approx(1.15 * force(1.0))


def test_a_soft_layer_under_sand_takes_the_spread_load(run):
    soil = ground({**SAND, "thickness_m": 3}, {**CLAY, "cu_kPa": 20}, design_approach="DA2")
    weak = one(run({"ground": soil}, ("dead", 1000, 0, 0), z=(-1.0, 0.0)), "weak_layer")
    load = 1.35 * 1100 + 18 * (16 * 3 - 4)
    assert weak.utilisation == pytest.approx(load * 1.4 / (16 * ((math.pi + 2) * 20 * 1.2 + 54)))


def test_a_circle_bears_on_its_lens():
    rows = [Action("S", "sls", 500), Action("U", "uls", 1000, My_kNm=500)]
    project = {"codes": codes("EC7"), "ground": ground(CLAY, design_approach="DA2"), "footing": {"gamma_mean_kN_m3": 0}}
    disc = Point(0, 0).buffer(1.5, 64)
    bearing = checked(pad("F", plan=disc), {"F": rows}, **project)["F", "bearing", "EC7"]
    assert bearing.values["A_eff_m2"] == pytest.approx(disc.intersection(affinity.translate(disc, 1.0)).area, rel=0.002)


def test_turning_changes_nothing_and_more_moment_is_never_safer():
    rng = random.Random(7)

    def ratio(angle, M, H):
        x, y = math.cos(angle), math.sin(angle)
        plan = affinity.rotate(box(-1.6, -1, 1.6, 1), angle, (0, 0), use_radians=True)
        rows = forces(900, My_kNm=M * x, Mx_kNm=-M * y, Hx_kN=-H * y, Hy_kN=H * x)
        results = checked(pad("F", plan=plan), {"F": rows}, codes=codes("EC7"), ground=ground(SAND))
        return results["F", "bearing", "EC7"].utilisation

    for _ in range(5):
        M, H = rng.uniform(0, 400), rng.uniform(0, 120)
        assert ratio(rng.uniform(0, 6), M, H) == pytest.approx(ratio(0, M, H))
        assert ratio(0, M + 50, H) > ratio(0, M, H) < ratio(0, M, H + 20)


def test_fine_soil_needs_both_conditions(run):
    def bearing(**more):
        return one(
            run(
                {"ground": ground({**LOAM, "soil": "clay", **more}, design_approach="DA1")},
                ("dead", 250, 0, 0),
                ("live", 50, 0, 0),
            ),
            "bearing",
        )

    assert (bearing().status, "cu_kPa" in bearing().reason) == ("review", True)
    assert (bearing(cu_kPa=40).status, bearing(cu_kPa=40).values["condition"]) == ("pass", "undrained")
    assert bearing(phi_deg=None).reason == 'Layer "Loam" has no phi_deg.'


def test_an_allowable_pressure_needs_no_layers(run):
    results = run(
        {"ground": {"allowable_kPa": 200, "level_m": 0}}, ("dead", 400, 0, 0), ("live", 200, 0, 40), code="allowable"
    )
    (bearing,) = results.results
    assert bearing.utilisation == pytest.approx(((600 + 4 * (0.6 * 25 + 0.9 * 20)) / 4 + 40 / (8 / 6)) / 200)
    assert (bearing.status, bearing.fix) == ("fail", "enlarge the base to 2.10 × 2.10 m")
