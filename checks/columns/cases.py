"""The checks of each concrete column, storey by storey."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.columns.design import Design
from loadpath.checks.columns.holds import Holds
from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.columns.simplified import simplified_axial
from loadpath.checks.columns.simplified_rules import SimplifiedRules
from loadpath.checks.columns.standing import NO_FORCES, Standing
from loadpath.checks.columns.sway import sway_of
from loadpath.checks.context import Context
from loadpath.checks.reinforcement.members import bearing_walls, concrete_members
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Column
from loadpath.geometry.sketch import Shape


def cases(context: Context) -> Iterator[Case[Any]]:
    settings, holds = context.settings, Holds(context.structure)
    sway = sway_of(context, bearing_walls(context))
    general, simplified = settings.editions(ColumnRules), settings.editions(SimplifiedRules)
    usual_steel = general[0][1].usual_steel if general else DEFAULT_STEEL  # one question has one answer for all codes
    for column in concrete_members(context, Column, has_code=bool(general or simplified)):
        for edition, rules in (*general, *simplified):
            storeys = context.forces.in_column(column, edition.load_factors)
            if not storeys:
                yield refused(Subject(column, "axial", edition.name), NO_FORCES, [Shape(column.section, "status")])
            for number, storey in enumerate(storeys, 1):
                level, tall = min(storey.z_max, column.z_max), len(storeys) > 1
                section, standing = column.section_at(level), Standing(column, storey, holds, sway, storeys)
                subject = Subject(
                    column,
                    "axial",
                    edition.name,
                    place=f"storey {number}" * tall,
                    storey=_storey_name(context, storey) if tall else None,
                    at=section.centroid.coords[0] if column.lean != (0.0, 0.0) else None,
                    level_m=level,
                )
                provenance, plan = storey.top.provenance | storey.bottom.provenance, (Shape(section, "status"),)
                if isinstance(rules, SimplifiedRules):
                    check = partial(simplified_axial, settings, rules, usual_steel)
                    yield Case(subject, check, [standing], provenance, plan)
                else:
                    assert isinstance(rules, ColumnRules)
                    design = cache(partial(_design, settings, standing, rules, usual_steel))
                    yield from _both(Case(subject, _axial, [design], provenance, plan), design)


def _design(settings: Settings, standing: Standing, rules: ColumnRules, usual_steel: str) -> Design:
    standing.refuse_the_impossible()
    return Design(settings, standing, rules, usual_steel)


def _both(axial: Case[Any], design: Callable[[], Design]) -> Iterator[Case[Any]]:
    """The two checks share one choice of steel."""
    yield replace(axial, remedies=lambda verdict: design().axial_remedies(verdict))
    subject = replace(axial.subject, check="shear")
    yield replace(axial, subject=subject, check=_shear, remedies=lambda verdict: design().shear_remedies(verdict))


def _axial(design: Callable[[], Design]) -> Verdict:
    return design().axial()


def _shear(design: Callable[[], Design]) -> Verdict:
    return design().shear()


def _storey_name(context: Context, storey: ColumnStorey) -> str | None:
    """Of the model's storey in which this segment of a tall column stands."""
    middle = (storey.z_min + storey.z_max) / 2
    return next((one.name for one in reversed(context.structure.model.storeys) if one.level < middle), None)
