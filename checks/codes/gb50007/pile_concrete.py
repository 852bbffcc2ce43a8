"""The concrete of piles and their caps (GB 50007 8.5.11, and 8.5.18 to 8.5.21)."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from loadpath.checks.arguments import not_negative, note, positive, start
from loadpath.checks.codes.gb50007.pile_resistance import forces_on
from loadpath.checks.codes.gb50007.shear import tensile_strength
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.lookup import held
from loadpath.checks.materials import Concrete
from loadpath.checks.piles.rules import CapRules, CapSection
from loadpath.checks.piles.shaft import PRECAST, Installation
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.sections.laws import Laws, Materials
from loadpath.checks.working import Working

COMPRESSIVE = Constant(
    "GB50007.fc",
    (7.2, 9.6, 11.9, 14.3, 16.7, 19.1, 21.1, 23.1, 25.3, 27.5, 29.7, 31.8, 33.8, 35.9),
    "GB 50010 Table 4.1.4-1: f_c in MPa of C15 to C80",
)
BODY = Constant("GB50007.pile_body_factors", (0.75, 0.55, 0.6), "8.5.11: φ_c of precast, prestressed and bored piles")
_YIELD, _DESIGN = (235, 300, 335, 400, 500), (210, 270, 300, 360, 435)


def materials(working: Working, concrete: Concrete, bars: Steel) -> Materials:
    ft = working.given("ft_MPa", tensile_strength(working, concrete))
    fc = working.given("fc_MPa", float(np.interp(concrete.cube_MPa, range(15, 81, 5), working.use(COMPRESSIVE))))
    fy = float(np.interp(bars.fy_MPa, _YIELD, _DESIGN))
    laws = Laws(
        strains=(0.0, 0.002),
        stresses=(0.0, fc),
        exponent=2.0,
        crushing=0.0033,
        uniform=0.002,
        tension_MPa=fy,
        compression_MPa=min(fy, 400),
    )
    return Materials(laws, ft)


def body_factor(working: Working, installation: Installation, width_m: float, prestressed: bool) -> float:
    return working.use(BODY)[1 if prestressed else 0 if installation in PRECAST else 2]


def shear_kPa(ft_MPa: float, h0_m: float, a_m: float) -> float:
    """8.5.21."""
    return float((0.8 / held(h0_m, (0.8, 2))) ** 0.25 * 1750 * ft_MPa / (held(a_m / h0_m, (0.25, 3)) + 1))


def punching_kPa(ft_MPa: float, section: CapSection, corner: bool) -> float:
    """8.5.19."""
    beta = float(np.interp(section.h_m, (0.8, 2.0), (1.0, 0.9)))
    return beta * (560 if corner else 840) * ft_MPa / (held(section.a_m / section.h0_m, (0.25, 1)) + 0.2)


CAP = CapRules(
    shear=lambda made, section: shear_kPa(made.concrete, section.h0_m, section.a_m),
    punching=lambda made, section, corner: punching_kPa(made.concrete, section, corner),
    formulas=("β_hs·1.75/(a/h0 + 1)·ft", "β_hp·0.84/(a/h0 + 0.2)·ft, with 0.56 for a pile at an edge"),
    clauses=("8.5.18", "8.5.21", "8.5.19"),
    simplified=True,
)


def cap_corner(
    *,
    c1_m: float,
    c2_m: float,
    a1x_m: float,
    a1y_m: float,
    h_m: float,
    h0_m: float,
    ft_MPa: float,
    cap_x_m: float,
    cap_y_m: float,
) -> Working:
    """The resistance of a rectangular cap to a corner pile and to shear, GB 50007 8.5.19 and 8.5.21.

    Args:
        c1_m, c2_m: from the inner face of the corner pile to the edge of the cap, along x and along y
        a1x_m, a1y_m: clear, from that face to the column or step
        h_m: depth of the cap there
        h0_m: its effective depth
        ft_MPa: design tensile strength
        cap_x_m, cap_y_m: sides of the cap
    """
    positive(c1_m=c1_m, c2_m=c2_m, h0_m=h0_m, ft_MPa=ft_MPa, cap_x_m=cap_x_m, cap_y_m=cap_y_m)
    not_negative(a1x_m=a1x_m, a1y_m=a1y_m, **{"h_m - h0_m": h_m - h0_m})
    working = start(
        "Pile cap", c1_m=c1_m, c2_m=c2_m, h_m=h_m, h0_m=h0_m, ft_MPa=ft_MPa, cap_x_m=cap_x_m, cap_y_m=cap_y_m
    )
    ax, ay = working.given("a1x_m", min(a1x_m, h0_m)), working.given("a1y_m", min(a1y_m, h0_m))
    vx, vy = (
        working.step(f"v1{axis}_kPa", CAP.formulas[1], punching_kPa(ft_MPa, CapSection(h_m, h0_m, a, 0), True))
        for axis, a in (("x", ax), ("y", ay))
    )
    formula = "({v1x_kPa}·({c2_m} + {a1y_m}/2) + {v1y_kPa}·({c1_m} + {a1x_m}/2))·{h0_m}"
    working.step("corner_resistance_kN", formula, (vx * (c2_m + ay / 2) + vy * (c1_m + ax / 2)) * h0_m, "8.5.19")
    for axis, other, a in (("x", "y", a1x_m), ("y", "x", a1y_m)):
        force = working.step(f"v{axis}_kPa", CAP.formulas[0], shear_kPa(ft_MPa, h0_m, a)) * working[f"cap_{other}_m"]
        formula = f"{{v{axis}_kPa}}·{{cap_{other}_m}}·{{h0_m}}"
        working.step(f"shear_{axis}_resistance_kN", formula, force * h0_m, "8.5.21")
    return working


def cap(
    *,
    F_kN: float,
    piles_xy_m: Sequence[tuple[float, float]],
    pile_side_m: float,
    column_x_m: float,
    column_y_m: float,
    cap_x_m: float,
    cap_y_m: float,
    h_m: float,
    h0_m: float,
    ft_MPa: float,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
) -> Working:
    """A rectangular cap under a central column, on piles in a symmetric grid, GB 50007 8.5.18 to 8.5.21.

    Args:
        F_kN: factored force, without the cap and its soil
        piles_xy_m: centres of the piles, from the column
        pile_side_m: side of a pile, or 0.8 of its diameter
        column_x_m, column_y_m: sides of the column
        cap_x_m, cap_y_m: sides of the cap
        h_m: its depth
        h0_m: its effective depth
        ft_MPa: design tensile strength
        Mx_kNm: moment at the underside that presses on the piles at +y
        My_kNm: that which presses on the piles at +x
    """
    positive(F_kN=F_kN, pile_side_m=pile_side_m, column_x_m=column_x_m, column_y_m=column_y_m)
    forces, points = np.array(forces_on(piles_xy_m, F_kN, Mx_kNm, My_kNm)), np.array(piles_xy_m, float)
    halves, far = np.array([column_x_m, column_y_m]) / 2, np.abs(points).max(axis=0)
    known = {(round(x, 3), round(y, 3)) for x, y in points.tolist()}
    corners, beyond = np.isclose(np.abs(points), far).all(axis=1), np.abs(points) > halves
    if any({(-x, y), (x, -y)} - known for x, y in known) or not corners.any() or not (far > halves).all():
        raise OutsideMethod("the piles must lie in a symmetric grid, with corner piles: check other caps in a model")
    spans = np.maximum(np.abs(points) - halves - pile_side_m / 2, 0.0)
    if (edges := np.array([cap_x_m, cap_y_m]) / 2 - far).min() < pile_side_m / 2 - 1e-6:
        raise OutsideMethod("the piles must lie within the cap")
    (c1, c2), (a1x, a1y) = (edges + pile_side_m / 2).tolist(), spans.max(axis=0).tolist()
    working = cap_corner(
        c1_m=c1, c2_m=c2, a1x_m=a1x, a1y_m=a1y, h_m=h_m, h0_m=h0_m, ft_MPa=ft_MPa, cap_x_m=cap_x_m, cap_y_m=cap_y_m
    )
    note(working, **{f"N{number}_kN": force for number, force in enumerate(forces.tolist(), 1)})
    ratios = [working.given("N_corner_kN", float(forces[corners].max())) / working["corner_resistance_kN"]]
    for i, (axis, other) in enumerate((("x", "y"), ("y", "x"))):
        arms = [side * points[:, i] - halves[i] for side in (1, -1)]
        working.step(f"M{other}_face_kNm", f"Σ N·{axis}", max(float(forces @ np.maximum(a, 0)) for a in arms), "8.5.18")
        area = working[f"cap_{other}_m"] * h0_m
        rows = [
            (float(forces[arm >= row - 1e-6].sum()), area * shear_kPa(ft_MPa, h0_m, max(row - pile_side_m / 2, 0)))
            for arm in arms
            for row in np.unique(arm[arm > 0])
        ]
        force, resistance = max(rows, key=lambda row: row[0] / row[1])
        note(working, **{f"V{axis}_kN": force, f"shear_{axis}_resistance_kN": resistance})
        ratios.append(force / resistance)
    ax, ay = (
        working.given(f"a0{axis}_m", min(float(spans[beyond[:, i], i].min()), h0_m)) for i, axis in enumerate("xy")
    )
    force = working.step("Fl_kN", "F − Σ N within the cone", float(forces[beyond.any(axis=1)].sum()))
    vx, vy = (punching_kPa(ft_MPa, CapSection(h_m, h0_m, a, 0), False) for a in (ax, ay))
    resistance = 2 * (vx * (column_y_m + ay) + vy * (column_x_m + ax)) * h0_m
    working.step("column_resistance_kN", "2·(α0x·(bc + {a0y_m}) + α0y·(hc + {a0x_m}))·β_hp·ft·h0", resistance, "8.5.19")
    working.step("utilisation", "the greatest of punching and shear", max(force / resistance, *ratios))
    return working


def cap_three_piles(*, Nmax_kN: float, s_m: float, column_side_m: float) -> Working:
    """The moment in each band of an equilateral cap on three piles, GB 50007 8.5.18.

    Args:
        Nmax_kN: greatest factored force on a pile, without the cap and its soil
        s_m: spacing of the piles
        column_side_m: side of the column, or 0.886 of its diameter
    """
    positive(Nmax_kN=Nmax_kN, column_side_m=column_side_m, **{"s_m - column_side_m": s_m - column_side_m})
    working = start("Cap on three piles", Nmax_kN=Nmax_kN, s_m=s_m, c_m=column_side_m)
    moment = Nmax_kN * (s_m - math.sqrt(3) * column_side_m / 4) / 3
    working.step("M_kNm", "{Nmax_kN}·({s_m} − √3·{c_m}/4)/3", moment, "8.5.18")
    return working
