"""Concrete walls: single ones under a load table against figures by hand, and small buildings with derived forces."""

import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from kit.elements import column, footing, slab, wall
from kit.members import only
from kit.questions import kinds, results_of
from kit.supplied import HEADER
from loadpath.calc import calculate
from loadpath.checks.analysis.forces import WallForces
from loadpath.checks.codes.aci318_19 import sections as aci
from loadpath.checks.codes.ec2 import sections as ec2
from loadpath.checks.codes.sp63 import sections as sp63
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.curve import Curve
from loadpath.checks.sections.section import Section, rectangle
from loadpath.checks.sections.surface import surface_of
from loadpath.checks.walls.bars import mesh_of
from loadpath.checks.walls.elevation import lintels_of, piers_of
from loadpath.checks.walls.loads import cut_loads, parts_of
from loadpath.checks.working import Working
from loadpath.geometry.bodies.real import WallOpening
from loadpath.geometry.bodies.solids import Body, Prism
from loadpath.geometry.elements import Material

CODES = ["EC2", "ACI318-19", "SP63", "TCVN5574-2018"]
KNOWN = {"concrete": "C30/37", "effective_length_factor": 1.0}
BARS = {**KNOWN, "steel": "B500", "cover_mm": 35, "vertical_bars": "12@200", "horizontal_bars": "10@200"}
ENDS, ONLY_MEMBERS = ("top", "bottom"), {"members": ["EC2"], "punching": [], "foundations": []}
LAWS = [ec2.laws(Working(), 30, 500), aci.laws(Working(), 30, 420), sp63.laws(Working(), 17, 0.85, 32500, 435, 400)]


def pierced(solid, *holes):
    """A wall along X, less openings given as (x0, x1, z0, z1)."""
    voids = (Prism.standing(box(x0, -50, x1, 50), z0, z1) for x0, x1, z0, z1 in holes)
    return replace(solid, body=Body((Prism.standing(solid.plan, solid.z_min, solid.z_max),)).less(*voids))


def room(first, length=6.0):
    """A slab between the wall `first`, along X, and another 5 m away."""
    pads = [footing(f"F{y}", length / 2, y, (length + 1, 1.2)) for y in (0, 5)]
    top = first.z_max
    return [first, wall("B", (0, 5), (length, 5), z=(0, top)), slab("S", box(0, -0.1, length, 5.1), top), *pads]


def derived(elements, codes=("EC2",), required=True, **sections):
    project = {
        "loads": {"mesh_m": 1.0},
        "codes": {"members": list(codes), "punching": [], "foundations": []},
        "design": {"reinforcement": "required" if required else "given"},
        "wall": KNOWN,
        "slab": {"dead_kPa": 2.0, "live_kPa": 3.0},
        **sections,
    }
    return results_of(elements, project)


def of_wall(results, id="A"):
    return {(r.code, r.check, r.place): r for r in results.results if r.element == id}


def tabled(folder, N, M=0, V=0, code="EC2", thickness=0.2, height=3.0, keys=BARS, **sections):
    """A 4 m wall with the same forces in its plane at both ends."""
    elements = [wall("A", (0, 0), (4, 0), thickness, (0, height)), slab("S", box(0, -1, 4, 1), height)]
    table = folder / "loads.csv"
    rows = "".join(f"A,{at},ULS,uls,{N},0,{M},{V},0\n" for at in ("top", "bottom"))
    table.write_text("element,at,combination,state,N_kN,Mx_kNm,My_kNm,Hx_kN,Hy_kN\n" + rows)
    project = {"codes": {"members": [code], "punching": [], "foundations": []}, "wall": keys, **sections}
    project["loads"] = {"mesh_m": 2.0, "patterned": False}  # the forces that are checked come from the table
    return results_of(elements, project, table)


@pytest.mark.parametrize("laws", LAWS)
def test_curve_agrees_with_the_general_section_solver(laws):
    layers, areas = (-900.0, -300.0, 300.0, 900.0), np.array([1200.0, 400, 400, 1200])
    bars = tuple((x, y) for x in layers for y in (-50.0, 50.0))
    surface = surface_of(Section(rectangle(2000, 200), bars, tuple(np.repeat(areas / 2, 2))), laws)
    N, M = np.random.default_rng(1).uniform((-1.5e6, 0), (6e6, 3e9), (30, 2)).T
    exact = surface.ratios(np.column_stack([N, 0 * N, M])).utilisation
    assert Curve(2000, 200, layers, tuple(areas), laws).ratios(N, M) == pytest.approx(exact, rel=0.005)


