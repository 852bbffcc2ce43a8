"""A column between two floors under supplied forces: its ends, and the sections where beams meet it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.analysis.forces import Actions, ColumnStorey
from loadpath.checks.analysis.supplied.columns import Stacks, rows_lacking
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import largest_M, needing
from loadpath.checks.analysis.supplied.scrutiny import Scrutiny
from loadpath.checks.analysis.supplied.segments import ColumnSegment

_CLEARLY_MORE, _SLIGHT_KNM = 1.1, 2.0


def lengths_of(segment: ColumnSegment, inner: Sequence[Place], table: Scrutiny, stacks: Stacks) -> list[ColumnStorey]:
    """The model's lengths, with the rows at their ends. Empty where no row is about the segment."""
    derived = table.storeys(segment)
    if not (ends := stacks.ends(segment)):
        given = (stacks.given(segment, "top"), stacks.given(segment, "bottom"), *map(table.given, inner))
        if (own := next(filter(None, given), None)) is None:
            return []
        own = needing(own, ["uls"], segment.column, f"the ends of {segment.label}")
        own = own if own.provenance.missing else own.doubting(rows_lacking(segment, "its ends have no rows"))
        return [ColumnStorey(segment.z_min, segment.z_max, own, own)]
    top, bottom = ends
    storeys = _filled(derived, top, bottom, inner, table)
    with_parts = [(storey, _filled(storey.parts, storey.top, storey.bottom, inner, table)) for storey in storeys]
    sections = sum(2 * (len(parts) or 1) for _, parts in with_parts) - 2
    if len(inner) > max(sections, 0):
        what = f"the rows between the floors do not cover {segment.label}, and are not used"
    elif _bent_within(derived) and not (storeys and all(parts or not one.parts for one, parts in with_parts)):
        what = f"{segment.label} is bent most where a beam meets it between its ends, and has no rows there"
    else:
        what = ""
    if derived[1:] and not storeys and not stacks.given(segment, "bottom", "footing"):
        what = f'beams load {segment.label} between floors, and it has no "bottom" rows'
    doubts = [rows_lacking(segment, what)] if what else []
    lengths = [replace(storey, parts=tuple(parts)) for storey, parts in with_parts]
    lengths = lengths or [ColumnStorey(segment.z_min, segment.z_max, top, bottom)]
    return [replace(one, top=one.top.doubting(*doubts), bottom=one.bottom.doubting(*doubts)) for one in lengths]


def _filled(
    lengths: Sequence[ColumnStorey], top: Actions, bottom: Actions, inner: Sequence[Place], table: Scrutiny
) -> list[ColumnStorey]:
    """Lengths that stand on each other between `bottom` and `top`. Empty unless every end between has rows."""
    tops = [*(table.at_end(inner, one, "top") for one in lengths[:-1]), top]
    bottoms = [bottom, *(table.at_end(inner, one, "bottom") for one in lengths[1:])]
    ends = zip(lengths, tops, bottoms, strict=False)
    filled = [replace(one, top=upper, bottom=lower) for one, upper, lower in ends if upper and lower]
    return filled if len(filled) == len(lengths) else []


def _bent_within(derived: Sequence[ColumnStorey]) -> bool:
    """Whether the model has a clearly greater moment at a section between the two ends than at them."""
    ends = [end for storey in derived for part in storey.parts or (storey,) for end in (part.bottom, part.top)]
    moments = [largest_M(end) for end in ends]
    return bool(moments[1:-1]) and max(moments[1:-1]) > _CLEARLY_MORE * max(moments[0], moments[-1]) + _SLIGHT_KNM
