"""EN 1992-1-1:2004, 6.4.3: the factor β for the moment that a joint transfers, and the perimeter at the face."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from loadpath.checks.codes.ec2.doubts import LOW_BETA
from loadpath.checks.constants import Constant
from loadpath.checks.punching.critical_section import WALL_LIKE, Forces, PunchingCase, record_centroid
from loadpath.checks.punching.trace import Trace, When
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.convex import Convex, closed
from loadpath.geometry.perimeters.perimeter import Perimeter

K_TABLE = Constant("EC2.k_table", ((0.5, 1, 2, 3), (0.45, 0.6, 0.7, 0.8)), "c1/c2 and k, table 6.1", verified=True)
SIMPLIFIED = Constant("EC2.beta", (1.15, 1.4, 1.5), "simplified β of interior, edge and corner columns, 6.4.3(6)")
WALL_BETA = Constant("EC2.wall_beta", (1.35, 1.2), "least β at a wall's end and corner, after the German annex")

_NOISE_MM = 0.5  # a smaller eccentricity is none
_SKEW = math.radians(10)  # a column or an edge that is less out of square than this counts as square
_LONG_OVERHANG = 1.8  # u1 over u1*, above which it is worth saying that the overhang makes β high
_QUARTER = math.pi / 2


def beta(case: PunchingCase, trace: Trace, forces: Forces) -> Array:
    given, position = case.slab.beta, trace.perimeter.position
    if case.wall:
        return _at_wall(case, trace, forces)
    if given is None:
        return _from_moments(case, trace, forces)
    place = ("interior", "edge", "corner").index(position)
    if isinstance(given, str):
        trace.warn("the simplified β holds for braced frames whose adjacent spans differ by at most 25 %")
        return trace.given("beta", np.full_like(forces.V, trace.use(SIMPLIFIED)[place]), "6.4.3(6)")
    # One value given for a whole slab is seldom meant for its edges and corners.
    if place and given < SIMPLIFIED.value[place] and given < _from_moments(case, Trace(trace.perimeter), forces).max():
        trace.doubts.append(LOW_BETA.doubt(beta=given, position=position))
    return trace.given("beta", np.full_like(forces.V, given), "given")


def _at_wall(case: PunchingCase, trace: Trace, forces: Forces) -> Array:
    """A wall's end or corner has the legs of figure 6.13. The moment across an end may raise β by (6.39)."""
    least = trace.use(WALL_BETA)[trace.perimeter.position == "corner"]
    across = forces.My * MM / forces.V - record_centroid(trace)[1]
    trace.given("ey_mm", across, "from the perimeter's centroid")
    factor = np.maximum(1 + moment_factors(case, trace)[1] * np.abs(across), least)
    return trace.step("beta", f"max(1 + {{ky}}·|{{ey_mm}}|·{{u1_mm}}/{{W1y_mm2}}, {least:g})", factor)


def _from_moments(case: PunchingCase, trace: Trace, forces: Forces) -> Array:
    perimeter, shape = trace.perimeter, case.geometry.shape
    per_force = MM / forces.V
    ex = trace.step("ex_mm", "1000·{Mx_kNm}/{V_kN}", forces.Mx * per_force)
    ey = trace.step("ey_mm", "1000·{My_kNm}/{V_kN}", forces.My * per_force)
    if perimeter.concentric and shape.is_round:
        across = trace.given("D_mm", 2 * shape.radius * MM) + 4 * case.slab.d_mm
        return trace.step("beta", "1 + 0.6π·{ex_mm}/({D_mm} + 4·{d_mm})", 1 + 0.6 * math.pi * ex / across, "(6.42)")
    if perimeter.concentric and shape.is_rectangle:
        return _interior(case, trace, ex, ey)
    if perimeter.towards and not perimeter.across_strip:
        return _at_edge(case, trace, ex, ey)
    return _general(case, trace, ex, ey)


def k_of(ratio: float) -> float:
    return _k_of(ratio, K_TABLE.value)


@lru_cache(maxsize=1024)
def _k_of(ratio: float, table: tuple[tuple[float, ...], ...]) -> float:
    return float(np.interp(ratio, table[0], table[1]))