def test_a_pier_under_both_moments_is_the_column_of_the_same_bars(tmp_path):
    (table := tmp_path / "loads.csv").write_text(HEADER + "".join(f"A,{at},U,uls,2200,45,200,0,0\n" for at in ENDS))
    elements = [wall("A", (0, 0), (1.2, 0), 0.2, (0, 3)), slab("S", box(0, -1, 1.2, 1), 3)]
    found = only(results_of(elements, {"codes": ONLY_MEMBERS, "wall": BARS}, table), "A", "axial")
    bars = [[x, y, 12] for x in range(-500, 501, 200) for y in (-59, 59)]
    section = {"b_mm": 1200, "h_mm": 200, "bars_xyd_mm": bars, "concrete": "C30/37", "steel": "B500"}
    forces = {"N_kN": 2200, "Mx_ends_kNm": [45, 45], "My_ends_kNm": [200, 200], "l0_mm": 3000}
    assert found.utilisation == pytest.approx(calculate("column-ec2", section | forces)["utilisation"], rel=0.01)


def test_a_wall_that_the_model_denies_is_checked_where_the_floor_needs_it():
    denied = [
        replace(one, load_bearing=False) if one.kind == "wall" else one for one in room(wall("A", (0, 0), (6, 0)))
    ]
    assert "load_bearing" in kinds(of_wall(derived(denied, loads={"mesh_m": 1.5}))["EC2", "axial", ""])


def test_door_and_window_divide_a_wall():
    holes = [WallOpening(0.3, 1.3, 0.0, 2.1), WallOpening(3.0, 4.5, 0.9, 2.1), WallOpening(5.0, 5.3, 1.0, 1.3)]
    piers = {pier[:4]: pier for pier in piers_of(6.0, 0.0, 2.8, holes)}
    assert set(piers) == {
        (0, 0.3, 0, 2.1), (1.3, 6, 0, 0.9), (1.3, 3, 0.9, 2.1), (4.5, 6, 0.9, 2.1), (0, 6, 2.1, 2.8)
    }  # fmt: skip
    assert piers[4.5, 6, 0.9, 2.1].net == pytest.approx(0.8)
    assert {one[:4] for one in lintels_of(6, 0, 2.8, 3, holes)} == {
        (0.3, 1.3, 2.1, 3),
        (3, 4.5, 2.1, 3),
        (3, 4.5, 0, 0.9),
    }


def test_mitred_end_does_not_cut_a_lintel():
    holes = [WallOpening(0.0, 0.2, 0.0, 2.4), WallOpening(0.0, 1.5, 2.4, 2.8)]
    assert [one.net for one in lintels_of(6, 0, 2.8, 3, holes)] == [1]


def test_tension_is_carried_by_the_mesh_alone(tmp_path):
    steel = 2 * math.pi * 36 / 200 * 4000
    assert only(tabled(tmp_path, -1000), "A", "axial").utilisation == pytest.approx(1e6 / (steel * 500 / 1.15), 1e-3)


def test_shear_to_aci_and_to_the_eurocode(tmp_path):
    flow = 2 * math.pi * 25 / 200
    by_aci = 0.75 * (0.25 * math.sqrt(30) * 200 + flow * 420) * 4000
    assert only(tabled(tmp_path, 2000, 0, 900, "ACI318-19"), "A", "shear").utilisation == pytest.approx(900e3 / by_aci)
    # The struts and the links fail together; with less N, the vertical steel cannot hold the struts down.
    links = flow * 2880 * 500 / 1.15
    by_ec2 = links * math.sqrt(200 * 0.528 * 20 / (flow * 500 / 1.15) - 1)
    assert only(tabled(tmp_path, 4000, 0, 900), "A", "shear").utilisation == pytest.approx(900e3 / by_ec2)
    held = math.sqrt(links * 2 * math.pi * 36 / 200 * 4000 * 500 / 1.15)
    assert only(tabled(tmp_path, 0, 0, 900), "A", "shear").utilisation == pytest.approx(900e3 / held)


@pytest.mark.parametrize("code", CODES)
def test_slender_wall_fails_and_is_told_a_thickness_that_passes(tmp_path, code):
    sized = {"keys": KNOWN, "design": {"reinforcement": "required"}}
    assert only(tabled(tmp_path, 1200, code=code, thickness=0.15, **sized), "A", "axial").utilisation < 1
    tall = only(tabled(tmp_path, 2400, code=code, thickness=0.15, height=8, **sized), "A", "axial")
    assert tall.status == "fail"
    thickness = tall.values["required_thickness_mm"] / 1000
    assert only(tabled(tmp_path, 2400, code=code, thickness=thickness, height=8, **sized), "A", "axial").requires


def test_bars_that_are_not_given_are_asked_for_and_too_few_fail(tmp_path):
    assert "column_bars" in kinds(only(tabled(tmp_path, 500, keys=KNOWN), "A", "axial"))
    light = only(tabled(tmp_path, 500, keys={**BARS, "vertical_bars": "6@300"}), "A", "axial")
    assert (light.status, "below the minimum" in light.reason, "vertical_bars" in light.fix) == ("fail", True, True)


