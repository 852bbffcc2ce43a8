"""The torque that a beam must carry: all that the analysis gives it, unless cracking can shed it to a slab."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from loadpath.checks.beams.spans import Forces, Span
from loadpath.geometry.arrays import Array

NEGLIGIBLE = 0.75 * 0.25  # of the cracking torque, by ACI 318, 22.7.1.1 and 22.7.4
_LONGEST_FLANGE = 4.0  # slab depths, over which the analysis sums a beam's torque


def cracking_torque(b: float, h: float, fck: float) -> float:
    """Of a rectangle, in kN·m."""
    return 0.33 * min(math.sqrt(fck), 8.3) * (b * h) ** 2 / (2 * (b + h)) / 1e6


def web_share(b: float, h: float, hf: float) -> float:
    """Of the torque on a web and one flange, by their stiffness in torsion (EN 1992-1-1, 6.3.1(4))."""
    web, flange = min(b, h) ** 3 * max(b, h), hf**3 * min(max(h - hf, hf), _LONGEST_FLANGE * hf)
    return web / (web + flange)


def torques_of(
    forces: Forces, h_m: float, cracking: float, kept: float, share: float, has_back_span: Callable[[Span], bool]
) -> tuple[float, Array | None]:
    """The largest that the analysis gives, and those to carry as (combinations, stations), if there are any.

    The web takes its `share` of the whole, and at least its own part in the analysis. Where the slab goes on to
    another support, it takes only its own part. That is shed too, down to the share `kept` of the cracking torque, but
    only if it is so small that the uncracked web would bear it: the slab was not designed to take more.
    """
    if forces.T is None:
        return 0.0, None
    torques, largest, carries = np.abs(forces.T), 0.0, False
    in_web = torques.copy() if forces.web_T is None else np.abs(forces.web_T)
    for number, (span, (first, last)) in enumerate(zip(forces.spans, forces.bounds, strict=True)):
        own, web = torques[:, first:last], in_web[:, first:last]
        if max(own.max(), web.max()) > NEGLIGIBLE * cracking:
            # Beside a face the flange meets the joint's forces, so its part is read a little further in.
            margin = min(h_m / 2, span.length / 4)
            inside = forces.between(number, span.start + margin, span.end - margin)
            for near, at in ((slice(first, inside.start), inside.start), (slice(inside.stop, last), inside.stop - 1)):
                torques[:, near] = np.maximum(torques[:, at, None], in_web[:, near])
        largest = max(largest, peak := float(own.max()))
        if peak > NEGLIGIBLE * cracking and has_back_span(span):
            most = math.inf if web.max() > cracking else kept * cracking
            peak = float(np.minimum(web, most, out=own).max())
        elif peak > NEGLIGIBLE * cracking:
            peak = float(np.maximum(share * own, web, out=own).max())
        if peak <= NEGLIGIBLE * cracking:
            own[:] = 0.0
        carries |= peak > NEGLIGIBLE * cracking
    return largest, torques if carries else None
