"""A gravity wall from its section as numbers, for use without a model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from shapely import Polygon

from loadpath.checks.codes.rd31.edition import STABILITY
from loadpath.checks.codes.rd31.stability import record_contact
from loadpath.checks.codes.sp38.edition import SEA
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, not_negative, positive, water_weight
from loadpath.checks.quay.earth import Backfill
from loadpath.checks.quay.site import Bed, Combination, LineLoad, Site, Surcharge, Wave, class_number
from loadpath.checks.quay.statics import LIFTS, TOPPLES
from loadpath.checks.quay.wall import QuayCodes, check_section
from loadpath.checks.working import Working
from loadpath.geometry.sections.cross_section import CrossSection, Part


@dataclass(frozen=True)
class Block:
    polygon_m: Sequence[tuple[float, float]]
    gamma_kN_m3: float


def gravity_wall(
    *,
    parts: Sequence[Block],
    sea_level_m: float,
    structure_class: int | str = 1,
    bed_level_m: float | None = None,
    joint_levels_m: Sequence[float] = (),
    backfill: Backfill | None = None,
    surcharge: Surcharge | None = None,
    line_loads: Sequence[LineLoad] = (),
    wave: Wave | None = None,
    bed: Bed | None = None,
    friction_base: float | None = None,
    friction_joint: float | None = None,
    gamma_c: float = 1.0,
    combination: Combination = "main",
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Stability of a gravity wall at its base and joints, per metre run (RD 31.31.27-81).

    Args:
        parts: polygons of (x landward, level) that do not overlap, each with its unit weight in air
        sea_level_m: level of the sea
        structure_class: 1 to 4, or I to IV
        bed_level_m: level of the sea bed; left out, that of the base
        joint_levels_m: levels of the joints
        backfill: its ground level, water level and layers
        surcharge: uniform load on the ground, and where it starts on the wall
        line_loads: loads per metre, such as bollard pull
        wave: the design wave; its mean length is tried from 1.0 to 1.4 times unless length_factors says otherwise
        bed: the rubble bed; the checks whose limits it gives are made
        friction_base: on the bed; left out, 0.5
        friction_joint: between blocks; left out, 0.5
        gamma_c: factor of working conditions
        combination: it sets γ_lc, and whether the resultant must stay in the core
        rho_t_m3: density of the water
    """
    working = Working("Gravity wall")
    water_weight(working, rho_t_m3)
    section = _section(parts)
    site = Site(
        water_levels_m=(sea_level_m,),
        bed_level_m=section.base if bed_level_m is None else bed_level_m,
        structure_class=class_number(structure_class),
        combination=combination,
        gamma_c=gamma_c,
        friction_base=friction_base,
        friction_joint=friction_joint,
        rho_t_m3=rho_t_m3,
        wave=wave,
        backfill=backfill,
        surcharge=surcharge or Surcharge(),
        line_loads=line_loads,
        bed=bed,
    )
    _refuse_impossible(site)
    if any(not section.base < level < section.top for level in joint_levels_m):
        raise OutsideMethod("each of joint_levels_m must lie between the base and the top of the wall")
    ratios = []
    codes = QuayCodes(sea={"SP38": SEA}, stability={"RD31.31.27": STABILITY}, subsoil={})
    for check in check_section(codes, section, site, joint_levels_m):
        verdict, place = check.verdict, "base" if check.joint is None else f"joint at {check.joint:g} m"
        if verdict.outside:
            if check.name in STABILITY.plane_checks:
                raise OutsideMethod(verdict.outside)
            working.warn(f"{check.name} is not checked: {verdict.outside}")
        elif verdict.utilisation is None:
            raise OutsideMethod(f"{place}: {verdict.violations[0]}")
        else:
            plane = "base" if check.joint is None else f"joint{sorted(set(joint_levels_m)).index(check.joint) + 1}"
            working.given(f"{plane}_{check.name}_situation", verdict.combination)
            working.include(verdict.working, f"{plane}_{check.name}_")
            ratios.append(verdict.utilisation)
            for doubt in verdict.doubts:
                working.warn(str(doubt))
    working.warn("subsoil_capacity and deep_slip are not checked: they need a model and its [ground]")
    working.step("utilisation", "the greatest of the above", max(ratios))
    return working


def _section(parts: Sequence[Block]) -> CrossSection:
    polygons = [Polygon(part.polygon_m) if len(part.polygon_m) > 2 else Polygon() for part in parts]
    if not parts or not all(
        p.is_valid and p.area > 0 and part.gamma_kN_m3 > 0 for p, part in zip(polygons, parts, strict=True)
    ):
        raise OutsideMethod("each part needs a polygon that does not cross itself, and a unit weight above zero")
    if any(a.intersection(b).area > 1e-6 for i, a in enumerate(polygons) for b in polygons[:i]):
        raise OutsideMethod("two parts overlap, so their weight would count twice")
    return CrossSection(tuple(Part(polygon, part.gamma_kN_m3) for polygon, part in zip(polygons, parts, strict=True)))


def _refuse_impossible(site: Site) -> None:
    scratch, bed, wave = Working(), site.bed or Bed(0.0), site.wave or Wave(1.0, 1.0)
    given = {
        **{name: getattr(site, name) for name in ("gamma_c", "friction_base", "friction_joint")},
        **{name: value for name, value in vars(bed).items() if name != "thickness_m"},
        **{name: getattr(wave, name) for name in ("h_m", "lambda_m", "period_s", "h_sur_m", "lambda_sur_m")},
        "length_factors": min(wave.length_factors, default=0.0),
        "gamma_f": min((load.gamma_f for load in site.line_loads if load.gamma_f is not None), default=None),
    }
    positive(scratch, **{name: value for name, value in given.items() if value is not None})
    not_negative(scratch, thickness_m=bed.thickness_m, q_kPa=site.surcharge.q_kPa, harbour_h_m=wave.harbour_h_m)
    if (wave.lambda_m is None) == (wave.period_s is None):
        raise OutsideMethod("the wave needs lambda_m or period_s, one of the two")
    if (bed.phi_subsoil_deg or 0) > 60:
        raise OutsideMethod("phi_subsoil_deg must be at most 60")


def base_pressure(
    *, width_m: float, G_submerged_kN_m: float, P_kN_m: float, lever_arm_m: float, U_kN_m: float = 0.0
) -> Working:
    """The resultant and the edge pressures under a symmetrical caisson, unfactored.

    Args:
        width_m: width of the base
        G_submerged_kN_m: weight less buoyancy, at mid-width
        P_kN_m: horizontal force
        lever_arm_m: its height above the base
        U_kN_m: uplift, as a triangle from the edge that the force comes from
    """
    working = Working("Base pressure")
    positive(working, b_m=width_m, G_kN_m=G_submerged_kN_m)
    not_negative(working, P_kN_m=P_kN_m, lever_arm_m=lever_arm_m, U_kN_m=U_kN_m)
    N = working.step("N_kN_m", "{G_kN_m} − {U_kN_m}", G_submerged_kN_m - U_kN_m)
    if N <= 0:
        raise OutsideMethod(LIFTS)
    formula = "({P_kN_m}·{lever_arm_m} + {U_kN_m}·{b_m}/6)/{N_kN_m}"
    if working.step("e_m", formula, (P_kN_m * lever_arm_m + U_kN_m * width_m / 6) / N) >= width_m / 2:
        raise OutsideMethod(TOPPLES)
    record_contact(working)
    return working
