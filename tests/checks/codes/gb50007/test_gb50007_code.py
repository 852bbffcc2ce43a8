"""One footing in its ground, to GB 50007."""

import math
from dataclasses import replace

import pytest

from kit.questions import kinds
from loadpath.checks.codes.gb50007.coefficients import under_origin
from loadpath.checks.codes.gb50007.edition import FOOTINGS
from loadpath.checks.codes.gb50007.piles import check_spacing
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, Options
from loadpath.checks.ground.slip.case import slip_check
from loadpath.checks.ground.soil import Ground, Layer, Slope
from loadpath.checks.ground.stress import lone_column
from loadpath.checks.piles.rules import PileGroup
from loadpath.geometry.footprint import rectangle

LOAM = Layer(name="Loam", thickness_m=30, gamma_kN_m3=18, phi_deg=20, c_kPa=10, Es_MPa=9)
RATED = replace(LOAM, fak_kPa=200, soil="loam", e=0.7, I_s=0.4)
MUD = Layer(name="Mud", thickness_m=20, gamma_kN_m3=17, soil="mud", fak_kPa=60, Es_MPa=3)
ROCK = Layer(name="Rock", thickness_m=5, gamma_kN_m3=25, rock_MPa=10, psi_r=0.2)


def case(*layers, size=(2, 3), depth=1.5, force=800, water=None, options=None, slopes=(), **load):
    return LoadedFooting(
        base=rectangle(*size),
        ground=Ground(layers, water),
        depth_m=depth,
        loads=(BaseLoad("SLS", "sls", force, **load),),
        options=options or Options(),
        slopes=slopes,
    )


def settle(footing):
    p0 = footing.net_pressure_kPa(footing.settling_load)
    return FOOTINGS.settlement.settle(footing, lone_column(footing.base, p0, footing.ground.bottom_m - footing.depth_m))


def crest(distance, angle=30, height=5):
    return (Slope(((-50, 1 + distance), (50, 1 + distance)), angle, height),)


def test_bearing_from_shear_strength_is_doubtful_under_a_moment():
    verdict = FOOTINGS.checks["bearing"](case(LOAM))
    assert verdict.working["resistance_kPa"] == pytest.approx(157.58)
    assert (verdict.utilisation, verdict.doubts) == (pytest.approx(800 / 6 / 157.58), ())
    assert kinds(FOOTINGS.checks["bearing"](case(LOAM, moment_kNm=(0, 60)))) == {"bearing_data"}


@pytest.mark.parametrize(
    ("layer", "more", "fa"),
    [
        (RATED, {}, 200 + 1.6 * 18),
        (replace(RATED, e=None), {}, 200 + 18),
        (RATED, {"water": 0.0, "size": (4, 4)}, 200 + 0.3 * 8 + 1.6 * 8),
        (RATED, {"depth": 4, "options": Options(basement_depth_m=3, basement_width_m=20)}, 200 + 1.6 * 18 * 0.5),
        (replace(RATED, soil="fine sand", e=0.8), {"water": 1.5}, 200 + 18),
        (ROCK, {}, 2000),
    ],
)
def test_the_bearing_value_follows_the_soil(layer, more, fa):
    assert FOOTINGS.checks["bearing"](case(layer, **more)).working["resistance_kPa"] == pytest.approx(fa)


def test_the_edge_may_carry_a_fifth_more():
    verdict = FOOTINGS.checks["bearing"](case(RATED, force=1080, moment_kNm=(270, 0)))
    assert verdict.utilisation == pytest.approx(270 / 1.2 / 228.8)


def test_a_soft_layer_takes_the_spread_pressure():
    verdict = FOOTINGS.checks["weak_layer"](
        case(replace(RATED, thickness_m=4.5), MUD, size=(2.5, 5), force=146.8 * 12.5)
    )
    assert verdict.working["pz_kPa"] == pytest.approx(39.3, rel=0.005)
    assert verdict.working["faz_kPa"] == pytest.approx(60 + 18 * 4)
    assert FOOTINGS.checks["weak_layer"](case(replace(RATED, thickness_m=3), replace(RATED, fak_kPa=300))) is None


