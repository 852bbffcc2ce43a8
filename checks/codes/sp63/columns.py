"""Columns to SP 63.13330: the factor η (8.1.7, 8.1.15), and the detailing of 10.3. TCVN 5574:2018 shares them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from loadpath.checks.codes.sp63 import materials as tables
from loadpath.checks.codes.sp63 import sections, shear
from loadpath.checks.columns.rules import Bending, ColumnRules, DesignMoments, SteelLimits, TieLimits
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.strengths import Strengths, Table
from loadpath.checks.reinforcement.webs import Line
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

TIES_MEANING = (
    "ties: least diameter in mm; largest spacing in bar diameters and in mm; "
    "the same two above 1.5 % of steel on one face"
)
_HEAVY_FACE_PERCENT = 1.5
_LEAST_STEEL_AT = (17, 87)  # l0/i


@dataclass(frozen=True, kw_only=True)
class Provisions:
    """The figures of one edition."""

    strengths: Strengths
    concrete: tuple[Table, Table, Table]  # Rb, Rbt and Eb
    steel: tuple[Table, Table, Table]  # Rs, Rsc and Rsw
    upright: Constant[float]
    long_term: Constant[float]
    lambda_max: Constant[float]
    least_steel: Table
    ties: Table

    def materials(
        self, working: Working, grade: Concrete, bars: Steel, ties: Steel, gamma_b: float | None
    ) -> Materials:
        """A γb that is below that of upright casting is taken to hold the factor for long-term load already."""
        Rb, Rbt, Eb = (self.strengths.of_concrete(working, table, grade) for table in self.concrete)
        Rs, Rsc, Rsw = (
            self.strengths.of_steel(working, *pair) for pair in zip(self.steel, (bars, bars, ties), strict=True)
        )
        gamma_b = gamma_b or working.use(self.upright)
        lasting = working.use(self.long_term) * max(gamma_b, self.upright.value)
        laws = sections.laws(working, Rb, gamma_b, Eb, Rs, Rsc)
        weaker = sections.laws(Working(), Rb, lasting, Eb, Rs, Rsc) if lasting < gamma_b - 1e-9 else None
        Rbt = working.given("Rbt_MPa", Rbt * min(gamma_b / self.upright.value, 1))
        return Materials(laws, Rbt, Eb, working.given("Rsw_MPa", Rsw), weaker)

    def steel_limits(
        self, working: Working, materials: Materials, area: float, N: float, slenderness: float
    ) -> SteelLimits:
        percent = float(np.interp(slenderness, _LEAST_STEEL_AT, working.use(self.least_steel)))
        return SteelLimits(percent / 100 * area, math.inf, working.use(self.lambda_max))

    def tie_limits(self, working: Working, bar_mm: float | None, side_mm: float, face_percent: float) -> TieLimits:
        least, *pitches = working.use(self.ties)
        diameters, most = pitches[2:] if face_percent > _HEAVY_FACE_PERCENT + 1e-9 else pitches[:2]
        return TieLimits(max(least, (bar_mm or 0) / 4), min(diameters * (bar_mm or math.inf), most))

    def rules(self, usual_steel: str, tie_steel: str, clauses: tuple[str, str]) -> ColumnRules:
        return ColumnRules(
            materials=self.materials,
            moments=moments,
            shear=shear.resistance,
            steel_limits=self.steel_limits,
            tie_limits=self.tie_limits,
            clear_gap=lambda bar_mm: max(bar_mm, 50.0),  # of bars that stand upright while the concrete is placed
            usual_steel=usual_steel,
            tie_steel=tie_steel,
            clauses=clauses,
        )


def critical_stiffness(EI: float, steel_inertia: float, phi: Array | float, delta: Array | float) -> Array:
    """D of 8.1.15, from that of the gross concrete, φl and δe."""
    return np.asarray(0.15 * EI / (phi * (0.3 + delta)) + 0.7 * ES_MPA * steel_inertia)


def moments(column: Bending, materials: Materials) -> DesignMoments:
    """Both axes carry their accidental eccentricity at once."""
    N, ea = column.N, max(column.length / 600, column.h / 30, 10)
    first = column.M2 + N * ea if column.cantilever else np.maximum(column.M2, N * ea)
    e0 = first / np.maximum(N, 1.0)
    delta, phi = np.clip(e0 / column.h, 0.15, 1.5), 1 + column.lasting
    D = critical_stiffness(materials.modulus * column.inertia, column.steel_inertia, phi, delta)
    Ncr = math.pi**2 * D / column.l0**2
    buckling = N / Ncr * (column.slenderness > 14)
    eta = 1 / (1 - np.where(buckling < 1, buckling, 0))
    lines = [
        Line("M2_kNm", column.M2 / 1e6),
        Line("ea_mm", ea, "max(l/600, h/30, 10)"),
        Line("e0_mm", np.where(N > 1, e0, 0), "M2/N + ea" if column.cantilever else "max(M2/N, ea)"),
        Line("lambda", column.slenderness, "l0/i"),
        Line("delta_e", delta, "e0/h, within 0.15 to 1.5"),
        Line("phi_l", phi, "1 + the long-term share"),
        Line("Ncr_kN", Ncr / 1e3, "π²·(0.15·Eb·I/({phi_l}·(0.3 + {delta_e})) + 0.7·Es·Is)/l0²"),
        Line("eta", eta, "1/(1 − N/{Ncr_kN}), or 1 up to λ = 14 and where it is unstable"),
    ]
    return DesignMoments(first * eta, None, lines, buckling)


PROVISIONS = Provisions(
    strengths=tables.STRENGTHS,
    concrete=(tables.RB, tables.RBT, tables.EB),
    steel=(tables.RS, tables.RSC, tables.RSW),
    upright=Constant("SP63.gamma_b_upright", 0.85, "γb of concrete cast in upright lifts over 1.5 m, 6.1.12"),
    long_term=Constant("SP63.gamma_b_long_term", 0.9, "γb under long-term load alone, 6.1.12"),
    lambda_max=Constant("SP63.lambda_max", 120.0, "largest l0/i of a building's column, 10.2.2"),
    least_steel=Constant(
        "SP63.least_steel_percent", (0.2, 0.5), "least steel round a column at l0/i up to 17, and from 87"
    ),
    ties=Constant("SP63.ties", (6.0, 15.0, 500.0, 10.0, 300.0), TIES_MEANING),
)
COLUMNS = PROVISIONS.rules("A500", "A240", ("8.1.15, 8.1.20", "8.1.33"))
