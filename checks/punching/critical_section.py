"""What a punching check is given, and the choice among a support's candidate perimeters. Formulas use N and mm."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from shapely.errors import GEOSException

from loadpath.checks.analysis.forces import Action
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.doubts import NO_PERIMETER, PUNCHING_FORCE, SHEAR_NEARBY
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.convex import Convex
from loadpath.geometry.perimeters.cuts import OBLONG, cut_twice, length_of
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import PerimeterRule, SupportGeometry
from loadpath.geometry.perimeters.thinning import Thinning
from loadpath.geometry.perimeters.wall_ends import WallGeometry, WallShape


@dataclass(frozen=True)
class SlabData:
    """The slab or footing at the perimeter."""

    d_mm: float
    h_mm: float
    fck_MPa: float = math.nan  # cylinder strength
    cube_MPa: float = math.nan
    rho: float = math.nan  # √(ρx·ρy) of the tension steel, as a fraction
    Rbt_MPa: float | None = None  # in place of the code's table
    gamma_b: float = 1.0  # working-condition factor on the tabulated Rbt
    sigma_cp_MPa: float = 0.0
    beta: float | Literal["simplified"] | None = None  # in place of the one that EN 1992 finds from the moments
    lightweight: float = 1.0  # λ of ACI 318, α of SNiP
    lost_mm: float = 0.0  # by which steps, recesses or ducts have lessened d; openings still count as far out
    outset_mm: float = 0.0  # by which they then move the perimeter out

    def thinned(self, loss: Thinning | None) -> SlabData:
        if loss is None:
            return self
        return replace(self, d_mm=self.d_mm - loss.lost * MM, lost_mm=loss.lost * MM, outset_mm=loss.outset * MM)

    def deeper(self, by_mm: float) -> SlabData:
        return replace(self, d_mm=self.d_mm + by_mm, h_mm=self.h_mm + by_mm)


class Forces(NamedTuple):
    """One entry for each combination, in kN and kN·m. Moments are named by direction, along the support's axes."""

    V: Array
    Mx: Array
    My: Array

    @staticmethod
    def of(actions: Sequence[Action], angle: float) -> Forces:
        """`actions` on axes turned by `angle`."""
        return Forces.of_rows(np.array([(a.N_kN, a.Mx_kNm, a.My_kNm) for a in actions], float)).turned(angle)

    @staticmethod
    def of_rows(rows: Array) -> Forces:
        """From N and the moments about the model's X and Y, as an `Action` has them."""
        if not np.isfinite(rows[:, :3]).all():
            raise OutsideMethod(PUNCHING_FORCE.doubt(what="a force or moment is not a number"))
        return Forces(rows[:, 0], rows[:, 2], -rows[:, 1])

    def times(self, factor: float | Array) -> Forces:
        return Forces(self.V * factor, self.Mx * factor, self.My * factor)

    def turned(self, angle: float) -> Forces:
        if not angle:
            return self
        c, s = math.cos(angle), math.sin(angle)
        return Forces(self.V, c * self.Mx + s * self.My, c * self.My - s * self.Mx)

    def downwards(self) -> Forces:
        """With each combination that lifts the slab turned over."""
        return self if self.V.min() >= 0 else self.times(np.where(self.V < 0, -1.0, 1.0))


@dataclass(frozen=True, eq=False)
class PunchingCase:
    """One loaded area in its slab or footing, under all the ultimate combinations."""

    geometry: SupportGeometry
    slab: SlabData
    forces: Forces
    soil_kPa: Array | None = None  # the net pressure under a footing, for each combination
    centred: bool = False  # the column stands in the middle of a pad, whose edges are then no free edges of a slab

    @property
    def wall(self) -> WallShape | None:
        """Where the support is the end or the corner of a wall."""
        return self.geometry.wall if isinstance(self.geometry, WallGeometry) else None

    @cached_property
    def narrow_along(self) -> float | None:
        """The direction of the length of an oblong pad, across which it may break."""
        if not self.centred or self.geometry.plate is None:
            return None
        if self.pad_sides:
            x, y = self.pad_sides
            return self.geometry.frame.angle + (y > x) * math.pi / 2 if max(x, y) > OBLONG * min(x, y) else None
        angle, oblong = length_of(self.geometry.plate.outline)
        return angle if oblong else None

    @cached_property
    def pad_sides(self) -> tuple[float, float] | None:
        """Of a rectangular pad that lies square to its column, with the column exactly in its middle."""
        return self.geometry.rim.centred_sides if self.centred and self.geometry.rim else None

    def perimeters(self, rule: PerimeterRule, shape: Convex | None = None) -> tuple[Perimeter, ...]:
        """The candidates. In the middle of a pad, the closed one stands for all the open ones wherever it fits."""
        if self.centred and (whole := self.geometry.whole_perimeter(rule, shape)):
            return (whole,)
        return self.geometry.perimeters(rule, shape)

    def cuts_across(self, offset: float) -> Perimeter | None:
        return None if self.narrow_along is None else cut_twice(self.geometry, self.narrow_along, offset)

    def forces_on(self, trace: Trace) -> Forces:
        """The forces, recorded. A round support with nothing near it takes its x axis from the moment."""
        forces = self.forces
        if isinstance(self.geometry, WallGeometry):
            forces = _at_wall(self.geometry, trace, forces)
        elif not self.geometry.has_axes and trace.perimeter.concentric:
            forces = Forces(forces.V, np.hypot(forces.Mx, forces.My), np.zeros_like(forces.V))
        trace.given("V_kN", forces.V)
        trace.given("Mx_kNm", forces.Mx, "in the direction of the joint's x axis")
        trace.given("My_kNm", forces.My, "in the direction of the joint's y axis")
        return forces

    def relief(self, trace: Trace, base: Convex) -> Forces:
        """The soil reaction inside `base`, opened towards the same edges as the perimeter, and its moments."""
        assert self.soil_kPa is not None
        area, x, y = self.geometry.enclosed(base, trace.perimeter)
        trace.given("p_kPa", self.soil_kPa, "net soil pressure")
        trace.given("A_m2", area, "of the footing inside the punching cone")
        reaction = trace.step("R_kN", "{p_kPa}·{A_m2}", self.soil_kPa * area)
        return Forces(reaction, reaction * x, reaction * y)


