"""Slabs in a model: their moments against statics, their steel given or sized, and the fixes."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from shapely import affinity, box

from kit.elements import column, slab, wall
from kit.questions import results_of
from kit.slabs import CHECKS, GIVEN, ULTIMATE, balcony, bearing, checked, flat_slab, project, statuses
from loadpath.adapters.drawing.sheets import storey_sheets
from loadpath.adapters.reports.report import report_html
from loadpath.checks.codes.ec2.service import InService
from loadpath.checks.sections.service import Section
from loadpath.checks.slabs import effects, floors

CODES = ("EC2", "ACI318-19", "SP63", "TCVN5574-2018")


@pytest.mark.parametrize("mesh_m", [0.4, 1.0])
def test_a_cantilever_has_the_moment_and_shear_of_statics(mesh_m):
    found = checked(balcony(), mesh_m=mesh_m, **GIVEN, top_mm2_per_m=500, support_mm2_per_m=500)
    bending, shear = found["S", "bending"].values, found["S", "one_way_shear"].values
    assert 0.99 < bending["m_kNm_per_m"] / (ULTIMATE * 2**2 / 2) < 1.12
    assert 0.97 < shear["v_kN_per_m"] / (ULTIMATE * (2 - 0.169)) < 1.2
    assert bending["mRd_kNm_per_m"] == pytest.approx(0.5 * 434.8 * (169 - 10.87 / 2) / 1000, rel=1e-3)
    assert statuses(found) == {"pass"}


def test_a_cantilever_droops_as_its_integrated_curvature_says():
    """By (7.18) at 200 stations, on 3 m under 9.5 kPa of permanent load, with 900 mm²/m."""
    arm = (np.arange(200) + 0.5) * 3100 / 200
    law, moment = InService(32837, 2.896, 2.5, 4e-4), 9.5e-3 * arm**2 / 2
    expected = (law.curvature(Section(1, 200, 169, 0.9, 31, 0.4), moment, moment) * arm).mean() * 3100
    keys = {"dead_kPa": 4.5, "live_kPa": 0, "top_mm2_per_m": 900, "support_mm2_per_m": 900}
    found = checked(balcony(3.0), **GIVEN, **keys)["S", "deflection"]
    assert 0.95 < found.values["w_mm"] / expected < 1.3
    assert found.values["limit_mm"] == pytest.approx(6200 / 250, rel=0.02)


def test_strip_moments_add_up_to_the_static_moment_of_the_bay(monkeypatch):
    """With no twist added and every bay loaded, across the whole floor: beside both columns and in the middle."""
    seen = {}

    def signed(sections, *more):
        with monkeypatch.context() as patch:
            patch.setattr(effects, "wood_armer", lambda mx, my, *others: np.array([[mx, my], [-mx, -my]])[..., :1])
            patch.setitem(vars(sections), "strip_width", np.full(len(sections.points), 1.55))
            seen["sections"], seen["moments"] = sections, effects.effects_of(sections, *more).moments[0, 0]
        return effects.effects_of(sections, *more)

    monkeypatch.setattr(floors, "effects_of", signed)
    checked(flat_slab(), mesh_m=0.4)
    points = seen["sections"].points[: seen["sections"].on_grid]
    cuts = np.unique(points[:, 0])
    left, middle, right = (cuts[np.abs(cuts - x).argmin()] for x in (0.65, 3.0, 5.35))
    # Eight strips, side by side from one edge to the other.
    centres = np.linspace(-0.2, 12.2, 17)[1::2]
    on_cut = {x: np.flatnonzero(points[:, 0] == x) for x in (left, middle, right)}
    total = {x: np.interp(centres, points[own, 1], seen["moments"][own]).mean() for x, own in on_cut.items()}
    static = (1.35 * 7.5 + 4.5) * (middle - left) * (right - middle) / 2
    assert total[middle] - np.interp(middle, (left, right), (total[left], total[right])) == pytest.approx(
        static, rel=0.03
    )


@pytest.mark.parametrize("code", CODES)
def test_the_required_steel_passes_when_it_is_given_back(code):
    elements = flat_slab(span=5.0, thickness=0.22)
    sized = checked(elements, code, mesh_m=0.8, punching=True)
    assert statuses(sized) == {"pass"} and all(sized["S", check].requires for check in CHECKS)
    bending = sized["S", "bending"]
    bottom, top, *others = bending.tables[0].rows
    overrides = []
    for row in (row for row in others if row[1]):
        punching = sized[row[1], "punching"]
        assert punching.status.value == "pass" and row[4] in punching.requires
        keys = {key[9:]: value for key, value in punching.values.items() if key.startswith("required_")}
        overrides.append({"select": row[1], "support_mm2_per_m": list(row[6:8]), **keys})
    steel = bending.requires.split("; ")[3]
    keys = {"bottom_mm2_per_m": list(bottom[6:8]), "top_mm2_per_m": list(top[6:8]), "steel": steel, "cover_mm": 25}
    for row in (row for row in others if not row[1]):
        corners = map(float, re.findall(r"-?[\d.]+", row[8]))
        keys.setdefault(row[0].replace(" patch", "_patches"), []).append([*corners, *row[6:8]])
    given = checked(elements, code, False, 0.8, True, overrides, bar_mm=bending.values["required_bar_mm"], **keys)
    for key, result in sized.items():
        if key[1] in (*CHECKS, "punching"):
            assert given[key].status.value == "pass" and not given[key].requires
            assert given[key].utilisation == pytest.approx(result.utilisation)
    assert 30 < sum(one.mass_kg for one in bending.steel) / sum(one.concrete_m3 for one in bending.steel) < 130


def test_too_little_steel_fails_and_the_fix_names_the_bars():
    result = checked(balcony(), **GIVEN, top_mm2_per_m=320, support_mm2_per_m=320)["S", "bending"]
    assert result.status.value == "fail" and "Other steel will do" in result.fix
    assert checked(balcony(), **GIVEN, top_mm2_per_m=0, support_mm2_per_m=900)["S", "bending"].status.value == "fail"
    light = checked(balcony(1.2), **GIVEN, top_mm2_per_m=200, support_mm2_per_m=200)["S", "bending"]
    assert light.utilisation < 1 and "below the minimum" in light.reason


def test_a_slab_that_no_steel_can_mend_says_the_least_depth():
    result = checked(balcony(2.6, 0.13), mesh_m=0.8)["S", "deflection"]
    assert result.status.value == "fail" and not result.requires
    assert 130 < result.values["least_h_mm"] < 220


def test_turning_the_building_changes_little():
    def turned(element):
        shapes = {key: getattr(element, key) for key in ("plan", "section") if hasattr(element, key)}
        return replace(element, **{key: affinity.rotate(shape, 30, (0, 0)) for key, shape in shapes.items()})

    elements = flat_slab(bays=1, thickness=0.26)
    square, skew = checked(elements), checked([turned(one) for one in elements])
    assert skew["S", "bending"].values["bar_direction_deg"] == pytest.approx(30)
    for check in CHECKS:
        assert skew["S", check].utilisation == pytest.approx(square["S", check].utilisation, rel=0.03)


def test_an_opening_a_planted_column_and_a_thin_zone_are_never_safer():
    walls = [bearing(f"W{x}", (x, 0), (x, 4)) for x in (0, 5)]
    plan, keys = box(-0.1, 0, 5.1, 4), {**GIVEN, "top_mm2_per_m": 900, "support_mm2_per_m": 900}
    planted = [column("P", 2.5, 2, z=(3, 6)), slab("R", box(1, 0.5, 4, 3.5), top=6.2, thickness=0.2)]
    thin = box(2, 0, 3, 4)
    halves = [slab(f"T{i}", part, thickness=0.2) for i, part in enumerate((plan - thin).geoms)]
    plain, *others = (
        checked([*walls, *slabs], **keys)["S", "bending"].utilisation
        for slabs in (
            [slab("S", plan, thickness=0.2)],
            [slab("S", plan - box(2, 1, 3, 3), thickness=0.2)],
            [slab("S", plan, thickness=0.2), *planted],
            [slab("S", thin, thickness=0.12), *halves],
        )
    )
    assert all(other > 1.1 * plain for other in others), (plain, others)


def test_a_supports_own_steel_is_not_the_slabs():
    keys = {**GIVEN, "steel": "CB300-V", "top_mm2_per_m": 500, "support_mm2_per_m": 500}
    found = checked(balcony(), mesh_m=1, overrides=[{"select": "W", "steel": "B500"}], **keys)["S", "bending"]
    assert found.status.value == "fail" and found.values["fyk_MPa"] == 300


def test_a_balcony_beside_a_long_bay_has_its_own_limit():
    deck, *columns = flat_slab(bays=1)
    wing = replace(deck, plan=box(-0.2, -0.2, 8.8, 6.2))
    found = checked([wing, *columns], mesh_m=0.8)["S", "deflection"]
    reach = min(math.dist(found.at, (6, y)) for y in (0, 6))
    assert found.at[0] > 8 and found.values["span_mm"] == pytest.approx(2000 * reach, rel=0.15)


def test_what_the_method_does_not_cover_has_no_pass():
    deck, support = balcony()
    assert statuses(checked([replace(deck, material=replace(deck.material, precast=True)), support])) == {"not_checked"}
    assert statuses(checked(flat_slab(), mesh_m=2.0)) == {"not_checked"}


def test_a_project_that_chose_no_code_for_members_keeps_its_checks():
    assert not {r.check for r in results_of(balcony(), {"loads": {"mesh_m": 1}}).results} & {"bending", "deflection"}


def test_the_report_draws_each_set_of_contours_on_a_plan_of_its_own():
    results = results_of(flat_slab(bays=1), project(mesh_m=0.8))
    names = {overlay.name for overlay in results.overlays}
    assert names == {
        "deflection",
        "moment_top",
        "moment_bottom",
        *(f"steel_{f}_{k}" for f in ("top", "bottom") for k in "xy"),
    }
    assert (
        report_html(results, lambda turn: storey_sheets(results, turn), "").decode().count('<details class="contours">')
        == 7
    )


@pytest.mark.parametrize("mesh_m", [1.0, 1.5])
def test_a_small_panel_keeps_its_moment_on_a_coarse_mesh(mesh_m):
    """A clamped square has 0.0513·q·l² at its edges and 0.44·q·l of shear; these walls hold it almost as firmly."""
    ring = [(0, 0), (2.4, 0), (2.4, 2.4), (0, 2.4), (0, 0)]
    walls = [wall(f"W{i}", *ring[i : i + 2], 0.3, z=(0.0, 2.9), load_bearing=True) for i in range(4)]
    keys = {**GIVEN, "bottom_mm2_per_m": 1200, "top_mm2_per_m": 900, "support_mm2_per_m": 900, "live_kPa": 20}
    found = checked([slab("S", box(-0.15, -0.15, 2.55, 2.55), thickness=0.1), *walls], mesh_m=mesh_m, **keys)
    load = 1.35 * 4.0 + 1.5 * 20
    assert 1 < found["S", "bending"].values["m_kNm_per_m"] / (0.0513 * load * 2.1**2) < 2
    assert 1 < found["S", "one_way_shear"].values["v_kN_per_m"] / (load * (0.44 * 2.1 - 0.07)) < 1.6


@pytest.mark.parametrize(("bears", "x"), [(True, 0.45), (True, 0.6), (False, 0.6)])
def test_a_heavy_wall_close_to_a_support_shears_the_gap(bears, x):
    """On a coarse mesh, much of its 61 kN/m goes straight to the support's nodes."""
    walls = [bearing(f"W{at}", (at, 0), (at, 4), 0.3) for at in (0, 5)]
    elements = [
        slab("S", box(-0.1, 0, 5.1, 4), thickness=0.3),
        *walls,
        wall("P", (x + 0.1, 0), (x + 0.1, 4), 0.3, z=(3, 9), load_bearing=bears),
    ]
    found = checked(elements, mesh_m=0.9, **GIVEN, top_mm2_per_m=900, support_mm2_per_m=900)["S", "one_way_shear"]
    statics = (1.35 * 9 + 4.5) * (2.4 - 0.27) + 1.35 * 25 * 0.3 * 6 * (4.9 - x) / 5
    assert 0.95 < found.values["v_kN_per_m"] / statics < 1.45


