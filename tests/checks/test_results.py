import math

import numpy as np
import pytest

from kit.elements import column
from loadpath.checks.constants import CONSTANTS, Constant, overriding
from loadpath.checks.findings import Results
from loadpath.checks.legacy import judge, not_checked
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.checks.working import Working
from loadpath.geometry.model import Model

SUBJECT = Subject(column("C", 0, 0), "punching", "EC2")


def judged(ratio, subject=SUBJECT, **more):
    return judge(subject, ratio, Working(), clause="1", **more)


@pytest.mark.parametrize(
    ("ratio", "status"),
    [
        (0.0, "pass"),
        (1.0, "pass"),
        (1.0001, "fail"),
        (math.inf, "fail"),
        (-0.2, "not_checked"),
        (math.nan, "not_checked"),
        (None, "not_checked"),
    ],
)
def test_only_a_ratio_from_0_to_1_passes(ratio, status):
    assert judged(ratio).status == status


def test_a_default_or_a_doubt_makes_a_review_but_hides_no_failure():
    default = [Input("d_mm", 190.0, "default")]
    doubtful = Subject(column("C", 0, 0, doubts=("guessed",)), "punching", "EC2")
    assert (judged(0.5, inputs=default).status, judged(0.5, inputs=default).assumed) == ("review", ("d_mm = 190",))
    assert (judged(0.5, doubtful).status, judged(0.5, doubtful).reason) == ("review", "guessed")
    assert judged(1.5, inputs=default).status == "fail"
    assert judged(0.5, violations=["spacing too wide"]).status == "fail"


def test_a_pass_cannot_be_made_by_hand():
    with pytest.raises(ValueError, match="cannot pass"):
        Result(element="C", check="punching", code="EC2", status=Status.PASS, utilisation=math.nan)


@pytest.mark.parametrize(
    ("results", "status"),
    [
        ((), 3),
        ((judged(0.5),), 0),
        ((judged(0.5), not_checked(SUBJECT, "no load")), 3),
        ((judged(0.5, doubts=["?"]), judged(2.0)), 1),
    ],
)
def test_exit_status(results, status):
    assert Results(results=results, model=Model(())).exit_status == status


def test_working_prints_the_numbers_put_in():
    working = Working()
    working.given("M_kNm", np.float64(-30.0))
    working.given("N_kN", 1200.0)
    working.step("e_m", "{M_kNm}/{N_kN}", -0.025)
    assert str(working.steps[-1]) == "e = M/N = (-30)/1200 = -0.025 m"
    assert type(working.values["M_kNm"]) is float


def test_a_constant_is_unverified_until_it_is_overridden():
    constant = Constant("test.k", 1.5, "a factor")
    del CONSTANTS["test.k"]
    plain, overridden = Working(), Working()
    with overriding({"test.k": 2.0}):
        assert overridden.use(constant) == 2.0
    assert plain.use(constant) == 1.5
    assert (plain.unverified, overridden.unverified) == (["test.k = 1.5: a factor"], [])
    assert "overridden" in overridden.warnings[0]
