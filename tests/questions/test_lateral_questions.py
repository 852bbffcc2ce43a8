"""Each question about lateral load is raised, and goes when its remedy is followed."""

from shapely import box

from kit.elements import column, slab
from kit.questions import assert_settled, kinds, results_of
from loadpath.adapters.reports.wording import verdict

FLOOR = [
    slab("S", box(-1.5, -1.5, 7.5, 7.5), thickness=0.22),
    *(column(f"C{x}{y}", x, y, z=(0, 2.78)) for x in (0, 6) for y in (0, 6)),
]
WIND = {"code": "EC1", "vb_m_s": 25, "terrain": "III"}


def run(project):
    return results_of(FLOOR, {"codes": {"punching": ["EC2"]}, **project})


def test_tributary_areas_cannot_carry_wind():
    project = {"wind": WIND, "loads": {"method": "tributary"}}
    _, before, after = assert_settled("lateral_left_out", run, project, lambda keys: run({"loads": keys["loads"]}))
    assert all("lateral_left_out" in kinds(result) for result in before.results if result.utilisation)
    assert verdict(after).endswith("; no wind or earthquake was derived")
