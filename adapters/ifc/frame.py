"""The local origin of a model, and its length unit where the file has no credible one."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from loadpath.adapters.ifc.bodies import Bodies
from loadpath.adapters.ifc.doubts import MODEL_UNIT
from loadpath.adapters.ifc.entities import DAMAGE, Entity
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY

_LARGEST_USUAL_MEMBER = 500  # in metres: beyond it, the length unit is wrong
_SMALLEST_MODEL = 0.1  # in metres: below it, the length unit is wrong
_WIDEST_IN_METRES = 400  # a model that spreads over more units is in millimetres, if its members are large too
_LONGEST_IN_METRES = 30  # of its usual member
_FAR_FROM_ORIGIN = 1000  # a model that lies farther off gets a local origin, which keeps the digits


def frame_of_model(entities: list[Entity], units: dict[str, float]) -> tuple[XY, Doubt | None]:
    """From a few bodies: a round origin near the model. A length unit that is not credible is mended in `units`."""
    doubt = None
    probe, samples = Bodies({**units, "LENGTHUNIT": 1e-3}), []
    for entity in entities[:: max(len(entities) // 5, 1)]:
        with suppress(*DAMAGE):
            corners = probe.rough(entity).corners * 1000
            samples.append((*corners[0, :2], np.ptp(corners, axis=0).max()))
    x, y, size = np.sort(samples, axis=0)[len(samples) // 2].tolist() if samples else (0.0, 0.0, None)
    spread = max(np.ptp(samples, axis=0).max(), np.max(samples, axis=0)[2]) if samples else 0.0
    metre = units.get("LENGTHUNIT")
    if size and (metre is None or size * metre > _LARGEST_USUAL_MEMBER or spread * metre < _SMALLEST_MODEL):
        fault = "declares no length unit" if metre is None else "has a length unit that gives absurd sizes"
        metre = units["LENGTHUNIT"] = 1e-3 if spread > _WIDEST_IN_METRES and size > _LONGEST_IN_METRES else 1.0
        doubt = MODEL_UNIT.doubt(fault=fault, unit="metres" if metre == 1 else "millimetres")
    x, y = x * (metre or 1.0), y * (metre or 1.0)
    origin = (round(x, -1), round(y, -1)) if max(abs(x), abs(y)) > _FAR_FROM_ORIGIN else (0.0, 0.0)
    return origin, doubt
