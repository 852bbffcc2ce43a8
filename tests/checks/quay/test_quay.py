"""Quay walls from models, through the whole run."""

import math
import random
import tomllib
from importlib.resources import files

import pytest
from shapely import Point, Polygon, box

import loadpath
from kit.quay import (
    BACKFILLED,
    BLOCKWORK,
    CAISSON,
    PLAIN,
    SAND,
    SOLID,
    W,
    check,
    keys_of,
    one,
    outlines_of,
    placed,
    wall_dxf,
    wall_ifc,
)
from kit.questions import kinds
from kit.shared import shared
from loadpath.checks.errors import InputError
from loadpath.project import quay as quay_keys
from loadpath.samples import quay as samples
from loadpath.samples.ifc_builder import IfcBuilder

RATIOS = {"util_sliding": "sliding", "util_overturning": "overturning", "util_sliding_under_bed": "sliding_under_bed"}
SOURCES = {"M_t_kNm_m": "overturning", "M_r_kNm_m": "overturning", "sigma_max_kPa": "bed_pressure"}
SOURCES |= {"sigma_under_bed_kPa": "subsoil_pressure", "in_core": "resultant", "e_m": "resultant"}


def assert_as_worked(results, case):
    planes = case["expected"]["planes"]
    assert sorted(r.values["level_m"] for r in results.results if r.check == "sliding") == [
        p["level_m"] for p in planes
    ]
    for plane in planes:
        place = "base" if plane is planes[0] else f"joint at {plane['level_m']:+.2f} m"
        for key, expected in plane.items():
            if key in RATIOS:
                figure = one(results, RATIOS[key], place).utilisation
            elif key in ("N_kN_m", "sigma_min_kPa", "e_m") or (key == "sigma_max_kPa" and place != "base"):
                continue  # these belong to one position of the surcharge: see test_statics
            else:
                figure = one(results, SOURCES.get(key, "sliding"), place).values[key]
            assert figure == (pytest.approx(expected, rel=0.002) if type(expected) is float else expected), (place, key)


@pytest.mark.parametrize("case", [BLOCKWORK, CAISSON], ids=["blockwork", "caisson"])
@pytest.mark.parametrize(
    "placing",
    [{"rotation_deg": 33.0, "unit": "mm"}, {"rotation_deg": 251.0, "origin": (5e5, 6e6), "mirrored": True}],
    ids=["turned in mm", "mirrored far away"],
)
def test_whole_wall_as_ifc(case, placing):
    results = check(wall_ifc(outlines_of(case), **placing), keys_of(case), sea_side=placed((8, -30), **placing))
    assert_as_worked(results, case)
    assert one(results, "sliding").status == ("fail" if case is CAISSON else "pass")
    assert one(results, "overturning").status == "pass"


@pytest.mark.parametrize("case", [BLOCKWORK, CAISSON], ids=["blockwork", "caisson"])
@pytest.mark.parametrize("moved", [False, True])
def test_whole_wall_as_dxf(case, moved):
    drawing = wall_dxf(outlines_of(case), millimetres=moved, flipped=moved, at=(300.0 * moved, 120.0 * moved))
    results = check(drawing, keys_of(case), sea_side="+x" if moved else "-x", datum_m=120.0 * moved)
    assert_as_worked(results, case)
    x, y = (a + b for a, b in zip(one(results, "sliding").at, results.model.origin, strict=True))
    assert case is CAISSON or outlines_of(case)[0].contains(Point(300 - x if moved else x, y - 120 * moved))


def test_in_a_gap_between_regimes_each_check_keeps_its_worse_one():
    keys = keys_of(CAISSON)
    results = check(wall_ifc(outlines_of(CAISSON)), keys, wave={**keys["wave"], "method": None})
    assert [one(results, name).values["regime"] for name in ("sliding", "overturning")] == ["breaking", "standing"]
    # The standing wave lifts the base with the whole of p = w·h/cosh kd, where the breaker has μ = 0.77 of it.
    assert one(results, "overturning").values["U_wave_kN_m"] == pytest.approx(34.362 * 11 / 2, rel=0.002)


