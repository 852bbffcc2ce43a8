"""Bases on the ground's springs, by themselves and in the building's model, against statics and closed forms."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from shapely import affinity, box

from kit.elements import beam, column, footing, slab, wall
from kit.footings import LOAM, context_of, ground, pad, results_in
from kit.frames import Derived, flat_slabs
from loadpath.checks.analysis.forces import Action, Actions, FootingLoad
from loadpath.checks.context import Context
from loadpath.checks.footings.whole import provenance_of
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.elements import Material, Tier
from loadpath.project.inputs import settings_of

BARS = {"concrete": "C25/30", "cover_mm": 50, "bar_mm": 16, "rho_percent": 0.3, "top_rho_percent": 0.3, "steel": "B500"}
CODES = {"members": ["EC2"], "punching": ["EC2"], "foundations": ["allowable"]}
SITE = {"level_m": 0.0, "allowable_kPa": 300}
RIGIDITY = 30e6 * 0.5**3 / 12


def rows(N, **more):
    return [Action("S", "sls", N / 1.35), Action("U", "uls", N, **more)]


def by_place(results):
    return {(result.check, result.place): result for result in results}


def stated(elements, actions, k=20000, **project):
    project = {"codes": CODES, "footing": BARS, "ground": SITE, **project}
    return by_place(results_in(context_of(elements, actions, analysis={"subgrade_kN_m3": k, "E_GPa": 30}, **project)))


def derived(elements, **project):
    """With the forces of the building's model."""
    loads = Derived(elements, {"codes": CODES, "footing": BARS, "ground": SITE, **project})
    return check_subjects(Context(loads.structure, settings_of(loads.project), loads.loads), ["footings"]), loads


@pytest.fixture(scope="module")
def strip():
    """Three columns so far apart that each stands on an endless beam, whose λ comes with the results."""
    posts = [column(f"C{x}", x, 0, (0.4, 1), (-1, 3)) for x in (-18, 0, 18)]
    found = stated([footing("F", 0, 0, (60, 1), (-1.5, -1.0)), *posts], {x.id: rows(600) for x in posts})
    return found, (20000 / (4 * RIGIDITY)) ** 0.25


def test_bearing_takes_the_peak_under_a_column(strip):
    """Hetényi: p = Pλ/2B, where a rigid base would have 22 kPa."""
    found, rate = strip
    peak, weight = 600 / 1.35 * rate / 2, 0.5 * 25 + 1.0 * 20
    assert found["bearing", ""].values["p_local_kPa"] == approx(peak, rel=0.04)
    assert found["bearing", ""].utilisation == approx((peak + weight) / 300, rel=0.04)
    assert found["bearing", ""].status == "pass"


def test_shear_beside_a_column_is_that_of_a_beam_on_springs(strip):
    """Hetényi: V = P/2·e^(−λx)·cos λx."""
    found, rate = strip
    x = rate * (0.2 + 0.434)
    assert found["one_way_shear", ""].values["V_kN"] == approx(300 * math.exp(-x) * math.cos(x), rel=0.04)


def test_punching_takes_off_the_pressure_of_the_springs():
    """Westergaard: under a load far from others, p = P/(8·l²), and a little less round it. The mean is 7 kPa."""
    posts = [column(f"C{x}", x, 0, z=(-1, 3)) for x in (-12, 0, 12)]
    found = stated([footing("F", 0, 0, (40, 16), (-1.5, -1.0)), *posts], {x.id: rows(1500) for x in posts})
    peak = 1500 / (8 * math.sqrt(RIGIDITY / 0.96 / 20000))
    assert 0.75 * peak < found["footing_punching", "C0"].values["p_kPa"] < peak


@pytest.mark.long
def test_water_presses_evenly_where_springs_would_spare_the_span():
    """The walls' load is all but floated, so the 10 m span carries 55 kPa of water less its own weight."""
    walls = [wall(f"W{y}", (-8, y), (8, y), z=(-5.0, 3)) for y in (-10, 0, 10)]
    elements = [footing("F", 0, 0, (16, 20.2), (-5.5, -5.0)), *walls]
    actions = {x.id: rows(1.35 * 16 * load) for x, load in zip(walls, (170, 560, 170), strict=True)}
    dry, wet = (
        stated(elements, actions, 200000, ground=SITE | more)["bending", ""].values["m_kNm_m"]
        for more in ({}, {"water_depth_m": 0.0})
    )
    assert wet == approx(1.35 * 42.5 * 10**2 / 8, rel=0.15)
    assert dry < wet / 2


