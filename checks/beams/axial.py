"""Whether a beam is a tie or a strut. Its checks take no axial force."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from loadpath.checks.analysis.forces import BeamForces
from loadpath.checks.beams.doubts import DEEP_OR_CURVED_BEAM
from loadpath.checks.beams.spans import Span
from loadpath.checks.working import MM
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam

_STRUT = 0.1  # of fck·A: less compression may be left out of bending, by ACI 318, 9.5.2.1
_TIE_MPA = 0.3  # on the section, about half of what the least steel of two faces holds
_OF_THE_CHORDS = 0.1  # a smaller share of the force that bending puts into them


def axial_doubts(beam: Beam, forces: BeamForces, spans: Sequence[Span], fck: float) -> Iterator[Doubt]:
    """Only a force that runs through a whole span counts: acting with its slab pulls a web where it sags."""
    area_kN_per_MPa, pull, push = beam.width * beam.depth * MM, 0.0, 0.0
    for span, diagram in product(spans, forces.diagrams):
        if diagram.N_kN is not None:
            s = np.linspace(span.start, span.end, 21)
            along = np.interp(s, diagram.s_m, diagram.N_kN)
            chord = np.abs(np.interp(s, diagram.s_m, diagram.M_kNm)).max() / (0.8 * beam.depth)
            if -along.max() > 2 * _OF_THE_CHORDS * chord:
                pull = max(pull, -along.max())
            push = max(push, along.min())
    if pull > _TIE_MPA * area_kN_per_MPa:
        yield DEEP_OR_CURVED_BEAM.doubt(what=f"the beam is a tie for {pull:.0f} kN, and its axial force is not checked")
    elif push > _STRUT * fck * area_kN_per_MPa:
        what = f"the beam is a strut for {push:.0f} kN, and its axial force is not checked"
        yield DEEP_OR_CURVED_BEAM.doubt(what=what)
