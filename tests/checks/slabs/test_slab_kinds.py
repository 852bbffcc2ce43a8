"""Waffle slabs, ramps, narrow bands, links and patches, each against a calculation by hand."""

import math
import re
from dataclasses import replace

import pytest
from shapely import box

from kit.elements import beam, column, slab, wall
from kit.members import only
from kit.questions import results_of
from kit.slabs import GIVEN, KEYS, ULTIMATE, balcony, bearing, checked, flat_slab, statuses
from loadpath.geometry.elements import Material, Tier


def waffle(length=3.0, size=(0.68, 0.68)):
    """Two cantilevers 300 deep, with ribs of 120 at 800 under a topping of 60. They are solid for 0.9 m."""
    deck, support = balcony(length, 0.3)
    cells = [
        (side * (1.34 + 0.8 * i), 0.4 + 0.8 * j)
        for side in (-1, 1)
        for i in range(int(length / 0.8) - 1)
        for j in range(4)
    ]
    plans = [box(x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2) for x, y in cells]
    return [replace(deck, voided=True, voids=tuple(Tier(2.7, 2.94, plan, plan) for plan in plans)), support]


HEAVY = {**GIVEN, "top_mm2_per_m": 1000, "support_mm2_per_m": 1000, "self_weight_kPa": 5.0}


def test_a_waffle_slab_is_checked_in_its_first_ribs():
    found = checked(waffle(), **HEAVY)
    shear = found["S", "one_way_shear"].values
    assert (shear["rib_mm"], shear["rib_spacing_mm"], shear["topping_mm"]) == (120, 800, 60)
    assert 0.98 < shear["v_kN_per_m"] / (ULTIMATE * 2.1) < 1.25
    k, web = 1 + math.sqrt(200 / 269), 1000 * 120 / 800  # the 1000 mm² are 2.5 % of that web, and 2 % count
    assert shear["vRd_kN_per_m"] == pytest.approx(0.12 * k * (2 * 30) ** (1 / 3) * web * 0.269, rel=0.005)


def test_in_hogging_only_the_ribs_are_compressed():
    found = checked(waffle(5.0), **HEAVY | {"support_mm2_per_m": 3000})["S", "bending"].values
    solid = checked(
        [replace(waffle(5.0)[0], voided=False, voids=()), waffle()[1]], **HEAVY | {"support_mm2_per_m": 3000}
    )
    assert found["mRd_kNm_per_m"] == pytest.approx(0.15 * 20 * 0.3584 * (1 - 0.3584 / 2) * 269**2 / 1000, rel=0.005)
    assert found["utilisation"] > 1.5 * solid["S", "bending"].utilisation


def test_ribs_that_run_one_way_are_not_taken_for_a_plate():
    deck, support = balcony(3.0, 0.3)
    voids = tuple(Tier(2.7, 2.94, *[box(0.5, y, 3.0, y + 0.6)] * 2) for y in (0.1, 0.8, 1.5, 2.2))
    assert statuses(checked([replace(deck, voided=True, voids=voids), support], mesh_m=1)) == {"not_checked"}


def test_a_hanging_ramp_has_its_tension_in_the_steel():
    """Two flaps hang at 45° from one wall: the load along them is a tension, and that across them bends them."""
    flaps = [
        replace(
            slab(name, box(min(0, 2.1 * side), 0, max(0, 2.1 * side), 3), top=2.1, thickness=0.2),
            slope=(-side, 0.0),
            z_min=0.77,
            z_max=3.15,
        )
        for name, side in (("S", 1), ("T", -1))
    ]
    keys = {**GIVEN, "top_mm2_per_m": 900, "support_mm2_per_m": 900}
    found = checked([*flaps, wall("W", (0, 0), (0, 3), z=(0.0, 2.9), load_bearing=True)], mesh_m=0.4, **keys)
    load = (1.35 * (5.0 * math.sqrt(2) + 1.5) + 4.5) * 2.0
    pull = load / math.sqrt(2)
    assert 0.98 < found["S", "bending"].values["m_kNm_per_m"] / (load * 1.0 + pull * 0.16 / 2) < 1.2
    assert found["S", "one_way_shear"].values["tension_MPa"] >= pull / 200 - 0.02


def test_a_narrow_band_is_sheared_beside_its_column():
    """Punching would count the perimeter's length, but all the load crosses the band's own width."""
    band = [slab("S", box(-3.2, -0.4, 3.2, 0.4), thickness=0.2), column("C", 0, 0, z=(0.0, 2.8))]
    found = checked(band, mesh_m=0.4)["S", "one_way_shear"].values
    assert 0.95 < found["v_kN_per_m"] / (ULTIMATE * (3.0 - 0.17)) < 1.25


