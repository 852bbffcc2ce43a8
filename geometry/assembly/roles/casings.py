"""Columns that are drawn round other columns: cladding, or the architect's version of the engineer's column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from loadpath.geometry.assembly.grounded import BASEMENT
from loadpath.geometry.bodies.real import body_of
from loadpath.geometry.elements import Column, Element
from loadpath.geometry.index import GAP, Index, shared_height

_HOLLOW = 0.9  # of its hull, at most
_SMALLER = 0.98  # a core with more of the casing's plan is its duplicate
_HELD = 0.95  # the share of a core's section that lies within the casing
_MOST_OF_HEIGHT = 0.745


def cores_of(column: Column, index: Index[Element]) -> list[Column]:
    """The columns that carry in its place, if it is a casing. Taking both as structure would double the strength."""
    if column.material.family == "steel":
        return []
    hull = column.plan.convex_hull
    inner = [
        other
        for other in index.near(hull, column.z_min + GAP, column.z_max - GAP, 0.0)
        if isinstance(other, Column)
        and other.section.area < _SMALLER * hull.area
        and other is not column
        and hull.intersection(other.section).area > _HELD * other.section.area
    ]
    if not inner or max(core.z_max for core in inner) < column.z_max - 3 * GAP:  # a beam may lie on the core
        return []
    if sum(shared_height(core, column) for core in inner) < _MOST_OF_HEIGHT * column.height:
        return []
    if column.material.family != "concrete" and _is_hollow(column, inner):
        return inner
    if column.height < BASEMENT or not all(core.material.may_be_concrete for core in inner):
        return []  # a pedestal or a capital, or concrete that is cast round steel
    # One like column in another is left to `duplicates`.
    lifts = any(shared_height(core, column) < _MOST_OF_HEIGHT * column.height for core in inner)
    return inner if lifts or not may_carry(column, inner) else []


def may_carry(casing: Column, cores: Sequence[Column]) -> bool:
    """Whether it may be structure itself. It is not where the model names concrete only for its cores."""
    if casing.material.family in ("other", "timber"):
        return False
    named = casing.material.family != "concrete" and all(core.material.family == "concrete" for core in cores)
    return not named or _is_hollow(casing, cores)


def hollowed(column: Column, index: Index[Element]) -> Column:
    """A casing less its cores, so that they are not weighed twice."""
    cores = [solid for core in cores_of(column, index) for solid in body_of(core).solids]
    return replace(column, body=body_of(column).less(*cores)) if cores else column


def _is_hollow(column: Column, cores: Sequence[Column]) -> bool:
    filled = max(column.plan.intersection(core.section).area / core.section.area for core in cores)
    return bool(filled < 1 - _HELD and column.plan.area < _HOLLOW * column.plan.convex_hull.area)
