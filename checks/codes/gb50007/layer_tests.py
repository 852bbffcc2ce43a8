"""The bearing value of a layer from the provincial tables, where the layer asks for it."""

from __future__ import annotations

from loadpath.checks.codes.gb50007.fak_tables import tabulated_fak
from loadpath.checks.ground.derive import DraftLayer, SoilRules
from loadpath.checks.ground.doubts import TABULATED_SOIL

_TEST_KEYS = ("e", "W", "W_L", "Es_MPa", "spt_N", "N63_5", "N10", "qc_MPa", "ps_MPa")


def _complete(layer: DraftLayer) -> None:
    known = layer.known
    if "fak_table" in known and "fak_kPa" not in known:
        tests = layer.pick(*_TEST_KEYS)
        table = tabulated_fak(soil=known["fak_table"], state=known.get("fak_state"), IL=known.get("I_s"), **tests)
        layer.take(table, TABULATED_SOIL, fak_kPa="fak_kPa")


SOIL = SoilRules(complete=_complete)
