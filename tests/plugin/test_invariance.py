"""The sample building gives the same results however it is placed and saved."""

from importlib.resources import files

import pytest

import loadpath
from kit.runs import GIVEN, small_floor
from loadpath.samples.building import flat_slab_building


def ratios(model, project):
    results = loadpath.check(model, project).results
    # The ends of a wall are told apart by where they lie, so they are compared as a set.
    ordered = sorted(results, key=lambda r: (r.element, r.check, r.code, r.utilisation or 0))
    return [(r.element, r.check, r.code, r.status) for r in ordered], [r.utilisation for r in ordered]


@pytest.fixture(scope="module")
def plain():
    project = files("loadpath.samples") / "flat_slab_building.toml"
    return project, ratios(flat_slab_building(), project)


@pytest.mark.long
@pytest.mark.parametrize(
    "placing",
    [{"rotation_deg": 35.7}, {"mirrored": True}, {"origin": (5e5, 6e6)}, {"unit": "mm", "schema": "IFC2X3"}],
    ids=str,
)
def test_placing_changes_nothing(plain, placing):
    project, (verdicts, expected) = plain
    found = ratios(flat_slab_building(**placing), project)
    assert found[0] == verdicts
    assert found[1] == pytest.approx(expected, rel=1e-3)


def test_more_load_is_never_safer():
    runs = [loadpath.check(small_floor().file, {"slab": {**GIVEN, "live_kPa": live}}).results for live in (1, 3, 9)]
    punching = [[r.utilisation for r in results if r.check == "punching"] for results in runs]
    assert len(punching[0]) == 9 * 4
    assert all(light < medium < heavy for light, medium, heavy in zip(*punching, strict=True))
