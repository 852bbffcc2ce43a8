"""The property sets that carry the results: what they hold, whichever way they are written."""

from __future__ import annotations

import math
import re
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import ifcopenshell
import ifcopenshell.guid

from loadpath.adapters.ifc.entities import Entity
from loadpath.adapters.ifc.identity import Products
from loadpath.adapters.ifc.measures import MEASURES
from loadpath.adapters.ifc.properties import is_input_set
from loadpath.adapters.ifc.units import project_units, unit_of
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Status
from loadpath.checks.working import Value, split_unit
from loadpath.geometry.elements import QuayWall

PREFIX = "Loadpath_"
SUMMARY = PREFIX + "Summary"
_MAIN_VALUES = (
    "V_kN", "u_m", "d_m", "p_kPa", "p_max_kPa", "resistance_kPa", "s_mm", "N_kN", "resistance_kN", "level_m",
    "G_wall_kN_m", "P_wave_kN_m",
)  # fmt: skip
_MOST_VALUES = 6
_LABEL = 255  # the longest IfcLabel or IfcIdentifier


class Typed(NamedTuple):
    type: str
    value: Value


class PropertySet(NamedTuple):
    product: Entity
    name: str
    properties: dict[str, Typed]

    def guid(self, role: str) -> str:
        """The same from run to run, so that two checked files differ only where the results do."""
        seed = f"loadpath/{self.product[0]}/{self.product.id()}/{self.name}/{role}"
        return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, seed).hex)


def property_sets_of(file: ifcopenshell.file, results: Results) -> list[PropertySet]:
    """One set for each check and element, and a summary on every element that a result answers for."""
    products, units = Products(file), project_units(file)
    own: dict[int, dict[str, list[Result]]] = defaultdict(lambda: defaultdict(list))
    answered: dict[int, list[Result]] = defaultdict(list)
    blocks = {block.id for block in results.model.of(QuayWall)}  # a result for a course is that of all its blocks
    for result in results.results:
        for id in dict.fromkeys((result.element, *result.related)):
            if (product := products.get(id)) is not None:
                answered[product.id()].append(result)
                if id == result.element or id in blocks:
                    own[product.id()][result.check].append(result)
    for skipped in results.skipped:
        double, kept = products.get(skipped.id), products.get(skipped.same_as)
        if double is not None and kept is not None and kept.id() in answered:
            answered[double.id()] = answered[double.id()] + answered[kept.id()]
    sets = []
    for number, answers in sorted(answered.items()):
        product = file.by_id(number)
        for check, of_check in own[number].items():
            name = PREFIX + check.title().replace("_", "")
            sets.append(PropertySet(product, name, dict(_side_by_side(of_check, units))))
        sets.append(PropertySet(product, SUMMARY, dict(_summary(answers))))
    return sets


def earlier_sets(file: ifcopenshell.file, coming: Sequence[PropertySet]) -> list[Entity]:
    """The sets that an earlier run wrote. A user's own set is none of them, even under our prefix."""
    names = {new.name for new in coming}
    return [pset for pset in file.by_type("IfcPropertySet") if pset[2] in names or is_result_set(pset)]


def is_result_set(pset: Entity) -> bool:
    ours = isinstance(name := pset[2], str) and name.startswith(PREFIX) and not is_input_set(name)
    return ours and pset.is_a("IfcPropertySet") and any(member[0] == "Status" for member in pset[4] or ())


def _worst(results: Sequence[Result]) -> Iterator[tuple[str, Typed]]:
    worst = max(results, key=lambda result: result.severity)
    yield "Status", Typed("IfcLabel", worst.status.value)
    ratios = [result.utilisation for result in results if result.utilisation is not None]
    # A ratio below 1 beside a failure that has none would read as a reserve.
    if ratios and not (worst.status is Status.FAIL and worst.utilisation is None and max(ratios) <= 1):
        yield "Utilisation", Typed("IfcRatioMeasure", float(max(ratios)))


def _summary(results: Sequence[Result]) -> Iterator[tuple[str, Typed]]:
    yield from _worst(results)
    worst = max(results, key=lambda result: result.severity)
    yield from _texts("", Check=worst.check, Code=worst.code, Reason=worst.reason)
    required = dict.fromkeys(f"{r.code} {r.place}".strip() + f": {r.requires}" for r in results if r.requires)
    yield from _texts("", Requires="; ".join(required))


def _side_by_side(results: Sequence[Result], units: dict[str, float]) -> Iterator[tuple[str, Typed]]:
    """The worst of all, then each result under its code: "CODE_Status", or "CODE_2_Status" for a second place."""
    yield from _worst(results)
    counts, seen = Counter(result.code for result in results), Counter[str]()
    for result in results:
        seen[result.code] += 1
        prefix = f"{result.code}_" + (f"{seen[result.code]}_" if counts[result.code] > 1 else "")
        yield from ((prefix + name, value) for name, value in _worst([result]))
        yield from _texts(
            prefix, Place=result.place, Clause=result.clause, Combination=result.combination, Reason=result.reason
        )
        yield from _texts(prefix, Requires=result.requires)
        for name in _main_values(result):
            symbol, unit = split_unit(name)
            # The file's unit is not that of the name, so a measure goes under its bare symbol.
            yield prefix + (symbol if unit in MEASURES else name), typed(name, result.values[name], units)


def _texts(prefix: str, **texts: str) -> Iterator[tuple[str, Typed]]:
    for name, text in texts.items():
        if text:
            yield (
                prefix + name,
                Typed("IfcText" if name in ("Reason", "Requires") or len(text) > _LABEL else "IfcLabel", text),
            )


def _main_values(result: Result) -> list[str]:
    """Those that results.json promises, and the terms of the ratio."""
    formula = next((step.formula for step in reversed(result.steps) if step.name == "utilisation"), "")
    names = dict.fromkeys([*_MAIN_VALUES, *re.findall(r"\{(\w+)\}", formula)])
    values = result.values
    present = [n for n in names if n in values and (isinstance(v := values[n], str) or math.isfinite(v))]
    return present[:_MOST_VALUES]


def typed(name: str, value: Value, units: dict[str, float]) -> Typed:
    """A value whose name ends in its unit, as a built-in one with its IFC type, in the file's unit."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, bool):
        return Typed("IfcBoolean", value)
    if isinstance(value, str):
        return Typed("IfcLabel" if len(value) <= _LABEL else "IfcText", str(value))
    measure = MEASURES.get(split_unit(name)[1])
    if measure is None:
        return Typed("IfcInteger" if isinstance(value, int) else "IfcReal", value)
    return Typed(measure.type, float(f"{value * measure.si / unit_of(measure.type, units):.12g}"))
