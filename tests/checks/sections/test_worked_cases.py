"""Every worked case of sections and members, through `loadpath calc`."""

import numpy as np
import pytest

from kit.sections import CASES
from loadpath.calc import calculate, fails
from loadpath.checks.errors import InputError

CODES = {"ec2": "ec2", "aci": "aci318", "sp63": "sp63"}
METHODS = {"curve": "section", "required": "section", "strips": "slab-strips"}
STRIPS = ("inner", "outer", "middle")


def values_of(case):
    """Under the case's names. Where it holds a list of loads, the method is run for each."""
    kind, inputs = case["kind"], case["inputs"]
    if kind == "wood-armer":
        names = ("mx_kNm_m", "my_kNm_m", "mxy_kNm_m")
        runs = [calculate(kind, dict(zip(names, row, strict=True))) for row in inputs["mx_my_mxy_kNm_m"]]
        return {f"{f}_x_y_kNm_m": [[run[f"{f}_{a}_kNm_m"] for a in "xy"] for run in runs] for f in ("bottom", "top")}
    method = f"{METHODS.get(kind, kind)}-{CODES[case['id'].partition('-')[0]]}" + "-2023" * (kind == "punching")
    if kind == "curve":
        runs = [calculate(method, {**inputs, "N_kN": N, "Mx_kNm": 1}).values for N in inputs["N_kN"]]
        return runs[0] | {key: [run[key] for run in runs] for key in ("M_Rd_kNm", "phi")}
    values = calculate(method, inputs).values
    if kind == "strips":
        values["m_mean_kNm_m"] = [values[f"m_{strip}_kNm_m"] for strip in STRIPS]
        values["As_mm2_m"] = [values[f"As_{strip}_mm2_m"] for strip in STRIPS]
    return values


@pytest.mark.parametrize("id", CASES)
def test_a_worked_case(id):
    case = CASES[id]
    values, tolerance = values_of(case), case["tolerance"]
    for key, expected in case["expected"].items():
        within = pytest.approx(np.array(expected, float), rel=tolerance["relative"], abs=tolerance["absolute"])
        assert np.array(values[key], float) == within, key


@pytest.mark.parametrize(
    ("method", "id", "change"),
    [
        ("column-sp63", "sp63-column-unstable", {}),
        ("column-aci318", "aci-column-slender", {"l0_mm": 5200}),  # the section holds, but δ is above 1.4
        ("eta-sp63", "sp63-wall-eta", {"l0_mm": 60000}),
        ("footing-aci318", "aci-footing", {}),
        ("footing-ec2", "ec2-footing-eccentric", {"Asl_mm2": 2500}),
    ],
)
def test_what_does_not_hold_fails(method, id, change):
    assert fails(calculate(method, CASES[id]["inputs"] | change))


def test_a_pad_that_lifts():
    # With e = 1 m, 1.5 m presses: 2·2200/(2.4·1.5) = 1222 kPa at the edge and a sixth of that at the face.
    found = calculate("footing-ec2", CASES["ec2-footing-eccentric"]["inputs"] | {"M_kNm": -2200})
    assert found["M_face_kNm"] == pytest.approx(2.4 * 1.25**2 * 1222.2 * (2 + 1 / 6) / 6, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "id", "change", "said"),
    [
        ("footing-ec2", "ec2-footing-eccentric", {"M_kNm": 4000}, "within the pad"),
        ("column-ec2", "ec2-column-slender", {"l0_mm": 0}, "l0_mm must be more than 0"),
        ("wall-shear-aci318", "aci-wall-shear", {"rho_t": 0.3}, "rho_t must be from"),
    ],
)
def test_bad_input_gets_one_message(method, id, change, said):
    with pytest.raises(InputError, match=said):
        calculate(method, CASES[id]["inputs"] | change)
