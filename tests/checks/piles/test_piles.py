"""Piles in a model. The figures are worked cases, or are worked out in the comments."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx
from shapely import affinity, box

from kit.elements import slab
from kit.footings import checked as of_all_codes
from kit.footings import forces
from kit.piles import CLAY, FOUR, cap, checked, piles_at, project_of, square
from kit.questions import results_of
from loadpath.checks.analysis.forces import Action
from loadpath.checks.errors import InputError

CODES = ["GB50007", "TCVN10304", "EC7"]
GROUP = [*cap(), *piles_at(FOUR)]
WEIGHTLESS = {"gamma_mean_kN_m3": 0}
RA = 1000 * 0.16 + 1.6 * 30 * 15  # of those piles in that clay


def kinds(result):
    return {doubt.kind for doubt in result.doubts}


def layer(thickness_m, **keys):
    return {"thickness_m": thickness_m, "gamma_kN_m3": 19, **keys}


def test_gb_forces_and_resistance_of_the_published_cases():
    points = [(x, y) for x in (-1.5, 0, 1.5) for y in (-1, 1)]
    layers = [layer(4.5, qsia_kPa=20), layer(4, qsia_kPa=32), layer(20, qsia_kPa=55, qpa_kPa=600)]
    elements = [*cap((3.6, 2.5)), *piles_at(points, 0.3)]  # 9 m² by 2 m by 20 kN/m³ weighs 360 kN
    found = checked(elements, {"C1": forces(4400, My_kNm=800)}, layers=layers, footing={"gamma_mean_kN_m3": 20})
    heavy, light = found["P6", "pile_bearing"], found["P1", "pile_bearing"]
    assert (heavy.values["N_kN"], light.values["N_kN"]) == approx((926, 660), rel=0.002)
    assert heavy.values["resistance_kN"] == approx(828.6)
    assert (heavy.status, heavy.utilisation) == ("pass", approx(793.33 / 828.6, rel=1e-4))
    assert "lateral load, and downdrag" in " ".join(heavy.warnings)


def test_tcvn_jacked_pile_of_the_worked_case():
    layers = [layer(6, I_s=0.75), layer(5, soil="silty sand", e=0.7), layer(9, soil="medium sand", e=0.6)]
    elements = [
        *cap((4, 3), (-1.5, -0.5)),
        *piles_at([(x, y) for x in (-1.5, 0, 1.5) for y in (-1, 1)], 0.35, (-14, -1.5)),
    ]
    pile = {"installation": "jacked", "cap_on_good_soil": True}
    found = checked(elements, {"C1": forces(1000, My_kNm=2000)}, "TCVN10304", layers=layers, pile=pile)
    assert found["P6", "pile_bearing"].values["resistance_kN"] == approx(824.99, rel=0.002)
    assert found["P6", "pile_bearing"].values["added_kN"] == approx(1.1 * 25 * 0.35**2 * 12.5)
    assert found["P1", "pile_uplift"].values["Nt_allowed_kN"] == approx(264.92, rel=0.002)


@pytest.mark.parametrize(("approach", "resistance"), [("DA1", 1227.0), ("DA2", 1536.1)])
def test_ec7_bored_pile_of_the_worked_case(approach, resistance):
    elements = [*cap((1, 1)), *piles_at([(0, 0)], z=(-18, -2), diameter=0.6)]
    keys = {"layers": [layer(8, qs_kPa=30), layer(20, qs_kPa=70, qb_kPa=2500)], "pile": {"installation": "bored"}}
    result = checked(elements, {"C1": forces(900)}, "EC7", approach=approach, footing=WEIGHTLESS, **keys)
    assert result["P1", "pile_bearing"].values["resistance_kN"] == approx(resistance, rel=0.002)
    assert result["P1", "pile_bearing"].values["N_kN"] == approx(1080)


def test_approach_3_weakens_the_soil_and_takes_no_test():
    """N_q falls from 6.40 at 20° to 4.43 at 16.2°, and the friction of clay is divided by 1.4."""
    given = GROUP, {"C1": forces(900)}, "EC7"
    result = checked(*given, approach="DA3")["P1", "pile_bearing"]
    assert result.values["resistance_kN"] == approx((0.16 * 2000 * 4.43 / 6.40 + 1.6 * 15 * 60 / 1.4) / 1.4, rel=0.002)
    assert result.status == "review"
    assert checked(*given, approach="DA3", pile={"Rck_kN": 1300})["P1", "pile_bearing"].status == "not_checked"


def test_a_group_punches_into_mud_that_one_pile_would_not_feel():
    """The toes are 1.7 m above it. The block is 2 m square, so its load spreads over (3.7/2)² times its area."""
    sand = CLAY | {"thickness_m": 18.7, "qsia_kPa": 5, "qpa_kPa": 4000}
    result = checked(GROUP, {"C1": forces(900)}, layers=[sand, CLAY | {"name": "Mud", "qpa_kPa": 60}])[
        "P1", "pile_bearing"
    ]
    assert result.values["resistance_kN"] == approx((4 * 60 * 1.85**2 + 8 * 15 * 5) / 4)


@pytest.mark.parametrize(
    ("code", "pile", "resistance"),
    [
        ("GB50007", {"Ra_kN": 700}, 700),
        ("GB50007", {"load_tests_kN": [1800, 2000, 2200]}, 1000),
        ("TCVN10304", {"load_tests_kN": [1800, 2000]}, 1.15 * 1800 / 1.1 / 1.2),
        ("EC7", {"load_tests_kN": [1800, 2000]}, 1900 / 1.3 / 1.3),
        ("EC7", {"Rck_kN": 1300}, 1000),
    ],
)
def test_tests_and_given_values_need_no_friction(code, pile, resistance):
    result = checked(GROUP, {"C1": forces(2000)}, code, pile=pile, layers=[layer(30, E_MPa=20)])["P1", "pile_bearing"]
    assert (result.status, result.values["resistance_kN"]) == ("pass", approx(resistance))


def test_a_failure_says_the_length_and_the_number():
    result = checked(GROUP, {"C1": forces(4400)}, footing=WEIGHTLESS)["P1", "pile_bearing"]
    # 1100 kN needs (1100 - 160)/48 = 19.6 m, or 4400/880 = 5 piles.
    assert (result.status, result.values["required_length_m"], result.values["required_piles"]) == ("fail", 20, 5)
    longer = checked(GROUP, {"C1": forces(4400)}, footing=WEIGHTLESS, pile={"length_m": 20})
    assert longer["P1", "pile_bearing"].status == "pass"


@pytest.mark.parametrize("code", CODES)
def test_a_borehole_is_never_extended(code):
    for thickness, status in ((16.9, "not_checked"), (17.5, "review")):
        result = checked(GROUP, {"C1": forces(100)}, code, layers=[{**CLAY, "thickness_m": thickness}])
        assert (result["P1", "pile_bearing"].status, kinds(result["P1", "pile_bearing"])) == (
            status,
            {"short_borehole"},
        )


def test_a_missing_value_names_its_key_and_layer():
    result = checked(GROUP, {"C1": forces(100)}, layers=[layer(5, name="Silt"), CLAY])["P1", "pile_bearing"]
    assert result.status == "not_checked" and 'ayer "Silt" has no qsia_kPa' in result.reason


@pytest.mark.parametrize(
    ("layers", "qpa"),
    [
        ([{**CLAY, "thickness_m": 17.5}, {**CLAY, "qpa_kPa": 200}], 200),  # soft soil just under the toe
        ([{**CLAY, "thickness_m": 17}, {**CLAY, "qpa_kPa": 5000}], 1000),  # the toe only touches the hard layer
        ([{**CLAY, "thickness_m": 16}, {**CLAY, "qpa_kPa": 5000}], 5000),
    ],
)
def test_the_toe_takes_the_weakest_soil_round_it(layers, qpa):
    assert checked(GROUP, {"C1": forces(100)}, layers=layers)["P1", "pile_bearing"].values["qpa_kPa"] == approx(qpa)


def test_rock_sockets():
    rock = layer(10, soil="rock", rock_MPa=14, psi_r=0.3, RQD_percent=75)
    elements, keys = [*cap((1.4, 1.4)), *piles_at([(0, 0)], diameter=1.0)], {"pile": {"installation": "bored"}}
    gb, tcvn = (checked(elements, {"C1": forces(900)}, code, layers=[layer(15), rock], **keys) for code in CODES[:2])
    assert gb["P1", "pile_bearing"].values["Ra_kN"] == approx(4200 * math.pi / 4, rel=0.002)
    assert tcvn["P1", "pile_bearing"].values["R_kPa"] == approx(0.6 * 14000 / 1.4 * 1.8, rel=0.002)


def test_an_irregular_group_under_an_eccentric_column_follows_statics():
    elements = [*cap((3, 3), columns=[(0.2, 0.1)]), *piles_at([(-1, -1), (1, -1), (0.5, 1)])]
    found = checked(elements, {"C1": forces(1000)}, footing=WEIGHTLESS)
    # N3 = 1000·1.1/2, and N2 - N1 = 200 - 0.5·N3.
    assert [found[f"P{n}", "pile_bearing"].values["N_kN"] for n in (1, 2, 3)] == approx([262.5, 187.5, 550])


def test_a_pile_in_tension_is_checked_in_the_ground_and_in_its_bars():
    bars = {"bar_count": 4, "bar_mm": 12, "steel": "HRB400", "cover_mm": 40}
    found = checked(GROUP, {"C1": forces(400, My_kNm=1280)}, footing=WEIGHTLESS, pile=bars)
    pulled = found["P1", "pile_uplift"]
    assert (pulled.values["N_kN"], pulled.values["resistance_kN"]) == approx((-300, 0.7 * 720 + 25 * 0.16 * 15))
    assert found["P1", "pile_body"].utilisation == approx(360 / (452.4 * 0.360), rel=0.01)
    assert ("P4", "pile_uplift") not in found


def test_the_body_in_compression():
    result = checked(GROUP, {"C1": forces(4000)}, footing=WEIGHTLESS)["P1", "pile_body"]
    assert (result.status, result.utilisation) == ("pass", approx(1200 / (0.75 * 14300 * 0.16)))


def test_a_moment_across_two_piles_is_no_pass_unless_beams_take_it():
    elements, actions = [*cap((2.4, 0.8)), *piles_at([(-0.8, 0), (0.8, 0.01)])], {"C1": forces(600, Mx_kNm=300)}
    found = checked(elements, actions)
    assert kinds(found["P1", "pile_bearing"]) == {"pile_lateral"} and found["P1", "pile_body"].status == "fail"
    tied = checked(elements, actions, footing={"tie_beams": True})
    assert {tied["P1", check].status for check in ("pile_bearing", "pile_body")} == {"pass"}


def test_unequal_piles_each_take_their_worst_share_and_their_own_resistance():
    elements = [*cap((4, 1)), *piles_at([(-1.5, 0), (1.5, 0)]), *piles_at([(0, 0)], z=(-9.5, -2), first=3)]
    found = checked(elements, {"C1": forces(1500)}, footing=WEIGHTLESS)
    # As a column, the short one is twice as stiff; by its friction, half as stiff.
    assert [found[name, "pile_bearing"].values["N_kN"] for name in ("P1", "P3")] == approx([600, 750])
    assert (found["P3", "pile_bearing"].values["resistance_kN"], found["P3", "pile_bearing"].status) == (
        approx(520),
        "fail",
    )


def test_raked_piles_are_longer_and_take_the_horizontal_force():
    def raked(pile, lean):
        toe = affinity.translate(pile.plan, -15 * lean)
        return replace(pile, section=toe, lean=(lean, 0.0), plan=toe.union(pile.plan).convex_hull)

    left, right = piles_at([(-0.8, 0), (0.8, 0)])
    elements = [*cap((2.4, 0.8)), raked(left, 0.25), raked(right, -0.25)]
    upright = checked(elements, {"C1": forces(1000)}, footing=WEIGHTLESS)["P2", "pile_bearing"]
    assert upright.values["N_kN"] == approx(500 * math.hypot(1, 0.25), rel=0.002)
    assert upright.values["length_m"] == approx(15 * math.hypot(1, 0.25), rel=0.005)
    pushed = checked(elements, {"C1": forces(1000, Hx_kN=100)}, footing=WEIGHTLESS)
    assert pushed["P2", "pile_bearing"].values["N_kN"] > 562.5 * math.hypot(1, 0.25)
    assert pushed["F", "pile_lateral"].status == "not_checked"


def test_an_earthquake_in_factored_rows_alone_is_not_lost():
    rows = [*forces(1000), Action("E", "uls", 1000, My_kNm=4000, seismic=True)]
    result = checked(GROUP, {"C1": rows}, footing=WEIGHTLESS)["P4", "pile_bearing"]
    assert result.utilisation == approx(1500 / (1.5 * RA))


def test_a_long_thin_cap_is_not_trusted_to_spread_a_heavy_column():
    elements = [*cap((13, 1), (-2, -1.5)), *piles_at([(x, 0) for x in range(-6, 7, 2)])]
    result = checked(elements, {"C1": forces(4000)}, footing=WEIGHTLESS)["P4", "pile_bearing"]
    assert (result.status, kinds(result)) == ("review", {"pile_cap"})


def test_the_settlement_of_the_worked_case():
    points = [(x, y) for x in (-1.5, 0, 1.5) for y in (-1.5, 0, 1.5)]
    soil = {"gamma_kN_m3": 18, "phi_deg": 20, "qsia_kPa": 50, "qpa_kPa": 2000}
    layers = [layer(20, Es_MPa=25, **soil), layer(10, Es_MPa=14, **soil), layer(5, soil="rock")]
    found = checked(
        [*cap((4, 4)), *piles_at(points)], {"C1": forces(9000)}, layers=layers, footing={"gamma_mean_kN_m3": 20}
    )
    values = found["F", "settlement"].values
    assert (values["b_m"], values["p0_kPa"]) == approx((6.0247, 249.72), rel=0.002)
    # The case sums 13 m of soil, and the code stops at the compressible depth.
    assert 0.85 * 35.919 < values["s_mm"] <= 35.919 * 1.002


@pytest.mark.parametrize("code", CODES)
def test_more_load_or_a_shorter_pile_is_never_safer(code):
    rng = random.Random(1)
    for _ in range(3):
        force, moment = rng.uniform(500, 3000), rng.uniform(0, 400)
        base = checked(GROUP, {"C1": forces(force, My_kNm=moment)}, code)
        more = checked(GROUP, {"C1": forces(1.2 * force, My_kNm=1.2 * moment)}, code, pile={"length_m": 14})
        assert all(
            more[key].utilisation >= one.utilisation - 1e-9 for key, one in base.items() if key[1] != "pile_uplift"
        )


@pytest.mark.parametrize(
    ("codes", "on"),
    [
        ({"foundations": ["TCVN9362"]}, True),
        ({"foundations": []}, False),
        ({"foundations": [], "piles": ["GB50007"]}, True),
        ({"piles": []}, False),
    ],
)
def test_piles_go_off_with_the_foundations_unless_they_are_asked_for(codes, on):
    assert (("F", "pile_spacing", "GB50007") in of_all_codes(GROUP, {"C1": forces(600)}, codes=codes)) == on


def test_a_table_may_name_a_pile_only_where_it_has_no_cap(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("element,at,combination,state,N_kN\nP1,footing,S,sls,440\nP1,footing,U,uls,600\n")
    results = results_of(piles_at([(0, 0)]), project_of(), table).results
    assert [one.utilisation for one in results if one.check == "pile_bearing"] == approx([440 / RA])
    with pytest.raises(InputError, match="is a pile"):
        results_of(GROUP, project_of(), table)


@pytest.mark.parametrize("code", CODES)
def test_derived_loads_reach_the_piles_and_the_plan(code):
    elements = [*GROUP, slab("S", plan=square(0, 0, 6), top=3.25)]
    found = results_of(elements, project_of(code, slab={"dead_kPa": 2, "live_kPa": 3}, loads={"mesh_m": 1}))
    forces = [one.values["N_kN"] for one in found.results if one.check == "pile_bearing"]
    assert len(forces) == 4 and min(forces) > 36 * (6 + 2 + 3) / 4
    assert [len(overlay.labels) for overlay in found.overlays if overlay.name == "piles"] == [4]


@pytest.mark.parametrize(("code", "factor"), [("GB50007", 1.35), ("TCVN10304", 1.15)])
def test_a_pile_that_water_pulls_needs_bars_though_its_factored_load_presses(code, factor):
    """Water lifts the 6 m cap by 1800 kN. It weighs 900, and the columns bring 180 kN of slab and 61 of their own."""
    basement = [
        *cap((6, 6), (-5, -4), [(1.5 * x / 0.8, 1.5 * y / 0.8) for x, y in FOUR], 0.3),
        slab("S", box(-3, -3, 3, 3), top=3.0, thickness=0.2),
    ]
    piles = piles_at([(2 * x, 2 * y) for x, y in FOUR], z=(-20, -5))
    project = project_of(code, water_m=0.0, footing={"basement_depth_m": 4}, slab={"dead_kPa": 0, "live_kPa": 30})
    found = {x.check: x for x in results_of([*basement, *piles], project).results if x.element == "P1"}
    assert found["pile_body"].values["N_kN"] == approx((0.9 * (180 + 61) + factor * (900 - 1800)) / 4, rel=0.005)


def test_a_slight_moment_on_one_pile_leaves_its_bearing_a_verdict():
    """20 kPa on 8 m of a 0.4 m pile holds 42.7 kN·m."""
    single = [*cap((0.8, 0.8), stem=0.4), *piles_at([(0, 0)])]
    slight, great = (checked(single, {"C1": forces(100, My_kNm=moment)}) for moment in (40, 45))
    assert [found["P1", "pile_bearing"].status for found in (slight, great)] == ["pass", "review"]
    assert slight["F", "pile_lateral"].status == "not_checked"


@pytest.mark.parametrize(("code", "modulus"), [("EC7", 15), ("TCVN10304", 25 / 0.8)])
def test_a_deep_block_settles_though_it_adds_little_to_the_overburden(code, modulus):
    """Over half a width, the mean stress under the middle of a square is 0.90 of its pressure."""
    deep = [*cap(), *piles_at(FOUR, z=(-42, -2))]
    values = checked(deep, {"C1": forces(4000)}, code)["F", "settlement"].values
    assert values["p0_kPa"] < 0.2 * 19 * 42
    assert values["s_soil_mm"] == approx(0.9 * values["p0_kPa"] * values["b_m"] / 2 / modulus, rel=0.02)
