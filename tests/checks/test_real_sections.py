"""Concrete that is not there is never counted, and every failure surface is tried."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import Point, Polygon, affinity, box

from kit import footings, joints
from kit.elements import beam, column, footing, slab, wall
from kit.ifc_solids import lofted, read, square
from kit.questions import results_of
from loadpath.checks.analysis.forces import Action
from loadpath.geometry.assembly.embedded import with_whole_columns
from loadpath.geometry.elements import Column, Material
from loadpath.samples.ifc_builder import IfcBuilder

PAD = {"concrete": "C25/30", "cover_mm": 50, "bar_mm": 16, "rho_percent": 0.5}
BEAM = {"concrete": "B25", "cover_mm": 35, "bar_mm": 20, "stirrup_mm": 8, "stirrup_spacing_mm": 100, "stirrup_legs": 2}
COLUMN = {"concrete": "B25", "rho_percent": 1.5, "bar_mm": 20, "cover_mm": 30, "tie_mm": 8, "tie_spacing_mm": 200}


def on_soil(elements, forces, codes=("EC2", "ACI318", "SP63"), **keys):
    """The results of the footing's concrete, by check and code. With no soil given, each load spreads evenly."""
    rows = {id: [Action("U", "uls", *np.atleast_1d(force))] for id, force in forces.items()}
    project = {"footing": PAD | keys, "codes": {"punching": list(codes), "foundations": ["GB50007"]}}
    results = footings.checked(elements, rows, ground=None, **project)
    return {key[1:]: result for key, result in results.items() if key[1] in ("footing_punching", "one_way_shear")}


def pad(*voids, turn=0):
    b = IfcBuilder(rotation_deg=turn)
    host = b.footing("F", (0, 0), (3.6, 3.6), (-1.8, -1.2))
    b.column("C", (0, 0), (-1.2, 3))
    for void in voids:
        b.opening(host, *void)
    return under_its_column(b)


def under_its_column(b):
    elements = read(b).elements
    return on_soil(elements, {next(e.id for e in elements if e.name == "C"): 2430})


def joint(*voids):
    b = IfcBuilder()
    host = b.slab("S", box(-8, -8, 8, 8), 3.0, 0.24)
    b.column("C", (0, 0), (0, 2.76))
    for void in voids:
        b.opening(host, *void)
    elements = read(b).elements
    results = joints.results_of(elements, {next(e.id for e in elements if e.name == "C"): [(300, 0, 0)]})
    return {result.code: result for result in results}


def member(tmp_path, name, *voids):
    """The shear of beam "B" or the axial check of column "C", in a portal under a slab."""
    b = IfcBuilder()
    hosts = {"C": b.column("C", (0, 0), (0, 2.5)), "B": b.beam("B", (-0.2, 0), (6.2, 0), 0.3, (2.5, 3.0))}
    b.column("D", (6, 0), (0, 2.5))
    b.slab("S", box(-0.2, -1, 6.2, 1), 3.0, 0.15)
    for void in voids:
        b.opening(hosts[name], *void)
    table, elements = tmp_path / "loads.csv", read(b).elements
    table.write_text("element,at,combination,state,N_kN\nC,top,U,uls,900\nC,bottom,U,uls,900\n")
    codes = {"punching": [], "members": ["TCVN5574-2018"], "foundations": []}
    results = results_of(elements, {"codes": codes, "beam": BEAM, "column": COLUMN}, table if name == "C" else None)
    id = next(e.id for e in elements if e.name == name)
    return {r.check: r for r in results.results if r.element == id and r.check == {"B": "shear", "C": "axial"}[name]}


