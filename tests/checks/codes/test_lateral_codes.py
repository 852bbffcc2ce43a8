"""Wind, earthquake and imperfection against worked cases that were computed apart from this code."""

import json
from pathlib import Path

import pytest

from loadpath.calc import calculate
from loadpath.checks.errors import InputError
from loadpath.project.read import read_project

CASES = {case["id"]: case for case in json.loads(Path(__file__).with_name("lateral_cases.json").read_text())}
METHODS = {
    "en-wind-01": "wind-ec1-pressure",
    "en-wind-02": "wind-ec1",
    "tcvn-wind-01": "wind-tcvn2737",
    "en-quake-01": "seismic-ec8-spectrum",
    "en-quake-02": "seismic-ec8",
    "en-quake-03": "seismic-ec8-modal",
    "sp14-quake-01": "seismic-sp14",
    "asce-quake-01": "seismic-asce7",
    "imperfection-01": "imperfection-ec2",
}


def numbered(name, n):
    """F_kN on the second floor is F_2_kN."""
    unit = next((unit for unit in ("_kNm", "_kN", "_kPa", "_mm", "_m_s2", "_m", "_s") if name.endswith(unit)), "")
    return f"{name.removesuffix(unit)}_{n}{unit}"


def assert_agrees(id, values):
    for name, wanted in CASES[id]["expected"].items():
        found = (
            [values[numbered(name, n + 1)] for n in range(len(wanted))] if isinstance(wanted, list) else values[name]
        )
        assert found == pytest.approx(wanted, rel=0.002, abs=1e-6), name


def inputs(id, *but):
    return {key: value for key, value in CASES[id]["inputs"].items() if key not in but}


@pytest.mark.parametrize("id", METHODS)
def test_worked_case(id):
    values = calculate(METHODS[id], inputs(id)).values
    assert_agrees(id, {**values, "design_base_shear_kN": 2.1 * values.get("base_shear_kN", 0)})


def test_tcvn_height_factor():
    levels = inputs("tcvn-wind-02")["z_e_m"]
    narrow = {"zone": "I", "terrain": "C", "h_m": 100, "b_m": 1, "d_m": 30, "T1_s": 1, "levels_m": levels}
    assert_agrees("tcvn-wind-02", calculate("wind-tcvn2737", narrow).values)


@pytest.mark.parametrize("but", [(), ("V_3s_50_m_s",)])
def test_tcvn_gust_factor(but):
    values = calculate(
        "wind-tcvn2737", {**inputs("tcvn-wind-03", "damping", *but), "zone": "II", "levels_m": [64]}
    ).values
    assert_agrees("tcvn-wind-03", {**values, "V_m_s": values["V_z_m_s"]})


def test_sp20_pressure_at_the_roof():
    given = {**inputs("sp20-wind-01", "z_m", "f1_Hz", "log_decrement"), "levels_m": [25.6], "T1_s": 1 / 1.4}
    values = {name.replace("_1", ""): value for name, value in calculate("wind-sp20", given).values.items()}
    assert_agrees("sp20-wind-01", {**values, "design_kPa": 1.4 * values["w_kPa"]})


def test_asce_net_pressure():
    working = calculate("wind-asce7", {**inputs("asce-wind-01", "z_m"), "levels_m": [12.8]})
    values = {name.replace("_1", ""): value for name, value in working.values.items()}
    assert_agrees("asce-wind-01", {**values, "net_kPa": values["w_kPa"]})


def test_a_flexible_building_takes_more_wind_to_sp20_and_a_very_flexible_one_is_beyond_the_method():
    tower = {"region": "III", "terrain": "B", "h_m": 60, "b_m": 20, "levels_m": [60]}
    # T_g = √(1.4·380·0.65·4.8^0.4)·2/940 = 0.05415, between 1.54 at 0.05 and 1.77 at 0.1.
    assert calculate("wind-sp20", {**tower, "T1_s": 2})["xi"] == pytest.approx(1.559, rel=1e-3)
    assert "beyond_the_method" in calculate("wind-sp20", {**tower, "T1_s": 4, "T2_s": 1.2}).values


def test_the_structural_factor_is_never_under_1_and_grows_with_the_period():
    slender = {"vb_m_s": 30, "terrain": "II", "h_m": 100, "b_m": 15, "d_m": 25, "levels_m": [100]}
    stiff, soft = (calculate("wind-ec1", {**slender, "T1_s": period})["cs_cd"] for period in (0.3, 4))
    assert stiff == 1 and 1.05 < soft < 1.4


@pytest.mark.parametrize(
    ("project", "said"),
    [
        ({"wind": {"code": "EC8"}}, '"EC8" is no wind code: write one of "EC1"'),
        ({"wind": {"code": "EC1", "terrain": "II"}}, "EC1 needs vb_m_s"),
        ({"wind": {"code": "EC1", "vb_m_s": 25, "terrain": "B"}}, "terrain of EC1 is one of 0, I, II, III, IV, not B"),
        ({"wind": {"code": "SP20", "region": "I", "terrain": "B", "vb_m_s": 25}}, "SP20 does not take vb_m_s"),
        ({"seismic": {"code": "EC8", "ag_g": 2.5, "ground": "C"}}, "ag_g"),
        ({"loads": {"storey": [{"case": "W", "select": "S1"}]}}, "give Fx_kN, Fy_kN or both"),
    ],
)
def test_site_data_that_does_not_suit_its_code_is_refused(project, said):
    with pytest.raises(InputError, match=said):
        read_project(project)
