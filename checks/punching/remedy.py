"""The remedy for a failing joint, in words and as keys to paste into the project file."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.punching import design, drawings
from loadpath.checks.punching.design import Changes
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, Verdict, assess
from loadpath.checks.results import Result
from loadpath.checks.working import MM, Value


def with_remedy(
    result: Result,
    label: str,
    code: PunchingRules,
    support: Support,
    verdict: Verdict,
    kind: str | None,
    fy_MPa: float | None,
) -> Result:
    """A failing result with its fix. `kind` and `fy_MPa` are of the steel to design with, where they are given."""
    kinds = [one for one in design.BARS_MM if one == kind]
    layout = design.least_layout(code, support, verdict, kinds, fy_MPa or design.DEFAULT_FY_MPA)
    if layout is None or (fixed := assess(code, support, layout)).utilisation > 1:
        changes = design.least_changes(code, support, verdict.utilisation)
        values = {**result.values, "remedy": "geometry", **changed_values(support, changes)}
        return replace(result, fix=_geometry_must_change(support, changes, kind), values=values)
    title = f"{label}: proposed shear reinforcement to {code.title}"
    proposed = {key.replace("punching_", "remedy_"): value for key, value in layout_keys(layout).items()}
    result = replace(
        result,
        fix=_steel_will_do(layout, fixed.utilisation),
        values={**result.values, "remedy": "shear reinforcement", **proposed, "remedy_utilisation": fixed.utilisation},
        plan=tuple(shape for shape in result.plan if shape.role == "status"),
        sketches=(*result.sketches, drawings.sketch(title, support.zones[0][0].site, fixed.traces[0], layout)),
    )
    return with_steel(result, title, support, layout, fixed)


def with_steel(result: Result, title: str, support: Support, layout: Layout, verdict: Verdict) -> Result:
    """A result with a layout on its plan and in a schedule."""
    case = support.case
    return replace(
        result,
        plan=(*result.plan, *drawings.steel_plan(case.site, layout, verdict.traces[0])),
        tables=(*result.tables, drawings.schedule(title, case.site, layout, case.slab.d_mm)),
    )


def layout_keys(layout: Layout) -> dict[str, Value]:
    return {
        "punching_steel": layout.kind,
        "punching_bar_mm": layout.bar_mm,
        "punching_legs": layout.legs,
        "punching_rows": layout.rows,
        "punching_first_mm": layout.first_mm,
        "punching_spacing_mm": layout.spacing_mm,
        "punching_fy_MPa": layout.fy_MPa,
    }


def _steel_will_do(layout: Layout, utilisation: float) -> str:
    keys = ", ".join(
        f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value:g}"
        for key, value in layout_keys(layout).items()
    )
    return (
        f"Shear reinforcement will do ({drawings.described(layout)}; utilisation {utilisation:.2f}). "
        f"In an [[override]] for this column: {keys}"
    )


def changed_values(support: Support, changes: Changes) -> dict[str, Value]:
    values: dict[str, Value] = {}
    if changes.deeper_mm is not None:
        values["least_h_mm"] = round(support.slab.h_mm + changes.deeper_mm, 3)
        values["least_d_mm"] = round(support.slab.d_mm + changes.deeper_mm, 3)
    if changes.wider_mm is not None:
        values["least_column_growth_mm"] = changes.wider_mm
    if changes.concrete is not None:
        values["least_concrete"] = changes.concrete
    return values


def _geometry_must_change(support: Support, changes: Changes, kind: str | None) -> str:
    ways = []
    if changes.deeper_mm is not None:
        h_mm, d_mm = support.slab.h_mm + changes.deeper_mm, support.slab.d_mm + changes.deeper_mm
        ways.append(f"a slab {h_mm:.0f} mm deep (d_mm = {d_mm:.0f}; its added weight is not in these forces)")
    if changes.wider_mm is not None:
        ways.append(_column(support, changes.wider_mm))
    if changes.concrete is not None:
        ways.append(f'slab_concrete = "{changes.concrete}"')
    steel = kind.capitalize() if kind in ("studs", "stirrups") else "Shear reinforcement"
    said = f"{steel} will not do: the geometry must change. "
    if not ways:
        return (
            said
            + "No deeper slab, larger column or stronger concrete is enough on its own: move openings or add supports"
        )
    return said + "Under the same forces and with no shear steel, the least that passes is " + ", or ".join(ways)


def _column(support: Support, wider_mm: float) -> str:
    site = support.zones[0][0].site
    if site.shape.is_round:
        return f"a column of Ø{2 * site.shape.radius * MM + wider_mm:.0f} mm"
    whole = site.with_outline(support.section).shape
    if not whole.is_rectangle:
        return f"a column {wider_mm / 2:.0f} mm larger all round"
    short, long = sorted(whole.width(angle) * MM + wider_mm for angle in (0.0, math.pi / 2))
    return f"a column of {short:.0f} × {long:.0f} mm"