def test_links_are_sized_where_the_concrete_is_not_enough_and_pass_when_given_back():
    elements, load = balcony(1.1, 0.3), {"dead_kPa": 200, "live_kPa": 0}
    sized = checked(elements, **load)
    shear, rows = sized["S", "one_way_shear"], sized["S", "bending"].tables[0].rows
    assert shear.status.value == "pass" and "links" in shear.requires
    links = [list(map(float, re.findall(r"-?[\d.]+", f"{row[8]} {row[4]}"))) for row in rows if row[0] == "links"]
    keys = {**GIVEN, **load, "bar_mm": 20, "top_mm2_per_m": list(rows[2][6:8]), "support_mm2_per_m": list(rows[2][6:8])}

    def given(**more):
        return checked(elements, **keys, **more)["S", "one_way_shear"]

    assert (given().status.value, given(shear_links=links).status.value) == ("fail", "pass")
    by_links = math.pi * 8**2 / 4 * 1000 / 125**2 * 0.9 * 265 * 434.8 * 2.5 / 1000
    assert given(shear_links=[[-2, -1, 2, 4, 8, 125]]).values["vRd_kN_per_m"] == pytest.approx(by_links, rel=0.005)
    assert checked(elements, **load, punching_steel="none")["S", "one_way_shear"].status.value == "fail"


def test_one_long_bay_gets_a_patch_and_leaves_the_mesh_light():
    walls = [bearing(f"W{x}", (x, 0), (x, 4)) for x in (0, 6.5, 9.5, 12.5, 15.5, 18.5)]
    elements = [slab("S", box(-0.1, 0, 18.6, 4), thickness=0.2), *walls]
    bending = checked(elements, mesh_m=0.8)["S", "bending"]
    mesh, patches = bending.tables[0].rows[0], [row for row in bending.tables[0].rows if row[0] == "bottom patch"]
    assert mesh[6] < 300 and max(row[6] for row in patches) == bending.values["required_bottom_x_mm2_per_m"] > 450
    assert all(float(x) < 8 for row in patches for x in re.findall(r"\((-?[\d.]+)", row[8]))
    keys = {
        **GIVEN,
        "bar_mm": 16,
        "bottom_mm2_per_m": list(mesh[6:8]),
        "top_mm2_per_m": 1500,
        "support_mm2_per_m": 1500,
    }
    given = [[*map(float, re.findall(r"-?[\d.]+", row[8])), *row[6:8]] for row in patches]
    assert checked(elements, mesh_m=0.8, **keys)["S", "bending"].status.value == "fail"
    assert checked(elements, mesh_m=0.8, **keys, bottom_patches=given)["S", "bending"].status.value == "pass"


def test_a_failure_names_its_place_and_the_rest_keeps_its_bars():
    walls = [bearing(f"W{x}", (x, 0), (x, 3), 0.12) for x in (0, 3, 6)]
    result = checked([slab("S", box(-0.1, 0, 9.5, 3), thickness=0.12), *walls], mesh_m=0.8)["S", "bending"]
    bars, places = result.tables
    assert result.status.value == "fail" and "near W6" in result.reason and len(places.rows) == 1
    assert {row[1] for row in bars.rows} >= {"W0", "W3", "W6"}


def test_a_beam_stands_in_for_its_flange_but_not_for_a_cantilever_beyond_it():
    posts = [column(f"C{x}{y}", x, y, z=(0.0, 2.88)) for x in (0, 5) for y in (0, 3)]
    ring = [(0, 0), (5, 0), (5, 3), (0, 3), (0, 0)]
    beams = [beam(f"B{i}", *ring[i : i + 2]) for i in range(4)]
    assert statuses(checked([slab("S", box(-0.2, -0.2, 5.2, 3.2), thickness=0.12), *posts, *beams], mesh_m=0.6)) == {
        "pass"
    }
    found = checked([slab("S", box(-0.2, -0.2, 8.2, 3.2), thickness=0.12), *posts, *beams], mesh_m=0.6)["S", "bending"]
    assert found.status.value == "fail" and found.values["m_kNm_per_m"] > (1.35 * 4.5 + 4.5) * 3**2 / 2


def test_punching_needs_no_bars_from_the_project_where_steel_is_sized():
    deck, *columns = flat_slab(bays=1)
    for one in (deck, replace(deck, material=replace(deck.material, precast=True))):
        found = checked([one, *columns], mesh_m=1, punching=True)["C00", "punching"]
        assert "top Ø" in found.requires and not {doubt.kind for doubt in found.doubts} & {"slab_top_bars"}


def test_the_rim_of_a_slab_does_not_fail_by_the_slope_of_its_beam():
    steel = {"top": 2.85, "material": Material("S355", "steel"), "section_area": 0.0054}
    frame = [column(f"C{x}{y}", x, y) for x in (0, 8) for y in (0, 4, 8)]
    frame += [beam(f"B{y}", (0, y), (8, y), 0.15, 0.3, **steel) for y in (0, 4, 8)]
    project = {"design": {"reinforcement": "required"}, "codes": {"set": "eurocode"}, "slab": KEYS}
    found = results_of([*frame, slab("S", box(-0.2, -0.2, 8.2, 8.2), thickness=0.15)], project)
    assert only(found, "S", "deflection").values["span_mm"] > 3000
