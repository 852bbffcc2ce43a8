"""The project file as plain data that has been validated, and what it says of each element."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from loadpath.checks import codes
from loadpath.checks.analysis.combinations import Basis
from loadpath.checks.edition import Edition, NoLoadFactors, R
from loadpath.checks.inputs import Inputs, Layer
from loadpath.checks.selectors import folded, has_wildcards, matches, names_of, selects
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element
from loadpath.geometry.model import Model

Keys = Mapping[str, Any]
# On a column these describe the column itself; for the slab there they take "slab_" before them.
OWN_KEYS = ("concrete", "cover_mm", "bar_mm", "rho_percent")


@dataclass(frozen=True, eq=False)
class Settings:
    keys: Keys  # every key, as nested tables; one that is not given has its default, or None
    given: Keys  # only those that are given
    file: str = "project"  # its name in messages
    # The boreholes of the log that [ground] names, each as the keys of one, and the notes made on reading them.
    borehole_log: Callable[[], tuple[list[Keys], tuple[str, ...]]] = lambda: ([], ())
    basis: Basis = field(default_factory=Basis)  # the importance and the uses, for every edition's load factors

    def editions(self, kind: type[R], key: str = "") -> list[tuple[Edition, R]]:
        """The editions that have these rules, of those in their list of [codes] or else in the list `key`."""
        chosen = map(codes.edition, self.keys["codes"][key or kind.listed_under])
        return [(self._on_basis(one), rules) for one in chosen if (rules := one.rules_for(kind)) is not None]

    def _on_basis(self, edition: Edition) -> Edition:
        factors = edition.load_factors
        return edition if isinstance(factors, NoLoadFactors) else replace(edition, load_factors=factors.on(self.basis))

    def inputs_of(self, element: Element, at: Element | None = None, section: str = "") -> Inputs:
        """The inputs of `element`: overrides, its property set, its section of the project file, then the model.

        `at` is the column or wall at which a slab is checked. Overrides and the property set of `at` then come first,
        save for the keys that describe a column's own concrete and bars. `section` is read in place of its kind's.
        """
        layers: list[Layer] = [("override", _for_slab(keys)) for keys in (self.overrides_of(at) if at else ())]
        layers += [("override", keys) for keys in self.overrides_of(element)]
        if at is not None:
            layers.append(("property set", _for_slab(at.own_inputs)))
        grade = {"concrete": element.material.grade} if element.material.grade else {}
        layers += [
            ("property set", element.own_inputs),
            ("project file", self.given.get(section or element.kind, {})),
            ("model", {**grade, **element.model_inputs}),
        ]
        if steel := self.given.get("design", {}).get("steel"):
            layers.append(("project file", {"steel": steel}))
        return Inputs(element, layers)

    @property
    def sizes_steel(self) -> bool:
        """Whether steel that is not given is sized, and not assumed."""
        return bool(self.given.get("design", {}).get("reinforcement") == "required")

    @property
    def checks_bending(self) -> bool:
        """Whether beams and slabs are checked in bending and deflection, and walls at all.

        A project that chose no code for its members has not given their bars either, and keeps its verdict.
        """
        return self.sizes_steel or bool(self.given.get("codes", {}).keys() & {"set", "members"})

    @property
    def overrides(self) -> Sequence[Keys]:
        return self.given.get("override", ())

    def following_duplicates(self, model: Model) -> Settings:
        """An override that names a skipped duplicate goes to the element that was kept in its place."""
        doubles = [skipped for skipped in model.skipped if skipped.same_as]
        overrides: list[Keys] = []
        for keys in self.overrides:
            kept = dict.fromkeys(
                double.same_as for double in doubles if matches(keys["select"], double.id, double.name)
            )
            overrides += [keys, *({**keys, "select": id} for id in kept)]
        return replace(self, given={**self.given, "override": overrides})

    def chosen_in(self, model: Model) -> list[list[Element]]:
        """For each override, the elements that it selects."""
        chosen: dict[int, list[Element]] = {id(keys): [] for keys in self.overrides}
        for element in model.elements:
            for keys in self.overrides_of(element):
                chosen[id(keys)].append(element)
        return list(chosen.values())

    def overrides_of(self, element: Element) -> list[Keys]:
        """The last one first, since it wins."""
        names = element.id, element.kind, *names_of(element)
        if names not in self._chosen:
            plain, patterns = self._by_selector
            numbers = {n for name in (element.id, *names_of(element)) for n in plain.get(folded(name), ())}
            near = (self.overrides[n] for n in sorted(numbers.union(patterns), reverse=True))
            self._chosen[names] = [
                keys for keys in near if keys.get("kind") in (None, element.kind) and selects(keys["select"], element)
            ]
        return self._chosen[names]

    @cached_property
    def _chosen(self) -> dict[tuple[str, ...], list[Keys]]:
        return {}

    @cached_property
    def _by_selector(self) -> tuple[dict[str, list[int]], list[int]]:
        """Answers may hold thousands of overrides, so those that name an element are looked up and not tried."""
        plain: dict[str, list[int]] = defaultdict(list)
        patterns: list[int] = []
        for number, keys in enumerate(self.overrides):
            (patterns if has_wildcards(keys["select"]) else plain[folded(keys["select"])]).append(number)
        return plain, patterns


class Confirmations:
    """What `confirmed` says of the elements of a model. Its lists add up over overrides and property sets."""

    def __init__(self, settings: Settings, model: Model) -> None:
        self._ids: dict[str, set[str]] = defaultdict(set)
        for element in model.elements:
            for keys in (*settings.overrides_of(element), element.own_inputs):
                for kind in keys.get("confirmed", ()):
                    self._ids[kind].add(element.id)

    def still_open(self, doubt: Doubt) -> Doubt | None:
        """The doubt, about those of its elements for which it is not confirmed."""
        if not (doubt.topic.confirmable and doubt.about and doubt.kind in self._ids):
            return doubt
        left = doubt.about - self._ids[doubt.kind]
        return replace(doubt, about=left) if left else None


def _for_slab(keys: Keys) -> dict[str, Any]:
    """On a column, `slab_concrete` and its like mean the slab there; `concrete` means the column itself."""
    return {key.removeprefix("slab_"): value for key, value in keys.items() if key not in OWN_KEYS}
