"""Completes a layer from its tests: first statistics, then classification, then the codes' tables.

A value that was given is never replaced. The working's warnings say what makes the layer doubtful.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields
from typing import Any

from loadpath.checks.codes.gb50007.fak_tables import tabulated_fak
from loadpath.checks.codes.tcvn9362.classification import PLASTIC_SOILS, classify
from loadpath.checks.codes.tcvn9362.statistics import rock_tests, shear_tests, unit_weight_tests
from loadpath.checks.codes.tcvn9362.tabulated import conventional_resistance, normative_values
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import COARSE, GAMMA_WATER, SANDS, Layer
from loadpath.checks.working import Working

Known = dict[str, Any]
_INDEX_KEYS = ("W", "W_L", "W_p", "gamma_s_kN_m3", "e", "sieves_mm", "coarser_percent", "organic", "free_swell")
_FAK_KEYS = ("e", "W", "W_L", "Es_MPa", "spt_N", "N63_5", "N10", "qc_MPa", "ps_MPa")


def complete_layer(given: Mapping[str, Any]) -> tuple[Layer, Working]:
    """A layer from its project keys. Tests that contradict themselves raise `OutsideMethod`."""
    known = {key: value for key, value in given.items() if value is not None and value != ()}
    label = f'layer "{known["name"]}"' if known.get("name") else "a layer"
    working = Working(f"Soil values of {label}")
    _from_statistics(known, working)
    if "gamma_kN_m3" not in known:
        raise OutsideMethod("the layer has no unit weight: give gamma_kN_m3 or gamma_tests_kN_m3")
    _from_index_tests(known, working)
    _from_tcvn_tables(known, working)
    if "fak_table" in known and "fak_kPa" not in known:
        tests = _pick(known, *_FAK_KEYS)
        table = tabulated_fak(soil=known["fak_table"], state=known.get("fak_state"), IL=known.get("I_s"), **tests)
        _take(known, working, table, fak_kPa="fak_kPa")
    working.warnings = [f"{label}: {text}" for text in working.warnings]
    return Layer(**_pick(known, *(field.name for field in fields(Layer)))), working


def _from_statistics(known: Known, working: Working) -> None:
    if "gamma_tests_kN_m3" in known:
        weights = unit_weight_tests(gamma_kN_m3=known["gamma_tests_kN_m3"])
        known["index_gamma"] = known.get("gamma_kN_m3", weights["gamma_tc_kN_m3"])
        _take(known, working, weights, gamma_kN_m3="gamma_II_low_kN_m3", gamma_I_kN_m3="gamma_I_low_kN_m3")
    if "shear_p_kPa" in known or "shear_tau_kPa" in known:
        shear = shear_tests(p_kPa=known.get("shear_p_kPa", ()), tau_kPa=known.get("shear_tau_kPa", ()))
        _take(known, working, shear, phi_deg="phi_II_deg", c_kPa="c_II_kPa", phi_I_deg="phi_I_deg", c_I_kPa="c_I_kPa")
        known.setdefault("k_tc", 1.0)
    if "rock_tests_MPa" in known:
        _take(known, working, rock_tests(strengths_MPa=known["rock_tests_MPa"]), rock_MPa="R_I_MPa")


def _from_index_tests(known: Known, working: Working) -> None:
    keys = known.keys()
    telling = {"sieves_mm", "coarser_percent", "organic", "free_swell"} & keys
    if telling or {"W_L", "W_p"} <= keys or {"W", "gamma_s_kN_m3"} <= keys:
        found = classify(gamma_kN_m3=known.get("index_gamma", known["gamma_kN_m3"]), **_pick(known, *_INDEX_KEYS))
        working.include(found)
        state, named = found.values, known.get("soil")
        name = "peat" if state.get("organic") == "peat" else "mud" if state.get("mud") else state.get("soil")
        if name and named in COARSE + SANDS + PLASTIC_SOILS and name != named:
            working.warn(f"its tests make it {name}, not {named}")
        for key, value in {**_pick(state, "e", "I_s", "G"), **({"soil": name} if name else {})}.items():
            known.setdefault(key, value)
        if state.get("suspected_collapsible") and "delta_collapse" not in known:
            working.warn("it may collapse on wetting (TCVN 9362 Table 10): test it and give delta_collapse")
        if state.get("swelling") and "delta_swell" not in known:
            working.warn("it is a swelling soil: test it under load and give delta_swell")
        if state.get("organic") in ("very peaty", "peat"):
            working.warn(f"it is {state['organic']}, on which nothing may be founded directly (TCVN 9362 section 7)")
    if {"gamma_s_kN_m3", "e"} <= keys and "gamma_sub_kN_m3" not in keys:
        buoyant = (known["gamma_s_kN_m3"] - GAMMA_WATER) / (1 + known["e"])
        known["gamma_sub_kN_m3"] = working.step("gamma_sub_kN_m3", "(γ_s - 10)/(1 + e)", buoyant, "4.6.12")


def _from_tcvn_tables(known: Known, working: Working) -> None:
    """A table that does not cover the soil leaves the value unknown, and the check that needs it says so."""
    if known.get("soil") not in SANDS + PLASTIC_SOILS or "e" not in known:
        return
    soil = _pick(known, "soil", "e", "I_s", "G")
    # A layer that is described for GB 50007 alone is not made doubtful by values that it does not need.
    for_gb_only = {"fak_kPa", "fak_table"} & known.keys() and "Es_MPa" in known
    if not {"phi_deg", "c_kPa", "E_MPa"} <= known.keys() and not for_gb_only:
        with suppress(OutsideMethod):
            table = normative_values(**soil, organic=known.get("organic", 0.0))
            table.warnings.clear()
            if taken := _take(known, working, table, phi_deg="phi_deg", c_kPa="c_kPa", E_MPa="E_MPa"):
                working.warn(f"{', '.join(taken)} from TCVN 9362 Annex B, for preliminary design and lesser structures")
            if {"phi_deg", "c_kPa"} & set(taken):
                known.setdefault("k_tc", table["k_tc"])
    if not {"phi_deg", "c_kPa"} <= known.keys() and not for_gb_only:
        with suppress(OutsideMethod):
            if _take(known, working, conventional_resistance(**soil), R0_kPa="R0_kPa"):
                working.warn("R0_kPa from TCVN 9362 Annex D, for first sizing and minor buildings")


def _take(known: Known, working: Working, source: Working, /, **names: str) -> list[str]:
    """Fill each missing key from the value so named in `source`, whose working is kept if any was used."""
    taken = [key for key, name in names.items() if key not in known and name in source.values]
    known.update({key: source[names[key]] for key in taken})
    if taken:
        working.include(source)
    return taken


def _pick(values: Mapping[str, Any], *keys: str) -> Known:
    return {key: values[key] for key in keys if key in values}
