"""Standing waves on a vertical wall: SP 38.13330.2012, 5.13 to 5.17, with stand-ins for the charts of its Annex Г."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import Literal

import numpy as np

from loadpath.checks.codes.sp38.conditions import length_from
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, cosh, look_up, positive, water_weight, within
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.site import Chart
from loadpath.checks.working import Working

Method = Literal["deep", "sainflou", "chart"]
_OBLIQUE = ((45, 1.0), (60, 0.9), (75, 0.7))
_DEEP_POINTS = 81  # straight lines between these follow the exponentials within 0.02 %


@dataclass(frozen=True)
class Standing:
    """Pressures with level zero at the still water, before the reduction for oblique approach."""

    method: Method
    crests: tuple[Diagram, ...]  # in deep water the highest crest and the greatest force come at different times
    trough: Diagram


def oblique_factor(working: Working, alpha_deg: float) -> float:
    within(working, 0, 90, alpha_deg=alpha_deg)
    return working.given("k_cs", look_up(_OBLIQUE, alpha_deg), "5.15")


def design_depth(working: Working, k_br: float) -> float:
    within(working, 0, 1, k_br=k_br)
    d_b, d_f = working["d_b_m"], working["d_f_m"]
    return working.step("d_m", "{d_f_m} + {k_br}·({d_b_m} − {d_f_m})", d_f + k_br * (d_b - d_f), "(1)")


def standing_diagrams(working: Working, chart: Chart | None = None, method: Method | None = None) -> Standing:
    """From `h_m`, `lambda_m`, `k_wave`, `d_m` and `w_kN_m3` of the working. The method goes by the depth."""
    if method is None:
        method = "deep" if working["d_m"] > working["lambda_m"] / 2 else "chart" if chart else "sainflou"
    working.given("method", method, "5.14")
    if method == "deep":
        return _deep(working)
    if method == "sainflou":
        return _sainflou(working)
    if chart is None:
        raise OutsideMethod("the chart method needs the chart's ordinates k2 to k9")
    return _charted(working, chart)


def _sainflou(working: Working) -> Standing:
    working.recalled("Sainflou's straight-line diagram stands in for the charts of SP 38, Annex Г")
    h, k, d, w = (working[name] for name in ("h_m", "k_wave", "d_m", "w_kN_m3"))
    h0 = working.step("h0_m", "π·{h_m}²/{lambda_m}·coth({k_wave}·{d_m})", k * h**2 / 2 / math.tanh(k * d), "Sainflou")
    if h0 >= h or h - h0 >= d:
        raise OutsideMethod(
            f"a wave of {h:.3g} m cannot stand in {d:.3g} m of water, so Sainflou's diagram does not hold: "
            "give the height of the wave that reaches the wall"
        )
    p_d = working.step("p_d_kPa", "{w_kN_m3}·{h_m}/cosh({k_wave}·{d_m})", w * h / cosh(k * d))
    formula = "({p_d_kPa} + {w_kN_m3}·{d_m})·({h_m} + {h0_m})/({d_m} + {h_m} + {h0_m})"
    p_0 = working.step("p_swl_kPa", formula, (p_d + w * d) * (h + h0) / (d + h + h0))
    working.step("crest_height_m", "{h_m} + {h0_m}", h + h0)
    fall = working.step("trough_depth_m", "{h_m} − {h0_m}", h - h0)
    crest = Diagram.of_depths([(-h - h0, 0), (0, p_0), (d, p_d)])
    return Standing("sainflou", (crest,), Diagram.of_depths([(0, 0), (fall, -w * fall), (d, -p_d)]))


def _surface(working: Working, c: float) -> float:
    """The depth of the surface at the wall at phase cos ωt = c; it is negative above still water."""
    h, k = working["h_m"], working["k_wave"]
    return -h * c - k * h**2 / 2 / math.tanh(k * working["d_m"]) * c**2


def _extremes(working: Working) -> tuple[float, float]:
    rise = "{k_wave}·{h_m}²/2·coth({k_wave}·{d_m})"
    crest = working.step("crest_height_max_m", "{h_m} + " + rise, -_surface(working, 1))
    trough = working.step("trough_depth_m", "{h_m} − " + rise, _surface(working, -1))
    if not 0 < trough < working["d_m"] / 2:
        raise OutsideMethod("the wave is too steep or too high to stand at this depth: check its height and length")
    return crest, trough


def _deep(working: Working) -> Standing:
    working.recalled("deep-water standing wave formula of SNiP 2.06.04-82*")
    h, k, d, w = (working[name] for name in ("h_m", "k_wave", "d_m", "w_kN_m3"))
    if 4 * k * d <= 3:
        raise OutsideMethod("the water is too shallow for the deep-water formula: use Sainflou's method")

    def under(c: float, top: float) -> list[tuple[float, float]]:
        z = top + (d - top) * np.linspace(0, 1, _DEEP_POINTS) ** 1.5
        e, c2 = np.exp(-k * z), 2 * c**2 - 1
        head = h * e * c - k * h**2 / 2 * (e**2 * c**2 + (1 - e**2) * c2) - k**2 * h**3 / 2 * e**3 * c2 * c
        return list(zip(z.tolist(), (w * head).tolist(), strict=True))

    _, fall = _extremes(working)
    formula = "min(1, {lambda_m}/(π·{h_m}·(4·{k_wave}·{d_m} − 3)))"
    phase = working.step("cos_wt_force", formula, min(1.0, 2 / (k * h * (4 * k * d - 3))))
    crests = tuple(Diagram.of_depths([(_surface(working, c), 0), *under(c, 0)]) for c in dict.fromkeys((1.0, phase)))
    return Standing("deep", crests, Diagram.of_depths([(0, 0), (fall, -w * fall), *under(-1, fall)]))


def _charted(working: Working, chart: Chart) -> Standing:
    working.recalled("shape of the shallow-water diagram of SNiP 2.06.04-82*")
    within(working, 0, 3, **asdict(chart))
    d, w = working["d_m"], working["w_kN_m3"]
    p = w * working["h_m"]
    rise, fall = _extremes(working)
    crest = [(-rise, 0), (0, chart.k2 * p), (d / 4, chart.k3 * p), (d / 2, chart.k4 * p), (d, chart.k5 * p)]
    trough = [(0, 0), (fall, -w * fall), (d / 2, -chart.k8 * p), (d, -chart.k9 * p)]
    return Standing("chart", (Diagram.of_depths(crest),), Diagram.of_depths(trough))


def standing_wave(
    *,
    h_m: float,
    lambda_m: float | None = None,
    T_s: float | None = None,
    d_m: float | None = None,
    d_b_m: float | None = None,
    d_f_m: float | None = None,
    k_br: float | None = None,
    freeboard_m: float | None = None,
    width_m: float | None = None,
    alpha_deg: float = 0.0,
    method: Method | None = None,
    chart: Chart | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Crest and trough of a standing wave on a vertical wall (Sainflou, or SNiP 2.06.04-82*).

    Args:
        h_m: height of the incident wave
        lambda_m: its length
        T_s: its period in seconds, in place of lambda_m
        d_m: design depth, in place of d_b_m and k_br
        d_b_m: depth to the sea bed
        d_f_m: depth to the base of the wall; left out, the wall stands on the bed
        k_br: berm factor of Figure 3; left out, the worse of 0 and 1
        freeboard_m: height of the wall above the water; left out, it is not overtopped
        width_m: width of the base, for the uplift
        alpha_deg: angle between wave front and wall; 0 is head-on
        method: left out, deep where the depth is over half the length, else chart if given, else sainflou
        chart: ordinates k2, k3, k4, k5, k8 and k9 from the code's charts
        rho_t_m3: density of the water
    """
    bed = d_m if d_b_m is None else d_b_m
    if bed is None or (d_m is not None and (d_b_m is not None or k_br is not None)):
        raise OutsideMethod("give either the design depth d_m, or the depth to the bed d_b_m with k_br")
    base = bed if d_f_m is None else d_f_m
    if base > bed:
        raise OutsideMethod("d_f_m cannot be more than the depth of the water")

    def solve(berm_factor: float) -> Working:
        working = Working("Standing wave")
        positive(working, h_m=h_m, d_b_m=bed, d_f_m=base, **({} if width_m is None else {"width_m": width_m}))
        if freeboard_m is not None:
            within(working, -base, math.inf, freeboard_m=freeboard_m)
        water_weight(working, rho_t_m3)
        length_from(working, lambda_m, T_s, bed)
        design_depth(working, berm_factor)
        oblique_factor(working, alpha_deg)
        if base < 1.5 * h_m:
            working.warn("the depth is under 1.5 wave heights: check breaking waves too (5.13)")
        _record_forces(working, standing_diagrams(working, chart, method), freeboard_m, width_m)
        return working

    if k_br is not None or d_m is not None or base == bed:
        return solve(1.0 if k_br is None else k_br)
    worse, other = sorted(map(solve, (0.0, 1.0)), key=lambda working: -working["P_crest_kN_m"])
    worse.warn(
        "k_br is not given: this is the one of 0 and 1 with the larger crest force; "
        f"the other gives a trough force of {other['P_trough_kN_m']:.4g} kN/m"
    )
    return worse


def _record_forces(working: Working, wave: Standing, freeboard: float | None, width: float | None) -> None:
    base, k_cs = -working["d_f_m"], working["k_cs"]
    top = math.inf if freeboard is None else freeboard
    crest = max(wave.crests, key=lambda diagram: diagram.cut(base, top).force)
    if wave.method != "sainflou":
        working.given("cos_wt", 1.0 if crest is wave.crests[0] else working["cos_wt_force"])
        working.given("crest_height_m", crest.points[0][0])
        working.given("p_swl_kPa", crest.at(0))
    for phase, diagram in (("crest", crest), ("trough", wave.trough)):
        on_wall = diagram.cut(base, top)
        edge = working.given(f"p_base_{phase}_kPa", diagram.at(base))
        working.step(f"P_{phase}_kN_m", "{k_cs}·∫p dz", k_cs * on_wall.force)
        working.step(f"M_{phase}_kNm_m", "{k_cs}·∫p·(d_f − z) dz", k_cs * on_wall.moment(base))
        if width is not None:
            formula = f"{{k_cs}}·{{p_base_{phase}_kPa}}·{{width_m}}/2"
            working.step(f"U_{phase}_kN_m", formula, k_cs * edge * width / 2, "5.17")
