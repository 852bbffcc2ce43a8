"""The methods of `loadpath calc` that belong to no one edition."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from loadpath.checks import codes, materials
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching import design, remedy
from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.layout import Layout, SteelKind
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.standalone import (
    JOINT_ARGS,
    Rectangles,
    documented,
    forces_of,
    positive,
    section_of,
    slab_depth,
    support_in_slab,
)
from loadpath.checks.punching.strut_and_tie import strut_and_tie
from loadpath.checks.punching.support import Support, Zone, assess, explain
from loadpath.checks.punching.yield_lines import yield_line
from loadpath.checks.remedies import least_fix
from loadpath.checks.working import Value, Working


@documented(JOINT_ARGS)
def punching_design(
    *,
    code: str,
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
        code: the design code, by any name that `punching` takes under [codes] in a project file
        V_kN: design punching force
        d_mm: mean effective depth
        concrete: grade, such as "C25/30" or "B30"
        rho_percent: ratio of the top steel, for a code that reads it
        steel, fy_MPa: kind and yield strength of the steel to design with; stirrups are tried before studs
        layout: check this layout, with its detailing and outer perimeter, and design none
    """
    positive(rho_percent=rho_percent, fy_MPa=fy_MPa)
    if code not in codes.LISTED or (rules := codes.edition(code).rules_for(PunchingRules)) is None:
        raise OutsideMethod(f"code must be one of {', '.join(codes.offered(PunchingRules.listed_under))}")
    grade = materials.concrete(concrete)
    if rho_percent is None and "rho_percent" in rules.reads:
        raise OutsideMethod(f"{code} needs rho_percent")
    slab = SlabData(d_mm, slab_depth(h_mm, d_mm), grade.fck_MPa, grade.cube_MPa, (rho_percent or 0) / 100)
    section = section_of(cx_mm, cy_mm, D_mm)
    geometry = support_in_slab(section, D_mm, (edge_xneg_mm, edge_yneg_mm), openings_xyxy_mm)
    support = Support(slab, ((Zone("column", geometry), forces_of(V_kN, Mx_kNm, My_kNm)),), section)
    if layout is not None:
        positive(**{f"layout.{key}": value for key, value in vars(layout).items() if key != "kind"})
    assessment = assess(rules, support, layout)
    working = Working(f"Punching design, {codes.edition(code).title}")
    if layout is None:
        plain = working.given("plain_utilisation", assessment.utilisation, "without shear reinforcement")
        if plain <= 1:
            proposal: Mapping[str, Value] = {"remedy": "none needed"}
        elif layout := design.least_layout(
            rules, support, assessment, [steel] if steel else list(design.BARS_MM), fy_MPa
        ):
            proposal = {"remedy": "shear reinforcement", **remedy.layout_keys(layout)}
            assessment = assess(rules, support, layout)
        else:
            fix = least_fix([remedy.other_geometry(rules, support, plain)])
            proposal = fix.values if fix else {}
        for name, value in proposal.items():
            working.given(name, value)
    working.include(explain(assessment, support)[0])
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
    "punching-design": punching_design,
    "punching-forces": punching_forces,
    "punching-strut-and-tie": strut_and_tie,
    "punching-yield-line": yield_line,
}
