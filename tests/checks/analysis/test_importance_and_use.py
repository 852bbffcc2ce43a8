"""The importance factor, the uses of floors and the combinations with wind. Expected values are sums by hand."""

import numpy as np
import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import column, slab
from kit.questions import results_of
from loadpath.checks.analysis.combinations import Basis, LateralBasis
from loadpath.checks.analysis.load_cases import LoadCase, combine

G, Q = LoadCase("G", "dead"), LoadCase("Q", "live")
W, E = LoadCase("WX", "wind", "wind"), LoadCase("EX", "seismic", "earthquake")
FLOOR = [
    slab("S", box(-1.5, -1.5, 7.5, 7.5), thickness=0.22),
    *(column(f"C{x}{y}", x, y, z=(0, 2.78)) for x in (0, 6) for y in (0, 6)),
]


def axial(loads, code="EC2", state="uls", **basis):
    rows = combine(list(loads), factors_of(code).on(Basis(**basis)))
    totals = rows.totals(np.array(list(loads.values()), float))
    return {name: total for name, own, total in zip(rows.names, rows.states, totals, strict=True) if own == state}


def test_wind_leads_accompanies_and_meets_the_least_weight_in_both_senses():
    assert axial({G: 100, Q: 40, W: 10}) == pytest.approx(
        {
            "1.35G + 1.5Q": 195,
            "G + 1.5Q": 160,
            "1.35G + 1.5Q + 0.9W, WX": 204,
            "1.35G + 1.5Q - 0.9W, WX": 186,
            "1.35G + 1.05Q + 1.5W, WX": 192,
            "1.35G + 1.05Q - 1.5W, WX": 162,
            "0.9G + 1.5W, WX": 105,
            "0.9G - 1.5W, WX": 75,
        }
    )
    assert sorted(axial({G: 100, Q: 40, W: 10}, "ACI318").values()) == pytest.approx([80, 100, 140, 150, 170, 184])


def test_a_derived_wind_keeps_the_factor_of_its_own_code():
    ten_year = LoadCase("WX", "wind", "wind", lateral=LateralBasis(wind=(2.1, 1.0)))
    assert axial({G: 100, ten_year: 10}, "ACI318")["0.9G - 2.1W, WX"] == pytest.approx(69)


def test_importance_raises_ultimate_effects_but_not_a_weight_that_helps_nor_an_earthquake():
    loads = {G: 100, Q: 40, W: 10, E: 20}
    rows = axial(loads, importance=1.1)
    assert rows["1.1(1.35G + 1.5Q)"] == pytest.approx(214.5)
    assert min(rows.values()) == pytest.approx(90 - 1.1 * 15)
    assert rows["G + 0.3Q + E, EX"] == pytest.approx(132)
    assert axial(loads, state="sls", importance=1.1) == axial(loads, state="sls")


def test_importance_is_never_lower_than_the_code_allows_and_never_reduces_a_ready_made_row():
    low = Basis(importance=0.8)
    assert [factors_of(code).on(low).importance for code in ("SP63", "TCVN9362", "ACI318")] == [0.8, 0.87, 1]
    assert factors_of("SP63").on(low).on_ready_made == 1
    assert factors_of("SP63").on(Basis(importance=1.1)).on_ready_made == 1.1


def test_floors_of_different_use_each_take_their_own_share():
    offices, store = LoadCase("Q1", "live", use="office"), LoadCase("Q2", "live", use="storage")
    wanted = {"G + 0.3Q + 0.8Q(storage)": 100 + 0.3 * 40 + 0.8 * 50}
    assert axial({G: 100, offices: 40, store: 50}, state="quasi") == pytest.approx(wanted)
    again = LoadCase("Q2", "live", use="storage", repeated=True)
    assert axial({G: 100, Q: 90, again: 50}, state="quasi", uses=("office", "storage")) == pytest.approx(wanted)
    assert axial({G: 100, Q: 90, again: 50}, uses=("office", "storage")) == pytest.approx(
        {"1.35G + 1.5Q": 270, "G + 1.5Q": 235}
    )


def test_live_load_that_is_not_told_apart_takes_the_heaviest_use():
    assert axial({G: 100, Q: 90}, state="quasi", uses=("office", "shop")) == pytest.approx({"G + 0.6Q": 154})
    assert axial({G: 100, Q: 10}, "GB50007", uses=("storage",))["1.35G + 1.26Q"] == pytest.approx(147.6)


def test_a_spectrum_is_tried_with_every_sign_and_its_directions_never_cancel():
    both = ("EX + 0.3EY", "EY + 0.3EX")
    spectra = [
        LoadCase(name, "seismic", "earthquake", both, shares, unsigned=True)
        for name, shares in (("EX", (1, 0.3)), ("EY", (0.3, 1)))
    ]
    forces = np.array([[100, 10, -20], [0, 3, -10], [5, 40, 0], [0, 0, 0], [0, 0, 0]], float)
    rows = combine([G, *spectra], factors_of("EC2")).actions(forces)
    found = {(r.N_kN, r.Mx_kNm, r.My_kNm) for r in rows if both[0] in r.combination}
    assert found == {(100 + n, mx, 5 + my) for n in (16, -16) for mx in (6, -6) for my in (40, -40)}


def punching(project):
    results = results_of(
        FLOOR, {"codes": {"punching": ["EC2"], "members": []}, "loads": {"mesh_m": 1}, **project}
    ).results
    return next(result for result in results if result.check == "punching")


def test_a_run_applies_the_importance_factor():
    plain, important = punching({}), punching({"design": {"importance_factor": 1.1}})
    assert important.utilisation == pytest.approx(1.1 * plain.utilisation)
    assert important.combination.startswith("1.1(1.35G + 1.5Q)")
    assert {("importance_factor", 1.0), ("use", "office")} <= {(one.name, one.value) for one in plain.inputs}


def test_a_heavy_live_load_is_not_taken_for_an_office_unless_the_project_says_so():
    assert any('"storage"' in warning for warning in punching({"slab": {"live_kPa": 7.5}}).warnings)
    stated = punching({"slab": {"live_kPa": 7.5, "use": "shop"}})
    assert [one.value for one in stated.inputs if one.name == "use"] == ["shop"]
    assert not any("storage" in warning for warning in stated.warnings)
