"""An edition is one package and one line: nothing else knows it by name."""

from dataclasses import replace

import pytest
from shapely import box

from kit.elements import beam, column, footing, slab
from kit.footings import ground
from kit.questions import results_of
from loadpath.checks import codes

GRID = [(x, y) for x in (0, 6) for y in (0, 6)]
BUILDING = [
    slab("S", box(-1.5, -1.5, 7.5, 7.5), thickness=0.22),
    beam("B", (0.2, 0), (5.8, 0)),
    *(column(f"C{x}{y}", x, y, z=(-0.9, 2.78)) for x, y in GRID),
    *(footing(f"F{x}{y}", x, y, (2.0, 2.0), (-1.25, -0.9)) for x, y in GRID),
]
PROJECT = {
    "slab": {"live_kPa": 9.0, "rho_percent": 1.2},
    "footing": {"rho_percent": 0.8},
    "ground": ground(allowable_kPa=200),
}
LISTS = ("punching", "members", "foundations")


def checked(key, name):
    results = results_of(BUILDING, {**PROJECT, "codes": {**dict.fromkeys(LISTS, ()), key: [name]}}).results
    return [result for result in results if result.code == name]


@pytest.mark.long
@pytest.mark.parametrize(("key", "name"), [(key, name) for key in LISTS for name in codes.offered(key)])
def test_a_copy_under_a_new_name_gives_the_same_numbers(monkeypatch, key, name):
    copy = replace(codes.edition(name), name=f"{name}-UK")
    monkeypatch.setitem(codes.LISTED, copy.name, copy)
    original, copied = checked(key, name), checked(key, copy.name)
    wanted = {"punching": {"punching", "footing_punching"}, "members": {"axial", "shear"}, "foundations": {"bearing"}}
    assert wanted[key] <= {result.check for result in copied if result.utilisation}
    assert [(r.element, r.check, r.status, r.utilisation, r.values, r.fix) for r in copied] == [
        (r.element, r.check, r.status, r.utilisation, r.values, r.fix) for r in original
    ]
    if (key, name) == ("punching", "EC2"):
        assert {r.values["rho_l"] for r in copied if r.check == "footing_punching"} == {0.008}
