"""Combinations and load cases that a table gives for some places and not for others."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from loadpath.checks.analysis.doubts import MISSING_ROWS
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.rows import SuppliedRow
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam

Named = Mapping[str, SuppliedRow]  # the rows of one place, by their combination
_MOST_NAMES = 3


def missing_combinations(rows: Mapping[Place, Sequence[SuppliedRow]]) -> dict[Place, Doubt]:
    """Each place is compared with those like it, state by state. A state that it lacks whole is asked for elsewhere."""
    alike: dict[tuple[str, str], dict[Place, dict[str, SuppliedRow]]] = defaultdict(lambda: defaultdict(dict))
    for place, own in rows.items():
        kind = "beam" if isinstance(place.on, Beam) else "end" if place.at in ("top", "bottom") else place.at
        for row in own:
            if not row.governing:
                state = "case" if row.is_case else row.role.removesuffix("_seismic")
                alike[kind, state][place][row.combination] = row
    lacking: dict[Place, list[str]] = defaultdict(list)
    for places in alike.values():
        for place, name in _gaps(places):
            lacking[place].append(f'"{name}"')
    what = "{} has no row {}, which others like it have"
    return {
        place: MISSING_ROWS.doubt(place.element, what=what.format(place.label, ", ".join(names[:_MOST_NAMES])))
        for place, names in lacking.items()
    }


def _gaps(places: Mapping[Place, Named]) -> Iterator[tuple[Place, str]]:
    """A name is missed where most of the others have it, or where it is heavier than all that they share.

    A table that gives each element its own governing combination has no gap: its places share no name.
    """
    counts = Counter(name for named in places.values() for name in named)
    for name in (name for name, count in counts.items() if count < len(places)):
        holders = [named for named in places.values() if name in named]
        if not any(any(named[name].forces) for named in holders):
            continue
        usual = 2 * len(holders) > len(places) - 1
        for place, own in places.items():
            if name not in own and (fuller := [named for named in holders if own.keys() <= named.keys()]):
                if usual or all(_outweighs(named[name], [named[other] for other in own]) for named in fuller):
                    yield place, name
            elif name not in own and usual and len(holders) > 1 and any(len(named) > 1 for named in holders):
                yield place, name


def _outweighs(row: SuppliedRow, others: Sequence[SuppliedRow]) -> bool:
    return row.is_permanent or (not row.is_case and all(row.forces.N > other.forces.N for other in others))
