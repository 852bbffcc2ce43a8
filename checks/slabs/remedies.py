"""What mends a slab that fails: other steel where it was given; else a deeper slab or stronger concrete."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.slabs import schedule
from loadpath.checks.slabs.design import Design
from loadpath.checks.slabs.sizing import Reinforced, reinforced, stiffest, strongest_links
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array

_DEEPER_MM = range(10, 601, 10)
_GROWTH = {"bending": 0.4, "one_way_shear": 1.0, "deflection": 0.3}  # the depth needed goes as this power of the ratio


@dataclass(eq=False)
class Remedies:
    """Of one floor, whose slabs share the trials."""

    steel: Reinforced
    _tried: dict[tuple[str, float, str], Array] = field(default_factory=dict)

    @cached_property
    def _sized(self) -> Reinforced:
        design = self.steel.design
        if not any(zone.given for zone in design.zones):
            return self.steel
        return reinforced(
            replace(design, zones=[replace(zone, given=None, patches=(), links=()) for zone in design.zones])
        )

    def of(self, check: str, number: int, verdict: Verdict) -> Iterator[Remedy]:
        zones = self.steel.design.by_slab[number]
        if any(zone.given for zone in zones):

            def ratio(other: Reinforced) -> float:
                ratios = {"bending": lambda: other.bending, "one_way_shear": lambda: other.shear}
                return float(_by_slab(other.design, check, ratios.get(check, lambda: other.sagging.ratios)())[number])

            def other_steel(other: Reinforced) -> Fix:
                words = schedule.requires(other, number)
                return Fix(f"Other steel will do: {words}", tables=(schedule.table(other, number),))

            yield Remedy([Change([self._sized], ratio, other_steel)])
        h_mm, excess = round(zones[0].slab.thickness * MM, 3), min(verdict.utilisation or 1.0, 5.0)
        depth = Change(
            _DEEPER_MM,
            lambda by_mm: self._at_best(check, by_mm, None)[number],
            lambda by_mm: Fix(
                f"a slab {h_mm + by_mm:.0f} mm deep (its added weight is not in these forces)",
                {"least_h_mm": h_mm + by_mm},
            ),
            guess=h_mm * (excess ** _GROWTH[check] - 1) / _DEEPER_MM.step - 1,
        )
        grades = [
            one for one in map(concrete, self.steel.design.rules.grades) if one.cube_MPa > zones[0].concrete.cube_MPa
        ]
        strength = Change(
            grades,
            lambda grade: self._at_best(check, 0.0, grade)[number],
            lambda grade: Fix(f'concrete = "{grade.name}"', {"least_concrete": grade.name}),
            guess=len(grades),
        )
        lead = "No steel that fits is enough. "
        yield Remedy(
            [depth, strength],
            Fix(lead + "Under the same forces, the least that passes is "),
            Fix(lead + "Nor is a deeper slab or stronger concrete: add supports"),
        )

    def _at_best(self, check: str, deeper_mm: float, grade: Concrete | None) -> Array:
        """The ratio of each slab with the most steel that sizing would place."""
        if (key := (check, deeper_mm, grade.name if grade else "")) not in self._tried:
            design = self._sized.design.changed(deeper_mm, grade)
            if check == "bending":
                ratios = design.bending_ratios(design.heaviest)
            elif check == "one_way_shear":
                ratios = design.shear_ratios(design.most_added, strongest_links(design), self._sized.shear > 1)
            else:
                least = design.spread([min(design.least(zone)) for zone in design.zones], math.nan)
                areas = np.where(np.isnan(least), self._sized.areas, np.maximum(stiffest(design), least))
                ratios = design.sagging(areas).ratios
            self._tried[key] = _by_slab(design, check, ratios)
        return self._tried[key]


def _by_slab(design: Design, check: str, ratios: Array) -> Array:
    sections = design.loaded.sections
    slab = sections.slab[design.loaded.bays.cell] if check == "deflection" else sections.slab
    worst = np.zeros(len(sections.floor.slabs))
    np.maximum.at(worst, slab, ratios.reshape(-1, len(slab)).max(axis=0))
    return worst
