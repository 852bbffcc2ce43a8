"""Columns to TCVN 5574:1991: the simplified axial method, its limits, detailing and fixes."""

import math

import pytest
from shapely import affinity, box

from kit.elements import column, footing, slab
from kit.members import OLD, checked, only
from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.geometry.elements import Material

KEYS = {"concrete": "B25", "steel": "CB400-V", "rho_percent": 1.5, "effective_length_factor": 1.0}
BARS = {"bar_mm": 20, "tie_mm": 8, "tie_spacing_mm": 250}
GUESSED = OUTSIDE_METHOD.doubt(check="height", cause="its height is a guess")


@pytest.fixture
def axial(tmp_path):
    def result(forces="1500,0,0,0,0", member=None, code=OLD, **keys):
        rows = "".join(f"C,{end},U,uls,{forces}\n" for end in ("top", "bottom"))
        keys = {key: value for key, value in {**KEYS, **keys}.items() if value is not None}
        return only(checked(tmp_path, [member or column("C", 0, 0)], rows, code, column=keys), "C", "axial")

    return result


def test_a_concentric_column_passes_and_says_what_is_not_checked(axial):
    result = axial()
    assert result.status == "pass"
    assert result.values["N_kN"] == 1500
    assert any("tie_mm" in warning for warning in result.warnings)
    assert not any("tie_mm" in warning for warning in axial(**BARS).warnings)


def test_the_worked_column_of_1991(axial):
    member = column("C", 0, 0, (0.3, 0.3), (0, 4.5))
    result = axial("800,0,0,0,0", member, OLD, concrete="M200", steel="C-II", rho_percent=1.3956)
    assert result.values["resistance_kN"] == pytest.approx(923.7, rel=1e-4)
    assert result.status == "pass"
    assert any("superseded" in warning for warning in result.warnings)
    assert any("phi" in what for what in result.unverified)


@pytest.mark.parametrize("key", KEYS)
def test_an_assumed_input_is_a_review(axial, key):
    assert axial(**{key: None}).status == "review"


@pytest.mark.parametrize(
    ("forces", "status"),
    [
        ("1500,19,0,0,0", "pass"),
        ("1500,0,-21,0,0", "review"),
        ("1500,0,0,20,0", "review"),
        ("4000,0,90,0,0", "fail"),
        ("-100,0,0,0,0", "not_checked"),
        ("0,0,0,0,0", "not_checked"),
    ],
)
def test_only_a_nearly_axial_compression_passes(axial, forces, status):
    assert axial(forces).status == status


@pytest.mark.parametrize("degrees", [0, 35.7, 90, 200])
def test_eccentricity_is_judged_on_the_columns_own_axes(axial, degrees):
    member = column("C", 0, 0, section=affinity.rotate(box(-0.45, -0.15, 0.45, 0.15), degrees))
    c, s = 30 * math.cos(math.radians(degrees)), 30 * math.sin(math.radians(degrees))
    along, across = axial(f"1500,{-s:f},{c:f},0,0", member), axial(f"1500,{c:f},{s:f},0,0", member)
    assert (along.status, across.status) == ("pass", "review")
    assert across.values["e0_mm"] == pytest.approx(20)


def test_a_light_combination_with_a_moment_is_not_hidden_by_a_heavy_one(tmp_path):
    rows = "".join(f"C,{end},U1,uls,1500,0,0,0,0\nC,{end},U2,uls,200,80,0,0,0\n" for end in ("top", "bottom"))
    result = only(checked(tmp_path, [column("C", 0, 0)], rows, OLD, column=KEYS), "C", "axial")
    assert (result.status, result.combination) == ("review", "U1")
    assert "U2" in result.reason


def test_a_column_that_is_too_slender_fails(axial):
    assert "too slender" in axial("100,0,0,0,0", code=OLD, effective_length_factor=4.2).reason


def test_a_round_column_is_covered(axial):
    member = column("C", 0, 0, diameter=0.4)
    result = axial(member=member, code=OLD)
    assert result.status == "pass"
    assert result.values["lambda_r"] == pytest.approx(30)


@pytest.mark.parametrize("more", [{"lean": (0.1, 0.0)}, {"height_doubts": (GUESSED,)}])
def test_a_rake_or_a_guessed_height_is_a_review(axial, more):
    assert axial(member=column("C", 0, 0, **more)).status == "review"


@pytest.mark.parametrize("keys", [{"rho_percent": 0.15}, {"tie_spacing_mm": 310}, {"tie_mm": 6, "bar_mm": 28}])
def test_broken_detailing_fails(axial, keys):
    result = axial("500,0,0,0,0", **{**BARS, **keys})
    assert result.status == "fail" and result.utilisation < 1


def test_the_proposed_steel_is_the_least_that_passes(axial):
    needed = axial("3000,0,0,0,0").values["required_rho_percent"]
    assert axial("3000,0,0,0,0", rho_percent=needed).status == "pass"
    assert axial("3000,0,0,0,0", rho_percent=needed - 0.01).status == "fail"
    side = math.sqrt(axial("6000,0,0,0,0").values["required_area_m2"])
    assert axial("6000,0,0,0,0", column("C", 0, 0, (side, side))).status == "pass"


def test_a_tall_column_has_a_result_in_each_storey(tmp_path):
    floors = [slab(f"S{top}", box(-2, -2, 2, 2), top) for top in (3, 6)]
    elements = [*floors, column("C", 0, 0, z=(0, 6)), footing("F", 0, 0)]
    results = checked(tmp_path, elements, code=OLD, column=KEYS, slab={"dead_kPa": 1, "live_kPa": 3}).results
    lower, upper = (result for result in results if result.check == "axial")
    storey = 16 * (1.1 * 25 * 0.22 + 1.3 * 1 + 1.2 * 3) + 1.1 * 25 * 0.16 * 3
    assert (upper.values["N_kN"], lower.values["N_kN"]) == pytest.approx((storey, 2 * storey), rel=0.01)
    assert lower.place != upper.place and lower.values["l0_mm"] == 3000


def test_other_materials_and_heads_are_skipped_and_an_unloaded_column_is_not_checked(tmp_path):
    elements = [
        slab("S", box(-3, -3, 3, 3)),
        column("C", 0, 0, z=(0, 2.5)),
        column("head", 0, 0, (1.6, 1.6), (2.5, 2.78)),
        column("post", 9, 0, material=Material("S355", "steel")),
        column("alone", 12, 0),
    ]
    findings = checked(tmp_path, elements, column=KEYS)
    assert {skipped.id for skipped in findings.skipped} - {"S"} == {"head", "post"}
    assert only(findings, "alone", "axial").status == "not_checked"
