"""The spacing and embedment of piles (GB 50007 8.5.3, provincial 9.1.4)."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np
import shapely

from loadpath.checks.arguments import needed, not_negative, note, positive, start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.piles.doubts import PILE_TYPE
from loadpath.checks.piles.rules import PileGroup, PileType
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

NATIONAL_SPACING = Constant("GB50007.pile_spacing", (3.0, 1.5), "8.5.3: least spacing in shaft and in bell diameters")
PARTIAL_IN_CLAY = Constant(
    "GB50007.pile_spacing_partial_in_clay",
    (3.5, 4.0),
    "JGJ 94 Table 3.3.3: spacing of partial displacement piles in saturated clay, otherwise and in a large group",
)
# In diameters: otherwise, and in a large friction group.
_PROVINCIAL = {
    "bored": (3.0, 3.0), "end-bearing bored": (2.5, 2.5), "partial displacement": (3.0, 3.5),
    "displacement": (3.5, 4.0), "displacement in clay": (4.0, 4.5),
}  # fmt: skip


def pile_spacing(
    *,
    d_m: float,
    pile_type: PileType = "bored",
    bell_D_m: float | None = None,
    group: bool = False,
    spacing_m: float | None = None,
    provincial: bool = False,
) -> Working:
    """Least spacing of pile centres, GB 50007 8.5.3 or provincial 9.1.4.

    Args:
        d_m: diameter or side of the shaft
        pile_type: how it is made; "in clay" means saturated clay
        bell_D_m: diameter of the bell of a belled pile
        group: friction piles in at least 3 rows, and at least 9 of them
        spacing_m: spacing to check
        provincial: use the provincial table, which asks more of displacement piles and of groups
    """
    positive(d_m=d_m, bell_D_m=bell_D_m, spacing_m=spacing_m)
    working = start("Pile spacing", rules=rules(provincial), pile_type=pile_type, d_m=d_m, bell_D_m=bell_D_m)
    clause = "9.1.4" if provincial else "8.5.3"
    if provincial:
        working.given("group", group)
        working.recalled("provincial Table 9.1.4: the pile that each row is for was taken from JGJ 94 Table 3.3.3")
    if pile_type == "belled" or bell_D_m:
        (bell,) = needed("a belled pile", bell_D_m=bell_D_m)
        not_negative(**{"bell_D_m - d_m": bell - d_m})
        k = working.given("k", (2.0 if group else 1.5) if provincial else working.use(NATIONAL_SPACING)[1])
        least, formula = (bell + k, "{bell_D_m} + {k}") if provincial and bell > 2 else (k * bell, "{k}·{bell_D_m}")
    else:
        if provincial:
            k = (_PROVINCIAL.get(pile_type) or working.use(PARTIAL_IN_CLAY))[group]
        else:
            k = working.use(NATIONAL_SPACING)[0]
            if "displacement" in pile_type:
                working.warn("displacement piles may need more than the national 3 d: see the provincial table")
        least, formula = working.given("k", k) * d_m, "{k}·{d_m}"
    working.step("least_spacing_m", formula, least, clause)
    if spacing_m is not None:
        working.given("spacing_m", spacing_m)
        working.step("utilisation", "{least_spacing_m}/{spacing_m}", round(least / spacing_m, 9))
    return working


def pile_embedment(
    *,
    d_m: float,
    soil: Literal["clay", "silt", "sand", "gravel"],
    embedment_m: float | None = None,
    below_toe_m: float | None = None,
) -> Working:
    """Least embedment of a pile's toe in its bearing layer, provincial 9.1.

    Args:
        d_m: diameter or side of the shaft
        soil: the bearing layer
        embedment_m: embedment to check
        below_toe_m: thickness of the bearing layer between the toe and a soft layer, to check
    """
    positive(d_m=d_m, embedment_m=embedment_m, below_toe_m=below_toe_m)
    working = start("Pile embedment", rules=rules(True), soil=soil, d_m=d_m)
    note(working, embedment_m=embedment_m, below_toe_m=below_toe_m)
    working.recalled("provincial 9.1: the soil that each embedment is for was inferred from JGJ 94")
    k = {"sand": 1.5, "gravel": 1.0}.get(soil, 2.0)
    working.step("least_embedment_m", f"{k}·{{d_m}}", k * d_m)
    working.step("least_below_toe_m", "3·{d_m}", 3 * d_m)
    if names := [name for name in ("embedment_m", "below_toe_m") if name in working.values]:
        formula = ", ".join(f"{{least_{name}}}/{{{name}}}" for name in names)
        ratio = max(working[f"least_{name}"] / working[name] for name in names)
        working.step("utilisation", f"max({formula})", round(ratio, 9))
    return working


def check_spacing(piles: PileGroup) -> Verdict:
    """The closest two of the piles under one cap."""
    centres, pile_type, provincial = piles.centres, piles.pile_type, piles.provincial
    if len(centres) < 2:
        raise OutsideMethod("a single pile has no spacing")
    points = shapely.points(np.array(centres, dtype=float))
    _, distances = shapely.STRtree(points).query_nearest(points, exclusive=True, return_distance=True)
    # Models place piles to the millimetre; a spacing of exactly 3 d must not fail on rounding.
    spacing = round(float(distances.min()), 3) if len(set(centres)) == len(centres) else 0.0
    clause = "provincial 9.1.4" if provincial else "8.5.3"
    if spacing == 0:
        return Verdict(None, Working("Pile spacing"), clause, violations=("two piles stand in the same place",))
    working = pile_spacing(
        d_m=round(piles.width_m, 3),
        pile_type=pile_type or "bored",
        bell_D_m=piles.bell_m,
        group=len(centres) >= 9 and _narrowest(points) > 1.5 * spacing,
        spacing_m=spacing,
        provincial=provincial,
    )
    doubt = PILE_TYPE.doubt(answer={"footing": {"pile_type": "bored"}})
    assumed = () if pile_type else (Input("pile_type", "bored", "default", doubt=doubt),)
    return Verdict(working["utilisation"], working, clause, inputs=assumed)


def _narrowest(points: np.ndarray) -> float:
    """The width of a group: three rows, even staggered ones, are more than 1.5 spacings wide."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points)))
    return min(math.dist(*corners[:2]), math.dist(*corners[1:3])) if len(corners) > 2 else 0.0
