"""A beam in elevation, with the envelope of its shear under it."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from shapely import LineString, box

from loadpath.checks.beams.spans import Shears
from loadpath.geometry.elements import Beam
from loadpath.geometry.sketch import Label, Shape, Sketch

_MOST_LABELLED_SPANS = 6  # with more, only the largest shear has room for a label
_WORTH_A_LABEL, _THE_LARGEST = 0.1, 0.999  # as shares of the largest shear


def shear_sketch(beam: Beam, shears: Shears) -> Sketch:
    length, depth, spans = beam.axis.length, beam.depth, shears.spans
    envelopes = [shears.envelope(span) for span in spans]
    largest = max(max(-low.min(), high.max()) for _, low, high in envelopes)
    height, text = length / 8, length / 40
    scale, base = height / (largest or 1.0), -depth - height - 4 * text
    edges = [0.0, *(face for span in spans for face in span[:2]), length]
    held = [(start, end) for start, end in list(pairwise(edges))[::2] if end > start]
    shapes = [
        Shape(box(0, -depth, length, 0), "concrete"),
        *(Shape(box(start, -depth - text, end, -depth), "support") for start, end in held),
        Shape(LineString([(0, base), (length, base)]), "guide"),
    ]
    labels = []
    for s, low, high in envelopes:
        outline = np.column_stack([[*s, *s[::-1]], [*np.maximum(high, 0), *np.minimum(low, 0)[::-1]]])
        outline = np.vstack([outline, outline[:1]]) * (1, scale) + (0, base)
        shapes.append(Shape(LineString(outline).simplify(length / 2000), "pressure"))
        for values, sign in ((high, 1), (low, -1)):
            at = int((sign * values).argmax())
            if sign * values[at] >= largest * (_WORTH_A_LABEL if len(spans) <= _MOST_LABELLED_SPANS else _THE_LARGEST):
                place = float(s[at]), float(base + values[at] * scale + (1.0 * sign - 0.3) * text)
                labels.append(Label(f"{abs(values[at]):.1f}", place))
    return Sketch("Envelope of shear in the clear spans, kN", tuple(shapes), tuple(labels))
