"""The one set of forces that the checks read. Each place is filled from supplied rows, or else from the model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import (
    Actions,
    BeamForces,
    ColumnStorey,
    FootingLoad,
    ForceSet,
    SlabForces,
    WallCut,
    WallForces,
)
from loadpath.checks.analysis.supplied.entries import Entries, Supplied
from loadpath.geometry.elements import Area, Beam, Column, Footing, Pile, Slab, Wall
from loadpath.geometry.structure import Floor, Joint


class Forces:
    """Implements `ForceSet`. With no rows, every place is filled from the model."""

    def __init__(self, model: ForceSet, supplied: Supplied) -> None:
        self.model, self._supplied = model, supplied
        self._entries: dict[LoadFactors, Entries] = {}

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        rows = self._from_rows(factors)
        return rows.joints.get(joint) or rows.derived(self.model.at_joint(joint, factors), joint.column, joint.level)

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        rows = self._from_rows(factors)
        return rows.on_wall(wall, floor, part) or rows.derived(
            self.model.on_wall(wall, floor, part, factors), wall, floor.level
        )

    def on_footing(self, footing: Footing | Pile, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        return self._from_rows(factors).footings.get(footing) or self.model.on_footing(footing, factors)

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return self._from_rows(factors).columns.get(column) or self.model.in_column(column, factors)

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        return self._from_rows(factors).walls.get(wall) or self.model.in_wall(wall, factors)

    def through_walls(
        self, asked: Sequence[tuple[Wall, Sequence[WallCut]]], factors: LoadFactors
    ) -> dict[Wall, WallForces]:
        return self.model.through_walls([one for one in asked if one[0] not in self._supplied.sections], factors)

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        """A raft under supplied forces has no fields: those of the model belong to other loads."""
        if slab in self._supplied.loaded_footings:
            return SlabForces()
        return self._from_rows(factors).derived(self.model.in_slab(slab, factors), slab, slab.z_min)

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces:
        rows, derived = self._from_rows(factors), self.model.in_beam(beam, factors)
        if ends := rows.beams.get(beam):
            return BeamForces(supports=derived.supports, end_shears=ends.of("uls"), provenance=ends.provenance)
        return rows.derived(derived, beam, beam.z_min)

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        rows = self._from_rows(factors)
        if ends := rows.beams.get(carried):  # the sign of a shear is a convention
            return replace(
                ends, rows=tuple(replace(row, N_kN=abs(row.N_kN), Mx_kNm=0.0, Hx_kN=0.0) for row in ends.rows)
            )
        return rows.derived(self.model.beam_on_beam(carried, carrier, factors), carried, carried.z_min)

    def _from_rows(self, factors: LoadFactors) -> Entries:
        if factors not in self._entries:
            self._entries[factors] = Entries(self._supplied, self.model, factors)
        return self._entries[factors]