@pytest.mark.parametrize("turn", [0, 37])
def test_a_narrow_footing_breaks_right_across(turn):
    base, stem = (affinity.rotate(box(-x, -y, x, y), turn) for x, y in ((2.5, 0.6), (0.2, 0.2)))
    elements = [footing("F", 0, 0, z=(-1.8, -1.35), plan=base), column("C", 0, 0, z=(-1.35, 3), section=stem)]
    used = {key: r.utilisation for key, r in on_soil(elements, {"C": 1350}, joints.ALL_CODES).items()}
    assert used["footing_punching", "EC2"] == approx(0.898 / 0.479, abs=0.005)
    at_d, section = 270 * (2.3 - 0.384), 1.2 * 384
    assert used["one_way_shear", "EC2"] == approx(at_d / (0.4794 * section), rel=1e-3)
    assert used["one_way_shear", "ACI318"] == approx(at_d / (0.75 * 0.17 * 5 * section))
    size = math.sqrt(2 / (1 + 0.004 * 384))
    assert used["one_way_shear", "ACI318-19"] == approx(at_d / (0.75 * 0.66 * size * 0.005 ** (1 / 3) * 5 * section))
    assert used["one_way_shear", "SP63"] == approx(270 * (2.3 - 3 * 0.384) / (0.5 * 1.15 * section))
    assert used["one_way_shear", "SNiP"] == approx(270 * (2.3 - 2.5 * 0.384) / (0.6 * 1.2 * section))
    assert used["one_way_shear", "GB50007"] == approx(at_d / (0.7 * 1.43 * section))


def test_one_way_shear_takes_the_real_pressure_where_the_base_lifts():
    # e = 1 m on a 4 m base: a triangle 3 m long, with 2·600/3 kN/m at the edge, cut 1.266 m from there.
    shear = on_soil(footings.pad("F", size=(4, 2)), {"CF": (600, 0, 600)})["one_way_shear", "ACI318"]
    assert shear.values["V_kN"] == approx(400 * 1.266 * (1 - 1.266 / 6))


def test_a_wall_shears_its_strip_and_a_long_strip_keeps_each_load_near():
    strip = [footing("F", 0, 0, (10, 2.2), (-1.5, -1.1)), wall("W", (-5, 0), (5, 0), z=(-1.1, 3))]
    assert on_soil(strip, {"W": 4400})["one_way_shear", "EC2"].values["V_kN"] == approx(200 * 10 * (1 - 0.334))
    row = [footing("F", 0, 0, (18, 1), (-1.5, -1.1)), *(column(f"C{x}", x, 0, z=(-1.1, 3)) for x in (-6, 0, 6))]
    shear = on_soil(row, {"C-6": 300, "C0": 600, "C6": 300})["one_way_shear", "EC2"]
    assert shear.values["V_kN"] == approx(100 * (3 - 0.2 - 0.334))


@pytest.mark.parametrize("turn", [0, 37])
def test_a_cut_that_crosses_other_walls_is_still_made(turn):
    def shear(side, depth):
        corners = list(affinity.rotate(box(-side / 2, -side / 2, side / 2, side / 2), turn).exterior.coords)
        plate = footing("F", 0, 0, z=(-1.5, -1.5 + depth), plan=Polygon(corners).buffer(0.1, join_style="mitre"))
        walls = [wall(f"W{i}", *corners[i : i + 2], z=(-1.5 + depth, 3)) for i in range(4)]
        return on_soil([plate, *walls], {one.id: 1000 for one in walls})["one_way_shear", "ACI318"].values

    # Each wall has a triangle of the plate, stiff or not, and the cut takes what lies beyond d from its face.
    assert shear(4, 0.4)["V_kN"] == approx(4000 / 4.2**2 * (2.1 - 0.534) ** 2, rel=0.05)
    assert shear(10, 0.3)["V_kN"] == approx(4000 / 10.2**2 * (5.1 - 0.434) ** 2, rel=0.02)


def test_a_cross_wall_does_not_hide_the_toe_of_a_strip():
    base = box(-6, -1.1, 6, 1.1).union(box(-0.4, -6, 0.4, 6))
    walls = [wall("W", (-6, 0), (6, 0), z=(-1.1, 3))]
    walls += [wall(f"X{s}", (0, s * 0.1), (0, s * 6), z=(-1.1, 3)) for s in (1, -1)]
    results = on_soil([footing("F", 0, 0, z=(-1.5, -1.1), plan=base), *walls], {"W": 5280, "X1": 300, "X-1": 300})
    shear = results["one_way_shear", "EC2"].values
    assert shear["V_kN"] / shear["b_m"] == approx(200 * (1 - 0.334), rel=0.08)


