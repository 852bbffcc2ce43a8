"""TCVN 5574:1991, which is superseded, for existing designs."""

from loadpath.checks.codes.tcvn5574_1991 import beams, columns
from loadpath.checks.codes.tcvn5574_1991.materials import SUPERSEDED
from loadpath.checks.members.member import Code

CODE = Code(
    note=SUPERSEDED,
    web=beams.web,
    crushing=beams.crushing,
    shear=beams.shear,
    hanger_strength=beams.hanger_strength,
    hanger_clause="(9.44), (9.45)",
    axial=columns.axial,
    eccentricity_divisor=columns.ECCENTRICITY,
    bent_bars_for=beams.bent_bars_for,
)
