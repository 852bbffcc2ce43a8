"""Whole runs: spans that are drawn as several beams, cross each other or curve, and bars span by span."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import LineString, affinity, box

from kit.beams import BARS, GIVEN, REQUIRED, given_back
from kit.elements import beam, column, slab, wall
from kit.members import only
from kit.questions import kinds, results_of
from loadpath.checks.errors import InputError
from loadpath.geometry.elements import Material

POSTS = [column("C1", 0, 0), column("C2", 9, 0)]
HEAVY = {**GIVEN, "bottom_bars": "4x25", "top_bars": "4x25", "side_bars": "2x12"}


def checked(elements, keys, *points, **project):
    loads = {"point": [{"select": name, "at": list(at), "dead_kN": kN} for name, at, kN in points]}
    return results_of(elements, {"codes": {"members": ["EC2"]}, "beam": keys, "loads": loads, **project})


def in_pieces(*xs):
    """The second is drawn backwards."""
    ends = [((a, 0), (b, 0))[:: -1 if n == 1 else 1] for n, (a, b) in enumerate(itertools.pairwise(xs))]
    return [beam(f"B{n}", *pair) for n, pair in enumerate(ends)]


@pytest.fixture(scope="module")
def whole():
    return only(checked([*POSTS, *in_pieces(0, 9)], HEAVY, ("B0", (4.5, 0), 100)), "B0", "deflection")


def test_a_column_that_hangs_from_a_beam_is_not_its_support(whole):
    hanger = column("H", 4.5, 0, (0.2, 0.2), (1.6, 3.0))
    posts = [column(f"C{x}", x, 0, z=(-3, 3)) for x in (0, 9)]
    lower = beam("L", (0, 0), (9, 0), 0.2, 0.2, top=1.6)
    found = checked([*posts, *in_pieces(0, 9), hanger, lower], HEAVY, ("L", (4.5, 0), 100))
    values = only(found, "B0", "deflection").values
    assert values["span_mm"] == pytest.approx(9000)
    assert values["w_mm"] == pytest.approx(whole.values["w_mm"], rel=0.25)


def test_a_beam_does_not_pass_by_masonry_that_holds_it_down():
    def bending(*points):
        brick = {"z": (0, 2.4), "material": Material("Brick", "masonry"), "load_bearing": True}
        piers = [wall(f"W{x}", (x, 0), (x + 1.5, 0), 0.3, **brick) for x in (-1.5, 6)]
        found = checked([*piers, beam("B", (-1.5, 0), (7.5, 0))], HEAVY, ("B", (3, 0), 100), *points)
        return only(found, "B", "bending")

    # The fixed-end moment is 88 kN·m, and the weight of a tail gives 5. With 150 kN on each, the piers can clamp it.
    assert bending().status == "review"
    assert bending(("B", (-1, 0), 150), ("B", (7, 0), 150)).status == "pass"


def test_nor_does_a_slab():
    brick = {"z": (0, 2.8), "material": Material("Brick", "masonry"), "load_bearing": True}
    piers = [wall(f"W{x}{y}", (x, y), (x + 1, y), **brick) for x in (-1, 5) for y in (0, 3)]
    found = checked([*piers, slab("S", box(-1, -0.1, 6, 3.1), thickness=0.2)], HEAVY)
    assert any("hold a slab or beam down" in question.taken for question in found.questions)
    assert any(doubt.kind == "outside_method" for doubt in only(found, "S", "bending").doubts)


def test_masonry_that_braces_does_not_carry_the_beam_under_it():
    brick = {"z": (3, 5.8), "material": Material("Brick", "masonry"), "load_bearing": True}
    sides = list(itertools.pairwise([(0, 0), (7, 0), (7, 2), (0, 2), (0, 0)]))
    frame = [one for n, (a, b) in enumerate(sides) for one in (column(f"C{n}", *a), beam(f"B{n}", a, b))]
    storey = [
        slab("R", box(-0.1, -0.1, 7.1, 2.1), 6.0, 0.2),
        *(wall(f"W{n}", *ab, **brick) for n, ab in enumerate(sides)),
    ]
    floors = {"dead_kPa": 0, "live_kPa": 0}
    values = only(checked([*frame, *storey], HEAVY, slab=floors), "B0", "bending").values
    # The web and the wall alone weigh 4.5 and 11.2 kN/m, and the roof brings up to 5.5.
    free = values["M_sagging_kNm"] + values["M_hogging_kNm"]
    assert 0.95 * 15.7 < free / (1.35 * 6.6**2 / 8) < 21.2
    windy = checked([*frame, *storey], HEAVY, slab=floors, wind={"code": "EC1", "vb_m_s": 25, "terrain": "III"})
    assert "outside_method" in kinds(only(windy, "B0", "bending"))


def test_a_span_drawn_as_three_beams_deflects_as_one(whole):
    found = checked([*POSTS, *in_pieces(0, 3.9, 5.1, 9)], HEAVY, ("B1", (4.5, 0), 100))
    for name in ("B0", "B1", "B2"):
        values = only(found, name, "deflection").values
        assert values["span_mm"] == pytest.approx(9000)
        assert values["w_mm"] == pytest.approx(whole.values["w_mm"], rel=0.05)
    assert "z_mm" not in only(found, "B1", "bending").values  # a short piece is no deep beam


def test_neither_a_crossing_beam_nor_a_column_on_top_halves_a_span():
    crossing = [column("C3", 4.5, -4), column("C4", 4.5, 4), beam("X", (4.5, -4), (4.5, 4), 0.3, 0.5)]
    for more in (crossing, [column("top", 4.5, 0, z=(3, 6))]):
        found = checked([*POSTS, *in_pieces(0, 9), *more], HEAVY, ("B0", (4.0, 0), 100))
        assert only(found, "B0", "deflection").values["span_mm"] == pytest.approx(9000)


def test_a_cantilever_in_two_beams_deflects_as_one():
    def tip(*xs):
        pieces = in_pieces(*xs)
        found = checked([column("C", 0, 0, (0.6, 0.6)), *pieces], HEAVY, (pieces[-1].id, (2.9, 0), 40))
        return only(found, pieces[-1].id, "deflection").values

    one, two = tip(-0.3, 3), tip(-0.3, 1.4, 3)
    assert two["w_mm"] == pytest.approx(one["w_mm"], rel=0.05) and two["w_limit_mm"] == pytest.approx(6000 / 250)


def test_a_beam_on_beams_is_measured_from_them():
    corners = [column(f"C{x}{y}", x, y) for x in (0, 6) for y in (0, 6)]
    mains = [beam(f"M{y}", (0, y), (6, y)) for y in (0, 6)]
    keys = {**BARS, "top_bars": "2x4", "side_bars": "1x12"}
    found = checked([*corners, *mains, beam("B", (3, 0.15), (3, 5.85))], keys, ("B", (3, 3), 1))
    # It is uncracked: 5·q·l⁴/384 and P·l³/48 at Ecm/3.5, and shrinkage against 3Ø20.
    n = 200 / (32.84 / 3.5)
    x = (300 * 600**2 / 2 + n * 942 * 550) / (300 * 600 + n * 942)
    inertia = 300 * 600**3 / 12 + 300 * 600 * (x - 300) ** 2 + n * 942 * (550 - x) ** 2
    w = (5 * 4.5 * 6000**4 / 384 + 1e3 * 6000**3 / 48) / (32840 / 3.5 * inertia)
    w += 0.0004 * n * 942 * (550 - x) / inertia * 6000**2 / 8
    assert only(found, "B", "deflection").values["w_mm"] == pytest.approx(w, rel=0.12)


def test_a_curved_cantilever_carries_the_torque_of_statics():
    angles = np.linspace(0, math.pi / 2, 13)
    axis = LineString([(-0.3, 0), *np.column_stack([0.3 + 2 * np.sin(angles), 2 - 2 * np.cos(angles)])])
    curved = replace(beam("B", (0, 0), (1, 0), 0.4), axis=axis, plan=axis.buffer(0.2, cap_style="flat"))
    elements, load = [column("C", 0, 0, (0.6, 0.6)), curved], ("B", (2.3, 2), 15)
    found = checked(elements, {"concrete": "C30/37"}, load, **REQUIRED)
    shear, given = only(found, "B", "shear"), checked(elements, HEAVY, load)
    # About the first leg of the polygon, which is turned by half its angle.
    T, M, turn = 15 * 2 + 6 * 2**2 * (math.pi / 2 - 1), 15 * 2 + 6 * 2**2, angles[1] / 2
    expected = 1.35 * (T * math.cos(turn) - M * math.sin(turn))
    assert only(given, "B", "shear").values["T_kNm"] == pytest.approx(expected, rel=0.02)
    assert "closed stirrups" in shear.requires and "side bars" in shear.requires
    deflection = only(found, "B", "deflection").values
    assert deflection["w_mm"] >= 3.5 * deflection["w_elastic_mm"]


def test_bars_are_sized_and_given_span_by_span():
    elements, load = [*POSTS, column("C3", 13, 0), beam("B", (0, 0), (13, 0))], ("B", (4.5, 0), 150)
    sized = [
        result
        for result in checked(elements, {"concrete": "C30/37"}, load, **REQUIRED).results
        if result.element == "B"
    ]
    keys = {"concrete": "C30/37", **given_back(sized)}
    (long, short), supports = keys["bottom_bars"].split(" | "), keys["top_bars"].split(" | ")
    assert (short, len(supports)) == ("3x12", 3)
    again = only(checked(elements, keys, load), "B", "bending")
    assert again.utilisation == pytest.approx(sized[1].utilisation) and again.utilisation <= 1
    assert only(checked(elements, {**keys, "bottom_bars": f"{short} | {long}"}, load), "B", "bending").status == "fail"
    with pytest.raises(InputError, match="2 sets of bars, but the beam has 3 supports"):
        checked(elements, {**keys, "top_bars": "3x20 | 4x20"}, load)


def test_a_canopy_twists_its_beam_by_statics():
    posts = [column("C1", 0, 0), column("C2", 6, 0)]
    elements = [*posts, beam("B", (0, 0), (6, 0), 0.4), slab("F", box(0.2, -0.2, 5.8, 1.5), thickness=0.15)]
    found = checked(elements, HEAVY, slab={"concrete": "C30/37", "dead_kPa": 2, "live_kPa": 3})
    q = 1.35 * (3.75 + 2) + 1.5 * 3
    at_the_face = q * (1.5**2 - 0.2**2) / 2 * 2.8
    # The slab's own twisting takes a little of it straight to the columns.
    assert 0.7 * at_the_face < only(found, "B", "shear").values["T_kNm"] < 1.05 * at_the_face


def test_a_beam_between_raking_columns_is_a_tie():
    def raking(name, x, lean):
        post = column(name, x, 0, (0.25, 0.25))
        return replace(
            post, lean=(lean, 0.0), plan=post.plan.union(affinity.translate(post.plan, 3 * lean)).convex_hull
        )

    elements = [raking("C1", 1.5, -0.5), raking("C2", 4.5, 0.5), beam("B", (0, 0), (6, 0))]
    found = checked(elements, BARS, ("B", (0.15, 0), 400), ("B", (5.85, 0), 400))
    bending = only(found, "B", "bending")
    assert bending.status == "fail" and bending.values["N_kN"] == pytest.approx(-1.35 * 413 * 0.5, rel=0.1)