def face_perimeter_mm(case: PunchingCase, trace: Trace, reinforced: bool) -> float:
    """u0 of 6.4.5(3), less the share of it that openings shade."""
    perimeter, shape, d = trace.perimeter, case.geometry.shape, case.slab.d_mm
    face = closed(shape)
    lit = case.geometry.share_outside(face, perimeter.shadows)
    whole = face.length * MM
    sides = sorted(shape.width(angle) for angle in (0.0, _QUARTER))
    # A blade has far more face than the few depths that are meant for a column at an edge.
    reach = math.inf if sides[1] >= WALL_LIKE * sides[0] and not case.wall else 3 * d
    # In a footing an open perimeter may govern far from any edge, where the whole face still bears.
    if perimeter.position == "interior" or (case.soil_kPa is not None and case.geometry.clear_of_edges(1e3) * MM > d):
        u0 = whole
    elif not perimeter.towards:
        u0 = whole * min(perimeter.uncut.length / (face.length + 4 * math.pi * d / MM), 1.0)
    elif perimeter.position == "corner":
        u0 = min(reach, whole / 2)
    else:
        c2 = shape.width(_mean_direction(perimeter) + _QUARTER) * MM
        u0 = min(c2 + reach, whole - c2 if shape.is_rectangle and _square(perimeter, shape) else 0.75 * whole)
    if reinforced and perimeter.towards and not (case.wall or perimeter.across_strip):
        # β grows with an overhang as u1 does. So must u0, or more slab would lower what shear steel can reach.
        u0 = min(u0 * _overhang(perimeter, shape), whole)
    return trace.given("u0_mm", max(u0 * lit, 1e-3), "6.4.5(3)")


def _interior(case: PunchingCase, trace: Trace, ex: Array, ey: Array) -> Array:
    shape, d = case.geometry.shape, case.slab.d_mm
    cx, cy = trace.given("cx_mm", shape.width(0.0) * MM), trace.given("cy_mm", shape.width(_QUARTER) * MM)
    size_x, size_y = np.abs(ex), np.abs(ey)
    both = np.minimum(size_x, size_y) > _NOISE_MM
    formula = "1 + 1.8·√(({ex_mm}/({cy_mm} + 4·{d_mm}))² + ({ey_mm}/({cx_mm} + 4·{d_mm}))²)"
    factor = trace.step("beta", formula, 1 + 1.8 * np.hypot(ex / (cy + 4 * d), ey / (cx + 4 * d)), "(6.43)", both)
    if both.all():
        return factor
    trace.use(K_TABLE)
    u1, along_x = trace.perimeter.contour.length * MM, size_x >= size_y
    for axis, other, c1, c2, e, when in (("x", "y", cx, cy, size_x, along_x), ("y", "x", cy, cx, size_y, ~along_x)):
        when = when & ~both
        a, b = f"{{c{axis}_mm}}", f"{{c{other}_mm}}"
        formula = f"{a}²/2 + {a}·{b} + 4·{b}·{{d_mm}} + 16·{{d_mm}}² + 2π·{{d_mm}}·{a}"
        w1 = c1**2 / 2 + c1 * c2 + 4 * c2 * d + 16 * d**2 + 2 * math.pi * d * c1
        trace.step("W1_mm2", formula, w1, "(6.41)", when)
        k = trace.step("k_beta", "", k_of(c1 / c2), "table 6.1", when)
        formula = f"1 + {{k_beta}}·|{{e{axis}_mm}}|·{{u1_mm}}/{{W1_mm2}}"
        factor = np.where(when, trace.step("beta", formula, 1 + k * u1 / w1 * e, "(6.39)", when), factor)
    return factor


def _at_edge(case: PunchingCase, trace: Trace, ex: Array, ey: Array) -> Array:
    """The reduced perimeter where the load leans into the slab; else the general rule."""
    perimeter, shape, d = trace.perimeter, case.geometry.shape, case.slab.d_mm
    u1 = perimeter.contour.length * MM
    reduced = trace.given("u1_star_mm", _reduced(perimeter, shape, d / MM) * MM, "figure 6.20")
    if perimeter.cut:
        trace.given("u1_uncut_mm", perimeter.uncut.length * MM)
    formula = "{u1_uncut_mm}/{u1_star_mm}" if perimeter.cut else "{u1_mm}/{u1_star_mm}"
    factor, clause = np.full_like(ex, perimeter.uncut.length * MM / reduced), "(6.46)"
    directions = perimeter.towards
    if perimeter.position == "edge":
        out = _mean_direction(perimeter)
        directions = (out,)
        c1 = trace.given("c1_mm", shape.width(out) * MM, "square to the edge")
        c2 = trace.given("c2_mm", shape.width(out + _QUARTER) * MM, "along the edge")
        if shape.is_rectangle and _square(perimeter, shape):
            modulus = c2**2 / 4 + c1 * c2 + 4 * c1 * d + 8 * d**2 + math.pi * d * c2
            said = "{c2_mm}²/4 + {c1_mm}·{c2_mm} + 4·{c1_mm}·{d_mm} + 8·{d_mm}² + π·{d_mm}·{c2_mm}"
            trace.step("W1_mm2", said, modulus, "(6.45)")
        else:
            modulus = trace.given("W1_mm2", perimeter.uncut.first_moment(out + _QUARTER) * MM**2, "(6.40)")
        trace.recalled("EC2 (6.44): table 6.1 is entered with c1/(2·c2)")
        k = trace.given("k_beta", k_of(c1 / (2 * c2)), "table 6.1")
        parallel = trace.given("e_par_mm", np.abs(ey * math.cos(out) - ex * math.sin(out)))
        factor, clause = factor + k * u1 / modulus * parallel, "(6.44)"
        formula += " + {k_beta}·{e_par_mm}·{u1_mm}/{W1_mm2}"
    inward = np.full(len(ex), True)
    for out in directions:
        inward &= ex * math.cos(out) + ey * math.sin(out) < _NOISE_MM
    usual = inward & (not perimeter.cut and not perimeter.clipped and _square(perimeter, shape))
    trace.step("beta", formula, factor, clause, usual)
    trace.warn(
        "u1* takes no credit for the slab's overhang, which makes β high: punching_beta can give another value",
        inward & (perimeter.uncut.length * MM > _LONG_OVERHANG * reduced),
    )
    if usual.all():
        return factor
    general = _general(case, trace, ex, ey, ~usual)
    # An opening or a skew must not leave the joint better off than the plain one.
    floored = inward & ~usual & (factor > general)
    trace.step("beta", formula, factor, clause + ", which is higher", floored)
    return np.where(usual | floored, factor, general)


