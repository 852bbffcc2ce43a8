"""What an element that could not be read may do to the forces: add its weight, or hold up what is beside it."""

from __future__ import annotations

from collections.abc import Iterator

from loadpath.checks.analysis.doubts import LEFT_OUT_PART
from loadpath.checks.analysis.gaps import unread_doubts
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.unweighed import NOMINAL_KPA, loads_under
from loadpath.checks.analysis.whole.loads import Loads
from loadpath.checks.analysis.whole.reach import COUNTS, Sources
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.index import GAP, OFF_ROUND
from loadpath.geometry.model import Unweighed

_HALF_A_BAY = 3.0 + OFF_ROUND
_LEAST_COLUMN = 1.5 + OFF_ROUND
_DRAWN = 0.5  # of the load near it: the most that one small support draws from the others
_SMALL_M2 = 10.013  # a column, a beam or a short wall, whose bound is many times its weight
_MUCH = 0.1  # of a force


def add_unread(paths: Paths, loads: Loads, sources: Sources) -> None:
    """Where the bound on a small element makes under a tenth of a force, an engineer may agree to leave it out."""
    for skipped in paths.structure.model.skipped:
        if not skipped.unreadable or (place := skipped.place) is None:
            continue
        under, most = loads_under(place, paths, 1.0, ()), _most_kN(place)
        small = bool(under) and place.plan.area < _SMALL_M2
        shares = sum(one.dead_kN * len(one.points) for one in under) if small else 1.0
        tried = loads.nominal(under) * most / shares
        nodes = sources.near(place.plan, place.z_min, place.z_max, _HALF_A_BAY)
        tried[nodes] += loads.nodal[:, nodes].sum(axis=0) * (_DRAWN if small else 1)
        sources.nominal(
            LoadProvenance(doubts=tuple(unread_doubts([skipped]))), tried * (COUNTS / _MUCH if small else 1)
        )
        if small:
            doubt = LEFT_OUT_PART.doubt(*(one.on for one in under), part=(skipped.name or skipped.id)[:60])
            sources.nominal(LoadProvenance(doubts=(doubt,)), tried)


def over_stack(stack: Stack, paths: Paths) -> Iterator[tuple[float, Doubt]]:
    """Those that stand on a line of columns, each with its level. They may bring it any load from above."""
    for skipped in paths.structure.model.skipped:
        place = skipped.place if skipped.unreadable else None
        upright = (
            place and place.z_max - place.z_min > _LEAST_COLUMN and stack.z_min < place.z_min < stack.z_max + 3 * GAP
        )
        if place and upright and place.plan.intersects(stack.columns[-1].plan):
            yield from ((stack.z_max, doubt) for doubt in unread_doubts([skipped]))


def _most_kN(place: Unweighed) -> float:
    """Solid concrete with a floor on it. What stands on it in the model has lost its support, and has its own doubt."""
    return (GAMMA_CONCRETE * (place.z_max - place.z_min) + NOMINAL_KPA) * place.plan.area
