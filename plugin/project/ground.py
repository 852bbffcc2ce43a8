"""Project keys of the ground."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import Field, model_validator

from loadpath.checks.ground.soil import Soil
from loadpath.project.base import Number, Section
from loadpath.project.soil_tests import SoilTestKeys


def _key(low: float, high: float, description: str, example: float) -> Any:
    return Field(None, ge=low, le=high, description=description, examples=[example])


class LayerKeys(SoilTestKeys):
    """[[ground.layers]]: from the surface down."""

    name: str = Field("", description="as the report shows it", examples=["Loam"])
    thickness_m: Number = Field(gt=0, le=1000, description="thickness", examples=[20.0])
    gamma_kN_m3: Number | None = _key(5, 35, "natural unit weight", 18.5)
    gamma_sub_kN_m3: Number | None = _key(0, 25, "unit weight under water; gamma_kN_m3 less 10 if left out", 9.2)
    impermeable: bool | None = Field(None, description="it carries the water above it", examples=[False])
    soil: Soil | None = Field(
        None, description="its kind, which picks the rows of the codes' tables", examples=["loam"]
    )
    e: Number | None = _key(0.05, 20, "void ratio", 0.75)
    I_s: Number | None = _key(-3, 5, "liquidity index, I_L in GB 50007", 0.35)
    G: Number | None = _key(0, 1.05, "degree of saturation", 0.85)
    W: Number | None = _key(0, 10, "water content, as a fraction", 0.27)
    W_L: Number | None = _key(0.05, 5, "liquid limit, as a fraction", 0.36)
    clay_percent: Number | None = _key(0, 100, "clay content of silt", 12.0)
    phi_deg: Number | None = _key(0, 60, "characteristic angle of friction: φ_II, φ_k", 20.0)
    c_kPa: Number | None = _key(0, 5000, "characteristic cohesion: c_II, c_k", 22.0)
    phi_I_deg: Number | None = _key(0, 60, "design angle of friction for capacity and sliding", 18.0)
    c_I_kPa: Number | None = _key(0, 5000, "design cohesion for capacity and sliding", 15.0)
    gamma_I_kN_m3: Number | None = _key(5, 35, "design unit weight for capacity; gamma_kN_m3 if left out", 18.3)
    cu_kPa: Number | None = _key(1, 2000, "undrained strength of clay; EC7 takes it as characteristic", 35.0)
    phi_cv_deg: Number | None = _key(5, 45, "EC7: critical-state angle; if left out, phi_deg up to 30", 30.0)
    rock_MPa: Number | None = _key(0.1, 500, "design saturated compressive strength of rock", 6.0)
    E_MPa: Number | None = _key(0.1, 1e5, "TCVN 9362: modulus of deformation", 15.0)
    mu: Number | None = _key(0, 0.5, "TCVN 9362: Poisson's ratio", 0.35)
    m1: Number | None = _key(0.5, 1.5, "TCVN 9362: factor of Table 15; 1 if neither it nor soil is given", 1.2)
    m2: Number | None = _key(0.5, 1.5, "TCVN 9362: factor of Table 15; 1 unless the structure is rigid", 1.0)
    k_tc: Number | None = _key(1, 2, "TCVN 9362: 1.0 with strength from tests; 1.1 if left out", 1.0)
    R0_kPa: Number | None = _key(10, 5000, "TCVN 9362: conventional resistance, used where φ and c are not", 200.0)
    delta_collapse: Number | None = _key(0, 0.5, "strain on wetting, from tests", 0.02)
    p_collapse_kPa: Number | None = _key(0, 2000, "pressure at which collapse begins", 90.0)
    delta_swell: Number | None = _key(0, 0.5, "strain on swelling, from tests", 0.03)
    p_swell_kPa: Number | None = _key(0, 5000, "swelling pressure", 250.0)
    delta_shrink: Number | None = _key(0, 0.5, "strain on drying, from tests", 0.01)
    delta_suffusion: Number | None = _key(0, 0.5, "strain as salts leach, from tests", 0.01)
    Es_MPa: Number | None = _key(0.1, 1e5, "GB 50007 and EC7: compression (oedometer) modulus", 8.0)
    fak_kPa: Number | None = _key(10, 5e4, "GB 50007: characteristic bearing value", 180.0)
    eta_b: Number | None = _key(0, 3, "GB 50007: width factor of Table 5.2.4", 0.3)
    eta_d: Number | None = _key(0, 4.4, "GB 50007: depth factor of Table 5.2.4", 1.6)
    psi_r: Number | None = _key(0.05, 0.5, "GB 50007: reduction factor of rock", 0.2)
    base_friction: Number | None = _key(0.1, 0.8, "GB 50007: coefficient of friction under a base", 0.3)
    Ec_MPa: Number | None = _key(0.1, 1e5, "GB 50007: rebound modulus", 30.0)
    qsia_kPa: Number | None = _key(0, 2000, "GB 50007: allowable friction on a pile; half of q_sik of JGJ 94", 25.0)
    qpa_kPa: Number | None = _key(0, 5e4, "GB 50007: allowable pressure under a pile; half of q_pk of JGJ 94", 900.0)
    lambda_uplift: Number | None = _key(0, 1, "GB 50007: share of the friction that holds a pile in tension", 0.7)
    qs_kPa: Number | None = _key(0, 4000, "EC7: characteristic ultimate friction on a pile", 50.0)
    qb_kPa: Number | None = _key(0, 1e5, "EC7: characteristic ultimate pressure under a pile", 2500.0)
    pile_f_kPa: Number | None = _key(0, 2000, "TCVN 10304: friction on a pile, in place of Table 3", 35.0)
    pile_R_kPa: Number | None = _key(0, 2e4, "TCVN 10304: resistance under a pile, in place of Table 2", 1500.0)
    RQD_percent: Number | None = _key(0, 100, "TCVN 10304: quality of the rock under a bored pile", 75.0)


class ProfileKeys(Section):
    level_m: Number | None = _key(
        -12000, 9000, "of the surface, in the model's levels; else that which the model shows", 0.0
    )
    water_depth_m: Number | None = _key(
        0, 1000, "of groundwater below the surface; give a depth below the last layer where there is none", 30.0
    )
    layers: tuple[LayerKeys, ...] = ()


class BoreholeKeys(ProfileKeys):
    """[[ground.boreholes]]: each footing takes the nearest. Level and water are those of [ground] if left out."""

    name: str = Field(min_length=1, description="as the report shows it", examples=["BH1"])
    x_m: Number = Field(description="world coordinate", examples=[0.0])
    y_m: Number = Field(description="world coordinate", examples=[0.0])

    @model_validator(mode="after")
    def _has_layers(self) -> BoreholeKeys:
        if not self.layers:
            raise ValueError("a borehole needs its [[ground.boreholes.layers]]")
        return self


class SlopeKeys(Section):
    """[[ground.slopes]]: ground that falls away from the footings."""

    crest: tuple[tuple[Number, Number], ...] = Field(
        min_length=2, description="its top edge, as world points [x, y]", examples=[[[-10.0, -8.0], [40.0, -8.0]]]
    )
    angle_deg: Number = Field(gt=0, le=90, description="from the horizontal", examples=[30.0])
    height_m: Number = Field(gt=0, le=500, description="from the toe to the crest", examples=[5.0])


class GroundSection(ProfileKeys):
    """[ground]: one profile for the site, or boreholes, given here or in a log."""

    log: str | None = Field(
        None, min_length=1, description="a CSV or XLSX file of layers, beside this file", examples=["boreholes.csv"]
    )
    design_approach: Literal["DA1", "DA2", "DA3"] | None = Field(
        None, description="EC7: that of your national annex; DA1 is assumed if left out", examples=["DA1"]
    )
    allowable_kPa: Number | None = _key(10, 5e4, 'for "allowable": gross service pressure of the site report', 200.0)
    boreholes: tuple[BoreholeKeys, ...] = ()
    slopes: tuple[SlopeKeys, ...] = ()

    @model_validator(mode="after")
    def _one_source(self) -> GroundSection:
        if self.layers and (self.boreholes or self.log):
            raise ValueError("give either layers for the whole site, or boreholes or a log, but not both")
        return self
