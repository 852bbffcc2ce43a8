"""Settlement, rebound and recompression (GB 50007 5.3.5 to 5.3.11)."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from loadpath.checks.arguments import needed, not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.codes.gb50007.coefficients import under_circle, under_origin, under_strip
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.neighbours import Neighbour
from loadpath.checks.lookup import held, interpolate, interpolate2
from loadpath.checks.working import Working

FELT = 0.1  # a layer matters to a footing that adds this share of its overburden
LAST_SLICE = 0.025  # 5.3.7: the greatest share of the settlement in the slice above the compressible depth
BEDROCK = Constant(
    "GB50007.bedrock_factor",
    (1.26, 1.17, 1.12, 1.09, 1.00),
    "6.2.2: factor on the settlement of soil over bedrock, at a thickness of 0.5 to 2.5 widths",
)
_THICKNESSES = (0.5, 1.0, 1.5, 2.0, 2.5)
# Table 5.3.5, for p0/f_ak up to 0.75 and from 1.
_MODULI = (2.5, 4.0, 7.0, 15.0, 20.0)
_PSI = ((1.1, 1.0, 0.7, 0.4, 0.2), (1.4, 1.3, 1.0, 0.4, 0.2))


def slice_thickness(b_m: float) -> float:
    """Δz of Table 5.3.7."""
    return (0.3, 0.6, 0.8, 1.0)[bisect_left((2, 4, 8), round(b_m, 6))]


def sum_layers(working: Working, areas_kPa_m: Sequence[float], moduli_MPa: Sequence[float]) -> None:
    """Record s' and the equivalent modulus from the area of the stress diagram in each layer."""
    terms = []
    for number, (area, modulus) in enumerate(zip(areas_kPa_m, moduli_MPa, strict=True), 1):
        note(working, **{f"p0A{number}_kN_m": area, f"Es{number}_MPa": modulus})
        terms.append(f"{{p0A{number}_kN_m}}/{{Es{number}_MPa}}")
    s = sum(area / modulus for area, modulus in zip(areas_kPa_m, moduli_MPa, strict=True))
    working.step("s_prime_mm", " + ".join(terms), s, "5.3.5")
    working.step("Es_bar_MPa", "Σ p0·A/{s_prime_mm}", sum(areas_kPa_m) / s, "5.3.6")


def correct(working: Working, fak_kPa: float | None, rock_over_b: float | None) -> float:
    """Record `s_mm` in a working that holds p0, s' and the equivalent modulus. Returns the whole factor on s'."""
    note(working, fak_kPa=fak_kPa)
    loading = 1.0 if fak_kPa is None else held(working["p0_kPa"] / fak_kPa, (0.75, 1.0))
    modulus = held(working["Es_bar_MPa"], _MODULI)
    factor = interpolate2(loading, modulus, (0.75, 1.0), _MODULI, _PSI, ("p0/fak", "Es"), "Table 5.3.5")
    working.given("psi_s", factor, "Table 5.3.5" + (", the higher row, as f_ak is not known" * (fak_kPa is None)))
    formula = "{psi_s}·{s_prime_mm}"
    if rock_over_b is not None and rock_over_b < _THICKNESSES[-1]:
        rock = interpolate(held(rock_over_b, _THICKNESSES), _THICKNESSES, working.use(BEDROCK), "h/b", "Table 6.2.2")
        factor, formula = factor * working.given("beta_gz", rock, "6.2.2"), "{beta_gz}·" + formula
    working.step("s_mm", formula, factor * working["s_prime_mm"], "5.3.5")
    return factor


def settlement(
    *,
    b_m: float,
    p0_kPa: float,
    layer_bottoms_m: Sequence[float],
    Es_MPa: Sequence[float],
    l_m: float | None = None,
    circle: bool = False,
    fak_kPa: float | None = None,
    neighbours: Sequence[Neighbour] = (),
    firm_bottom: bool = False,
) -> Working:
    """Settlement at the centre of a footing, summed over all the layers given, GB 50007 5.3.5 to 5.3.9.

    Args:
        b_m: width or diameter of the base
        p0_kPa: quasi-permanent base pressure less the overburden
        layer_bottoms_m: depth of the bottom of each layer below the base; the last must reach the compressible depth
        Es_MPa: compression modulus of each layer
        l_m: length of the base; leave it out for a strip or a circle
        circle: the base is round
        fak_kPa: characteristic bearing value; without it ψ_s comes from the higher row
        neighbours: other loaded rectangles, measured from the centre, with b along x
        firm_bottom: the last layer lies on bedrock, thick hard clay or thick dense gravel
    """
    positive(p0_kPa=p0_kPa, Es_MPa=Es_MPa, fak_kPa=fak_kPa)
    same_length(layer_bottoms_m=layer_bottoms_m, Es_MPa=Es_MPa)
    for other in neighbours:
        other.validate()
    own, depths = _own_area(b_m, l_m, circle), _depths(layer_bottoms_m)
    working = start("Settlement", rules=rules(False), b_m=b_m, l_m=l_m, p0_kPa=p0_kPa)
    b, zn = min(b_m, l_m or b_m), working.given("zn_m", depths[-1])
    dz = working.given("dz_m", slice_thickness(b), "Table 5.3.7")
    enough = math.inf
    if 1 <= b <= 30 and not neighbours:
        enough = working.step("zn_simplified_m", "b·(2.5 - 0.4·ln b)", b * (2.5 - 0.4 * math.log(b)), "5.3.8")

    def areas(down_to: float) -> np.ndarray:
        """One row for the footing and one for each neighbour, with a column for each layer."""
        cut = np.clip(depths, 0, max(down_to, 0)).tolist()
        rows = [[p0_kPa * own(z) for z in cut]]
        rows += [
            [n.p0_kPa * under_origin(n.x_min_m, n.x_max_m, n.y_min_m, n.y_max_m, z) for z in cut] for n in neighbours
        ]
        return np.diff(rows)

    parts = areas(zn)
    for number, area in enumerate(parts[0], 1):
        working.step(f"A{number}_m", "Δ(z·ᾱ)", area / p0_kPa, "Appendix K")
    if neighbours:
        for number, share in enumerate((parts / Es_MPa).sum(axis=1)):
            working.given(f"s_prime_neighbour{number}_mm" if number else "s_prime_own_mm", share, "5.3.9")
    sum_layers(working, parts.sum(axis=0).tolist(), Es_MPa)
    last = working.given("last_slice_ratio", 1 - (areas(zn - dz) / Es_MPa).sum() / working["s_prime_mm"], "5.3.7")
    if last > LAST_SLICE and not firm_bottom and zn < enough:
        raise OutsideMethod(
            f"the layers end {zn:g} m below the base, above the compressible depth (their last {dz:g} m gives "
            f"{last:.1%} of the settlement, and 5.3.7 allows 2.5%): give deeper layers, or firm_bottom=true"
        )
    correct(working, fak_kPa, zn / b if firm_bottom else None)
    return working


