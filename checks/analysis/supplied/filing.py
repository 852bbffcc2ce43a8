"""Filing supplied rows by their place, one for each combination."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from loadpath.checks.analysis.doubts import MISSING_ROWS, TABLE_CONVENTIONS
from loadpath.checks.analysis.supplied.matching import Matcher, Place
from loadpath.checks.analysis.supplied.rows import Forces, SuppliedRow
from loadpath.checks.analysis.supplied.segments import ColumnSegment
from loadpath.geometry.elements import XY, Beam, Footing, Wall

_SHORTEST, _LONGEST = 0.6, 1.6  # times a column's length: rigid ends and footings make stations differ so much


def placed(rows: Sequence[SuppliedRow], matcher: Matcher) -> dict[Place, list[SuppliedRow]]:
    """The rows of each place, one for each combination. Two that disagree are an `InputError`."""
    filed: dict[Place, dict[tuple, SuppliedRow]] = defaultdict(dict)
    for row, place in zip(rows, matcher.places(rows), strict=True):
        row = _fitted(row, place, matcher.origin)
        key = (row.combination, row.role, row.target.xy if isinstance(place.on, Wall | Footing) else None)
        first = filed[place].setdefault(key, row)
        if isinstance(place.on, Beam):  # its two ends
            filed[place][key] = _worse_end(first, row)
        elif first is not row and (first.forces != row.forces or (row.is_case and first.target == row.target)):
            cause = f'"{row.combination}" is given a second time for {place.label}, after {first.place}'
            remedy = "Remove one of the rows, or give it another combination name"
            if first.place.rpartition(",")[0] != row.place.rpartition(",")[0]:
                remedy += ", or choose one sheet with sheet under [table]"
            raise row.error(cause, remedy)
    return {place: _summed(own.values()) for place, own in filed.items()}


def _worse_end(one: SuppliedRow, other: SuppliedRow) -> SuppliedRow:
    """The larger shear and the larger torque, with the least compression, since that helps in shear."""
    row, a, b = max(one, other, key=lambda end: abs(end.forces.N)), one.forces, other.forces
    return replace(row, forces=row.forces._replace(Mx=max(a.Mx, b.Mx), Hx=min(a.Hx, b.Hx)))


def _fitted(row: SuppliedRow, place: Place, origin: XY) -> SuppliedRow:
    """The row as it applies to this kind of element."""
    on = place.on
    if isinstance(on, Beam):
        shear = row.forces.N if row.shear_kN is None else row.shear_kN
        # The larger ends of two load cases may be opposite ends, whose signs must not cancel in the sum.
        forces = Forces(abs(shear) if row.is_case else shear, Mx=abs(row.torque_kNm), Hx=row.axial_kN)
        return replace(row, forces=forces, left_out=())
    if isinstance(on, ColumnSegment):
        if row.length_m is not None and not _SHORTEST < row.length_m / max(on.height, 0.01) < _LONGEST:
            what = f"the table's stations span {row.length_m:g} m, but {on.label} is {on.height:.2f} m long"
            doubt = TABLE_CONVENTIONS.doubt(on.column, what=what)
            return replace(row, doubts=(*row.doubts, doubt))
    elif row.target.xy:
        centre = (on.tiers[-1].top if isinstance(on, Footing) else on.plan).centroid
        x, y = row.target.xy
        return replace(row, forces=row.forces.acting_at(x - origin[0] - centre.x, y - origin[1] - centre.y))
    return row


def _summed(rows: Iterable[SuppliedRow]) -> list[SuppliedRow]:
    """The nodes under one wall or raft, added up."""
    totals: dict[tuple[str, str], SuppliedRow] = {}
    nodes: dict[tuple[str, str], set[XY | None]] = defaultdict(set)
    for row in rows:
        nodes[row.combination, row.role].add(row.target.xy)
        first = totals.setdefault((row.combination, row.role), row)
        if first is not row:
            if not (first.target.xy and row.target.xy):
                cause = f'"{row.combination}" is given both by name and by position, here and in {first.place}'
                raise row.error(cause, "Keep one of the two")
            totals[row.combination, row.role] = replace(
                first,
                forces=first.forces.plus(row.forces),
                left_out=first.left_out + row.left_out,
                doubts=first.doubts + row.doubts,
            )
    most = max(map(len, nodes.values()))
    for key, row in totals.items():
        if row.target.xy and len(nodes[key]) < most:
            what = f'"{row.combination}" is given for {len(nodes[key])} of the {most} points that are added up'
            totals[key] = replace(row, doubts=(*row.doubts, MISSING_ROWS.doubt(what=what)))
    return list(totals.values())
