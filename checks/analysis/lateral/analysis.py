"""The lateral load cases of a building, solved on its cracked stiffness with P-delta."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import compress
from operator import or_
from typing import Any

import numpy as np

from loadpath.checks import codes
from loadpath.checks.analysis.basis import basis_of
from loadpath.checks.analysis.building.basis import Stiffness
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.combinations import UNIT_LEAN, LateralBasis
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.fem.solver import Solver
from loadpath.checks.analysis.lateral.drifts import Motion, motions_of
from loadpath.checks.analysis.lateral.earthquake import Spectrum, add_earthquake
from loadpath.checks.analysis.lateral.infill import soft_storeys
from loadpath.checks.analysis.lateral.limits import heading, under_earthquake, under_wind, wind_directions
from loadpath.checks.analysis.lateral.loading import Loading
from loadpath.checks.analysis.lateral.masses import USUAL_MASS, masses_t, uses_at_nodes
from loadpath.checks.analysis.lateral.modes import Modes, modes_of
from loadpath.checks.analysis.lateral.outcome import LateralOutcome, asks_for_lateral_load
from loadpath.checks.analysis.lateral.rules import GRAVITY, HALF_STIFFNESS, SeismicRules, WindRules, arguments_for
from loadpath.checks.analysis.lateral.storeys import Storey, axes_of, base_level, storeys_of
from loadpath.checks.analysis.lateral.wind import GROUP, add_storey_forces, add_wind
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.analysis.uses import ORDINARY, USES
from loadpath.checks.constants import Constant
from loadpath.checks.errors import InputError, Unstable
from loadpath.checks.findings import Progress, no_progress
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input, Table
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Slab, Wall
from loadpath.geometry.structure import Structure

P_DELTA = Constant(
    "lateral.p_delta_factors", (1.35, 1.35, 1.05), "factors on self-weight, dead and live load in P-delta", True
)
SHAKEN_GROUND = Constant(
    "lateral.dynamic_subgrade", 10.0, "stiffness of the ground in an earthquake over that in settlement: our own", True
)
NOT_DUCTILE = "ductile detailing and capacity design are not checked, though the earthquake's forces count on them"
NO_INFILL = "infill is mass only: short columns, and soft storeys from walls that are not modelled, are not found"
_COUNTS = 0.01  # of the building's load
_MOST_HELD = 0.01  # of a case's load


@dataclass(eq=False)
class Lateral:
    """Load cases beyond the gravity ones. With no lateral load they only tell apart the live load of each use."""

    solution: Solution  # a column for each static case and each mode
    static: dict[LoadCase, int]
    spectra: Sequence[Spectrum] = ()
    outcome: LateralOutcome | None = None
    modes: Modes | None = None
    motions: Sequence[Motion] = ()
    tables: list[Table] = field(default_factory=list)

    @property
    def cases(self) -> tuple[LoadCase, ...]:
        return (*self.static, *(spectrum.case for spectrum in self.spectra))

    def reduce(self, values: Array) -> Array:
        """A quantity in each column, as (..., columns), in each of `cases`. Modes combine here, so it must be final."""
        spectral = [one.on_forces * one.effect(values)[..., None] for one in self.spectra]
        return np.concatenate([values[..., list(self.static.values())], *spectral], axis=-1)

    def rest_on(self, sources: Sequence[Provenance], loads: Array, gravity: Solution, of_sway: Sequence[Doubt]) -> None:
        """Take on what the gravity analysis rests on. `loads` are those that each of `sources` bears on."""
        if self.outcome is None:
            return
        shares = np.abs(loads[..., 2]).sum(axis=1) / np.abs(gravity.loads[..., 2]).sum()
        counting = reduce(or_, compress(sources, shares > _COUNTS), Provenance())
        # An assumed load is an assumed mass, and so bears on every force of an earthquake.
        assumed = tuple(one for one in counting.inputs if one.source == "default" and self.spectra)
        provenance = (self.outcome.provenance | Provenance(assumed)).doubting(*of_sway)
        self.outcome = replace(self.outcome, provenance=provenance, of_drifts=counting)


def periods_of(model: BuildingModel, structure: Structure, settings: Settings, gravity: Solution) -> Modes:
    """The modes of a building with no lateral load, on its stiffness under gravity."""
    uses = uses_at_nodes(model, structure, settings)
    return modes_of(model.solver(), masses_t(model, -gravity.loads[..., 2], uses, USUAL_MASS))


def lateral_cases(
    model: BuildingModel, structure: Structure, settings: Settings, gravity: Solution, progress: Progress = no_progress
) -> Lateral | None:
    """`gravity` has three cases: self-weight, other dead load and all live load."""
    storeys = storeys_of(model, structure) if asks_for_lateral_load(settings) else []
    mixed = len(basis_of(structure, settings).uses) > 1
    if not (storeys or mixed):
        return None
    uses = uses_at_nodes(model, structure, settings)
    by_use = _live_load_by_use(model, gravity, uses) if mixed else None
    if not (storeys and gravity.loads.any()):
        return by_use
    progress("Lateral load", 0, 1)
    lateral = _Analysis(model, structure, settings, gravity, storeys, uses).run()
    return _joined(lateral, by_use) if lateral and by_use else lateral or by_use


def _live_load_by_use(model: BuildingModel, gravity: Solution, uses: Indices) -> Lateral | None:
    heavier = [n for n in np.unique(uses) if n > USES.index(ORDINARY)]
    if not heavier:
        return None
    solution = model.solver().solve(np.stack([gravity.loads[2] * (uses == n)[:, None] for n in heavier]))
    cases = (LoadCase(f"live {USES[n]}", "live", use=USES[n], repeated=True) for n in heavier)
    return Lateral(solution, {case: column for column, case in enumerate(cases)})


def _joined(lateral: Lateral, more: Lateral) -> Lateral:
    count = len(lateral.solution.loads)
    columns = np.eye(count + len(more.static))
    solution = lateral.solution.combined(columns[:, :count]) + more.solution.combined(columns[:, count:])
    static = {**lateral.static, **{case: count + column for case, column in more.static.items()}}
    return replace(lateral, solution=solution, static=static)


@dataclass(eq=False)
class _Analysis:
    model: BuildingModel
    structure: Structure
    settings: Settings
    gravity: Solution
    storeys: Sequence[Storey]
    uses: Indices

    def __post_init__(self) -> None:
        self.keys, self.base = self.settings.keys, base_level(self.model)
        self.wind_keys, self.seismic_keys = self.keys["wind"] or {}, self.keys["seismic"] or {}
        self.wind = codes.edition(self.wind_keys["code"]).rules_for(WindRules) if self.wind_keys else None
        self.seismic = codes.edition(self.seismic_keys["code"]).rules_for(SeismicRules) if self.seismic_keys else None
        self.loading, self.weights = Loading(len(self.model.mesh.points)), -self.gravity.loads[..., 2]
        self.height = max(self.storeys[-1].floor.level - self.base, 1.0)
        self.factors = np.multiply(
            self.loading.said.use(P_DELTA), max(self.keys["design"]["importance_factor"] or 1, 1)
        )

    def run(self) -> Lateral | None:
        loading, storeys, analysis = self.loading, self.storeys, self.keys["analysis"]
        axes, shaken = (axes_of(storeys, keys.get("angle_deg")) for keys in (self.wind_keys, self.seismic_keys))
        add_storey_forces(loading, self.model, storeys, self.settings)
        solver, unstable = self._solver()
        masses = masses_t(
            self.model, self.weights, self.uses, loading.said.use(self.seismic.mass) if self.seismic else USUAL_MASS
        )
        modes = modes_of(solver, masses, shaken if self.seismic else None)
        if not len(modes.periods_s):
            return None
        if self.wind:
            add_wind(loading, self.model, self.structure, storeys, modes, axes, self.wind, self.wind_keys)
        action, spectra = None, []
        if self.seismic:
            length = max(storey.width(along) for storey in storeys for along in shaken)
            size = {"h_m": self.height, "length_m": length, "storeys": len({round(s.floor.level) for s in storeys})}
            action = self.seismic.method(**arguments_for(self.seismic, **self.seismic_keys, **size))
            spectra = list(add_earthquake(loading, storeys, modes, shaken, action, self.base))
        if not loading.columns:
            return None
        self._add_imperfections(axes, action.vertical if action else 0.0)
        self._refuse_shared_names([*loading.static, *(one.case for one in spectra)])
        solution = solver.solve(np.stack(loading.columns))
        self._doubt_mechanisms(solution)
        motions, factored, drifts = (
            motions_of(self.model, storeys, solution, self.base),
            self.factors @ self.weights,
            [],
        )
        if wind_directions(loading):
            ratio = self.wind_keys.get("drift_ratio")
            drifts.append(under_wind(loading, motions, axes, factored, analysis, self._wind_code, self.wind, ratio))
        if action:
            weights = masses * GRAVITY, factored
            drifts.append(under_earthquake(loading, motions, spectra, weights, analysis, action, self.seismic_keys))
            for spectrum in spectra:
                action.working.include(spectrum.working, f"{spectrum.case.name}_")
            loading.show("Earthquake: working", action.working)
            loading.said.warn(NOT_DUCTILE)
            loading.said.warn(NO_INFILL)
            self._doubt_transfers(action.at_transfers)
        directions = shaken if self.seismic else axes
        angle = np.degrees(np.arctan2(*directions[0, ::-1]))
        stiffness = "cracked" if analysis["cracked"] else "gross"
        note = f"On {stiffness} sections, with a mass of {masses.sum():.0f} t. X lies at {angle:.1f}° to the world's."
        scope = [f"{self._lacking} was derived"] * bool(self._lacking) + ["ductile detailing is not checked"] * bool(
            action
        )
        ways = [*(heading(loading, one) for one in wind_directions(loading).values()), *(one.along for one in spectra)]
        second_order = tuple((float(x), float(y)) for x, y in ways if analysis["p_delta"] and not unstable)
        soft = tuple(
            soft_storeys(self.model, self.structure.model.of(Wall), storeys, self.base, shaken) if action else ()
        )
        outcome = LateralOutcome(
            tuple(drifts), self._provenance(), ", and ".join(scope), unstable, second_order, soft=soft
        )
        tables = [*loading.tables, modes.table(directions, note)]
        return Lateral(solution, loading.static, spectra, outcome, modes, motions, tables)

    def _solver(self) -> tuple[Solver, str]:
        """With why the building is unstable, if it is. Its forces are then those of the first order."""
        analysis, model, said = self.keys["analysis"], self.model, self.loading.said
        stiffness, rules = model.basis.stiffness, self.seismic or self.wind
        if analysis["cracked"]:
            stiffness = Stiffness(*said.use(rules.cracked if rules else HALF_STIFFNESS), torsion=stiffness.torsion)
        if self.seismic and model.mesh.springs.any():
            # Springs for settlement would lengthen the periods, and so lower the forces, as base isolation does.
            model = copy(model)
            model.mesh = replace(model.mesh, springs=model.mesh.springs * said.use(SHAKEN_GROUND))
            model.forget()
        if self.model is not model or stiffness != model.basis.stiffness or analysis["p_delta"]:
            self.model.forget()  # two factorisations at once would double the memory
        try:
            return model.solver(stiffness, (self.gravity, self.factors) if analysis["p_delta"] else None), ""
        except Unstable as error:
            self.loading.doubt(str(error))
            return model.solver(stiffness), str(error)

    def _add_imperfections(self, axes: Array, vertical: float) -> None:
        """Each leans the way that the wind blows. They also carry what the combinations need to know."""
        loading = self.loading
        headings = {name: heading(loading, factors) for name, factors in wind_directions(loading).items()}
        levels = (storey.floor.level - 1.0 for storey in self.storeys)
        uprights = [e for e in self.structure.model.elements if e.kind in ("column", "wall") and e in self.model.parts]
        fewest = min(sum(one.z_min < level < one.z_max for one in uprights) for level in levels)
        wind = loading.said.use(self.wind.factors) if self.wind else None
        basis = LateralBasis(wind, vertical, self.height, max(fewest, 1), derived=True)
        for name, along in zip(("IX", "IY"), axes, strict=True):
            loads = loading.blank()
            loads[:, :2] = UNIT_LEAN * self.weights.sum(axis=0)[:, None] * along
            shares = {**{key: round(float(way @ along), 9) for key, way in headings.items()}, name: 1.0}
            loading.add(
                loads, LoadCase(name, "imperfection", GROUP, tuple(shares), tuple(shares.values()), lateral=basis)
            )

    def _refuse_shared_names(self, cases: Sequence[LoadCase]) -> None:
        names = [case.name for case in cases]
        own = [keys["case"] for keys in self.keys["loads"]["storey"]]
        if twice := next((name for name in own if names.count(name) > 1), None):
            cause = f'case = "{twice}" is the name of a case that is derived'
            raise InputError(cause, "Give it another", self.settings.file, "[[loads.storey]]")

    def _doubt_mechanisms(self, solution: Solution) -> None:
        held, applied = (np.abs(values[..., :2]).sum(axis=2) for values in (solution.held, solution.loads))
        if (held.sum(axis=1) > _MOST_HELD * applied.sum(axis=1)).any():
            loose = self.model.elements_at(np.flatnonzero(held.max(axis=0) > _MOST_HELD * held.max()))
            self.loading.doubt("nothing braces a part of the building, and it was held", [one.id for one in loose])

    def _doubt_transfers(self, wanted: str) -> None:
        seats = (seat for column in self.structure.model.of(Column) for seat in self.structure.seats.get(column.id, ()))
        carrying = [seat.id for seat in seats if isinstance(seat, Beam | Slab) and seat in self.model.parts]
        if wanted and carrying:
            self.loading.doubt(f"{wanted} is not applied to the beams and slabs that carry columns", carrying)

    @property
    def _wind_code(self) -> str:
        """Storey forces alone have no wind code, so their drift is listed under the first code of the structure."""
        listed = (
            *self.keys["codes"]["members"],
            *self.keys["codes"]["punching"],
            *codes.offered(WindRules.listed_under),
        )
        return self.wind_keys.get("code") or listed[0]

    @property
    def _lacking(self) -> str:
        """Such as "no earthquake". Storey forces stand for wind."""
        loads = ("wind", self.wind or self.keys["loads"]["storey"]), ("earthquake", self.seismic)
        return next((f"no {load}" for load, given in loads if not given), "")

    def _provenance(self) -> Provenance:
        given: dict[str, Any] = {
            f"{section}.{key}": value
            for section in ("wind", "seismic")
            for key, value in self.settings.given.get(section, {}).items()
        }
        names = dict.fromkeys(keys["case"] for keys in self.keys["loads"]["storey"])
        given |= {"loads.storey": ", ".join(names)} if names else {}
        said = self.loading.said
        notes = (f"{self._lacking} was derived",) if self._lacking else ()
        inputs = tuple(Input(name, value, "project file") for name, value in given.items())
        return Provenance(inputs, (), (*notes, *said.warnings), None, tuple(said.unverified)).doubting(
            *self.loading.doubts
        )
