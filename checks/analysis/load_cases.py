"""How forces arrive: as named, unfactored load cases, which `combine` turns into the combinations of an edition.

The takedown and the load table both come this way. Any other analysis needs only its list of cases, and for each place
an array with the forces of each case.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from loadpath.checks.analysis.combinations import (
    Combination,
    LateralBasis,
    LoadFactors,
    LoadKind,
    combinations,
    favourable_combinations,
    imperfect_combinations,
    seismic_combinations,
    wind_combinations,
)
from loadpath.checks.analysis.forces import Combined, Label, Labels, State
from loadpath.checks.analysis.uses import ORDINARY, Use
from loadpath.geometry.arrays import Array, Indices

ULTIMATE: tuple[State, ...] = ("uls",)
ULTIMATE_AND_SERVICE: tuple[State, ...] = ("uls", "sls")
_DIGITS = 9  # forces that differ by rounding alone are equal
_LATERAL = ("wind", "seismic", "imperfection")
# On N, Mx, My, Hx and Hy of a response spectrum. A shear goes with the moment that it causes.
_REVERSALS = {
    "": (1, 1, 1, 1, 1),
    ", Mx reversed": (1, -1, 1, 1, -1),
    ", My reversed": (1, 1, -1, -1, 1),
    ", Mx and My reversed": (1, -1, -1, -1, -1),
}


@dataclass(frozen=True)
class LoadCase:
    """A characteristic load. A case with no group acts in every combination that factors its kind.

    Of a group, such as the patterns of live load or the directions of an earthquake, one alternative acts at a time.
    The first stands for the group where it is not varied, so it should be the full load.
    """

    name: str
    kind: LoadKind | None  # None for a case that no combination holds
    group: str = ""
    alternatives: tuple[str, ...] = ()  # those of its group in which it acts; with none, it is one on its own
    shares: tuple[float, ...] = ()  # of it that acts in each of them, where that is not the whole
    use: Use | None = None  # of the floors that a live load lies on
    repeated: bool = False  # other cases hold this live load as an office's, so it adds only what its use adds
    unsigned: bool = False  # it comes from a response spectrum, so its signs are only those of the leading mode
    lateral: LateralBasis | None = None
    heavy: bool = False  # a pattern that can govern only where the permanent load adds to it

    @property
    def acts_in(self) -> tuple[str, ...]:
        return self.alternatives or (self.name,)

    def share_in(self, alternative: str | None) -> float:
        if alternative not in self.acts_in:
            return 0.0
        return self.shares[self.acts_in.index(alternative)] if self.shares else 1.0


@dataclass(frozen=True, eq=False)
class FactoredCases:
    """The combinations of one edition, each as a row of factors on the load cases."""

    names: tuple[str, ...]
    states: tuple[State, ...]
    seismic: tuple[bool, ...]
    factors: Array  # (combinations, cases); apply them with `totals` or `actions`
    unsigned: tuple[int, ...] = ()  # the cases that come from a response spectrum
    least: frozenset[int] = frozenset()  # the combinations of lateral load with the least gravity load
    windy: frozenset[int] = frozenset()  # those that hold wind
    permanent: Array = field(default_factory=lambda: np.empty(0))  # a row that gives the unfactored permanent load

    def totals(self, values: Array) -> Array:
        """Any quantity of each case, as (..., cases), in each combination, as (..., combinations)."""
        signed, spectral = self._parts(values)
        return signed + spectral

    def actions(self, forces: Array, distinct: bool = False) -> Combined:
        """`forces` are N, Mx, My, Hx and Hy of each case, as (5, cases). A spectrum's are tried with every sign.

        `distinct` leaves out a row that repeats an earlier one: only for rows that meet no other element's.
        """
        labels, index, signs = self._rows
        signed, spectral = self._parts(forces)
        values = (signed.T[index] + spectral.T[index] * signs).round(_DIGITS) + 0.0
        if not distinct:
            return Combined(labels, values)
        first: dict[object, int] = {}
        for number, (label, row) in enumerate(zip(labels.rows, values, strict=True)):
            first.setdefault((label.state, label.seismic, row.tobytes()), number)
        kept = list(first.values())
        return Combined(Labels(tuple(labels.rows[number] for number in kept)), values[kept])

    @cached_property
    def ultimate_and_not(self) -> list[tuple[Indices, tuple[str, ...], tuple[State, ...]]]:
        """The ultimate combinations and those in service, each as their numbers, names and states."""
        groups = ([n for n, state in enumerate(self.states) if (state == "uls") == own] for own in (True, False))
        return [
            (np.array(rows, np.intp), tuple(self.names[n] for n in rows), tuple(self.states[n] for n in rows))
            for rows in groups
        ]

    @cached_property
    def _rows(self) -> tuple[Labels, Indices, Array]:
        """For each row of `actions`: its label, its combination, and the signs of its spectra."""
        every_sign = np.flatnonzero(self.factors[:, list(self.unsigned)].any(axis=1)).tolist()
        rows = [(n, suffix) for suffix in _REVERSALS for n in (every_sign if suffix else range(len(self.names)))]
        labels = tuple(
            Label(self.names[n] + suffix, self.states[n], self.seismic[n], n in self.least, n in self.windy)
            for n, suffix in rows
        )
        return Labels(labels), np.array([n for n, _ in rows]), np.array([_REVERSALS[s] for _, s in rows], float)

    def _parts(self, values: Array) -> tuple[Array, Array]:
        """The sum of the signed cases, and that of the spectra, whose directions never cancel each other."""
        totals = values @ self.factors.T
        if not self.unsigned:
            return totals, np.zeros_like(totals)
        spectra, factors = values[..., list(self.unsigned)], self.factors[:, list(self.unsigned)]
        plain = spectra @ factors.T
        # Where the directions cancel exactly, the two senses of the earthquake must still differ.
        sense = np.where(plain == 0, np.sign(factors.sum(axis=1)), np.sign(plain))
        return totals - plain, sense * (np.abs(spectra) @ np.abs(factors).T)


def combine(
    cases: Sequence[LoadCase], factors: LoadFactors, varied: Collection[State] = ULTIMATE_AND_SERVICE
) -> FactoredCases:
    """Each combination of the edition, with every choice of alternatives in the states `varied`.

    A row is named by its formula and its alternatives: "1.35G + 1.5Q, alternate bays 1".
    """
    stated = [use for use in dict.fromkeys(case.use for case in cases) if use]
    if any(case.repeated for case in cases):
        uses: Sequence[Use] = (ORDINARY,)
    else:
        unstated = any(case.kind in ("live", "light_live") and not case.use for case in cases)
        uses = factors.basis.uses if unstated or not stated else stated[:1]
    rows: dict[tuple[str, State], tuple[Combination, list[float]]] = {}
    for combination in _combinations_for(cases, factors):
        on_cases, formula = _on_cases(cases, combination, uses), combination.formula(uses, stated)
        acting = [case for case, factor in zip(cases, on_cases, strict=True) if factor]
        for chosen in _choices(acting, combination, varied):
            name = ", ".join(filter(None, [formula, *chosen.values()]))
            while (name, combination.state) in rows:  # overridden factors may give two combinations one formula
                name += "'"
            shares = (case.share_in(chosen.get(case.group)) if case.group else 1.0 for case in cases)
            row = [factor * share for factor, share in zip(on_cases, shares, strict=True)]
            rows[name, combination.state] = combination, row
    return FactoredCases(
        tuple(name for name, _ in rows),
        tuple(state for _, state in rows),
        tuple(combination.seismic for combination, _ in rows.values()),
        np.array([row for _, row in rows.values()]),
        tuple(index for index, case in enumerate(cases) if case.unsigned),
        frozenset(index for index, (combination, _) in enumerate(rows.values()) if combination.least),
        frozenset(index for index, (combination, _) in enumerate(rows.values()) if combination.factors["wind"]),
        _permanent(cases),
    )


def _permanent(cases: Sequence[LoadCase]) -> Array:
    """Of a group, such as the sequences of building, the first."""
    first = {case.group: case for case in reversed(cases)}
    return np.array([c.kind in ("self_weight", "dead") and (not c.group or first[c.group] is c) for c in cases], float)


def _combinations_for(cases: Sequence[LoadCase], factors: LoadFactors) -> Iterator[Combination]:
    kinds = {case.kind for case in cases}
    lateral = next((case.lateral for case in cases if case.lateral), LateralBasis())
    yield from combinations(factors)
    if kinds & {"live", "light_live", "long_live"}:
        yield from favourable_combinations(factors)
    if "imperfection" in kinds:
        yield from imperfect_combinations(factors, lateral, "wind" in kinds)
    if "wind" in kinds:
        yield from wind_combinations(factors, lateral)
    if "seismic" in kinds:
        yield from seismic_combinations(factors, lateral)


def _on_cases(cases: Sequence[LoadCase], combination: Combination, uses: Collection[Use]) -> list[float]:
    common = combination.factors_for(uses)

    def factor(case: LoadCase) -> float:
        if case.kind is None:
            return 0.0
        own = combination.factors_for([case.use]) if case.use else common
        return own[case.kind] - case.repeated * common[case.kind]

    return [factor(case) for case in cases]


def _choices(
    acting: Sequence[LoadCase], combination: Combination, varied: Collection[State]
) -> Iterator[dict[str, str]]:
    """One alternative for each group. With lateral load, live load is not patterned."""
    leading = combination.lateral[0][0] if combination.lateral else None
    options: dict[str, dict[str, None]] = {}
    for case in (case for case in acting if case.group):
        if case.kind in _LATERAL:  # an imperfection follows the wind, or else leads under its own name
            offered = () if case.kind != leading else (case.name,) if leading == "imperfection" else case.acts_in
        elif case.kind == "self_weight" and (combination.least or combination.favourable):
            offered = () if case.group in options else case.acts_in[:1]
        elif combination.state in varied and (not leading or case.kind == "self_weight"):
            offered = () if case.heavy and combination.favourable else case.acts_in
        else:
            offered = () if case.group in options else case.acts_in[:1]
        if offered:
            options.setdefault(case.group, {}).update(dict.fromkeys(offered))
    return (dict(zip(options, choice, strict=True)) for choice in product(*options.values()))
