"""Slabs to TCVN 5574:2018, whose formulas are those of SP 63."""

from __future__ import annotations

from loadpath.checks.codes.sp63.slabs import Provisions
from loadpath.checks.codes.tcvn5574_2018.materials import EB, RB, RBT, RS, STRENGTHS

SLABS = Provisions(STRENGTHS, (RB, RBT, EB), RS).rules("CB400-V", ("8.1.2.2", "8.1.3"), "8.2.3, annex M")