def test_a_modulus_ratio_below_the_table_fails_only_if_the_elastic_stress_does():
    firmer = replace(MUD, Es_MPa=6)
    with pytest.raises(OutsideMethod, match=r"outside Table 5\.2\.7"):
        FOOTINGS.checks["weak_layer"](case(replace(RATED, thickness_m=4.5), firmer))
    assert FOOTINGS.checks["weak_layer"](case(replace(RATED, thickness_m=2.2), firmer)).fails


def test_settlement_stops_where_the_last_slice_gives_2_5_percent():
    found = settle(case(RATED, force=6 * (150 + 27)))

    def area(z):
        return under_origin(-1, 1, -1.5, 1.5, z)

    assert 1 - area(found.depth_m - 0.3) / area(found.depth_m) == pytest.approx(0.025, rel=0.01)
    assert found.s_mm == pytest.approx(0.625 * 150 * area(found.depth_m) / 9, rel=0.001)


def test_settlement_carries_on_into_a_softer_layer_below():
    alone, over_mud = settle(case(RATED)), settle(case(replace(RATED, thickness_m=6), replace(MUD, Es_MPa=1.5)))
    assert alone.depth_m < 4.5 < over_mud.depth_m


def test_bedrock_ends_the_compressible_depth_and_raises_the_settlement():
    found = settle(case(replace(LOAM, thickness_m=2.5, Es_MPa=7), ROCK, size=(2, 2), force=4 * 127))
    assert found.s_mm == pytest.approx(1.26 * 100 * 4 * 0.22523 / 7, rel=0.001)
    assert settle(case(ROCK)).s_mm == 0


def test_missing_ground_gives_no_settlement():
    with pytest.raises(OutsideMethod, match="ends at a depth of 3 m, above the compressible depth"):
        settle(case(replace(LOAM, thickness_m=3)))
    with pytest.raises(OutsideMethod, match='"Mud" has no Es_MPa'):
        settle(case(replace(LOAM, thickness_m=5.5), replace(MUD, Es_MPa=None)))


def test_a_compensated_raft_settles_by_recompression():
    raft = case(replace(LOAM, thickness_m=80, Ec_MPa=40), size=(20, 40), depth=6, force=800 * 108)
    assert kinds(settle(raft)) == {"recompression"}
    found = settle(replace(raft, options=Options(recompression=(0.3, 0.4, 1.2))))
    assert 0 < found.s_mm == pytest.approx(1.2 * found.working["sc_mm"])
    assert not found.doubts


def test_high_compressibility_must_be_shown_before_it_eases_the_limits():
    assert FOOTINGS.settlement.limits(case(MUD), "concrete frame").differential == 0.002
    assert FOOTINGS.settlement.limits(case(replace(MUD, e=1.4)), "concrete frame").differential == 0.003


def test_sliding_and_uplift_apply_only_under_such_loads():
    assert [FOOTINGS.checks[name](case(LOAM)) for name in ("footing_sliding", "uplift", "seismic", "slope")] == [
        None
    ] * 4
    assert FOOTINGS.checks["footing_sliding"](case(LOAM, H_kN=(60, 80))).utilisation == pytest.approx(1.3 * 100 / 200)
    assert FOOTINGS.checks["uplift"](case(LOAM, force=-100, G_kN=180, U_kN=60)).utilisation == pytest.approx(168 / 180)
    assert kinds(FOOTINGS.checks["uplift"](case(LOAM, G_kN=50, U_kN=60))) == {"holding_down_load"}


def test_the_circle_under_a_strip_on_clay_gives_5_52_c_above_the_surcharge():
    clay = replace(LOAM, phi_deg=0, c_kPa=20)
    strip = case(clay, size=(2, 40), force=80 * (27 + 5.52 * 20))
    assert slip_check(strip, strip.loads).working["Fs"] == pytest.approx(1, rel=0.002)


