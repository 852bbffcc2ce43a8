import math

import numpy as np
import pytest

from kit.elements import column
from loadpath.checks.constants import CONSTANTS, Constant, overriding
from loadpath.checks.doubts import CONCRETE_GRADE
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.findings import Results
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Input, Result, Status, Subject
from loadpath.checks.runner import Case, refused, run
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.model import Model

SUBJECT = Subject(column("C", 0, 0), "punching", "EC2")
DOUBT = CONCRETE_GRADE.doubt()
REFUSAL = OutsideMethod("no load")


def judged(ratio, subject=SUBJECT, **more):
    return run(Case(subject, lambda ratio: Verdict(ratio, Working(), "1", **more), [ratio]))


def tried(situation):
    if isinstance(situation, Exception):
        raise situation
    return situation if situation is None or isinstance(situation, Verdict) else Verdict(situation, Working())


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
    default = [Input("d_mm", 190.0, "default", doubt=DOUBT)]
    doubtful = Subject(column("C", 0, 0, doubts=(DOUBT,)), "punching", "EC2")
    assert (judged(0.5, inputs=default).status, judged(0.5, inputs=default).assumed) == ("review", ("d_mm = 190",))
    assert (judged(0.5, doubtful).status, judged(0.5, doubtful).questions) == ("review", (DOUBT.question,))
    assert judged(1.5, inputs=default).status == "fail"
    assert judged(0.5, violations=["spacing too wide"]).status == "fail"


@pytest.mark.parametrize(
    ("situations", "status", "ratio"),
    [
        ([0.4, None, 0.7], "pass", 0.7),
        ([0.7, math.nan], "not_checked", None),
        ([0.7, REFUSAL], "not_checked", None),
        ([REFUSAL, 1.2], "fail", 1.2),
        ([0.7, Unstable("it tips")], "fail", None),
        ([0.7, Verdict(0.2, Working(), doubts=(DOUBT,))], "review", 0.7),
        ([0.7, Verdict(0.2, Working(), outside=DOUBT)], "not_checked", None),
        ([Verdict(1.3, Working(), outside=DOUBT)], "fail", 1.3),
    ],
)
def test_only_a_failure_hides_what_is_open_in_another_situation(situations, status, ratio):
    result = run(Case(SUBJECT, tried, situations))
    assert (result.status, result.utilisation) == (status, ratio)


@pytest.mark.parametrize("ratio", [0.5, 112.0, math.inf])
def test_an_unbelievable_structure_gets_no_ratio(ratio, monkeypatch):
    monkeypatch.setitem(vars(CONCRETE_GRADE), "unbelievable", True)
    result = judged(ratio, doubts=(DOUBT,))
    assert (result.status, result.utilisation, result.values) == ("not_checked", None, {})


def test_the_fix_is_the_least_step_of_the_first_remedy_that_works():
    def depths(most):
        return Change(range(200, most, 10), lambda h: 333 / h, lambda h: Fix(f"{h} mm"))

    def fix(*remedies):
        return run(Case(SUBJECT, tried, [1.5], remedies=lambda _: remedies)).fix

    assert fix(Remedy([depths(300)]), Remedy([depths(300), depths(900)], Fix("deepen to "))) == "deepen to 340 mm"
    assert fix(Remedy([depths(300)], hopeless=Fix("nothing will do"))) == "nothing will do"


def test_a_reason_is_one_short_sentence_whatever_its_cause():
    reason = run(refused(SUBJECT, OutsideMethod("the name " + "is long " * 99))).reason
    assert reason.startswith("The name") and len(reason) <= 200


def test_a_pass_cannot_be_made_by_hand():
    with pytest.raises(ValueError, match="cannot pass"):
        Result(element="C", check="punching", code="EC2", status=Status.PASS, utilisation=math.nan)


@pytest.mark.parametrize(
    ("results", "status"),
    [
        ((), 3),
        ((judged(0.5),), 0),
        ((judged(0.5), run(refused(SUBJECT, REFUSAL))), 3),
        ((judged(0.5, doubts=[DOUBT]), judged(2.0)), 1),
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
