"""A beam in elevation, with the envelope of its shear or moment under it."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.beams.spans import Forces
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam
from loadpath.geometry.sketch import Label, Shape, Sketch

_MOST_LABELLED_SPANS = 6  # with more, only the largest shear has room for a label
_WORTH_A_LABEL, _THE_LARGEST = 0.1, 0.999  # as shares of the largest shear


def shear_sketch(beam: Beam, forces: Forces) -> Sketch:
    return _sketch("Envelope of shear in the clear spans, kN", beam, forces, forces.V)


def moment_sketch(beam: Beam, forces: Forces) -> Sketch:
    return _sketch("Envelope of moment in the clear spans, on the side in tension, kN·m", beam, forces, -forces.M)


def _sketch(title: str, beam: Beam, forces: Forces, values: Array) -> Sketch:
    length, depth, s = beam.axis.length, beam.depth, forces.s
    high, low = values.max(axis=0, initial=0.0).tolist(), values.min(axis=0, initial=0.0).tolist()
    largest, height, text = max(max(high), -min(low)), length / 8, length / 40
    scale, base = height / (largest or 1.0), -depth - height - 4 * text
    edges = [0.0, *(face for span in forces.spans for face in span[:2]), length]
    held = [(start, -depth - text, end, -depth) for start, end in list(pairwise(edges))[::2] if end > start]
    body, *supports = shapely.box(*np.array([(0.0, -depth, length, 0.0), *held]).T)
    worth = largest * (_WORTH_A_LABEL if len(forces.spans) <= _MOST_LABELLED_SPANS else _THE_LARGEST)
    x, y, counts, labels = [0.0, length], [0.0, 0.0], [2], []
    for first, last in forces.bounds:
        along, above, below = s[first:last], high[first:last], low[first:last]
        x += [*along, *along[::-1], along[0]]
        y += [*above, *below[::-1], above[0]]
        counts.append(2 * len(along) + 1)
        for own, peak, sign in ((above, max(above), 1), (below, min(below), -1)):
            if sign * peak >= worth:
                labels.append(
                    Label(f"{abs(peak):.1f}", (along[own.index(peak)], base + peak * scale + (sign - 0.3) * text))
                )
    lines = shapely.linestrings(
        np.array([x, y]).T * (1, scale) + (0, base), indices=np.arange(len(counts)).repeat(counts)
    )
    guide, *outlines = shapely.simplify(lines, length / 2000, preserve_topology=False)
    shapes = (
        Shape(body, "concrete"),
        *(Shape(one, "support") for one in supports),
        Shape(guide, "guide"),
        *(Shape(one, "pressure") for one in outlines),
    )
    return Sketch(title, shapes, tuple(labels))