def test_the_shortest_project_gives_figures_but_no_pass():
    keys = {key: value for key, value in PLAIN.items() if key != "kind"} | {"wave": {"h_m": 2.5, "lambda_m": 50.0}}
    results = check(wall_ifc(SOLID), keys)
    sliding = one(results, "sliding")
    assert sliding.values["G_wall_kN_m"] == pytest.approx(9 * (12 * 23.5 - 9 * W))
    assert sliding.values["lambda_m"] == pytest.approx(70)
    assert (sliding.status, sliding.assumed) == ("review", ("backfill = none",))
    assert sliding.unverified and sliding.comparisons and sliding.values["P_goda_kN_m"] > 0
    assert {r.check for r in results.results if r.status == "not_checked"} == {
        "bed_pressure", "subsoil_pressure", "sliding_under_bed", "subsoil_capacity", "deep_slip", "scour",
    }  # fmt: skip


@pytest.mark.parametrize("key", ["wave", "backfill", "surcharge", "line_loads", "gamma_kN_m3"])
def test_a_load_that_is_left_out_keeps_it_from_passing(key):
    overturning = one(check(wall_ifc(SOLID), BACKFILLED, **{key: None}), "overturning")
    assert (overturning.status, len(overturning.assumed)) == ("review", 1)


@pytest.mark.parametrize(
    ("change", "kind", "words"),
    [
        ({"bed_level_m": 9.0}, "quay_levels", "not under the highest water"),
        ({"bed_level_m": None}, "marine_data", "bed_level_m"),
        ({"water_levels_m": [-20.0], "bed_level_m": -30.0}, "quay_levels", "above the highest water"),
        ({"water_levels_m": [50.0], "bed_level_m": 41.0}, "quay_levels", "under the sea bed"),
        ({"sea_side": [5.0, 4.0]}, "wall_axis", "lies in the wall"),
        ({"kind": "sea_wall", "shore": {"d_m": 3.0}}, "beyond_quay_method", "before the last breaker"),
        ({"ice": {"h_d_m": 0.5, "R_c_MPa": 1.0}}, "quay_key", "section_length_m"),
        ({"ship": {"displacement_t": 2e4}}, "quay_key", "fender_curve"),
        ({"line_loads": [{"H_seaward_kN_m": 50.0, "y_m": -12.0}]}, "quay_levels", "not above the base"),
        ({"line_loads": [{"V_down_kN_m": 50.0, "x_m": 12.0}]}, "beyond_quay_method", "behind the wall"),
    ],
)
def test_what_cannot_be_checked_says_why(change, kind, words):
    sliding = one(check(wall_ifc(SOLID), **change), "sliding")
    assert (sliding.status, sliding.utilisation) == ("not_checked", None)
    assert (sliding.doubts[0].kind, words in sliding.reason) == (kind, True)


def test_a_failure_is_not_hidden_by_a_load_that_is_missing():
    assert one(check(wall_ifc([box(0, -9, 2, 3)]), ship={"displacement_t": 2e4}), "sliding").status == "fail"


@pytest.mark.parametrize(("outline", "change"), [(SOLID[0], {"gamma_kN_m3": 6.0}), (box(0, -9, 1.5, 3), {})])
def test_floating_and_toppling_fail_with_no_negative_ratio(outline, change):
    results = check(wall_ifc([outline]), bed={"thickness_m": 1.0, "phi_subsoil_deg": 30.0}, **change)
    for name in ("sliding", "overturning", "resultant", "bed_pressure", "subsoil_pressure", "sliding_under_bed"):
        result = one(results, name)
        assert result.status == "fail"
        assert result.utilisation is None or result.utilisation > 1
        assert "sigma_max_kPa" not in result.values


def caisson_ifc(with_fill):
    model = IfcBuilder(rotation_deg=15.0)
    cells = [box(0.5 + 5 * i, 0.5, 5.1 + 5 * i, 10.5) for i in range(3)]
    walls = box(0, 0, 15.6, 11) - cells[0] - cells[1] - cells[2]
    slabs = [model.upright_solid(box(0, 0, 15.6, 11), z) for z in ((-9, -8), (2, 3))]
    model.element("IfcWall", "Quay caisson", [*slabs, model.upright_solid(walls, (-8, 2))])
    for cell in cells if with_fill else ():
        model.prism("IfcBuildingElementProxy", "Quay cell", cell, (-8, 2), material="Sand")
    return model.file


@pytest.mark.parametrize(
    ("with_fill", "fill", "in_cells", "status"),
    [(False, 19.0, 1900 - 80 * W, "pass"), (True, 19.0, 1900 - 80 * W, "pass"), (True, None, 1800 - 80 * W, "review"),
     (False, 0.0, -80 * W, "fail"), (False, None, 0.0, "review")],
)  # fmt: skip
def test_cells_are_filled_flooded_or_dry(with_fill, fill, in_cells, status):
    wave = {**PLAIN["wave"], "h_m": 1.0}
    results = check(caisson_ifc(with_fill), cell_fill_kN_m3=fill, joint_levels_m=[], wave=wave)
    sliding = one(results, "sliding")
    assert sliding.values["G_wall_kN_m"] == pytest.approx(32 * 23.5 - 19 * W + in_cells, rel=1e-3, abs=0.2)
    assert sliding.status == status
    assert len(sliding.related) == 3 * with_fill


