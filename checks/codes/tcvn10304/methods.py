"""The methods of TCVN 10304:2014, by their names in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, cast

from loadpath.checks.arguments import not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.tcvn10304.piles import ImportanceClass, allowed, bearing_capacity, pull_out
from loadpath.checks.ground.soil import Ground, Layer, Soil
from loadpath.checks.piles.shaft import Installation, Shaft, section_of, spread_by_friction
from loadpath.checks.working import Working


@dataclass(frozen=True)
class PileLayer:
    bottom_m: float
    IL: float | None = None
    sand: Literal["gravelly", "coarse", "medium", "fine", "silty"] | None = None
    e: float | None = None
    f_kPa: float | None = None
    R_kPa: float | None = None


def pile(
    *,
    installation: Installation | Literal["hammer"],
    head_depth_m: float,
    toe_depth_m: float,
    layers: Sequence[PileLayer],
    pile_side_m: float | None = None,
    pile_diameter_m: float | None = None,
    piles_in_cap: int | None = None,
    importance_class: ImportanceClass = "I",
    cap_on_good_soil: bool = False,
) -> Working:
    """The resistance of a friction pile in compression and in tension, TCVN 10304 7.1.11, 7.2.2 and 7.2.3.

    Args:
        installation: "hammer" is the same as "driven"
        head_depth_m, toe_depth_m: below the natural ground
        layers: each with its liquidity index or its kind of sand, which is medium dense unless its void ratio e says
            otherwise; f_kPa and R_kPa take the place of the tables, and a bored pile needs R_kPa
        pile_side_m, pile_diameter_m: give one of the two
        piles_in_cap: asks for the allowed forces, from which the pile's weight is still to be taken
        importance_class: of the structure
        cap_on_good_soil: the cap is not raised, nor on very compressible soil
    """
    same_length(layers=layers)
    not_negative(head_depth_m=head_depth_m)
    positive(piles_in_cap=piles_in_cap, **{"toe_depth_m - head_depth_m": toe_depth_m - head_depth_m})
    width = section_of(working := Working("Resistance of a pile"), pile_side_m, pile_diameter_m)
    strata = tuple(
        Layer(
            name=str(number),
            thickness_m=x.bottom_m - top,
            gamma_kN_m3=18.0,  # no formula here reads it
            soil=cast(Soil, f"{x.sand} sand") if x.sand else None,
            I_s=x.IL,
            e=x.e,
            pile_f_kPa=x.f_kPa,
            pile_R_kPa=x.R_kPa,
        )
        for number, (x, top) in enumerate(zip(layers, [0.0, *(x.bottom_m for x in layers)], strict=False), 1)
    )
    made: Installation = "driven" if installation == "hammer" else installation
    shaft = Shaft(
        area_m2=working["Ap_m2"],
        perimeter_m=working["u_m"],
        width_m=width,
        head_m=head_depth_m,
        length_m=toe_depth_m - head_depth_m,
        profile=Ground(strata),
        count=piles_in_cap or 1,
        installation=lambda: made,
    )
    for doubt in bearing_capacity(working, shaft):
        working.warn(str(doubt))
    pull_out(working, shaft)
    if piles_in_cap:
        allowed(working, "Fd_kN", "N_allowed_kN", shaft, importance_class, not cap_on_good_soil)
        allowed(working, "Fdu_kN", "Nt_allowed_kN", shaft, importance_class, True)
    return working


def block(
    *,
    a0_m: float,
    b0_m: float,
    pile_side_m: float,
    l_m: Sequence[float],
    phi_II_deg: Sequence[float],
    soft_below: bool = False,
) -> Working:
    """The plan of the equivalent block of a group of piles, TCVN 10304 7.4.4.

    Args:
        a0_m, b0_m: sides of the group, over the outer faces of the piles
        pile_side_m: side or diameter of a pile
        l_m: its length in each layer
        phi_II_deg: angle of friction of each layer
        soft_below: I_L is above 0.6 under the toes
    """
    positive(a0_m=a0_m, b0_m=b0_m, pile_side_m=pile_side_m, l_m=l_m)
    same_length(l_m=l_m, phi_II_deg=phi_II_deg)
    within(0, 60, phi_II_deg=phi_II_deg)
    working = start("Equivalent block", a0_m=a0_m, b0_m=b0_m)
    spread = spread_by_friction(working, l_m, phi_II_deg)
    note(working, a_m=min(spread, 2 * pile_side_m) if soft_below else spread)
    working.step("L_block_m", "{a0_m} + 2·{a_m}", a0_m + 2 * working["a_m"], "7.4.4")
    working.step("B_block_m", "{b0_m} + 2·{a_m}", b0_m + 2 * working["a_m"], "7.4.4")
    return working


METHODS: dict[str, Callable[..., Working]] = {"tcvn10304-pile": pile, "tcvn10304-block": block}
