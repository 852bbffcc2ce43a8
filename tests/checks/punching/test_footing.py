"""Footings on real outlines, against the worked cases and pencil figures."""

import numpy as np
import pytest
from shapely import affinity, box

from loadpath.checks.analysis.forces import Action
from loadpath.checks.codes import edition, offered
from loadpath.checks.codes.ec2 import critical_distance
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import concrete
from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.footing import check_footing
from loadpath.checks.punching.rules import PunchingRules


def centred(x, y):
    return box(-x / 2, -y / 2, x / 2, y / 2)


def check(code, column, outline, d_mm, grade, N_kN, p_kPa, My_kNm=0.0):
    actions = [Action("light", "uls", N_kN / 2), Action("heavy", "uls", N_kN, My_kNm=My_kNm)]
    slab = SlabData(d_mm, d_mm + 60, concrete(grade).fck_MPa, concrete(grade).cube_MPa, 0.004)
    return check_footing(
        edition(code), edition(code).rules_for(PunchingRules), column, outline, slab,
        actions=actions, pressures_kPa=[p_kPa / 2, p_kPa],
    )  # fmt: skip


@pytest.mark.parametrize(
    ("code", "column", "pad", "inputs", "expected"),
    [
        ("EC2", (0.4, 0.4), 3.0, (500, "C30/37", 2700, 300), 1.0235),
        ("SNiP", (0.4, 0.4), 2.4, (450, "B20", 1440, 250), 0.738925),
        ("SP63", (0.6, 0.4), 3.0, (530, "B25", 2250, 250, 180), 0.826607),
        ("ACI318-19", (0.9, 0.3), 3.0, (600, "28 MPa", 2700, 300), 0.92401),
    ],
)
def test_worked_pads(code, column, pad, inputs, expected):
    section, outline = (affinity.translate(shape, 31, -7) for shape in (centred(*column), centred(pad, pad)))
    verdict = check(code, section, outline, *inputs)
    assert (verdict.utilisation, verdict.combination) == (pytest.approx(expected, rel=1e-3), "heavy")
    assert verdict.plan[0].geometry.centroid.coords[0] == pytest.approx((31, -7))


@pytest.mark.parametrize("code", ["SP63", "SNiP", "ACI318"])
def test_cone_that_covers_the_pad_cannot_punch(code):
    assert check(code, centred(0.4, 0.4), centred(1, 1), 700, "B25", 500, 500).utilisation == 0


@pytest.mark.parametrize(("side", "off_centre"), [(0.9, 0.0), (1.2, 0.1), (2.0, 0.15), (2.4, 0.3)])
def test_slivers_in_the_corners_of_a_stocky_pad_do_not_govern(side, off_centre):
    # The face alone gives 0.81 MPa against 2.94 MPa, and pads this deep are far from punching.
    verdict = check(
        "EC2",
        affinity.translate(centred(0.4, 0.4), off_centre, off_centre),
        centred(side, side),
        540,
        "B25",
        700,
        700 / side**2,
    )
    assert 0.27 < verdict.utilisation < 1
    assert verdict.working["u_m"] > side / 2


def test_column_at_the_edge_of_a_raft():
    verdict = check("SNiP", centred(0.4, 0.4), box(-0.2, -9, 9, 9), 500, "B25", 1000, 100)
    assert verdict.utilisation == pytest.approx((1000 - 100 * 0.9 * 1.4) / (1050 * (2 * 0.65 + 0.9) * 0.5))


def test_column_on_a_narrow_strip():
    verdict = check("SNiP", centred(0.4, 0.4), centred(12, 0.8), 500, "B25", 1000, 100)
    assert verdict.utilisation == pytest.approx((1000 - 100 * 1.4 * 0.8) / (1050 * 1.6 * 0.5))


@pytest.mark.parametrize("code", offered("punching"))
def test_an_edge_or_a_moment_never_helps(code):
    def used(west, moment=0.0):
        return check(code, centred(0.4, 0.4), box(west, -9, 9, 9), 500, "B25", 1500, 80, moment).utilisation

    assert used(-0.2) > used(-9) > 0
    assert min(used(-0.7), used(-9, 100), used(-9, -100)) >= used(-9) - 1e-9


def test_uplift_alone_is_refused():
    with pytest.raises(OutsideMethod, match="pulls"):
        check("EC2", centred(0.4, 0.4), centred(2, 2), 400, "B25", -100, 0)


@pytest.mark.parametrize("seed", range(6))
def test_closed_form_finds_the_distance_that_a_search_does(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    column, pad = centred(*rng.uniform(0.3, 0.7, 2)), centred(*rng.uniform(1.4, 4.0, 2))
    inputs = (rng.uniform(300, 700), "C30/37", 1500, 1500 / pad.area, rng.uniform(0, 200))
    quick = check("EC2", column, pad, *inputs)
    for name in ("round_column", "across_pad"):
        monkeypatch.setattr(critical_distance, name, lambda *_: None)
    assert quick.utilisation == pytest.approx(check("EC2", column, pad, *inputs).utilisation)


def test_face_far_from_every_edge_bears_all_round():
    verdict = check("EC2", affinity.translate(centred(2.5, 2.5), 0.7, 0), centred(6, 6), 234, "C30/37", 500, 14)
    assert verdict.working["u0_mm"] == pytest.approx(10000)
