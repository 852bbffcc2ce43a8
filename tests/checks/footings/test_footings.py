"""Bearing, stability and punching of the footings of a model."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from shapely import Polygon, affinity, box

from kit.elements import column, footing, slab
from kit.footings import LOAM, checked, forces, ground, pad
from kit.questions import kinds
from loadpath.checks import codes
from loadpath.checks.analysis.forces import Action
from loadpath.checks.doubts import CONCRETE_GRADE
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.geometry.elements import Tier

CODES = ("TCVN9362", "GB50007")
# A 2 m pad, 0.6 m thick, under 0.9 m of soil less its column.
WEIGHT = 25 * 4 * 0.6 + 18.5 * 0.9 * (4 - 0.16)
BARS = {"concrete": "C20/25", "d_mm": 540, "rho_percent": 0.4}
DESIGN = LOAM | {"phi_I_deg": 20, "c_I_kPa": 15}


def test_a_pad_with_every_input_passes():
    results = checked(pad("F"), {"CF": forces(600)}, footing=BARS, codes={})
    assert {result.status for result in results.values()} == {"pass"}
    assert {code for _, check, code in results if check == "footing_punching"} == {
        "EC2",
        "ACI318",
        "SP63",
        "SNiP",
        "GB50007",
    }
    tcvn, gb = (results["F", "bearing", code].values for code in CODES)
    assert tcvn["p_kPa"] == gb["p_kPa"] == approx((600 + WEIGHT) / 4)
    assert tcvn["resistance_kPa"] == approx(1.2 * (0.515 * 2 * 18.5 + 3.059 * 1.5 * 18.5 + 5.657 * 22), rel=1e-3)
    assert gb["resistance_kPa"] == approx(220 + 1.6 * 18.5 * 1.0)


def test_moments_turn_about_the_world_axes_and_shear_acts_over_the_height():
    # My and Hx push the resultant towards +x, as does a column that stands there.
    elements = [footing("F", 0, 0, (3, 2), (-1.5, -0.9)), column("C", 0.1, 0, z=(-0.9, 3))]
    keys = {"gamma_mean_kN_m3": 20}
    values = checked(elements, {"C": forces(600, My_kNm=50, Hx_kN=20)}, footing=keys)["F", "bearing", "TCVN9362"].values
    assert values["p_max_kPa"] == approx((600 + 180) / 6 + (50 + 60 + 12) / 3)


def test_columns_on_a_combined_footing_act_together():
    elements = [
        footing("F", 0, 0, (6, 2), (-1.5, -0.9)),
        column("A", -2, 0, z=(-0.9, 3)),
        column("B", 2, 0, z=(-0.9, 3)),
    ]
    keys = {"gamma_mean_kN_m3": 20}
    values = checked(elements, {"A": forces(500), "B": forces(700)}, footing=keys)["F", "bearing", "GB50007"].values
    assert values["p_max_kPa"] == approx(1560 / 12 + 400 / 12)
    lacking = checked(elements, {"A": forces(500), "B": forces(700)[1:]})
    assert lacking["F", "bearing", "GB50007"].status == "not_checked"


def test_groundwater_lightens_the_footing_and_the_soil():
    values = checked(pad("F"), {"CF": forces(600)}, ground=ground(water_depth_m=0.5))["F", "bearing", "TCVN9362"].values
    assert values["p_kPa"] == approx((600 + WEIGHT) / 4 - 10)
    assert values["R_kPa"] == approx(1.2 * (0.515 * 2 * 8.5 + 3.059 * (0.5 * 18.5 + 8.5) + 5.657 * 22), rel=1e-3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"ground": None}, "no_soil"),
        ({"ground": ground(level_m=-4.0)}, "base_above_ground"),
        ({"ground": ground(LOAM | {"thickness_m": 1.0})}, "short_borehole"),
        ({"actions": {}}, "footing_load"),
        ({"actions": {"CF": forces(600)[1:]}}, "footing_combinations"),
    ],
)
def test_a_missing_input_gives_its_cause_and_no_number(change, cause):
    results = checked(pad("F"), **{"actions": {"CF": forces(600)}, **change})
    for result in (results["F", check, code] for check in ("bearing", "settlement") for code in CODES):
        assert (result.status, result.utilisation, result.values) == ("not_checked", None, {})
        assert kinds(result) == {cause}


def test_a_resultant_outside_the_base_fails_without_a_number():
    results = checked(pad("F"), {"CF": forces(100, Mx_kNm=300)})
    for code in CODES:
        bearing, settlement = results["F", "bearing", code], results["F", "settlement", code]
        assert (bearing.status, bearing.utilisation, settlement.status) == ("fail", None, "not_checked")
        assert "outside the base" in bearing.reason and "outside the base" in settlement.reason
        assert bearing.fix.startswith("enlarge")


def test_whatever_is_assumed_reaches_the_result():
    doubt = CONCRETE_GRADE.doubt("CF", keys={"concrete": "C25/30"})
    provenance = {"CF": Provenance((Input("concrete", "C25/30", "default", doubt=doubt),))}
    assert {x.status for x in checked(pad("F"), {"CF": forces(600)}, provenance=provenance).values()} == {"review"}
    dry = checked(pad("F"), {"CF": forces(600)}, ground={"level_m": 0.0, "layers": [LOAM]})
    assert dry["F", "bearing", "TCVN9362"].assumed == ("water_depth_m = none",)


@pytest.mark.parametrize("code", CODES)
def test_the_fix_is_the_smallest_plan_that_passes(code):
    def bearing(side):
        return checked(pad("F", size=(side, side + 0.5)), {"CF": forces(1800, My_kNm=90)})["F", "bearing", code]

    side = float(bearing(2.0).fix.split()[4])
    assert (bearing(side).status, bearing(side - 0.05).status) == ("pass", "fail")


def test_a_weak_layer_as_in_the_worked_case():
    upper = LOAM | {"thickness_m": 3.5, "gamma_kN_m3": 18}
    weak = LOAM | {"name": "Soft", "gamma_kN_m3": 17, "phi_deg": 8, "c_kPa": 10, "m1": 1.1, "Es_MPa": 2, "fak_kPa": 70}
    more = {"ground": ground(upper, weak), "footing": {"gamma_mean_kN_m3": 20}}
    results = checked(pad("F", size=(2, 3)), {"CF": forces(1420)}, **more)
    assert results["F", "weak_layer", "TCVN9362"].utilisation == approx(165.65 / 159.85, rel=0.002)
    spread = 4 * math.tan(math.radians(24))  # Table 5.2.7 at Es1/Es2 = 4
    added = (1600 - 6 * 27) / ((2 + spread) * (3 + spread))
    assert results["F", "weak_layer", "GB50007"].utilisation == approx((added + 63) / (70 + 1.6 * 18 * 3))


def test_capacity_and_sliding_take_the_design_strength():
    results = checked(pad("F"), {"CF": forces(600)}, ground=ground(DESIGN))
    phi = 4 * (2.88 * 0.75 * 2 * 18.5 + 6.4 * 2.5 * 1.5 * 18.5 + 14.83 * 1.3 * 15)
    assert results["F", "capacity", "TCVN9362"].utilisation == approx(1.2 * (720 + 1.15 * WEIGHT) / phi, rel=1e-3)
    pushed = {"CF": forces(600, Hy_kN=150)}
    sliding = checked(pad("F"), pushed, ground=ground(DESIGN))["F", "footing_sliding", "TCVN9362"]
    holding = (720 + 0.9 * WEIGHT) * math.tan(math.radians(20)) + 15 * 4
    assert (sliding.status, sliding.utilisation) == ("pass", approx(1.2 * 180 / holding))
    assert checked(pad("F"), pushed)["F", "footing_sliding", "TCVN9362"].status == "review"


def test_layered_ground_and_a_crest_get_slip_circles():
    soft = DESIGN | {"name": "Soft", "phi_I_deg": 3, "c_I_kPa": 8, "phi_deg": 4, "c_kPa": 10}
    layered = checked(pad("F"), {"CF": forces(600)}, ground=ground(DESIGN | {"thickness_m": 2.0}, soft))
    assert (layered["F", "capacity", "TCVN9362"].clause, layered["F", "capacity", "TCVN9362"].status) == (
        "4.7.8",
        "fail",
    )
    slopes = [{"crest": [[1002, -50], [1002, 50]], "angle_deg": 60, "height_m": 8}]
    near = checked(pad("F"), {"CF": forces(600)}, ground=ground(DESIGN, slopes=slopes), origin=(1000.0, 0.0))
    assert [near["F", "slope", code].status for code in CODES] == ["fail", "fail"]
    assert ("F", "slope", "TCVN9362") not in checked(
        pad("F"), {"CF": forces(600)}, ground=ground(DESIGN, slopes=slopes)
    )


def test_rock_is_checked_for_capacity():
    rock = {"name": "Granite", "thickness_m": 9, "gamma_kN_m3": 25, "soil": "rock", "rock_MPa": 6}
    results = checked(pad("F"), {"CF": forces(9000)}, ground=ground(LOAM | {"thickness_m": 1.5}, rock))
    assert results["F", "bearing", "TCVN9362"].utilisation == approx(1.2 * (10800 + 1.15 * WEIGHT) / 24000)
    assert results["F", "settlement", "TCVN9362"].values["s_mm"] == 0


def test_uplift_never_passes_beyond_the_weight():
    rows = [*forces(300), Action("Wind", "uls", -150)]
    uplift = checked(pad("F"), {"CF": rows})["F", "uplift", "TCVN9362"]
    assert (uplift.status, uplift.utilisation) == ("fail", approx(1.2 * 150 / (0.9 * WEIGHT)))


def test_an_earthquake_limits_the_eccentricity_and_the_step_between_bases():
    rows = [*forces(300), Action("Quake", "uls", 300, My_kNm=0.7 * (300 + WEIGHT), seismic=True)]
    elements = [*pad("F"), *pad("G", 2.5, z=(-3.0, -2.4))]
    more = {"ground": ground(DESIGN), "footing": {"seismic_intensity": 8}}
    results = checked(elements, {"CF": rows, "CG": forces(300)}, **more)
    assert results["F", "seismic", "TCVN9362"].values["eccentricity_ratio"] == approx(1.05)
    assert results["F", "seismic", "TCVN9362"].status == results["F", "base_step", "TCVN9362"].status == "fail"
    assert results["G", "seismic", "TCVN9362"].status == "not_checked"


@pytest.mark.parametrize("heavier", [[], [Action("Heavy", "uls", 1200, seismic=True)]])
def test_lift_off_in_an_earthquake_stays_in_doubt_when_another_combination_governs(heavier):
    lifting = Action("Light", "uls", 100, My_kNm=0.4 * (100 + WEIGHT), seismic=True)  # e = b/5
    results = checked(pad("F"), {"CF": [*forces(300), lifting, *heavier]}, ground=ground(DESIGN))
    seismic = results["F", "seismic", "TCVN9362"]
    assert (seismic.status, seismic.combination) == ("review", "Heavy" if heavier else "Light")
    assert kinds(seismic) == {"seismic_lift_off"}


def test_lift_off_in_an_earthquake_stays_in_doubt_when_the_other_direction_governs():
    # 0.18 of the length off centre, and pushed across the width.
    quake = Action("Quake", "uls", 300, My_kNm=0.54 * (300 + 1.5 * WEIGHT), Hy_kN=100, Mx_kNm=60, seismic=True)
    results = checked(pad("F", size=(3.0, 2.0)), {"CF": [*forces(300), quake]}, ground=ground(DESIGN))
    seismic = results["F", "seismic", "TCVN9362"]
    assert (seismic.status, seismic.values["b_m"]) == ("review", approx(2.0))
    assert kinds(seismic) == {"seismic_lift_off"}


def test_a_floor_below_the_surface_is_a_basement():
    elements = [*pad("F", z=(-4.0, -3.4)), slab("S", box(-5, -5, 5, 5), top=-3.0, thickness=0.15, on_ground=True)]
    values = checked(elements, {"CF": forces(600)})["F", "bearing", "TCVN9362"].values
    assert (values["h_m"], values["G_kN"]) == approx((1.0, 60 + 18.5 * 0.4 * 3.84))


def test_punching_deducts_the_soil_reaction():
    result = checked(pad("F", size=(3, 3)), {"CF": forces(1500)}, footing=BARS, codes={"punching": ["SNiP"]})
    punching = result["F", "footing_punching", "SNiP"]
    # Rbt of B25 is 1.05 MPa, on a mean perimeter of 4·(0.4 + 0.54) m.
    assert punching.utilisation == approx((1800 - 200 * 1.48**2) / (1050 * 3.76 * 0.54), rel=0.01)
    assert punching.place == "CF"


@pytest.mark.parametrize(("name", "key"), [("EC2", "punching"), ("GB50007", "foundations")])
def test_a_copy_of_an_edition_gives_the_same_punching(name, key, monkeypatch):
    monkeypatch.setitem(codes.LISTED, "Copy", replace(codes.edition(name), name="Copy"))
    keys = BARS | {"rho_percent": 0.8}
    results = checked(pad("F", size=(3, 3)), {"CF": forces(1500)}, footing=keys, codes={key: [name, "Copy"]})
    assert results["F", "footing_punching", "Copy"].values == results["F", "footing_punching", name].values


def test_a_thin_lower_step_governs_punching():
    lower, upper = box(-2, -2, 2, 2), box(-0.5, -0.5, 0.5, 0.5)
    plain, stem = pad("F", size=(4, 4))
    stepped = replace(plain, tiers=(Tier(-1.5, -1.25, lower, lower), Tier(-1.25, -0.9, upper, upper)))
    results = checked([stepped, stem], {"CF": forces(1500)}, footing=BARS, codes={"punching": ["SNiP"]})
    assert results["F", "footing_punching", "SNiP"].values["d_m"] == approx(0.19)


@pytest.mark.parametrize(
    "outline", [box(-1, -1.5, 1, 1.5), Polygon([(-1, -1), (2, -1), (2, 0.5), (0.5, 0.5), (0.5, 2), (-1, 2)])]
)
def test_results_do_not_change_when_the_model_is_turned_or_mirrored(outline):
    def ratios(angle, flip):
        cos, sin = math.cos(angle), math.sin(angle)

        def moved(x, y):
            return flip * (cos * x - sin * y), sin * x + cos * y

        def shape(plan):
            return affinity.affine_transform(plan, [flip * cos, -flip * sin, sin, cos, 0, 0])

        (ex, ey), (hx, hy) = moved(80, 30), moved(15, -40)
        elements = [
            footing("F", 0, 0, z=(-1.5, -0.9), plan=shape(outline)),
            column("CF", 0, 0, z=(-0.9, 3), section=shape(box(-0.2, -0.2, 0.2, 0.2))),
            footing("G", 0, 0, z=(-1.8, -1.2), plan=shape(box(3, 0, 5, 2))),
        ]
        actions = {"CF": forces(700, My_kNm=ex, Mx_kNm=-ey, Hx_kN=hx, Hy_kN=hy), "G": forces(500)}
        results = checked(elements, actions, ground=ground(DESIGN), footing=BARS, codes={})
        return {key: (x.utilisation, x.values.get("tilt", 0)) for key, x in results.items()}

    first = ratios(0, 1)
    for other in (ratios(0.62, 1), ratios(2.5, -1)):
        assert other == {key: approx(value, rel=1e-4) for key, value in first.items()}


def test_a_footing_in_pieces_is_one_footing_and_its_blinding_is_none():
    pieces = [
        footing("Blinding", 0, 0, (2.4, 2.4), (-1.6, -1.5)),
        footing("F", 0, 0, (2, 2), (-1.5, -0.9)),
        footing("Pedestal", 0, 0, (0.8, 0.8), (-0.9, -0.2)),
        column("C", 0, 0, z=(-0.2, 3)),
    ]
    results = checked(pieces, {"C": forces(600)}, footing=BARS, codes={"punching": ["SNiP"]})
    assert {key[0] for key in results} == {"F"}
    weight = 60 + 25 * 0.64 * 0.7 + 18.5 * (0.9 * 4 - 0.64 * 0.7 - 0.16 * 0.2)
    assert results["F", "bearing", "TCVN9362"].values["p_kPa"] == approx((600 + weight) / 4)
    assert results["F", "footing_punching", "SNiP"].values["d_m"] == approx(0.54)


def test_a_long_thin_strip_under_one_column_is_not_trusted_to_be_rigid():
    def bearing(**keys):
        strip = pad("F", size=(20, 0.8), z=(-1.2, -0.9))
        return checked(strip, {"CF": forces(1500)}, footing=keys)["F", "bearing", "TCVN9362"]

    assert (bearing().status, bearing(rigid=True).status) == ("fail", "pass")
    assert bearing().fix.startswith("deepen the base")


@pytest.mark.parametrize("code", ["EC2", "GB50007"])
def test_a_footing_that_punches_is_told_its_depth(code):
    def punching(depth):
        keys = {"concrete": "C20/25", "cover_mm": 50, "bar_mm": 16, "rho_percent": 0.4}
        elements = pad("F", size=(3, 3), z=(-0.9 - depth, -0.9))
        return checked(elements, {"CF": forces(1500)}, footing=keys, codes={})["F", "footing_punching", code]

    depth = 0.3 + float(punching(0.3).fix.split()[-2]) / 1000
    assert (punching(depth).status, punching(depth - 0.05).status) == ("pass", "fail")


def test_overturning_under_factored_loads_alone_still_fails():
    rows = [*forces(300), Action("Wind", "uls", 100, My_kNm=100 + WEIGHT)]
    assert checked(pad("F"), {"CF": rows})["F", "capacity", "TCVN9362"].status == "fail"


def test_bearing_is_in_doubt_where_the_borehole_stops_just_under_the_base():
    results = checked(pad("F"), {"CF": forces(600)}, ground=ground(LOAM | {"thickness_m": 2.0}))
    assert [results["F", "bearing", code].status for code in CODES] == ["review", "review"]