def _general(case: PunchingCase, trace: Trace, ex: Array, ey: Array, when: When = True) -> Array:
    """(6.39) about the contour's own centroid, for each axis, added up."""
    trace.recalled("EC2 (6.39): W1 and e are taken about the centroid of an open, cut or irregular perimeter", when)
    xc, yc = record_centroid(trace)
    x_term, y_term = moment_factors(case, trace, when)
    formula = "1 + {u1_mm}·({kx}·|{ex_mm} − {xc_mm}|/{W1x_mm2} + {ky}·|{ey_mm} − {yc_mm}|/{W1y_mm2})"
    return trace.step("beta", formula, 1 + x_term * np.abs(ex - xc) + y_term * np.abs(ey - yc), "(6.39)", when)


def moment_factors(case: PunchingCase, trace: Trace, when: When = True) -> tuple[float, float]:
    """k·u/W1 for each axis, per mm of eccentricity."""
    trace.use(K_TABLE)
    contour, shape = trace.perimeter.contour, case.geometry.shape
    ratio = shape.width(0.0) / shape.width(_QUARTER)
    factors = []
    for axis, sides, modulus in zip("xy", (ratio, 1 / ratio), contour.plastic_moduli, strict=True):
        # A straight cut, as across a strip, takes the moment square to it in bending.
        in_bending = modulus < 1e-3 * contour.length**2
        k = trace.step(f"k{axis}", "", 0.0 if in_bending else k_of(sides), "table 6.1", when)
        factors.append(
            k * contour.length * MM / trace.step(f"W1{axis}_mm2", "", max(modulus * MM**2, 1.0), "(6.40)", when)
        )
    return factors[0], factors[1]


@lru_cache(maxsize=4096)
def _reduced(perimeter: Perimeter, shape: Convex, d: float) -> float:
    """u1*: each leg runs only min(1.5d, c/2) past the face that is furthest from its edge."""
    contour = perimeter.uncut
    for out in perimeter.towards:
        contour = contour.behind(out, min(1.5 * d, shape.width(out) / 2) - shape.reach(out + math.pi))
    return max(contour.length, 1e-6)


@lru_cache(maxsize=4096)
def _overhang(perimeter: Perimeter, shape: Convex) -> float:
    """The length of a perimeter, over that which it would have if the edges were flush with the support."""
    flush = perimeter.uncut
    for out in perimeter.towards:
        flush = flush.behind(out, shape.reach(out) + 1e-6)
    return perimeter.uncut.length / flush.length if flush.pieces else 1.0


def _mean_direction(perimeter: Perimeter) -> float:
    first, last = perimeter.towards[0], perimeter.towards[-1]
    return first + math.remainder(last - first, math.tau) / 2


def _square(perimeter: Perimeter, shape: Convex) -> bool:
    """Whether this is the edge or corner column of figure 6.20: round or rectangular, and square to its edges."""
    if shape.is_round:
        return perimeter.position == "edge" or perimeter.spread < _QUARTER + _SKEW
    edges = (_mean_direction(perimeter),) if perimeter.position == "edge" else perimeter.towards
    return shape.is_rectangle and all(abs(math.remainder(out, _QUARTER)) < _SKEW + 1e-6 for out in edges)
