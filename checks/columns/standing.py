"""One storey of a column as it stands in the structure, whatever the method that checks it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.columns.doubts import COLUMN_MATERIAL, EFFECTIVE_LENGTH
from loadpath.checks.columns.holds import FreeLength, Holds
from loadpath.checks.columns.sections import section_of
from loadpath.checks.columns.sway import Sway
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER, MEMBER_FORCES
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Column

DEFAULT_LENGTH_FACTOR = 1.0
CANTILEVER_FACTOR = 2.0
NO_FORCES = MEMBER_FORCES.doubt(what="the column has no ultimate forces")

_THINNEST_MM = 100.0  # a thinner column with no material is more likely steel or timber
_PLUMB = 0.0021  # a lean up to 1 in 500, with a margin for rounding, is a tolerance of building or of modelling
_KEY = "effective_length_factor"


@dataclass(frozen=True)
class Standing:
    column: Column
    storey: ColumnStorey
    holds: Holds
    sway: Sway | None = None
    storeys: tuple[ColumnStorey, ...] = ()  # all that the column has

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
        column, top, bottom = self.column, self.storey.top, self.storey.bottom
        if not (top.of("uls") or bottom.of("uls")):
            raise OutsideMethod(top.provenance.missing or bottom.provenance.missing or NO_FORCES)
        if not self.length_m > 0:
            raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what="the column has no length"))
        if (
            column.material.family == "unknown"
            and (b := section_of(column.section, column.diameter).b_mm) < _THINNEST_MM
        ):
            what = f"the model gives no material, and a column {b:.0f} mm thick is hardly concrete"
            raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what=what))

    def effective_lengths(
        self, inputs: Inputs, axes: Array
    ) -> tuple[tuple[FreeLength, FreeLength], tuple[float, float]]:
        """The free length along each of two axes, and the factor on it.

        A factor that is given for all columns does not make a cantilever of less than 2; one for this column does.
        """
        given = inputs.get(_KEY)
        if given is None:
            inputs.assume(_KEY, self._greatest_factor(), EFFECTIVE_LENGTH)
        own = any(one.name == _KEY and one.source in ("override", "property set") for one in inputs.used)
        found = (
            self.holds.free_length(self.column, self.storey.z_min, self.storey.z_max, way) for way in axes.tolist()
        )
        x, y = (free._replace(length_m=free.length_m / self.cosine) for free in found)
        if given is None:
            of_x, of_y = (self._found_factor(self.storey, way) for way in axes.tolist())
        else:
            of_x, of_y = (max(given, CANTILEVER_FACTOR) if free.cantilever and not own else given for free in (x, y))
        return (x, y), (of_x, of_y)

    def _found_factor(self, storey: ColumnStorey, way: XY) -> float:
        if self.holds.free_length(self.column, storey.z_min, storey.z_max, way).cantilever:
            return CANTILEVER_FACTOR
        return self.sway.factor(self.column, storey.z_min, storey.z_max, way) if self.sway else DEFAULT_LENGTH_FACTOR

    def _greatest_factor(self) -> float:
        """The question's answer is one factor for the whole column, so it must cover every storey and direction."""
        return max(
            self._found_factor(storey, way)
            for storey in self.storeys or (self.storey,)
            for way in (self.sway.axes(self.column, storey.z_max).tolist() if self.sway else ((1.0, 0.0), (0.0, 1.0)))
        )

    def _warn_of_sway(self, working: Working, given: float) -> None:
        column, storey = self.column, self.storey
        if self.sway and given <= DEFAULT_LENGTH_FACTOR:
            ways = self.sway.axes(column, storey.z_max).tolist()
            if (found := max(self.sway.factor(column, storey.z_min, storey.z_max, way) for way in ways)) > 1:
                working.warn(
                    f"no walls brace the storey: {_KEY} is given as {given:g}, where sway would need {found:g}"
                )

    def completed(self, verdict: Verdict, inputs: Inputs) -> Verdict:
        """With its inputs, and the doubts that do not depend on the method."""
        column, doubts = self.column, [*verdict.doubts, *self.column.height_doubts]
        if not (self.storey.top.of("uls") and self.storey.bottom.of("uls")):
            doubts.append(MEMBER_FORCES.doubt(what="the forces are known at one end of the column only"))
        if column.material.family == "unknown" and not (column.diameter or section_of(column.section).rectangular):
            doubts.append(COLUMN_MATERIAL.doubt(column))
        if inputs.first_given(_KEY):
            self._warn_of_sway(verdict.working, inputs.get(_KEY))
        length = Input("length_m", round(self.length_m, 6), "model")
        return replace(verdict, inputs=(length, *inputs.used), doubts=tuple(doubts))
