"""Ties, struts, twisted beams and deep beams, each against a calculation by hand."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from kit.beams import BARS, CODES, GIVEN, REQUIRED, SIMPLE, S, forces, given_back, run, span
from kit.elements import beam, column, footing, slab
from kit.questions import kinds, results_of
from loadpath.calc import calculate
from loadpath.checks.analysis.forces import Diagram

FYD, PULL = 500 / 1.15, 942.48 * 500 / 1.15
M_RD = PULL * (550 - PULL / (2 * 300 * 20)) / 1e6  # of 3Ø20 in 300 × 600
TWISTED = {**GIVEN, "bottom_bars": "4x20", "top_bars": "3x20", "side_bars": "1x12"}
CANOPY = [*SIMPLE, slab("F", box(-0.2, -0.2, 6.2, 2))]
FLOOR = [*SIMPLE, slab("F", box(-0.2, -0.2, 6.2, 5.2)), column("C3", 0, 5), column("C4", 6, 5)]
DEEP = [column("C1", 0, 0), column("C2", 6, 0), beam("B", (0, 0), (6, 0), depth=4.0, top=6.4)]


def test_a_tie_adds_to_the_bars_of_both_faces():
    keys = {**BARS, "top_bars": "2x4"}
    assert run(forces(span(30, N=-20)), keys)["bending"].values["sagging_utilisation"] == pytest.approx(
        (135 + 20 * 0.3) / M_RD, rel=2e-3
    )
    result = run(forces(span(10, N=-400)), BARS)["bending"]  # 2Ø12 hold 98 kN of the 200 at the top
    assert (result.status, result.values["face"]) == ("fail", "top")


@pytest.mark.parametrize(("N_kN", "M_kNm"), [(-600, 20), (-300, 100), (-50, 190), (400, 250), (1200, 300), (2500, 100)])
def test_bending_with_axial_force_is_never_safer_than_by_strain_compatibility(N_kN, M_kNm):
    bars = [[x, y, 20] for x in (-100, 0, 100) for y in (-250, 250)]
    section = {"b_mm": 300, "h_mm": 600, "bars_xyd_mm": bars, "fck_MPa": 30, "fyk_MPa": 500}
    exact = calculate("section-ec2", {**section, "N_kN": N_kN, "Mx_kNm": -M_kNm}).values["utilisation"]
    ours = run(forces(span(M_kNm / 4.5, N=N_kN)), {**BARS, "top_bars": "3x20"})["bending"].utilisation
    assert ours > 0.99 * exact and (N_kN > 0 or ours < 1.16 * exact)


def test_a_beam_that_the_analysis_pulls_is_designed_as_a_tie():
    parts = [column(f"C{x}", x, 0) for x in (0, 6)] + [footing(f"F{x}", x, 0) for x in (0, 6)]
    parts += [beam("B", (0.2, 0), (5.8, 0)), slab("L", box(-1.2, -0.6, 0.2, 0.6)), slab("R", box(5.8, -0.6, 7.2, 0.6))]
    apart = [{"case": "WX", "select": id, "Fx_kN": pull_kN} for id, pull_kN in (("L", -200), ("R", 200))]
    project = {
        "codes": {"members": ["EC2"], "punching": [], "foundations": []},
        "design": {"reinforcement": "required"},
        "loads": {"mesh_m": 1.0, "storey": apart},
    }
    values = {r.check: r.values for r in results_of(parts, project).results if r.element == "B"}
    # The beam is far stiffer than the columns, so it takes nearly all of 1.5 times 200 kN.
    pull_kN = -values["bending"]["N_kN"]
    assert 280 < pull_kN <= 305
    assert values["bending"]["As_mm2"] + values["bending"]["As2_mm2"] > 300e3 / FYD
    assert pull_kN <= -values["shear"]["N_kN"] < pull_kN + 9  # rounded up to 0.05 MPa on 300 × 600


def test_the_pull_of_a_tee_on_its_own_web_is_no_tie():
    tee = [*SIMPLE, slab("F", box(-1, -3, 7, 3), thickness=0.15)]

    def bending(N):
        return run(replace(forces(span(40, N=N)), axis_depth_m=0.075), BARS, elements=tee)["bending"]

    own = -span(40).M_kNm / 0.9
    assert bending(own).values["sagging_utilisation"] == pytest.approx(bending(0.0).values["sagging_utilisation"])
    assert bending(own).status == "pass" and bending(own - 150).status == "fail"  # the top bars hold 98 kN


def test_a_slender_strut_is_a_question_unless_a_slab_holds_it():
    assert kinds(run(forces(span(10, N=900)), BARS)["bending"]) == {"deep_or_curved_beam"}
    assert run(forces(span(10, N=900)), BARS, elements=FLOOR)["bending"].status == "pass"


@pytest.mark.parametrize("code", CODES[1:])
def test_tension_takes_from_the_concrete_in_shear(code):
    free, pulled = (run(forces(span(40, N=N)), TWISTED, code)["shear"].values for N in (0, -180))
    if code == "ACI318-19":
        assert free["Vc_kN"] - pulled["Vc_kN"] == pytest.approx(1 / 6 * 300 * 550 / 1000)
    else:
        assert pulled["Mb_kNm"] == pytest.approx(free["Mb_kNm"] * (1 - 1 / (2 * free["Rbt_MPa"])))


def test_a_tie_whose_concrete_carries_no_shear_leaves_it_all_to_its_stirrups():
    pulled = forces(span(40, N=-1200))
    values = run(pulled, {"concrete": "C30/37", "steel": "B500"}, "ACI318-19", **REQUIRED)["shear"].values
    assert values["Vc_kN"] == 0 and 0.75 * values["Vs_kN"] >= values["Q_kN"] > 100
    assert run(pulled, {**GIVEN, "stirrup_spacing_mm": 300}, "ACI318-19")["shear"].status == "fail"  # beyond d/2


def test_torsion_to_ec2():
    results = run(forces(span(30, T=40)), TWISTED)
    area, perimeter, shear = 200 * 500, 1400, results["shear"].values  # tef is 100 mm
    strut = 40e6 / (0.528 * 20 * area * 100) + 90e3 / (300 * 495 * 0.528 * 20 / 2)
    legs = (90e3 / (495 * 2) + 40e6 / (2 * area)) / (78.54 * FYD / 150 * 1.5)
    assert (shear["ratio_strut_torsion"], results["shear"].utilisation) == pytest.approx((strut, legs), rel=1e-3)
    assert results["bending"].values["N_torsion_kN"] == pytest.approx(40e3 * perimeter * 1.5 / (2 * area))
    assert results["bending"].values["M_face_kNm"] == pytest.approx(135 + 420 * 0.3)
    assert {result.status for result in results.values()} == {"pass"}
    assert run(forces(span(30, T=55)), TWISTED)["shear"].status == "fail"


def test_torsion_to_aci():
    results = run(forces(span(60, T=25)), TWISTED, "ACI318-19")
    hoop, perimeter, root = 230 * 530, 1520, math.sqrt(30)
    stress = math.hypot(180e3 / (300 * 550), 25e6 * perimeter / (1.7 * hoop**2))
    wanted = (180e3 / 0.75 - 0.17 * root * 300 * 550) / (2 * 420 * 550) + 25e6 / (0.75 * 2 * 0.85 * hoop * 420)
    assert results["shear"].values["ratio_strut_torsion"] == pytest.approx(stress / (0.75 * 0.83 * root), rel=1e-3)
    assert results["shear"].values["ratio_torsion"] == pytest.approx(wanted / (78.54 / 150), rel=1e-3)
    assert results["bending"].values["N_torsion_kN"] == pytest.approx(0.9 * 25e3 * perimeter / (0.75 * 1.7 * hoop))


def test_torsion_to_tcvn():
    values = run(forces(span(20, T=20)), {**TWISTED, "concrete": "B25", "steel": "CB400-V", "gamma_b": 1}, CODES[3])[
        "shear"
    ].values
    flow, bars = values["Rsw_MPa"] * 78.54 / 150, 350 * (2 * 314.16 + 113.1)
    most = flow * 0.5 * 600 * 300 + 0.5 * min(bars, 2 * flow * 600) * 300
    assert values["ratio_strut_torsion"] == pytest.approx(20e6 / (1.45 * 300**2 * 600) + 60e3 / (4.35 * 300 * 550))
    assert values["ratio_torsion"] == pytest.approx(20e6 / most + 60 / values["Qu_kN"], rel=1e-3)


def test_only_a_slab_with_a_back_span_takes_a_torque_and_only_one_that_leaves_the_web_whole():
    def designed(T, elements):
        return (
            "closed"
            in run(forces(span(20, T=T)), {"concrete": "C30/37"}, elements=elements, **REQUIRED)["shear"].requires
        )

    cut_off = [*FLOOR[:3], slab("F", FLOOR[3].plan.difference(box(-0.1, 1.5, 6.1, 4.5))), *FLOOR[4:]]
    assert [designed(25, one) for one in (SIMPLE, CANOPY, cut_off, FLOOR)] == [True, True, True, False]
    assert not designed(3, CANOPY) and designed(40, FLOOR)  # the web cracks at 32.5 kN·m


def test_side_bars_that_are_needed_are_asked_for_or_checked():
    bare = {key: value for key, value in TWISTED.items() if key != "side_bars"}
    assert kinds(run(forces(span(30, T=40)), bare)["shear"]) == {"beam_stirrups"}
    keys = {**TWISTED, "bottom_bars": "6x25", "stirrup_mm": 12, "side_bars": "2x12"}
    assert "side bars are too few" in run(forces(span(300)), keys, elements=DEEP)["shear"].reason


@pytest.mark.parametrize(("code", "fs"), [("EC2", FYD), ("ACI318-19", 0.75 * 500)])
def test_a_deep_beam_has_a_short_lever_arm(code, fs):
    result = run(forces(span(400)), {**GIVEN, "bottom_bars": "8x25", "top_bars": "4x16"}, code, DEEP)["bending"]
    assert result.values["z_mm"] == pytest.approx(0.2 * (6000 + 1.5 * 4000))
    assert result.utilisation == pytest.approx(1800e6 / (2400 * 3927 * fs), rel=1e-3)


def test_a_deep_beam_crushes_over_a_short_column():
    def shear(length):
        loads = forces(span(1000), supports=((-length, 0), (6, 6 + length)))
        posts = [column(name, x, 0, (length, 0.6)) for name, x in (("C1", -length / 2), ("C2", 6 + length / 2))]
        return run(loads, {"concrete": "C30/37"}, elements=[*posts, DEEP[2]], **REQUIRED)["shear"]

    assert shear(0.4).utilisation == pytest.approx(3000e3 / (0.85 * 0.88 * 20 * 300 * 400))
    assert (shear(0.4).status, shear(0.8).status) == ("fail", "pass")


def test_a_moment_that_only_passes_through_a_short_span_keeps_its_lever_arm():
    loads = forces(Diagram("U", S, 0 * S + 1, 0 * S + 150), supports=((0, 2.9), (3.1, 6)))
    assert run(loads, {**BARS, "top_bars": "2x4"})["bending"].utilisation == pytest.approx(150 / M_RD, rel=0.01)


@pytest.mark.parametrize("code", CODES)
def test_the_steel_required_passes_when_given_back_and_more_load_is_never_safer(code):
    chance, passed = random.Random(3), 0
    for _ in range(8):
        depth, q = chance.choice([0.6, 0.9, 2.5]), chance.uniform(10, 70)
        elements = [*SIMPLE[:2], beam("B", (0, 0), (6, 0), chance.choice([0.3, 0.5]), depth, top=2.4 + depth)]
        acting = np.array([q, -3 * q, -q, chance.uniform(0, 40), chance.uniform(-300, 100)]) * depth / 0.6

        def results(factor, keys, elements=elements, acting=acting, **project):
            q, left, right, T, N = factor * acting
            return run(
                forces(span(q, left, right, T=T, N=N)), {"concrete": "C30/37", **keys}, code, elements, **project
            )

        sized = results(1.0, {}, **REQUIRED)
        if {result.status for result in sized.values()} == {"pass"}:
            passed += 1
            again, more = (results(factor, given_back(sized.values())) for factor in (1.0, 1.2))
            for check in sized:
                assert (again[check].status, again[check].utilisation) == (
                    "pass",
                    pytest.approx(sized[check].utilisation),
                )
                assert more[check].utilisation >= again[check].utilisation
    assert passed >= 5
