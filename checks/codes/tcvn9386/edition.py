"""What TCVN 9386:2012 supplies to a run. It adopts EN 1998-1 with the spectrum of type 1, and shares its constants."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import Earthquake, SeismicRules
from loadpath.checks.codes.ec8 import earthquake as ec8
from loadpath.checks.codes.ec8.edition import MASS
from loadpath.checks.edition import Edition


def earthquake(
    *,
    ag_g: float,
    ground: ec8.Ground,
    storeys: int,
    q: float = ec8.LOW_DUCTILITY,
    partitions: ec8.Partitions = "brittle",
) -> Earthquake:
    action = ec8.earthquake(ag_g=ag_g, ground=ground, storeys=storeys, q=q, partitions=partitions)
    action.working.title = "TCVN 9386:2012 earthquake"
    return action


EDITION = Edition(name="TCVN9386", title="TCVN 9386:2012", rules=(SeismicRules(method=earthquake, mass=MASS),))
