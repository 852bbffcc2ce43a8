"""Project keys of quay walls. The examples together describe one blockwork quay."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, WrapValidator, model_validator

from loadpath.checks.quay.site import class_number
from loadpath.project.amendments import with_amendments
from loadpath.project.base import Number, Positive, Section

Level = Annotated[Number, Field(ge=-1e4, le=1e4)]
Point = tuple[Number, Number]


def _key(meaning: str, example: Any, low: float | None = None, high: float | None = None, default: Any = None) -> Any:
    """A key from `low` to `high`. With `default=...` it is required."""
    return Field(default, ge=low, le=high, description=meaning, examples=None if example is None else [example])


class ChartKeys(Section):
    """[quay.wave.chart]: shallow-water ordinates over w·h from the code's charts, in place of Sainflou's diagram."""

    k2: Number = _key("crest, at the water level", 0.95, 0, 3, ...)
    k3: Number = _key("crest, at a quarter of the depth", 0.78, 0, 3, ...)
    k4: Number = _key("crest, at half the depth", 0.66, 0, 3, ...)
    k5: Number = _key("crest, at the bed", 0.56, 0, 3, ...)
    k8: Number = _key("trough, at half the depth", 0.72, 0, 3, ...)
    k9: Number = _key("trough, at the bed", 0.62, 0, 3, ...)


class WaveKeys(Section):
    """[quay.wave]: the design wave before the wall. Left out, calm water is assumed; h_m = 0 states it."""

    h_m: Number = _key("height of 1 % exceedance; for a sea wall, of the last breaker", 1.5, 0, 30, ...)
    lambda_m: Number | None = _key("mean wave length", 40.0, 1, 1000)
    period_s: Number | None = _key("mean period, in place of lambda_m", None, 0.8, 30)
    length_factors: tuple[Annotated[Number, Field(ge=0.5, le=2)], ...] | None = Field(
        None,
        min_length=1,
        max_length=40,
        description="multiples of the mean length to try; left out, 1.0 to 1.4 in steps of 0.05",
        examples=[[1.0, 1.1, 1.2, 1.3, 1.4]],
    )
    method: Literal["standing", "breaking", "surf"] | None = _key(
        '"standing", "breaking" or "surf": which to take at depths where the code allows two; left out, both', None
    )
    alpha_deg: Number | None = _key("angle between wave front and wall; left out, 0: head-on", 0.0, 0, 90)
    k_br: Number | None = _key("berm factor of Figure 3; left out, the worse of 0 and 1", 0.6, 0, 1)
    d_cr_m: Number | None = _key("critical depth of first breaking; shallower water is surf", 2.2, 0.1, 50)
    h_sur_m: Number | None = _key("height of the surf wave; left out, h_m", 1.5, 0.05, 30)
    lambda_sur_m: Number | None = _key("length of the surf wave; left out, the wave's own", 40.0, 1, 1000)
    harbour_h_m: Number | None = _key("diffracted wave behind a wall without backfill; 0 is assumed", 0.0, 0, 30)
    H_max_m: Number | None = _key("highest wave, for Goda's figure beside ours; left out, h_m", 1.8, 0.05, 40)
    chart: ChartKeys | None = None

    @model_validator(mode="after")
    def _one_length(self) -> WaveKeys:
        if self.h_m and (self.lambda_m is None) == (self.period_s is None):
            raise ValueError("give lambda_m or period_s, one of the two")
        length = self.lambda_m or 1.56 * (self.period_s or 0) ** 2
        if self.h_m > length / 5:
            raise ValueError(f"no wave is {self.h_m:g} m high and only {length:.3g} m long: check h_m and its length")
        return self


class FillLayerKeys(Section):
    """[[quay.backfill.layers]]: from the top down. A rock prism is a layer only if it holds the whole failure wedge."""

    bottom_m: Level | None = _key("level of its bottom; the last layer may leave it out", -9.0)
    gamma_kN_m3: Number = _key("unit weight above the water", 18.0, 3, 28, ...)
    gamma_sat_kN_m3: Number | None = _key("saturated unit weight; 2 more is assumed", 20.0, 10.5, 30)
    phi_deg: Number = _key("angle of friction", 35.0, 0, 55, ...)
    c_kPa: Number = _key("cohesion", 0.0, 0, 500, 0.0)
    delta_deg: Number = _key("friction on the virtual back; 0 is safe and half of phi_deg customary", 17.5, 0, 55, 0.0)

    @model_validator(mode="after")
    def _possible(self) -> FillLayerKeys:
        if self.delta_deg > self.phi_deg:
            raise ValueError("delta_deg cannot be more than phi_deg")
        if self.gamma_sat_kN_m3 is not None and self.gamma_sat_kN_m3 < self.gamma_kN_m3:
            raise ValueError("gamma_sat_kN_m3 is the saturated weight, so it cannot be less than gamma_kN_m3")
        return self


class BackfillKeys(Section):
    """[quay.backfill]: level ground behind the wall. Left out, a quay is assumed to stand free."""

    ground_level_m: Level | None = _key("level of the ground; left out, the top of the wall", 2.5)
    water_level_m: Level | None = _key("level of the water in it, where above the sea; no head is assumed", 0.4)
    design_values: bool = _key("the soil's values are design ones, so they take no load factor", False, default=False)
    layers: tuple[FillLayerKeys, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _in_order(self) -> BackfillKeys:
        bottoms = [layer.bottom_m for layer in self.layers]
        known = [bottom for bottom in bottoms if bottom is not None]
        if None in bottoms[:-1] or known != sorted(set(known), reverse=True):
            raise ValueError("list the layers from the top down, each with a bottom_m under that of the one before")
        return self


class SurchargeKeys(Section):
    """[quay.surcharge]: cargo on the quay. Left out behind a backfilled wall, none is assumed."""

    q_kPa: Number = _key("uniform load", 20.0, 0, 1000, ...)
    from_x_m: Number = _key("where it starts, landward of the cope line", 1.0, -50, 200, 0.0)


class LineLoadKeys(Section):
    """[[quay.line_loads]]: loads per metre of wall, such as a crane rail. `line_loads = []` states there are none."""

    name: str = _key("its name in the combinations", "crane", default="")
    H_seaward_kN_m: Number = _key("horizontal force towards the sea", 5.0, -1e4, 1e4, 0.0)
    V_down_kN_m: Number = _key("vertical force, downward", 80.0, -1e4, 1e4, 0.0)
    x_m: Number = _key("its distance landward of the cope line", 2.25, -50, 200, 0.0)
    y_m: Level | None = _key("its level; left out, the top of the wall", 2.5)
    gamma_f: Number | None = _key("its load factor; left out, 1.2", 1.2, 0.5, 3)


class ShipKeys(Section):
    """[quay.ship]: the design ship. Its length, side area and wind give bollard pull; its displacement, berthing."""

    length_m: Number | None = _key("length of the ship", 160.0, 5, 500)
    A_wind_side_m2: Number | None = _key("its side area above the water", 2000.0, 1, 3e4)
    wind_m_s: Number | None = _key("wind speed across it", 22.0, 0, 80)
    A_current_side_m2: Number | None = _key("its side area under the water", 1200.0, 0, 3e4)
    current_m_s: Number | None = _key("speed of the current across it; 0 is assumed", 0.3, 0, 10)
    wave_force_kN: Number | None = _key("wave force across it, from the code's charts; 0 is assumed", 0.0, 0, 1e5)
    in_ballast: bool | None = _key("it rides high, with steep lines; left out, true", True)
    set_back: bool | None = _key("the bollards stand back from the cope; left out, false", False)
    bollards: int | None = _key("loaded bollards on one section of the wall; 1 is assumed", 1, 1, 50)
    bollard_x_m: Number | None = _key("their distance landward of the cope line; 0 is assumed", 0.75, 0, 100)
    bollard_height_m: Number | None = _key("height of the line above the wall's top; left out, 0.5", 0.4, -20, 5)
    tied_by_cope: bool | None = _key("the cope spreads a bollard over the section; left out, it spreads at 45°", True)
    contact_length_m: Number | None = _key("length over which it leans on a wall above its backfill", 60.0, 1, 500)
    displacement_t: Number | None = _key("displacement, for berthing at a wall above its backfill", 20000.0, 10, 1e6)
    berth: Literal["solid quay", "open quay", "pier", "head dolphin"] | None = _key(
        '"solid quay", "open quay", "pier" or "head dolphin"; left out, "solid quay"', "solid quay"
    )
    river: bool | None = _key("it is a river ship", False)
    v_m_s: Number | None = _key("approach speed; left out, that of a sea ship of its size", 0.11, 0.01, 2)
    fender_curve: tuple[Point, ...] | None = _key(
        "the maker's pairs of energy in kJ and reaction in kN", [[20, 220], [50, 330], [110, 350]]
    )
    fender_level_m: Level | None = _key("level of the fenders; left out, the top of the wall", 1.5)

    @model_validator(mode="after")
    def _complete(self) -> ShipKeys:
        moored = [self.length_m, self.A_wind_side_m2, self.wind_m_s]
        if None in moored and (moored != [None] * 3 or self.displacement_t is None or self.current_m_s):
            raise ValueError("bollard pull needs length_m, A_wind_side_m2 and wind_m_s; berthing needs displacement_t")
        if self.current_m_s and not self.A_current_side_m2:
            raise ValueError("a current needs A_current_side_m2")
        if self.fender_curve and self.displacement_t is None:
            raise ValueError("fender_curve needs displacement_t")
        return self


class IceKeys(Section):
    """[quay.ice]: drifting ice. It loads a wall that stands free, or rises above its backfill."""

    h_d_m: Number = _key("thickness", 0.4, 0.01, 10, ...)
    R_c_MPa: Number = _key("compressive strength", 1.0, 0.05, 15, ...)
    v_m_s: Number | None = _key("speed of drift; without it and the floe's area, the ice is crushed", 0.3, 0.001, 10)
    floe_area_m2: Positive | None = _key("area of a floe", 10000.0)
    k_V: Number | None = _key("strain rate factor; left out, its peak of 1", 1.0, 0.1, 1)
    season: Literal["winter", "spring"] | None = _key(
        '"winter" or "spring"; left out, winter, which is worse', "winter"
    )
    ridge_factor: Number | None = _key("1.3 or 1.5 for ridged ice (SNiP 2.06.04-82*, 5.9); 1 for level ice", 1.3, 1, 2)


class BedKeys(Section):
    """[quay.bed]: the rubble bed under the wall. A check whose limit is left out is not made."""

    thickness_m: Number = _key("0 where the wall stands on the subsoil itself", 2.0, 0, 50, ...)
    gamma_submerged_kN_m3: Number | None = _key("its unit weight under water; 11 is assumed", 11.0, 5, 16)
    phi_deg: Number | None = _key("its angle of friction, for deep slip; 40 is assumed", 45.0, 20, 55)
    slope: Number | None = _key("slope of a mound above the sea bed, as run over rise; 1.5 is assumed", 1.5, 1, 10)
    allowable_kPa: Number | None = _key("allowable pressure on the rubble", 500.0, 10, 2e4)
    subsoil_allowable_kPa: Number | None = _key("allowable pressure on the subsoil", 300.0, 10, 2e4)
    phi_subsoil_deg: Number | None = _key("friction of the subsoil, for sliding under the bed", 30.0, 1, 55)


class ScourKeys(Section):
    """[quay.scour]: the sea bed or its protection before the wall. Without a limit, the Shields curve is assumed."""

    allowable_m_s: Number | None = _key("allowable velocity", 2.0, 0.01, 20)
    allowable_kPa: Number | None = _key("allowable shear; it needs D50_m", 0.15, 1e-6, 10)
    D50_m: Number | None = _key("median grain or stone size", 0.2, 1e-6, 5)
    ripple_height_m: Number | None = _key("height of the ripples; 0 on a flat bed", 0.0, 0, 2)
    ripple_length_m: Number | None = _key("their length", 0.2, 0.01, 50)
    rho_s_t_m3: Number | None = _key("density of the grains; left out, 2.65", 2.65, 1.5, 5)


class ShoreKeys(Section):
    """[quay.shore]: where a sea wall stands. With neither a_i_m nor a_l_m, it is on the line of the last breaker."""

    d_m: Number = _key("depth on the line of the last breaker", 2.0, 0.1, 30, ...)
    a_i_m: Number | None = _key("from the last breaker to a wall in the swash zone", 10.0, 0, 5000)
    a_n_m: Number | None = _key("from the last breaker to the water line", 25.0, 0.1, 5000)
    a_l_m: Number | None = _key("from the water line to a wall on shore", 4.0, 0, 5000)
    h_run_m: Number | None = _key("run-up of 1 % exceedance, from `loadpath calc quay-run-up`", 1.5, 0.01, 30)
    cot_phi: Number | None = _key("slope of the beach, as run over rise", 8.0, 0.5, 500)


class PartKeys(Section):
    """[[quay.parts]]: some of the selected elements, with a unit weight of their own. The last one wins."""

    select: str = Field(min_length=1, description="an id, or a pattern on name or layer", examples=["*cope*"])
    gamma_kN_m3: Number = _key("unit weight in air; of fill, saturated", 24.0, 0, 80, ...)
    fill: bool | None = _key("loose fill, which counts only inside a cell; left out, told by name and material", False)


class QuaySection(Section):
    """[[quay]]: a gravity wall and the sea before it. Levels are the model's; x runs landward from the cope line."""

    select: str = Field(
        min_length=1,
        description="the wall's elements: an id, or a pattern on name, storey or layer; in DXF, its section's outlines",
        examples=["Quay*"],
    )
    amend: bool = _key("it only adds to the earlier [[quay]] with the same select, or changes it", None, default=False)
    exclude: tuple[str, ...] = _key("elements, selected or touching, that are not the wall", ["*fender*"], default=())
    kind: Literal["quay", "breakwater", "sea_wall", "submerged_breakwater", "groyne"] = _key(
        '"quay", "breakwater" (no backfill), "sea_wall", "submerged_breakwater" or "groyne"', "quay", default="quay"
    )
    structure_class: Annotated[int, BeforeValidator(class_number)] | None = _key(
        "1 to 4; left out, 1, the strictest", 3
    )
    sea_side: Literal["-x", "+x", "-y", "+y"] | Point | None = _key(
        'world direction of the sea: "-x", "+x", "-y" or "+y"; or a point [x, y] in it, in metres', "-y"
    )
    axis: tuple[Point, ...] | None = Field(
        None, min_length=2, description="points [x, y] along the wall's face, where its run is not found from its plan"
    )
    datum_m: Number = _key("the model's height of level 0, as for a section drawn anywhere", 0.0, -1e7, 1e7, 0.0)
    water_levels_m: tuple[Level, ...] | None = Field(
        None, min_length=1, description="design water levels, high and low; each is checked", examples=[[0.4, -0.4]]
    )
    bed_level_m: Level | None = _key("level of the sea bed before the wall", -9.0)
    berm_level_m: Level | None = _key("level of the berm or toe protection; left out, that of the base", -9.0)
    berm_width_m: Number | None = _key("width of the berm of a mound; left out, 0", 3.0, 0, 200)
    bed_slope: Number | None = _key("slope of the sea bed, for a submerged breakwater and for Goda", 0.01, 0, 1)
    rho_t_m3: Number | None = _key("density of the water; left out, 1.025", 1.025, 0.95, 1.3)
    gamma_kN_m3: Number | None = _key("unit weight of the wall in air; 23 is assumed", 23.5, 1, 80)
    cell_fill_kN_m3: Number | None = _key(
        "saturated weight of the fill of cells that are modelled empty, or 0 for air; flooding is assumed", 19.0, 0, 40
    )
    cell_fill_top_m: Level | None = _key("level of the top of that fill; left out, the cells are full", 1.5)
    base_level_m: Level | None = _key("level of the base, where keys, piles or a mound are modelled under it", None)
    joint_levels_m: tuple[Level, ...] | None = _key(
        "levels of the joints, or [] for a monolith; left out, wherever one element sits on another", None
    )
    section_length_m: Number | None = _key(
        "length between movement joints, which shares a bollard, a fender or ice; of a groyne, one element",
        15.0,
        0.5,
        500,
    )
    friction_base: Number | None = _key("friction of the base on its bed; left out, 0.5", 0.5, 0.05, 1)
    friction_joint: Number | None = _key("friction in the joints; left out, 0.5", 0.5, 0.05, 1)
    gamma_c: Number | None = _key("factor of working conditions; left out, 1", 1.0, 0.5, 1.3)
    combination: Literal["main", "construction", "special"] | None = _key(
        '"main", "construction" or "special": it sets γ_lc, and only "main" keeps the resultant in the core', "main"
    )
    wave: WaveKeys | None = None
    backfill: BackfillKeys | None = None
    surcharge: SurchargeKeys | None = None
    line_loads: tuple[LineLoadKeys, ...] = Field((), max_length=8)
    ship: ShipKeys | None = None
    ice: IceKeys | None = None
    bed: BedKeys | None = None
    scour: ScourKeys | None = None
    shore: ShoreKeys | None = None
    parts: tuple[PartKeys, ...] = ()

    @model_validator(mode="after")
    def _consistent(self) -> QuaySection:
        if self.amend:
            raise ValueError("amend = true needs an earlier [[quay]] with the same select")
        if self.backfill and self.kind not in ("quay", "sea_wall"):
            raise ValueError(f'a wall with backfill is of kind "quay" or "sea_wall", not "{self.kind}"')
        return self


Quays = Annotated[tuple[QuaySection, ...], WrapValidator(with_amendments)]
