"""Walls and inputs that would get a pass which they have not earned."""

import math

import pytest
import shapely
from shapely import Polygon, box

from kit.quay import BACKFILLED, PLAIN, SAND, SOLID, W, check, one, upright, wall_ifc
from loadpath.samples.ifc_builder import IfcBuilder

NARROW = box(0, -9, 5, 3)  # on its own it slides under the sand
EARTH = (81 + 54 * 9 + 40.5 * (20 - W)) / 3  # of the sand, 12 m deep
ROCK = {"thickness_m": 20.0, "gamma_kN_m3": 25.0, "soil": "rock"}


def weight(width):
    return width * (12 * 23.5 - 9 * W)


def doubt_of(results):
    sliding = one(results, "sliding")
    assert sliding.status == "review"
    return " ".join(f"{doubt.kind}: {doubt}" for doubt in sliding.doubts)


def narrow_with(name, outline, material="Concrete"):
    model = IfcBuilder()
    model.run("IfcWall", "Quay wall", NARROW, (0, 0), (60, 0))
    model.run("IfcBuildingElementProxy", name, outline, (0, 0), (60, 0), material=material)
    return model.file


def test_an_l_wall_under_every_seaward_load_against_thin_strips():
    outline = box(-1.5, -9, 8, -8).union(box(0, -8, 1, 3))
    keys = {**BACKFILLED, "water_levels_m": [-0.5], "backfill": {"water_level_m": 0.5, "layers": [SAND]}}
    keys |= {"surcharge": {"q_kPa": 20.0}, "line_loads": [{"H_seaward_kN_m": 15.0}]}
    results = check(wall_ifc([outline], rotation_deg=180), keys, sea_side="+y", wave={**PLAIN["wave"], "h_m": 1.5})

    kd = 2 * math.pi * 8.5 / 50
    fall, p_d = 1.5 - math.pi * 1.5**2 / 50 / math.tanh(kd), W * 1.5 / math.cosh(kd)
    H, tipping = 1.2 * 15, 1.2 * 15 * 12 + W * 9.5**2 / 3
    for y in (-8.995 + 0.01 * step for step in range(1200)):
        stress, z = 18 * (3 - y) if y > 0.5 else 45 + (20 - W) * (0.5 - y), max(-0.5 - y, 0)
        trough = W * z if z < fall else p_d + (W * fall - p_d) * (8.5 - z) / (8.5 - fall)
        strip = 0.01 * ((1.2 * stress + 1.3 * 20) / 3 + W * min(max(0.5 - y, 0), 1) + trough)
        H, tipping = H + strip, tipping + strip * (y + 9)
    down = [(0.95 * 9.5 * (23.5 - W), 4.75), (0.95 * (11 * 23.5 - 7.5 * W), 2), (p_d * 9.5 / 2, 9.5 / 3)]
    down.append((0.9 * 7 * (45 + 20 + 7.5 * (20 - W)), 6))
    N, restoring = sum(force for force, _ in down) - W * 9.5 / 2, sum(force * arm for force, arm in down)
    ratios = [one(results, name).utilisation for name in ("sliding", "overturning")]
    assert ratios == pytest.approx([1.2 * H / (0.5 * N), 1.2 * tipping / restoring], rel=1e-4)


@pytest.mark.parametrize(("bed", "status"), [(None, "review"), (2.0, "review"), (6.0, "pass")])
def test_a_wall_above_the_sea_bed_needs_a_mound_that_reaches_it(bed, status):
    results = check(wall_ifc(SOLID), bed_level_m=-15.0, bed=bed and {"thickness_m": bed})
    assert one(results, "sliding").status == status


@pytest.mark.parametrize(
    ("name", "outline", "material", "words"),
    [
        ("Quay apron", box(5, 2.6, 14, 3), "Concrete", "like a deck"),
        ("Quay shed", box(0, 3, 5, 4), None, "no known material"),
        ("Quay rubble prism", box(5, -9, 7, -4), "Concrete", "named as soil"),
    ],
)
def test_what_the_pattern_catches_by_chance_does_not_hold_the_wall_up(name, outline, material, words):
    model = narrow_with(name, outline, material)
    keys = {**BACKFILLED, "backfill": {**BACKFILLED["backfill"], "ground_level_m": 3.0}, "joint_levels_m": []}
    assert words in doubt_of(check(model, keys))
    confirmed = check(model, keys, parts=[{"select": name, "gamma_kN_m3": 23.5}])
    assert one(confirmed, "sliding").status == "pass"


