"""The bending of pads, strips, combined footings and rafts, against hand calculations and closed forms."""

import math
import random

import pytest
from shapely import affinity, box

from kit.elements import column, footing, wall
from kit.footings import LOAM, context_of, ground, pad, results_in
from loadpath.calc import calculate
from loadpath.checks.analysis.forces import Action

BARS = {"concrete": "C25/30", "cover_mm": 50, "bar_mm": 16, "rho_percent": 0.2, "steel": "B500"}


def rows(N, **more):
    return [Action("S", "sls", N / 1.4), Action("U", "uls", N, **more)]


def results(elements, actions, code="EC2", bars=BARS, punching=(), foundations=(), **project):
    codes = {"members": [code], "punching": list(punching), "foundations": list(foundations)}
    return results_in(context_of(elements, actions, codes=codes, footing=bars, **project))


def bending(*given, **more):
    (result,) = (result for result in results(*given, **more) if result.check == "bending")
    return result


@pytest.mark.parametrize(
    ("code", "fy", "fc", "phi"),
    [
        ("EC2", 500 / 1.15, 25 / 1.5, 1),
        ("ACI318-19", 500, 0.85 * 25, 0.9),
        ("SP63", 415, 15.3, 1),
        ("TCVN5574-2018", 435, 15.3, 1),
    ],
)
def test_a_pad_bends_at_the_face_of_its_column(code, fy, fc, phi):
    result = bending(pad("F", size=(3, 3)), {"CF": rows(1800)}, code, {**BARS, "rho_percent": 0.25})
    force = 0.0025 * 534 * fy  # for each mm of width
    assert result.values["M_kNm"] == pytest.approx(200 * 3 * 1.3**2 / 2, rel=1e-3)
    assert result.values["resistance_kNm_m"] == pytest.approx(phi * force * (534 - force / fc / 2) / 1000, rel=0.005)
    assert result.status == "pass"


def test_a_moment_raises_the_pressure_under_one_side_however_the_pad_is_turned():
    edge, face = 200 + 300 / 4.5, 200 + 300 / 4.5 * 0.2 / 1.5
    for angle in (0.0, *(random.Random(seed).uniform(0, 6) for seed in range(3))):
        base, stem = (affinity.rotate(box(-x, -x, x, x), angle, (0, 0), True) for x in (1.5, 0.2))
        elements = [footing("F", 0, 0, z=(-1.5, -0.9), plan=base), column("C", 0, 0, z=(-0.9, 3), section=stem)]
        actions = {"C": rows(1800, My_kNm=300 * math.cos(angle), Mx_kNm=-300 * math.sin(angle))}
        assert bending(elements, actions).values["M_kNm"] == pytest.approx(3 * 1.3**2 * (2 * edge + face) / 6, rel=1e-3)


def test_a_strip_cantilevers_from_its_wall():
    elements = [footing("F", 0, 0, (10, 2), (-1.5, -1.1)), wall("W", (-5, 0), (5, 0), thickness=0.2, z=(-1.1, 3))]
    assert bending(elements, {"W": rows(4000)}).values["m_kNm_m"] == pytest.approx(200 * 0.9**2 / 2, rel=1e-3)


def test_a_combined_footing_hogs_between_its_columns():
    elements = [
        footing("F", 0, 0, (6, 2), (-1.5, -0.8)),
        *(column(id, x, 0, z=(-0.8, 3)) for id, x in (("A", -2.5), ("B", 2.5))),
    ]
    result = bending(elements, {"A": rows(1200), "B": rows(1200)}, bars={**BARS, "top_rho_percent": 0.2})
    assert (result.values["face"], result.status) == ("top", "fail")
    assert result.values["M_kNm"] == pytest.approx(1200 * 2.5 - 400 * 3**2 / 2, rel=0.005)
    assert result.fix == "raise the bars to top_rho_percent = 0.37"


def test_light_bars_fail_only_if_they_are_given():
    given = pad("F", size=(3, 3)), {"CF": rows(3000)}
    assert bending(*given, bars={**BARS, "rho_percent": 0.15}).status == "fail"
    assumed = bending(*given, bars={key: value for key, value in BARS.items() if key != "rho_percent"})
    assert (assumed.status, assumed.utilisation, assumed.doubts[0].kind) == ("not_checked", None, "footing_bars")
    assert (
        "below the minimum"
        in bending(pad("F", size=(3, 3)), {"CF": rows(900)}, bars={**BARS, "rho_percent": 0.1}).reason
    )


@pytest.mark.parametrize("code", ["EC2", "ACI318-19", "SP63", "TCVN5574-2018"])
def test_required_bars_pass_when_they_are_given_back(code):
    given, plain = (
        (pad("F", size=(3, 3), z=(-1.6, -0.9)), {"CF": rows(1800)}, code),
        {"concrete": "C25/30", "cover_mm": 50},
    )
    sized = results(*given, plain, ["EC2"], design={"reinforcement": "required", "steel": "B500"})
    assert {(r.check, r.status) for r in sized} == {
        (x, "pass") for x in ("footing_punching", "one_way_shear", "bending")
    }
    assert all(result.requires.startswith("bottom Ø") for result in sized)
    keys = {key.removeprefix("required_"): x for key, x in sized[-1].values.items() if key.startswith("required_")}
    again = results(*given, {**plain, **keys, "steel": "B500"}, ["EC2"])
    assert [r.utilisation for r in again] == pytest.approx([r.utilisation for r in sized], rel=0.002)
    assert {(r.status, r.requires) for r in again} == {("pass", "")}
    assert sized[-1].steel[0].mass_kg == pytest.approx(2 * 9 * 7850e-6 * sized[-1].values["As_bottom_mm2_m"])