def _at_wall(geometry: WallGeometry, trace: Trace, forces: Forces) -> Forces:
    """The wall itself takes the moment in its plane, and a corner takes the force alone."""
    (V, _, across), wall, contour = forces, geometry.wall, trace.perimeter.contour
    if not wall.run_in_depths:
        return Forces(V, 0 * V, across * (wall.kind == "end"))
    trace.recalled(f"the last {wall.run_in_depths:g}·d of a wall is taken as the loaded area of its {wall.kind}")
    xc, yc = contour.inertia[:2] if contour.pieces else (0.0, 0.0)
    if wall.kind == "corner":
        across = V * yc
    elif contour.pieces and geometry.is_one_sided(trace.perimeter):
        # One leg has no lever arm. As at an edge column, the top bars take the moment into the wall by bending.
        kern = contour.elastic_moduli[1] / contour.length
        trace.given("kern_mm", kern * MM, "the slab lies on one side, so the force acts no further from the centroid")
        across = across.clip(V * (yc - kern), V * (yc + kern))
    return Forces(V, V * xc, across)


NARROW_STRIP = SHEAR_NEARBY.doubt(what="the slab is only a narrow strip here, and its one-way shear is not checked")
WALL_LIKE = 4.0  # length over thickness, from which a support is a wall (EN 1992-1-1, 9.6.1)
CUTS = "two cuts across the footing"
Check = Callable[[PunchingCase, Trace], None]


@contextmanager
def outlines_resolved() -> Iterator[None]:
    """A sliver or an outline that touches itself costs one joint its result, and not the run."""
    try:
        yield
    except (ArithmeticError, IndexError, GEOSException) as error:
        raise OutsideMethod(NO_PERIMETER.doubt(what="no perimeter could be built from the outlines here")) from error


def on_perimeter(case: PunchingCase, perimeter: Perimeter, check: Check, called: str = "") -> Trace:
    """Run a code's check on one perimeter, unless nothing is left of it."""
    trace = Trace(perimeter)
    called = f"wall {case.wall.kind}" if case.wall else called
    trace.given("contour", called or ("closed" if perimeter.position == "interior" else perimeter.position))
    trace.given("u_m", perimeter.contour.length)
    trace.given("d_m", case.slab.d_mm / MM)
    if case.slab.lost_mm:
        trace.given("d_lost_mm", case.slab.lost_mm, "to steps, recesses or ducts, as a mean round the perimeter")
    if perimeter.cut:
        trace.given("u_shadowed_m", perimeter.uncut.length - perimeter.contour.length, "taken off for openings")
    if perimeter.contour.length > 1e-3:
        if perimeter.across_strip and case.soil_kPa is None:
            trace.doubts.append(NARROW_STRIP)
        check(case, trace)
        return trace
    case.forces_on(trace)
    if case.soil_kPa is not None and not perimeter.cut:
        trace.warn("the punching cone covers the whole footing, so it cannot punch")
        trace.limit("ratio", "", np.zeros_like(case.forces.V), "")
    else:
        trace.warn("openings and free edges leave nothing of the perimeter")
        trace.limit("ratio", "", np.full_like(case.forces.V, math.inf), "")
    return trace


def on_governing(case: PunchingCase, rule: PerimeterRule, check: Check, shape: Convex | None = None) -> Trace:
    trace = governing_of(case, case.perimeters(rule, shape), rule, check)
    if (cuts := case.cuts_across(rule.offset)) and cuts.contour.length < trace.perimeter.contour.length:
        return max(trace, on_perimeter(case, cuts, check, CUTS), key=lambda one: round(one.utilisation, 7))
    return trace


def governing_of(case: PunchingCase, candidates: Sequence[Perimeter], rule: PerimeterRule, check: Check) -> Trace:
    """Check the shortest candidate; or, in a footing or where the rule looks further, the most highly used one."""
    closed = [perimeter for perimeter in candidates if not (perimeter.towards or perimeter.clipped)]
    if case.centred and closed:
        candidates = closed
    elif case.centred and case.narrow_along is not None:  # one cut alone does not carry the load of both ends
        candidates = [one for one in candidates if not one.across_strip or len(one.uncut.paths) > 1] or candidates
    if len(candidates) == 1 or (rule.longest == 1 and case.soil_kPa is None):
        return on_perimeter(case, candidates[0], check)
    longest = rule.longest * min([perimeter.uncut.length for perimeter in closed], default=math.inf)
    traces = [on_perimeter(case, p, check) for p in candidates if p.contour.length <= longest + 1e-6]
    worst = max(traces, key=lambda trace: round(trace.utilisation, 7))
    for trace in traces:
        if trace is not worst and trace.perimeter in closed:
            worst.given("closed_contour_utilisation", trace.utilisation)
    return worst


def record_centroid(trace: Trace) -> tuple[float, float]:
    """The contour's centroid, in mm from the support's."""
    xc, yc = trace.perimeter.contour.inertia[:2]
    return trace.given("xc_mm", round(xc * MM, 6) + 0.0), trace.given("yc_mm", round(yc * MM, 6) + 0.0)
