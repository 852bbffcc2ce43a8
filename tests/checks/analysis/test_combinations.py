import pytest

from kit.codes import factors_of
from loadpath.checks.analysis.combinations import combinations, factor_provenance, seismic_combinations
from loadpath.checks.codes import offered
from loadpath.checks.constants import overriding

LATERAL = ("seismic", "wind", "imperfection")


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("EC2", ["1.35G + 1.5Q"]),
        ("ACI318-19", ["1.2G + 1.6Q", "1.4G"]),
        ("SP63", ["1.1G1 + 1.3G2 + 1.2Q"]),
    ],
)
def test_ultimate_combinations(code, names):
    assert [c.name for c in combinations(factors_of(code)) if c.state == "uls"] == names


@pytest.mark.parametrize("code", [name for key in ("punching", "members", "foundations") for name in offered(key)])
def test_every_code_has_every_state_and_an_unfactored_service_combination(code):
    by_state = {c.state: c for c in combinations(factors_of(code))}
    assert set(by_state) == {"uls", "sls", "quasi"}
    assert {factor for kind, factor in by_state["sls"].factors.items() if kind not in LATERAL} == {1}
    assert not any(c.seismic for c in combinations(factors_of(code)))


def test_an_earthquake_acts_both_ways():
    assert [c.name for c in seismic_combinations(factors_of("ACI318"))] == [
        "1.2G + Q + E",
        "1.2G + Q - E",
        "0.9G + E",
        "0.9G - E",
    ]
    assert all(c.seismic for c in seismic_combinations(factors_of("ACI318")))


def test_the_russian_seismic_factors_apply_to_design_loads():
    factors = seismic_combinations(factors_of("SP63"))[0].factors
    assert [factors[kind] for kind in ("self_weight", "long_live", "live")] == pytest.approx([0.99, 0.96, 0.6])


def test_factors_can_be_overridden_and_the_result_says_so():
    with overriding({"EC2.ultimate_factors": ((1.35, 1.35, 1.05, 1.05), (1.15, 1.15, 1.5, 1.5))}):
        assert [c.name for c in combinations(factors_of("EC2"))[:2]] == ["1.35G + 1.05Q", "1.15G + 1.5Q"]
        assert "EC2.ultimate_factors is overridden" in factor_provenance(factors_of("EC2")).notes[0]


def test_only_factors_that_no_source_confirms_are_called_unverified():
    assert factor_provenance(factors_of("SP63")).unverified == ()
    assert [text.split()[0] for text in factor_provenance(factors_of("SP63"), seismic=True).unverified] == [
        "SP63.seismic_factors:"
    ]
    assert "5.3.1" not in factors_of("ACI318").quasi.meaning
