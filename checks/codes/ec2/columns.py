"""Columns to EN 1992-1-1:2004: the method of nominal curvature (5.8.8), and the detailing of 9.5."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.codes.ec2 import sections, shear
from loadpath.checks.codes.ec2.punching import GAMMA_S
from loadpath.checks.columns.rules import Bending, ColumnRules, DesignMoments, SteelLimits, TieLimits
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.webs import Line
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.working import Working

CREEP = Constant("EC2.creep", 2.5, "final creep coefficient φ(∞,t0), taken for all members, 3.1.4")
_UNKNOWN_CREEP = 2.14  # the φef that gives A = 0.7 in (5.13N)


def materials(working: Working, concrete: Concrete, bars: Steel, ties: Steel, gamma_b: float | None) -> Materials:
    laws = sections.laws(working, concrete.fck_MPa, bars.fy_MPa)
    working.use(CREEP)
    return Materials(laws, working["fck_MPa"], links=ties.fy_MPa / GAMMA_S.value)


def moments(column: Bending, materials: Materials) -> DesignMoments:
    """The imperfection and the least eccentricity act about one axis at a time (5.8.9(2))."""
    N, fcd, fyd = column.N, materials.laws.stresses[-1], materials.laws.tension_MPa
    slenderness, ei, e0 = column.slenderness, column.l0 / 400, max(column.h / 30, 20)
    n, omega = np.maximum(N / (column.area * fcd), 1e-6), column.steel * fyd / (column.area * fcd)
    creep = np.full(len(N), _UNKNOWN_CREEP) if column.quasi is None else CREEP.value * column.quasi
    M1 = column.M1 if column.braced else column.M2
    rm = (M1 + N * ei + 1e-3) / (column.M2 + N * ei + 1e-3)
    limit = 20 * math.sqrt(1 + 2 * omega) * (1.7 - rm) / ((1 + 0.2 * creep) * np.sqrt(n))
    Kr = np.minimum(np.maximum(1 + omega - n, 0) / (0.6 + omega), 1) if column.symmetric else np.ones(len(N))
    Kphi = np.maximum(1, 1 + (0.35 + materials.concrete / 200 - slenderness / 150) * creep)
    d = column.h / 2 + math.sqrt(column.steel_inertia / column.steel)
    e2 = Kr * Kphi * (slenderness > limit) * (fyd / ES_MPA / (0.45 * d) * column.l0**2 / 10)

    # The largest of M02, M0e + N·e2 and |M01| + N·e2/2. The imperfection adds N·ei to both ends.
    second, added = N * e2, N * np.array([[ei], [0.0]])
    M01, M02 = M1 + added, column.M2 + added
    M0e = 0.4 * M02 + np.maximum(0.2 * M02 + 0.4 * M01, 0)
    imperfect, perfect = np.maximum(np.maximum(M02, M0e + second), np.abs(M01) + second / 2)
    imperfect = np.maximum(imperfect, N * e0)
    lines = [
        Line("M2_kNm", column.M2 / 1e6),
        Line("M1_kNm", column.M1 / 1e6, "", "positive in single curvature"),
        Line("ei_mm", ei, "l0/400", "5.2(7)"),
        Line("n", n, "N/(Ac·fcd)"),
        Line("omega", omega, "As·fyd/(Ac·fcd)"),
        Line("phi_ef", creep, "", "(5.19)"),
        Line("rm", rm),
        Line("lambda", slenderness, "l0/i"),
        Line("lambda_lim", limit, "20·√(1 + 2·{omega})·(1.7 − {rm})/((1 + 0.2·{phi_ef})·√{n})", "(5.13N)"),
        Line("Kr", Kr, "", "(5.36)"),
        Line("Kphi", Kphi, "", "(5.37)"),
        Line("d_mm", d, "", "(5.35)"),
        Line("e2_mm", e2, "{Kr}·{Kphi}·fyd/(Es·0.45·{d_mm})·l0²/10, or 0 up to λlim", "(5.33)"),
        Line("M_kNm", imperfect / 1e6, "max(M02, M0e + N·e2, |M01| + N·e2/2, N·e0)", "with the imperfection, 6.1(4)"),
    ]
    return DesignMoments(imperfect, perfect, lines)


def steel_limits(working: Working, materials: Materials, area: float, N: float, slenderness: float) -> SteelLimits:
    """9.5.2."""
    return SteelLimits(max(0.1 * N / materials.laws.tension_MPa, 0.002 * area), 0.04 * area)


def tie_limits(working: Working, bar_mm: float | None, side_mm: float, face_percent: float) -> TieLimits:
    """9.5.3."""
    spacing = min(20 * (bar_mm or math.inf), side_mm, 400.0)
    return TieLimits(max(6.0, (bar_mm or 0) / 4), spacing, 0.6 * spacing)


COLUMNS = ColumnRules(
    materials=materials,
    moments=moments,
    shear=shear.resistance,
    steel_limits=steel_limits,
    tie_limits=tie_limits,
    clear_gap=lambda bar_mm: max(bar_mm, 25.0),  # 8.2(2), with 20 mm aggregate
    usual_steel="B500",
    clauses=("5.8.8, 6.1", "6.2"),
    least_bar_mm=8.0,
)
