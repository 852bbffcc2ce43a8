"""Piles and their caps."""

import pytest
from pytest import approx

from kit.footings import checked, forces, pad, pile

CAP = [*pad("F"), pile("P1", -0.5), pile("P2", 0.5)]


def test_piles_are_checked_for_spacing_only():
    results = checked(CAP, {"CF": forces(600)}, footing={"pile_type": "bored"})
    assert results.pop(("F", "pile_spacing", "GB50007")).utilisation == approx(1.2)
    assert {result.status for result in results.values()} == {"not_checked"}
    assert {key[0] for key in results} == {"F", "P1", "P2"}


@pytest.mark.parametrize(
    ("codes", "spaced"),
    [
        ({"foundations": ["TCVN9362"]}, True),
        ({"foundations": []}, False),
        ({"foundations": [], "piles": ["GB50007"]}, True),
        ({"piles": []}, False),
    ],
)
def test_the_spacing_goes_off_with_the_foundations_unless_it_is_asked_for(codes, spaced):
    assert (("F", "pile_spacing", "GB50007") in checked(CAP, {"CF": forces(600)}, codes=codes)) == spaced
