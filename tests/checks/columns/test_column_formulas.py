"""Slenderness and shear of each edition, against the worked cases."""

import math

import numpy as np
import pytest

from kit.sections import CASES, cases_of, family, section_of
from loadpath.checks.codes.aci318_19 import columns as aci
from loadpath.checks.codes.ec2 import columns as ec2
from loadpath.checks.codes.sp63 import columns as sp63
from loadpath.checks.columns.holds import FreeLength
from loadpath.checks.columns.loads import Loads
from loadpath.checks.columns.profiles import Profile
from loadpath.checks.columns.rules import Bending
from loadpath.checks.columns.strength import Segment, axial
from loadpath.checks.reinforcement.webs import Web, recorded
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working

EDITIONS = {"ec2": ec2, "aci": aci, "sp63": sp63}


def materials_of(case):
    given = {"fyk_MPa": 500, "fy_MPa": 420, "gamma_b": 1, "Eb_MPa": 3e4, "Rs_MPa": 350, **case["inputs"]}
    if family(case) == "ec2":
        fck, fyk = given["fck_MPa"], given["fyk_MPa"]
        return Materials(ec2.sections.laws(Working(), fck, fyk), fck, links=fyk / 1.15)
    if family(case) == "aci":
        fc, fy = given["fc_MPa"], given["fy_MPa"]
        return Materials(aci.sections.laws(Working(), fc, fy, given.get("beta1")), fc, 4700 * math.sqrt(fc), fy)
    laws = sp63.sections.laws(Working(), given.get("Rb_MPa", 19.5), given["gamma_b"], given["Eb_MPa"], 350, 350)
    return Materials(laws, given.get("Rbt_MPa", 0), given["Eb_MPa"], given.get("Rsw_MPa", 0))


@pytest.mark.parametrize("case", cases_of("column"))
def test_worked_columns(case):
    given, section = case["inputs"], section_of(case["inputs"])
    ends = 1e6 * np.array([given["My_ends_kNm"], given["Mx_ends_kNm"]]).T[None]
    quasi, lasting = given.get("phi_ef", 0) / 2.5, given.get("beta_dns", given.get("long_share", 1))
    segment = Segment(
        rules=EDITIONS[family(case)].COLUMNS,
        materials=materials_of(case),
        profile=Profile(section.outline, section.outline),
        loads=Loads(("U",), np.array([1e3 * given["N_kN"]]), ends, ends[0], np.array([quasi]), np.array([lasting])),
        free=(FreeLength(given["l0_mm"] / 1000),) * 2,
        factors=(1, 1),
    )
    found, _ = axial(segment, section)
    working = Working()
    for name, moments in zip(("y_", "x_"), found.moments, strict=True):
        working.include(recorded(moments.lines, 0), name)
    values = {
        **working.values,
        **dict(zip(("Mx_design_kNm", "My_design_kNm"), np.abs(found.points[0, 1:]) / 1e6, strict=True)),
        "utilisation": found.ratios[0],
        "ok": found.demand <= 1,
        "stable": bool(found.buckling[0] < 1),
    }
    assert {key: values[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=0.01, abs=1e-6)


def test_the_worked_factor_of_a_wall():
    case = CASES["sp63-wall-eta"]
    one, lasting = np.ones(1), (750 + 5000 * 0.671) / (3000 + 6000 * 0.671)
    wall = Bending(
        6e6 * one, 3e9 * one, 3e9 * one, None, lasting * one, 4.7e5, 1e4, 1500, 1.279e11, 5.07e9, 15000, 10500
    )
    working = recorded(sp63.moments(wall, materials_of(case)).lines, 0)
    for key in ("phi_l", "delta_e", "Ncr_kN", "eta"):
        assert working[key] == pytest.approx(case["expected"][key], rel=0.005)


@pytest.mark.parametrize("case", cases_of("shear"))
def test_worked_shear(case):
    given = {"h_mm": 1, "Asl_mm2": 0, "Asw_mm2": 0, "s_mm": math.inf, "N_kN": 0, **case["inputs"]}
    b, V = given["b_mm"], np.array([1e3 * given["V_kN"]])
    web = Web(b, given["d_mm"], given["Asl_mm2"], b * given["h_mm"], links=given["Asw_mm2"], spacing=given["s_mm"])
    found = EDITIONS[family(case)].shear.resistance(web, materials_of(case), np.array([1e3 * given["N_kN"]]), V)
    values = {**recorded(found.lines, 0).values, "utilisation": (V / found.force)[0]}
    tolerance = 0.03 if case["id"] == "aci-shear-beam" else 0.005  # its source rounds in inch-pound units
    assert {key: values[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=tolerance)
