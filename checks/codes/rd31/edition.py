"""What RD 31.31.27-81 supplies to a run. SP 38 has no check of stability, so these must not go under its name."""

from __future__ import annotations

from loadpath.checks.codes.rd31 import factors, stability
from loadpath.checks.edition import Edition
from loadpath.checks.quay.rules import StabilityRules

STABILITY = StabilityRules(
    plane_checks={"sliding": stability.sliding, "overturning": stability.overturning, "resultant": stability.resultant},
    base_checks={
        "bed_pressure": stability.bed_pressure,
        "subsoil_pressure": stability.subsoil_pressure,
        "sliding_under_bed": stability.sliding_under_bed,
    },
    load_factor=factors.load_factor,
    record_margin=factors.record_margin,
    record_loads=stability.record_loads,
)
EDITION = Edition(name="RD31.31.27", title="RD 31.31.27-81", rules=(STABILITY,))
