"""Any number of named load cases, in the combinations of an edition. Expected values are sums by hand."""

from itertools import product

import numpy as np
import pytest

from kit.codes import factors_of
from kit.supplied import HEADER, Supplied
from loadpath.checks.analysis.combinations import Basis
from loadpath.checks.analysis.load_cases import ULTIMATE, LoadCase, combine


def axial(cases, values, code="EC2", **how):
    forces = np.zeros((5, len(cases)))
    forces[0] = values
    rows = combine(cases, factors_of(code), **how).actions(forces)
    return {(row.state, row.combination): row.N_kN for row in rows}


@pytest.mark.parametrize("seed", range(5))
def test_any_number_of_cases_and_groups(seed):
    random = np.random.default_rng(seed)
    dead, live, spans, cranes, quakes = (
        {f"{name} {n}": random.uniform(-50, 300) for n in range(random.integers(1, 9))}
        for name in ("finishes", "office", "span", "crane", "E")
    )
    cases = [
        *(LoadCase(name, "dead") for name in dead),
        *(LoadCase(name, "live") for name in live),
        *(LoadCase(name, "live", "spans") for name in spans),
        *(LoadCase(name, "live", "cranes") for name in cranes),
        *(LoadCase(name, "seismic", "earthquake") for name in quakes),
        LoadCase("a trial load", None),
    ]
    rows = axial(cases, [*(N for group in (dead, live, spans, cranes, quakes) for N in group.values()), 1e6])
    G, Q = sum(dead.values()), sum(live.values())
    expected = {}
    for span, crane in product(spans, cranes):
        expected["uls", f"1.35G + 1.5Q, {span}, {crane}"] = 1.35 * G + 1.5 * (Q + spans[span] + cranes[crane])
        expected["uls", f"G + 1.5Q, {span}, {crane}"] = G + 1.5 * (Q + spans[span] + cranes[crane])
        expected["sls", f"G + Q, {span}, {crane}"] = G + Q + spans[span] + cranes[crane]
    lasting = G + 0.3 * (Q + spans["span 0"] + cranes["crane 0"])
    expected["quasi", "G + 0.3Q, span 0, crane 0"] = lasting
    for name, E in quakes.items():
        expected["uls", f"G + 0.3Q + E, span 0, crane 0, {name}"] = lasting + E
        expected["uls", f"G + 0.3Q - E, span 0, crane 0, {name}"] = lasting - E
    assert rows == pytest.approx(expected)


def test_a_group_is_varied_only_where_it_is_factored_and_in_the_states_asked_for():
    cases = [LoadCase("G", "dead"), *(LoadCase(side, "live", "spans", ("", side)) for side in ("left", "right"))]
    assert axial(cases, [100, 10, 20], "ACI318", varied=ULTIMATE) == pytest.approx(
        {
            ("uls", "1.2G + 1.6Q"): 168,
            ("uls", "1.2G + 1.6Q, left"): 136,
            ("uls", "1.2G + 1.6Q, right"): 152,
            ("uls", "1.4G"): 140,
            ("sls", "G + Q"): 130,
            ("quasi", "G + 0.5Q"): 115,
        }
    )


def test_a_load_table_may_name_any_number_of_cases(tmp_path):
    lines = [f"A1,slab,{kind} {n},{kind},{n},0,0,0,0" for kind in ("dead", "live", "seismic") for n in range(1, 21)]
    rows = {row.combination: row for row in Supplied(tmp_path, HEADER + "\n".join(lines)).joint("A1").of("uls")}
    assert len(rows) == 2 * 21 + 2 * 20
    assert rows["1.35G + 1.5Q"].N_kN == pytest.approx(2.85 * 210)
    assert rows["1.35G + 1.5Q, live 7 alone"].N_kN == pytest.approx(1.35 * 210 + 10.5)
    quake = rows["G + 0.3Q - E, seismic 13"]
    assert quake.seismic and quake.N_kN == pytest.approx(1.3 * 210 - 13)


@pytest.mark.parametrize(("code", "least"), [("EC2", 100 - 150), ("SP63", 90 - 120), ("GB50007", 100 - 150)])
def test_live_load_on_a_cantilever_lifts_the_back_span_against_the_least_weight(code, least):
    cases = [LoadCase("G", "dead"), LoadCase("Q", "live")]
    forces = np.array([[100.0, -100.0], *np.zeros((4, 2))])
    assert combine(cases, factors_of(code)).actions(forces).values[:, 0].min() == pytest.approx(least)


def test_importance_raises_the_live_load_but_not_the_weight_that_holds_it_down():
    factors = factors_of("EC2").on(Basis(importance=1.1))
    rows = combine([LoadCase("G", "dead"), LoadCase("Q", "live")], factors)
    assert rows.totals(np.array([100.0, -100.0])).min() == pytest.approx(100 - 165)
    assert rows.permanent.tolist() == [1, 0]
