"""[codes] set."""

import pytest
from pytest import approx

from kit.joints import one_joint
from loadpath import InputError
from loadpath.checks.codes import offered
from loadpath.checks.codes.sets import SETS
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project


@pytest.mark.parametrize("name", SETS)
def test_a_set_names_only_codes_that_serve_the_subject(name):
    assert [(key, code) for key, codes in SETS[name].items() for code in codes if code not in offered(key)] == []


def test_a_list_overrides_its_set():
    lists = settings_of(read_project({"codes": {"set": "Eurocode", "punching": ["SP63"]}})).keys["codes"]
    assert (lists["punching"], lists["members"]) == (("SP63",), ("EC2",))


def test_an_unknown_set_is_refused():
    with pytest.raises(InputError, match="eurocode"):
        read_project({"codes": {"set": "eurocodes"}})


def test_punching_to_tcvn_cites_its_own_clauses():
    results = one_joint(codes=["SP63", "TCVN5574-2018"], concrete="B25")
    tcvn = results["TCVN5574-2018"]
    assert tcvn.utilisation == approx(400e3 / (1.05 * 2400 * 200))
    assert tcvn.clause == "8.1.6.3.1"
    assert not {step.clause for step in tcvn.steps} & {"8.1.46", "8.1.49", "(8.88)"}
