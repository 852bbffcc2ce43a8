"""One storey of a column as it stands in the structure, whatever the method that checks it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.columns.doubts import COLUMN_MATERIAL, EFFECTIVE_LENGTH
from loadpath.checks.columns.holds import FreeLength, Holds
from loadpath.checks.columns.restraints import LOOSEST, STIFFEST, unbraced_factor
from loadpath.checks.columns.sections import section_of
from loadpath.checks.columns.sway import Factor, Sway
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER, MEMBER_FORCES
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Column
from loadpath.geometry.index import GAP

DEFAULT_LENGTH_FACTOR = 1.0
CANTILEVER_FACTOR = 2.0
NO_FORCES = MEMBER_FORCES.doubt(what="the column has no ultimate forces")

_PLUMB = 0.0021  # a lean up to 1 in 500, with a margin for rounding, is a tolerance of building or of modelling
_HELD_BELOW = 1.5  # times EI/l: half of what a length with a pinned far end gives, for its own axial force
_KEY = "effective_length_factor"


class Lengths(NamedTuple):
    """Along each of two axes."""

    free: tuple[FreeLength, FreeLength]
    factors: XY
    in_sway: XY | None = None  # the factors that the storey needs, where a braced one is given for all columns


@dataclass(frozen=True)
class Standing:
    column: Column
    storey: ColumnStorey
    holds: Holds
    sway: Sway
    storeys: tuple[ColumnStorey, ...]  # all that the column has

    @property
    def cosine(self) -> float:
        """Of its rake."""
        lean = math.hypot(*self.column.lean)
        return 1 / math.hypot(1, lean) if lean > _PLUMB else 1.0

    @property
    def length_m(self) -> float:
        return (self.storey.z_max - self.storey.z_min) / self.cosine

    @property
    def own_length_m(self) -> float:
        """Where several elements make up the storey, the part that is this one."""
        column, storey = self.column, self.storey
        return max(min(storey.z_max, column.z_max) - max(storey.z_min, column.z_min), 0.0) / self.cosine

    def refuse_the_impossible(self) -> None:
        top, bottom = self.storey.top, self.storey.bottom
        if not (top.array("uls").names or bottom.array("uls").names):
            raise OutsideMethod(top.provenance.missing or bottom.provenance.missing or NO_FORCES)
        if not self.length_m > 0:
            raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what="the column has no length"))

    def effective_lengths(self, inputs: Inputs, axes: Array, simplified: bool = False) -> Lengths:
        """A factor that is given for all columns does not make a cantilever of less than 2; one for this column does.

        One that is found is asked for unless walls brace the storey. The simplified method always asks, and takes 1.
        """
        storey, given = self.storey, inputs.get(_KEY)
        x, y = (self.holds.free_length(self.column, storey.z_min, storey.z_max, way) for way in axes.tolist())
        free = x._replace(length_m=x.length_m / self.cosine), y._replace(length_m=y.length_m / self.cosine)
        own = any(one.name == _KEY and one.source in ("override", "property set") for one in inputs.used)
        if own or (given or 0) >= CANTILEVER_FACTOR:
            return Lengths(free, (given, given))
        found = [self._found_factor(one, way) for one, way in zip(free, axes.tolist(), strict=True)]
        of_x, of_y = (max(one.value, DEFAULT_LENGTH_FACTOR) if simplified else one.value for one in found)
        if given is None:
            if simplified or not all(one.held for one in found):
                inputs.assume(_KEY, max(of_x, of_y), EFFECTIVE_LENGTH)
            return Lengths(free, (of_x, of_y))
        factors = (CANTILEVER_FACTOR if x.cantilever else given, CANTILEVER_FACTOR if y.cantilever else given)
        needed = (
            of_x if of_x > 1 and not x.cantilever else factors[0],
            of_y if of_y > 1 and not y.cantilever else factors[1],
        )
        return Lengths(free, factors, needed if given <= DEFAULT_LENGTH_FACTOR and needed != factors else None)

    def _found_factor(self, free: FreeLength, way: XY) -> Factor:
        column, low, high = self.column, self.storey.z_min, self.storey.z_max
        if free.cantilever:
            return Factor(self.sway.as_a_cantilever(column, low, high), False)
        found = self.sway.factor(column, low, high, way)
        if free.longer:
            return Factor(max(found.value, DEFAULT_LENGTH_FACTOR), found.held)
        return found if found.held else Factor(min(found.value, self._over_a_braced_storey(way)), False)

    def _over_a_braced_storey(self, way: XY) -> float:
        """However loose the floors are, it is no worse than a cantilever that its own braced length holds."""
        column, low, high = self.column, self.storey.z_min, self.storey.z_max
        below = next((one for one in self.storeys if one.z_max == low and one.z_min > column.z_min - GAP), None)
        if not below or self.holds.stack(column)[-1] is not column:
            return math.inf
        if self.holds.free_length(column, below.z_min, low, way).longer:
            return math.inf
        if not self.sway.factor(column, below.z_min, low, way).held:
            return math.inf
        tall = max(column.z_max, self.storeys[-1].z_max) - low
        k = max((low - below.z_min) / _HELD_BELOW / tall, STIFFEST)
        return math.ceil(10 * unbraced_factor(k, LOOSEST) * tall / (high - low) - 0.13) / 10

    def completed(self, verdict: Verdict, inputs: Inputs, lengths: Lengths) -> Verdict:
        """With its inputs, and the doubts that do not depend on the method."""
        column, doubts = self.column, [*verdict.doubts, *self.column.height_doubts]
        if not (self.storey.top.array("uls").names and self.storey.bottom.array("uls").names):
            doubts.append(MEMBER_FORCES.doubt(what="the forces are known at one end of the column only"))
        if column.material.family == "unknown" and not (column.diameter or section_of(column.section).rectangular):
            doubts.append(COLUMN_MATERIAL.doubt(column))
        if lengths.in_sway:
            given, found = inputs.get(_KEY), max(lengths.in_sway)
            verdict.working.warn(
                f"no walls brace the storey: {_KEY} is given as {given:g}, where sway would need {found:g}"
            )
        length = Input("length_m", round(self.length_m, 6), "model")
        return replace(verdict, inputs=(length, *inputs.used), doubts=tuple(doubts))
