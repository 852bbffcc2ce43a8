"""Supplied forces that are only somewhat lighter than the model's, or lack its moments.

Two sound analyses differ by that much, so it matters only where the model's forces would make a check fail.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.analysis.forces import Actions, State
from loadpath.checks.analysis.supplied.doubts import LIGHT_FORCES
from loadpath.checks.analysis.supplied.matching import Place
from loadpath.checks.analysis.supplied.segments import ColumnSegment
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam
from loadpath.geometry.shapes import long_axis

_ALIKE = 1.05  # forces that differ by less agree
_OF_MOMENT = 0.75  # the model's rigid joints overstate a moment by up to a third
_LEAST_ECCENTRICITY_M = 0.02  # every code designs a column for about this
_NEGLIGIBLE_KN = 2.0
_NEAR_EDGE = 2.013  # slab thicknesses
_STATES: dict[State, str] = {"uls": "ultimate", "sls": "service"}


def short_of(place: Place, supplied: Actions, derived: Sequence[Actions], moments: bool) -> list[Doubt]:
    """`derived` are the parts that add up to the place. Their first combination has the full load on every bay."""
    doubts, lever = [], _lever(place) if moments and len(derived) == 1 else np.inf
    for state, word in _STATES.items():
        rows, parts = supplied.array(state), [part.array(state).values for part in derived]
        if not parts or not all(map(len, parts)) or rows.seismic.all():
            continue
        own, model = rows.values[~rows.seismic], np.sum([part[0] for part in parts], axis=0)
        N, M = (np.abs(own[:, 0]) if isinstance(place.on, Beam) else own[:, 0]).max(), np.hypot(*own[:, 1:3].T).max()
        N_model, M_model = model[0], np.hypot(*model[1:3])
        if min(N, N_model) < _NEGLIGIBLE_KN:
            continue
        allowed = _LEAST_ECCENTRICITY_M * N * (place.at == "top")
        lacking = max(_OF_MOMENT * M_model - max(M, allowed), 0.0)
        bent = (N_model + (M + lacking) / lever) / (N + M / lever)
        if (factor := max(N_model / N, bent)) > _ALIKE:
            what = f"force of {place.label} is {N:.0f} kN, but the model gives {N_model:.0f} kN"
            if bent > N_model / N and lacking:
                what = f"moment of {place.label} is {M:.0f} kN·m, but the model gives {M_model:.0f} kN·m"
            doubt = LIGHT_FORCES.doubt(place.element, what=f"the {word} {what}")
            doubts.append(replace(doubt, above=round(float(1 / factor), 3)))
    return doubts


def at_an_edge(place: Place) -> bool:
    """Whether it is the joint of an edge or corner column, where some codes take no account of the moment."""
    joints = place.on.joints if isinstance(place.on, ColumnSegment) and place.at == "slab" else ()
    return any(one.floor.outline.boundary.dwithin(one.section, _NEAR_EDGE * one.slab.thickness) for one in joints)


def _lever(place: Place) -> float:
    """The eccentricity at which a moment uses as much of the resistance as its force does, on the safe side.

    The moment at a column's foot is not compared, since a pinned foot is as sound an idealisation as our fixed one.
    """
    if not isinstance(on := place.on, ColumnSegment) or place.at not in ("slab", "top"):
        return np.inf
    width = long_axis(on.column.section)[1]
    if place.at == "slab":  # β = 1 + 1.8e/(c + 4d)
        return (width + 3 * min((joint.slab.thickness for joint in on.joints), default=0.0)) / 2
    return width / 40  # M_Rd/N_Rd of a section with the least steel
