"""Beams in bending and deflection: on diagrams from statics, and in whole runs."""

from dataclasses import replace

import pytest
from shapely import box

from kit.beams import BARS, CODES, GIVEN, REQUIRED, SIMPLE, forces, given_back, run, span
from kit.elements import beam, column, slab
from kit.members import OLD, checked, only
from kit.questions import results_of
from loadpath.checks.errors import InputError
from loadpath.geometry.bodies.solids import Body, Prism


def test_given_bars_against_a_hand_calculation():
    result = run(forces(span(40)), {**BARS, "top_bars": "2x4"})["bending"]
    pull = 942.48 * 500 / 1.15
    assert result.values["M_kNm"] == pytest.approx(40 * 36 / 8)  # between two stations
    assert result.utilisation == pytest.approx(180e6 / (pull * (550 - pull / (2 * 300 * 20))), rel=2e-3)
    assert result.status == "pass" and run(forces(span(48)), BARS)["bending"].status == "fail"


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("loads", [(span(15),), (span(110, -330, -330),), (span(130), span(20, 250, -250))])
def test_the_steel_required_passes_when_it_is_given_back(code, loads):
    sized = run(forces(*loads), {"concrete": "C30/37"}, code, **REQUIRED)
    assert {(result.status, bool(result.requires)) for result in sized.values()} == {("pass", True)}
    again = run(forces(*loads), {"concrete": "C30/37", **given_back(sized.values())}, code)
    for check in ("shear", "bending", "deflection"):
        assert (again[check].status, again[check].requires) == ("pass", "")
        assert again[check].utilisation == pytest.approx(sized[check].utilisation)
    assert sized["bending"].steel[0].mass_kg > 0 and sized["shear"].steel[0].mass_kg > 0


@pytest.mark.parametrize("code", CODES[:3])
def test_a_failure_says_the_least_depth(code):
    def at(depth_mm):
        elements = [*SIMPLE[:2], beam("B", (0, 0), (6, 0), 0.2, depth_mm / 1000)]
        return run(forces(span(90), lasting=2.0), {"concrete": "C25/30"}, code, elements, **REQUIRED)["bending"]

    depth = at(300).values["required_h_mm"]
    assert (at(depth).status, at(depth - 50).status) == ("pass", "fail")


def test_bars_that_are_not_given_are_asked_for_and_nothing_passes():
    results = run(forces(span(40)), GIVEN)
    for check in ("bending", "deflection"):
        assert results[check].status == "review" and "bars required" in results[check].fix


def test_reversal_and_hogging_in_a_span_need_their_own_bars():
    keys = {**GIVEN, "bottom_bars": "2x16", "top_bars": "4x20", "top_mid_bars": "2x12"}
    # Shear carries the force of 0.87 m from the face on to the quarter point: 31 kN·m here, and 61 in the second case.
    assert run(forces(span(40, -120, -120)), keys)["bending"].status == "pass"
    assert run(forces(span(40, -150, -150)), keys)["bending"].status == "fail"
    for other, face in ((span(10, 150, -150), "bottom"), (span(5, -130, -130), "top, in the middle half of a span")):
        result = run(forces(span(40, -120, -120), other), keys)["bending"]
        assert (result.status, result.values["face"]) == ("fail", face) and "use bottom" in result.fix


@pytest.mark.parametrize(
    ("floor", "bf_mm"),
    [
        (slab("F", box(-1, -3, 7, 3), thickness=0.15), 300 + 2 * 0.2 * 0.7 * 6000),
        (slab("F", box(-1, -3, 7, 3).difference(box(2, 0.15, 4, 2)), thickness=0.15), 300 + 0.2 * 0.7 * 6000),
        (slab("F", box(-1, -3, 7, 3), top=2.55, thickness=0.15), None),  # an upstand
        (slab("F", box(-1, -3, 7, 3), thickness=0.15, voided=True), None),
    ],
)
def test_only_solid_slab_at_the_compressed_face_is_a_flange(floor, bf_mm):
    values = run(forces(span(40)), BARS, elements=[*SIMPLE, floor])["bending"].values
    assert values.get("bf_mm") == (bf_mm and pytest.approx(bf_mm))


def test_too_little_and_too_much_steel():
    assert "below the minimum" in run(forces(span(4)), {**BARS, "bottom_bars": "2x10"})["bending"].reason
    assert "ductile" in run(forces(span(60)), {**BARS, "bottom_bars": "6x32"}, "ACI318-19")["bending"].reason


def test_a_steel_ratio_is_laid_at_both_faces():
    result = run(forces(span(40)), {**GIVEN, "bar_mm": 20, "rho_percent": 1.0})["bending"]
    assert result.status == "pass" and result.values["As_mm2"] == pytest.approx(0.01 * 300 * 550)


def test_bars_that_do_not_fit_are_bad_input():
    with pytest.raises(InputError, match="do not fit"):
        run(forces(span(40)), {**BARS, "bottom_bars": "60x32"})
    with pytest.raises(InputError, match="no set of bars"):
        run(forces(span(40)), {**BARS, "bottom_bars": "three"})