def test_a_strip_without_tension():
    strip = {"L_m": 30, "B_m": 2, "EI_kNm2": 1e6, "k_kN_m3": 2e4, "load_x_m": [15], "load_kN": [1000]}
    values = calculate("strip-on-springs", strip).values
    found = [values[name] for name in ("contact_length_m", "s_max_mm", "p_max_kPa", "M_max_kNm")]
    assert found == pytest.approx([9.9346, 4.3099, 86.198, 861.98], rel=0.02)


def test_a_strip_on_springs_that_settle_as_the_soil_does():
    strip = {
        "L_m": 12,
        "B_m": 2,
        "EI_kNm2": 1.5e6,
        "cells": 12,
        "load_x_m": [1.5, 5.5, 10.5],
        "load_kN": [900, 1400, 1000],
    }
    values = calculate("strip-on-springs", {**strip, "layer_bottoms_m": [3, 8], "Es_MPa": [10, 20]}).values
    names = "p1_kPa", "p6_kPa", "p12_kPa", "s1_mm", "s6_mm", "k1_kN_m3", "k6_kN_m3", "M_sagging_kNm", "M_hogging_kNm"
    expected = [181.71, 132.4, 172.82, 32.954, 34.643, 5513.8, 3822.0, 863.21, -205.97]
    assert [values[name] for name in names] == pytest.approx(expected, rel=0.02)


def test_a_long_strip_bends_as_a_beam_on_springs():
    """Hetényi: M = P/(4λ)·e^(−λx)·(cos λx − sin λx), here at the face of each of three columns that are far apart."""
    elements = [
        footing("F", 0, 0, (60, 1), (-1.5, -1.0)),
        *(column(f"C{x}", x, 0, (0.4, 1), (-1, 3)) for x in (-18, 0, 18)),
    ]
    project = {"analysis": {"subgrade_kN_m3": 20000, "E_GPa": 30}, "bars": {**BARS, "top_rho_percent": 1}}
    values = bending(elements, {f"C{x}": rows(600) for x in (-18, 0, 18)}, **project).values
    rate = (20000 / (4 * 30e6 * 0.5**3 / 12)) ** 0.25
    assert (values["face"], values["contact"]) == ("bottom", 1)
    assert values["m_kNm_m"] == pytest.approx(
        150 / rate * math.exp(-0.2 * rate) * (math.cos(0.2 * rate) - math.sin(0.2 * rate)), rel=0.06
    )


def test_a_raft_dishes_on_the_soil_and_needs_soil_for_it():
    grid = [(x, y) for x in (-5, 0, 5) for y in (-5, 0, 5)]
    elements = [footing("F", 0, 0, (13, 13), (-1.5, -0.9)), *(column(f"C{x}{y}", x, y, z=(-0.9, 3)) for x, y in grid)]
    actions = {f"C{x}{y}": rows(3000 if x == y == 0 else 1500) for x, y in grid}
    found = {
        r.check: r for r in results(elements, actions, foundations=["EC7"], ground=ground({**LOAM, "thickness_m": 60}))
    }
    assert found["differential_settlement"].values["under"] == "C00"
    assert found["bending"].values["p_service_kPa"] == pytest.approx(15000 / 1.4 / 169 + 15)
    assert 3000 / 10 < found["bending"].values["m_kNm_m"] < 3000 / 3
    assert bending(elements, actions, ground=None).doubts[0].kind == "no_soil"


def test_a_stepped_pad_is_checked_at_its_step():
    elements = [
        footing("F", 0, 0, (3, 3), (-1.5, -1.2)),
        footing("P", 0, 0, (1, 1), (-1.2, -0.4)),
        column("C", 0, 0, z=(-0.4, 3)),
    ]
    values = bending(elements, {"C": rows(900)}, bars={**BARS, "rho_percent": 0.5}).values
    assert [values[name] for name in ("m_kNm_m", "d_mm", "As_mm2_m")] == pytest.approx([50, 234, 1170], rel=1e-3)


def test_a_pulled_pad_hogs():
    values = bending(pad("F", size=(3, 3), z=(-1.5, -1.25)), {"CF": rows(-180)}).values
    assert (values["face"], values["m_kNm_m"]) == ("top", pytest.approx(20 * 1.3**2 / 2, rel=1e-3))


def test_a_raft_spans_between_its_walls():
    """On soft springs the pressure is even, so statics gives the moment where the shear is zero."""
    walls = [wall(f"W{y}", (-6, y), (6, y), z=(-0.9, 3)) for y in (-4, 0, 4)]
    project = {"analysis": {"subgrade_kN_m3": 100}, "bars": {**BARS, "top_rho_percent": 0.2}}
    actions = {"W-4": rows(2400), "W0": rows(4800), "W4": rows(2400)}
    values = bending([footing("F", 0, 0, (12, 8.2), (-1.5, -0.9)), *walls], actions, **project).values
    pressure = 800 / 8.2
    assert (values["face"], values["m_kNm_m"]) == ("top", pytest.approx(200**2 / (2 * pressure) - 20, rel=0.08))
