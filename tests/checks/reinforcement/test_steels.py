"""The names of steels, and their stand-ins in each edition."""

import pytest

from loadpath.checks.codes.tcvn5574_1991 import materials as old
from loadpath.checks.codes.tcvn5574_2018 import materials as new
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.working import Working


@pytest.mark.parametrize(
    ("written", "name"),
    [("cb400v", "CB400-V"), ("CB300-T", "CB300-V"), ("CII", "C-II"), ("А-III", "A-III"), ("А500С", "A500")],
)
def test_spellings_of_steel(written, name):
    assert steel(written).name == name


def test_an_unknown_steel_is_refused():
    with pytest.raises(OutsideMethod, match="CB400-V"):
        steel("S355")


@pytest.mark.parametrize(
    ("name", "Rsc", "Ra"), [("A240", 210, 200), ("A-II", 260, 280), ("CB400-V", 350, 340), ("B500", 435, 340)]
)
def test_a_steel_of_another_standard_gets_the_strength_of_its_class_or_a_weaker_one(name, Rsc, Ra):
    assert new.of_steel(Working(), new.RSC, steel(name)) == Rsc
    assert old.of_steel(Working(), old.RA, steel(name)) == Ra
