"""A beam in elevation, with the envelope of its shear or moment under it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from shapely import LineString, box

from loadpath.checks.analysis.forces import Diagram
from loadpath.checks.beams.moments import even_stations, moments_at
from loadpath.checks.beams.spans import Shears, Span
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam
from loadpath.geometry.sketch import Label, Shape, Sketch

_MOST_LABELLED_SPANS = 6  # with more, only the largest shear has room for a label
_WORTH_A_LABEL, _THE_LARGEST = 0.1, 0.999  # as shares of the largest shear


def shear_sketch(beam: Beam, shears: Shears) -> Sketch:
    envelopes = [shears.envelope(span) for span in shears.spans]
    return _sketch("Envelope of shear in the clear spans, kN", beam, shears.spans, envelopes)


def moment_sketch(beam: Beam, spans: Sequence[Span], diagrams: Sequence[Diagram]) -> Sketch:
    stations = [np.unique([*even_stations(span), *diagrams[0].s_m.clip(span.start, span.end)]) for span in spans]
    hogging = [(s, -moments_at(diagrams, s)) for s in stations]
    envelopes = [(s, moments.min(axis=0), moments.max(axis=0)) for s, moments in hogging]
    return _sketch("Envelope of moment in the clear spans, on the side in tension, kN·m", beam, spans, envelopes)


def _sketch(title: str, beam: Beam, spans: Sequence[Span], envelopes: Sequence[tuple[Array, Array, Array]]) -> Sketch:
    length, depth = beam.axis.length, beam.depth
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
    return Sketch(title, tuple(shapes), tuple(labels))
