"""Given shear reinforcement, and fixes fed back in as input."""

import math
import re
import tomllib
from dataclasses import replace

import pytest
import shapely

from kit.joints import ALL_CODES, one_joint, random_joint
from loadpath.checks.codes import edition
from loadpath.checks.punching.design import BARS_MM
from loadpath.checks.punching.rules import PunchingRules

STUDS = {
    "punching_steel": "studs",
    "punching_bar_mm": 12,
    "punching_legs": 20,
    "punching_rows": 9,
    "punching_first_mm": 80,
    "punching_spacing_mm": 60,
    "punching_fy_MPa": 500,
}
LEG = math.pi * 36


def test_one_layout_is_read_by_every_code():
    results = one_joint(load=(780, 0, 0), **STUDS)
    assert {result.status for result in results.values()} == {"pass"}
    assert results["EC2"].values["Asw_mm2"] == results["ACI318"].values["Av_mm2"] == pytest.approx(20 * LEG)
    assert results["SP63"].values["qsw_N_per_mm"] == pytest.approx(300 * 60 * LEG / 2400)
    assert results["SNiP"].values["Fsw_kN"] == pytest.approx(0.175 * 40 * LEG)
    assert results["EC2"].values["outer_u_m"] == pytest.approx(1.6 + 2 * math.pi * 0.86)
    assert len(results["EC2"].tables[0].rows) == 9


def test_no_steel_passes_the_upper_limits():
    for result in one_joint(load=(1400, 0, 0), **STUDS | {"punching_bar_mm": 25, "punching_rows": 25}).values():
        assert (result.status, result.values["remedy"]) == ("fail", "geometry")


def test_short_zone_fails_on_the_outer_perimeter():
    result = one_joint(load=(850, 0, 0), **STUDS | {"punching_rows": 4})["EC2"]
    assert (result.status, result.clause) == ("fail", "6.4.5(4)")


def test_bad_detailing_matters_only_where_the_steel_is_needed():
    wide = STUDS | {"punching_spacing_mm": 190}
    for result in one_joint(load=(800, 0, 0), **wide).values():
        assert (result.status, "spacing" in result.reason) == ("fail", True)
    assert {result.status for result in one_joint(load=(300, 0, 0), **wide).values()} == {"pass"}


def test_legs_in_a_shadow_do_not_count():
    outline = shapely.box(-9, -9, 9, 9) - shapely.box(1.2, -1.2, 1.5, 1.2)
    assert one_joint(outline, (450, 0, 0), **STUDS)["EC2"].values["Asw_mm2"] == pytest.approx(15 * LEG)


def test_layout_given_in_part():
    assert "punching_rows" in one_joint(**STUDS | {"punching_rows": None})["EC2"].reason
    assert one_joint(load=(800, 0, 0), **STUDS | {"punching_fy_MPa": None})["EC2"].status == "review"
    assert one_joint(load=(800, 0, 0), **STUDS | {"punching_steel": "none"})["EC2"].status == "fail"


@pytest.mark.parametrize("seed", range(100, 120))
def test_every_fix_passes_and_the_next_smaller_does_not(seed):
    joint = random_joint(seed)
    for code, result in one_joint(**joint).items():
        assert bool(result.fix) == (result.status == "fail")
        if result.fix and ALL_CODES.index(code) % 2 == seed % 2:
            fixes = steel_fix(joint, result) if "will do" in result.fix else geometry_fixes(joint, result)
            for enough, *smaller in fixes:
                used = [one_joint(**joint | change, codes=[code])[code].utilisation for change in (enough, *smaller)]
                assert used[0] <= 1 < min(used[1:])


def steel_fix(joint, result):
    keys = tomllib.loads("\n".join(re.findall(r"punching_\w+ = [^,]+", result.fix)))
    (legs,) = (shape.geometry for shape in result.plan if shape.role == "steel")
    assert len(legs.geoms) == keys["punching_legs"] * keys["punching_rows"]
    assert joint["outline"].buffer(-0.035).contains(legs)
    thinner = [bar for bar in BARS_MM[keys["punching_steel"]] if bar < keys["punching_bar_mm"]][-1:]
    less = [{key: keys[key] - 1} for key in ("punching_rows", "punching_legs")]
    less += [{"punching_bar_mm": bar} for bar in thinner]
    yield [{"override": [{"select": "C", **keys, **change}]} for change in ({}, *less)]


def geometry_fixes(joint, result):
    values, support = result.values, joint["support"]

    def grown(by_mm):
        section = support.section.buffer(by_mm / 2000, join_style="mitre")
        diameter = support.diameter and support.diameter + by_mm / 1000
        return {"support": replace(support, section=section, plan=section, diameter=diameter)}

    if "least_h_mm" in values:
        yield [{"thickness": (values["least_h_mm"] - k) / 1000, "d_mm": values["least_d_mm"] - k} for k in (0, 10)]
    if "least_column_growth_mm" in values:
        yield [grown(values["least_column_growth_mm"] - k) for k in (0, 50)]
    if "least_concrete" in values:
        grades = edition(result.code).rules_for(PunchingRules).grades
        yield [{"concrete": grades[grades.index(values["least_concrete"]) - k]} for k in (0, 1)]
