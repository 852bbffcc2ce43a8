"""The remedies for a failing joint, in words and as keys to paste into the project file.

Each is tried under the same forces and the same steel ratio.
"""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.materials import concrete
from loadpath.checks.punching import drawings
from loadpath.checks.punching.critical_section import SlabData, outlines_resolved
from loadpath.checks.punching.design import BARS_MM
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.sizing import MainBars
from loadpath.checks.punching.support import Support, assess
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3, mass_kg
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import SteelQuantity
from loadpath.checks.verdicts import Fix
from loadpath.checks.working import MM, Value
from loadpath.geometry.perimeters.support_geometry import support_geometry
from loadpath.geometry.sketch import Shape

_DEEPER_MM = range(10, 1001, 10)
_WIDER_MM = range(50, 1501, 50)  # added to each dimension of the column

# The search starts where the needed depth and perimeter would be, if they grew as these powers of the utilisation.
_DEPTH_POWER, _PERIMETER_POWER = 0.68, 0.85


def shear_steel(rules: PunchingRules, support: Support, layout: Layout, title: str, plan: tuple[Shape, ...]) -> Remedy:
    """The layout that was designed, drawn beside the perimeter in `plan`."""
    case, fixed = support.case, assess(rules, support, layout)
    proposed = {key.replace("punching_", "remedy_"): value for key, value in layout_keys(layout).items()}
    fix = Fix(
        _steel_will_do(layout, fixed.utilisation, "wall" if case.wall else "column"),
        {"remedy": "shear reinforcement", **proposed, "remedy_utilisation": fixed.utilisation},
        plan=(*plan, *drawings.steel_plan(case.geometry, layout, fixed.traces[0])),
        sketches=(drawings.sketch(title, case.geometry, fixed.traces[0], layout),),
        tables=(drawings.schedule(title, case.geometry, layout, case.slab.d_mm),),
    )
    return Remedy([Change([layout], lambda _: fixed.utilisation, lambda _: fix)])


def deeper_slab(
    rules: PunchingRules, support: Support, utilisation: float, said: str = "", part: str = "slab"
) -> Change[int]:
    """With no shear steel. `said` comes before its words."""
    slab = support.slab
    return Change(
        _DEEPER_MM,
        lambda by_mm: _with_slab(rules, support, slab.deeper(by_mm)),
        lambda by_mm: _slab_fix(slab.deeper(by_mm), said, part),
        guess=slab.d_mm * (min(utilisation, 10.0) ** _DEPTH_POWER - 1) / _DEEPER_MM.step - 1,
    )


