"""Design strengths of SP 63.13330 for members, in MPa."""

from __future__ import annotations

from loadpath.checks.constants import Constant
from loadpath.checks.reinforcement.strengths import Strengths, Table

RB: Table = Constant(
    "SP63.Rb_MPa", (8.5, 11.5, 14.5, 17.0, 19.5, 22.0, 25.0, 27.5, 30.0, 33.0), "Rb of B15 to B60, table 6.8"
)
RBT: Table = Constant(
    "SP63.member_Rbt_MPa",
    (0.75, 0.9, 1.05, 1.15, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8),
    "Rbt of B15 to B60 in members, table 6.8",
)
EB: Table = Constant(
    "SP63.Eb_MPa",
    (24000.0, 27500.0, 30000.0, 32500.0, 34500.0, 36000.0, 37000.0, 38000.0, 39000.0, 39500.0),
    "Eb of B15 to B60, table 6.11",
)
_STEELS = ("A240", "A-II", "A400", "A500", "B500")
_OF = ", ".join(_STEELS)
# Where the editions of 2012 and 2018 differ, the lower value stands.
RS: Table = Constant("SP63.Rs_MPa", (210.0, 270.0, 340.0, 435.0, 415.0), f"Rs of {_OF}, table 6.14")
RSC: Table = Constant("SP63.Rsc_MPa", (210.0, 270.0, 340.0, 400.0, 380.0), f"short-term Rsc of {_OF}, table 6.14")
RSW: Table = Constant("SP63.link_Rsw_MPa", (170.0, 215.0, 280.0, 300.0, 300.0), f"Rsw of {_OF} in members, table 6.15")

STRENGTHS = Strengths(
    title="SP 63.13330",
    grades=tuple(f"B{number}" for number in range(15, 61, 5)),
    steels=_STEELS,
    stand_ins={240: "A240", 300: "A-II", 400: "A400", 500: "A500"},
)
