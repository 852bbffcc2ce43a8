"""The design approaches of EN 1997-1 (2.4.7.3.4), and their partial factors from Annex A."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, NamedTuple

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.ec2.imperfection import SWAY
from loadpath.checks.codes.ec7.doubts import DESIGN_APPROACH
from loadpath.checks.constants import Constant
from loadpath.checks.results import Input

SOURCE = "second-hand: geotech-references, groundhog"
Approach = Literal["DA1-1", "DA1-2", "DA2", "DA3"]

# Settlement takes the whole live load unless a project gives its quasi-permanent share. It never takes wind.
A1 = load_factors(
    "EC7",
    "EN 1997-1, table A.3, set A1",
    ultimate=((1.35, 1.35, 1.5, 1.5), (1.0, 1.0, 0.0, 0.0)),
    quasi=1.0,
    seismic=(1.0, 0.8, 0.3, 1.0),
    by_use=((0.7, 0.6, 0.6), (0.7, 0.6, 0.6), (0.7, 0.6, 0.6), (1.0, 0.8, 0.8)),
    wind=(1.5, 0.6, 0.7, 1.0),
    least_importance=0.9,
    imperfection=SWAY,
    quasi_source="all of it, on the safe side of EN 1997-1, 6.6.2",
    confirmed=(SOURCE, "", "second-hand: eurocode.us, steelcalculator.app"),
)
A2 = replace(
    A1,
    ultimate=Constant(
        "EC7.A2_factors",
        ((1.0, 1.0, 1.3, 1.3), (1.0, 1.0, 0.0, 0.0)),
        "as EC7.ultimate_factors, for set A2 of table A.3",
        confirmed=SOURCE,
    ),
    wind=Constant("EC7.A2_wind_factors", (1.3, 0.6, 0.7, 1.0), "as EC7.wind_factors, for set A2 of table A.3"),
)
UPL = replace(
    A1,
    ultimate=Constant(
        "EC7.uplift_factors",
        ((1.0, 1.0, 1.5, 1.5), (0.9, 0.9, 1.5, 1.5), (0.9, 0.9, 0.0, 0.0), (1.0, 1.0, 0.0, 0.0)),
        "as EC7.ultimate_factors, for uplift (table A.15), with each load taken both to lift and to hold down",
        confirmed=SOURCE,
    ),
    wind=Constant("EC7.uplift_wind_factors", (1.5, 0.6, 0.7, 0.9), "as EC7.wind_factors, for uplift (table A.15)"),
    imperfection=None,
)


class Sets(NamedTuple):
    """The sets of partial factors on actions, soil and resistance that a shallow foundation takes together."""

    actions: str
    soil: str
    resistance: str


SETS: dict[Approach, Sets] = {
    "DA1-1": Sets("A1", "M1", "R1"),
    "DA1-2": Sets("A2", "M2", "R1"),
    "DA2": Sets("A1", "M1", "R2"),
    "DA3": Sets("A1", "M2", "R3"),
}
ON_ACTIONS = {"A1": A1, "A2": A2}
ON_SOIL = {
    name: Constant(f"EC7.{name}", factors, f"table A.4, set {name}: divisors of tan φ', c' and c_u", confirmed=SOURCE)
    for name, factors in (("M1", (1.0, 1.0, 1.0)), ("M2", (1.25, 1.25, 1.4)))
}
ON_RESISTANCE = {
    name: Constant(f"EC7.{name}", factors, f"table A.5, set {name}: divisors of bearing and sliding", confirmed=SOURCE)
    for name, factors in (("R1", (1.0, 1.0)), ("R2", (1.4, 1.1)), ("R3", (1.0, 1.0)))
}


def approaches(given: str | None) -> tuple[tuple[Approach, ...], Input]:
    """The combinations that `[ground] design_approach` asks for, and what a result says of that key."""
    by_key: dict[str, tuple[Approach, ...]] = {"DA1": ("DA1-1", "DA1-2"), "DA2": ("DA2",), "DA3": ("DA3",)}
    if given:
        return by_key[given], Input("design_approach", given, "project file")
    doubt = DESIGN_APPROACH.doubt(answer={"ground": {"design_approach": "DA1"}})
    return by_key["DA1"], Input("design_approach", "DA1", "default", doubt=doubt)
