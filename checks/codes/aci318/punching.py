"""Punching to ACI 318M-14, sections 8.4.4.2 and 22.6."""

from __future__ import annotations

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.punching.critical_section import PunchingCase, SlabData, on_governing, record_centroid
from loadpath.checks.punching.layout import Layout, SteelKind, at_least, at_most, round_down
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.trace import Trace, highest
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.perimeters.contour import Contour
from loadpath.geometry.perimeters.convex import Convex
from loadpath.geometry.perimeters.perimeter import Perimeter
from loadpath.geometry.perimeters.support_geometry import PerimeterRule

PHI = Constant("ACI318.phi", 0.75, "strength reduction factor for shear, 21.2.1", verified=True)
OPENING_REACH = Constant("ACI318.opening_reach", 10.0, "slab depths within which an opening counts, 22.6.4.3 (2014)")
STUD_CONCRETE = Constant("ACI318.stud_concrete", 0.25, "vc over λ√f'c with headed studs, table 22.6.6.1")
UPPER_LIMITS = Constant("ACI318.upper_limits", (0.5, 0.66), "vn over √f'c with stirrups and studs, table 22.6.6.2")
STUD_SPACING = Constant("ACI318.stud_spacing", 0.75, "most depths between lines of studs at low stress, 8.7.7.1.2")
LINE_PITCH = Constant("ACI318.line_pitch", 2.0, "most depths between legs on the first line, 8.7.6.3 and 8.7.7.1.2")

_ALPHA_S = {"interior": 40, "edge": 30, "corner": 20}


class Steel(NamedTuple):
    kind: SteelKind
    Av_mm2: float  # of one peripheral line
    s_mm: float
    fyt_MPa: float


class Provisions:
    """The clauses of 2014 that a later edition replaces."""

    def opening_reach(self) -> float:
        """The slab depths within which an opening counts, 22.6.4.3."""
        return OPENING_REACH.value

    one_way_reads: tuple[str, ...] = ()

    def one_way(self, working: Working, slab: SlabData, distance: float, footing: bool) -> float:
        """φ·vc with no shear steel, 22.5.5.1."""
        phi, root = working.given("phi", working.use(PHI)), root_of(slab, working)
        return working.step("v_MPa", "{phi}·0.17·{root_MPa}", phi * 0.17 * root, "22.5.5.1")

    def size_factor(self, case: PunchingCase, trace: Trace) -> float:
        return trace.given("lambda_s", 1.0, "no size effect")

    def stud_factor(self, case: PunchingCase, trace: Trace) -> float:
        """vc over λ√f'c with headed studs, table 22.6.6.1."""
        return trace.use(STUD_CONCRETE)

    def add_warnings(self, case: PunchingCase, trace: Trace, stress: Array, root: float, reinforced: bool) -> None:
        """Of what the check at d/2 leaves out. `root` is λs·λ·√f'c."""
        if trace.perimeter.shadows:
            trace.use(OPENING_REACH)
        if not reinforced:
            basic = perimeter_rule(case.slab, self)
            near, far = (case.geometry.openings(basic, times * basic.opening_reach) for times in (1.0, 1.5))
            said = "an opening lies just beyond 10h and is not deducted: 22.6.4.3 counts it if it is in a column strip"
            trace.warn(said, len(far) > len(near))


def perimeter_rule(slab: SlabData, provisions: Provisions) -> PerimeterRule:
    reach = provisions.opening_reach() * slab.h_mm / MM
    offset = (slab.d_mm / 2 + slab.outset_mm) / MM
    return PerimeterRule(offset=offset, rounded=False, opening_reach=reach, thickness=slab.h_mm / MM)


def inner(case: PunchingCase, provisions: Provisions, steel: Steel | Layout | None = None) -> Trace:
    """The critical section at d/2. A round column is replaced by the square of equal area (22.6.4.1.2)."""
    check = partial(_check, provisions=provisions, given=steel)
    return on_governing(case, perimeter_rule(case.slab, provisions), check, case.geometry.shape.squared())


