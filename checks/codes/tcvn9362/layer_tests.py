"""A layer from its tests to TCVN 9362: first statistics, then classification, then the tables of the annexes."""

from __future__ import annotations

from contextlib import suppress

from loadpath.checks.codes.tcvn9362.classification import PLASTIC_SOILS, classify
from loadpath.checks.codes.tcvn9362.statistics import rock_tests, shear_tests, unit_weight_tests
from loadpath.checks.codes.tcvn9362.tabulated import conventional_resistance, normative_values
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.derive import DraftLayer, SoilRules
from loadpath.checks.ground.doubts import SOIL_TESTS, SPECIAL_SOIL, TABULATED_SOIL
from loadpath.checks.ground.soil import COARSE, GAMMA_WATER, SANDS

_INDEX_KEYS = ("W", "W_L", "W_p", "gamma_s_kN_m3", "e", "sieves_mm", "coarser_percent", "organic", "free_swell")


def _complete(layer: DraftLayer) -> None:
    _from_statistics(layer)
    _from_index_tests(layer)
    _from_tables(layer)


def _from_statistics(layer: DraftLayer) -> None:
    known = layer.known
    if "gamma_tests_kN_m3" in known:
        weights = unit_weight_tests(gamma_kN_m3=known["gamma_tests_kN_m3"])
        known["index_gamma"] = known.get("gamma_kN_m3", weights["gamma_tc_kN_m3"])
        layer.take(weights, gamma_kN_m3="gamma_II_low_kN_m3", gamma_I_kN_m3="gamma_I_low_kN_m3")
    if "shear_p_kPa" in known or "shear_tau_kPa" in known:
        shear = shear_tests(p_kPa=known.get("shear_p_kPa", ()), tau_kPa=known.get("shear_tau_kPa", ()))
        layer.take(shear, phi_deg="phi_II_deg", c_kPa="c_II_kPa", phi_I_deg="phi_I_deg", c_I_kPa="c_I_kPa")
        known.setdefault("k_tc", 1.0)
    if "rock_tests_MPa" in known:
        layer.take(rock_tests(strengths_MPa=known["rock_tests_MPa"]), rock_MPa="R_I_MPa")


def _from_index_tests(layer: DraftLayer) -> None:
    known, keys = layer.known, layer.known.keys()
    telling = {"sieves_mm", "coarser_percent", "organic", "free_swell"} & keys
    if telling or {"W_L", "W_p"} <= keys or {"W", "gamma_s_kN_m3"} <= keys:
        classified = classify(gamma_kN_m3=known.get("index_gamma", known["gamma_kN_m3"]), **layer.pick(*_INDEX_KEYS))
        layer.include(classified)
        state, named = classified.values, known.get("soil")
        name = "peat" if state.get("organic") == "peat" else "mud" if state.get("mud") else state.get("soil")
        if name and named in COARSE + SANDS + PLASTIC_SOILS and name != named:
            layer.doubt(SOIL_TESTS, f"its tests make it {name}, not {named}")
        if name:
            known.setdefault("soil", name)
        for key in state.keys() & {"e", "I_s", "G"}:
            known.setdefault(key, state[key])
        if state.get("suspected_collapsible") and "delta_collapse" not in known:
            layer.doubt(SPECIAL_SOIL, "it may collapse on wetting (TCVN 9362 Table 10), and has no delta_collapse")
        if state.get("swelling") and "delta_swell" not in known:
            layer.doubt(SPECIAL_SOIL, "it is a swelling soil, and has no delta_swell")
        if (organic := state.get("organic")) in ("very peaty", "peat"):
            layer.doubt(SPECIAL_SOIL, f"it is {organic}, on which nothing may be founded (TCVN 9362 section 7)")
    if {"gamma_s_kN_m3", "e"} <= keys and "gamma_sub_kN_m3" not in keys:
        buoyant = (known["gamma_s_kN_m3"] - GAMMA_WATER) / (1 + known["e"])
        known["gamma_sub_kN_m3"] = layer.working.step("gamma_sub_kN_m3", "(γ_s - 10)/(1 + e)", buoyant, "4.6.12")


def _from_tables(layer: DraftLayer) -> None:
    """A table that does not cover the soil leaves the value unknown, and the check that needs it says so."""
    known = layer.known
    if known.get("soil") not in SANDS + PLASTIC_SOILS or "e" not in known:
        return
    # A layer that is described for GB 50007 alone is not made doubtful by values that it does not need.
    if {"fak_kPa", "fak_table"} & known.keys() and "Es_MPa" in known:
        return
    soil = layer.pick("soil", "e", "I_s", "G")
    if not {"phi_deg", "c_kPa", "E_MPa"} <= known.keys():
        with suppress(OutsideMethod):
            table = normative_values(**soil, organic=known.get("organic", 0.0))
            table.warnings.clear()
            if taken := layer.take(table, phi_deg="phi_deg", c_kPa="c_kPa", E_MPa="E_MPa"):
                source = "TCVN 9362 Annex B, for preliminary design and lesser structures"
                layer.doubt(TABULATED_SOIL, f"{', '.join(taken)} from {source}")
            if {"phi_deg", "c_kPa"} & set(taken):
                known.setdefault("k_tc", table["k_tc"])
    if not {"phi_deg", "c_kPa"} <= known.keys():
        with suppress(OutsideMethod):
            if layer.take(conventional_resistance(**soil), TABULATED_SOIL, R0_kPa="R0_kPa"):
                layer.doubt(TABULATED_SOIL, "R0_kPa from TCVN 9362 Annex D, for first sizing and minor buildings")


SOIL = SoilRules(complete=_complete)
