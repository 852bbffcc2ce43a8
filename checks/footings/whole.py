"""A footing with all its pieces, and with what stands on them."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.doubts import UNBELIEVABLE_FORCES
from loadpath.checks.analysis.forces import FootingLoad, ForceSet
from loadpath.checks.edition import Edition
from loadpath.checks.footings.doubts import FOOTING_LOAD
from loadpath.checks.provenance import Provenance
from loadpath.geometry.assembly.stacks import stacks
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Footing, Wall
from loadpath.geometry.footprint import Footprint, footprint
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Structure

_SLIVER, _CRUSHING_KPA = 0.05, 10_000.0  # a share of a wall's plan, and a stress that no wall bears on so little


@dataclass(frozen=True, eq=False)
class WholeFooting:
    element: Footing  # with its steps and pedestals as tiers
    base: Footprint
    pieces: tuple[Footing, ...]  # as they are modelled
    carried: tuple[Element, ...]  # the columns and walls that stand on them

    def loads(self, forces: ForceSet, edition: Edition) -> tuple[FootingLoad, ...]:
        return self.loads_under(forces, edition.load_factors)

    def loads_under(self, forces: ForceSet, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        return tuple(load for piece in self.pieces for load in forces.on_footing(piece, factors))


def whole_footings(structure: Structure) -> tuple[list[WholeFooting], list[Skipped]]:
    """With the reasons why some elements are no footing of their own."""
    carried: dict[Element, list[Element]] = {}
    for element in structure.model.elements:
        for seat in structure.seats.get(element.id, ()):
            carried.setdefault(seat, []).append(element)
    wholes, skipped = [], []
    for stack in stacks(structure.model.of(Footing)):
        footing = stack.footing
        # Whatever stands on the blinding itself must not be lost.
        pieces = (*stack.pieces, *(x for x in stack.blinding if x in carried))
        on = dict.fromkeys(element for piece in pieces for element in carried.get(piece, ()))
        wholes.append(WholeFooting(footing, footprint(footing.base), pieces, tuple(on)))
        skipped += [Skipped(x.id, f"checked as part of {footing.label}, under it", x.name) for x in stack.pieces[1:]]
        skipped += [Skipped(x.id, f"taken as blinding under {footing.label}", x.name) for x in stack.blinding]
    return wholes, skipped


def provenance_of(loads: Sequence[FootingLoad]) -> Provenance:
    """What all the loads of one footing rest on."""
    if not loads:
        return Provenance(missing=FOOTING_LOAD.doubt())
    provenance = reduce(operator.or_, (load.actions.provenance for load in loads))
    return provenance.doubting(*filter(None, map(_on_a_sliver, loads)))


def _on_a_sliver(load: FootingLoad) -> Doubt | None:
    """A wall that only grazes a footing hands it all its load where the model shows nothing else under the wall."""
    if not isinstance(wall := load.carried, Wall) or load.area.area > _SLIVER * wall.plan.area:
        return None
    if (force := max((row.N_kN for row in load.actions.rows), default=0.0)) < _CRUSHING_KPA * load.area.area:
        return None
    return UNBELIEVABLE_FORCES.doubt(
        wall, what=f"a wall hands {force:.0f} kN to only {load.area.area:.3f} m² of a footing"
    )


def outline_on_plan(element: Element) -> tuple[Shape, ...]:
    return (Shape(element.base if isinstance(element, Footing) else element.plan, "status"),)