def beyond(case: PunchingCase, zone: Convex, provisions: Provisions) -> Trace:
    """22.6.4.2: concrete alone, d/2 outside the polygon through the last legs."""

    def check(case: PunchingCase, trace: Trace) -> None:
        stress = _stress(case, trace)
        concrete = 0.17 * provisions.size_factor(case, trace) * root_of(case.slab, trace)
        trace.step("vc_MPa", "0.17·{lambda_s}·{root_MPa}", concrete, "table 22.6.6.1")
        phi = trace.given("phi", trace.use(PHI))
        trace.limit("utilisation", "{vu_MPa}/({phi}·{vc_MPa})", stress / (phi * concrete), "22.6.4.2")

    return on_governing(case, perimeter_rule(case.slab, provisions), check, zone)


def detailing(case: PunchingCase, layout: Layout, working: Working, provisions: Provisions) -> list[str]:
    d, geometry = case.slab.d_mm, case.geometry
    trace = Trace(geometry.perimeters(perimeter_rule(case.slab, provisions), geometry.shape.squared())[0])
    clause = "8.7.6.3" if layout.kind == "stirrups" else "8.7.7.1.2"
    working.recalled(f"ACI 318 {clause}: the first line lies within d/2 of the face")
    violations = [
        *(["there is only one line of legs"] if layout.rows < 2 else []),
        *at_most("the distance to the first line", layout.first_mm, d / 2, clause),
        *at_most(
            "the spacing on the first line",
            layout.pitch_mm(geometry, layout.first_mm),
            working.use(LINE_PITCH) * d,
            clause,
        ),
    ]
    widest = d / 2
    if layout.kind == "stirrups":
        violations += at_least("the effective depth", d, max(150.0, 16 * layout.bar_mm), "22.6.7.1")
    elif trace.perimeter.contour.pieces:
        if not _enough_steel(case, trace.perimeter, _steel_of(case, trace.perimeter, layout)):
            violations.append("Av/s is below 0.17·√f'c·b0/fyt (22.6.8.3)")
        low = 0.5 * PHI.value * math.sqrt(case.slab.fck_MPa)
        if layout.spacing_mm > widest and highest(_stress(case, trace)) <= low:
            widest = working.use(STUD_SPACING) * d
    return violations + at_most("the spacing of the lines", layout.spacing_mm, widest, clause)


def _enough_steel(case: PunchingCase, perimeter: Perimeter, steel: Steel) -> bool:
    least = 0.17 * math.sqrt(case.slab.fck_MPa) * perimeter.contour.length * MM / min(steel.fyt_MPa, 420.0)
    return steel.Av_mm2 / steel.s_mm >= least


def _steel_of(case: PunchingCase, perimeter: Perimeter, layout: Layout) -> Steel:
    area = layout.row_area_mm2(case.geometry, perimeter, case.slab.d_mm)
    # Av·fyt/(b0·s) presumes lines all through the depth d; a few close ones give no more than their own steel.
    return Steel(layout.kind, area, max(layout.spacing_mm, case.slab.d_mm / layout.rows), layout.fy_MPa)


def _check(case: PunchingCase, trace: Trace, provisions: Provisions, given: Steel | Layout | None) -> None:
    slab, perimeter = case.slab, trace.perimeter
    steel = _steel_of(case, perimeter, given) if isinstance(given, Layout) else given
    stress = _stress(case, trace)
    size = provisions.size_factor(case, trace)
    root = root_of(slab, trace)
    if steel is None:
        concrete = shape_factor(case, trace)
        strength = trace.step("vc_MPa", "{factor}·{lambda_s}·{root_MPa}", concrete * size * root, "table 22.6.5.2")
        said, clause = "{vc_MPa}", "22.6.5.2"
    else:
        strength = _with_steel(case, trace, steel, size * root, provisions)
        said, clause = "{vn_MPa}", "22.6.7" if steel.kind == "stirrups" else "22.6.8"
    resistance = trace.step("phi_vn_MPa", "{phi}·" + said, trace.given("phi", trace.use(PHI)) * strength)
    trace.limit("ratio", "{vu_MPa}/{phi_vn_MPa}", stress / resistance, clause)
    provisions.add_warnings(case, trace, stress, size * root, reinforced=steel is not None)