def test_a_section_in_a_block_is_selected_by_the_name_of_the_block():
    drawing = wall_dxf([])
    drawing.blocks.new("Quay section").add_lwpolyline(SOLID[0].exterior.coords[:-1], close=True)
    drawing.modelspace().add_blockref("Quay section", (40, 0))
    assert one(check(drawing, sea_side="-x"), "sliding").values["b_m"] == pytest.approx(9)


def test_a_cell_drawn_in_dxf_is_a_hole():
    drawing = wall_dxf([box(0, -9, 11, 3), box(0.5, -8, 10.5, 2)], layers=["Quay", "Quay"])
    sliding = one(check(drawing, sea_side="-x", cell_fill_kN_m3=19.0), "sliding")
    assert sliding.values["G_wall_kN_m"] == pytest.approx(32 * 23.5 + 1900 - 99 * W)


def test_what_may_be_fill_is_not_weighed_as_concrete_without_a_word():
    nested = wall_dxf([box(0, -9, 11, 3), box(0.5, -8, 10.5, 2)], layers=["Quay", "Quay cells"])
    sliding = one(check(nested, sea_side="-x", cell_fill_kN_m3=19.0), "sliding")
    assert sliding.values["G_wall_kN_m"] == pytest.approx(32 * 23.5 + 1900 - 99 * W)
    sliding = one(check(wall_dxf(outlines_of(CAISSON)), sea_side="-x", joint_levels_m=[]), "overturning")
    assert (sliding.status, "quay_parts" in kinds(sliding)) == ("review", True)


def test_fill_in_a_cell_with_no_floor_is_in_doubt():
    model = IfcBuilder()
    model.prism("IfcWall", "Quay", box(0, 0, 12, 11) - box(0.5, 0.5, 11.5, 10.5), (-9, 3))
    assert "quay_section" in kinds(one(check(model.file), "overturning"))
    overturning = one(check(model.file, cell_fill_kN_m3=19.0), "overturning")
    assert (overturning.status, "beyond_quay_method" in kinds(overturning)) == ("review", True)


def test_a_section_that_is_refused_keeps_its_whole_stretch_from_passing():
    model = IfcBuilder()
    model.prism("IfcWall", "Quay", box(0, 0, 20, 11) - box(8, 2, 10, 9), (-9, 1))
    model.prism("IfcWall", "Quay cope", box(0, 0, 20, 11), (1, 3))
    assert {result.status for result in check(model.file).results} == {"review", "not_checked"}


def test_an_l_wall_carries_the_soil_on_its_heel():
    outline = Polygon([(-1, -9), (8, -9), (8, -8), (1, -8), (1, 3), (0, 3), (0, -8), (-1, -8)])
    values = one(check(wall_ifc([outline]), BACKFILLED), "sliding").values
    assert values["G_soil_kN_m"] == pytest.approx(7 * (3 * 18 + 8 * (20 - W)))
    assert values["E_soil_kN_m"] == pytest.approx((81 + 54 * 9 + 40.5 * (20 - W)) / 3)


def test_a_crane_that_is_away_does_not_help():
    pull = {"H_seaward_kN_m": 30.0}
    alone, both = (
        check(wall_ifc(SOLID), BACKFILLED, line_loads=[pull, *more]) for more in ([], [{"V_down_kN_m": 300.0}])
    )
    assert one(both, "sliding").utilisation == one(alone, "sliding").utilisation


def test_bollard_pull_spreads_through_loose_courses():
    ship = {"length_m": 160.0, "A_wind_side_m2": 2000.0, "wind_m_s": 22.0, "bollards": 2}
    results = check(wall_ifc([box(0, -9, 9, 1), box(0, 1, 9, 3)]), BACKFILLED, ship=ship, section_length_m=30.0)
    across = 73.6e-5 * 2000 * 22**2 * 0.56 / 4
    assert one(results, "sliding").values["H_bollard_kN_m"] == pytest.approx(2 * across / 30)
    assert one(results, "sliding", "joint at +1.00 m").values["H_bollard_kN_m"] == pytest.approx(across / 5)


