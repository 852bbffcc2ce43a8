"""The part of the project file that the derived forces rest on. A run gives `derive` no other, so it keys a cache."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from loadpath.checks.analysis.lateral.outcome import asks_for_lateral_load
from loadpath.checks.settings import Keys, Settings

# What is left out is listed, so that a key which is added later reaches the analysis, and its cache, unasked.
_TABLES = ("project", "table", "quay", "extends")
_OF_ELEMENTS = ("design", "slab", "column", "beam", "wall", "footing", "pile")
_OF_CHECKS = re.compile(
    r"(slab_)?(cover_mm|d_mm|(top_)?rho_percent|gamma_b|reinforcement|deflection_limit|effective_length_factor"
    r"|long_term_share|(\w+_)?(steel|bars|links|mm2_per_m)|(bars?|punching|stirrup|hangers?|bent|lintel)_\w+"
    r"|tie_(legs|mm|spacing_mm))"
)


def for_analysis(settings: Settings) -> Settings:
    """Without bars, covers and the load table, and without the codes unless one names the drift under lateral load."""
    unread = _TABLES if asks_for_lateral_load(settings) else (*_TABLES, "codes")
    given = {name: keys for name, keys in _narrowed(settings.given, unread).items() if keys}
    if overrides := [kept for keys in settings.overrides if (kept := _of_element(keys)).keys() - {"select", "kind"}]:
        given["override"] = overrides
    return replace(settings, keys=_narrowed(settings.keys, unread), given=given)


def _narrowed(tables: Keys, unread: tuple[str, ...]) -> dict[str, Any]:
    kept = (name for name in tables if name not in (*unread, "override", "constants"))
    return {name: _of_element(tables[name]) if name in _OF_ELEMENTS else tables[name] for name in kept}


def _of_element(keys: Keys) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if not _OF_CHECKS.fullmatch(key)}