def test_a_footing_is_less_safe_nearer_to_a_crest():
    ratios = [FOOTINGS.checks["slope"](case(LOAM, slopes=crest(a))).utilisation for a in (0.5, 3, 8)]
    assert ratios[0] > ratios[1] >= ratios[2]
    assert FOOTINGS.checks["slope"](case(LOAM, slopes=crest(40))) is None


def test_the_slope_check_does_not_change_when_the_plan_is_turned():
    cos, sin = math.cos(0.7), math.sin(0.7)

    def turn(x, y):
        return x * cos - y * sin, x * sin + y * cos

    upright = case(LOAM, slopes=crest(2), water=3.0, H_kN=(20, 50), moment_kNm=(40, 70))
    load = replace(upright.loads[0], H_kN=turn(20, 50), moment_kNm=turn(40, 70))
    slope = replace(upright.slopes[0], crest=tuple(turn(*point) for point in upright.slopes[0].crest))
    turned = replace(upright, base=rectangle(2, 3, axis=(cos, sin)), loads=(load,), slopes=(slope,))
    assert FOOTINGS.checks["slope"](turned).utilisation == pytest.approx(FOOTINGS.checks["slope"](upright).utilisation)


def test_without_strength_the_distance_rule_gives_a_review_or_nothing():
    rated = replace(RATED, phi_deg=None)
    verdict = FOOTINGS.checks["slope"](case(rated, slopes=crest(5)))
    assert (verdict.utilisation, len(verdict.doubts)) == (pytest.approx(0.5), 1)
    with pytest.raises(OutsideMethod, match="phi_deg"):
        FOOTINGS.checks["slope"](case(rated, slopes=crest(2)))


def test_a_slope_needs_ground_below_its_toe_and_a_resultant_in_the_base():
    with pytest.raises(OutsideMethod, match="ends at a depth of 4 m"):
        FOOTINGS.checks["slope"](case(replace(LOAM, thickness_m=4), slopes=crest(1)))
    with pytest.raises(Unstable, match="outside the base"):
        FOOTINGS.checks["slope"](case(LOAM, slopes=crest(1), moment_kNm=(0, 900)))


@pytest.mark.parametrize(("columns", "rows", "least"), [(3, 3, 2.25), (5, 2, 2.0)])
def test_nine_piles_in_three_rows_need_more_room(columns, rows, least):
    centres = [(2.0 * i, 2.0 * j) for i in range(columns) for j in range(rows)]
    group = PileGroup(centres=centres, width_m=0.5, pile_type="displacement in clay", provincial=True)
    assert check_spacing(group).utilisation == pytest.approx(least / 2)


def test_piles_of_unknown_type_or_in_one_place_cannot_pass():
    assert check_spacing(PileGroup(centres=[(0, 0), (1.5, 0)], width_m=0.5)).inputs[0].source == "default"
    assert check_spacing(PileGroup(centres=[(0, 0), (0, 0), (3, 0)], width_m=0.5, pile_type="bored")).fails


@pytest.mark.parametrize(("phi", "c", "limit_kPa"), [(10, 0, 0.433 * 18), (30, 0, 14.75 * 18), (10, 6, 7.8 + 8.34 * 6)])
def test_a_circle_cannot_clear_a_surface_strip_at_its_plastic_limit(phi, c, limit_kPa):
    """The limit is N_γ·γ·b/2 + N_c·c, for a rough base. The slope is too gentle and far to matter."""

    def slope(share):
        soil, far = replace(LOAM, phi_deg=phi, c_kPa=c), crest(9, angle=3, height=1)
        return FOOTINGS.checks["slope"](case(soil, size=(2, 40), depth=0, force=80 * share * limit_kPa, slopes=far))

    assert slope(1).fails or slope(1).doubts[0].kind == "slip_circles"
    assert not (slope(0.2).fails or slope(0.2).doubts)


def test_soil_outside_the_friction_table_passes_only_a_slight_push():
    assert FOOTINGS.checks["footing_sliding"](case(MUD, H_kN=(8, 0))).utilisation == pytest.approx(1.3 * 8 / 80)
    with pytest.raises(OutsideMethod, match="base_friction"):
        FOOTINGS.checks["footing_sliding"](case(MUD, H_kN=(80, 0)))
