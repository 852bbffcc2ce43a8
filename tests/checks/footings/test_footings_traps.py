"""Footings that look sound at first sight and are not."""

from dataclasses import replace

import pytest
from pytest import approx
from shapely import box

from kit.elements import column, footing, slab, wall
from kit.footings import LOAM, checked, forces, ground, pad
from kit.questions import kinds
from loadpath.checks.analysis.forces import Action
from loadpath.checks.provenance import Provenance
from loadpath.geometry.elements import Tier

CODES = ("TCVN9362", "GB50007")
LIGHT = {"gamma_mean_kN_m3": 20}  # 30 kPa on a base 1.5 m deep


def test_a_tower_tilts_under_its_windy_combination_and_not_its_heaviest():
    rows = [Action("Still", "sls", 2000), Action("Wind", "sls", 1990, My_kNm=2500)]
    keys = LIGHT | {"structure": "tower", "building_height_m": 60}
    more = {"footing": keys, "ground": ground(LOAM | {"mu": 0.3, "E_MPa": 10})}
    tilt = checked(pad("F", size=(5.5, 5.6)), {"CF": rows}, **more)["F", "tilt", "TCVN9362"]
    assert (tilt.status, tilt.combination) == ("fail", "Wind")
    assert tilt.values["tilt"] == approx(0.91 / 10_000 * 0.495 * 2500 / 2.75**3, rel=1e-3)


def test_only_gb50007_settles_under_the_quasi_permanent_rows():
    rows = [*forces(600), Action("Long", "quasi", 400)]
    results = checked(pad("F"), {"CF": rows}, footing=LIGHT)
    assert [results["F", "settlement", code].values["p_kPa"] for code in CODES] == approx([180, 130])


@pytest.mark.parametrize(
    ("row", "check"), [(Action("W", "sls", 600, Hx_kN=300), "footing_sliding"), (Action("W", "sls", -100), "uplift")]
)
def test_a_push_or_pull_that_the_factored_rows_lack_is_not_passed_over(row, check):
    result = checked(pad("F"), {"CF": [*forces(600), row]})["F", check, "TCVN9362"]
    assert result.status == "not_checked" and '"uls" rows' in result.reason


@pytest.mark.parametrize("code", CODES)
def test_a_light_footing_on_the_point_of_tipping_does_not_pass(code):
    # e = 0.8 m leaves 3·0.2 m of 2 m in contact, under 2·120/(2·0.6) = 200 kPa. The heavy row has the higher ratio.
    rows = [*forces(750), Action("Wind", "sls", 0, My_kNm=96)]
    bearing = checked(pad("F"), {"CF": rows}, footing=LIGHT)["F", "bearing", code]
    assert (bearing.status, bearing.combination) == ("review", "SLS")
    assert "Only 30% of the base bears under Wind" in bearing.reason


def test_sand_that_is_flooded_to_the_surface_is_buoyant_beside_a_base_on_it():
    sand = {"thickness_m": 20, "gamma_kN_m3": 20, "soil": "medium sand", "phi_deg": 32, "c_kPa": 0}
    results = checked(pad("F", z=(0, 0.6)), {"CF": forces(500)}, ground=ground(sand, water_depth_m=0))
    bearing = results["F", "bearing", "TCVN9362"]
    assert (bearing.status, bearing.values["R_kPa"]) == ("fail", approx(1.4 / 1.1 * (1.34 * 20 + 6.34 * 10), rel=3e-3))


def test_saturated_clay_always_gets_the_capacity_check():
    def capacity(**keys):
        soil = ground(LOAM | {"soil": "clay"} | keys, water_depth_m=1.5)
        return checked(pad("F"), {"CF": forces(400)}, ground=soil)["F", "capacity", "TCVN9362"]

    assert capacity(I_s=0.3).status == "review"
    assert kinds(capacity(phi_I_deg=18, c_I_kPa=15)) == {"bearing_data"}
    assert capacity(I_s=0.3, phi_I_deg=18, c_I_kPa=15).status == "pass"


