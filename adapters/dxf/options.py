"""What the reader is told about a drawing. None means that it must guess or assume."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Literal, get_args

from loadpath.geometry.elements import XY

Role = Literal["slab", "column", "opening", "drop", "wall", "beam", "footing", "pile"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True, kw_only=True)
class Sizes:
    """What a plan does not show, in metres."""

    storey_height: float | None = None
    slab_thickness: float | None = None
    drop_thickness: float | None = None
    beam_depth: float | None = None
    footing_thickness: float | None = None
    footing_level: float | None = None


@dataclass(frozen=True, kw_only=True)
class PlanOptions:
    """One plan of the drawing. Points are in the drawing's own units."""

    name: str
    at: XY | None = None
    window: tuple[float, float, float, float] | None = None
    layers: tuple[str, ...] = ()
    base: XY | None = None
    level: float | None = None  # it is stacked only where this is given
    repeat: int = 1
    sizes: Sizes = Sizes()


@dataclass(frozen=True, kw_only=True)
class Options:
    unit: str | float | None = None  # a name, or metres
    layers: Mapping[Role, tuple[str, ...]] = field(default_factory=dict)  # a role left out is guessed
    ignore: tuple[str, ...] = ()  # layers and blocks that say nothing about the structure
    sizes: Sizes = Sizes()
    plans: tuple[PlanOptions, ...] = ()
    ground_level: float = 0.0
    is_quay: Callable[..., bool] | None = None  # called with an id and any number of names
    file: str = ""  # where these come from, for messages


def fits(name: str, patterns: tuple[str, ...]) -> bool:
    """Whether a layer or block name is one of `patterns`, which may hold * and ?. CAD ignores letter case."""
    name = name.casefold()
    return any(name == pattern or fnmatchcase(name, pattern) for pattern in map(str.casefold, patterns))
