"""Punching through wide beams, and what a framed slab may shed to its beams."""

import math
from dataclasses import replace

import pytest

from kit import questions
from kit.codes import factors_of
from kit.elements import beam, column
from kit.frames import Derived, flat_slabs, placed, turn
from kit.questions import kinds
from loadpath.checks.punching.reactions import whole_reaction

SLAB = {"concrete": "C30/37", "cover_mm": 25, "bar_mm": 12, "rho_percent": 1.0, "dead_kPa": 25.0, "live_kPa": 0.0}
KEYS = {
    "codes": {"punching": ["EC2"], "members": [], "foundations": []},
    "slab": SLAB,
    "beam": {"concrete": "C30/37"},
    "loads": {"mesh_m": 1.0},
}
# A 2000 x 400 band on a 400 x 400 column, under the 1630 mm²/m of a 200 mm slab: (6.47) on the perimeter at 2d.
D = 400 - 25 - 12
U1 = 4 * 400 + 4 * math.pi * D
V_RDC = 0.12 * (1 + math.sqrt(200 / D)) * (100 * 1.63 / D * 30) ** (1 / 3)


def floor(thickness=0.2, **more):
    return flat_slabs((2, 2), span=5.0, footings=False, thickness=thickness, **more)


def band(width=2.0, depth=0.4, y=5.0, to=10.0, top=3.0):
    return beam(f"B{top:g}", (0, y), (to, y), width, depth, top)


def at(elements, keys=KEYS, element="C1-11"):
    """The result of the slab, and that of any band."""
    results = questions.results_of(elements, keys).results
    own = {"through" in r.place: r for r in results if r.element == element and r.check.endswith("punching")}
    return own.get(False), own.get(True)


@pytest.fixture(scope="module")
def plain():
    return at([*floor(), band()])


def test_whole_reaction_punches_through_a_band(plain):
    slab, through = plain
    # Over 5 x 5 m lie 1.35·(25·30 + 2·0.2·5·25) = 1080 kN, and continuity adds up to a quarter each way.
    assert 1080 < through.values["V_kN"] < 1080 * 1.25**2
    assert through.utilisation == pytest.approx(1000 * through.values["V_kN"] / (U1 * D * V_RDC), rel=0.005)
    assert (slab.status, through.status, through.related) == ("pass", "fail", ("B3",))


def test_links_that_are_proposed_for_a_band_pass_in_both_checks(plain):
    proposed = ("steel", "bar_mm", "legs", "rows", "first_mm", "spacing_mm", "fy_MPa")
    keys = {f"punching_{key}": plain[1].values[f"remedy_{key}"] for key in proposed}
    results = at([*floor(), band()], KEYS | {"override": [{"select": "C1-11", **keys}]})
    assert [result.status for result in results] == ["pass", "pass"]


def test_links_are_sized_for_a_band():
    _, through = at([*floor(), band()], KEYS | {"design": {"reinforcement": "required"}})
    legs, bar, spacing = (through.values[f"required_punching_{key}"] for key in ("legs", "bar_mm", "spacing_mm"))
    steel = 1.5 * D / spacing * legs * math.pi * bar**2 / 4 * (250 + D / 4)  # (6.52)
    assert through.status == "pass"
    assert 0.75 * V_RDC * U1 * D + steel > 1000 * through.values["V_kN"] > V_RDC * U1 * D


def test_band_is_checked_alike_however_it_is_turned(plain):
    turned = at([placed(one, turn(33), (40, -7)) for one in (*floor(), band())])
    assert [one.utilisation for one in turned] == pytest.approx([one.utilisation for one in plain], rel=0.02)


@pytest.mark.parametrize("beside", [band(to=5.2), band(y=5.8)])
def test_band_gives_no_depth_where_it_stops_at_the_column(beside):
    assert at([*floor(), beside])[1].values["u_m"] == pytest.approx((3 * 400 + 2 * math.pi * D) / 1000, rel=0.01)


def test_beam_that_lies_within_the_cone_is_no_band():
    assert at([*floor(), band(width=1.0)])[1] is None


def test_slab_takes_the_whole_reaction_of_a_flush_band():
    elements = [*floor(0.3), band(depth=0.3)]
    (slab, through), built = at(elements, element="C1-01"), Derived(elements, KEYS)
    top = built.loads.in_column(built["C1-01"], factors_of("EC2"))[0].top
    assert (slab.values["V_kN"], through) == (pytest.approx(top.of("uls")[0].N_kN, rel=1e-3), None)


def test_whole_reaction_of_a_lower_floor_is_what_a_bare_slab_hands_over():
    built, factors = Derived(floor(storeys=2), KEYS), factors_of("EC2")
    joint = next(joint for joint in built.structure.joints if joint.column.id == "C1-00")
    own = built.loads.at_joint(joint, factors).array("uls").values[0, :3]
    assert whole_reaction(built.loads, joint, factors)[0].values[0, :3] == pytest.approx(own, rel=0.02)


def test_column_that_stands_on_a_band_punches_it():
    upper = [replace(one, id="S2", z_min=5.8, z_max=6.0, top=6.0) for one in floor()[:1]]
    posts = [column(f"T{x}{y}", x, y, z=(3, 6)) for x in (0, 10) for y in (0, 10)]
    _, through = at([*floor(), band(), *upper, *posts, column("T", 2.5, 5, z=(3, 6))], element="T")
    least = 0.035 * (1 + math.sqrt(200 / D)) ** 1.5 * math.sqrt(30)  # the band's bottom bars are not known
    assert (through.check, through.status) == ("transfer_punching", "fail")
    assert through.values["vRdc_MPa"] == pytest.approx(least)


def framed(width, dead_kPa, members):
    lines = [((0, n), (10, n)) for n in (0, 5, 10)] + [((n, 0), (n, 10)) for n in (0, 5, 10)]
    beams = [beam(f"B{n}", *ends, width, 0.31) for n, ends in enumerate(lines)]
    keys = KEYS | {"codes": KEYS["codes"] | {"members": members}, "slab": SLAB | {"dead_kPa": dead_kPa}}
    return at([*floor(0.1), *beams], keys)[0]


def test_slab_cannot_shed_what_thin_beams_are_not_checked_for():
    # Webs of 100 mm and their flanges take only 4/5 of 1.35·42.5·25·1.3 = 1860 kN. That is 186 kN short of 9/10,
    # and the slab holds 0.746·2392·63 = 112 kN.
    assert framed(0.1, 40.0, ["EC2"]).status == "fail"


def test_shedding_to_beams_that_no_code_checks_is_asked_about():
    checked, unchecked = (framed(0.25, 10.0, members) for members in (["EC2"], []))
    assert (checked.status, checked.utilisation) == ("pass", 1.0)
    assert (unchecked.status, kinds(unchecked)) == ("review", {"beams_carry_floor"})