def test_twin_columns_punch_together():
    twins = [column(id, x, 0, z=(-0.9, 3)) for id, x in (("A", -0.25), ("B", 0.25))]
    base, one = footing("F", 0, 0, (4, 4), (-1.5, -0.9)), column("C", 0, 0, (0.9, 0.4), (-0.9, 3))
    found, single = stated([base, *twins], {"A": rows(1500), "B": rows(1500)}), stated([base, one], {"C": rows(3000)})
    for place in "AB":
        assert found["footing_punching", place].utilisation == approx(single["footing_punching", "C"].utilisation)


def test_a_step_is_punched_by_all_that_stands_on_it():
    steps = [footing("F", 0, 0, (12, 12), (-1.5, -1.2)), footing("P", 0, 0, (3, 2), (-1.2, -0.4))]
    twins = [column(id, x, 0, z=(-0.4, 3)) for id, x in (("A", -0.7), ("B", 0.7))]
    found = stated([*steps, *twins], {"A": rows(500), "B": rows(500)})
    result = found["footing_punching", "A"]
    assert (result.values["V_kN"], result.doubts) == (approx(1000), ())


@pytest.mark.parametrize("angle", [0, 37])
def test_the_end_of_a_wall_punches_under_the_soil_that_hangs_on_it(angle):
    """Of a 10 m square base, 3.675 m lie beyond the last 0.675 m of a 4 m wall. The end is mirrored into a column."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    base = footing("F", 0, 0, z=(-1.5, -1.0), plan=affinity.rotate(box(-5, -5, 5, 5), angle))
    found = stated([base, wall("W", (-2 * cos, -2 * sin), (2 * cos, 2 * sin), z=(-1, 3))], {"W": rows(4000)})
    values = found["footing_punching", "W"].values
    assert (values["loaded_area"], values["V_kN"]) == ("the end of the wall", approx(2 * 40 * 10 * 3.675))
    assert values["u_mm"] == approx(2 * (1350 + 200) + 2 * math.pi * values["a_crit_mm"], rel=1e-3)


@pytest.mark.long
def test_the_corner_of_a_core_punches():
    """Each wall has a quarter of the base, and the corner takes what lies within 0.675 m of it and beyond."""
    corners = [(-2, -2), (2, -2), (2, 2), (-2, 2)]
    walls = [wall(f"W{n}", corners[n - 1], corners[n], z=(-1, 3)) for n in range(4)]
    found = stated([footing("F", 0, 0, (10, 10), (-1.5, -1.0)), *walls], {x.id: rows(2500) for x in walls})
    values = found["footing_punching", "W0"].values
    assert values["loaded_area"] == "the corner of the wall"
    assert values["V_kN"] == approx(4 * 100 * (2.9 + 0.675) ** 2, rel=0.02)


def test_required_bars_grow_where_punching_needs_them_and_nothing_is_asked():
    """Without soil there is no bending. v_Rd,c grows with the cube root of the ratio, which must then be exceeded."""
    posts = [column(f"C{x}{y}", x, y, z=(-0.9, 3)) for x in (-6, 0, 6) for y in (-6, 0, 6)]
    elements = [footing("F", 0, 0, (18, 18), (-1.5, -0.9)), *posts]
    project = {"codes": CODES, "ground": SITE, "footing": {"concrete": "C25/30", "cover_mm": 50}}
    design = {"reinforcement": "required", "steel": "B500"}
    found = by_place(results_in(context_of(elements, {x.id: rows(2600) for x in posts}, design=design, **project)))
    result = found["footing_punching", "C00"]
    values, more = result.values, result.steel[0]
    needed = (values["vEd_MPa"] * values["a_crit_mm"] / (2 * values["d_mm"] * 0.12 * values["k"])) ** 3 / 25
    assert result.status == "pass"
    assert 0.3 < needed <= values["required_rho_percent"] < 1.3 * needed
    assert result.requires.startswith(more.bars)
    assert not any(doubt.kind == "footing_bars" for one in found.values() for doubt in one.doubts)


def test_a_pad_with_no_equilibrium_gets_no_ratio_for_punching():
    result = stated(pad("F"), {"CF": rows(400, My_kNm=900)})["footing_punching", "CF"]
    assert (result.status, result.doubts[0].kind) == ("not_checked", "footing_overturning")


@pytest.mark.long
def test_a_raft_in_the_building_agrees_with_the_same_raft_under_its_columns_alone():
    raft = footing("F", 6, 6, (14, 14), (-0.5, 0.0))
    elements, project = [raft, *flat_slabs(storeys=2, footings=False)], {"analysis": {"subgrade_kN_m3": 20000}}
    results, loads = derived(elements, **project)
    actions = {load.carried.id: load.actions.rows for load in loads.footing("F", "EC2")}
    inside, alone = by_place(results), stated(elements, actions)
    assert inside["bending", ""].values["analysis"].endswith("in the building's model")
    # The column is a rigid patch in the building, which draws moment to its faces.
    assert 1 < inside["bending", ""].utilisation / alone["bending", ""].utilisation < 1.35
    for key in (("bearing", ""), ("footing_punching", "C1-11"), ("one_way_shear", "")):
        assert inside[key].utilisation == approx(alone[key].utilisation, rel=0.05), key


def test_a_strap_beam_takes_the_moment_of_a_boundary_footing():
    """A stiff strap gives the boundary pad N·L/(L − e), with an even pressure. Alone, it has N·e."""
    pads = [footing("A", 0.6, 0, (1.6, 2.0), (-1.2, -0.6)), footing("B", 6, 0, (2.0, 2.0), (-1.2, -0.6))]
    frame = [column("CA", 0, 0, z=(-0.6, 3)), column("CB", 6, 0, z=(-0.6, 3)), slab("S", box(-0.2, -3, 6.2, 3))]
    strap = beam("T", (0.2, 0), (5.8, 0), width=0.5, depth=1.0, top=0.4)
    project = {"ground": ground(LOAM, allowable_kPa=150), "slab": {"dead_kPa": 4.5, "live_kPa": 0}}

    def bearing(*more):
        results = derived([*pads, *frame, *more], **project)[0]
        return next(x.values for x in results if (x.element, x.check) == ("A", "bearing"))

    alone, strapped = bearing(), bearing(strap)
    assert alone["e_m"] > 0.25
    assert strapped["e_m"] < 0.06
    assert strapped["F_kN"] == approx((alone["F_kN"] + 25 * 0.5 * 2.8) * 6 / 5.4, rel=0.05)


@pytest.mark.parametrize(("overlap", "believed"), [(0.05, False), (0.6, True)])
def test_the_load_of_a_wall_that_only_grazes_a_footing_is_not_believed(overlap, believed):
    load = FootingLoad(wall("W", (0, 0), (3, 0)), box(0, -0.1, overlap, 0.1), Actions(tuple(rows(220))))
    assert [doubt.kind for doubt in provenance_of([load]).doubts] == ["unbelievable_forces"] * (not believed)


def test_the_pressure_from_a_heavy_wall_does_not_punch_the_light_post_beside_it():
    elements = [footing("F", 0, 0, (3, 0.6), (-1.0, -0.75)), wall("W", (-1.5, -0.15), (1.5, -0.15), z=(-0.75, 3))]
    post = column("C", 0.5, 0.24, (0.06, 0.06), (-0.75, 3), material=Material("S235", "steel"))
    values = stated([*elements, post], {"W": rows(400), "C": rows(15)})["footing_punching", "C"].values
    assert values["R_kN"] <= values["V_kN"]
    assert values["utilisation"] < 1


def test_on_soil_the_raft_dishes_and_its_top_is_also_checked_on_even_springs():
    """A thick raft has an even pressure on them, and hogs as a disc of its area that is loaded at its rim: 0.2·p·a²."""
    corners = [(-4, -4), (4, -4), (4, 4), (-4, 4)]
    walls = [wall(f"W{n}", corners[n - 1], corners[n], load_bearing=True) for n in range(4)]
    elements = [footing("F", 0, 0, (8.2, 8.2), (-0.8, 0.0)), *walls, slab("S", box(-4.1, -4.1, 4.1, 4.1))]
    results, loads = derived(elements, ground=ground(LOAM, allowable_kPa=150), slab={"dead_kPa": 30, "live_kPa": 0})
    values = by_place(results)["bending", ""].values
    pressure = sum(max(row.N_kN for row in load.actions.rows) for load in loads.footing("F", "EC2")) / 8.2**2
    assert (values["face"], values["analysis"].endswith("building's model")) == ("top", True)
    assert values["m_kNm_m"] == approx(0.2 * pressure * 8**2 / math.pi, rel=0.1)


def test_a_thin_ledge_round_a_raft_does_not_take_its_moments():
    posts = [column(f"C{x}{y}", x, y, z=(-0.9, 3)) for x in (-2.7, 2.7) for y in (-2.7, 2.7)]
    actions, raft = {x.id: rows(600) for x in posts}, footing("F", 0, 0, (6, 6), (-1.5, -0.9))
    wider = box(-3.2, -3.2, 3.2, 3.2)
    tiers = (Tier(-1.5, -1.3, wider, wider), Tier(-1.3, -0.9, raft.plan, raft.plan))
    bars = BARS | {"rho_percent": 1.5, "top_rho_percent": 1.5}
    found = stated(
        [replace(raft, plan=wider, tiers=tiers), *posts], actions, footing=bars, codes=CODES | {"punching": []}
    )
    assert found["bending", ""].status == "pass"
