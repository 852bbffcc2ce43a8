"""Resultants and pressures of the worked walls, for each position of the surcharge."""

import pytest
from shapely import Polygon, box

from kit.quay import BLOCKWORK
from loadpath.checks.codes.rd31 import stability
from loadpath.checks.codes.sp38.edition import SEA
from loadpath.checks.quay.earth import Backfill, Layer
from loadpath.checks.quay.site import LineLoad, Site, Surcharge
from loadpath.checks.quay.situations import Loading, Seaway
from loadpath.checks.quay.statics import Plane
from loadpath.geometry.sections.cross_section import CrossSection, Part


def situations(section, site, level):
    return list(
        Loading(site, Plane.at(section, level), Seaway(SEA, site, Plane.at(section, section.base))).situations()
    )


@pytest.mark.parametrize("plane", BLOCKWORK["expected"]["planes"], ids=lambda plane: plane["level_m"])
def test_resultant_and_pressures(plane):
    given = BLOCKWORK["inputs"]
    section = CrossSection(tuple(Part(Polygon(part["polygon_m"]), part["gamma_kN_m3"]) for part in given["parts"]))
    site = Site(
        water_levels_m=[0.0],
        bed_level_m=-9.0,
        backfill=Backfill(**{**given["backfill"], "layers": [Layer(**x) for x in given["backfill"]["layers"]]}),
        surcharge=Surcharge(**given["surcharge"]),
        line_loads=[LineLoad(**given["line_loads"][0])],
    )
    loaded = situations(section, site, plane["level_m"])[0]
    pressures = [balance.contact for balance in loaded.positions.values()]
    figures = (
        loaded.balance.N,
        loaded.balance.eccentricity,
        max(p.highest for p in pressures),
        min(p.lowest for p in pressures),
    )
    assert figures == pytest.approx(
        [plane[key] for key in ("N_kN_m", "e_m", "sigma_max_kPa", "sigma_min_kPa")], rel=0.002
    )


def test_an_overhang_topples_the_wall_against_the_push():
    section = CrossSection((Part(box(0, -3, 2, 1), 24.0), Part(box(0, 1, 9, 3), 24.0)))
    site = Site(water_levels_m=[0.0], bed_level_m=-3.0, line_loads=[LineLoad(H_seaward_kN_m=1.0)])
    verdict, _ = stability.overturning(situations(section, site, -3.0)[:1])
    assert verdict.working.values["pivot"] == "land"
    assert verdict.fails
