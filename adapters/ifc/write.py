"""Results into IFC: a checked copy of the user's text, or property sets on a model that is open."""

from __future__ import annotations

import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from loadpath.adapters.ifc import step_text
from loadpath.adapters.ifc.entities import Entity
from loadpath.adapters.ifc.identity import Products
from loadpath.adapters.ifc.properties import INPUT_SET, is_input_set, property_sets
from loadpath.adapters.ifc.source import IfcSource
from loadpath.adapters.ifc.step_text import literal
from loadpath.adapters.ifc.verdicts import PropertySet, Typed, earlier_sets, is_result_set, property_sets_of, typed
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Results

# Sets share a property whose name and value are the same: a viewer reads fewer, and an undo removes them one by one.
Properties = dict[tuple[str, Typed], Entity]


def checked_ifc(source: IfcSource, results: Results) -> bytes:
    """The user's own text, less our earlier results and plus the new ones. `source.file` is left as it is."""
    file = source.file
    sets = property_sets_of(file, results)
    doomed = _entities_of(file, earlier_sets(file, sets))
    text = None if doomed is None else step_text.without(source.data or file.to_string().encode(), doomed)
    if text is None or (sets and file.schema == "IFC2X3" and not file.by_type("IfcOwnerHistory")):
        # More than whole statements must change, so the model is edited and written anew.
        copy = ifcopenshell.file.from_string(file.to_string())
        write_property_sets(copy, results)
        return copy.to_string().encode()
    return step_text.with_lines(text, list(_statements(file, sets, step_text.last_number(text) + 1)))


def write_property_sets(file: ifcopenshell.file, results: Results, only: Collection[int] | None = None) -> None:
    """Replace our property sets in an open model. A transaction that the caller has begun can undo it.

    With `only`, the products of these entity numbers alone are changed.
    """
    sets = [new for new in property_sets_of(file, results) if only is None or new.product.id() in only]
    earlier = {pset.id(): pset for pset in earlier_sets(file, sets)}
    # Removing an entity takes time in proportion to the file, so a set that can be brought up to date is kept.
    fresh = []
    properties: Properties = {}
    for new in sets:
        if (own := _own_set(file, new)) is not None and earlier.pop(own.id(), None) is not None:
            _update(file, own, new, properties)
        else:
            fresh.append(new)
    if only is None:
        for pset in earlier.values():
            _remove(file, pset)
    for product in map(file.by_id, only or ()):
        for relation, pset in _sets_on(product):
            if pset.id() in earlier:
                _detach(file, product, relation, pset)
    for new in fresh:
        members = [_property(file, pair, properties) for pair in new.properties.items()]
        _attach(file, new.product, new.name, members, (new.guid("set"), new.guid("relation")))


def remove_results(file: ifcopenshell.file, product: Entity) -> None:
    """Take our verdicts from one product. Its inputs stay."""
    for relation, pset in _sets_on(product) if hasattr(product, "IsDefinedBy") else ():
        if is_result_set(pset):
            _detach(file, product, relation, pset)


def _property(file: ifcopenshell.file, pair: tuple[str, Typed], properties: Properties) -> Entity:
    if pair not in properties:
        properties[pair] = file.create_entity("IfcPropertySingleValue", pair[0], None, file.create_entity(*pair[1]))
    return properties[pair]


def _own_set(file: ifcopenshell.file, new: PropertySet) -> Entity | None:
    """The product's set of that name, where nothing else has it."""
    named = (pset for relation, pset in _sets_on(new.product) if pset[2] == new.name and len(relation[4]) == 1)
    return next((pset for pset in named if file.get_total_inverses(pset) == 1), None)


def _update(file: ifcopenshell.file, definition: Entity, new: PropertySet, properties: Properties) -> None:
    before = list(definition[4] or ())
    plain = {member[0]: member for member in before if member.is_a() == "IfcPropertySingleValue" and not member[3]}
    for name, value in new.properties.items():
        if (name, value) not in properties and (member := plain.get(name)) is not None:
            if member[2] is not None and (member[2].is_a(), member[2].wrappedValue) == tuple(value):
                properties[name, value] = member
            elif file.get_total_inverses(member) == 1:
                member[2] = file.create_entity(*value)
                properties[name, value] = member
    members = [_property(file, pair, properties) for pair in new.properties.items()]
    if members != before:
        definition[4] = members
        _remove_unused(file, before)


def set_inputs(file: ifcopenshell.file, element_id: str, values: Mapping[str, Any]) -> None:
    """Set keys of one element's Loadpath_Input, and of no other's. None removes a key; other keys stay."""
    product = Products(file).get(element_id)
    if product is None:
        raise InputError(f"the model has no element {element_id}", "Check the model again")
    owned = [(relation, pset) for relation, pset in _sets_on(product) if is_input_set(pset[2])]
    kept = {member[0]: member for _, pset in owned for member in pset[4] or () if member[0] not in values}
    # Copies, so that a later edit in another program cannot reach the other element through a shared property.
    members = [file.create_entity(member.is_a(), *member) for member in kept.values()]
    members += [_input(file, key, value) for key, value in values.items() if value is not None and np.size(value)]
    for relation, pset in owned:
        _detach(file, product, relation, pset)
    if members:
        _attach(file, product, INPUT_SET, members, (ifcopenshell.guid.new(), ifcopenshell.guid.new()))