def test_aci_deflection_of_a_simple_span():
    # Dead load 20 and live load 10 kN/m, of which half is sustained.
    result = run(forces(span(40), lasting=25, whole=30), {**BARS, "top_bars": "2x4"}, "ACI318-19")["deflection"]
    E, Ig, Mcr = 4700 * 30**0.5, 300 * 600**3 / 12, 0.62 * 30**0.5 * 300 * 600**2 / 6
    steel = 2e5 / E * 942.48
    x = ((steel**2 + 600 * steel * 550) ** 0.5 - steel) / 300
    Icr = 100 * x**3 + steel * (550 - x) ** 2
    Ie = Icr / (1 - (2 * Mcr / (3 * 135e6)) ** 2 * (1 - Icr / Ig))
    assert result.values["w_mm"] == pytest.approx(5 * (2 * 25 + 10) * 6000**4 / (384 * E * Ie), rel=0.01)


def test_steel_is_added_against_deflection():
    loads = forces(span(30), lasting=20)
    usual, strict = (run(loads, {"concrete": "C30/37", **k}, **REQUIRED) for k in ({}, {"deflection_limit": 600}))
    assert strict["deflection"].status == "pass" and usual["deflection"].values["w_mm"] > 10
    assert strict["bending"].values["As_mm2"] > usual["bending"].values["As_mm2"]


def test_end_shears_alone_give_no_verdict_in_bending(tmp_path):
    findings = checked(tmp_path, SIMPLE, "B,slab,U,uls,100,0,0,0,0\n", "EC2", beam=BARS)
    assert (only(findings, "B", "shear").status, only(findings, "B", "bending").status) == ("pass", "not_checked")


def test_only_projects_that_ask_for_it_are_checked_in_bending():
    assert set(run(forces(span(40)), BARS, OLD)) == {"shear"}
    assert set(run(forces(span(40)), BARS, codes={})) == {"shear"}


def test_a_cantilever_deflects_with_the_turn_of_its_column():
    def tip(size):
        elements = [column("C", 0, 0, size), beam("B", (-0.3, 0), (3, 0))]
        loads = {"point": [{"select": "B", "at": [2.9, 0], "dead_kN": 20}]}
        project = {"codes": {"members": ["EC2"]}, "beam": {**BARS, "top_bars": "3x20"}, "loads": loads}
        return only(results_of(elements, project), "B", "deflection").values

    stiff, slender = tip((0.6, 1.5)), tip((0.6, 0.15))
    assert stiff["M_kNm"] == pytest.approx(20 * 2.6 + 4.5 * 2.7**2 / 2, rel=0.01)
    moment = 20 * 2.9 + 4.5 * 2.7 * 1.65
    assert slender["root_rotation"] > 2 * moment * 2.4 / (33e6 * 0.15 * 0.6**3 / 12) > 2 * stiff["root_rotation"]


@pytest.mark.parametrize(
    ("bottom", "heaviest", "status"),
    [("3x20", "3x20", "pass"), ("2x20", "2x20", "fail"), ("2x20", "4x20", "not_checked")],
)
def test_modelled_bars_are_checked_face_by_face(bottom, heaviest, status):
    read = {"bottom_bars": bottom, "top_bars": "2x12", "heaviest_bars": f"{heaviest}; 2x12", "rho_percent": 0.14}
    modelled = beam("B", (0, 0), (6, 0), model_inputs={**read, "bar_mm": 20})
    assert run(forces(span(40)), GIVEN, elements=[*SIMPLE[:2], modelled])["bending"].status == status


def test_a_span_whose_support_was_not_found_is_no_cantilever():
    result = run(forces(span(40), lasting=30, supports=((0, 0),)), BARS)["deflection"]
    assert result.status == "not_checked"


def test_sized_bars_lie_at_the_effective_depth_that_is_given():
    # In one layer the web holds 4Ø32 at most, which resist about 700 kN·m.
    assert run(forces(span(150)), {"concrete": "C50/60", "d_mm": 555}, **REQUIRED)["bending"].status == "pass"
    assert run(forces(span(175)), {"concrete": "C50/60", "d_mm": 555}, **REQUIRED)["bending"].status == "fail"
    assert run(forces(span(175)), {"concrete": "C50/60"}, **REQUIRED)["bending"].status == "pass"


def test_a_notch_is_checked_under_its_own_moment():
    def ratio(start):
        notch = Prism.standing(box(start, -0.2, start + 0.3, 0.2), 2.3, 2.65)
        notched = beam("B", (0, 0), (6, 0), body=Body((Prism.standing(SIMPLE[2].plan, 2.4, 3.0),), (notch,)))
        return run(forces(span(40)), BARS, elements=[*SIMPLE[:2], notched])["bending"].utilisation

    pull = 942.48 * 500 / 1.15
    assert ratio(2.85) == pytest.approx(180e6 / (pull * (300 - pull / 12000)), rel=0.01)
    assert ratio(0.3) < 1


@pytest.mark.parametrize(
    ("plan", "b_mm"), [(box(-1, -0.15, 7, 3), 500), (box(-1, -0.15, 7, 3).difference(box(2, -1, 3, 1)), 100)]
)
def test_a_rebate_is_part_of_the_web_only_where_the_slab_fills_it(plan, b_mm):
    whole = beam("B", (0, 0), (6, 0), 0.5)
    body = Body((Prism.standing(whole.plan, 2.4, 3.0),), (Prism.standing(box(-1, -0.15, 7, 1), 2.85, 3.1),))
    elements = [*SIMPLE[:2], replace(whole, width=0.1, body=body), slab("F", plan, thickness=0.15)]
    results = run(forces(span(10)), {"concrete": "C30/37"}, elements=elements, **REQUIRED)
    assert results["bending"].values["b_mm"] == results["shear"].values["b_mm"] == b_mm
