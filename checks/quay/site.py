"""All that is known of a wall's surroundings. Levels are absolute; x runs landward from the cope line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3, G
from loadpath.checks.quay.doubts import key_needed
from loadpath.checks.quay.earth import Backfill

Kind = Literal["quay", "breakwater", "sea_wall", "submerged_breakwater", "groyne"]
Combination = Literal["main", "construction", "special"]
Berth = Literal["solid quay", "open quay", "pier", "head dolphin"]
Regime = Literal["breaking", "standing", "surf"]

CLASSES = ("I", "II", "III", "IV")
LENGTH_FACTORS = tuple(round(1 + 0.05 * step, 2) for step in range(9))  # the mean length, and up to 1.4 times it


def class_number(structure_class: int | str) -> int:
    """1 to 4, from a number or a Roman numeral."""
    name = str(structure_class).strip().upper()
    for number, numeral in enumerate(CLASSES, 1):
        if name in (numeral, str(number)):
            return number
    raise OutsideMethod(f'the structure class is 1 to 4, or "I" to "IV", not {structure_class}')


@dataclass(frozen=True)
class Chart:
    """Ordinates of the shallow-water diagram over w·h, read from the code's charts."""

    k2: float  # crest: at the water level,
    k3: float  # at a quarter of the depth,
    k4: float  # at half of it
    k5: float  # and at the bed
    k8: float  # trough: at half the depth
    k9: float  # and at the bed


@dataclass(frozen=True)
class Wave:
    h_m: float
    lambda_m: float | None = None  # the mean length
    period_s: float | None = None
    length_factors: Sequence[float] = LENGTH_FACTORS
    method: Regime | None = None  # settles a gap between the code's regimes
    alpha_deg: float = 0.0
    k_br: float | None = None
    d_cr_m: float | None = None
    h_sur_m: float | None = None
    lambda_sur_m: float | None = None
    harbour_h_m: float = 0.0
    H_max_m: float | None = None
    chart: Chart | None = None


@dataclass(frozen=True)
class Shore:
    """Where a sea wall stands on the beach."""

    d_m: float | None = None
    a_i_m: float | None = None
    a_n_m: float | None = None
    a_l_m: float | None = None
    h_run_m: float | None = None
    cot_phi: float | None = None


@dataclass(frozen=True)
class Bed:
    """The rubble bed under the wall, and the soil under that."""

    thickness_m: float
    gamma_submerged_kN_m3: float = 11.0
    phi_subsoil_deg: float | None = None
    allowable_kPa: float | None = None
    subsoil_allowable_kPa: float | None = None
    phi_deg: float = 40.0
    slope: float = 1.5


@dataclass(frozen=True)
class Sediment:
    """The bed before the wall, or its protection, and what it can stand."""

    D50_m: float | None = None
    ripple_height_m: float = 0.0
    ripple_length_m: float | None = None
    allowable_m_s: float | None = None
    allowable_kPa: float | None = None
    rho_s_t_m3: float = 2.65
    nu_m2_s: float = 1.36e-6


@dataclass(frozen=True)
class Surcharge:
    q_kPa: float = 0.0
    from_x_m: float = 0.0


@dataclass(frozen=True)
class LineLoad:
    """A load per metre of wall. Where `y_m` is None it acts at the top."""

    H_seaward_kN_m: float = 0.0
    V_down_kN_m: float = 0.0
    x_m: float = 0.0
    y_m: float | None = None
    gamma_f: float | None = None
    name: str = ""


@dataclass(frozen=True)
class Ship:
    length_m: float | None = None
    A_wind_side_m2: float | None = None
    wind_m_s: float | None = None
    A_current_side_m2: float = 0.0
    current_m_s: float = 0.0
    wave_force_kN: float = 0.0
    contact_length_m: float | None = None
    in_ballast: bool = True
    set_back: bool = False
    bollards: int = 1
    bollard_x_m: float = 0.0
    bollard_height_m: float = 0.5
    tied_by_cope: bool = False
    displacement_t: float | None = None
    berth: Berth = "solid quay"
    river: bool = False
    v_m_s: float | None = None
    fender_curve: Sequence[tuple[float, float]] = ()
    fender_level_m: float | None = None


@dataclass(frozen=True)
class Ice:
    h_d_m: float
    R_c_MPa: float
    v_m_s: float | None = None
    floe_area_m2: float | None = None
    k_V: float = 1.0
    season: Literal["winter", "spring"] = "winter"
    ridge_factor: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Site:
    water_levels_m: Sequence[float]
    bed_level_m: float
    kind: Kind = "quay"
    structure_class: int = 1
    combination: Combination = "main"
    gamma_c: float = 1.0
    design_soil_values: bool = False
    friction_base: float | None = None
    friction_joint: float | None = None
    rho_t_m3: float = SEA_WATER_T_M3
    berm_level_m: float | None = None
    berm_width_m: float = 0.0
    bed_slope: float | None = None
    section_length_m: float | None = None
    wave: Wave | None = None
    shore: Shore = Shore()
    backfill: Backfill | None = None  # its water is never lower than the sea
    surcharge: Surcharge = Surcharge()
    line_loads: Sequence[LineLoad] = ()
    ship: Ship | None = None
    ice: Ice | None = None
    bed: Bed | None = None
    scour: Sediment = field(default_factory=Sediment)

    @property
    def w(self) -> float:
        return self.rho_t_m3 * G

    def need_bed(self) -> Bed:
        if self.bed is None:
            raise key_needed("bed", "the checks under the wall need the rubble bed")
        return self.bed
