"""Beams in a model: shear from diagrams and tables, the stirrups required, bent-up bars and hangers."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from shapely import affinity

import loadpath
from kit.elements import beam, column, wall
from kit.members import NEW, OLD, checked, only
from kit.shared import shared
from loadpath.checks.analysis.forces import BeamForces, Diagram
from loadpath.checks.beams.rules import BeamRules, BentBars
from loadpath.checks.beams.shear import InShear, Reinforcement
from loadpath.checks.beams.spans import Forces, Shears, clear_spans
from loadpath.checks.codes import edition
from loadpath.checks.materials import concrete
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.working import Working

KEYS = {"concrete": "B20", "d_mm": 530, "stirrup_steel": "CB240-T"}
STIRRUPS = {"stirrup_mm": 8, "stirrup_spacing_mm": 100}
SPAN = [column("C1", 0, 0), column("C2", 6, 0), beam("B", (0, 0), (6, 0))]
# Two main beams on four columns, with a secondary beam between their middles.
FRAME = [
    *SPAN,
    column("C3", 0, 5),
    column("C4", 6, 5),
    beam("far", (0, 5), (6, 5)),
    beam("second", (3, 0.15), (3, 4.85), 0.2, 0.3),
]


@pytest.fixture
def shear(tmp_path):
    def result(Q_kN, code=NEW, **keys):
        findings = checked(tmp_path, SPAN, f"B,slab,U,uls,{Q_kN},0,0,0,0\n", code, beam={**KEYS, **keys})
        return only(findings, "B", "shear")

    return result


def shears_of(diagram, supports, length_m):
    return Shears(Forces(BeamForces((diagram,), supports), clear_spans(supports, length_m)))


def uniform(q_kN_m, span_m=6.0):
    s = np.array([0, span_m])
    return shears_of(Diagram("U", s, q_kN_m * (span_m / 2 - s), 0 * s), ((0, 0), (span_m, span_m)), span_m)


def verdict_on(code, shears, given, b=220.0, h=450.0):
    rules, opening = edition(code).rules_for(BeamRules), Working()
    web = rules.web(opening, b, h, h - 50, concrete("M200"), steel("C-I"), 1.0)
    return InShear(rules, web, opening, shears).verdict(given, steel("C-II"))


def holds(verdict):
    return verdict.utilisation <= 1 and not verdict.violations


def test_given_stirrups_pass_under_a_shear_of_either_sign(shear):
    result = shear(-195, **STIRRUPS)
    assert result.status == "pass"
    assert result.values["Qu_kN"] == pytest.approx((0.5 * 0.9 * 300 * 530 + 0.75 * 170.903 * 1060) / 1000, rel=1e-5)


@pytest.mark.parametrize("code", [NEW, OLD])
def test_without_stirrups_those_required_are_reported_and_nothing_passes(shear, code):
    for Q_kN in (15, 195):
        result = shear(Q_kN, code)
        assert result.status == "review" and "stirrups required" in result.fix
        keys = {key.removeprefix("required_"): v for key, v in result.values.items() if key.startswith("required_")}
        assert shear(Q_kN, code, **keys).status == "pass"


def test_a_crushed_web_fails_with_or_without_stirrups(shear):
    for keys in ({}, STIRRUPS):
        result = shear(600, **keys)
        assert result.status == "fail" and result.values["required_b_mm"] == 330


def test_wide_spacing_fails_though_the_strength_suffices(shear):
    result = shear(100, stirrup_mm=12, stirrup_spacing_mm=280)
    assert result.status == "fail" and result.utilisation < 1 and "265" in result.reason


@pytest.mark.parametrize("keys", [{"stirrup_spacing_mm": 100}, {**STIRRUPS, "bent_mm2": 400}, {"d_mm": 700}])
def test_reinforcement_that_makes_no_sense_is_not_checked(shear, keys):
    assert shear(100, **keys).status == "not_checked"


def test_wider_stirrups_at_midspan_are_checked_where_no_supports_are_known(tmp_path):
    keys = {**KEYS, **STIRRUPS, "stirrup_mid_spacing_mm": 250}
    assert only(checked(tmp_path, SPAN[2:], "B,slab,U,uls,195,0,0,0,0\n", beam=keys), "B", "shear").status == "fail"


def test_derived_shear_is_taken_at_the_face(tmp_path):
    result = only(checked(tmp_path, SPAN, beam={**KEYS, **STIRRUPS}), "B", "shear")
    assert result.values["Q_kN"] == pytest.approx(1.1 * 25 * 0.18 * 2.8, rel=0.02)
    assert result.status == "review"  # no floor bears on it


def test_a_jump_at_a_face_is_read_inside_the_span():
    s, V = np.array([0, 2, 2, 2.4, 2.4, 8, 8.4]), np.array([-70, -90, 500, 500, 56, -56, -300])
    shears = shears_of(Diagram("U", s, V, 0 * s), ((2, 2.3), (2.2, 2.4), (8, 8.4)), 8.4)
    assert [span.held for span in shears.spans] == [(False, True), (True, True)]
    assert shears.beyond(0).Q_kN == pytest.approx(90, abs=0.01)
    assert shears.in_middle_halves().Q_kN == pytest.approx(85, abs=0.01)


@pytest.mark.parametrize("code", [NEW, OLD])
def test_the_stirrups_required_hold_and_wider_ones_do_not(code):
    chance = random.Random(7)
    for _ in range(40):
        b, h = chance.choice([200, 300, 500]), chance.choice([300, 450, 700, 900])
        shears = uniform(chance.uniform(0.1, 2.3) * b * (h - 50) / 3000)
        values = verdict_on(code, shears, Reinforcement(), b, h).working.values
        names = ("legs", "mm", "spacing_mm", "mid_spacing_mm")
        required = Reinforcement(*(values.get(f"required_stirrup_{name}") for name in names))
        assert holds(verdict_on(code, shears, required, b, h))
        assert not holds(verdict_on(code, shears, replace(required, spacing_mm=required.spacing_mm + 10), b, h))
        wider = (required.mid_spacing_mm or required.spacing_mm) + 10
        assert not holds(verdict_on(code, shears, replace(required, mid_spacing_mm=wider), b, h))


def test_rules_recalled_for_midspan_are_listed_where_the_supports_govern():
    working = verdict_on(OLD, uniform(15), Reinforcement(2, 6, 150, 160)).working
    assert working.values["governs"] == "supports"
    assert all(any(word in what for what in working.unverified) for word in ("midspan_spacing", "quarter"))


def test_bent_up_bars_carry_the_rest_as_far_as_they_reach():
    shears, stirrups = uniform(170 / 3), Reinforcement(2, 6, 150)
    values = verdict_on(OLD, shears, stirrups).working.values
    assert values["Qdb_kN"] == pytest.approx(112.92, rel=0.001)
    assert values["required_bent_mm2"] == pytest.approx((170 - 112.92) * 1000 / (180 * math.sqrt(0.5)), rel=0.004)
    assert values["required_bent_length_mm"] == 1050  # the shear is down to Qdb at 1008 mm
    bent = BentBars(values["required_bent_mm2"], 45, 1050, steel("C-II"))
    assert holds(verdict_on(OLD, shears, replace(stirrups, bent=bent)))
    for less in (bent._replace(length_mm=1000), bent._replace(area_mm2=bent.area_mm2 - 1)):
        assert not holds(verdict_on(OLD, shears, replace(stirrups, bent=less)))
    assert not holds(verdict_on(NEW, shears, replace(stirrups, bent=bent)))


def hangers(findings):
    return {result.element: result for result in findings.results if result.check == "hanger"}


def test_the_worked_hangers_from_a_models_geometry(tmp_path):
    def hanger(**keys):
        keys = {"concrete": "M200", "cover_mm": 30, "bar_mm": 20, "stirrup_steel": "A-I", **keys}
        return hangers(checked(tmp_path, FRAME, "second,slab,U,uls,130,0,0,0,0\n", OLD, beam=keys))["B"]

    result = hanger()
    expected = {"Ftr_mm2": 565.2, "h1_mm": 260, "Str_mm": 1120, "required_hangers_per_side": 5, "spacing_max_mm": 115}
    assert {key: result.values[key] for key in expected} == pytest.approx(expected, rel=0.001)
    # Ten stirrups of 16 mm fit at 50 mm in the 460 mm on each side.
    assert (result.status, result.utilisation) == ("review", pytest.approx(565.2 / (20 * 2 * 201.06), rel=0.001))
    assert [hanger(hanger_mm=6, hangers_per_side=count).status for count in (4, 5, 11)] == ["fail", "pass", "fail"]


def turned(element):
    outlines = [name for name in ("plan", "axis", "section") if hasattr(element, name)]
    mirrored = {name: affinity.scale(getattr(element, name), -1, 1, origin=(0, 0)) for name in outlines}
    return replace(element, **{name: affinity.rotate(shape, 35.7, (1, 2)) for name, shape in mirrored.items()})


def test_only_the_main_beams_get_hangers_however_the_frame_is_turned(tmp_path):
    plain, other = checked(tmp_path, FRAME), checked(tmp_path, map(turned, FRAME))
    assert set(hangers(plain)) == {"B", "far"}
    assert hangers(plain)["B"].values["P_kN"] == pytest.approx(1.1 * 25 * 0.06 * 4.7 / 2, rel=0.03)
    for one, twin in zip(plain.results, other.results, strict=True):
        assert (one.status, one.fix) == (twin.status, twin.fix)
        assert (one.utilisation or 0) == pytest.approx(twin.utilisation or 0, rel=1e-3)


def test_beams_from_both_sides_hang_together(tmp_path):
    behind = [column("C5", 3, -4), beam("third", (3, -0.15), (3, -4), 0.2, 0.3)]
    rows = "second,slab,U,uls,130,0,0,0,0\nthird,slab,U,uls,-50,0,0,0,0\n"
    assert only(checked(tmp_path, [*FRAME, *behind], rows), "B", "hanger").values["P_kN"] == 180


def test_an_end_shear_does_not_settle_the_force_of_a_beam_that_runs_through(tmp_path):
    through = beam("second", (3, -2), (3, 4.85), 0.2, 0.3)
    keys = {**KEYS, "d_mm": 250, "hanger_mm": 10, "hangers_per_side": 4}
    results = hangers(checked(tmp_path, [*FRAME[:-1], through], "second,slab,U,uls,60,0,0,0,0\n", beam=keys))
    assert (results["B"].status, results["far"].status) == ("review", "pass")
    assert results["B"].values["P_kN"] == 120


def test_no_hangers_at_a_column_or_under_a_beam_that_lies_on_top(tmp_path):
    assert set(hangers(checked(tmp_path, [*FRAME, column("C5", 3, 0)]))) == {"far"}
    assert not hangers(checked(tmp_path, [*FRAME[:-1], beam("second", (3, 0), (3, 5), 0.2, 0.3, top=3.3)]))


def test_a_beam_along_a_wall_is_skipped(tmp_path):
    elements = [wall("W", (0, 0), (6, 0), 0.3, (0, 2.4), load_bearing=True), beam("B", (0, 0), (6, 0))]
    findings = checked(tmp_path, elements)
    assert not findings.results and "no span" in {one.id: one.reason for one in findings.skipped}["B"]


@pytest.mark.long
def test_every_concrete_member_of_the_spanish_frame_is_answered():
    run = loadpath.check(shared("models/spanish_frame_rotated.ifc"), {"codes": {"punching": [], "foundations": []}})
    rated = {result.element for result in run.results if result.check in ("axial", "shear") and result.utilisation}
    members = [e for e in run.model.elements if e.kind in ("beam", "column") and e.material.may_be_concrete]
    assert len(members) > 140
    assert {e.id for e in members} - rated <= {s.id for s in run.skipped if "no span" in s.reason}
    assert len(rated) > 0.95 * len(members)
    assert any(result.check == "hanger" for result in run.results)
