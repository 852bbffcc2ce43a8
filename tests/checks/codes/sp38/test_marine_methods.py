"""The stand-alone marine methods against worked cases, limits and impossible input."""

import math
import random

import numpy as np
import pytest

from kit.quay import BLOCKWORK, CAISSON, CASES, W
from loadpath.calc import calculate
from loadpath.checks.codes.sp38.conditions import length_of, period_of, regimes
from loadpath.checks.errors import InputError
from loadpath.checks.quay.diagram import Diagram

METHOD_OF = {
    1: "conditions", 2: "wave-length", 4: "standing", 5: "standing", 6: "standing", 7: "goda", 8: "base-pressure",
    9: "breaking", 10: "surf", 11: "scour", 12: "submerged-breakwater", 13: "sea-wall", 14: "groyne", 16: "pile",
    17: "ship-wave", 19: "ice",
}  # fmt: skip


def run(method, **inputs):
    return calculate(f"quay-{method}", inputs)


def case(number):
    return CASES[f"quay-{number:02}"]


def agree(values, worked):
    assert {key: values[key] for key in worked["expected"]} == pytest.approx(worked["expected"], rel=worked["relative"])


@pytest.mark.parametrize("number", METHOD_OF)
def test_worked_case(number):
    agree(run(METHOD_OF[number], **case(number)["inputs"]).values, case(number))


def test_regimes_with_both_gaps():
    possible = [list(regimes(*row.values())) for row in case(3)["inputs"]["rows"]]
    assert possible == case(3)["expected"]["regimes"]
    assert regimes(0.2, 0.1 + 0.2, 0.3) == ("breaking", "standing")


def test_run_up_and_armour():
    given = case(15)["inputs"]
    up = run(
        "run-up", **{k: given[k] for k in ("h_1pct_m", "cot_phi", "roughness_m", "wind_m_s", "k_run", "alpha_deg")}
    )
    mass = run("armour", h_m=2.5, **{k: given[k] for k in ("lambda_m", "cot_phi", "k_fr", "rho_m_t_m3", "z_m")})
    agree(up.values | mass.values, case(15))


def test_berthing_and_mooring():
    given = dict(case(18)["inputs"])
    energy = run("berthing", displacement_t=given.pop("displacement_t"), psi=given.pop("psi"))
    agree(energy.values | run("mooring", **given).values, case(18))


def test_layered_earth_pressure():
    values = run("earth-pressure", **case(20)["inputs"]).values
    expected = dict(case(20)["expected"])
    expected |= {f"lambda_a_{n}": value for n, value in enumerate(expected.pop("lambda_a"), 1)}
    agree(values, {"expected": expected, "relative": 0.002})


@pytest.mark.parametrize("worked", [BLOCKWORK, CAISSON], ids=["blockwork", "caisson"])
def test_whole_wall_from_numbers(worked):
    given = {key: value for key, value in worked["inputs"].items() if key not in ("factors", "wave")}
    if worked is CAISSON:
        given |= {"wave": {"method": "breaking", "h_m": 4, "lambda_m": 60, "length_factors": [1]}, "bed_level_m": -8}
    working = run("wall", structure_class=2 if worked is CAISSON else 3, **given)
    for number, plane in enumerate(worked["expected"]["planes"]):
        for check in ("sliding", "overturning"):
            name = f"joint{number}" if number else "base"
            assert working[f"{name}_{check}_utilisation"] == pytest.approx(plane[f"util_{check}"], rel=0.002)
    assert (working["utilisation"] > 1) == (worked is CAISSON)


def test_recalled_formulas_are_listed_and_those_of_the_code_are_not():
    for number in (4, 6, 8, 16, 17, 19):
        assert run(METHOD_OF[number], **case(number)["inputs"]).unverified
    for number in (9, 10, 13):
        assert not run(METHOD_OF[number], **case(number)["inputs"]).unverified