def test_ice_and_berthing_act_one_at_a_time():
    calm = {**PLAIN, "wave": {"h_m": 0}, "section_length_m": 20.0}
    ship = {"displacement_t": 2e4, "fender_curve": [[100, 1000]]}
    berthing = one(check(wall_ifc(SOLID), calm, ship=ship), "overturning")
    assert berthing.values["M_t_kNm_m"] == pytest.approx(1.2 * 605 / 20 * 12)
    ice = one(check(wall_ifc(SOLID), calm, ship=ship, ice={"h_d_m": 0.8, "R_c_MPa": 1.2}), "overturning")
    assert ice.values["M_t_kNm_m"] == pytest.approx(1.1 * 8640 / 20 * (9 - 0.16))


def test_a_trough_behind_adds_to_a_crest_in_front():
    results = check(wall_ifc(SOLID), wave={**PLAIN["wave"], "harbour_h_m": 1.0})
    k = 2 * math.pi / 50
    fall, p_d = 1 - k / 2 / math.tanh(9 * k), W / math.cosh(9 * k)
    values = one(results, "sliding").values
    assert values["H_d_kN_m"] - values["P_wave_kN_m"] == pytest.approx(
        W * fall**2 / 2 + (W * fall + p_d) / 2 * (9 - fall)
    )


@pytest.mark.parametrize(
    ("outline", "keys", "force", "status"),
    [
        (
            box(0, -4, 8, -0.5),
            {"kind": "submerged_breakwater", "bed_slope": 0.02, "wave": {"h_m": 2.8, "lambda_m": 48.0}},
            -47.67,
            "review",
        ),
        (
            box(0, -2, 5, 3),
            {"kind": "sea_wall", "shore": {"d_m": 2.0}, "wave": {"h_m": 1.6, "lambda_m": 30.0}},
            20.03 * (2 + 20.03 / W / 2),
            "pass",
        ),
        (
            box(0, -2, 3, 2),
            {"kind": "groyne", "section_length_m": 3.0, "wave": {"h_m": 2.0, "lambda_m": 40.0, "alpha_deg": 70.0}},
            11.793 * (2 + 1.1728 / 2),
            "pass",
        ),
    ],
    ids=["submerged", "sea wall", "groyne"],
)
def test_shore_protection(outline, keys, force, status):
    keys = {**PLAIN, **keys, "wave": {**keys["wave"], "length_factors": [1.0]}, "bed_level_m": outline.bounds[1]}
    sliding = one(check(wall_ifc([outline]), keys), "sliding")
    assert (sliding.values["P_wave_kN_m"], sliding.status) == (pytest.approx(force, rel=0.002), status)


def test_more_load_is_never_safer():
    rng, model = random.Random(5), wall_ifc(outlines_of(BLOCKWORK))
    for _ in range(2):
        h, q, head = rng.uniform(0.5, 2), rng.uniform(0, 40), rng.uniform(0, 1)
        ratios = []
        for more in (0.0, rng.uniform(0.1, 0.5)):
            backfill = {"water_level_m": head + more, "layers": [SAND]}
            wave = {**PLAIN["wave"], "h_m": h + more}
            results = check(model, BACKFILLED, wave=wave, backfill=backfill, surcharge={"q_kPa": q + 10 * more})
            ratios.append([r.utilisation for r in results.results if r.check in ("sliding", "overturning")])
        assert all(after >= before for before, after in zip(*ratios, strict=True))


def test_soft_clay_under_the_bed_fails_the_ground():
    def ground(*layers):
        results = check(
            wall_ifc(SOLID), BACKFILLED, {"ground": {"level_m": -9.0, "layers": layers}}, bed={"thickness_m": 1.0}
        )
        return [one(results, name).status for name in ("subsoil_capacity", "deep_slip")]

    sand = {"thickness_m": 40.0, "gamma_kN_m3": 20.0, "phi_deg": 36.0, "c_kPa": 0.0}
    clay = {"thickness_m": 40.0, "gamma_kN_m3": 17.0, "cu_kPa": 15.0}
    assert ground(sand) == ["review", "review"]
    assert ground({**sand, "thickness_m": 3.0}, clay) == ["fail", "fail"]