def _with_steel(case: PunchingCase, trace: Trace, steel: Steel, root: float, provisions: Provisions) -> float:
    studs = steel.kind == "studs"
    factor = provisions.stud_factor(case, trace) if studs else 0.17
    concrete = trace.step("vc_MPa", f"{factor:.3g}·{{lambda_s}}·{{root_MPa}}", factor * root, "table 22.6.6.1")
    trace.given("Av_mm2", steel.Av_mm2, "of one line")
    trace.given("s_mm", steel.s_mm)
    strength = trace.given("fyt_MPa", min(steel.fyt_MPa, 420.0), "at most 420 MPa, 22.6.3.2")
    added = steel.Av_mm2 * strength / (trace.perimeter.contour.length * MM * steel.s_mm)
    trace.step("vs_MPa", "{Av_mm2}·{fyt_MPa}/({b0_mm}·{s_mm})", added, "22.6.8.2" if studs else "22.6.7.2")
    most = trace.use(UPPER_LIMITS)[studs]
    formula = f"min({{vc_MPa}} + {{vs_MPa}}, {most:g}·√{{fc_MPa}})"
    return trace.step("vn_MPa", formula, min(concrete + added, most * math.sqrt(case.slab.fck_MPa)), "table 22.6.6.2")


def root_of(slab: SlabData, trace: Trace | Working) -> float:
    if slab.fck_MPa < 17:
        trace.warn("f'c is below 17 MPa, the least that ACI 318 allows (19.2.1.1)")
    trace.given("fc_MPa", slab.fck_MPa)
    trace.given("lambda", slab.lightweight)
    root = slab.lightweight * min(math.sqrt(slab.fck_MPa), 8.3)
    return trace.step("root_MPa", "{lambda}·min(√{fc_MPa}, 8.3)", root, "22.6.3.1")


def shape_factor(case: PunchingCase, trace: Trace) -> float:
    """vc over λ√f'c. Each quarter of the section that openings take counts as a side lost."""
    perimeter, shape = trace.perimeter, case.geometry.shape
    sides = shape.width(0.0), shape.width(math.pi / 2)
    beta = trace.given("beta", max(sides) / min(sides), "long side over short side")
    alpha = _ALPHA_S[perimeter.position]
    alpha = max(
        20, alpha - 10 * math.floor(alpha / 10 * (1 - perimeter.contour.length / perimeter.uncut.length) + 1e-6)
    )
    trace.given("alpha_s", alpha, "22.6.5.3")
    factor = min(0.33, 0.17 * (1 + 2 / beta), 0.083 * (2 + alpha * case.slab.d_mm / (perimeter.contour.length * MM)))
    return trace.step("factor", "min(0.33, 0.17·(1 + 2/{beta}), 0.083·(2 + {alpha_s}·{d_mm}/{b0_mm}))", factor)