def other_geometry(
    rules: PunchingRules, support: Support, utilisation: float, kind: str | None = None, part: str = "slab"
) -> Remedy:
    """A deeper slab, a larger column or stronger concrete, with no shear steel. `kind` is the steel that was tried."""
    slab, excess = support.slab, min(utilisation, 10.0)
    around_mm = support.case.geometry.shape.grown(rules.perimeter(slab).offset, True).length * MM
    grades = [grade for grade in map(concrete, rules.grades) if grade.cube_MPa > slab.cube_MPa]

    def with_column(by_mm: int) -> float:
        with outlines_resolved():
            return assess(rules, _widened(support, by_mm)).utilisation

    column = Change(
        _WIDER_MM,
        with_column,
        lambda by_mm: Fix(_column(support, by_mm), {"least_column_growth_mm": by_mm}),
        guess=around_mm * (excess**_PERIMETER_POWER - 1) / 4 / _WIDER_MM.step - 1,
    )
    strength = Change(
        grades,
        lambda grade: _with_slab(rules, support, replace(slab, fck_MPa=grade.fck_MPa, cube_MPa=grade.cube_MPa)),
        lambda grade: Fix(
            f'slab_concrete = "{grade.name}"' + f", and the same in the {part}" * (part != "slab"),
            {"least_concrete": grade.name},
        ),
        guess=len(grades),
    )
    steel = kind.capitalize() if kind and kind in BARS_MM else "Shear reinforcement"
    said, values = f"{steel} will not do: the geometry must change. ", {"remedy": "geometry"}
    none = f"No deeper {part}, larger column or stronger concrete is enough on its own: move openings or add supports"
    return Remedy(
        [deeper_slab(rules, support, utilisation, part=part), column, strength],
        lead=Fix(said + "Under the same forces and with no shear steel, the least that passes is ", values),
        hopeless=Fix(said + none, values),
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


def in_words(layout: Layout) -> str:
    rows = f"the first {layout.first_mm:g} from the face, then at {layout.spacing_mm:g}"
    return f"{drawings.described(layout)}, {rows}, fy {layout.fy_MPa:g}"


def quantity(layout: Layout, slab: SlabData, columns: int) -> SteelQuantity:
    """Each leg is as long as the effective depth. The `columns` inside one layout share its mass."""
    mass = mass_kg(layout.bar_mm, layout.rows * layout.legs * slab.d_mm / MM) / columns
    return SteelQuantity("punching reinforcement", in_words(layout), mass, kind="slab")


def added_bars(support: Support, bars: MainBars, face: str) -> SteelQuantity:
    """What they weigh beyond the bars for bending, on a rectangle that reaches 3·d from the support."""
    old, shape = support.slab, support.case.geometry.shape
    area = math.prod(shape.width(angle) + 6 * old.d_mm / MM for angle in (0.0, math.pi / 2))
    volume = 2 * area * (bars.slab.rho * bars.slab.d_mm - old.rho * old.d_mm) / MM
    return SteelQuantity(f"{face} bars added for punching", f"up to {bars}", STEEL_KG_M3 * volume, kind="slab")


def _steel_will_do(layout: Layout, utilisation: float, support: str) -> str:
    keys = ", ".join(
        f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value:g}"
        for key, value in layout_keys(layout).items()
    )
    return (
        f"Shear reinforcement will do ({drawings.described(layout)}; utilisation {utilisation:.2f}). "
        f"In an [[override]] for this {support}: {keys}"
    )


@outlines_resolved()
def _with_slab(rules: PunchingRules, support: Support, slab: SlabData) -> float:
    return assess(rules, replace(support, slab=slab)).utilisation


def _slab_fix(slab: SlabData, said: str, part: str) -> Fix:
    weight = "" if said else "; its added weight is not in these forces"
    return Fix(
        f"{said}a {part} {slab.h_mm:.0f} mm deep (d_mm = {slab.d_mm:.0f}{weight})",
        {"least_h_mm": round(slab.h_mm, 3), "least_d_mm": round(slab.d_mm, 3)},
    )


def _widened(support: Support, by_mm: float) -> Support:
    """With the column grown about its centre."""
    (zone, forces), *others = support.zones
    geometry, by = zone.geometry, by_mm / 2 / MM
    section = support.section.buffer(by, join_style="mitre")
    if geometry.clear_of_edges(2 * by) < 2 * by:
        geometry = support_geometry(
            section, geometry.plate, 2 * (geometry.shape.radius + by) if geometry.shape.is_round else None
        )
    else:
        geometry = geometry.with_shape(geometry.shape.grown(by, False))
    zone = replace(zone, geometry=geometry, room_mm=zone.room_mm - by_mm / 2)
    return replace(support, zones=((zone, forces), *others), section=section)


def _column(support: Support, wider_mm: float) -> str:
    geometry = support.zones[0][0].geometry
    if geometry.shape.is_round:
        return f"a column of Ø{2 * geometry.shape.radius * MM + wider_mm:.0f} mm"
    whole = geometry.with_outline(support.section).shape
    if not whole.is_rectangle:
        return f"a column {wider_mm / 2:.0f} mm larger all round"
    short, long = sorted(whole.width(angle) * MM + wider_mm for angle in (0.0, math.pi / 2))
    return f"a column of {short:.0f} × {long:.0f} mm"