def _sets_on(product: Entity) -> list[tuple[Entity, Entity]]:
    relations = [relation for relation in product.IsDefinedBy if relation.is_a("IfcRelDefinesByProperties")]
    return [(relation, pset) for relation in relations for pset in property_sets(relation)]


def _input(file: ifcopenshell.file, key: str, value: Any) -> Entity:
    """Plain numbers: the key names their unit, and every viewer then shows what was typed."""
    if isinstance(value, tuple | list):
        whole = all(isinstance(item, int | str) for item in value)
        items = [file.create_entity(*typed("", item if whole else float(item), {})) for item in value]
        return file.create_entity("IfcPropertyListValue", key, None, items)
    return file.create_entity("IfcPropertySingleValue", key, None, file.create_entity(*typed("", value, {})))


def _statements(file: ifcopenshell.file, sets: Sequence[PropertySet], first: int) -> Iterator[str]:
    numbers = count(first)
    written: dict[tuple[str, Typed], str] = {}
    for new in sets:
        for name, typed_value in new.properties.items():
            if (name, typed_value) not in written:
                number = written[name, typed_value] = f"#{next(numbers)}"
                value = f"{typed_value.type.upper()}({literal(typed_value.value)})"
                yield f"{number}=IFCPROPERTYSINGLEVALUE({literal(name)},$,{value},$);"
        members = [written[pair] for pair in new.properties.items()]
        history, own = _history(file, new.product), f"#{next(numbers)}"
        owner = f"#{history.id()}" if history else "$"
        yield f"{own}=IFCPROPERTYSET('{new.guid('set')}',{owner},{literal(new.name)},$,({','.join(members)}));"
        related = f"(#{new.product.id()}),{own}"
        yield f"#{next(numbers)}=IFCRELDEFINESBYPROPERTIES('{new.guid('relation')}',{owner},$,$,{related});"


def _entities_of(file: ifcopenshell.file, sets: Sequence[Entity]) -> set[int] | None:
    """The sets, their relations and the properties that only they hold. None where something else refers to one."""
    numbers = {pset.id() for pset in sets}
    for pset in sets:
        for user in file.get_inverse(pset):
            if not user.is_a("IfcRelDefinesByProperties") or len(property_sets(user)) > 1:
                return None
            numbers.add(user.id())
    members = {member.id(): member for pset in sets for member in pset[4] or ()}.values()
    return numbers | {
        member.id()
        for member in members
        if file.get_total_inverses(member) == 1 or all(user.id() in numbers for user in file.get_inverse(member))
    }


def _history(file: ifcopenshell.file, product: Entity) -> Entity | None:
    """IFC2X3 wants an owner for everything. Ours borrow the product's, so that no run adds one."""
    if file.schema != "IFC2X3":
        return None
    if history := product[1] or next(iter(file.by_type("IfcOwnerHistory")), None):
        return history
    maker = file.create_entity("IfcOrganization", Name="loadpath")
    user = file.create_entity("IfcPersonAndOrganization", file.create_entity("IfcPerson", FamilyName="loadpath"), maker)
    application = file.create_entity("IfcApplication", maker, "1", "loadpath", "loadpath")
    return file.create_entity("IfcOwnerHistory", user, application, ChangeAction="ADDED", CreationDate=int(time.time()))


def _attach(file: ifcopenshell.file, product: Entity, name: str, members: list[Entity], guids: tuple[str, str]) -> None:
    history = _history(file, product)
    definition = file.create_entity("IfcPropertySet", guids[0], history, name, None, members)
    file.create_entity("IfcRelDefinesByProperties", guids[1], history, None, None, [product], definition)


def _detach(file: ifcopenshell.file, product: Entity, relation: Entity, definition: Entity) -> None:
    """Take a set from one product, and leave it to all others that have it."""
    others = [other for other in relation[4] if other != product]
    if not others:
        _unrelate(file, relation, definition)
    else:
        relation.RelatedObjects = others
        for kept in property_sets(relation):
            if kept != definition:
                file.create_entity(relation.is_a(), ifcopenshell.guid.new(), relation[1], None, None, [product], kept)
    if not file.get_total_inverses(definition):
        _remove(file, definition)


def _unrelate(file: ifcopenshell.file, relation: Entity, definition: Entity) -> None:
    if rest := [other for other in property_sets(relation) if other != definition]:
        relation[5] = rest[0] if len(rest) == 1 else file.create_entity("IfcPropertySetDefinitionSet", rest)
    else:
        file.remove(relation)


def _remove(file: ifcopenshell.file, definition: Entity) -> None:
    for user in file.get_inverse(definition):
        if user.is_a("IfcRelDefinesByProperties"):
            _unrelate(file, user, definition)
        elif user.is_a("IfcTypeObject"):
            user.HasPropertySets = [other for other in user.HasPropertySets if other != definition] or None
    members = definition[4] or ()
    file.remove(definition)
    _remove_unused(file, members)


def _remove_unused(file: ifcopenshell.file, members: Sequence[Entity]) -> None:
    for member in members:
        if not file.get_total_inverses(member):
            file.remove(member)