def test_chart_diagram():
    chart = {"k2": 1.0, "k3": 0.8, "k4": 0.7, "k5": 0.6, "k8": 0.7, "k9": 0.6}
    working = run("standing", h_m=2, lambda_m=50, d_m=8, chart=chart)
    rise = 2 + math.pi * 4 / 50 / math.tanh(2 * math.pi * 8 / 50)
    assert working["P_crest_kN_m"] == pytest.approx(2 * W * (rise / 2 + 0.9 * 2 + 0.75 * 2 + 0.65 * 4))


def test_large_cylinder():
    working = run("scour", h_m=2, lambda_m=40, d_b_m=8, cylinder_D_m=10, allowable_m_s=1.0)
    side = 2 * 0.925 * math.pi * 2 / (period_of(40, 8) * math.sinh(2 * math.pi / 5))
    assert (working["V_side_m_s"], working["utilisation"]) == pytest.approx((side, side))
    assert working["V_front_m_s"] == pytest.approx(side * 0.71 / 0.925)


def test_a_buckling_fender_gives_its_peak():
    working = run("berthing", displacement_t=20000, fender_curve=[[20, 400], [100, 300]])
    assert (working["F_q_kN"], working["F_n_kN"]) == (400, 200)


def test_dispersion_both_ways():
    rng = random.Random(1)
    for period, depth in ((rng.uniform(1, 25), 10 ** rng.uniform(-1, 3)) for _ in range(50)):
        assert period_of(length_of(period, depth), depth) == pytest.approx(period)


def test_a_cut_diagram_sums_as_fine_strips_do():
    diagram = Diagram(((3, 0), (1, 20), (1, 12), (-2, -6), (-7, 4))).cut(-5, 2)
    y = np.linspace(-5, 2, 70001)[:-1] + 5e-5
    p = np.interp(y, [-7, -2, 1, 1 + 1e-12, 3], [4, -6, 12, 20, 0])
    assert (diagram.force, diagram.moment(-5)) == pytest.approx((p.sum() * 1e-4, (p * (y + 5)).sum() * 1e-4), rel=1e-6)


@pytest.mark.long
@pytest.mark.parametrize("number", [n for n in METHOD_OF if n != 1])
def test_no_number_of_a_case_can_be_spoilt_into_nonsense(number):
    """Zero, negative and huge values give finite figures or a refusal that names its cause."""
    given = case(number)["inputs"]
    for key in given:
        for value in (0.0, -1.0, 1e4):
            try:
                working = run(METHOD_OF[number], **{**given, key: value})
            except InputError as error:
                assert "give no result" not in str(error), (key, value)
            else:
                assert all(math.isfinite(v) for v in working.values.values() if isinstance(v, float)), (key, value)


@pytest.mark.parametrize(
    ("method", "inputs", "words"),
    [
        ("standing", {"h_m": 8, "lambda_m": 40, "d_m": 3}, "cannot stand"),
        ("standing", {"h_m": 2, "lambda_m": 40, "T_s": 6, "d_m": 9}, "one of the two"),
        ("pile", {"h_m": 2, "lambda_m": 20, "d_m": 9, "D_m": 5}, "diffracts"),
        ("berthing", {"displacement_t": 2e4, "fender_curve": [[20, 200]]}, "ends at 20 kJ"),
        ("armour", {"h_m": 2, "lambda_m": 30, "cot_phi": 2, "rho_m_t_m3": 1}, "floats"),
        ("base-pressure", {"width_m": 4, "G_submerged_kN_m": 100, "P_kN_m": 90, "lever_arm_m": 3}, "overturns"),
        (
            "wall",
            {"parts": [{"polygon_m": [[0, -9], [5, -9], [5, 0], [0, 0]], "gamma_kN_m3": 6}], "sea_level_m": 0},
            "lifts",
        ),
    ],
)
def test_refusals(method, inputs, words):
    with pytest.raises(InputError, match=words):
        run(method, **inputs)