def test_a_footing_reads_its_factor_on_rbt():
    plain, lasting = (
        on_soil(footings.pad("F", size=(3, 3)), {"CF": 900}, **k) for k in ({}, {"punching_gamma_b": 0.9})
    )
    for check in ("footing_punching", "one_way_shear"):
        assert lasting[check, "SP63"].utilisation == approx(plain[check, "SP63"].utilisation / 0.9)


def test_a_round_pad_has_the_perimeter_of_a_square_one_of_its_area():
    bases = Point(0, 0).buffer(2, 45), box(-1.772, -1.772, 1.772, 1.772)
    round_, squared = (on_soil(footings.pad("F", plan=base), {"CF": 2000}) for base in bases)
    for code in ("EC2", "ACI318", "SP63"):
        key = "footing_punching", code
        assert round_[key].utilisation == approx(squared[key].utilisation, rel=5e-3)


def test_a_strip_of_slab_is_checked_in_one_way_shear():
    elements = [slab("S", box(-4, -0.6, 4, 0.6), thickness=0.24), column("C", 0, 0)]
    results = {r.check: r for r in joints.results_of(elements, {"C": [(400, 0, 0)]}, codes=["ACI318"])}
    assert results["punching"].status == "pass"
    assert results["one_way_shear"].utilisation == approx(50 * 3.6 / (0.75 * 0.17 * math.sqrt(30) * 1.2 * 200))


@pytest.mark.parametrize("turn", [0, 25])
def test_a_pit_beside_the_column(turn):
    # 1.37 m of the 3.74 m perimeter has d = 84 mm in place of 534, and there the cone is shorter too.
    results = pad((box(0.25, -0.5, 1.25, 0.5), (-1.65, -1.1)), turn=turn)
    assert 1.33 < results["footing_punching", "ACI318"].utilisation < 1.45
    assert {r.status for (check, _), r in results.items() if check == "footing_punching"} == {"fail"}


@pytest.mark.parametrize(
    ("rings", "d_m"),
    [
        ([(2.8, -1.9), (2.8, -1.5), (0.4, -1.2)], 0.634 - 0.3 * 0.35 / 1.2),  # half the depth out on the taper
        ([(2.8, -1.9), (2.8, -1.55), (1.2, -1.55), (1.2, -1.2)], 0.284),  # round the step
        ([(2.8, -1.9), (2.8, -1.55), (0.9, -1.55), (0.9, -1.2)], 0.284),  # and one within d/2
    ],
)
def test_a_taper_or_a_step_is_no_pit(rings, d_m):
    b = IfcBuilder()
    b.element("IfcFooting", "F", [lofted(b, *(square(*ring) for ring in rings))])
    b.column("C", (0, 0), (-1.2, 3))
    values = under_its_column(b)["footing_punching", "ACI318"].values
    assert values["d_m"] == approx(d_m, rel=1e-3)
    assert values["u_m"] == approx(4 * (rings[-1][0] + d_m), rel=1e-3)


def test_a_chamfer_is_no_loss():
    b = IfcBuilder()
    b.element("IfcFooting", "F", [lofted(b, square(3.6, -1.8), square(3.6, -1.225), square(3.55, -1.2))])
    b.column("C", (0, 0), (-1.2, 3))
    plain = pad()
    for key, result in under_its_column(b).items():
        assert result.utilisation == approx(plain[key].utilisation, rel=5e-3)


def test_a_step_leaves_only_the_depth_that_both_slabs_share():
    inner = box(-0.3, -0.3, 0.3, 0.3)
    lower = slab("T", joints.FIELD - inner, top=2.945, thickness=0.24)
    result = joints.one_joint(inner, (540, 0, 0), others=[lower], concrete="B30")["SP63"]
    assert (result.values["d_m"], result.utilisation) == approx((0.145, 540 / (1.15 * 2.4 * 145)))


