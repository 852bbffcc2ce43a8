"""The methods of `loadpath calc` for wall ends and corners, for design, and for the forces on a joint."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal

from loadpath.checks import materials
from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching import design, remedy
from loadpath.checks.punching.case import Forces, SlabData
from loadpath.checks.punching.codes import CODES
from loadpath.checks.punching.layout import Layout, SteelKind
from loadpath.checks.punching.standalone import (
    JOINT_ARGS,
    Rectangles,
    documented,
    forces_of,
    positive,
    section_of,
    site_in_slab,
    slab_depth,
)
from loadpath.checks.punching.support import Support, Zone, assess, explain
from loadpath.checks.punching.walls import check_wall, wall_site
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.site import Frame
from loadpath.geometry.perimeters.wall_ends import WallShape


def punching_wall_end(
    *, F_kN: float, wall_end_t_mm: float, h0_mm: float, Rbt_MPa: float, My_kNm: float = 0.0
) -> Working:
    """Punching of a slab at the end of a wall, to SP 430.1325800.2018.

    Args:
        F_kN: design force that the slab hands to the end of the wall
        wall_end_t_mm: thickness of the wall
        h0_mm: mean effective depth of the slab
        Rbt_MPa: design tensile strength, with all working-condition factors
        My_kNm: the whole transferred moment across the wall
    """
    positive(wall_end_t_mm=wall_end_t_mm)
    return _at_wall(WallShape("end", wall_end_t_mm / MM), h0_mm, Rbt_MPa, forces_of(F_kN, 0.0, My_kNm))


def punching_wall_corner(*, F_kN: float, t1_mm: float, t2_mm: float, h0_mm: float, Rbt_MPa: float) -> Working:
    """Punching of a slab at the corner of two walls, to SP 430.1325800.2018.

    Args:
        F_kN: design force that the slab hands to the corner
        t1_mm, t2_mm: thicknesses of the walls
        h0_mm: mean effective depth of the slab
        Rbt_MPa: design tensile strength, with all working-condition factors
    """
    positive(t1_mm=t1_mm, t2_mm=t2_mm)
    return _at_wall(WallShape("corner", t1_mm / MM, t2_mm / MM), h0_mm, Rbt_MPa, forces_of(F_kN, 0.0, 0.0))


def _at_wall(shape: WallShape, h0_mm: float, Rbt_MPa: float, forces: Forces) -> Working:
    positive(Rbt_MPa=Rbt_MPa)
    slab = SlabData(h0_mm, slab_depth(None, h0_mm), Rbt_MPa=Rbt_MPa)
    trace = check_wall(sp63.wall, sp63.rule(slab), shape, wall_site(shape, Frame(0, 0), None, h0_mm), slab, forces)
    return trace.working(0, f"Punching at a wall {shape.kind}, SP 430.1325800.2018")


@documented(JOINT_ARGS)
def punching_design(
    *,
    code: Literal["EC2", "ACI318", "ACI318-19", "SP63", "SNiP"],
    V_kN: float,
    h_mm: float,
    d_mm: float,
    concrete: str,
    rho_percent: float | None = None,
    cx_mm: float | None = None,
    cy_mm: float | None = None,
    D_mm: float | None = None,
    Mx_kNm: float = 0.0,
    My_kNm: float = 0.0,
    edge_xneg_mm: float | None = None,
    edge_yneg_mm: float | None = None,
    openings_xyxy_mm: Rectangles = (),
    steel: SteelKind | None = None,
    fy_MPa: float = design.DEFAULT_FY_MPA,
    layout: Layout | None = None,
) -> Working:
    """The least shear reinforcement for a slab at a column, or else the least depth, column or concrete.

    Args:
        code: the design code
        V_kN: design punching force
        d_mm: mean effective depth
        concrete: grade, such as "C25/30" or "B30"
        rho_percent: ratio of the top steel; EC2 needs it
        steel, fy_MPa: kind and yield strength of the steel to design with; stirrups are tried before studs
        layout: check this layout, with its detailing and outer perimeter, and design none
    """
    positive(rho_percent=rho_percent, fy_MPa=fy_MPa)
    rules, grade = CODES[code], materials.concrete(concrete)
    if rho_percent is None and "rho_percent" in rules.reads:
        raise OutsideMethod(f"{code} needs rho_percent")
    slab = SlabData(d_mm, slab_depth(h_mm, d_mm), grade.fck_MPa, grade.cube_MPa, (rho_percent or 0) / 100)
    section = section_of(cx_mm, cy_mm, D_mm)
    site = site_in_slab(section, D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm)
    support = Support(slab, ((Zone("column", site), forces_of(V_kN, Mx_kNm, My_kNm)),), section)
    if layout is not None:
        positive(**{f"layout.{key}": value for key, value in vars(layout).items() if key != "kind"})
    verdict = assess(rules, support, layout)
    working = Working(f"Punching design, {rules.title}")
    if layout is None:
        plain = working.given("plain_utilisation", verdict.utilisation, "without shear reinforcement")
        if plain <= 1:
            working.given("remedy", "none needed")
        elif layout := design.least_layout(rules, support, verdict, (steel,) if steel else (), fy_MPa):
            found = {"remedy": "shear reinforcement", **remedy.layout_keys(layout)}
            verdict = assess(rules, support, layout)
        else:
            found = {
                "remedy": "geometry",
                **remedy.changed_values(support, design.least_changes(rules, support, plain)),
            }
        for name, value in found.items() if plain > 1 else ():
            working.given(name, value)
    working.include(explain(verdict, support)[0])
    return working


def punching_forces(
    *,
    N_below_kN: Sequence[float],
    N_above_kN: Sequence[float] = (),
    Mx_below_kNm: float = 0.0,
    Mx_above_kNm: float = 0.0,
    My_below_kNm: float = 0.0,
    My_above_kNm: float = 0.0,
) -> Working:
    """The punching force and transferred moments, from the end forces of the columns below and above a slab.

    Args:
        N_below_kN, N_above_kN: the factored parts of each column's compression, which are added up
        Mx_below_kNm, Mx_above_kNm, My_below_kNm, My_above_kNm: end moments, in one bending diagram's signs
    """
    working = Working("Forces on a slab-column joint")
    below, above = (
        working.given("N_below_kN", float(sum(N_below_kN))),
        working.given("N_above_kN", float(sum(N_above_kN))),
    )
    if working.step("F_kN", "{N_below_kN} − {N_above_kN}", below - above) <= 0:
        working.warn("the slab does not press on the column: it hangs from it, or is lifted")
    for axis, under, over in (("x", Mx_below_kNm, Mx_above_kNm), ("y", My_below_kNm, My_above_kNm)):
        jump = working.given(f"M{axis}_below_kNm", under) - working.given(f"M{axis}_above_kNm", over)
        working.step(f"M{axis}_magnitude_kNm", f"|{{M{axis}_below_kNm}} − {{M{axis}_above_kNm}}|", abs(jump))
    return working


METHODS: dict[str, Callable[..., Working]] = {
    "punching-wall-end": punching_wall_end,
    "punching-wall-corner": punching_wall_corner,
    "punching-design": punching_design,
    "punching-forces": punching_forces,
}
