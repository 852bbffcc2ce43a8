"""Design strengths of TCVN 5574:1991, in MPa: ten of the edition's daN/cm² make one."""

from __future__ import annotations

from loadpath.checks.constants import Constant
from loadpath.checks.reinforcement.strengths import Strengths, Table

NAME = "TCVN5574-1991"
TITLE = "TCVN 5574:1991"
SUPERSEDED = f"{TITLE} is superseded: use it only for existing designs. Numbers such as (9.33) are a textbook's"

_GRADES = ("M150", "M200", "M250", "M300", "M350", "M400", "M500", "M600")
_MARKS = ", ".join(_GRADES)
_STEELS = ("C-I", "C-II", "C-III", "A-I", "A-II", "A-III")
_BY_YIELD_CLASS = {240: "C-I", 300: "C-II", 400: "C-III", 500: "C-III"}  # it has none of class 500
RN: Table = Constant(f"{NAME}.Rn_MPa", (6.5, 9.0, 11.0, 13.0, 15.5, 17.0, 21.5, 25.0), f"Rn of {_MARKS}")
# Where sources disagree, on Rk of M250 and on Rad of C-II and C-III, the lower value stands.
RK: Table = Constant(f"{NAME}.Rk_MPa", (0.6, 0.75, 0.83, 1.0, 1.1, 1.2, 1.34, 1.45), f"Rk of {_MARKS}")
K0: Table = Constant(
    f"{NAME}.k0", (0.35, 0.35, 0.35, 0.35, 0.35, 0.35, 0.30, 0.25), f"k0 of {_MARKS} (9.34)", verified=True
)
RA: Table = Constant(
    f"{NAME}.Ra_MPa", (200.0, 260.0, 340.0, 230.0, 280.0, 360.0), f"Ra and Ra' of {', '.join(_STEELS)}"
)
RAD: Table = Constant(
    f"{NAME}.Rad_MPa", (160.0, 180.0, 230.0, 180.0, 220.0, 280.0), f"Rad and Rax of {', '.join(_STEELS)}"
)

_STRENGTHS = Strengths(title=TITLE, grades=_GRADES, steels=_STEELS, stand_ins=_BY_YIELD_CLASS)
of_concrete, of_steel = _STRENGTHS.of_concrete, _STRENGTHS.of_steel