def test_a_notched_beam_is_checked_at_its_notch(tmp_path):
    result = member(tmp_path, "B", (box(0.2, -1, 0.7, 1), (2.4, 2.75)))["shear"]
    assert result.values["h0_mm"] == approx(205)


def test_a_beam_that_is_cut_back_for_its_slab_is_whole(tmp_path):
    cut = member(tmp_path, "B", (box(-0.2, -1, 0.9, 1), (2.85, 3.1)))["shear"]
    assert cut.values["h0_mm"] == approx(455) and "s_m" not in cut.values


def random_void(rng, x, y, z):
    """From above, from below or within the depth, somewhere in these ranges of the plan."""
    x0, y0, depth = rng.uniform(*x), rng.uniform(*y), (z[1] - z[0]) * rng.uniform(0.2, 0.4)
    low = rng.choice([z[0], z[1] - depth, (z[0] + z[1] - depth) / 2])
    plan: Polygon = box(x0, y0, x0 + rng.uniform(0.08, 0.4), y0 + rng.uniform(0.25, 0.6))
    return plan, (low, low + depth)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["slab", "footing", "beam", "column"])
def test_less_concrete_never_leaves_a_resistance_as_it_was_without_a_question(kind, seed, tmp_path):
    run, place = {
        "slab": (joint, ((0.22, 0.35), (-0.25, 0), (2.76, 3.0))),
        "footing": (pad, ((0.22, 0.6), (-0.25, 0), (-1.8, -1.2))),
        "beam": (lambda *voids: member(tmp_path, "B", *voids), ((0.21, 0.3), (-0.3, -0.1), (2.5, 2.85))),
        "column": (lambda *voids: member(tmp_path, "C", *voids), ((-0.3, 0.1), (-0.3, 0), (0.8, 1.6))),
    }[kind]
    before, after = run(), run(random_void(np.random.default_rng(seed), *place))
    assert before.keys() == after.keys() and before
    for key, old in before.items():
        new = after[key]
        if not set(new.questions) - set(old.questions):
            assert new.utilisation > old.utilisation * (1 - 1e-9 if "one_way_shear" in key else 1.001), key


@pytest.mark.parametrize(("wall_top", "area"), [(3.0, 0.16), (1.0, 0.08)])
def test_a_column_has_the_section_that_a_wall_is_cut_out_of(wall_top, area):
    b = IfcBuilder()
    b.opening(b.column("C", (0, 0), (0, 6)), box(-1, 0, 1, 1), (-1, 3))
    model = read(b)
    through = wall("W", (-2, 0.1), (2, 0.1), z=(0, wall_top), load_bearing=True)
    (found,) = with_whole_columns(replace(model, elements=(*model.elements, through))).of(Column)
    assert found.section.area == approx(area)


@pytest.mark.parametrize("of_steel", [True, False])
def test_a_thin_slab_on_beams_does_not_fail_for_being_clamped_to_the_column(of_steel):
    corners = [(0, 0), (7, 0), (7, 7), (0, 7)]
    steel = {"material": Material("S355", "steel"), "width": 0.006, "depth": 0.6, "section_area": 0.009}
    beams = [replace(beam(f"B{i}", corners[i - 1], corners[i]), **(steel if of_steel else {})) for i in range(4)]
    elements = [slab("S", box(-0.2, -0.2, 7.2, 7.2), thickness=0.12), *beams]
    elements += [column(f"C{i}", *corner, z=(0, 2.88)) for i, corner in enumerate(corners)]
    results = results_of(
        elements, {"codes": {"punching": ["EC2"], "members": ["EC2"]}, "slab": {"live_kPa": 10}}
    ).results
    punching = [r for r in results if r.check == "punching"]
    assert len(punching) == 4
    assert all(r.utilisation <= 1 for r in punching)
    assert {"beams_carry_floor" in {doubt.kind for doubt in r.doubts} for r in punching} == {of_steel}