def test_a_neck_has_the_moment_of_all_that_it_carries():
    plan = box(-1, 0, 0.6, 4) | box(0.6, 1.8, 1.6, 2.2) | box(1.6, 1, 2.6, 3)
    keys = {**GIVEN, "top_mm2_per_m": 500, "support_mm2_per_m": 500}
    found = checked([slab("S", plan, thickness=0.2), bearing("W", (0, 0), (0, 4))], mesh_m=0.4, **keys)["S", "bending"]
    arm = 1.6 - found.at[0]
    assert arm > 0.75
    assert found.values["m_kNm_per_m"] == pytest.approx(ULTIMATE * (2 * (arm + 0.5) / 0.4 + arm**2 / 2), rel=0.05)


@pytest.mark.parametrize("foot, lower_m", [(3.0, 0.25), (3.0, 0.35), (2.75, 0.25)])
def test_a_hanger_or_a_post_between_two_floors_is_no_support(foot, lower_m):
    """Two strips of 8 m that are tied together both sag by 5·Σq·l⁴/(384·ΣEI), or a fifth of it with fixed ends."""
    ends = [column(f"C{x}{y}", x, y, (0.2, 0.2), (0, 6)) for x in (0, 8) for y in (0, 2)]
    plan = box(0, 0, 8, 2)
    strips = [slab("R", plan, top=6, thickness=0.25), slab("S", plan, thickness=lower_m)]
    ties = [column(f"H{y}", 4, y, (0.2, 0.2), (foot, 6)) for y in (0, 2)]
    found = checked([*ends, *strips, *ties], **GIVEN, dead_kPa=1, live_kPa=0)
    simply = 5 * (25 * (0.25 + lower_m) + 2) * 8**4 / (384 * 32837 * (0.25**3 + lower_m**3) / 12)
    # Against turning, a column gives 6·EI/h at each end of the upper storey and 4·EI/h below; a strip gives 2·EI/l.
    columns, slabs = 2 * (6 + 6 + 4) * 0.2**4 / 3, 2 * 2 * (0.25**3 + lower_m**3) / 8
    expected = simply * (1 - 0.8 * columns / (columns + slabs))
    for name in "RS":
        values = found[name, "deflection"].values
        assert values["span_mm"] == pytest.approx(8000, rel=0.05)
        assert values["w_elastic_mm"] == pytest.approx(expected, rel=0.05)