def test_deep_slip_in_clay_against_moments_taken_on_its_circle():
    clay = {"gamma_kN_m3": 18.0, "gamma_sat_kN_m3": 20.0, "phi_deg": 0.0, "c_kPa": 40.0}
    soil = {"thickness_m": 12.0, "gamma_kN_m3": 20.0, "gamma_sub_kN_m3": 20 - W, "cu_kPa": 40.0}
    keys = {**BACKFILLED, "backfill": {"water_level_m": 0.0, "layers": [clay]}, "bed": {"thickness_m": 0.0}}
    keys |= {"surcharge": {"q_kPa": 25.0, "from_x_m": 50.0}, "line_loads": [{"H_seaward_kN_m": 20.0}]}
    wall = box(0, -9, 9, -3).union(box(0, -3, 4, 3))
    values = one(check(wall_ifc([wall]), keys, {"ground": {"level_m": -9.0, "layers": [soil]}}), "deep_slip").values
    x, y, radius = (values[key] for key in ("x_centre_m", "z_centre_m", "radius_m"))
    circle, ground = Point(x, y).buffer(radius, 256), box(-99, -99, 99, -9).union(box(0, -9, 99, 3))
    mass, wet = circle.intersection(ground), box(-99, -99, 99, 0)
    weights = [(wall, 23.5), (wall & wet, -W), ((mass - wall) & wet, 20 - W), (mass - wall - wet, 18.0)]
    end = values["x_right_m"]
    driving = sum(gamma * area.area * (area.centroid.x - x) for area, gamma in weights)
    driving += 25 * (end - 9) * ((end + 9) / 2 - x) + 20 * (y - 3)
    holding = 40 * circle.exterior.intersection(ground).length * radius
    assert values["Fs"] == pytest.approx(holding / driving, rel=0.005)


@pytest.mark.parametrize(("name", "stretches"), [("blockwork", 2), ("caisson", 1)])
def test_samples_pass_and_account_for_every_block(name, stretches):
    project = tomllib.loads((files("loadpath.samples") / f"{name}_quay.toml").read_text(encoding="utf-8"))
    results = loadpath.check(getattr(samples, name)(), project)
    assert results.exit_status == 0
    assert sum(r.check == "deep_slip" for r in results.results) == stretches
    assert {id for r in results.results for id in (r.element, *r.related)} == {e.id for e in results.elements}
    assert len({(r.element, r.check, r.place) for r in results.results}) == len(results.results)
    assert {r.check for r in results.results if r.code == "SP38"} == {"scour"}  # the rest is not in that code
    assert any(sketch.in_dxf for r in results.results for sketch in r.sketches)


def examples(section):
    keys = {}
    for key, field in section.model_fields.items():
        inner = [part for part in getattr(field.annotation, "__args__", ()) if hasattr(part, "model_fields")]
        if inner:
            keys[key] = [examples(inner[0])] if ... in field.annotation.__args__ else examples(inner[0])
        else:
            assert field.description, key
            keys |= {key: field.examples[0]} if field.examples else {}
    return keys


def test_the_examples_of_all_keys_describe_a_wall_that_stands():
    results = check(wall_ifc(outlines_of(BLOCKWORK)), examples(quay_keys.QuaySection))
    assert {r.status for r in results.results if r.check not in ("subsoil_capacity", "deep_slip")} == {"pass"}


@pytest.mark.parametrize(
    "change",
    [
        {"wave": {"h_m": 2.0}},
        {"structure_class": 5},
        {"ship": {"length_m": 100.0}},
        {"backfill": BACKFILLED["backfill"]},
    ],
)
def test_keys_that_contradict_are_refused(change):
    with pytest.raises(InputError):
        check(wall_ifc(SOLID), **change)


@pytest.mark.long
def test_the_lock_wall_is_cut_through_its_ladder_recess():
    path = shared("models/ship_lock_wall.ifc")
    assert {(r.status, "[[quay]]" in r.reason) for r in loadpath.check(path).results} == {("not_checked", True)}
    keys = {**PLAIN, "select": "*wand*", "sea_side": "+y", "water_levels_m": [10.0], "bed_level_m": 0.0}
    values = one(check(path, keys, wave={"h_m": 0.3, "lambda_m": 10.0}), "sliding").values
    assert (values["b_m"], values["G_wall_kN_m"]) == pytest.approx((2.5, (37.5 - 5.8) * 23.5 - 24.2 * W), rel=1e-4)


@pytest.mark.long
def test_a_real_cantilever_section():
    keys = {**BACKFILLED, "select": "110", "sea_side": "-x", "water_levels_m": [1.0], "bed_level_m": 0.0}
    values = one(check(shared("models/retaining_wall_sections.dxf"), keys), "sliding").values
    assert values["b_m"] == pytest.approx(4.75, abs=0.01)
    assert values["G_wall_kN_m"] == pytest.approx((5.225 + 4.2) * 23.5 - (5.225 + 0.95) * W, rel=0.002)