def rebound(
    *,
    b_m: float,
    pc_kPa: float,
    layer_bottoms_m: Sequence[float],
    Ec_MPa: Sequence[float],
    l_m: float | None = None,
    circle: bool = False,
    psi_c: float = 1.0,
    reload_p_kPa: float | None = None,
    R0: float | None = None,
    r0: float | None = None,
    r_at_R1: float | None = None,
) -> Working:
    """Rebound at the centre of a pit and its recompression, GB 50007 5.3.10 and 5.3.11.

    Args:
        b_m: width or diameter of the pit
        pc_kPa: effective overburden that is removed
        layer_bottoms_m: depth of the bottom of each layer below the floor of the pit
        Ec_MPa: rebound modulus of each layer
        l_m: length of the pit; leave it out for a trench or a round pit
        circle: the pit is round
        psi_c: empirical factor
        reload_p_kPa: pressure that is put back
        R0: critical reload ratio, from rebound tests
        r0: recompression ratio at R0
        r_at_R1: recompression ratio when all of pc is put back
    """
    positive(pc_kPa=pc_kPa, Ec_MPa=Ec_MPa, psi_c=psi_c)
    not_negative(reload_p_kPa=reload_p_kPa)
    same_length(layer_bottoms_m=layer_bottoms_m, Ec_MPa=Ec_MPa)
    own = _own_area(b_m, l_m, circle)
    working = start("Rebound", rules=rules(False), b_m=b_m, l_m=l_m, pc_kPa=pc_kPa)
    sum_rebound(working, np.diff([own(z) for z in _depths(layer_bottoms_m)]).tolist(), Ec_MPa, psi_c)
    if reload_p_kPa is not None:
        recompress(working, reload_p_kPa, *needed("recompression", R0=R0, r0=r0, r_at_R1=r_at_R1))
        if reload_p_kPa > pc_kPa:
            working.warn("the pressure beyond pc settles as p0, which is not included here")
    return working


def sum_rebound(working: Working, areas_m: Sequence[float], moduli_MPa: Sequence[float], psi_c: float = 1.0) -> None:
    """Record `sc_mm` in a working that holds `pc_kPa`."""
    terms, total = [], 0.0
    for number, (area, modulus) in enumerate(zip(areas_m, moduli_MPa, strict=True), 1):
        total += working.given(f"Ac{number}_m", area) / working.given(f"Ec{number}_MPa", modulus)
        terms.append(f"{{Ac{number}_m}}/{{Ec{number}_MPa}}")
    rise = working.given("psi_c", psi_c) * working["pc_kPa"] * total
    working.step("sc_mm", f"{{psi_c}}·{{pc_kPa}}·({' + '.join(terms)})", rise, "5.3.10")


def recompress(working: Working, p_kPa: float, R0: float, r0: float, r1: float) -> float:
    """Record `recompression_mm` in a working that holds `pc_kPa` and `sc_mm`."""
    within(0.01, 0.99, R0=R0)
    if not 0 < r0 <= r1:
        raise OutsideMethod("the recompression ratio must be above 0 at R0, and no less at full reload")
    note(working, R0=R0, r0=r0, r1=r1, reload_p_kPa=p_kPa)
    reload = working.step("R", "min({reload_p_kPa}/{pc_kPa}, 1)", min(p_kPa / working["pc_kPa"], 1.0))
    formula = "{sc_mm}·{r0}·{R}/{R0}" if reload < R0 else "{sc_mm}·({r0} + ({r1} - {r0})·({R} - {R0})/(1 - {R0}))"
    ratio = float(np.interp(reload, (0, R0, 1), (0, r0, r1)))
    return working.step("recompression_mm", formula, working["sc_mm"] * ratio, "5.3.11")


def _own_area(b_m: float, l_m: float | None, circle: bool) -> Callable[[float], float]:
    positive(b_m=b_m, l_m=l_m)
    if l_m is None:
        return (lambda z: under_circle(b_m / 2, z)) if circle else (lambda z: under_strip(b_m, z))
    if circle:
        raise OutsideMethod("a circle has no l_m: give its diameter as b_m")
    return lambda z: under_origin(-b_m / 2, b_m / 2, -l_m / 2, l_m / 2, z)


def _depths(bottoms_m: Sequence[float]) -> list[float]:
    depths = [0.0, *bottoms_m]
    if not all(top < bottom < math.inf for top, bottom in pairwise(depths)):
        raise OutsideMethod("layer_bottoms_m are depths below the base, so each must be greater than the one before")
    return depths