def test_backfill_that_is_exported_as_concrete_is_not_wall():
    sliding = one(check(narrow_with("Quay backfill", box(5, -9, 12, 3)), BACKFILLED), "sliding")
    assert (sliding.utilisation, sliding.status) == (pytest.approx(1.2 * 1.2 * EARTH / (0.475 * weight(5))), "fail")


def test_a_cope_that_the_pattern_misses_is_asked_about():
    model = wall_ifc([box(0, -9, 9, 0), box(0, 0, 9, 3)], names=["Quay", "Cope"])
    assert "stacked with Cope" in doubt_of(check(model, BACKFILLED))
    assert one(check(model, BACKFILLED, exclude=["Cope"]), "sliding").status == "pass"


def test_joints_given_as_depths_are_not_dropped_without_a_word():
    assert "quay_levels: a joint" in doubt_of(check(wall_ifc(SOLID), joint_levels_m=[6.0]))


def test_thin_panels_between_close_ribs_are_not_dropped_without_a_word():
    ribs = shapely.union_all([box(0, 0, 28, 1), *(box(3 * i, 0, 3 * i + 1.6, 7) for i in range(10))])
    assert "12.6 m of gaps" in doubt_of(check(upright(ribs), BACKFILLED))


def test_a_sloping_joint_or_base_is_not_taken_as_level():
    lower = Polygon([(0, -9), (9, -9), (9, -2), (0, -3)])
    assert "a joint slopes" in doubt_of(check(wall_ifc([lower, SOLID[0] - lower])))
    tilted = one(check(wall_ifc([Polygon([(0, -9), (9, -9.2), (9, 3), (0, 3)])])), "sliding")
    assert (tilted.status, "no level contact" in tilted.reason) == ("not_checked", True)


def test_the_space_over_fill_and_a_gallery_are_buoyant():
    shell = box(0, -9, 11, 3) - box(0.5, -8, 6, 2) - box(7, -2, 10, 2)
    values = one(check(wall_ifc([shell]), cell_fill_kN_m3=19.0, cell_fill_top_m=-4.0), "sliding").values
    assert values["G_wall_kN_m"] == pytest.approx((132 - 55 - 12) * 23.5 + 22 * 19 - 99 * W)


def test_a_crest_strikes_a_parapet_that_a_little_ground_cannot_hold():
    backfill, wave = {**BACKFILLED["backfill"], "ground_level_m": 1.8}, {**PLAIN["wave"], "h_m": 4.0}
    results = check(wall_ifc([box(0, -9, 12, 0.5), box(0, 0.5, 2.5, 3)]), BACKFILLED, backfill=backfill, wave=wave)
    kd = 2 * math.pi * 9 / 50
    crest = 4 + math.pi * 16 / 50 / math.tanh(kd)
    slope = W * (4 / math.cosh(kd) + 9) / (9 + crest)
    H = slope * (crest - 1.75) * 2.5 - 18 * 1.3**2 / 6 / 1.2
    N = 0.95 * 23.5 * 2.5**2 - slope * (crest - 0.5) * 2.5 / 2
    parapet = one(results, "sliding", "joint at +0.50 m")
    assert (parapet.utilisation, parapet.status) == (pytest.approx(1.2 * H / (0.5 * N)), "fail")
    assert "trough" in one(results, "sliding").combination


def test_the_ground_is_not_taken_up_to_the_top_of_a_parapet_without_a_word():
    assert "backfill_level: the backfill is taken up to 3 m" in doubt_of(
        check(wall_ifc([box(0, -9, 9, 1).union(box(0, 1, 1, 3))]), BACKFILLED)
    )


def test_two_loads_that_do_harm_act_together_while_one_that_helps_is_away():
    loads = [{"H_seaward_kN_m": 60.0, "V_down_kN_m": 10.0}] * 2 + [{"V_down_kN_m": 400.0}]
    sliding = one(check(wall_ifc(SOLID), BACKFILLED, line_loads=loads), "sliding")
    assert sliding.utilisation == pytest.approx(1.2 * 1.2 * (EARTH + 120) / (0.5 * (0.95 * weight(9) + 1.2 * 20)))
    assert sliding.status == "pass"


