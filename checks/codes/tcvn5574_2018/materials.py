"""Design strengths of TCVN 5574:2018, in MPa."""

from __future__ import annotations

from loadpath.checks.constants import Constant
from loadpath.checks.reinforcement.strengths import Strengths, Table

NAME = "TCVN5574-2018"
TITLE = "TCVN 5574:2018"

_GRADES = tuple(f"B{number}" for number in range(15, 61, 5))
_BY_YIELD_CLASS = {240: "CB240-T", 300: "CB300-V", 400: "CB400-V", 500: "CB500-V"}
_STEELS = tuple(_BY_YIELD_CLASS.values())
RB: Table = Constant(
    f"{NAME}.Rb_MPa",
    (8.5, 11.5, 14.5, 17.0, 19.5, 22.0, 25.0, 27.5, 30.0, 33.0),
    "Rb of B15 to B60",
    confirmed="TCVN 5574:2018, Table 7",
)
RBT: Table = Constant(
    f"{NAME}.Rbt_MPa",
    (0.75, 0.9, 1.05, 1.15, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8),
    "Rbt of B15 to B60",
    confirmed="TCVN 5574:2018, Table 7",
)
RSC: Table = Constant(
    f"{NAME}.Rsc_MPa", (210.0, 260.0, 350.0, 435.0), "Rsc of CB240 to CB500", confirmed="TCVN 5574:2018, Table 13"
)
RSW: Table = Constant(
    f"{NAME}.Rsw_MPa", (170.0, 210.0, 280.0, 300.0), "Rsw of CB240 to CB500", confirmed="TCVN 5574:2018, Table 14"
)
RS: Table = Constant(f"{NAME}.Rs_MPa", (210.0, 260.0, 350.0, 435.0), "Rs of CB240 to CB500", verified=True)
EB: Table = Constant(
    f"{NAME}.Eb_MPa",
    (24000.0, 27500.0, 30000.0, 32500.0, 34500.0, 36000.0, 37000.0, 38000.0, 39000.0, 39500.0),
    "Eb of B15 to B60",
    verified=True,
)

STRENGTHS = Strengths(title=TITLE, grades=_GRADES, steels=_STEELS, stand_ins=_BY_YIELD_CLASS)
of_concrete, of_steel = STRENGTHS.of_concrete, STRENGTHS.of_steel
