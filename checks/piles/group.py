"""A cap with its piles in their ground, and the forces on them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple, cast

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors, Row
from loadpath.checks.analysis.forces import FootingLoad, State
from loadpath.checks.constants import Constant
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS
from loadpath.checks.footings.embedment import embedments_of
from loadpath.checks.footings.footing import BaseLoad
from loadpath.checks.footings.resultants import Together, acting_together, at_base
from loadpath.checks.footings.whole import WholeFooting, provenance_of
from loadpath.checks.ground.doubts import NO_SOIL
from loadpath.checks.ground.site import Profile, Site
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.piles.doubts import PILE_LATERAL, PILE_LOAD, PILE_TYPE
from loadpath.checks.piles.shaft import Installation, Shaft
from loadpath.checks.piles.sharing import Shares, bounds
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.forms import circle_diameter
from loadpath.geometry.doubts import Doubt, united
from loadpath.geometry.elements import XY, Area, Element, Footing, Pile

PERMANENT: Constant[tuple[Row, ...]] = Constant(
    "piles.holding_down_factors",
    ((0.9, 0.9, 0.0, 0.0),),
    "factors on self-weight, other dead load and the two live loads, where they hold a cap down against water",
)
_KERN = 0.125  # widths; a force this near the axis of a pile puts none of its section in tension
_DRAWN_TO_M = 0.005


@cache
def _permanent(factors: LoadFactors) -> LoadFactors:
    return replace(factors, ultimate=PERMANENT)


class Loading(NamedTuple):
    """The forces on the piles. Each combination comes once for each weight of the cap and each way of sharing."""

    rows: list[BaseLoad]
    together: list[Together]
    weights_kN: Array  # of the cap and its soil, less buoyancy, as it was factored in each row
    shares: Shares
    loads: Sequence[FootingLoad]
    provenance: Provenance


class CapWeight(NamedTuple):
    G_kN: float = 0.0
    U_kN: float = 0.0
    moment_kNm: XY = (0.0, 0.0)
    provenance: Provenance = Provenance()


@dataclass(frozen=True, eq=False)
class Group:
    """A pile with no cap is a group of one, and `whole` then stands for its head."""

    context: Context
    site: Site
    element: Element  # the cap, or that pile
    whole: WholeFooting
    piles: tuple[Pile, ...]
    refusal: Doubt | None = None  # why the forces on its piles cannot be found

    @cached_property
    def heads(self) -> list[Area]:
        return [pile.section_at(self.whole.element.z_min) for pile in self.piles]

    @cached_property
    def points(self) -> Array:
        """Of the heads, about the centre of the cap."""
        return shapely.get_coordinates(shapely.centroid(self.heads)) - self.whole.base.centre

    @cached_property
    def width_m(self) -> float:
        return max(pile.width for pile in self.piles)

    @cached_property
    def profiles(self) -> list[Profile | None]:
        return [self.site.at(head.centroid.coords[0]) for head in self.heads]

    def cap_inputs(self) -> Inputs:
        return self.context.settings.inputs_of(self.element, section="footing")

    def shaft(self, index: int, inputs: Inputs, noted: list[Input]) -> Shaft:
        """What its formulas ask about the installation is added to `noted`."""
        pile, head, profile, level = (
            self.piles[index],
            self.heads[index],
            self.profiles[index],
            self.whole.element.z_min,
        )
        slant = math.hypot(1.0, *pile.lean)
        modelled = (min(level, pile.z_max) - pile.z_min) * slant if pile.length_known else None
        if modelled and slant > 1:  # its lowest point may be a corner of the toe
            modelled -= pile.width / 2 * math.hypot(*pile.lean)
        area, perimeter = head.area / slant, head.convex_hull.length / math.sqrt(slant)
        if slant == 1 and isinstance(head, shapely.Polygon) and not head.interiors and circle_diameter(head):
            area, perimeter = math.pi * pile.width**2 / 4, math.pi * pile.width
        return Shaft(
            area_m2=area,
            perimeter_m=perimeter,
            width_m=pile.width,
            head_m=profile.ground.level_m - min(level, pile.z_max) if profile else 0.0,
            length_m=inputs.get("length_m") or modelled,
            slant=slant,
            profile=profile.ground if profile else None,
            count=len(self.piles),
            installation=lambda: self._installation(inputs, noted),
            unit_weight=GAMMA_CONCRETE if pile.material.family != "timber" else 0.0,
        )

    def _installation(self, inputs: Inputs, noted: list[Input]) -> Installation:
        """A bored pile of which no more is said is taken as concreted under water, which is the weaker."""
        if given := inputs.get("installation"):
            return cast(Installation, given)
        of_cap = self.cap_inputs()
        kind = of_cap.get("pile_type")
        doubt = PILE_TYPE.doubt(answer={"footing": {"pile_type": "bored"}})
        noted += of_cap.used if kind else [Input("pile_type", "bored", "default", doubt=doubt)]
        return "driven" if "displacement" in (kind or "") else "bored under water"

    @cached_property
    def shafts(self) -> list[Shaft]:
        return [self.shaft(i, self.context.settings.inputs_of(pile), []) for i, pile in enumerate(self.piles)]

    @cached_property
    def weight(self) -> CapWeight:
        """Of the cap and the soil on it."""
        cap, profile = self.whole.element, self.site.at(self.whole.base.centre)
        if not isinstance(self.element, Footing):
            return CapWeight()
        bare = GAMMA_CONCRETE * sum(tier.height * (tier.bottom.area + tier.top.area) / 2 for tier in cap.tiers)
        if profile is None:
            return CapWeight(bare, provenance=Provenance(doubts=(NO_SOIL.doubt(),)))
        if not _DRAWN_TO_M < profile.ground.level_m - cap.z_min < profile.ground.bottom_m - _DRAWN_TO_M:
            return CapWeight(bare, provenance=Provenance(profile.inputs))
        embedment = embedments_of(self.context, self.whole, self.site)[0]
        water = embedment.profile.ground.water_kPa(embedment.depth_m) * self.whole.base.area
        return CapWeight(embedment.weight.G_kN, water, embedment.weight.moment_kNm, Provenance(embedment.inputs))

    def loads(self, factors: LoadFactors) -> Sequence[FootingLoad]:
        if self.refusal:
            raise OutsideMethod(self.refusal)
        pieces = self.whole.pieces or self.piles
        return [load for piece in pieces for load in self.context.forces.on_footing(piece, factors)]

    def combinations(self, factors: LoadFactors, state: State) -> tuple[list[Together], Provenance]:
        """Service rows are joined by the factored ones of an earthquake, where they have none of their own."""
        loads = self.loads(factors)
        if not loads and isinstance(self.element, Pile):
            raise OutsideMethod(PILE_LOAD.doubt(self.element, what="no cap or column stands on it in the model"))
        found, doubts = acting_together(loads, (state,))
        if not found and state == "quasi":
            return self.combinations(factors, "sls")
        provenance = provenance_of(loads).doubting(*doubts)
        if not found:
            lack = FOOTING_COMBINATIONS.doubt(what=f'{self.element.label} has no "{state}" rows')
            raise OutsideMethod((provenance.missing or lack).on(self.element.id))
        if state == "sls" and not any(row.seismic for one in found for row in one.rows):
            found += [one for one in acting_together(loads, ("uls",))[0] if any(row.seismic for row in one.rows)]
        return found, provenance

    def loading(
        self, factors: LoadFactors, state: State, on_weight: Sequence[float], at_its_lightest: bool = False
    ) -> Loading:
        """With each of these factors on the weight of the cap. One under 1 leaves the buoyancy whole.

        `at_its_lightest` adds the permanent load alone, where water lifts the cap.
        """
        (together, provenance), loads = self.combinations(factors, state), self.loads(factors)
        if at_its_lightest and min(filter(None, on_weight), default=1.0) * self.weight.G_kN < self.weight.U_kN:
            known = {one.rows for one in acting_together(loads, ("uls",))[0]}
            alone = acting_together(self.loads(_permanent(factors)), ("uls",))[0][:1]
            together += [one for one in alone if one.rows not in known and len(one.rows) == len(loads)]
        rows, weight = at_base(self.whole.element, self.whole.base.centre, loads, together), self.weight
        above = np.array([(row.F_kN, *row.moment_kNm, *row.H_kN) for row in rows])
        tried = list(dict.fromkeys(on_weight))
        nets = [k * weight.G_kN - (max(k, 1.0) if k else 0.0) * weight.U_kN for k in tried]
        own = [(net, *np.multiply(k, weight.moment_kNm), 0, 0) for k, net in zip(tried, nets, strict=True)]
        totals = np.vstack([above + one for one in own])
        areas = np.array([shaft.area_m2 for shaft in self.shafts])
        lengths = np.array([shaft.length_m or 1.0 for shaft in self.shafts])
        ways = bounds(self.points, totals, areas, lengths, np.array([p.lean for p in self.piles]), self.width_m)
        shares, repeats = Shares(*map(np.concatenate, zip(*ways, strict=True))), len(tried) * len(ways)
        inputs = self.cap_inputs()
        inputs.get("rigid_cap")  # so that the results list it
        if shares.left_kNm.any() and inputs.get("tie_beams"):
            shares = shares._replace(left_kNm=np.zeros_like(shares.left_kNm))
        shapes = united(doubt for element in (self.element, *self.piles) for doubt in element.doubts)
        provenance = provenance | Provenance(inputs.used, shapes)
        weights = np.tile(np.repeat(nets, len(rows)), len(ways))
        provenance = provenance | weight.provenance if any(tried) else provenance
        return Loading(rows * repeats, together * repeats, weights, shares, loads, provenance)

    def moment_doubts(self, loading: Loading) -> tuple[Doubt, ...]:
        """Of a moment on one pile or across one row, beyond what the heaviest force gives at the edge of the kern."""
        left, heaviest = loading.shares.left_kNm.max(), np.abs(loading.shares.axial).sum(axis=1).max()
        if left <= _KERN * self.width_m * heaviest + 1e-6:
            return ()
        where = "on one pile" if len(self.piles) == 1 else "across one row of piles"
        return (PILE_LATERAL.doubt(self.element, what=f"a moment of {left:.0f} kN·m acts {where}"),)

    def as_block(self, shaft: Shaft) -> Shaft:
        """A pile's share of the whole group, failing as one block with the soil between."""
        hull, count = shapely.GeometryCollection(self.heads).convex_hull, len(self.piles)
        return replace(
            shaft,
            block_m=math.sqrt(hull.area),
            area_m2=hull.area / count,
            perimeter_m=hull.length / count,
            unit_weight=None,
        )