def test_a_trough_does_not_suck_down_a_buried_base():
    values = one(check(wall_ifc(SOLID), BACKFILLED, wave=PLAIN["wave"], bed_level_m=-6.0), "sliding").values
    assert values["P_wave_kN_m"] < 0
    assert values["N_d_kN_m"] == pytest.approx(0.95 * weight(9))


def test_current_and_waves_on_a_ship_are_not_taken_as_nothing():
    ship = {"length_m": 160.0, "A_wind_side_m2": 2000.0, "wind_m_s": 22.0, "bollards": 1, "bollard_x_m": 1.0}
    results = check(wall_ifc(SOLID), BACKFILLED, wave=PLAIN["wave"], ship=ship, section_length_m=20.0)
    assert one(results, "overturning").assumed == ("ship.current_m_s = 0", "ship.wave_force_kN = 0")


def test_a_weak_mound_slips_though_it_stands_on_rock():
    # Rubble at 1 in 1 cannot even bear itself with a friction angle of 20°.
    bed = {"thickness_m": 6.0, "phi_deg": 20.0, "slope": 1.0}
    results = check(
        wall_ifc(SOLID), PLAIN, {"ground": {"level_m": -15.0, "layers": [ROCK]}}, bed_level_m=-15.0, bed=bed
    )
    assert one(results, "deep_slip").status == "fail"


def test_a_crust_of_rock_does_not_hide_the_clay_under_it():
    layers = [{**ROCK, "thickness_m": 2.0}, {"thickness_m": 30.0, "gamma_kN_m3": 17.0, "cu_kPa": 10.0}]
    results = check(
        wall_ifc(SOLID), BACKFILLED, {"ground": {"level_m": -9.0, "layers": layers}}, bed={"thickness_m": 0}
    )
    assert {one(results, name).status for name in ("subsoil_capacity", "deep_slip")} == {"not_checked"}


def test_a_wall_that_stands_only_by_the_cohesion_of_its_backfill_is_a_review():
    backfill = {**BACKFILLED["backfill"], "layers": [{**SAND, "c_kPa": 200.0}]}
    assert "cohesion" in doubt_of(check(wall_ifc([NARROW]), {**BACKFILLED, "backfill": backfill}))


def test_a_high_undrained_strength_does_not_hide_a_weak_drained_one():
    def ratios(**strength):
        ground = {"level_m": -9.0, "layers": [{"thickness_m": 40.0, "gamma_kN_m3": 20.0, **strength}]}
        results = check(wall_ifc(SOLID), BACKFILLED, {"ground": ground}, bed={"thickness_m": 0})
        return [one(results, name).utilisation for name in ("subsoil_capacity", "deep_slip")]

    drained = {"phi_deg": 26.0, "c_kPa": 0.0, "phi_I_deg": 24.0, "c_I_kPa": 0.0}
    assert ratios(cu_kPa=400.0)[1] < ratios(**drained)[1]
    assert ratios(cu_kPa=400.0, **drained) == ratios(**drained)


CLAY = {"thickness_m": 40.0, "gamma_kN_m3": 18.0, "cu_kPa": 60.0}


def subsoil(*layers, level_m=-9.0, **keys):
    ground = {"level_m": level_m, "water_depth_m": 0.0, "layers": list(layers)}
    results = check(wall_ifc(SOLID), BACKFILLED, {"ground": ground}, **({"bed": {"thickness_m": 0}} | keys))
    return [one(results, name) for name in ("subsoil_capacity", "deep_slip")]


@pytest.mark.parametrize("sliver", [ROCK, {"gamma_kN_m3": 20.0, "phi_I_deg": 45.0, "c_I_kPa": 50.0}])
@pytest.mark.parametrize("site", [{}, {"level_m": -12.0, "bed_level_m": -12.0, "bed": {"thickness_m": 1.0}}])
def test_a_sliver_on_the_subsoil_saves_nothing(sliver, site):
    plain, covered = subsoil(CLAY, **site), subsoil(sliver | {"thickness_m": 0.02}, CLAY, **site)
    assert [x.utilisation for x in covered] == pytest.approx([x.utilisation for x in plain], rel=0.03)


def test_doubtful_soil_tests_reach_the_subsoil_checks():
    tests = {"shear_p_kPa": [100, 200, 300], "shear_tau_kPa": [100, 181, 260]}
    for result in subsoil({"thickness_m": 60.0, "gamma_kN_m3": 20.0, **tests}):
        assert "soil_tests" in {doubt.kind for doubt in result.doubts}
