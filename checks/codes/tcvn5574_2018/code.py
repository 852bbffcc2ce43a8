"""TCVN 5574:2018, the current edition."""

from loadpath.checks.codes.tcvn5574_2018 import beams, columns
from loadpath.checks.members.member import Code

CODE = Code(
    note="",
    web=beams.web,
    crushing=beams.crushing,
    shear=beams.shear,
    hanger_strength=beams.hanger_strength,
    hanger_clause="equilibrium",
    axial=columns.axial,
    eccentricity_divisor=columns.ECCENTRICITY,
)