def _stress(case: PunchingCase, trace: Trace) -> Array:
    """8.4.4.2.3, with both moments together and the product of inertia kept, as equilibrium needs."""
    force, mx, my = case.forces_on(trace)
    d, b0 = trace.given("d_mm", case.slab.d_mm), trace.given("b0_mm", trace.perimeter.contour.length * MM, "22.6.4")
    name = "{V_kN}"
    if case.soil_kPa is not None:
        trace.recalled("ACI 318 13.2.7.2: the soil reaction inside the critical section is deducted")
        soil = case.relief(trace, case.geometry.shape.squared().grown(d / 2 / MM, False))
        force = trace.step("Vu_net_kN", "max({V_kN} − {R_kN}, 0)", np.maximum(force - soil.V, 0.0))
        mx = trace.step("Mx_net_kNm", "", mx - soil.Mx, "with the soil reaction's")
        my = trace.step("My_net_kNm", "", my - soil.My, "with the soil reaction's")
        name = "{Vu_net_kN}"
    net = "_net" if case.soil_kPa is not None else ""
    xc, yc = record_centroid(trace)
    mx = trace.step("Mx_design_kNm", f"{{Mx{net}_kNm}} − {name}·{{xc_mm}}/1000", mx - force * (xc / MM))
    my = trace.step("My_design_kNm", f"{{My{net}_kNm}} − {name}·{{yc_mm}}/1000", my - force * (yc / MM))
    west, south, east, north = trace.perimeter.uncut.bounds
    bx, by = trace.given("bx_mm", (east - west) * MM), trace.given("by_mm", (north - south) * MM)
    gx = trace.step("gamma_vx", "1 − 1/(1 + (2/3)·√({bx_mm}/{by_mm}))", _gamma_v(bx, by), "8.4.4.2.2")
    gy = trace.step("gamma_vy", "1 − 1/(1 + (2/3)·√({by_mm}/{bx_mm}))", _gamma_v(by, bx), "8.4.4.2.2")
    jx, jy, jxy, x, y = _section(trace.perimeter.contour, d)
    trace.given("Jx_mm4", jx, "R8.4.4.2.3")
    trace.given("Jy_mm4", jy)
    trace.given("Jxy_mm4", jxy)
    scale = 1e6 / (jx * jy - jxy**2)
    over = "/({Jx_mm4}·{Jy_mm4} − {Jxy_mm4}²)"
    a = (gx * jy * scale) * mx - (gy * jxy * scale) * my
    b = (gy * jx * scale) * my - (gx * jxy * scale) * mx
    if jxy:
        x_said = "1e6·({gamma_vx}·{Mx_design_kNm}·{Jy_mm4} − {gamma_vy}·{My_design_kNm}·{Jxy_mm4})" + over
        y_said = "1e6·({gamma_vy}·{My_design_kNm}·{Jx_mm4} − {gamma_vx}·{Mx_design_kNm}·{Jxy_mm4})" + over
    else:
        x_said, y_said = "1e6·{gamma_vx}·{Mx_design_kNm}/{Jx_mm4}", "1e6·{gamma_vy}·{My_design_kNm}/{Jy_mm4}"
    trace.step("a", x_said, a, "stress gradient along x, MPa/mm")
    trace.step("b", y_said, b, "stress gradient along y, MPa/mm")
    stresses = np.abs((force * (1e3 / (b0 * d)))[:, None] + a[:, None] * x + b[:, None] * y)
    worst = stresses.argmax(axis=1)
    trace.given("x_mm", x[worst], "the most stressed point, from the centroid")
    trace.given("y_mm", y[worst])
    formula = f"|1000·{name}/({{b0_mm}}·{{d_mm}}) + {{a}}·{{x_mm}} + {{b}}·{{y_mm}}|"
    return trace.step("vu_MPa", formula, stresses.max(axis=1), "8.4.4.2.3")


def _gamma_v(along: float, across: float) -> float:
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(along / max(across, 1e-9))) if along > 1e-3 else 0.0


@lru_cache(maxsize=4096)
def _section(contour: Contour, d: float) -> tuple[float, float, float, Array, Array]:
    """Jx, Jy, Jxy and the vertices about the centroid, in mm."""
    xc, yc, ix, iy, ixy = contour.inertia
    steps = np.concatenate([path[1:] - path[:-1] for path in contour.paths]) * MM
    twist_x, twist_y = (d**3 / 12 * (steps**2).T @ (1 / np.hypot(*steps.T))).tolist()
    x, y = ((np.concatenate(contour.paths) - (xc, yc)) * MM).T
    # The added 1 mm⁴ keeps a single straight line solvable.
    return d * ix * MM**3 + twist_x + 1, d * iy * MM**3 + twist_y + 1, d * round(ixy * MM**3, 1) + 0.0, x, y


def punching_rules(provisions: Provisions) -> PunchingRules:
    def outer(case: PunchingCase, layout: Layout) -> Trace:
        return beyond(case, case.geometry.shape.grown(layout.sure_reach_mm(case.geometry) / MM, True), provisions)

    return PunchingRules(
        reads=(),
        counts_shape=True,
        needs_edge_moment=True,
        one_way=OneWayRule(clause="22.5.5.1", strength=provisions.one_way, reads=provisions.one_way_reads),
        perimeter=partial(perimeter_rule, provisions=provisions),
        plain=partial(inner, provisions=provisions),
        reinforced=lambda case, layout: inner(case, provisions, layout),
        outer=outer,
        checks_walls=True,
        wall_run=1.5,
        detailing=partial(detailing, provisions=provisions),
        spacings=lambda slab: [
            (round_down(slab.d_mm / 2), round_down(k * slab.d_mm)) for k in (STUD_SPACING.value, 0.5)
        ],
        grades=tuple(f"{strength} MPa" for strength in range(20, 65, 5)),
    )


PUNCHING = punching_rules(Provisions())
