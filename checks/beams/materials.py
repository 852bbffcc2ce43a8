"""An edition as the beams of one model use it: what they share is worked out once."""

from __future__ import annotations

from functools import cache

from loadpath.checks.beams.flexure import Block
from loadpath.checks.beams.rules import BeamRules, Curvature, Web
from loadpath.checks.edition import Edition
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.settings import Settings
from loadpath.checks.working import Working


class Code:
    """Each of `block`, `curvature` and `web` comes with its working, which must not be added to."""

    def __init__(self, settings: Settings, edition: Edition, rules: BeamRules, usual_steel: str) -> None:
        self.settings, self.edition, self.rules, self.usual_steel = settings, edition, rules, usual_steel
        self.bending = rules.bending if settings.checks_bending else None
        self.quasi_share = edition.load_factors.quasi.value
        self.sizes_steel = settings.sizes_steel and rules.bending is not None
        self.block, self.curvature, self.web = cache(self._block), cache(self._curvature), cache(self._web)

    def _block(self, concrete: Concrete, steel: Steel, gamma_b: float) -> tuple[Block, Working]:
        assert self.bending
        return self.bending.block(working := Working(), concrete, steel, gamma_b), working

    def _curvature(self, concrete: Concrete) -> tuple[Curvature, Working]:
        assert self.bending
        return self.bending.in_service(working := Working(), concrete), working

    def _web(self, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> tuple[Web, Working]:
        return self.rules.web(working := Working(), b, h, h0, grade, steel, gamma_b), working
