"""The drifts of a solved building beside their limits, and what θ adds to an earthquake."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from loadpath.checks.analysis.lateral.drifts import Effect, Motion, sensitivities, storey_drifts
from loadpath.checks.analysis.lateral.earthquake import Spectrum
from loadpath.checks.analysis.lateral.loading import Loading
from loadpath.checks.analysis.lateral.outcome import Limits, StoreyDrift
from loadpath.checks.analysis.lateral.rules import CUSTOMARY_DRIFT, Earthquake, WindRules
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.constants import Constant
from loadpath.checks.settings import Keys
from loadpath.geometry.arrays import Array

IN_SERVICE = Constant(
    "lateral.service_stiffness", 1.4, "stiffness in service over the cracked stiffness (ACI 318-19, 6.6.3.2.2)"
)
_SLIGHT = 0.1  # θ up to which second-order effects may be left out


def wind_directions(loading: Loading) -> dict[str, Array]:
    """The factor on each column, for each direction of the wind and each case of storey forces."""
    winds: Mapping[LoadCase, int] = {case: n for case, n in loading.static.items() if case.kind == "wind"}
    directions: dict[str, Array] = {}
    for case, column in winds.items():
        for name in case.acts_in:
            directions.setdefault(name, np.zeros(len(loading.columns)))[column] = case.share_in(name)
    return directions


def heading(loading: Loading, factors: Array) -> Array:
    """The direction in plan of a sum of columns. Zero for a pure torque."""
    total = sum(factor * loading.columns[n][:, :2].sum(axis=0) for n, factor in enumerate(factors) if factor)
    size = np.linalg.norm(total)
    return total / size if size > 1e-9 else np.zeros(2)


def under_wind(
    loading: Loading,
    motions: Sequence[Motion],
    axes: Array,
    factored_kN: Array,
    analysis: Keys,
    code: str,
    rules: WindRules | None,
    ratio: float | None,
) -> tuple[Limits, tuple[StoreyDrift, ...]]:
    effects: dict[str, Effect] = {}
    thetas = {}
    for name, factors in wind_directions(loading).items():
        effects[name] = partial(_size, factors)
        theta = sensitivities(motions, effects[name], heading(loading, factors), factored_kN)
        thetas[name] = theta / (1 + theta) if analysis["p_delta"] else theta  # θ is that of a first-order drift
    _doubt_first_order(loading, thetas, analysis)
    said = loading.said
    service = said.use(rules.factors)[1] if rules else 1.0
    stiffer = said.use(IN_SERVICE) if analysis["cracked"] else 1.0
    clause = "[wind] drift_ratio" if ratio else rules.drift_clause if rules else "custom"
    whole = 1 / said.use(rules.drift_ratio if rules else CUSTOMARY_DRIFT)
    # A looser limit for the storeys leaves a code's own limit on the whole height as it is.
    sway = whole if rules and rules.drift_ratio is not CUSTOMARY_DRIFT else None
    why = f"{service:g} of the wind in service, on {stiffer:g} times the stiffness"
    limits = Limits("wind", code, clause, service / stiffer, 1 / ratio if ratio else whole, sway, why=why)
    return limits, tuple(storey_drifts(motions, effects, axes, thetas))


def under_earthquake(
    loading: Loading,
    motions: Sequence[Motion],
    spectra: Sequence[Spectrum],
    weights_kN: tuple[Array, Array],
    analysis: Keys,
    action: Earthquake,
    keys: Keys,
) -> tuple[Limits, tuple[StoreyDrift, ...]]:
    """It also raises each spectrum's forces by 1/(1 - θ), as far as P-delta has not. `weights_kN`: of the mass, and
    of the P-delta analysis."""
    effects: dict[str, Effect] = {}
    thetas = {}
    for spectrum, name in zip(spectra, spectra[0].case.acts_in, strict=True):
        effects[name] = partial(_in_both_directions, spectra, name)
        own = partial(_in_both_directions, [spectrum], name)
        theta, in_analysis = (sensitivities(motions, own, spectrum.along, weights) for weights in weights_kN)
        raised = 1 + in_analysis * analysis["p_delta"]
        thetas[name] = theta = action.on_theta * theta / raised
        wanted = np.where(theta > _SLIGHT, 1 / (1 - np.minimum(theta, action.theta_limits[1])), 1.0)
        spectrum.working.given("theta", theta.max(initial=0.0), "the greatest of any storey")
        if analysis["p_delta"]:
            more = (wanted / raised).max(initial=1.0)
            spectrum.on_forces *= spectrum.working.given("second_order", more, "1/(1 - θ), less what P-delta gave")
        if action.theta_limits[0] < theta.max(initial=0.0) <= action.theta_limits[1]:
            loading.doubt(f"θ is {theta.max():.2f} in the earthquake, where 1/(1 - θ) is no longer enough")
    _doubt_first_order(loading, thetas, analysis)
    ratio = keys["drift_ratio"]
    limits = Limits(
        "earthquake",
        keys["code"],
        "[seismic] drift_ratio" if ratio else action.drift_clause,
        action.on_displacements,
        1 / ratio if ratio else action.drift_limit,
        theta=action.theta_limits[1],
        why="from the drift under the design forces to the real one",
    )
    return limits, tuple(storey_drifts(motions, effects, np.array([one.along for one in spectra]), thetas))


def _size(factors: Array, values: Array) -> Array:
    return np.abs(values @ factors)


def _in_both_directions(spectra: Sequence[Spectrum], leading: str, values: Array) -> Array:
    return np.sum([np.abs(one.effect(values)) * one.on_drifts * one.case.share_in(leading) for one in spectra], axis=0)


def _doubt_first_order(loading: Loading, thetas: Mapping[str, Array], analysis: Keys) -> None:
    greatest = max((theta.max(initial=0.0) for theta in thetas.values()), default=0.0)
    if not analysis["p_delta"] and greatest > _SLIGHT:
        loading.doubt(f"θ is {greatest:.2f}, so the second-order effects that p_delta = false leaves out do count")
