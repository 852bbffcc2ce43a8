"""A takedown as the report shows it."""

from __future__ import annotations

import numpy as np

from loadpath.checks.analysis.schedules import GRAVITY_ONLY, Reactions, Shown
from loadpath.checks.analysis.tributary.takedown import Takedown
from loadpath.checks.judge import sentence
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element


def shown_of(takedown: Takedown) -> Shown:
    return Shown(
        {floor_model: result.own for floor_model, result in takedown.floor_models.items()},
        reactions_of(takedown),
        lambda storey: storey.bottom[0] if storey.provenance.loaded else None,
        [sentence(GRAVITY_ONLY)],
    )


def reactions_of(takedown: Takedown) -> Reactions:
    every = {}
    for floor_model, result in takedown.floor_models.items():
        if (response := result.response) is not None:
            columns = zip(floor_model.connections, response.columns, strict=True)
            reactions: dict[Element, Array] = {connection.column: forces[:1] for connection, forces in columns}
            for support, bearing in zip(floor_model.bearers, (*response.lines, *response.seats), strict=True):
                reactions[support] = reactions.get(support, 0.0) + np.sum(bearing.forces, axis=0, keepdims=True)
            every[floor_model] = reactions
    return every