def test_overturning_under_factored_loads_fails_on_soil_of_unknown_strength():
    soil = ground({"thickness_m": 20, "gamma_kN_m3": 18, "R0_kPa": 250})
    rows = [*forces(300), Action("Wind", "uls", 100, My_kNm=300)]
    assert checked(pad("F"), {"CF": rows}, ground=soil)["F", "capacity", "TCVN9362"].status == "fail"


def test_a_pedestal_does_not_stiffen_a_thin_strip_but_a_rib_does():
    def bearing(upper):
        strip, stem = pad("F", size=(20, 0.8), z=(-1.8, -0.2))
        tiers = (Tier(-1.8, -1.5, strip.plan, strip.plan), Tier(-1.5, -0.2, upper, upper))
        return checked([replace(strip, tiers=tiers), stem], {"CF": forces(1500)})["F", "bearing", "TCVN9362"].status

    assert (bearing(box(-0.3, -0.3, 0.3, 0.3)), bearing(box(-10, -0.3, 10, 0.3))) == ("fail", "pass")


def test_what_is_unverified_reaches_the_results_that_rest_on_it():
    crest = [{"crest": [[6, -50], [6, 50]], "angle_deg": 20, "height_m": 3}]
    soft = LOAM | {"name": "Soft", "phi_deg": 15}
    soil = ground(LOAM | {"thickness_m": 4.0}, soft, slopes=crest)
    results = checked(
        pad("F"), {"CF": forces(400)}, ground=soil, provenance={"CF": Provenance(unverified=("load factors",))}
    )
    assert all("load factors" in result.unverified for result in results.values())
    listed = str(results["F", "slope", "TCVN9362"].unverified)
    assert "TCVN9362.design_strength" in listed and "k_slip_circle" not in listed  # the second is confirmed


def test_a_footing_on_the_face_of_a_slope_is_not_taken_for_one_behind_its_crest():
    elements, actions = [*pad("F"), *pad("G", 12, z=(-4.0, -3.4))], {"CF": forces(300), "CG": forces(300)}

    def statuses(crest):
        soil = ground(slopes=[{"crest": crest, "angle_deg": 25, "height_m": 4}])
        results = checked(elements, actions, ground=soil, codes={"punching": [], "foundations": ["GB50007"]})
        return [results[name, "bearing", "GB50007"].status for name in "FG"]

    assert statuses([[7, -50], [7, 50]]) == ["pass", "review"]
    assert statuses([[7, 40], [7, 50]]) == ["pass", "pass"]


def test_a_pit_under_water_is_not_held_down_by_soil_that_is_not_in_it():
    walls = [wall(f"W{x}", (x, -7), (x, 7), 0.3, (-4.0, 0.0)) for x in (-2.3, 2.3)]
    elements = [footing("F", 0, 0, (5, 14), (-4.6, -4.0)), *walls]
    uplift = checked(elements, {"F": forces(1000)}, ground=ground(water_depth_m=0.5))["F", "uplift", "GB50007"]
    assert (uplift.status, uplift.utilisation) == ("fail", approx(1.05 * 41 * 70 / (1000 + 15 * 70)))


@pytest.mark.parametrize("side", [2.0, 10.0])
def test_the_lower_storey_of_a_deep_basement_is_not_filled_with_soil(side):
    elements = [
        footing("F", 0, 0, (side, side), (-6.6, -6.0)),
        column("C", 0, 0, z=(-6.0, -3.2)),
        slab("Upper basement", box(-5, -5, 5, 5), top=-3.0, thickness=0.2, on_ground=False),
    ]
    bearing = checked(elements, {"C": forces(400)})["F", "bearing", "TCVN9362"]
    assert (bearing.values["G_kN"], bearing.values["h_m"]) == approx((15 * side**2, 0.6))
    assert bearing.assumed == ("basement_depth_m = 6",)


def test_a_column_that_pulls_in_one_combination_holds_gb_punching_at_review():
    keys = {"concrete": "C30", "d_mm": 540}
    rows = [*forces(600), Action("Wind", "uls", -20)]
    statuses = [
        checked(pad("F"), {"CF": r}, footing=keys)["F", "footing_punching", "GB50007"] for r in (rows[:2], rows)
    ]
    assert [result.status for result in statuses] == ["pass", "review"]
    assert kinds(statuses[1]) == {"column_anchorage"}
