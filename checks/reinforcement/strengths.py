"""Reading an edition's tables of strengths."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import Concrete, concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.working import Working

Table = Constant[tuple[float, ...]]


@dataclass(frozen=True, kw_only=True)
class Strengths:
    """The headings of an edition's tables."""

    title: str
    grades: tuple[str, ...]  # from the weakest up
    steels: tuple[str, ...]
    stand_ins: Mapping[int, str]  # by yield class, for the steels of other standards

    def of_concrete(self, working: Working, table: Table, grade: Concrete) -> float:
        cubes = [concrete(name).cube_MPa for name in self.grades]
        if grade.cube_MPa < cubes[0]:
            raise OutsideMethod(f"{grade.name} is weaker than {self.grades[0]}, where the tables of {self.title} begin")
        if grade.cube_MPa > cubes[-1]:
            working.warn(f"the table of strengths ends at {self.grades[-1]}, whose values are used")
        return float(np.interp(grade.cube_MPa, cubes, working.use(table)))

    def of_steel(self, working: Working, table: Table, steel: Steel) -> float:
        name = steel.name if steel.name in self.steels else self.stand_ins[steel.yield_class]
        if steel.name not in ("", name):
            working.warn(f"{steel.name} is not a steel of {self.title}: it is given the strengths of {name}")
        return working.use(table)[self.steels.index(name)]
