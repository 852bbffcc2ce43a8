"""Piles in the ground (GB 50007 8.5.4 to 8.5.15, Appendices Q and R), and their pull-out by JGJ 94 5.4.6."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.arguments import not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.gb50007 import settling
from loadpath.checks.codes.gb50007.coefficients import under_origin
from loadpath.checks.codes.gb50007.settlement import sum_layers
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement, stress_areas
from loadpath.checks.ground.doubts import SOIL_TESTS
from loadpath.checks.ground.soil import Layer
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.rules import Design, Resistance
from loadpath.checks.piles.shaft import Shaft, friction, section_of, spread_by_friction, under_toe
from loadpath.checks.piles.sharing import share
from loadpath.checks.settings import Settings
from loadpath.checks.working import Working

PSI_PS = Constant("GB50007.pile_settlement_factor", (0.5, 0.4, 0.35, 0.25), "Table R.0.3: ψ_ps at Ē_s of 15 to 45 MPa")
_MODULI = (15, 25, 35, 45)
_PEAK, _SEISMIC, _WIDEST_RANGE = 1.2, 1.25, 0.3


def designs(settings: Settings, factors: LoadFactors) -> list[Design]:
    return [Design("", factors, "sls", (1.0, 1.0))]


def compression(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    if (key := inputs.first_given("Ra_kN", "load_tests_kN")) == "load_tests_kN":
        return _tested(inputs.get(key), shaft)._replace(peak=_PEAK)
    if key:
        working = start("Resistance of a pile", Ra_kN=inputs.get(key))
        return Resistance(working["Ra_kN"], working, "8.5.5", _PEAK, _SEISMIC)
    working, toe = shaft.start("Resistance of a pile"), shaft.toe_layer
    pressure, doubts = under_toe(working, shaft, lambda layer: _under_toe(working, layer))
    # On rock, the layers that give no friction need none.
    strata = [part for part in shaft.strata if not toe.is_rock or (toe.qsia_kPa and part.layer.qsia_kPa)]
    lengths, stresses = [p.thickness * shaft.slant for p in strata], [p.layer.need("qsia_kPa") for p in strata]
    return Resistance(
        _estimate(working, lengths, stresses, pressure), working, "8.5.5, 8.5.6", _PEAK, _SEISMIC, doubts=doubts
    )


def _under_toe(working: Working, layer: Layer) -> float:
    if layer.qpa_kPa is None and layer.rock_MPa and layer.psi_r:
        working.recalled("GB 50007 8.5.6: q_pa of rock is ψ_r·f_rk, where the socket is clean and the rock sound")
        return 1000 * layer.psi_r * layer.rock_MPa
    return layer.need("qpa_kPa")


def _estimate(working: Working, lengths: Sequence[float], stresses: Sequence[float], qpa_kPa: float) -> float:
    side = friction(working, "Rs_kN", "qsia", lengths, stresses)
    toe = working.given("qpa_kPa", qpa_kPa) * working["Ap_m2"]
    return working.step("Ra_kN", "{qpa_kPa}·{Ap_m2} + {Rs_kN}", toe + side, "8.5.6")


def _tested(tests_kN: Sequence[float], shaft: Shaft) -> Resistance:
    working = pile_load_test(Qu_kN=tests_kN, piles_in_cap=shaft.count)
    doubts = tuple(SOIL_TESTS.doubt(what=warning) for warning in working.warnings)
    return Resistance(working["Ra_kN"], working, "Appendix Q", seismic=_SEISMIC, doubts=doubts)


def tension(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    if tests := inputs.get("uplift_tests_kN"):
        return _tested(tests, shaft)
    working, strata = shaft.start("Pull-out of a pile"), shaft.strata
    lengths, stresses = [p.thickness * shaft.slant for p in strata], [2 * p.layer.need("qsia_kPa") for p in strata]
    shares = [part.layer.need("lambda_uplift") if part.layer.qsia_kPa else 0.0 for part in strata]
    ultimate = friction(working, "Tuk_kN", "qsik", lengths, stresses, shares)
    force = working.step("Ta_kN", "{Tuk_kN}/2 + {Gp_kN}", ultimate / 2 + working.given("Gp_kN", shaft.buoyant_kN))
    working.warn("8.5.9 asks for a test: this is the estimate of JGJ 94")
    return Resistance(force, working, "8.5.9; JGJ 94 5.4.5", seismic=_SEISMIC)


def settle(block: LoadedFooting, column: StressColumn) -> Settlement:
    """As a footing at the toes, with the factor of Appendix R."""
    found, working = settling.settle(block, column), Working("Equivalent deep footing")
    note(working, b_m=block.base.b, p0_kPa=found.working["p0_kPa"], zn_m=found.depth_m)
    soil = [i for i, part in enumerate(found.slices) if np.isfinite(part.E_MPa)]
    if not soil:
        return Settlement(working.given("s_mm", 0.0, "no added stress on soil"), (), 1.0, working, "8.5.15")
    sum_layers(working, stress_areas(column, found.slices)[soil].tolist(), [found.slices[i].E_MPa for i in soil])
    return replace(
        found, s_mm=_corrected(working), factor=working["psi_ps"], working=working, clause="8.5.15", doubts=()
    )


def _corrected(working: Working) -> float:
    factor = working.given("psi_ps", float(np.interp(working["Es_bar_MPa"], _MODULI, working.use(PSI_PS))), "R.0.3")
    return working.step("s_mm", "{psi_ps}·{s_prime_mm}", factor * working["s_prime_mm"], "R.0.1")


def forces_on(points: Sequence[tuple[float, float]], N_kN: float, Mx_kNm: float, My_kNm: float) -> list[float]:
    """For `calc`. The load acts at the origin; My presses on the piles at +x, and Mx on those at +y."""
    same_length(piles_xy_m=points)
    shares = share(np.array(points, float), np.array([[N_kN, My_kNm, Mx_kNm]]), np.ones(len(points)), 0.1)
    if shares.left_kNm[0] > 1e-6 * max(abs(N_kN), 1):
        raise OutsideMethod("a moment acts on one pile or across one row, which axial forces cannot resist")
    return list(shares.axial[0].tolist())


def pile_forces(
    *,
    Fk_kN: float,
    piles_xy_m: Sequence[tuple[float, float]],
    Gk_kN: float = 0.0,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    Ra_kN: float | None = None,
) -> Working:
    """The forces on equal piles under a rigid cap, GB 50007 8.5.4 and 8.5.5.

    Args:
        Fk_kN: characteristic force on the cap
        piles_xy_m: centres of the piles, from the point where the force acts
        Gk_kN: weight of the cap and its soil, less buoyancy
        Mx_kNm: moment at the underside that presses on the piles at +y
        My_kNm: that which presses on the piles at +x
        Ra_kN: resistance of one pile, to check
    """
    positive(Ra_kN=Ra_kN)
    working = start("Forces on piles", Fk_kN=Fk_kN, Gk_kN=Gk_kN, Mx_kNm=Mx_kNm, My_kNm=My_kNm, n=len(piles_xy_m))
    forces = forces_on(piles_xy_m, Fk_kN + Gk_kN, Mx_kNm, My_kNm)
    mean = working.step("Qk_kN", "({Fk_kN} + {Gk_kN})/{n}", (Fk_kN + Gk_kN) / len(forces), "8.5.4")
    note(working, **{f"Q{number}_kN": force for number, force in enumerate(forces, 1)})
    note(working, Qmax_kN=max(forces), Qmin_kN=min(forces), Ra_kN=Ra_kN)
    if min(forces) < 0:
        working.warn("a pile is in tension: check it with gb50007-pile-uplift")
    if Ra_kN:
        note(working, mean_ok=mean <= Ra_kN, max_ok=max(forces) <= _PEAK * Ra_kN)
        working.step("utilisation", "max({Qk_kN}, {Qmax_kN}/1.2)/{Ra_kN}", max(mean, max(forces) / _PEAK) / Ra_kN)
    return working


def pile_resistance(
    *,
    l_m: Sequence[float],
    qsia_kPa: Sequence[float],
    qpa_kPa: float,
    pile_side_m: float | None = None,
    pile_diameter_m: float | None = None,
) -> Working:
    """First estimate of the resistance of a pile, GB 50007 8.5.6.

    Args:
        l_m: its length in each layer
        qsia_kPa: allowable friction of each layer; half of q_sik of JGJ 94
        qpa_kPa: allowable pressure under the toe
        pile_side_m, pile_diameter_m: give one of the two
    """
    same_length(l_m=l_m, qsia_kPa=qsia_kPa)
    not_negative(l_m=l_m, qsia_kPa=qsia_kPa, qpa_kPa=qpa_kPa)
    section_of(working := Working("Resistance of a pile"), pile_side_m, pile_diameter_m)
    _estimate(working, l_m, qsia_kPa, qpa_kPa)
    return working


def pile_load_test(*, Qu_kN: Sequence[float], piles_in_cap: int) -> Working:
    """The resistance of a pile from static load tests, GB 50007 Appendix Q.

    Args:
        Qu_kN: ultimate load of each test
        piles_in_cap: a cap of three piles or fewer takes the least test
    """
    same_length(Qu_kN=Qu_kN)
    positive(Qu_kN=Qu_kN, piles_in_cap=piles_in_cap)
    mean = sum(Qu_kN) / len(Qu_kN)
    working = start("Load tests of piles", tests=len(Qu_kN), Qu_mean_kN=mean, Qu_least_kN=min(Qu_kN))
    if scattered := working.given("range", (max(Qu_kN) - min(Qu_kN)) / mean) > _WIDEST_RANGE:
        working.warn("the load tests differ by more than 30 % of their mean, so the least is taken")
    name = "Qu_least_kN" if scattered or piles_in_cap <= 3 or len(Qu_kN) < 3 else "Qu_mean_kN"
    working.step("Ra_kN", f"{{{name}}}/2", working[name] / 2, "Q.0.11")
    return working


def pile_uplift(
    *,
    l_m: Sequence[float],
    qsik_kPa: Sequence[float],
    lambda_uplift: Sequence[float],
    pile_side_m: float | None = None,
    pile_diameter_m: float | None = None,
    Gp_kN: float = 0.0,
) -> Working:
    """Pull-out of one pile, JGJ 94 5.4.5 and 5.4.6.

    Args:
        l_m: its length in each layer
        qsik_kPa: ultimate friction of each layer
        lambda_uplift: 0.5 to 0.7 in sand, and 0.7 to 0.8 in clay
        pile_side_m, pile_diameter_m: give one of the two
        Gp_kN: buoyant weight of the pile
    """
    same_length(l_m=l_m, qsik_kPa=qsik_kPa, lambda_uplift=lambda_uplift)
    not_negative(l_m=l_m, qsik_kPa=qsik_kPa, Gp_kN=Gp_kN)
    within(0, 1, lambda_uplift=lambda_uplift)
    section_of(working := start("Pull-out of a pile", Gp_kN=Gp_kN), pile_side_m, pile_diameter_m)
    ultimate = friction(working, "Tuk_kN", "qsik", l_m, qsik_kPa, lambda_uplift)
    working.step("Ta_kN", "{Tuk_kN}/2 + {Gp_kN}", ultimate / 2 + Gp_kN, "5.4.5")
    return working


def group_settlement(
    *,
    F_kN: float,
    G_kN: float,
    cap_area_m2: float,
    pc_kPa: float,
    a0_m: float,
    b0_m: float,
    pile_length_m: float,
    phi_mean_deg: float,
    layer_bottoms_m: Sequence[float],
    Es_MPa: Sequence[float],
) -> Working:
    """Settlement of a group of piles as a deep footing, over all the layers given, GB 50007 8.5.15 and Appendix R.

    Args:
        F_kN: quasi-permanent force on the cap
        G_kN: weight of the cap and its soil
        cap_area_m2: area of the cap
        pc_kPa: overburden at its underside
        a0_m, b0_m: sides of the group, over the outer faces of the piles
        pile_length_m: below the cap
        phi_mean_deg: mean angle of friction along the piles
        layer_bottoms_m: depth of the bottom of each layer below the toes
        Es_MPa: compression modulus of each layer
    """
    positive(cap_area_m2=cap_area_m2, a0_m=a0_m, b0_m=b0_m, pile_length_m=pile_length_m, Es_MPa=Es_MPa)
    same_length(layer_bottoms_m=layer_bottoms_m, Es_MPa=Es_MPa)
    within(0, 60, phi_mean_deg=phi_mean_deg)
    net = F_kN + G_kN - pc_kPa * cap_area_m2
    positive(**{"the thickness of each layer": np.diff([0, *layer_bottoms_m]).tolist(), "the net force": net})
    working = start(
        "Settlement of a group", F_kN=F_kN, G_kN=G_kN, A_m2=cap_area_m2, pc_kPa=pc_kPa, a0_m=a0_m, b0_m=b0_m
    )
    spread = spread_by_friction(working, [pile_length_m], [phi_mean_deg])
    a = working.step("a_m", "{a0_m} + 2·{spread_m}", a0_m + 2 * spread)
    b = working.step("b_m", "{b0_m} + 2·{spread_m}", b0_m + 2 * spread)
    p0 = working.step("p0_kPa", "({F_kN} + {G_kN} − {pc_kPa}·{A_m2})/({a_m}·{b_m})", net / (a * b))
    areas = np.diff([p0 * under_origin(-a / 2, a / 2, -b / 2, b / 2, z) for z in (0.0, *layer_bottoms_m)])
    sum_layers(working, areas.tolist(), Es_MPa)
    _corrected(working)
    return working
