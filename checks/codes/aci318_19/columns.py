"""Columns to ACI 318M-19: the moment magnifier (6.2.5, 6.6.4), and the detailing of chapter 10. They are tied."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.codes.aci318_19 import sections, shear
from loadpath.checks.columns.rules import Bending, ColumnRules, DesignMoments, SteelLimits, TieLimits
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array


def materials(working: Working, concrete: Concrete, bars: Steel, ties: Steel, gamma_b: float | None) -> Materials:
    laws = sections.laws(working, concrete.fck_MPa, bars.fy_MPa)
    working.use(PHI)
    modulus = working.step("Ec_MPa", "4700·√{fc_MPa}", 4700 * math.sqrt(concrete.fck_MPa), "19.2.2.1")
    return Materials(laws, concrete.fck_MPa, modulus, min(ties.fy_MPa, shear.MOST_LINK_MPA))


def moments(column: Bending, materials: Materials) -> DesignMoments:
    """The least moment acts about one axis at a time, with Cm = 1."""
    N, M2 = column.N, column.M2
    ends = (column.M1 + 1e3) / (M2 + 1e3) if column.braced else np.ones(len(N))  # 1 where there are no moments
    limit = np.minimum(40, 34 - 12 * ends)
    slender = column.slenderness > limit
    stiffness = (0.2 * materials.modulus * column.inertia + ES_MPA * column.steel_inertia) / (1 + column.lasting)
    Pc = math.pi**2 * stiffness / column.l0**2
    buckling = np.where(slender, N / (0.75 * Pc), 0)
    growth = 1 / (1 - np.where(buckling < 1, buckling, 0))
    least, Cm = np.where(slender, N * (15 + 0.03 * column.h), 0), 0.6 + 0.4 * ends
    own = np.maximum(1, Cm * growth)
    delta = np.where(least > M2, growth, own)
    imperfect = delta * np.maximum(M2, least)
    lines = [
        Line("M2_kNm", M2 / 1e6),
        Line("M1_kNm", column.M1 / 1e6, "", "positive in single curvature"),
        Line("lambda", column.slenderness, "l0/r"),
        Line("lambda_lim", limit, "", "6.2.5.1"),
        Line("beta_dns", column.lasting),
        Line("Pc_kN", Pc / 1e3, "π²·(0.2·Ec·Ig + Es·Ise)/((1 + {beta_dns})·l0²)", "6.6.4.4"),
        Line("M2min_kNm", least / 1e6, "", "6.6.4.5.4"),
        Line("Cm", np.where(least > M2, 1, Cm), "", "6.6.4.5.3"),
        Line("delta", delta, "max(1, {Cm}/(1 − N/(0.75·{Pc_kN}))), or 1 up to λlim", "6.6.4.5.2"),
        Line("M_kNm", imperfect / 1e6, "{delta}·max({M2_kNm}, {M2min_kNm})"),
    ]
    return DesignMoments(imperfect, own * M2, lines, buckling, delta)


def column_shear(web: Web, materials: Materials, N: Array, V: Array) -> Resistance:
    """Without the least ties, a column may carry only half of φ·Vc (10.6.2.1)."""
    if shear.has_least_links(web, materials):
        return shear.resistance(web, materials, N, V)
    force, lines = shear.resistance(web._replace(links=0.0), materials, N, V)
    return Resistance(force / 2, [*lines, Line("V_max_kN", force / 2e3, "{phiVn_kN}/2", "without Av,min, 10.6.2.1")])


def steel_limits(working: Working, materials: Materials, area: float, N: float, slenderness: float) -> SteelLimits:
    """10.6.1.1."""
    return SteelLimits(0.01 * area, 0.08 * area)


def tie_limits(working: Working, bar_mm: float | None, side_mm: float, face_percent: float) -> TieLimits:
    working.recalled("ACI 318-19, 25.7.2: the size and the spacing of ties")
    least = 9.5 if (bar_mm or 0) < 33 else 12.7
    return TieLimits(least, min(16 * (bar_mm or math.inf), side_mm), in_ties=48.0)


COLUMNS = ColumnRules(
    materials=materials,
    moments=moments,
    shear=column_shear,
    steel_limits=steel_limits,
    tie_limits=tie_limits,
    clear_gap=lambda bar_mm: max(1.5 * bar_mm, 40.0),  # 25.2.3
    usual_steel="Grade 60",
    clauses=("6.6.4, 22.4", "22.5"),
    most_magnifier=1.4,  # 6.2.5.3
)