def test_narrow_piers_beside_a_wide_door_carry_the_whole_wall():
    elements = room(pierced(wall("A", (0, 0), (4, 0)), (0.3, 3.7, -1, 2.1)), 4.0)
    axial = of_wall(derived(elements, slab={"dead_kPa": 2.0, "live_kPa": 30.0}))["EC2", "axial", ""]
    # Each takes a quarter of the slab, less what the other wall's fixity draws to it, and half the lintel.
    by_statics = (1.35 * 7.5 + 1.5 * 30) * 4 * 5.2 / 4 + 1.35 * 25 * 0.2 * 0.68 * 2
    assert axial.values["l_mm"] == 300
    assert 0.75 * by_statics < axial.values["N_kN"] < 1.05 * by_statics


def test_strip_window_under_the_slab_leaves_only_its_piers():
    elements = room(pierced(wall("A", (0, 0), (6, 0)), (0.5, 5.5, 2.2, 3.1)))
    axial = of_wall(derived(elements, loads={"mesh_m": 1.0}))["EC2", "axial", ""]
    assert axial.values["l_mm"] == 500


def test_narrow_piers_carry_their_lintels_on_a_coarse_mesh():
    elements = room(pierced(wall("A", (0, 0), (6, 0)), (0.2, 2.9, -1, 2.3), (3.1, 5.8, -1, 2.3)))
    # Over a span of 2.7 m, with 30 kN/m from the slab, the lintel cannot be nearly idle.
    assert of_wall(derived(elements, loads={"mesh_m": 1.0}))["EC2", "shear", "lintels"].values["V_kN"] > 30


def test_a_pier_that_the_mesh_loses_gets_no_verdict():
    parts = parts_of(piers_of(0.2, 0.0, 2.8, []), [], spans=False)
    forces = WallForces(("U",), ("uls",), np.zeros((len(parts.cuts), 5, 1)), [0.0] * len(parts.cuts))
    with pytest.raises(OutsideMethod, match=r"mesh_m = 0\.5"):
        cut_loads(parts, forces)


def test_a_braced_factor_for_all_walls_does_not_pass_one_that_would_fail_in_sway(tmp_path):
    # In sway l0 is 1.3·4.5 m, and 750 kN/m bends it by about 750·(0.015 + 0.11) = 94 kN·m/m; it resists about 85.
    heavy, light = (only(tabled(tmp_path, N, height=4.5), "A", "axial") for N in (3000, 500))
    assert heavy.utilisation < 1 and "unbraced_storey" in kinds(heavy) - kinds(light)


@pytest.mark.parametrize("code", CODES)
def test_coupled_wall_passes_with_its_required_steel_given_back(code):
    elements = room(pierced(wall("A", (0, 0), (6, 0)), (2.2, 3.8, -1, 2.1)))
    wind = {"loads": {"mesh_m": 1.0, "storey": [{"case": "WX", "select": "S", "Fx_kN": 700}]}}
    sized = of_wall(derived(elements, [code], **wind))
    assert {key[1:] for key in sized} == {("axial", ""), ("shear", ""), ("bending", "lintels"), ("shear", "lintels")}
    assert all(result.requires and result.utilisation <= 1 for result in sized.values())
    keys = {k[9:]: v for result in sized.values() for k, v in result.values.items() if k.startswith("required_")}
    back = of_wall(derived(elements, [code], False, wall={**KNOWN, **keys}, **wind))
    for key, result in back.items():
        assert (result.utilisation, result.requires) == (pytest.approx(sized[key].utilisation), "")
        assert result.status != "fail" and "column_bars" not in kinds(result)


def test_wall_on_two_columns_spans_and_masonry_is_skipped():
    upper = [
        wall("A", (0, 0), (10, 0), z=(3, 6)),
        slab("R", box(0, -0.1, 10, 5.1), 6),
        slab("S", box(0, -0.2, 10, 5.1)),
    ]
    brick = wall("M", (0, 5), (10, 5), z=(0, 6), material=Material("Brick", "masonry"), load_bearing=True)
    elements = [*upper, brick, column("C1", 0.2, 0), column("C2", 9.8, 0)]
    found = derived(elements, loads={"mesh_m": 1.0}, slab={"dead_kPa": 2.0, "live_kPa": 20.0})
    spanning = of_wall(found)["EC2", "bending", "deep beam"]
    # Two floors of 2.5 m each and the wall give 220 kN/m; the tension zone is no more than 1.5 m deep.
    assert mesh_of(spanning.values["required_horizontal_bars"]).area * 435 > 0.5 * 220 * 9.6**2 / 8 / 3.0 / 1.5
    assert "not concrete" in next(one.reason for one in found.skipped if one.id == "M")
