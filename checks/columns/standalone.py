"""A column without a model: what the `calc` methods of all editions share."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np

from loadpath.checks.arguments import note, positive
from loadpath.checks.columns.holds import FreeLength
from loadpath.checks.columns.loads import Loads
from loadpath.checks.columns.profiles import Profile
from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.columns.strength import Segment, axial, overload
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.webs import recorded
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.section import Section
from loadpath.checks.sections.standalone import SECTION_ARGUMENTS
from loadpath.checks.working import MM, Working

M = TypeVar("M")
Ends = tuple[float, float]

_SKEW = 0.01  # the product of inertia, as a share of the second moments
_ARGUMENTS = """
        N_kN: design axial force, positive in compression
        Mx_ends_kNm, My_ends_kNm: first-order moments at the two ends, of one sign in single curvature
        l0_mm: effective length, in both directions
        braced: false where the column can sway, or is loaded between its ends
"""


class Given(NamedTuple):
    N_kN: float
    Mx_ends_kNm: Ends
    My_ends_kNm: Ends
    l0_mm: float
    braced: bool
    l_mm: float | None = None
    quasi: float | None = None  # as `Loads` has them
    lasting: float = 1.0


def documented(method: M) -> M:
    """Add the arguments that all editions share to a method's docstring, which ends with its own."""
    method.__doc__ = (method.__doc__ or "").rstrip() + SECTION_ARGUMENTS.rstrip() + _ARGUMENTS
    return method


def check_column(working: Working, section: Section, rules: ColumnRules, materials: Materials, given: Given) -> Working:
    positive(l0_mm=given.l0_mm, l_mm=given.l_mm)
    note(working, N_kN=given.N_kN, l0_mm=given.l0_mm, l_mm=given.l_mm)
    (about_y, product), (_, about_x) = section.outline.inertia_mm4
    if product**2 > _SKEW**2 * about_x * about_y:
        raise OutsideMethod("the section buckles about skew axes: give its outline, bars and moments on those axes")
    ends, length = 1e6 * np.array([given.My_ends_kNm, given.Mx_ends_kNm]).T[None] * (1, -1), given.l_mm or given.l0_mm
    quasi = None if given.quasi is None else np.array([given.quasi])
    free = FreeLength(length / MM, longer=not given.braced)
    segment = Segment(
        rules=rules,
        materials=materials,
        profile=Profile(section.outline, section.outline),
        loads=Loads(("",), np.array([1e3 * given.N_kN]), ends, np.zeros((1, 2)), quasi, np.array([given.lasting])),
        free=(free, free),
        factors=(given.l0_mm / length,) * 2,
    )
    found = axial(segment, section)[0]
    working.given("A_mm2", section.outline.area_mm2)
    working.given("As_mm2", section.steel_mm2)
    for way, name in ((1, "x_"), (0, "y_")):
        working.include(recorded(found.moments[way].lines, 0), name)
    if working.given("stable", found.buckling[0] < 1, "N is below its critical force"):
        working.given("Mx_design_kNm", abs(found.points[0, 1]) / 1e6)
        working.given("My_design_kNm", abs(found.points[0, 2]) / 1e6)
        ratio, how = found.demand, "the load over the resistance along its ray"
        how = f"the magnifier over its limit of {rules.most_magnifier:g}" if ratio > found.ratios[0] else how
    else:
        ratio, how = overload(segment, found), "the load over the most that it carries"
    working.warn("shear, and the limits on the steel and its detailing, are not checked")
    working.given("ok", working.given("utilisation", ratio, how) <= 1)
    return working
