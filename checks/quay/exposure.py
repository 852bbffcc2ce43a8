"""A section in the sea, and the load of a wave on it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.site import Site, Wave
from loadpath.checks.working import Working


@dataclass(frozen=True, eq=False)
class WaveLoad:
    """Excess pressures against absolute levels. Each is positive where it pushes on its face."""

    name: str
    phase: Literal["crest", "trough"]
    front: Diagram
    working: Working
    rear: Diagram = field(default_factory=Diagram)
    base_uplift: float = 1.0  # factor on the uplift under the base; joints take it in full, unless it is 0


@dataclass(frozen=True)
class Exposure:
    """A section in the sea at one water level."""

    site: Site
    wave: Wave
    level: float
    base: float
    top: float
    width: float  # of the base

    @property
    def d_b(self) -> float:
        return self.level - self.site.bed_level_m

    @property
    def d_f(self) -> float:
        """Waves do not reach a buried face."""
        return min(self.level - self.base, self.d_b)

    @property
    def d_br(self) -> float:
        berm = self.site.berm_level_m
        return self.d_f if berm is None else min(self.level - berm, self.d_b)

    def placed(self, diagram: Diagram) -> Diagram:
        """From depths under the water to levels on the wall."""
        return diagram.raised(self.level).cut(max(self.base, self.site.bed_level_m), self.top)
