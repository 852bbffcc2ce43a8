"""An edition of a design code, as the subjects see it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, Protocol, TypeVar

from loadpath.checks.analysis.combinations import LoadFactors


class Rules(Protocol):
    """The formulas that one subject asks of an edition. The subject declares them, and each edition fills them in."""

    listed_under: ClassVar[str]  # the list of the project file's [codes] that chooses the edition for that subject


R = TypeVar("R", bound=Rules)


class NoLoadFactors(LoadFactors):
    """Of an edition that checks no building, such as one for quay walls. To ask it for a factor is a mistake."""

    def __init__(self) -> None:
        pass

    def __repr__(self) -> str:
        return "NoLoadFactors()"


@dataclass(frozen=True, eq=False, kw_only=True)
class Edition:
    """Nothing may depend on its name: a copy under another name gives the same numbers."""

    name: str  # in the project file and in results
    title: str
    load_factors: LoadFactors = field(default_factory=NoLoadFactors)
    rules: tuple[Rules, ...]

    def rules_for(self, kind: type[R]) -> R | None:
        return next((rules for rules in self.rules if isinstance(rules, kind)), None)

    def serves(self, key: str) -> bool:
        """Whether it may stand in this list of [codes]."""
        return any(rules.listed_under == key for rules in self.rules)
